//! Solving an instance, and stating the result in its own units.

use std::fmt;
use std::time::{Duration, Instant};

use super::extras::Demands;
use super::solution::{Obstacle, Rounding};
use super::split::FileSplit;
use super::{BuiltInstance, Instance, SolutionFile, precision};
use crate::{
    Algorithm, Best, Collision, Decimal, DecimalWeights, Element, Error, Objective, OracleModel,
    Rank, Solution, Solver, Status,
};

/// Why [`BuiltInstance::solve`] failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The solver's own error.
    #[error(transparent)]
    Solver(#[from] Error),
    /// The oracles contradicted themselves, and one of them computes in floating point.
    #[error(
        "{0}. Rounding in the real field can cause this: use \"field\": \"rational\", which is exact, or another tolerance"
    )]
    RealField(Error),
}

/// The iterator that [`BuiltInstance::best`] returns.
pub struct BestFiles<'i> {
    instance: &'i BuiltInstance,
    request: Request,
    answers: Best<&'i dyn Rank, &'i dyn Rank>,
    /// The time that the first answer took, until it has been given.
    first_time: Option<Duration>,
}

/// What the files of one solve repeat.
struct Request {
    objective: Objective,
    algorithm: Algorithm,
    at_most: Option<usize>,
    /// The instance's and the solver's together.
    demands: Demands,
    /// The instance's own, with the infinite weights.
    own: Demands,
    /// The place of the last digit of any weight, or of the ones.
    finest: i32,
}

impl SolutionFile {
    /// The answer of a `solver` that was stopped before it began: the empty set. It has a bound
    /// only if the instance had been read.
    pub fn unstarted(solver: &Solver<'_>, instance: Option<&Instance>) -> Self {
        let own = instance.map(|instance| instance.extras.objective());
        let objective = solver.objective.or(own).unwrap_or(Objective::MaxSize);
        let bound = instance.and_then(|instance| {
            if !objective.is_weighted() {
                return Some(instance.matroids[0].size().into());
            }
            Some(instance.extras.weights.as_ref()?.finite().helpful_total(objective, |_| true))
        });
        let mut file = Self::new(objective, Status::Interrupted, Vec::new());
        file.algorithm = solver.algorithm.name().into();
        (file.weight, file.bound) = (objective.is_weighted().then_some(Decimal::ZERO), bound);
        file.at_most = solver.at_most;
        file
    }
}

impl BuiltInstance {
    /// Runs `solver` with the instance's weights and its forced and forbidden elements, and with its
    /// objective unless `solver` has one. If no set meets the demands, the file has the status
    /// `Infeasible` and an [`obstacle`](SolutionFile::obstacle).
    ///
    /// # Errors
    /// The others of [`Solver::solve`].
    pub fn solve<'a>(&'a self, mut solver: Solver<'a>) -> Result<SolutionFile, SolveError> {
        let (started, request) = (Instant::now(), self.request(&solver));
        let (solver, [first, second]) = (self.prepare(&mut solver, &request), self.matroids());
        let solved = match self.black_box {
            OracleModel::Native => solver.run([first, second], OracleModel::Native),
            OracleModel::Rank => solver.solve_with_rank(first, second).map(|it| (it, None)),
            _ => solver.solve(first, second).map(|it| (it, None)),
        };
        let choice = solved.as_ref().ok().and_then(|&(_, choice)| choice);
        let mut file = self.file(&request, solved.map(|(solution, _)| solution), true)?;
        file.chosen = choice;
        file.seconds.solve = (self.build_time + started.elapsed()).as_secs_f64();
        Ok(file)
    }

    /// Like [`solve`](Self::solve), for all the answers of [`Solver::best`] in order. Each file has
    /// the seconds that it alone took.
    pub fn best(&self, mut solver: Solver<'_>) -> BestFiles<'_> {
        let (started, request) = (Instant::now(), self.request(&solver));
        let [first, second] = self.matroids();
        let answers = self.prepare(&mut solver, &request).best(first, second);
        let first_time = Some(self.build_time + started.elapsed());
        BestFiles { instance: self, request, answers, first_time }
    }

    fn request(&self, solver: &Solver<'_>) -> Request {
        let infinite: Vec<_> = self.real_weights().iter().flat_map(|it| it.infinite()).collect();
        Request {
            objective: solver.objective.unwrap_or(self.objective()),
            algorithm: solver.algorithm,
            at_most: solver.at_most,
            demands: self.extras.demands.and(solver.forced, solver.forbidden),
            own: self.extras.demands.and(&[], &infinite),
            finest: self.weights().map_or(0, DecimalWeights::finest_exponent),
        }
    }

    fn prepare<'s>(&'s self, solver: &'s mut Solver<'_>, request: &'s Request) -> Solver<'s> {
        let solver = solver.reborrow().weights(None).real_weights(self.real_weights());
        let Demands { forced, forbidden } = &request.demands;
        solver.objective(request.objective).forced(forced).forbidden(forbidden)
    }

    fn file(
        &self,
        request: &Request,
        solved: Result<Solution, Error>,
        is_first: bool,
    ) -> Result<SolutionFile, SolveError> {
        let mut file = match solved {
            Ok(solution) => self.answer(request, &solution, is_first),
            Err(Error::Infeasible(collision)) => self.refusal(request, collision),
            Err(error @ Error::Inconsistent { .. }) if self.uses_reals => {
                return Err(SolveError::RealField(error));
            }
            Err(error) => return Err(error.into()),
        };
        (file.algorithm, file.at_most) = (request.algorithm.name().into(), request.at_most);
        Ok(file)
    }

    fn refusal(&self, request: &Request, collision: Collision) -> SolutionFile {
        let mut file = SolutionFile::new(request.objective, Status::Infeasible, Vec::new());
        let name = |element| self.label(element).map_or_else(|| element.to_string(), Into::into);
        file.obstacle = Some(Obstacle { reason: collision.describe(name), collision });
        file.among = request.beyond_own(&request.demands.forced, &request.demands.forbidden);
        file
    }

    fn answer(&self, request: &Request, solution: &Solution, is_first: bool) -> SolutionFile {
        let (objective, elements) = (solution.objective(), solution.elements());
        let mut file = SolutionFile::new(objective, solution.status(), elements.to_vec());
        file.among = request.beyond_own(solution.forced(), solution.forbidden());
        file.bound = solution.bound().map(Decimal::from);
        file.certificate.cover = solution.cover().map(<[_]>::to_vec);
        file.queries = solution.queries();
        let labels = self.extras.labels.as_ref();
        file.labels = labels.map(|all| elements.iter().filter_map(|&it| all.get(it)).collect());
        let Some(weights) = self.real_weights() else { return file };
        (file.weight, file.bound) = (Some(weights.total(elements)), weights.bound(solution));
        if !objective.is_weighted() {
            return file;
        }

        // The solver proves its bound to within one of its units. Where the weights have finer
        // digits, an optimum needs a split with no gap at all, and any other bound a unit more.
        let (exponent, is_optimal) = (solution.unit_exponent(), file.status == Status::Optimal);
        let (unit, is_coarse) = (Decimal::new(1, exponent), exponent > request.finest);
        let [first, second] = self.matroids();
        let shorter = (is_optimal && is_first)
            .then(|| precision::shortened([first, second], solution, is_coarse));
        let split = shorter.flatten().or_else(|| solution.split().cloned());
        if is_coarse && split.as_ref().is_some_and(|split| split.scale() > 1) {
            file.bound = file.bound.map(|bound| &bound + &Decimal::new(objective.sign(), exponent));
        }
        file.certificate.split = split.map(|split| FileSplit::Units(split, exponent));
        if is_coarse && !is_optimal {
            let is_rounded = |(element, weight): &(Element, Decimal)| {
                weight.is_finer_than(exponent)
                    && request.demands.forbidden.binary_search(element).is_err()
            };
            let rounded = weights.finite().iter().enumerate().filter(is_rounded).count();
            let error = &unit * &rounded.into();
            file.rounding = (rounded > 0).then_some(Rounding { unit, error });
        }
        file
    }
}

impl Request {
    fn beyond_own(&self, forced: &[Element], forbidden: &[Element]) -> Demands {
        let beyond = |list: &[Element], own: &[Element]| {
            list.iter().copied().filter(|element| own.binary_search(element).is_err()).collect()
        };
        Demands {
            forced: beyond(forced, &self.own.forced),
            forbidden: beyond(forbidden, &self.own.forbidden),
        }
    }
}

impl BestFiles<'_> {
    /// As [`Best::status`].
    pub fn status(&self) -> Status {
        self.answers.status()
    }
}

impl fmt::Debug for BestFiles<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.answers.fmt(out)
    }
}

impl Iterator for BestFiles<'_> {
    type Item = Result<SolutionFile, SolveError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (started, first_time) = (Instant::now(), self.first_time.take());
        let file = self.instance.file(&self.request, self.answers.next()?, first_time.is_some());
        Some(file.map(|mut file| {
            file.chosen = first_time.and(self.answers.choice());
            file.seconds.solve = (first_time.unwrap_or_default() + started.elapsed()).as_secs_f64();
            file
        }))
    }
}
