//! Two pieces of work on two threads, under the caller's stop.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use matrisect_oracle::{checkpoint, interruptible};

use crate::Stop;

/// How often a thread that only waits passes a checkpoint.
const TICK: Duration = Duration::from_millis(10);

struct RaisedOnDrop(Stop);

impl Drop for RaisedOnDrop {
    fn drop(&mut self) {
        self.0.raise();
    }
}

/// Does `here` on this thread and `apart` on another, which gives `None` if no thread can be had.
/// If `here` fails or this thread is cut short, `apart` is left at its next checkpoint.
///
/// # Errors
/// That of `here`.
pub fn side_by_side<A, B: Send, E>(
    here: impl FnOnce() -> Result<A, E>,
    apart: impl FnOnce() -> B + Send,
) -> Result<(A, Option<B>), E> {
    thread::scope(|scope| {
        let (unwanted, (sender, receiver)) = (RaisedOnDrop(Stop::new()), mpsc::channel());
        let signal = unwanted.0.clone();
        let _ = thread::Builder::new().spawn_scoped(scope, move || {
            let _ = sender.send(interruptible(move || signal.is_raised(), apart));
        });
        let done = here()?;
        loop {
            match receiver.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => checkpoint(usize::MAX),
                other => return Ok((done, other.ok().flatten())),
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn endless() {
        loop {
            checkpoint(100);
        }
    }

    #[test]
    fn a_stop_or_a_failure_on_this_thread_ends_the_other() {
        assert_eq!(side_by_side(|| Ok::<_, ()>(1), || 2), Ok((1, Some(2))));
        assert_eq!(side_by_side(|| Err::<(), _>("bad"), endless), Err("bad"));
        assert_eq!(interruptible(|| true, || side_by_side(|| Ok::<_, ()>(1), endless)), None);
    }
}
