//! Reads what callers send into typed values, in any order but losing nothing.

use std::collections::BTreeMap;

use crate::Xml;
use crate::management::{Fault, FaultDetail, FaultKind};
use crate::xml::{self, Element, ErrorKind};

/// Why an element is not a value of its type.
pub(super) struct Mismatch {
    kind: ErrorKind,
    reason: String,
}

impl From<xml::Error> for Mismatch {
    fn from(error: xml::Error) -> Self {
        Self { kind: error.kind(), reason: error.to_string() }
    }
}

impl Mismatch {
    pub(super) fn in_representation(self) -> Fault {
        invalid_representation(
            self.reason,
            match self.kind {
                ErrorKind::WrongRoot => FaultDetail::InvalidNamespace,
                ErrorKind::Missing => FaultDetail::MissingValues,
                _ => FaultDetail::InvalidValues,
            },
        )
    }

    pub(super) fn in_parameters(self) -> Fault {
        let fault = Fault::new(FaultKind::InvalidParameter, self.reason);
        match self.kind {
            ErrorKind::Value => fault.with_detail(FaultDetail::TypeMismatch),
            ErrorKind::Unexpected | ErrorKind::WrongRoot => fault.with_detail(FaultDetail::InvalidName),
            _ => fault,
        }
    }
}

pub(super) fn invalid_representation(reason: String, detail: FaultDetail) -> Fault {
    Fault::new(FaultKind::InvalidRepresentation, reason).with_detail(detail)
}

/// Reads a value and checks it against its schema.
///
/// `optional` names the children that may be left out although the type requires them. `is_excused` says whether a
/// breach of the schema was there before the caller came.
pub(super) fn decode<T: Xml>(
    element: &Element,
    optional: &[&str],
    is_excused: impl FnOnce(&xml::Error) -> bool,
) -> Result<T, Mismatch> {
    let value: T = element.to()?;
    compare(element, &Element::from_value(&value)?, optional)?;
    match value.validate() {
        Err(error) if !is_excused(&error) => Err(error.into()),
        _ => Ok(value),
    }
}

/// Tolerant reading skips what it does not know and fills in what is missing. A caller must hear of both.
fn compare(sent: &Element, kept: &Element, optional: &[&str]) -> Result<(), Mismatch> {
    let (sent_children, kept_children) = (by_name(sent), by_name(kept));
    let mismatch = |kind, verb, child| Mismatch { kind, reason: format!("{} {verb} {child}", sent.name().local()) };
    let is_lost = |child: &&Element| !child.nodes().is_empty() && !kept_children.contains_key(child.name().local());
    if let Some(lost) = sent.children().find(is_lost) {
        return Err(mismatch(ErrorKind::Unexpected, "has no", lost.name().local()));
    }
    for (name, written) in &kept_children {
        let given = sent_children.get(name).map_or(&[][..], Vec::as_slice);
        if given.is_empty() && !optional.contains(name) {
            return Err(mismatch(ErrorKind::Missing, "needs", name));
        }
        // Dates and references have several spellings, which share no child.
        let is_alike = |(given, written): &(&&Element, &&Element)| {
            let names = by_name(written);
            given.children().any(|child| names.contains_key(child.name().local()))
        };
        given.iter().zip(written).filter(is_alike).try_for_each(|(given, written)| compare(given, written, &[]))?;
    }
    Ok(())
}

/// The children with each local name.
pub(in crate::service) fn by_name(parent: &Element) -> BTreeMap<&str, Vec<&Element>> {
    let mut children = BTreeMap::<_, Vec<_>>::new();
    parent.children().for_each(|child| children.entry(child.name().local()).or_default().push(child));
    children
}
