//! A request without its demands: the two minors that they leave, and the way there and back.

use matrisect_oracle::construction::has_floats;
use matrisect_oracle::{Collision, IndependenceOnly, Split, hold};

use crate::gapless::close_gap;
use crate::minors::Minors;
use crate::plan::Plan;
use crate::rounded::{Rounded, digits};
use crate::{
    Algorithm, Choice, Decimal, Element, Error, Matroid, Objective, Options, Request, Solution,
    Status, Weights, larger,
};

/// A request whose parts fit together, as a plain problem on its [`Minors`].
pub(crate) struct Reduced<'a> {
    pub(crate) request: &'a Request,
    whole: [&'a dyn Matroid; 2],
    /// The request's, and those of infinite weight.
    forbidden: Vec<Element>,
    /// The elements that are both forced and forbidden.
    clashing: Vec<Element>,
    pub(crate) minors: Minors<'a>,
    /// Those of the minors' elements, if the objective is about them.
    pub(crate) weights: Option<Weights<Decimal>>,
}

/// One run on the minors, with whole weights.
pub(crate) struct Round {
    pub(crate) weights: Rounded,
    pub(crate) solution: Solution,
    pub(crate) choice: Option<Choice>,
}

impl<'a> Reduced<'a> {
    /// Asks the matroids nothing.
    pub(crate) fn new(request: &'a Request, whole: [&'a dyn Matroid; 2]) -> Result<Self, Error> {
        let (size, objective) =
            (Error::check_sizes(whole[0].size(), whole[1].size())?, request.goal());
        request.algorithm.check(objective)?;
        let forbidden = match &request.weights {
            Some(weights) if weights.len() != size => {
                return Err(Error::WeightCount { weights: weights.len(), size });
            }
            Some(weights) => weights.forbidding(objective, &request.forbidden)?,
            None if objective.is_weighted() => return Err(Error::MissingWeights { objective }),
            None => request.forbidden.clone(),
        };
        let (mut clashing, mut deleted) = (Vec::new(), Vec::new());
        if request.forced.len() + forbidden.len() > 0 {
            let is_forced = Error::check_subset("forced", &request.forced, size)?;
            Error::check_subset("forbidden", &forbidden, size)?;
            (clashing, deleted) = forbidden.iter().partition(|&&element| is_forced[element]);
        }
        let minors = Minors::new(whole, [&request.forced, &deleted], request.at_most)?;
        let weights = request.weights.as_ref().filter(|_| objective.is_weighted());
        let weights = weights.map(|all| match &minors.kept {
            Some(kept) => all.rearranged(kept.iter().copied().map(Some)),
            None => all.clone(),
        });
        Ok(Self { request, whole, forbidden, clashing, minors, weights })
    }

    pub(crate) fn matroids(&self) -> [&dyn Matroid; 2] {
        self.minors.matroids()
    }

    /// Whether the weights may span too many digits for one run.
    pub(crate) fn needs_rounding(&self) -> bool {
        let all = self.request.weights.as_ref().filter(|_| self.weights.is_some());
        all.is_some_and(|all| self.exact_units(all).is_none())
    }

    fn exact_units(&self, weights: &Weights<Decimal>) -> Option<(Weights, i32)> {
        // Doubling needs room, and the best sets are ranked on the whole ground set.
        let limit =
            Weights::limit(self.whole[0].size()) / if self.prefers_larger() { 2 } else { 1 };
        let is_sure = !self.prefers_larger() && self.minors.kept.is_none();
        weights.in_units().filter(|(units, _)| {
            is_sure || units.as_slice().iter().all(|units| units.abs() < limit)
        })
    }

    /// An approximation's guarantee would not survive the change of weights that this takes.
    fn prefers_larger(&self) -> bool {
        let Request { prefers_larger, algorithm, .. } = *self.request;
        let is_exact =
            !matches!(algorithm, Algorithm::ChekuriQuanrud | Algorithm::ChekuriQuanrudLazy);
        prefers_larger && is_exact && self.request.goal() == Objective::MaxWeight
    }

    /// The whole weights of a first run.
    pub(crate) fn rounded(&self, may_cap: bool) -> Rounded {
        let Some(weights) = &self.weights else { return Rounded::default() };
        match self.exact_units(weights) {
            Some((units, exponent)) => Rounded::exact(units, exponent),
            None => {
                Rounded::new(weights, self.request.goal(), digits(self.whole[0].size()), may_cap)
            }
        }
    }

    /// Checks that the demands can be met, and solves for weights that are rounded if they must be.
    pub(crate) fn first_round(&self, options: &mut Options<'_>) -> Result<Round, Error> {
        match self.collision() {
            Ok(None) => {}
            _ if options.has_failed() => return Err(Error::Undecided),
            Ok(Some(collision)) => return Err(Error::Infeasible(collision)),
            Err(error) => return Err(error),
        }
        let weights = self.rounded(true);
        let (set, split) = self.warm_start(options, weights.exponent)?;
        let round =
            self.run(weights, options.share().warm_start(&set).warm_split(split.as_ref()))?;
        if round.solution.status() == Status::Interrupted
            || !round.weights.caps_any(&round.solution)
        {
            return Ok(round);
        }
        // The huge losses cannot be avoided, so they must be told apart.
        let mut again = self.run(self.rounded(false), options.share())?;
        let queries = round.solution.queries() + again.solution.queries();
        if again.solution.status() == Status::Interrupted {
            again = Round { solution: round.solution.with_status(Status::Interrupted), ..round };
        }
        Ok(Round { solution: again.solution.with_queries(queries), ..again })
    }

    /// Makes a plan and runs it. A run that is cut short in the middle of a question answers with
    /// the empty set.
    pub(crate) fn run(&self, weights: Rounded, mut options: Options<'_>) -> Result<Round, Error> {
        let (set, split) = options.warm();
        let (units, split) = match self.prefers_larger() {
            true => (larger::doubled(&weights.units), split.and_then(larger::doubled_split)),
            false => (weights.units.clone(), split.cloned()),
        };
        let warm = options.share().warm_start(set).warm_split(split.as_ref());
        let ended = warm.unless_stopped(|options| {
            let plan = Plan::new(self.request, self.matroids(), &units)?;
            Ok::<_, Error>((plan.choice(), plan.run(options)?))
        });
        let (choice, mut solution) = ended.unwrap_or_else(|| Ok((None, self.unstarted(&units))))?;
        if self.prefers_larger() || self.needs_rounding() {
            solution = close_gap(self.matroids(), &units, solution, &mut options);
        }
        if self.prefers_larger() {
            solution = larger::halved(solution);
        }
        Ok(Round { weights, solution, choice })
    }

    fn unstarted(&self, units: &Weights) -> Solution {
        let (objective, units) = (self.request.goal(), units.as_slice().iter());
        let bound = match objective {
            Objective::MaxSize => self.matroids()[0].size() as i128,
            _ => units.filter(|units| units.signum() == objective.sign()).sum(),
        };
        let empty = Solution::new(objective, Status::Interrupted, Vec::new());
        empty.with_algorithm(self.request.algorithm.name()).with_bound(bound)
    }

    /// Why no set meets the demands, if none does.
    fn collision(&self) -> Result<Option<Collision>, Error> {
        if !self.clashing.is_empty() {
            let mut elements = self.clashing.clone();
            elements.sort_unstable();
            return Ok(Some(Collision::Forbidden { elements }));
        }
        let mut elements = self.request.forced.clone();
        elements.sort_unstable();
        for (matroid, oracle) in self.whole.into_iter().enumerate() {
            if !elements.is_empty() && !oracle.is_independent(&elements) {
                // The held set of a matrix of floats may accept what the matrix does not.
                let hidden = IndependenceOnly::new(oracle);
                let mut held = if has_floats(oracle) { hold(&hidden) } else { hold(oracle) };
                let symptom = "a dependent set is accepted element by element";
                let last = elements.iter().find(|&&element| !held.try_insert(element));
                let mut circuit = vec![*last.ok_or(Error::Inconsistent { symptom })?];
                held.circuit(circuit[0], &mut circuit);
                circuit.sort_unstable();
                return Ok(Some(Collision::Circuit { matroid, elements: circuit }));
            }
        }
        let limit = self.request.at_most.filter(|&limit| elements.len() > limit);
        Ok(limit.map(|limit| Collision::OverLimit { elements, limit }))
    }

    /// The set to start from in the minors, and its split in units of 10^`exponent`.
    fn warm_start(
        &self,
        options: &Options<'_>,
        exponent: i32,
    ) -> Result<(Vec<Element>, Option<Split>), Error> {
        let (set, split) = match &self.request.start {
            None => (options.warm().0, options.warm().1.cloned()),
            Some(earlier) => {
                let is_alike = earlier.objective().sign() == self.request.goal().sign();
                let split = earlier.split().filter(|_| is_alike).and_then(|split| split.in_units());
                let split = split.and_then(|(split, own)| in_finer_units(split, own - exponent));
                (earlier.elements(), split)
            }
        };
        let Some(kept) = &self.minors.kept else { return Ok((set.to_vec(), split)) };

        let (list, size) = ("the warm start", self.whole[0].size());
        let split = split.map(|split| match [split.first(), split.second()] {
            [first, second] if [first.len(), second.len()] == [size; 2] => {
                Split::new(split.scale(), self.minors.restrict(first), self.minors.restrict(second))
            }
            // The run says what is wrong with it.
            _ => Split::new(0, Vec::new(), Vec::new()),
        });
        let is_held = Error::check_subset(list, set, size)?;
        for (oracle, matroid) in self.whole.into_iter().zip(["first", "second"]) {
            if !set.is_empty() && !oracle.is_independent(set) && !options.has_failed() {
                return Err(Error::Dependent { list, matroid });
            }
        }
        let mut left: Vec<_> = set.iter().flat_map(|element| kept.binary_search(element)).collect();
        let forced = &self.request.forced;
        if !left.is_empty() && !forced.iter().all(|&element| is_held[element]) {
            for mut held in self.matroids().map(hold) {
                left.retain(|&element| held.try_insert(element));
            }
        }
        left.truncate(self.request.at_most.map_or(usize::MAX, |limit| limit - forced.len()));
        Ok((left, split))
    }

    /// A solution of the minors, with its set and its certificate on the whole ground set. Its
    /// bound still leaves out the forced elements.
    pub(crate) fn lift(&self, solution: Solution) -> Solution {
        let solution = solution.with_at_most(self.request.at_most);
        if self.minors.kept.is_none() {
            return solution;
        }
        let forced = &self.request.forced;
        let elements =
            |numbers: &[Element]| Vec::from_iter(numbers.iter().map(|&n| self.minors.element(n)));
        let shares = |shares: &[i128]| self.minors.extend(shares.to_vec());
        let split =
            solution.split().map(|s| Split::new(s.scale(), shares(s.first()), shares(s.second())));
        let (set, cover) = (elements(solution.elements()), solution.cover().map(elements));
        // Each matroid was asked about the forced elements.
        let mut queries = solution.queries();
        queries.certificate += if forced.is_empty() { 0 } else { 2 };
        (solution.with_elements([&forced[..], &set].concat()))
            .with_forced(forced.clone())
            .with_forbidden(self.forbidden.clone())
            .with_cover(cover)
            .with_split(split)
            .with_queries(queries)
    }
}

/// The same split in a unit that is 10^`places` times smaller. `None` if that does not fit, and it
/// would then be of no use anyway.
fn in_finer_units(split: &Split, places: i32) -> Option<Split> {
    let ratio = Decimal::new(split.scale(), -places);
    if let Some(scale) = ratio.to_i128() {
        return Some(Split::new(scale, split.first().to_vec(), split.second().to_vec()));
    }
    let factor = Decimal::new(1, -ratio.exponent()).to_i128()?;
    let scaled =
        |shares: &[i128]| shares.iter().map(|s| s.checked_mul(factor)).collect::<Option<_>>();
    Some(Split::new(
        ratio.in_units(ratio.exponent())?,
        scaled(split.first())?,
        scaled(split.second())?,
    ))
}
