//! The best sets, one after another.
//!
//! The sets that are left lie in disjoint *parts*, each with forced and forbidden elements of its
//! own and a best set that has been given already. The next answer is the least second best of any
//! part. It differs from that part's best by one cycle of the exchange graph, and an element of the
//! cycle divides the part in two (Hamacher and Queyranne's binary scheme).
//!
//! Only the elements of low reduced cost are kept (`prices`), and of those only the ones on cheap
//! cycles are searched from (`frozen`). Both sets grow when the answers need more.

mod frozen;
mod graph;
mod lawler;
mod parts;
mod prices;
mod search;

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use matrisect_exchange::{Guarded, Settings};
use matrisect_oracle::{Minor, Queries, Split, Truncation};

use crate::check::conclude_in_units;
use crate::costly::Metered;
use crate::reduced::Reduced;
use crate::rounded::Rounded;
use crate::{Choice, Decimal, Error, Matroid, Options, Request, Solution, Status, Weights};
use frozen::Frozen;
use graph::Graph;
use lawler::Lawler;
use parts::{Found, Parts, Step};
use prices::Prices;

/// The iterator that [`Solver::best`](crate::Solver::best) returns. It ends after an error or a
/// stop.
pub struct Best<A, B, W = i128> {
    /// The first answer, until it has been given.
    first: Option<Result<Solution<Decimal>, Error>>,
    later: Option<Later<A, B>>,
    status: Status,
    choice: Option<Choice>,
    total: PhantomData<W>,
}

type Shared<M> = Arc<Guarded<M>>;
type Core<A, B> = (Minor<Shared<A>>, Minor<Shared<B>>);

/// What the answers after the first are made from.
struct Later<A, B> {
    matroids: (Shared<A>, Shared<B>),
    /// The first answer for the `units`.
    optimum: Solution,
    /// The whole weights that the answers are ranked by, with zero for each forced element. `None`
    /// if the objective is not about weights.
    units: Option<Weights>,
    /// The power of ten that is their unit.
    exponent: i32,
    weights: Option<Weights<Decimal>>,
    options: Settings,
    wants_certificate: bool,
    /// Made when the second answer is asked for.
    search: Option<(Prices, Frozen, Parts)>,
    core: Option<Core<A, B>>,
    /// Takes over at the first answer that holds a rounded weight.
    lawler: Option<Lawler>,
}

impl<A: Matroid, B: Matroid, W> Best<A, B, W> {
    pub(crate) fn new(request: &Request, first: A, second: B, options: Options<'_>) -> Self {
        let (first, later, status, choice) = match Later::new(request, first, second, options) {
            Ok((mut later, choice)) => {
                let first = later.first();
                let is_stopped =
                    first.as_ref().is_ok_and(|first| first.status() == Status::Interrupted);
                let status = if is_stopped { Status::Interrupted } else { Status::Optimal };
                let later = Some(later).filter(|_| first.is_ok() && !is_stopped);
                (first, later, status, choice)
            }
            Err(error) => (Err(error), None, Status::Optimal, None),
        };
        Self { first: Some(first), later, status, choice, total: PhantomData }
    }
}

impl<A, B, W> Best<A, B, W> {
    /// `Interrupted` once a stop or a failure has ended the answers early, and `Optimal` otherwise.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What `Auto` ran for the first answer.
    pub fn choice(&self) -> Option<Choice> {
        self.choice
    }
}

impl<A, B, W> fmt::Debug for Best<A, B, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Best").field("status", &self.status).finish_non_exhaustive()
    }
}

impl<A: Matroid, B: Matroid, W> Iterator for Best<A, B, W> {
    type Item = Result<Solution<W>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(first) = self.first.take() {
            return Some(first.map(Solution::typed));
        }
        let later = self.later.as_mut()?;
        let mut options = Options::from(later.options.clone());
        let next = options.share().unless_stopped(|mut options| later.next(&mut options));
        // Whatever was found as a signal came may rest on an answer that failed.
        let next = next.filter(|_| !options.should_stop());
        if !matches!(next, Some(Ok(Some(_)))) {
            self.later = None;
        }
        if next.is_none() {
            self.status = Status::Interrupted;
        }
        Some(next?.transpose()?.map(Solution::typed))
    }
}

impl<A: Matroid, B: Matroid, W> std::iter::FusedIterator for Best<A, B, W> {}

impl<A: Matroid, B: Matroid> Later<A, B> {
    fn new(
        request: &Request,
        first: A,
        second: B,
        options: Options<'_>,
    ) -> Result<(Self, Option<Choice>), Error> {
        if request.max_queries.is_some() {
            let reason = "it limits one solve, and not a list of the best sets".into();
            return Err(Error::InvalidOption { option: "max-queries", reason });
        }
        let (wants_certificate, checks_oracles) =
            (options.wants_certificate(), options.checks_oracles());
        let mut options = options.certificate(true).check_oracles(false);
        let matroids = (Arc::new(options.guard(first)), Arc::new(options.guard(second)));
        let metered = Metered::new([&matroids.0, &matroids.1], &options);
        let reduced = Reduced::new(request, metered.matroids())?;
        let (mut rounded, mut choice) = (Rounded::default(), None);
        let mut optimum = reduced.first_round(&mut options).map(|round| {
            (rounded, choice) = (round.weights, round.choice);
            reduced.lift(round.solution)
        });
        if checks_oracles {
            optimum = metered.test(request, optimum, &mut options);
        }
        let optimum = optimum?;
        if optimum.status() == Status::Approximate {
            let reason =
                format!("the best sets need an exact one, and {} is not", request.algorithm);
            return Err(Error::InvalidOption { option: "algorithm", reason });
        }
        let units = reduced
            .weights
            .as_ref()
            .map(|_| reduced.minors.extend(rounded.units.as_slice().into()));
        let lawler = Lawler::new(request, matroids.0.size(), optimum.size());
        let later = Self {
            lawler: lawler.filter(|_| reduced.needs_rounding()),
            matroids: matroids.clone(),
            optimum,
            units: units.map(Weights::wide).transpose()?,
            exponent: rounded.exponent,
            weights: request.weights.clone(),
            options: options.settings(),
            wants_certificate,
            search: None,
            core: None,
        };
        Ok((later, choice))
    }

    fn first(&mut self) -> Result<Solution<Decimal>, Error> {
        let (rounded, mut options) =
            (self.conclude(self.optimum.clone()), self.options.clone().into());
        let exact = self.settle(Some(rounded.clone()), &mut options)?;
        Ok(exact.unwrap_or_else(|| self.present(rounded.with_status(Status::Interrupted))))
    }

    /// `None` if there is no other set, or after a stop.
    fn next(&mut self, options: &mut Options<'_>) -> Result<Option<Solution<Decimal>>, Error> {
        if self.lawler.as_ref().is_some_and(|lawler| lawler.has_begun) {
            return self.settle(None, options);
        }
        let Some(found) = self.search(options)? else { return Ok(None) };
        self.settle(Some(found), options)
    }

    /// What the search has `found`, unless rounding may have put that out of order.
    fn settle(
        &mut self,
        found: Option<Solution<Decimal>>,
        options: &mut Options<'_>,
    ) -> Result<Option<Solution<Decimal>>, Error> {
        let answer = match (&mut self.lawler, found) {
            (None, found) => found,
            (Some(lawler), Some(found)) if found.status() != Status::Approximate => {
                lawler.skip(found.elements());
                Some(found)
            }
            (Some(lawler), _) => lawler.next([&self.matroids.0, &self.matroids.1], options)?,
        };
        Ok(answer.map(|answer| self.present(answer)))
    }

    /// The next set in the order of the `units`.
    fn search(&mut self, options: &Options<'_>) -> Result<Option<Solution<Decimal>>, Error> {
        let (first, second) = &self.matroids;
        let (prices, frozen, parts) = match &mut self.search {
            _ if options.should_stop() => return Ok(None),
            Some(search) => search,
            empty => {
                let prices = Prices::new([first, second], self.units.as_ref(), &self.optimum)?;
                self.optimum = self.optimum.clone().with_split(None);
                let parts = Parts::new(&prices);
                empty.insert((prices, Frozen::all(first.size()), parts))
            }
        };
        let (mut asked, mut is_horizon_reached) = (Queries::default(), self.core.is_none());
        let found = loop {
            let lacking = frozen.lacks().filter(|_| is_horizon_reached);
            self.core.take_if(|_| lacking.is_some());
            let core = match &mut self.core {
                Some(core) => core,
                empty => {
                    prices.widen_core(lacking.unwrap_or(0));
                    let (kept, forced) = (&prices.core, self.optimum.forced());
                    let first = Minor::keeping(Arc::clone(first), kept, forced)?;
                    empty.insert((first, Minor::keeping(Arc::clone(second), kept, forced)?))
                }
            };
            let room = self.optimum.at_most().map(|limit| limit - self.optimum.forced().len());
            let limited = room.map(|room| Truncation::new(&core.1, room));
            let second = limited.as_ref().map_or(&core.1 as &dyn Matroid, |limited| limited);
            if lacking.is_some() {
                frozen.list_arcs([&core.0, second], prices);
            }
            if is_horizon_reached {
                let (bound, mut thawed) = (frozen.horizon, frozen.raise_horizon(prices));
                thawed.retain(|element| prices.members.binary_search(element).is_ok());
                parts.thaw(&thawed, bound);
            }
            let should_stop = || options.should_stop();
            let mut graph = Graph::new([&core.0, second], prices, frozen, &should_stop);
            let step = parts.advance(&mut graph);
            asked.searches += graph.searches;
            drop(graph);
            match step? {
                Step::Found(found) => break found,
                Step::NeedsHigherHorizon if options.should_stop() => return Ok(None),
                Step::NeedsHigherHorizon => is_horizon_reached = true,
                Step::Ended => return Ok(None),
            }
        };
        let base = Arc::clone(&prices.split);
        asked.certificate = 2;
        self.answer(found, &base, asked).map(Some)
    }

    fn answer(
        &self,
        found: Found,
        base: &Arc<Split>,
        asked: Queries,
    ) -> Result<Solution<Decimal>, Error> {
        let Found { best, forced, forbidden } = found;
        let (optimum, objective) = (&self.optimum, self.optimum.objective());
        let elements = [optimum.forced(), &best.members].concat();
        // What the search has proved, without the forced elements. For a size, `best.gap` is zero.
        let bound = optimum.bound().map(|bound| bound - objective.sign() * best.gap);
        if !(self.matroids.0.is_independent(&elements) && self.matroids.1.is_independent(&elements))
            || elements.len() > optimum.at_most().unwrap_or(usize::MAX)
            || (objective.needs_max_size() && elements.len() != optimum.size())
            || self.units.as_ref().is_some_and(|units| Some(units.total(&elements)) != bound)
        {
            return Err(Error::Inconsistent { symptom: "a cycle of exchanges leads to no answer" });
        }
        // Where sets of any size count, a certificate measures each share from the hub's.
        let everywhere = if objective.needs_max_size() { 0 } else { -best.hub_moves[0] };
        let split =
            objective.is_weighted().then(|| Split::moved(base, everywhere, best.moves.clone()));
        let answer = (optimum.clone().with_elements(elements))
            .with_bound(bound)
            .with_split(split)
            .with_queries(asked);
        // The part's own demands are added last, since the bound counts its forced elements.
        Ok((self.conclude(answer))
            .with_forced([optimum.forced(), &forced].concat())
            .with_forbidden([optimum.forbidden(), &forbidden].concat()))
    }

    fn conclude(&self, solution: Solution) -> Solution<Decimal> {
        conclude_in_units(self.weights.as_ref(), solution, self.exponent)
    }

    fn present(&self, solution: Solution<Decimal>) -> Solution<Decimal> {
        if self.wants_certificate { solution } else { solution.with_cover(None).with_split(None) }
    }
}
