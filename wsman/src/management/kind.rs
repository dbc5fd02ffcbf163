//! Which faults there are, and what each specification calls them.

use wsman_runtime::soap::{self, FaultCode};
use wsman_runtime::xml::QName;

use super::namespace;

/// A specification that defines faults.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Protocol {
    Management,
    Addressing,
    Addressing10,
    Transfer,
    Enumeration,
    Eventing,
    Transfer2009,
    Fragment,
    CimBinding,
}

impl Protocol {
    fn namespace(self) -> &'static str {
        match self {
            Self::Management => namespace::MANAGEMENT,
            Self::Addressing => soap::Addressing::V2004.namespace(),
            Self::Addressing10 => soap::Addressing::V10.namespace(),
            Self::Transfer => namespace::TRANSFER,
            Self::Enumeration => namespace::ENUMERATION,
            Self::Eventing => namespace::EVENTING,
            Self::Transfer2009 => namespace::TRANSFER_2009,
            Self::Fragment => namespace::FRAGMENT,
            Self::CimBinding => namespace::CIM_BINDING,
        }
    }

    fn fault_action(self) -> String {
        format!("{}/fault", self.namespace().trim_end_matches(".xsd"))
    }
}

/// A fault as one specification writes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Subcode {
    pub(super) kind: FaultKind,
    pub(super) protocol: Protocol,
    local: &'static str,
}

impl Subcode {
    /// The one that a kind has unless the request calls for another.
    pub(super) fn usual(kind: FaultKind) -> Self {
        kind.subcodes()[0]
    }

    pub(super) fn named(name: &QName) -> Option<Self> {
        // A peer that forgets to declare the prefix still means the fault.
        let is_in = |protocol: Protocol| ["", protocol.namespace()].contains(&name.namespace());
        let mut all = KINDS.iter().flat_map(|kind| kind.subcodes());
        all.find(|subcode| subcode.local == name.local() && is_in(subcode.protocol)).copied()
    }

    pub(super) fn within(self, protocol: Protocol) -> Option<Self> {
        self.kind.subcodes().iter().find(|subcode| subcode.protocol == protocol).copied()
    }

    pub(super) fn name(self) -> QName {
        QName::from_static(self.protocol.namespace(), self.local)
    }

    pub(super) fn fault(self, reason: impl Into<String>) -> soap::Fault {
        soap::Fault::new(self.kind.code(), reason).with_subcode(self.name()).with_action(self.protocol.fault_action())
    }
}

macro_rules! kinds {
    (@local $kind:ident) => { stringify!($kind) };
    (@local $kind:ident $local:literal) => { $local };
    ($($(#[$doc:meta])* $kind:ident: $code:ident in $($protocol:ident $($local:literal)?),+;)*) => {
        /// What went wrong, whichever specification's namespace the fault's subcode is in.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum FaultKind {
            $($(#[$doc])* $kind,)*
        }

        const KINDS: &[FaultKind] = &[$(FaultKind::$kind,)*];

        impl FaultKind {
            fn code(self) -> FaultCode {
                match self {
                    $(Self::$kind => FaultCode::$code,)*
                }
            }

            fn subcodes(self) -> &'static [Subcode] {
                match self {
                    $(Self::$kind => &[$(Subcode {
                        kind: Self::$kind,
                        protocol: Protocol::$protocol,
                        local: kinds!(@local $kind $($local)?),
                    },)+],)*
                }
            }
        }
    };
}

kinds! {
    /// The caller may not do this.
    AccessDenied: Sender in Management;
    /// The service, or this resource, lacks the operation.
    ActionNotSupported: Sender in Addressing, Addressing10;
    /// The instance to create is there already.
    AlreadyExists: Sender in Management;
    /// The filter or fragment expression is malformed, or cannot be run.
    CannotProcessFilter: Sender in Management, Enumeration, Eventing;
    /// Another operation is in the way.
    Concurrency: Sender in Management;
    /// The source lacks this delivery mode.
    DeliveryModeRequestedUnavailable: Sender in Eventing;
    /// The sink wants no more events of this subscription.
    DeliveryRefused: Receiver in Management;
    /// There is no such resource or instance.
    DestinationUnreachable: Sender in Addressing, Addressing10;
    /// The request or its reply exceeds a limit.
    EncodingLimit: Sender in Management;
    /// The resource cannot be reached now.
    EndpointUnavailable: Receiver in Addressing, Addressing10;
    /// The source cannot deliver to the sink's address.
    EventDeliverToUnusable: Sender in Management;
    /// The source cannot take the subscription, for reasons of its own.
    EventSourceUnableToProcess: Receiver in Eventing;
    /// The filter's dialect is not supported. Eventing calls it `FilteringRequestedUnavailable`.
    FilterDialectRequestedUnavailable: Sender in Enumeration, Eventing "FilteringRequestedUnavailable";
    /// The resource takes no filter.
    FilteringNotSupported: Sender in Enumeration, Eventing;
    /// The fragment expression's dialect is not supported.
    FragmentDialectNotSupported: Sender in Management;
    /// The service failed.
    InternalError: Receiver in Management;
    /// The bookmark is unreadable or too old.
    InvalidBookmark: Sender in Management;
    /// The enumeration has ended or expired, or never existed.
    InvalidEnumerationContext: Receiver in Enumeration;
    /// The expiry is zero, past or out of bounds.
    InvalidExpirationTime: Sender in Enumeration, Eventing;
    /// A WS-Fragment expression is malformed, or does not fit the operation.
    InvalidExpression: Sender in Fragment;
    /// A header is malformed or repeated: `InvalidMessageInformationHeader`, or `InvalidAddressingHeader`.
    InvalidHeader: Sender in Addressing "InvalidMessageInformationHeader", Addressing10 "InvalidAddressingHeader";
    /// The request does not follow the outline of its message.
    InvalidMessage: Sender in Eventing, Addressing;
    /// An option is unknown or has a bad value.
    InvalidOptions: Sender in Management;
    /// A method's parameter is unknown or has a bad value.
    InvalidParameter: Sender in Management;
    /// The instance to put or create is not valid.
    InvalidRepresentation: Sender in Transfer, Transfer2009;
    /// The selectors do not fit the resource.
    InvalidSelectors: Sender in Management;
    /// A header is missing: `MessageInformationHeaderRequired`, or `MessageAddressingHeaderRequired`.
    MissingHeader: Sender in Addressing "MessageInformationHeaderRequired", Addressing10 "MessageAddressingHeaderRequired";
    /// The sink does not acknowledge the delivery.
    NoAck: Sender in Management;
    /// The resource cannot be enumerated in this polymorphism mode.
    PolymorphismModeNotSupported: Sender in CimBinding;
    /// The service is too busy, or the caller holds too much of it.
    QuotaLimit: Sender in Management;
    /// The request breaks its schema.
    SchemaValidationError: Sender in Management;
    /// The time ran out. After a Pull it only means that nothing has come yet.
    TimedOut: Receiver in Management, Enumeration;
    /// The enumeration or subscription cannot be prolonged.
    UnableToRenew: Sender in Enumeration, Eventing;
    /// The dialect of a WS-Transfer 2009 request is not supported.
    UnknownDialect: Sender in Transfer2009;
    /// The expiry must be a duration, not a time.
    UnsupportedExpirationType: Sender in Enumeration, Eventing;
    /// An optional part of the protocol is not available.
    UnsupportedFeature: Sender in Management;
    /// The language of a WS-Fragment expression is not supported.
    UnsupportedLanguage: Sender in Fragment, Transfer2009 "UnknownLanguage";
}
