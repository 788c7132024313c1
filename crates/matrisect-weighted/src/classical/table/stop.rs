//! The look at the stop signal that follows the work on each row.

use matrisect_exchange::Run;
use matrisect_oracle::checkpoint;

/// Also passes a checkpoint, so that a caller can watch for Ctrl-C without a second thread.
/// Starting one would take a good part of an easy table's time.
#[inline]
pub(super) fn should_stop(run: &Run<'_>) -> bool {
    /// About the steps in a row of a table that is large enough to be worth stopping.
    const STEPS: usize = 256;
    checkpoint(STEPS);
    run.should_stop()
}
