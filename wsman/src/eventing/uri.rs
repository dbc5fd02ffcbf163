//! The URIs of DSP0226 clause 10 that no schema holds.

pub(super) const EARLIEST: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/bookmark/earliest";

pub(super) mod action {
    pub(crate) const ACK: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/Ack";
    pub(crate) const DROPPED_EVENTS: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/DroppedEvents";
    pub(crate) const EVENT: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/Event";
    pub(crate) const EVENTS: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/Events";
    pub(crate) const HEARTBEAT: &str = "http://schemas.dmtf.org/wbem/wsman/1/wsman/Heartbeat";
    #[cfg(feature = "server")]
    pub(crate) const PULL: &str = "http://schemas.xmlsoap.org/ws/2004/09/enumeration/Pull";
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Push,
    PushWithAck,
    Batched,
    Pull,
}

impl Mode {
    pub(super) fn uri(self) -> &'static str {
        match self {
            Self::Push => "http://schemas.xmlsoap.org/ws/2004/08/eventing/DeliveryModes/Push",
            Self::PushWithAck => "http://schemas.dmtf.org/wbem/wsman/1/wsman/PushWithAck",
            Self::Batched => "http://schemas.dmtf.org/wbem/wsman/1/wsman/Events",
            Self::Pull => "http://schemas.dmtf.org/wbem/wsman/1/wsman/Pull",
        }
    }
}
