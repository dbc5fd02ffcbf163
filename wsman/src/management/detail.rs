//! The URIs that refine a fault.

const PREFIX: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/faultDetail/";

macro_rules! details {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// The `wsman:FaultDetail` of a fault, which narrows its [`FaultKind`](super::FaultKind).
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum FaultDetail {
            $($(#[$doc])* $variant,)*
        }

        const NAMES: &[(FaultDetail, &str)] = &[$((FaultDetail::$variant, $name),)*];
    };
}

details! {
    /// Acknowledged delivery is not available.
    Ack = "Ack",
    /// The service knows the action, but this resource lacks it.
    ActionMismatch = "ActionMismatch",
    /// The reply or fault cannot go where the request asks.
    AddressingMode = "AddressingMode",
    /// The service answers only on the request's own connection.
    AsynchronousRequest = "AsynchronousRequest",
    /// Bookmarks are not available.
    Bookmarks = "Bookmarks",
    /// The character set is not supported.
    CharacterSet = "CharacterSet",
    /// Connection retries are not available.
    DeliveryRetries = "DeliveryRetries",
    /// A selector is given twice.
    DuplicateSelectors = "DuplicateSelectors",
    /// The message's encoding, such as MTOM, is not supported.
    EncodingType = "EncodingType",
    /// The enumeration mode is not available.
    EnumerationMode = "EnumerationMode",
    /// Expiry is not available.
    ExpirationTime = "ExpirationTime",
    /// The bookmark is older than what the service keeps.
    Expired = "Expired",
    /// The request needs a filter.
    FilteringRequired = "FilteringRequired",
    /// The format asked for is not available.
    FormatMismatch = "FormatMismatch",
    /// Fragment-level access is not available.
    FragmentLevelAccess = "FragmentLevelAccess",
    /// Heartbeats are not available.
    Heartbeats = "Heartbeats",
    /// The address is not secure enough.
    InsecureAddress = "InsecureAddress",
    /// A selector is missing.
    InsufficientSelectors = "InsufficientSelectors",
    /// The value is not valid.
    Invalid = "Invalid",
    /// The bookmark cannot be read.
    InvalidFormat = "InvalidFormat",
    /// The fragment does not fit the resource.
    InvalidFragment = "InvalidFragment",
    /// An option or parameter has an unknown name.
    InvalidName = "InvalidName",
    /// The representation is in the wrong namespace.
    InvalidNamespace = "InvalidNamespace",
    /// The resource URI is missing or unknown.
    InvalidResourceUri = "InvalidResourceURI",
    /// A selector or option has a value that it cannot have.
    InvalidValue = "InvalidValue",
    /// The representation has a value that it cannot have.
    InvalidValues = "InvalidValues",
    /// The locale is not available.
    Locale = "Locale",
    /// `MaxElements` is not available.
    MaxElements = "MaxElements",
    /// The envelope size policy is not available.
    MaxEnvelopePolicy = "MaxEnvelopePolicy",
    /// The reply is larger than the request allows.
    MaxEnvelopeSize = "MaxEnvelopeSize",
    /// `MaxTime` is not available.
    MaxTime = "MaxTime",
    /// The request allows too small a reply.
    MinimumEnvelopeLimit = "MinimumEnvelopeLimit",
    /// The representation lacks a required value.
    MissingValues = "MissingValues",
    /// An option that must be obeyed is not supported.
    NotSupported = "NotSupported",
    /// `OperationTimeout` is not available.
    OperationTimeout = "OperationTimeout",
    /// There are too many options, or one is too long.
    OptionLimit = "OptionLimit",
    /// The resource exists, but cannot be reached now.
    ResourceOffline = "ResourceOffline",
    /// There are too many selectors, or one is too long.
    SelectorLimit = "SelectorLimit",
    /// The message is larger than the service allows.
    ServiceEnvelopeLimit = "ServiceEnvelopeLimit",
    /// A selector or parameter has a value of the wrong type.
    TypeMismatch = "TypeMismatch",
    /// The resource has no selector of this name.
    UnexpectedSelectors = "UnexpectedSelectors",
    /// The operation took effect, but its reply is too large to send.
    UnreportableSuccess = "UnreportableSuccess",
    /// The request has a character that the service cannot take.
    UnsupportedCharacter = "UnsupportedCharacter",
    /// The address cannot be used.
    UnusableAddress = "UnusableAddress",
    /// A URI is too long.
    UriLimitExceeded = "URILimitExceeded",
    /// The request's use of white space is not supported.
    Whitespace = "Whitespace",
}

impl FaultDetail {
    /// Its URI.
    pub fn uri(self) -> String {
        format!("{PREFIX}{}", self.name())
    }

    /// The detail that has this URI.
    pub fn from_uri(uri: &str) -> Option<Self> {
        let name = uri.trim().strip_prefix(PREFIX)?;
        NAMES.iter().find(|(_, known)| known.eq_ignore_ascii_case(name)).map(|(detail, _)| *detail)
    }

    pub(super) fn name(self) -> &'static str {
        NAMES[self as usize].1
    }
}
