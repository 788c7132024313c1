//! The options that every algorithm takes.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use matrisect_oracle::{Element, Split, interruptible};

use crate::stop::{Allowance, Guarded, Signals};
use crate::{Observer, Stop};

/// A number that a paper derives from n, r and ε, and that [`Options::parameter`] sets by hand.
/// An algorithm ignores the parameters that it does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Parameter {
    /// The out-degree from which an element counts as heavy (h).
    HeavyDegree,
    /// The number of sampling experiments in a randomized categorization.
    Samples,
    /// The source-to-sink distance at which an exact algorithm ends its approximate first stage.
    ApproximationDistance,
    /// The distance at which it turns from shortest paths to the heavy/light search (d).
    LongPathDistance,
    /// The gap in width at which refining gives way to single paths (p).
    RefineGap,
    /// How often Tu's weight adjustment may raise one element (k).
    Adjustments,
    /// The size at which a buffer of Tu's shortest-path search is flushed (√r).
    BufferSize,
}

/// How to run an algorithm. An algorithm ignores the options that it has no use for.
#[must_use]
pub struct Options<'a> {
    pub(crate) warm_start: &'a [Element],
    pub(crate) warm_split: Option<&'a Split>,
    pub(crate) observer: Option<&'a mut dyn Observer>,
    pub(crate) plain: Settings,
}

/// The [`Options`] that borrow nothing: all but the warm start and the observer. They can go to
/// another thread, and become options again there.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) epsilon: f64,
    pub(crate) seed: u64,
    pub(crate) certificate: bool,
    pub(crate) is_proved: bool,
    pub(crate) checks_oracles: bool,
    pub(crate) parameters: BTreeMap<Parameter, usize>,
    pub(crate) signals: Signals,
    time_limit: Option<Duration>,
    /// When the time limit began, if that was before the run.
    began: Option<Instant>,
}

impl From<Settings> for Options<'_> {
    fn from(plain: Settings) -> Self {
        Self { warm_start: &[], warm_split: None, observer: None, plain }
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Options<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Options").field("settings", &self.plain).finish_non_exhaustive()
    }
}

impl<'a> Options<'a> {
    /// The defaults: an empty start, ε = 0.1, seed 0, a certificate, no limit and no observer.
    pub fn new() -> Self {
        let plain = Settings {
            epsilon: 0.1,
            seed: 0,
            certificate: true,
            is_proved: true,
            checks_oracles: true,
            parameters: BTreeMap::new(),
            signals: Signals::default(),
            time_limit: None,
            began: None,
        };
        plain.into()
    }

    /// Starts from this common independent set, which is checked. With weights, give its
    /// [split](Self::warm_split) too.
    pub fn warm_start(self, warm_start: &'a [Element]) -> Self {
        Self { warm_start, ..self }
    }

    /// Starts a weighted search from an earlier solution's split, for the same matroids and
    /// objective. The weights may have changed since: that costs time, and never the optimum.
    pub fn warm_split(self, split: impl Into<Option<&'a Split>>) -> Self {
        Self { warm_split: split.into(), ..self }
    }

    /// The share of the optimum that an approximation may give up, strictly between 0 and 1.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.plain.epsilon = epsilon;
        self
    }

    /// The seed of all randomness.
    pub fn seed(mut self, seed: u64) -> Self {
        self.plain.seed = seed;
        self
    }

    /// Whether to return a certificate. An optimum is proved either way, but without one an
    /// approximate result has only a trivial bound.
    pub fn certificate(mut self, certificate: bool) -> Self {
        (self.plain.certificate, self.plain.is_proved) = (certificate, true);
        self
    }

    /// For a step whose set is only a start: no certificate is made or checked, and so the status
    /// is never `Optimal`.
    pub fn unproved(mut self) -> Self {
        (self.plain.certificate, self.plain.is_proved) = (false, false);
        self
    }

    /// Whether to test that a user's own oracles are matroids, as by default. The test asks about
    /// every set of up to 12 elements, and adds about a third to the calls on a large ground set.
    /// Without it, a rule that is no matroid can end in a wrong set that is called `Optimal`.
    pub fn check_oracles(mut self, checks_oracles: bool) -> Self {
        self.plain.checks_oracles = checks_oracles;
        self
    }

    /// Overrides one of a paper's parameters with a positive value.
    pub fn parameter(mut self, parameter: Parameter, value: usize) -> Self {
        self.plain.parameters.insert(parameter, value);
        self
    }

    /// Polls this signal. If an oracle raises it, that oracle has [failed](Self::failure).
    pub fn stop(mut self, stop: &Stop) -> Self {
        self.plain.signals.stop = Some(stop.clone());
        self.plain.signals.failure.get_or_insert_default();
        self
    }

    /// Polls a signal that says that an oracle has failed. The run then trusts no more answers, and
    /// ends as `Interrupted` with the last set that it knew to be feasible.
    pub fn failure(mut self, failure: &Stop) -> Self {
        self.plain.signals.failure = Some(failure.clone());
        self
    }

    /// Stops after this much time.
    pub fn time_limit(mut self, time_limit: Duration) -> Self {
        self.plain.time_limit = Some(time_limit);
        self
    }

    /// Sends the run's events to `observer`.
    pub fn observer(self, observer: &'a mut dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Does `work`, such as building matroids and solving, under the stop signal and the time
    /// limit, which begins here. `None` if it had not ended within [`Stop::GRACE`] of the stop, and
    /// was left at a [`checkpoint`](matrisect_oracle::checkpoint).
    ///
    /// ```
    /// use matrisect_exchange::Options;
    /// use matrisect_oracle::checkpoint;
    /// use std::time::Duration;
    ///
    /// let hurried = Options::new().time_limit(Duration::ZERO);
    /// assert_eq!(hurried.unless_stopped(|_| loop { checkpoint(1) }), None::<()>);
    /// ```
    pub fn unless_stopped<T>(mut self, work: impl FnOnce(Self) -> T) -> Option<T> {
        self.begin();
        let (signals, deadline) = (self.plain.signals.clone(), self.deadline());
        let seen = OnceCell::new();
        let is_due = move || {
            let raised_at = signals.any_raised().then(|| *seen.get_or_init(Instant::now));
            deadline.into_iter().chain(raised_at).any(|at| at.elapsed() >= Stop::GRACE)
        };
        interruptible(is_due, || work(self))
    }

    /// The options for one of several runs: the same observer and signals, one time limit for all
    /// that begins here, and no warm start.
    pub fn share(&mut self) -> Options<'_> {
        self.begin();
        let observer = self.observer.as_mut().map(|observer| &mut **observer as _);
        Options { warm_start: &[], warm_split: None, observer, plain: self.plain.clone() }
    }

    /// Whether a signal is raised, or the time that [`share`](Self::share) began is up.
    pub fn should_stop(&self) -> bool {
        self.plain.signals.any_raised()
            || self.deadline().is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Whether an oracle has [failed](Self::failure).
    pub fn has_failed(&self) -> bool {
        self.plain.signals.has_failed()
    }

    /// Whether a [certificate](Self::certificate) is wanted.
    pub fn wants_certificate(&self) -> bool {
        self.plain.certificate
    }

    /// Whether own oracles are [tested](Self::check_oracles).
    pub fn checks_oracles(&self) -> bool {
        self.plain.checks_oracles
    }

    /// The [seed](Self::seed).
    pub fn chosen_seed(&self) -> u64 {
        self.plain.seed
    }

    /// Whether there is a [time limit](Self::time_limit).
    pub fn has_time_limit(&self) -> bool {
        self.plain.time_limit.is_some()
    }

    /// Lets the [counting](Guarded::counting) matroids of these options be called only so often in
    /// all. One more call counts as a [failure](Self::failure).
    pub fn limit_calls(mut self, calls: u64) -> Self {
        self.plain.signals.allowance = Some(Arc::new(Allowance::new(calls)));
        self
    }

    /// What is left of the [limit](Self::limit_calls).
    pub fn calls_left(&self) -> u64 {
        self.plain.signals.allowance.as_ref().map_or(u64::MAX, |allowance| allowance.left())
    }

    /// The [warm start](Self::warm_start) and its [split](Self::warm_split), unchecked.
    pub fn warm(&self) -> (&'a [Element], Option<&'a Split>) {
        (self.warm_start, self.warm_split)
    }

    /// What later runs need of these options, under one time limit that begins here.
    pub fn settings(&mut self) -> Settings {
        self.share().plain
    }

    /// Wraps `matroid` so that it is asked nothing after a [failure](Self::failure), and so that a
    /// stop that any thread raises while it answers counts as one. `Solver` does this itself.
    pub fn guard<M>(&self, matroid: M) -> Guarded<M> {
        Guarded::new(matroid, self.plain.signals.clone())
    }

    fn begin(&mut self) {
        let Settings { began, time_limit, .. } = &mut self.plain;
        *began = began.or_else(|| time_limit.map(|_| Instant::now()));
    }

    /// When the time is up, for a run that starts now.
    pub(crate) fn deadline(&self) -> Option<Instant> {
        let limit = self.plain.time_limit?;
        self.plain.began.unwrap_or_else(Instant::now).checked_add(limit)
    }

    /// The same options, begun, for a shorter lifetime, which the observer keeps from being
    /// implicit.
    pub(crate) fn shortened<'s>(mut self) -> Options<'s>
    where
        'a: 's,
    {
        self.begin();
        let Self { warm_start, warm_split, observer, plain } = self;
        let observer = observer.map(|observer| observer as &mut dyn Observer);
        Options { warm_start, warm_split, observer, plain }
    }
}
