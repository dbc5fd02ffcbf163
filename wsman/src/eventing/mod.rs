//! Subscriptions to events, for the subscriber and for the source.
