//! Reads one delivery, in whichever mode it came.

use std::collections::VecDeque;

use super::bookmark::Bookmark;
use super::notification::EndStatus;
use crate::client::Error;
use crate::eventing::uri::action;
use crate::management::namespace::MANAGEMENT;
use crate::protocol::eventing::{OpenSubscriptionEndCodeType, SubscriptionEndCodeType};
use crate::protocol::management::{DroppedEvents, Event, Events};
use crate::soap::Envelope;
use crate::xml::{Element, QName};

#[derive(Debug)]
pub(super) enum Item {
    Event {
        action: Option<String>,
        body: Element,
    },
    /// The source's running total of dropped events, if it can be read.
    DroppedInAll(Option<u64>),
    /// Events for which the inbox had no room.
    Overflow(u64),
    Ended(EndStatus, String),
    Failed(Error),
}

/// With no items it is a sign of life.
#[derive(Debug, Default)]
pub(super) struct Delivery {
    pub(super) items: VecDeque<Item>,
    /// The place after the last item.
    pub(super) bookmark: Option<Bookmark>,
}

impl Delivery {
    pub(super) fn pushed(envelope: &Envelope, action: Option<&str>) -> Self {
        let mut delivery = Self { items: VecDeque::new(), bookmark: Bookmark::of(envelope) };
        match envelope.body.as_slice() {
            [batch] if batch.is_a::<Events>() => batch.children().for_each(|item| delivery.add_listed(item)),
            body => delivery.add(action, body.iter()),
        }
        delivery
    }

    pub(super) fn pulled(envelope: &Envelope, items: &[Element]) -> Self {
        let mut delivery = Self { items: VecDeque::new(), bookmark: Bookmark::of(envelope) };
        items.iter().for_each(|item| delivery.add_listed(item));
        delivery
    }

    fn add_listed(&mut self, item: &Element) {
        match item.is_a::<Event>() {
            true => self.add(item.attribute("", "Action").map(str::trim), item.children()),
            false => self.add(None, [item].into_iter()),
        }
    }

    fn add<'a>(&mut self, action: Option<&str>, body: impl Iterator<Item = &'a Element>) {
        let event = |body| Item::Event { action: action.map(str::to_owned), body };
        let mut body = body.peekable();
        match (action, body.peek()) {
            (Some(action::HEARTBEAT), _) | (Some(action::EVENTS), None) => {}
            (Some(action::DROPPED_EVENTS), None) => self.items.push_back(Item::DroppedInAll(None)),
            // An event may be nothing but its action.
            (_, None) => self.items.push_back(event(bodiless(action.unwrap_or(action::EVENT)))),
            (_, Some(_)) => self.items.extend(body.map(|element| match element.is_a::<DroppedEvents>() {
                true => Item::DroppedInAll(element.text().trim().parse().ok()),
                false => event(element.clone()),
            })),
        }
    }
}

impl From<Item> for Delivery {
    fn from(item: Item) -> Self {
        Self { items: [item].into(), bookmark: None }
    }
}

impl EndStatus {
    pub(super) fn of(code: &OpenSubscriptionEndCodeType) -> Self {
        match code {
            OpenSubscriptionEndCodeType::SubscriptionEndCodeType(SubscriptionEndCodeType::DeliveryFailure) => {
                Self::DeliveryFailure
            }
            OpenSubscriptionEndCodeType::SubscriptionEndCodeType(SubscriptionEndCodeType::SourceShuttingDown) => {
                Self::ShuttingDown
            }
            _ => Self::Cancelled,
        }
    }
}

fn bodiless(action: &str) -> Element {
    Element::new(QName::from_static(MANAGEMENT, "Event")).with_attribute("Action", action)
}
