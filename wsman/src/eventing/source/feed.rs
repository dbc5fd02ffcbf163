//! A source, whatever the type of its events.

use std::sync::Arc;

use tokio::sync::watch;

use super::log::EventLog;
use crate::resource::Property;
use crate::xml::{self, Element};

pub(super) type Translator = dyn Fn(&Element, &str) -> Result<Element, xml::Error> + Send + Sync;

#[derive(Clone)]
pub(super) struct Feed {
    pub(super) uri: Arc<str>,
    /// The action of an event that was published without one.
    pub(super) action: Arc<str>,
    /// Empty if they are not known.
    pub(super) properties: Arc<[Property]>,
    pub(super) log: Arc<dyn EventLog>,
    pub(super) translator: Option<Arc<Translator>>,
    /// Wakes the subscriptions that wait at the end of the log.
    pub(super) published: watch::Sender<()>,
}
