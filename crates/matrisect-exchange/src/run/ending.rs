//! How a run ends: the check of its set, its bound and its status.

use matrisect_oracle::axioms::OwnOracleTest;
use matrisect_oracle::construction::{has_floats, has_own_oracle};
use matrisect_oracle::floats::BoundingGreedy;
use matrisect_oracle::{Element, Error, Matroid, Objective, Queries, Solution, Status};

use super::Run;
use crate::{Event, Sets};

/// What an algorithm promises when it runs to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// An optimum. A certificate that does not prove it means that an oracle is not a matroid.
    Exact,
    /// A share of the optimum.
    Approximate,
}

/// The last set that a run knew to be feasible, apart from what its probes hold.
#[derive(Default)]
pub(super) struct Known {
    /// Ascending, if confirmed.
    elements: Vec<Element>,
    is_confirmed: bool,
    /// Whether a stop came in the middle of that check.
    was_cut_short: bool,
}

impl Run<'_> {
    /// Remembers a set that is known to be feasible, to end with if an oracle
    /// [fails](Self::has_failed). An algorithm that holds its set in probes need not call this.
    pub fn keep(&self, feasible: &[Element]) {
        self.known.replace(Known { elements: feasible.to_vec(), ..Known::default() });
    }

    /// The set to end with, ascending: `elements`, which both oracles are asked to accept, or after
    /// a failure the last set that was known to be feasible. Call it before working out a bound.
    pub fn confirm(&self, mut elements: Vec<Element>) -> Vec<Element> {
        let mut was_cut_short = false;
        if self.has_failed() {
            let (held, kept) =
                (self.meter.held_by_all().unwrap_or_default(), self.known.take().elements);
            elements = if held.len() >= kept.len() { held } else { kept };
        }
        elements.sort_unstable();
        if self.check_list("the set", &elements).is_err() {
            self.contradict("the set names an element twice, or one out of range");
            elements.clear();
        } else if self.meter.contradiction.get().is_none() && !elements.is_empty() {
            match self.unless_stopped(|| self.rejecting_matroid(&elements)) {
                Some(None) => {}
                Some(Some(_)) => {
                    self.contradict("a set built from accepted exchanges is dependent")
                }
                None => was_cut_short = true,
            }
        }
        self.known.replace(Known { elements: elements.clone(), is_confirmed: true, was_cut_short });
        elements
    }

    /// Checks an ascending list. A run over a stream has no ground set to check it against.
    fn check_list(&self, list: &'static str, ascending: &[Element]) -> Result<(), Error> {
        let size = self.size();
        match (ascending.last(), ascending.windows(2).find(|two| two[0] == two[1])) {
            (Some(&element), _) if element >= size && size > 0 => {
                Err(Error::OutOfRange { list, element, size })
            }
            (_, Some(&[element, _])) => Err(Error::Repeated { list, element }),
            _ => Ok(()),
        }
    }

    fn is_in_doubt(&self) -> bool {
        self.has_failed() || self.known.borrow().was_cut_short
    }

    /// Ends a search for a largest set. The bound comes from the best of `covers`, or from the
    /// rank of a whole matroid if none of them proves the set largest.
    ///
    /// # Errors
    /// If the set or a cover names an element twice or out of range, or the oracles contradicted
    /// themselves, reject the set, or leave an exact answer unproved.
    pub fn finish(
        self,
        guarantee: Guarantee,
        elements: Vec<Element>,
        covers: impl IntoIterator<Item = Vec<Element>>,
    ) -> Result<Solution, Error> {
        let is_sound = || self.meter.contradiction.get().is_none() && !self.has_failed();
        if is_sound() {
            Error::check_subset("the set", &elements, self.size())?;
        }
        let (elements, mut best) = (self.confirm(elements), (self.size(), None));
        if self.certifies(guarantee) {
            let whole = [0, self.size()].into_iter().map(|end| (0..end).collect());
            for cover in covers.into_iter().chain(whole) {
                if is_sound() {
                    Error::check_subset("the cover", &cover, self.size())?;
                }
                let Some(bound) = self.cover_bound(&cover) else { break };
                if bound < best.0 || best.1.is_none() {
                    best = (bound, Some(cover));
                }
                if bound <= elements.len() {
                    break;
                }
            }
        }
        let (bound, cover) = best;
        let proved = cover.is_some() && bound == elements.len();
        if bound < elements.len() {
            self.contradict("the set is larger than its cover allows");
        }
        let status = self.status(guarantee, proved);
        let bound = if status == Status::Optimal { elements.len() } else { bound };
        let solution = Solution::new(Objective::MaxSize, status, elements);
        self.deliver(solution.with_bound(bound as i128).with_cover(cover))
    }

    /// The status of an answer that its certificate has or has not `proved` optimal.
    pub fn status(&self, guarantee: Guarantee, proved: bool) -> Status {
        if self.is_in_doubt() {
            Status::Interrupted
        } else if proved {
            Status::Optimal
        } else if self.meter.stopped_at.get().is_some() {
            Status::Interrupted
        } else {
            // Near dependence a matrix of floats is no matroid, and a gap is all that can be said.
            let may_leave_gap = guarantee == Guarantee::Approximate
                || !self.wants_certificate()
                || self.matroids.into_iter().any(has_floats);
            if !may_leave_gap {
                self.contradict("the search has ended, but its certificate leaves a gap");
            }
            Status::Approximate
        }
    }

    /// rank₁(`cover`) + rank₂(the rest), counted as certificate questions. `None` if a stopped run
    /// has no time left for it, an oracle has failed, or an element is out of range.
    pub fn cover_bound(&self, cover: &[Element]) -> Option<usize> {
        let mut covered = vec![false; self.size()];
        for &element in cover {
            *covered.get_mut(element)? = true;
        }
        let mut bound = 0;
        for (matroid, side) in self.matroids.into_iter().zip([true, false]) {
            let part = (0..self.size()).filter(|&element| covered[element] == side);
            bound += self.certifying_greedy(matroid, part, usize::MAX)?.len();
        }
        Some(bound)
    }

    /// Up to `limit` elements taken greedily in `order`, counted as certificate questions. `None`
    /// if a stopped run has no time left for it, an oracle has failed, or an element is out of
    /// range.
    pub fn certifying_greedy(
        &self,
        matroid: &dyn Matroid,
        mut order: impl Iterator<Item = Element>,
        limit: usize,
    ) -> Option<Vec<Element>> {
        if self.has_failed() {
            return None;
        }
        let work = || {
            let (size, batch_size) = (matroid.size(), if matroid.is_black_box() { 1 } else { 128 });
            let mut greedy = BoundingGreedy::new(matroid);
            let (mut taken, mut batch) = (Vec::new(), Vec::with_capacity(batch_size));
            while taken.len() < limit {
                batch.clear();
                batch.extend(order.by_ref().take(batch_size));
                if batch.is_empty() {
                    break;
                }
                let is_late = self.should_stop()
                    && (self.meter.stopped_at.get().is_none()
                        || self.has_failed()
                        || self.meter.is_overdue());
                if is_late || batch.iter().any(|&element| element >= size) {
                    return None;
                }
                greedy.prefetch(&batch);
                for &element in &batch {
                    if taken.len() < limit {
                        self.tally(|asked| asked.certificate += 1);
                        taken.extend(greedy.offer(element).then_some(element));
                    }
                }
            }
            Some(taken)
        };
        self.unless_stopped(work)?.filter(|_| !self.has_failed())
    }

    /// Ends the run with `solution`, whose set is [confirmed](Self::confirm) here if it has not been.
    /// If a stop cuts that check short, the set stands on the word of the held sets, as
    /// `Interrupted`.
    ///
    /// # Errors
    /// If the set names an element twice or out of range, or the oracles contradicted themselves or
    /// reject it.
    pub fn deliver(mut self, mut solution: Solution) -> Result<Solution, Error> {
        let Known { elements, is_confirmed, .. } = self.known.get_mut();
        if !(*is_confirmed && elements == solution.elements()) {
            if self.has_failed() {
                // None of its claims can be trusted.
                let elements = self.confirm(Vec::new());
                solution = Solution::new(solution.objective(), Status::Interrupted, elements);
            } else if self.meter.contradiction.get().is_none() {
                self.check_list("the set", solution.elements())?;
                self.confirm(solution.elements().to_vec());
            }
        }
        let is_tested = match self.meter.contradiction.get() {
            Some(_) => self.test_own_oracles(&[])?,
            None => !solution.is_certified() || self.test_own_oracles(solution.elements())?,
        };
        if self.is_in_doubt() || !is_tested {
            solution = solution.with_status(Status::Interrupted);
        }
        if let Some(symptom) = self.meter.contradiction.get() {
            return Err(Error::Inconsistent { symptom });
        }
        if !self.options.plain.certificate {
            solution = solution.with_cover(None).with_split(None);
        }
        let queries = self.queries();
        let finish = || Event::Finish {
            status: solution.status().name().into(),
            size: solution.size(),
            independence: queries.independence,
            rank: queries.rank,
        };
        self.emit_with_sets(finish, || Sets::of_set(solution.elements()));
        Ok(solution.with_algorithm(self.algorithm).with_queries(queries))
    }

    /// Tests the axioms on a user's own oracles, most closely around `answer`, unless that is
    /// [switched off](crate::Options::check_oracles). [`deliver`](Self::deliver) does this itself.
    /// It returns whether the test ran to its end.
    ///
    /// # Errors
    /// [`Error::NotAMatroid`], with the sets that show it.
    pub fn test_own_oracles(&self, answer: &[Element]) -> Result<bool, Error> {
        if !self.options.checks_oracles() || !self.matroids.into_iter().any(has_own_oracle) {
            return Ok(true);
        }
        let Queries { independence, rank, certificate, .. } = self.queries();
        // The counts do not tell the two matroids apart.
        let asked = [(independence + rank + certificate) / 2; 2];
        let (seed, most) = (self.options.chosen_seed(), u64::MAX);
        let should_stop = &|| self.has_failed() || self.options.should_stop();
        let test = OwnOracleTest { answer, forbidden: &[], asked, most, seed, should_stop };
        let tested = self.unless_stopped(|| test.run(self.matroids)).transpose()?;
        self.tally(|asked| asked.axioms += tested.unwrap_or(0));
        Ok(tested.is_some() && !should_stop())
    }

    pub(super) fn rejecting_matroid(&self, set: &[Element]) -> Option<&'static str> {
        let rejects = |(matroid, _): &(&dyn Matroid, _)| {
            self.has_failed() || {
                self.tally(|asked| asked.certificate += 1);
                !matroid.is_independent(set)
            }
        };
        self.matroids.into_iter().zip(["first", "second"]).find(rejects).map(|(_, name)| name)
    }
}
