//! A subscription as an iterator.

use std::time::Duration;

use super::bookmark::Bookmark;
use super::notification::Notification;
use super::options::Subscribe;
use super::stream::Subscription;
use crate::Xml;
use crate::client::Error;
use crate::client::blocking::runtime::Runtime;
use crate::client::blocking::{InstanceHandle, ResourceHandle};
use crate::resource::Resource;

/// The blocking twin of [`Subscription`]. A drop waits for its Unsubscribe.
#[derive(Debug)]
#[must_use = "dropping it unsubscribes"]
pub struct BlockingSubscription<T> {
    inner: Subscription<T>,
    runtime: Runtime,
}

impl<R: Resource> ResourceHandle<R> {
    /// See [`client::ResourceHandle::subscribe`](crate::client::ResourceHandle::subscribe).
    pub fn subscribe(&self, options: Subscribe) -> Result<BlockingSubscription<R>, Error> {
        BlockingSubscription::open(&self.runtime, self.inner.subscribe(options))
    }
}

impl<R: Resource> InstanceHandle<R> {
    /// See [`client::InstanceHandle::subscribe`](crate::client::InstanceHandle::subscribe).
    pub fn subscribe(&self, options: Subscribe) -> Result<BlockingSubscription<R>, Error> {
        BlockingSubscription::open(&self.runtime, self.inner.subscribe(options))
    }
}

impl<T> BlockingSubscription<T> {
    fn open(runtime: &Runtime, opening: impl Future<Output = Result<Subscription<T>, Error>>) -> Result<Self, Error> {
        Ok(Self { inner: runtime.block_on(opening)?, runtime: runtime.clone() })
    }

    /// See [`Subscription::cast`].
    pub fn cast<U: Xml>(mut self) -> BlockingSubscription<U> {
        BlockingSubscription { inner: self.inner.hand_over(), runtime: self.runtime.clone() }
    }

    /// See [`Subscription::bookmark`].
    pub fn bookmark(&self) -> Option<&Bookmark> {
        self.inner.bookmark()
    }

    /// See [`Subscription::action`].
    pub fn action(&self) -> Option<&str> {
        self.inner.action()
    }

    /// See [`Subscription::time_left`].
    pub fn time_left(&self) -> Result<Option<Duration>, Error> {
        self.runtime.block_on(self.inner.time_left())
    }

    /// Ends it as a drop does, and tells whether that worked.
    pub fn unsubscribe(mut self) -> Result<(), Error> {
        self.runtime.block_on(self.inner.close())
    }
}

impl<T: Xml> Iterator for BlockingSubscription<T> {
    type Item = Result<Notification<T>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.runtime.block_on(self.inner.try_next()).transpose()
    }
}

impl<T> Drop for BlockingSubscription<T> {
    fn drop(&mut self) {
        if let Err(error) = self.runtime.block_on(self.inner.close()) {
            tracing::debug!(%error, "a subscription was not cancelled");
        }
    }
}
