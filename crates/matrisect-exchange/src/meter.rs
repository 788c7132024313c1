//! The state that a run shares with its probes.

use std::cell::{Cell, RefCell};
use std::time::Instant;

use matrisect_oracle::{Element, Queries};

use crate::stop::{RAISED_HERE, Signals};
use crate::{Options, Stop};

#[derive(Debug, Default)]
pub(crate) struct Meter {
    pub(crate) asked: RefCell<Queries>,
    pub(crate) contradiction: Cell<Option<&'static str>>,
    pub(crate) stopped_at: Cell<Option<Instant>>,
    signals: Signals,
    deadline: Option<Instant>,
    /// [`RAISED_HERE`] when the run began.
    raised_before: u64,
    size: usize,
    /// Whether anyone needs what the probes hold: the ending after a failure, or the observer.
    follows_probes: bool,
    held: RefCell<Held>,
}

/// What the probes held when an oracle failed, or hold if none has.
#[derive(Debug, Default)]
struct Held {
    probes: u32,
    /// Per element: the probes that hold it.
    holders: Vec<u32>,
}

impl Meter {
    pub(crate) fn new(options: &Options<'_>, size: usize) -> Self {
        let (signals, deadline) = (options.plain.signals.clone(), options.deadline());
        let follows_probes = signals.failure.is_some()
            || signals.allowance.is_some()
            || options.observer.as_ref().is_some_and(|observer| observer.wants_sets());
        let raised_before = RAISED_HERE.get();
        Self { signals, deadline, raised_before, size, follows_probes, ..Self::default() }
    }

    #[inline]
    pub(crate) fn tally(&self, change: impl FnOnce(&mut Queries)) {
        change(&mut self.asked.borrow_mut());
    }

    #[inline]
    pub(crate) fn should_stop(&self) -> bool {
        if self.stopped_at.get().is_some() || self.contradiction.get().is_some() {
            return true;
        }
        let stopped = self.signals.any_raised()
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if stopped {
            self.stopped_at.set(Some(Instant::now()));
        }
        stopped
    }

    /// Whether the run should stop, and has no time left even for a bound.
    pub(crate) fn is_overdue(&self) -> bool {
        self.should_stop() && self.stopped_at.get().is_some_and(|at| at.elapsed() >= Stop::GRACE)
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        if self.signals.stop_raises() > 0 && RAISED_HERE.get() != self.raised_before {
            self.signals.fail();
        }
        self.signals.has_failed()
    }

    /// Answers after a failure mean nothing, and so contradict nothing.
    pub(crate) fn contradict(&self, symptom: &'static str) {
        if !self.has_failed() {
            self.contradiction.set(self.contradiction.get().or(Some(symptom)));
        }
    }

    /// Counts a new probe on `size` elements, and says whether it is to report what it holds.
    pub(crate) fn enrol(&self, size: usize) -> bool {
        let wanted = self.follows_probes && size == self.size && !self.has_failed();
        if wanted {
            let mut held = self.held.borrow_mut();
            held.probes += 1;
            held.holders.resize(size, 0);
        }
        wanted
    }

    /// Takes note of a change in an enrolled probe, or of its end.
    pub(crate) fn report(&self, removed: &[Element], added: &[Element], is_last: bool) {
        if !self.has_failed() {
            let mut held = self.held.borrow_mut();
            held.probes -= u32::from(is_last);
            for (elements, change) in [(added, 1), (removed, -1)] {
                for &element in elements {
                    held.holders[element] = held.holders[element].wrapping_add_signed(change);
                }
            }
        }
    }

    /// The elements that all the probes held, if there was one for each matroid.
    pub(crate) fn held_by_all(&self) -> Option<Vec<Element>> {
        let Held { probes, holders } = &*self.held.borrow();
        (*probes >= 2).then(|| (0..holders.len()).filter(|&at| holders[at] == *probes).collect())
    }
}
