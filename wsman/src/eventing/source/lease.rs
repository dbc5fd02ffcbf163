//! How long a subscription lasts, and why it ends.

use tokio::sync::watch;
use tokio::time::timeout_at;

use crate::management::Fault;
use crate::protocol::eventing::{ExpirationType, SubscriptionEndCodeType};
use crate::service::Limits;
use crate::service::expiry::{self, Grant, Wish};

/// What the manager tells a subscription's deliveries. It cancels them by dropping the sender.
#[derive(Debug, Clone, Copy)]
pub(super) enum Lease {
    Granted(Grant),
    ShuttingDown,
}

/// An end that the subscriber did not ask for, and should be told of.
#[derive(Debug)]
pub(super) struct End {
    pub(super) status: SubscriptionEndCodeType,
    pub(super) reason: String,
}

impl End {
    pub(super) fn cancelling(reason: impl ToString) -> Self {
        Self { status: SubscriptionEndCodeType::SourceCancelling, reason: reason.to_string() }
    }

    pub(super) fn delivery_failure(reason: impl ToString) -> Self {
        Self { status: SubscriptionEndCodeType::DeliveryFailure, reason: reason.to_string() }
    }
}

/// Waits until the subscription is over. An expiry or an Unsubscribe is no news.
pub(super) async fn over(mut lease: watch::Receiver<Lease>) -> Option<End> {
    loop {
        let Lease::Granted(grant) = *lease.borrow_and_update() else {
            let reason = "the service is shutting down".to_owned();
            return Some(End { status: SubscriptionEndCodeType::SourceShuttingDown, reason });
        };
        timeout_at(grant.end(), lease.changed()).await.ok()?.ok()?;
    }
}

/// No subscription lasts for ever, since a forgotten one would hold its place under the limit.
pub(super) fn grant(asked: Option<ExpirationType>, limits: &Limits) -> Result<Grant, Fault> {
    let wish = match asked {
        Some(ExpirationType::NonNegativeDurationType(duration)) => Wish::For(duration),
        Some(ExpirationType::DateTime(time)) => Wish::Until(time),
        None => Wish::For(limits.max_subscription_lifetime.into()),
    };
    expiry::grant(&wish, limits.max_subscription_lifetime)
}

pub(super) fn expires(wish: Wish) -> Option<ExpirationType> {
    Some(match wish {
        Wish::For(duration) => ExpirationType::NonNegativeDurationType(duration),
        Wish::Until(time) => ExpirationType::DateTime(time),
    })
}
