//! Passes over a source, each compared with the first.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;

use matrisect_exchange::Run;
use matrisect_oracle::stream::Source;

use super::StreamError;

pub(super) struct Reader<S> {
    source: S,
    pub(super) passes: usize,
    /// The elements read in the latest pass.
    pub(super) read: u64,
    /// The length and the hash of the first pass, once it is complete.
    first_pass: Option<(u64, u64)>,
}

impl<S: Source<Item: Hash>> Reader<S> {
    pub(super) fn new(source: S) -> Self {
        Self { source, passes: 0, read: 0, first_pass: None }
    }

    pub(super) fn length(&self) -> Option<u64> {
        self.first_pass.map(|(length, _)| length)
    }

    /// Shows `visit` each element with its position, but for those at the ascending positions
    /// `skipped`. Returns whether the pass was complete; if not, the run has stopped.
    pub(super) fn pass(
        &mut self,
        run: &Run<'_>,
        skipped: &[u64],
        mut visit: impl FnMut(u64, &S::Item),
    ) -> Result<bool, StreamError<S::Error>> {
        if run.should_stop() {
            return Ok(false);
        }
        self.passes += 1;
        let (pass, length) = (self.passes, self.length());
        let too_long = |read| length.is_some_and(|length| read > length);
        let (mut read, mut hasher) = (0, DefaultHasher::new());
        let mut skipped = skipped.iter().copied().peekable();
        let outcome = self.source.replay(&mut |element| {
            if too_long(read) || run.should_stop() {
                return ControlFlow::Break(());
            }
            let position = read;
            read += 1;
            element.hash(&mut hasher);
            if skipped.next_if_eq(&position).is_none() && !too_long(read) {
                visit(position, element);
            }
            ControlFlow::Continue(())
        });
        self.read = read;
        outcome.map_err(|error| StreamError::Source { pass, read, error })?;
        // A source may itself end a pass early on seeing the stop signal.
        if run.should_stop() {
            return Ok(false);
        }
        let (expected, hash) = *self.first_pass.get_or_insert((read, hasher.finish()));
        if (expected, hash) != (read, hasher.finish()) {
            return Err(StreamError::Changed { pass, expected, read });
        }
        Ok(true)
    }
}
