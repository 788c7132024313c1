//! The stop signal, and how an oracle's failure is told from a plain stop.
//!
//! Work ends early in two ways. Algorithms poll a [`Stop`], and end with their best set. Work that
//! cannot poll, such as one long question, is unwound at a checkpoint once [`Stop::GRACE`] is over.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, GreedyRank, HeldSet, KeyedBase, Matroid, Rank, Structure};

thread_local! {
    /// How often this thread has raised a signal, observers aside. A run's thread does so only from
    /// inside an oracle.
    pub(crate) static RAISED_HERE: Cell<u64> = const { Cell::new(0) };
}

/// A signal that ends a run with the best set so far. Clones share one signal, across threads too.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicU64>);

impl Stop {
    /// How long stopped work has to end by itself, with its best set and a bound. Reading may take
    /// one such period and solving another, and the two stay under half a second.
    pub const GRACE: Duration = Duration::from_millis(200);

    /// A signal that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every run that polls this signal to stop.
    pub fn raise(&self) {
        RAISED_HERE.set(RAISED_HERE.get() + 1);
        self.0.fetch_add(1, Relaxed);
    }

    /// Whether it has been raised.
    #[inline]
    pub fn is_raised(&self) -> bool {
        self.raises() > 0
    }

    /// Counted, so that a failure shows after a plain stop too.
    #[inline]
    fn raises(&self) -> u64 {
        self.0.load(Relaxed)
    }
}

/// The calls that some oracles may still get.
#[derive(Debug)]
pub(crate) struct Allowance {
    left: AtomicU64,
    has_refused: AtomicBool,
}

impl Allowance {
    pub(crate) fn new(calls: u64) -> Self {
        Self { left: calls.into(), has_refused: false.into() }
    }

    pub(crate) fn left(&self) -> u64 {
        self.left.load(Relaxed)
    }

    fn spend(&self) -> bool {
        let is_granted =
            self.left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_ok();
        self.has_refused.store(!is_granted, Relaxed);
        is_granted
    }
}

/// The signals that a run polls. Where there is a stop there is a failure signal too.
#[derive(Clone, Debug, Default)]
pub(crate) struct Signals {
    pub(crate) stop: Option<Stop>,
    pub(crate) failure: Option<Stop>,
    pub(crate) allowance: Option<Arc<Allowance>>,
}

impl Signals {
    #[inline]
    pub(crate) fn any_raised(&self) -> bool {
        self.stop_raises() > 0 || self.has_failed()
    }

    #[inline]
    pub(crate) fn stop_raises(&self) -> u64 {
        self.stop.as_ref().map_or(0, Stop::raises)
    }

    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.failure.as_ref().is_some_and(Stop::is_raised)
            || self.allowance.as_ref().is_some_and(|allowance| allowance.has_refused.load(Relaxed))
    }

    pub(crate) fn fail(&self) {
        self.failure.iter().for_each(Stop::raise);
    }
}

/// The matroid that [`Options::guard`](crate::Options::guard) returns.
#[derive(Clone, Debug)]
pub struct Guarded<M> {
    inner: M,
    signals: Signals,
    calls: Option<Arc<AtomicU64>>,
}

impl<M> Guarded<M> {
    pub(crate) fn new(inner: M, signals: Signals) -> Self {
        Self { inner, signals, calls: None }
    }

    /// Counts each call in `calls`, and against the [limit](crate::Options::limit_calls).
    #[must_use]
    pub fn counting(self, calls: &Arc<AtomicU64>) -> Self {
        Self { calls: Some(Arc::clone(calls)), ..self }
    }

    fn ask<T: Default>(&self, question: impl FnOnce(&M) -> T) -> T {
        if self.signals.has_failed() {
            return T::default();
        }
        if let Some(calls) = &self.calls {
            if self.signals.allowance.as_ref().is_some_and(|allowance| !allowance.spend()) {
                return T::default();
            }
            calls.fetch_add(1, Relaxed);
        }
        let before = self.signals.stop_raises();
        let answer = question(&self.inner);
        if self.signals.stop_raises() == before {
            return answer;
        }
        self.signals.fail();
        T::default()
    }
}

impl<M: Matroid> Matroid for Guarded<M> {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.ask(|inner| inner.is_independent(set))
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        self.inner.as_rank().map(|_| self as _)
    }

    fn is_black_box(&self) -> bool {
        self.inner.is_black_box()
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.inner.native_held_set()
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.inner.native_keyed_base(keys)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.inner.native_keyed_set(keys)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        self.inner.native_minor(kept, contracted)
    }

    fn sum_of_parts(&self) -> Option<Box<dyn Matroid + '_>> {
        self.inner.sum_of_parts()
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.inner.structure()
    }

    fn construction(&self) -> Construction<'_> {
        self.inner.construction()
    }
}

impl<M: Matroid> Rank for Guarded<M> {
    fn rank(&self, set: &[Element]) -> usize {
        self.ask(|inner| inner.as_rank().unwrap_or(&GreedyRank::new(inner)).rank(set))
    }
}
