//! A place in a source's events, as a subscriber keeps it.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use crate::Xml;
use crate::eventing::uri::EARLIEST;
use crate::protocol::management::{self as message, MixedDataType};
use crate::soap::Envelope;
use crate::xml::Node;

/// Users store the text, so this form must be read for ever. Another form needs another mark.
const VERSION_1: &str = "wsman1.";
const EARLIEST_TEXT: &str = "earliest";

/// Where a subscription has got to. Give it to [`Subscribe::resume_from`](super::Subscribe::resume_from).
///
/// Store it with `to_string`, and read it back with `parse`. The text is one word of ASCII that starts with a version
/// mark, and later releases will read it. The word `earliest` also parses.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Bookmark(Vec<Node>);

/// Why a text is no [`Bookmark`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParseBookmarkError(String);

impl Bookmark {
    /// The place before the oldest event that the source still has.
    pub fn earliest() -> Self {
        Self(vec![EARLIEST.into()])
    }

    pub(super) fn of(delivery: &Envelope) -> Option<Self> {
        let header = delivery.headers.iter().find(|header| header.is_a::<message::Bookmark>())?;
        Self::from_message(header.to().ok()?)
    }

    pub(super) fn to_message(&self) -> message::Bookmark {
        message::Bookmark(MixedDataType { content: self.0.clone(), ..Default::default() })
    }

    /// Indentation is left out, since a source may refuse it as mixed content.
    fn from_message(message::Bookmark(MixedDataType { mut content, .. }): message::Bookmark) -> Option<Self> {
        content.retain(|node| node.as_text().is_none_or(|text| !text.trim().is_empty()));
        (!content.is_empty()).then_some(Self(content))
    }
}

impl fmt::Display for Bookmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What was read as XML can be written again.
        let xml = self.to_message().to_xml().map_err(|_| fmt::Error)?;
        write!(f, "{VERSION_1}{}", URL_SAFE_NO_PAD.encode(xml))
    }
}

impl FromStr for Bookmark {
    type Err = ParseBookmarkError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        if text == EARLIEST_TEXT {
            return Ok(Self::earliest());
        }
        let unknown = || ParseBookmarkError(format!("it does not start with {VERSION_1:?}, the mark that is known"));
        let damaged = |problem: &dyn fmt::Display| ParseBookmarkError(format!("it is damaged: {problem}"));
        let xml = URL_SAFE_NO_PAD.decode(text.strip_prefix(VERSION_1).ok_or_else(unknown)?);
        let message = message::Bookmark::from_xml_strict(&xml.map_err(|error| damaged(&error))?);
        Self::from_message(message.map_err(|error| damaged(&error))?).ok_or_else(|| damaged(&"it is empty"))
    }
}

impl fmt::Display for ParseBookmarkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read the bookmark: {}", self.0)
    }
}

impl std::error::Error for ParseBookmarkError {}
