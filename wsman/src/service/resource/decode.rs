//! Reads what callers send into typed values, in any order but losing nothing.

use std::collections::HashSet;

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

/// Reads a value and checks it against its schema. `is_excused` says whether the fault was there before the caller came.
pub(super) fn decode<T: Xml>(element: &Element, is_excused: impl FnOnce(&xml::Error) -> bool) -> Result<T, Mismatch> {
    let value: T = element.to()?;
    let kept = Element::from_value(&value)?;
    let names: HashSet<_> = kept.children().map(|child| child.name().local()).collect();
    let has_content = |child: &&Element| !child.nodes().is_empty();
    if let Some(lost) = element.children().filter(has_content).find(|child| !names.contains(child.name().local())) {
        let reason = format!("{} has no {}", element.name().local(), lost.name());
        return Err(Mismatch { kind: ErrorKind::Unexpected, reason });
    }
    match value.validate() {
        Err(error) if !is_excused(&error) => Err(error.into()),
        _ => Ok(value),
    }
}
