//! The source's bookmarks: an epoch, and the position of the next event.

use super::log::EventLog;
use crate::eventing::uri::EARLIEST;
use crate::management::{Fault, FaultDetail, FaultKind};
use crate::protocol::management::{Bookmark, MixedDataType};
use crate::xml::Element;

/// Subscribers store the text, so this form must be read for ever. Another form needs another mark.
const VERSION_1: &str = "v1:";

pub(super) fn header(log: &dyn EventLog, next: u64) -> Result<Element, Fault> {
    let content = vec![format!("{VERSION_1}{:016x}:{next}", log.epoch()).into()];
    Element::from_value(&Bookmark(MixedDataType { content, ..Default::default() })).map_err(Fault::internal)
}

/// The position at which a subscription starts.
pub(super) fn start(log: &dyn EventLog, bookmark: Option<&Element>) -> Result<u64, Fault> {
    let kept = log.positions();
    let Some(bookmark) = bookmark else { return Ok(kept.end) };
    let refuse = |reason, detail| Err(Fault::new(FaultKind::InvalidBookmark, reason).with_detail(detail));
    let text = bookmark.text();
    let text = Some(text.trim()).filter(|_| bookmark.children().next().is_none());
    if text == Some(EARLIEST) {
        return Ok(kept.start);
    }
    match text.and_then(parse) {
        None => refuse("the bookmark is not one of this service's", FaultDetail::InvalidFormat),
        Some((epoch, next)) if epoch != log.epoch() || next > kept.end => {
            refuse("the bookmark is from another log, or from before a restart", FaultDetail::Expired)
        }
        Some((_, next)) if next < kept.start => {
            refuse("the log no longer has the events that follow the bookmark", FaultDetail::Expired)
        }
        Some((_, next)) => Ok(next),
    }
}

fn parse(text: &str) -> Option<(u64, u64)> {
    let (epoch, next) = text.strip_prefix(VERSION_1)?.split_once(':')?;
    Some((u64::from_str_radix(epoch, 16).ok()?, next.parse().ok()?))
}
