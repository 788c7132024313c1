//! The best sets, one after another.
//!
//! The sets that are left lie in disjoint *parts*, each with forced and forbidden elements of its
//! own and a best set that has been given already. The next answer is the least second best of any
//! part. It differs from that part's best by one cycle of the exchange graph, and an element of the
//! cycle divides the part in two (Hamacher and Queyranne's binary scheme).

mod graph;
mod parts;
mod prices;
mod search;

use std::fmt;
use std::sync::Arc;

use matrisect_exchange::{DetachedOptions, Guarded};
use matrisect_families::{Minor, Truncation};
use matrisect_oracle::{Queries, Split};

use crate::oracle_model::DerivedRank;
use crate::weights::Scaled;
use crate::{
    Choice, DecimalWeights, Error, Matroid, Options, OracleModel, Solution, Solver, Status, Weights,
};
use graph::Graph;
use parts::{Found, Parts, Step};
use prices::Prices;

/// The iterator that [`Solver::best`] returns. It ends after an error or a stop.
pub struct Best<A, B> {
    /// The first answer, until it has been given.
    first: Option<Result<Solution, Error>>,
    later: Option<Later<A, B>>,
    status: Status,
    choice: Option<Choice>,
}

type Shared<M> = Arc<Guarded<M>>;
type Core<A, B> = (Minor<Shared<A>>, Minor<Shared<B>>);

/// What the answers after the first are made from.
struct Later<A, B> {
    matroids: (Shared<A>, Shared<B>),
    optimum: Solution,
    units: Units,
    options: DetachedOptions,
    wants_certificate: bool,
    /// Made when the second answer is asked for.
    search: Option<(Prices, Parts)>,
    core: Option<Core<A, B>>,
}

enum Units {
    Whole(Option<Weights>),
    Real(DecimalWeights, Scaled<'static>),
}

impl Units {
    fn weights(&self) -> Option<&Weights> {
        match self {
            Self::Whole(weights) => weights.as_ref(),
            Self::Real(_, scaled) => Some(&scaled.units),
        }
    }

    fn restate(&self, solution: Solution) -> Solution {
        let is_claimed = solution.status() == Status::Optimal && solution.objective().is_weighted();
        match self {
            Self::Whole(Some(weights)) if is_claimed && weights.finer().is_some() => {
                solution.with_status(Status::Approximate)
            }
            Self::Whole(_) => solution,
            Self::Real(weights, scaled) => scaled.restate(weights, solution),
        }
    }
}

impl Solver<'_> {
    /// Every set that the objective allows, each once and best first. Except under `MaxWeight`
    /// those are the largest sets only.
    ///
    /// The first is solved here, as by [`solve`](Self::solve), and only that run is observed. Each
    /// later one is found when it is asked for, from an earlier one's set and split. The time limit
    /// and the signals cover them all.
    ///
    /// A later answer has [`forced`](Solution::forced) and [`forbidden`](Solution::forbidden)
    /// elements that rule out all the earlier ones. Its status and its certificate say that it is
    /// the best of the sets that obey those, and [`verify`](crate::verify) checks that. They do not
    /// prove that no set was passed over.
    ///
    /// ```
    /// use matrisect::{Objective, Partition, Solver, Weights};
    ///
    /// let (workers, tasks) = (Partition::new([0, 0, 0, 1, 1, 1]), Partition::new([0, 1, 2, 0, 1, 2]));
    /// let costs = Weights::from([1, 4, 9, 2, 3, 7]);
    /// let solver = Solver::new().weights(&costs).objective(Objective::MinWeightMaxSize);
    /// let mut totals = Vec::new();
    /// for answer in solver.best(&workers, &tasks).take(3) {
    ///     let answer = answer?;
    ///     matrisect::verify(&workers, &tasks, Some(&costs), &answer)?;
    ///     totals.extend(answer.weight());
    /// }
    /// assert_eq!(totals, [4, 6, 8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// An item is an error as for [`solve`](Self::solve), or if an approximation did not find the
    /// optimum to start from.
    pub fn best<A: Matroid, B: Matroid>(mut self, first: A, second: B) -> Best<A, B> {
        let wants_certificate = self.options.wants_certificate();
        self.options = self.options.certificate(true);
        let matroids = (Arc::new(self.options.guard(first)), Arc::new(self.options.guard(second)));
        let (optimum, units, choice) = match self.optimum([&matroids.0, &matroids.1]) {
            Ok(solved) => solved,
            Err(error) => {
                return Best {
                    first: Some(Err(error)),
                    later: None,
                    status: Status::Optimal,
                    choice: None,
                };
            }
        };
        let (status, options) = (optimum.status(), self.options.share().detach());
        let later = Later {
            matroids,
            optimum,
            units,
            options,
            wants_certificate,
            search: None,
            core: None,
        };
        let first = Some(Ok(later.present(later.optimum.clone())));
        Best { first, later: Some(later).filter(|_| status == Status::Optimal), status, choice }
    }

    /// The solver's own answer for the whole weights that the later ones are ranked by.
    fn optimum(
        &mut self,
        matroids: [&dyn Matroid; 2],
    ) -> Result<(Solution, Units, Option<Choice>), Error> {
        let [first, second] = matroids.map(DerivedRank::new);
        let model = OracleModel::Independence;
        let (solution, units, choice) = match self.real {
            Some(real) => {
                let (refined, choice) = self.run_real(real, [&first, &second], model)?;
                (
                    refined.solution,
                    Units::Real(real.finite().clone(), refined.scaled.into_owned()),
                    choice,
                )
            }
            None => {
                let (solution, choice) =
                    self.run_whole(self.weights, 0, None, [&first, &second], model)?;
                (solution, Units::Whole(self.weights.cloned()), choice)
            }
        };
        if solution.status() == Status::Approximate {
            let reason = format!("the best sets need an exact one, and {} is not", self.algorithm);
            return Err(Error::InvalidOption { option: "algorithm", reason });
        }
        let hidden = self.oracle != OracleModel::Native;
        Ok((if hidden { solution } else { second.recount(first.recount(solution)) }, units, choice))
    }
}

impl<A, B> Best<A, B> {
    /// `Interrupted` once a stop or a failure has ended the answers early, and `Optimal` otherwise.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What `Auto` ran for the first answer.
    pub fn choice(&self) -> Option<Choice> {
        self.choice
    }
}

impl<A, B> fmt::Debug for Best<A, B> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Best").field("status", &self.status).finish_non_exhaustive()
    }
}

impl<A: Matroid, B: Matroid> Iterator for Best<A, B> {
    type Item = Result<Solution, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.first.is_some() {
            return self.first.take();
        }
        let later = self.later.as_mut()?;
        let detached = later.options.clone();
        let next = detached.attach().unless_stopped(|options| later.next(&options));
        // Whatever was found as a signal came may rest on an answer that failed.
        let next = next.filter(|_| !detached.attach().should_stop());
        if !matches!(next, Some(Ok(Some(_)))) {
            self.later = None;
        }
        if next.is_none() {
            self.status = Status::Interrupted;
        }
        next?.transpose()
    }
}

impl<A: Matroid, B: Matroid> std::iter::FusedIterator for Best<A, B> {}

impl<A: Matroid, B: Matroid> Later<A, B> {
    /// `None` if there is no other set, or after a stop.
    fn next(&mut self, options: &Options<'_>) -> Result<Option<Solution>, Error> {
        let (first, second) = &self.matroids;
        let (prices, parts) = match &mut self.search {
            _ if options.should_stop() => return Ok(None),
            Some(search) => search,
            empty => {
                let prices = Prices::new([first, second], self.units.weights(), &self.optimum)?;
                self.optimum = self.optimum.clone().with_split(None);
                let parts = Parts::new(&prices);
                empty.insert((prices, parts))
            }
        };
        let mut asked = Queries::default();
        let found = loop {
            let core = match &mut self.core {
                Some(core) => core,
                empty => {
                    let (outside, forced) = (prices.widen_core(), self.optimum.forced());
                    let first = Minor::new(Arc::clone(first), &outside, forced)?;
                    empty.insert((first, Minor::new(Arc::clone(second), &outside, forced)?))
                }
            };
            let room = self.optimum.at_most().map(|limit| limit - self.optimum.forced().len());
            let limited = room.map(|room| Truncation::new(&core.1, room));
            let second = limited.as_ref().map_or(&core.1 as &dyn Matroid, |limited| limited);
            let should_stop = || options.should_stop();
            let mut graph = Graph::new([&core.0, second], prices, &should_stop);
            let step = parts.advance(&mut graph);
            asked.searches += graph.searches();
            drop(graph);
            match step? {
                Step::Found(found) => break found,
                Step::NeedsWiderCore => self.core = None,
                Step::Ended => return Ok(None),
            }
        };
        let base = Arc::clone(prices.split());
        asked.certificate = 2;
        self.answer(found, &base, asked).map(Some)
    }

    fn answer(&self, found: Found, base: &Arc<Split>, asked: Queries) -> Result<Solution, Error> {
        let Found { best, forced, forbidden } = found;
        let (optimum, objective) = (&self.optimum, self.optimum.objective());
        let elements = [optimum.forced(), &best.members].concat();
        let weight = self.units.weights().map(|weights| weights.total(&elements));
        let expected = optimum.weight().map(|weight| weight - objective.sign() * best.gap);
        if !(self.matroids.0.is_independent(&elements) && self.matroids.1.is_independent(&elements))
            || elements.len() > optimum.at_most().unwrap_or(usize::MAX)
            || (objective.needs_max_size() && elements.len() != optimum.size())
            || (objective.is_weighted() && weight != expected)
        {
            return Err(Error::Inconsistent { symptom: "a cycle of exchanges leads to no answer" });
        }
        // Where sets of any size count, a certificate measures each share from the hub's.
        let everywhere = if objective.needs_max_size() { 0 } else { -best.hub_moves[0] };
        let split =
            objective.is_weighted().then(|| Split::moved(base, everywhere, best.moves.clone()));
        let answer = (optimum.clone().with_elements(elements))
            .with_weight(weight)
            .with_bound(if objective.is_weighted() { weight } else { optimum.bound() })
            .with_forced([optimum.forced(), &forced].concat())
            .with_forbidden([optimum.forbidden(), &forbidden].concat())
            .with_split(split)
            .with_queries(asked);
        Ok(self.present(answer))
    }

    fn present(&self, solution: Solution) -> Solution {
        let solution = self.units.restate(solution);
        if self.wants_certificate { solution } else { solution.with_cover(None).with_split(None) }
    }
}
