//! How the long loops end early.

use matrisect_exchange::Run;

/// The run is to end now.
pub(super) struct Stopped;

/// Only a warm start can ask for a flow that does not exist.
pub(super) fn no_flow(run: &Run<'_>) -> Stopped {
    run.contradict("a set that a matroid accepts has no flow in its structure");
    Stopped
}

/// The arcs between two polls of the stop signal: well under a millisecond.
const POLL_PERIOD: usize = 1 << 16;

/// Polls the stop signal now and then.
pub(super) struct Watch<'a, 'r> {
    run: &'a Run<'r>,
    work: usize,
}

impl<'a, 'r> Watch<'a, 'r> {
    pub(super) fn new(run: &'a Run<'r>) -> Self {
        Self { run, work: 0 }
    }

    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work;
        if self.work >= POLL_PERIOD {
            self.work = 0;
            if self.run.should_stop() {
                return Err(Stopped);
            }
        }
        Ok(())
    }
}
