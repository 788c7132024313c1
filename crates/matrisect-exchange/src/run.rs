//! One run of one algorithm: its options, its counts, its trace and its ending.

mod ending;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Instant;

use matrisect_oracle::{Element, Error, Matroid, Queries, Solution, Split, interruptible};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::meter::Meter;
use crate::stop::RAISED_HERE;
use crate::{Event, Options, Parameter, Probe, Sets, Stop};
pub use ending::Guarantee;

/// One run of one algorithm. It hands out counting [`Probe`]s, polls the stop signal, feeds the
/// observer, and checks the answer before it becomes a [`Solution`].
pub struct Run<'a> {
    algorithm: &'static str,
    matroids: [&'a dyn Matroid; 2],
    options: Options<'a>,
    meter: Rc<Meter>,
    known: RefCell<ending::Known>,
}

impl std::fmt::Debug for Run<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Run").field("algorithm", &self.algorithm).finish_non_exhaustive()
    }
}

impl<'a> Run<'a> {
    /// Checks the problem and the options, and announces the algorithm.
    ///
    /// # Errors
    /// If the ground sets differ, an option is out of range, or the warm start is not a common
    /// independent set.
    pub fn start<'o: 'a>(
        algorithm: &'static str,
        first: &'a dyn Matroid,
        second: &'a dyn Matroid,
        options: Options<'o>,
    ) -> Result<Self, Error> {
        let elements = Error::check_sizes(first.size(), second.size())?;
        if !(options.plain.epsilon > 0.0 && options.plain.epsilon < 1.0) {
            return Err(Error::InvalidEpsilon { epsilon: options.plain.epsilon });
        }
        if let Some((parameter, _)) =
            options.plain.parameters.iter().find(|&(_, &value)| value == 0)
        {
            let reason = format!("{parameter:?} must be positive");
            return Err(Error::InvalidOption { option: "parameter", reason });
        }
        if options.warm_split.is_some_and(|split| {
            split.scale() <= 0 || [split.first().len(), split.second().len()] != [elements; 2]
        }) {
            let reason = format!("it needs a positive scale, and two lists of {elements} shares");
            return Err(Error::InvalidOption { option: "warm split", reason });
        }
        let (warm_start, options) = (options.warm_start, options.shortened());
        let (meter, known) = (Rc::new(Meter::new(&options, elements)), RefCell::default());
        let mut run = Self { algorithm, matroids: [first, second], options, meter, known };
        if !warm_start.is_empty() {
            let list = "the warm start";
            Error::check_subset(list, warm_start, elements)?;
            match run.rejecting_matroid(warm_start) {
                _ if run.has_failed() => run.options.warm_start = &[],
                Some(matroid) => return Err(Error::Dependent { list, matroid }),
                None => run.keep(warm_start),
            }
        }
        let start = run.warm_start();
        run.emit_with_sets(
            || Event::Start { algorithm: algorithm.into(), elements },
            || Sets::of_set(start),
        );
        Ok(run)
    }

    /// The size of the ground set.
    pub fn size(&self) -> usize {
        self.matroids[0].size()
    }

    /// The checked warm start; empty if there is none.
    pub fn warm_start(&self) -> &'a [Element] {
        self.options.warm_start
    }

    /// The split of the warm start. Its scale is positive and its lists have the right length, but
    /// its shares may be anything.
    pub fn warm_split(&self) -> Option<&'a Split> {
        self.options.warm_split
    }

    /// The user's ε, strictly between 0 and 1.
    pub fn epsilon(&self) -> f64 {
        self.options.plain.epsilon
    }

    /// A generator at the start of the user's seed.
    pub fn rng(&self) -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(self.options.plain.seed)
    }

    /// The positive value that the user gave a parameter, if any.
    pub fn parameter(&self, parameter: Parameter) -> Option<usize> {
        self.options.plain.parameters.get(&parameter).copied()
    }

    /// Whether an exact algorithm is to make a certificate, as it is in all but an
    /// [unproved](Options::unproved) step.
    pub fn wants_certificate(&self) -> bool {
        self.options.plain.is_proved
    }

    /// Whether an algorithm with this `guarantee` is to make a certificate. An approximation makes
    /// one only if the user wants it.
    pub fn certifies(&self, guarantee: Guarantee) -> bool {
        self.options.plain.certificate || guarantee == Guarantee::Exact && self.wants_certificate()
    }

    /// An empty held set of `matroid` whose questions count towards this run.
    ///
    /// After a failure the run may end with what all its probes held in common. So where there are
    /// two or more on this ground set, both of its matroids must be among them.
    pub fn probe<'m, M: Matroid + ?Sized>(&self, matroid: &'m M) -> Probe<'m, M> {
        Probe::new(matroid, Rc::clone(&self.meter))
    }

    /// Polls the stop signal and the clock. Once true it stays true. It is also true once the
    /// oracles have contradicted themselves.
    #[inline]
    pub fn should_stop(&self) -> bool {
        self.meter.should_stop()
    }

    /// Whether an oracle has [failed](Options::failure). The run is then stopped too, and the answer
    /// that failed, like every later one, means nothing.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.meter.has_failed()
    }

    /// Does `work` that asks the matroids long questions. `None` if it had not ended within
    /// [`Stop::GRACE`] of a stop, and was left at a [`checkpoint`](matrisect_oracle::checkpoint). The
    /// held sets and keyed bases that it used may then only be dropped; the run goes on to its ending.
    pub fn unless_stopped<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let meter = Rc::clone(&self.meter);
        let result = interruptible(move || meter.is_overdue(), work);
        if result.is_none() {
            // An enclosing condition may have ended the work, and leaves no time for a bound.
            let now = Instant::now();
            self.meter.stopped_at.set(Some(now.checked_sub(Stop::GRACE).unwrap_or(now)));
        }
        result
    }

    /// Records that the oracles did something that matroids cannot. The run should stop, and will
    /// end in [`Error::Inconsistent`].
    pub fn contradict(&self, symptom: &'static str) {
        self.meter.contradict(symptom);
    }

    /// The questions so far.
    pub fn queries(&self) -> Queries {
        *self.meter.asked.borrow()
    }

    /// Counts questions that did not go through one of this run's probes.
    pub fn count(&self, queries: Queries) {
        self.tally(|asked| *asked = *asked + queries);
    }

    /// Like [`count`](Self::count), by a change to the counts so far.
    pub fn tally(&self, change: impl FnOnce(&mut Queries)) {
        self.meter.tally(change);
    }

    /// The elements that the set of `probe` spans, until the run stops. Its questions count as
    /// certificate questions.
    pub fn certifying_span(&self, probe: &mut Probe<'_>) -> Vec<Element> {
        let earlier = self.queries().independence;
        let elements = (0..self.size()).take_while(|_| !self.should_stop());
        let span = elements.filter(|&e| probe.contains(e) || !probe.can_insert(e)).collect();
        self.tally(|asked| {
            asked.certificate += std::mem::replace(&mut asked.independence, earlier) - earlier;
        });
        span
    }

    /// Runs another algorithm as a step of this one, from a `warm_start` that the oracles have
    /// accepted: with the same options, stop signal, deadline and observer, and with its questions
    /// counted here. It returns its certificate, on which this run's proof may rest, even if the user
    /// wants none.
    ///
    /// # Errors
    /// Those of `algorithm`, and [`Error::Inconsistent`] if the warm start is now rejected.
    pub fn nest(
        &mut self,
        warm_start: &[Element],
        algorithm: impl FnOnce(Options<'_>) -> Result<Solution, Error>,
    ) -> Result<Solution, Error> {
        let options =
            self.options.share().warm_start(warm_start).check_oracles(false).certificate(true);
        let solution = algorithm(options).map_err(|error| match error {
            Error::Dependent { .. } => {
                Error::Inconsistent { symptom: "a set that was accepted is later rejected" }
            }
            other => other,
        })?;
        self.count(solution.queries());
        self.should_stop();
        Ok(solution)
    }

    /// Sends an event, which is built only if there is an observer.
    #[inline]
    pub fn emit(&mut self, event: impl FnOnce() -> Event) {
        self.emit_with_sets(event, Sets::default);
    }

    /// Sends an event with its elements, which are listed only if the observer
    /// [wants them](crate::Observer::wants_sets). Unless they name the current set, that is what
    /// all the probes hold.
    #[inline]
    pub fn emit_with_sets(&mut self, event: impl FnOnce() -> Event, sets: impl FnOnce() -> Sets) {
        if let Some(observer) = &mut self.options.observer {
            // A stop that the observer raises is no failure.
            let raised = RAISED_HERE.get();
            if observer.wants_sets() {
                let mut sets = sets();
                sets.set = sets.set.or_else(|| self.meter.held_by_all());
                sets.set.iter_mut().for_each(|set| set.sort_unstable());
                observer.observe_with_sets(&event(), &sets);
            } else {
                observer.observe(&event());
            }
            RAISED_HERE.set(raised);
        }
    }

    /// Sends [`Event::Greedy`].
    pub fn emit_greedy(&mut self, size: usize) {
        self.emit_greedy_with_sets(size, Sets::default);
    }

    /// Sends [`Event::Greedy`], for an algorithm whose probes do not hold its set.
    pub fn emit_greedy_with_sets(&mut self, size: usize, sets: impl FnOnce() -> Sets) {
        self.emit_with_sets(|| Event::Greedy { size }, sets);
    }

    /// Sends [`Event::Stage`].
    pub fn emit_stage(&mut self, name: &str) {
        self.emit(|| Event::Stage { name: name.into() });
    }

    /// Sends [`Event::Layers`] for these layers, from the sources on.
    pub fn emit_layers(&mut self, layers: impl IntoIterator<Item: AsRef<[Element]>> + Clone) {
        let sizes = layers.clone().into_iter().map(|layer| layer.as_ref().len());
        self.emit_with_sets(
            || Event::Layers { sizes: sizes.collect() },
            || Sets::of_layers(layers),
        );
    }

    /// Sends [`Event::Path`].
    pub fn emit_path(&mut self, path: &[Element]) {
        self.emit(|| Event::Path { elements: path.to_vec() });
    }

    /// Sends [`Event::Phase`].
    pub fn emit_phase(&mut self, size: usize) {
        self.emit_phase_with_sets(size, Sets::default);
    }

    /// Sends [`Event::Phase`], for an algorithm whose probes do not hold its set.
    pub fn emit_phase_with_sets(&mut self, size: usize, sets: impl FnOnce() -> Sets) {
        let asked = self.queries();
        let queries = asked.independence + asked.rank + asked.searches;
        self.emit_with_sets(|| Event::Phase { size, queries }, sets);
    }
}
