//! Waits for futures on the caller's thread.

use std::pin::pin;
use std::sync::Arc;
use std::task::{Context, Poll, Wake, Waker};
use std::{io, thread};

use tokio::runtime::{Builder, Handle};
use tokio::sync::oneshot;

/// A thread that drives sockets and timers until the last clone is dropped.
///
/// With a thread of its own, the client notices a connection that closes between calls, and works inside another
/// runtime, where tokio's `block_on` would panic.
#[derive(Debug, Clone)]
pub(crate) struct Runtime {
    handle: Handle,
    _stop_on_drop: Arc<oneshot::Sender<()>>,
}

impl Runtime {
    pub(super) fn start() -> io::Result<Self> {
        let runtime = Builder::new_current_thread().enable_all().build()?;
        let (handle, (stop, stopped)) = (runtime.handle().clone(), oneshot::channel());
        thread::Builder::new().name("wsman".to_owned()).spawn(move || runtime.block_on(stopped))?;
        Ok(Self { handle, _stop_on_drop: Arc::new(stop) })
    }

    pub(crate) fn block_on<T>(&self, future: impl Future<Output = T>) -> T {
        let _entered = self.handle.enter();
        let waker = Waker::from(Arc::new(Unpark(thread::current())));
        // Inside a task, a spent budget would wait for a scheduler that this call is blocking.
        let mut future = pin!(tokio::task::unconstrained(future));
        loop {
            match future.as_mut().poll(&mut Context::from_waker(&waker)) {
                Poll::Ready(output) => return output,
                Poll::Pending => thread::park(),
            }
        }
    }
}

struct Unpark(thread::Thread);

impl Wake for Unpark {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}
