//! One fault, in the terms of whichever specification the request follows.

use wsman_runtime::soap::{self, Addressing, Version};
use wsman_runtime::xml::{Element, QName};

use super::kind::{Protocol, Subcode};
use super::{Fault, FaultKind, namespace};

impl Fault {
    /// The fault for a request in these versions of SOAP and Addressing.
    pub fn to_soap(&self, version: Version, addressing: Addressing) -> soap::Fault {
        let fault = self.clone().within(match addressing {
            Addressing::V2004 => Protocol::Addressing,
            Addressing::V10 => Protocol::Addressing10,
        });
        match fault.subcode() {
            // WS-Enumeration keeps SOAP 1.1's own codes, so only the detail can tell which fault it is.
            Some(subcode) if version == Version::Soap11 && subcode.protocol == Protocol::Enumeration => {
                let fault = fault.as_soap();
                let bare = soap::Fault::new(fault.code(), fault.reason());
                let bare = fault.action().into_iter().map(str::to_owned).fold(bare, soap::Fault::with_action);
                fault.details().cloned().chain([Element::new(subcode.name())]).fold(bare, soap::Fault::with_detail)
            }
            _ => fault.into(),
        }
    }

    /// The same fault under the subcode that a protocol has for it, if it has one.
    pub(crate) fn within(self, protocol: Protocol) -> Self {
        let Some(old) = self.subcode() else { return self };
        let is_addressing = |protocol| matches!(protocol, Protocol::Addressing | Protocol::Addressing10);
        let is_movable = is_addressing(old.protocol) == is_addressing(protocol);
        let Some(new) = old.within(protocol).filter(|new| is_movable && *new != old) else { return self };
        let fault = self.as_soap();
        let translations = fault.reasons().iter().skip(1);
        let moved = translations.fold(new.fault(fault.reason()), |moved, reason| {
            moved.with_translation(reason.language().unwrap_or_default(), reason.text())
        });
        fault.details().map(|detail| moved_detail(detail, new)).fold(moved, soap::Fault::with_detail).into()
    }

    /// A header that is malformed or repeated.
    #[cfg(feature = "server")]
    pub(crate) fn invalid_header(header: &Element, problem: impl std::fmt::Display) -> Self {
        let reason = format!("the header {} is not valid: {problem}", header.name().local());
        Self::new(FaultKind::InvalidHeader, reason).with_extension(header.clone())
    }

    /// A header that the request lacks.
    #[cfg(feature = "server")]
    pub(crate) fn missing_header(name: &QName) -> Self {
        let reason = format!("the header {} is missing", name.local());
        Self::new(FaultKind::MissingHeader, reason).with_extension(problem_header(name))
    }

    /// An action that the service or the resource lacks.
    #[cfg(feature = "server")]
    pub(crate) fn action_not_supported(action: &str) -> Self {
        let named = Element::new(Addressing::V2004.name("Action")).with_text(action);
        Self::new(FaultKind::ActionNotSupported, format!("the action {action} is not supported")).with_extension(named)
    }
}

fn problem_header(name: &QName) -> Element {
    Element::new(Addressing::V10.name("ProblemHeaderQName")).with_qname(name)
}

fn moved_detail(detail: &Element, to: Subcode) -> Element {
    let renamed = |name| Element::new(name).with_text(detail.text());
    let wsa = Addressing::V10;
    match (to.protocol, detail.name().local()) {
        (_, "FaultDetail" | "ProblemHeaderQName") => detail.clone(),
        (Protocol::Addressing10, _) if to.kind == FaultKind::InvalidHeader => problem_header(detail.name()),
        (Protocol::Addressing10, "Action") => {
            Element::new(wsa.name("ProblemAction")).with_child(renamed(wsa.name("Action")))
        }
        (Protocol::Addressing10, "RetryAfter") => renamed(wsa.name("RetryAfter")),
        (Protocol::Eventing, "SupportedDialect") => {
            renamed(QName::from_static(namespace::EVENTING, "SupportedDialect"))
        }
        _ => detail.clone(),
    }
}
