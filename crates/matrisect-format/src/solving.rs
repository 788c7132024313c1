//! Solving an instance, and stating the result in its own units.

use std::time::{Duration, Instant};

use matrisect_solver::{Explanation, LinearGoal, Questions, Solved, explain, solve_goals};

use super::extras::Demands;
use super::goals::ProvedGoal;
use super::json::Naturals;
use super::solution::Obstacle;
use super::{BuiltInstance, Instance, SolutionFile, precision};
use crate::{
    Best, Collision, Decimal, Element, Error, Objective, Rank, Request, Solution, Solver, Status,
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
#[derive(Debug)]
pub struct BestFiles<'i> {
    instance: &'i BuiltInstance,
    request: Request,
    answers: Best<&'i dyn Rank, &'i dyn Rank, Decimal>,
    /// The time that the first answer took, until it has been given.
    first_time: Option<Duration>,
}

impl SolutionFile {
    /// The answer of a `solver` that was stopped before it began: the empty set. It has a bound
    /// only if the instance had been read.
    pub fn unstarted(solver: Solver<'_>, instance: Option<&Instance>) -> Self {
        let (request, _) = solver.into_parts();
        let own = instance.map(|instance| instance.extras.objective());
        let objective = request.objective.or(own).unwrap_or(Objective::MaxSize);
        let bound = instance.and_then(|instance| {
            if !objective.is_weighted() {
                return Some(instance.matroids[0].size().into());
            }
            let weights = instance.extras.weights.as_ref()?;
            Some(weights.best_total(objective, 0..weights.len()))
        });
        let mut file = Self::new(objective, Status::Interrupted, Vec::new());
        (file.algorithm, file.at_most) = (request.algorithm.name().into(), request.at_most);
        (file.weight, file.bound) = (objective.is_weighted().then_some(Decimal::ZERO), bound);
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
    pub fn solve(&self, solver: Solver<'_>) -> Result<SolutionFile, SolveError> {
        let (started, (request, mut options)) = (Instant::now(), solver.into_parts());
        let (request, [first, second]) = (self.complete(request), self.matroids());
        let (start, split) = options.warm();
        let solved =
            request.solve(first, second, options.share().warm_start(start).warm_split(split));
        let (choice, mut proofs) =
            (solved.as_ref().ok().and_then(|solved| solved.choice), Vec::new());
        let solved = solved.and_then(|Solved { mut solution, .. }| {
            if let goals @ [_, ..] = &self.goals_of(request.goal())[..] {
                (solution, proofs) = solve_goals([first, second], solution, goals, &mut options)?;
                let weight = self.weights().map(|weights| weights.total(solution.elements()));
                solution = solution.with_weight(weight);
            }
            Ok(solution)
        });
        let mut file = self.file(&request, solved, true)?;
        file.goals = self.extras.goals.iter().zip(proofs).map(ProvedGoal::new).collect();
        file.chosen = choice;
        file.seconds.solve = (self.build_time + started.elapsed()).as_secs_f64();
        Ok(file)
    }

    /// Like [`solve`](Self::solve), for all the answers of [`Solver::best`] in order. Each file has
    /// the seconds that it alone took.
    pub fn best(&self, solver: Solver<'_>) -> BestFiles<'_> {
        let (started, (request, options)) = (Instant::now(), solver.into_parts());
        let (request, [first, second]) = (self.complete(request), self.matroids());
        let answers = request.best(first, second, options);
        let first_time = Some(self.build_time + started.elapsed());
        BestFiles { instance: self, request, answers, first_time }
    }

    /// Answers `questions` about an optimal `file` for this instance.
    ///
    /// # Errors
    /// As for [`explain`], and for an instance with goals.
    pub fn explain(
        &self,
        file: &SolutionFile,
        questions: &Questions,
    ) -> Result<Explanation, Error> {
        self.refuse_goals("explain", file.objective)?;
        explain(self.matroids().map(|own| own as _), self.weights(), &self.claim(file)?, questions)
    }

    /// The goals that count under `objective`: another than `max-size` takes their place.
    pub(super) fn goals_of(&self, objective: Objective) -> Vec<LinearGoal> {
        let goals = self.extras.goals.iter().filter(|_| !objective.is_weighted());
        goals.map(|named| named.goal.clone()).collect()
    }

    fn refuse_goals(&self, option: &'static str, objective: Objective) -> Result<(), Error> {
        let reason = "it does not go with an instance's goals".into();
        let has_goals = !self.goals_of(objective).is_empty();
        if has_goals { Err(Error::InvalidOption { option, reason }) } else { Ok(()) }
    }

    /// Adds what the instance asks.
    fn complete(&self, request: Request) -> Request {
        let Demands { forced, forbidden } =
            self.extras.demands.and(&request.forced, &request.forbidden);
        let (weights, objective) =
            (self.extras.weights.clone(), request.objective.or(Some(self.extras.objective())));
        Request { weights, objective, forced, forbidden, ..request }
    }

    fn file(
        &self,
        request: &Request,
        solved: Result<Solution<Decimal>, Error>,
        is_first: bool,
    ) -> Result<SolutionFile, SolveError> {
        let mut file = match solved {
            Ok(solution) => self.answer(&solution, is_first),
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
        let mut file = SolutionFile::new(request.goal(), Status::Infeasible, Vec::new());
        let name = |element| self.label(element).map_or_else(|| element.to_string(), Into::into);
        file.obstacle = Some(Obstacle { reason: collision.describe(name), collision });
        file.among = self.beyond_own(&request.forced, &request.forbidden);
        file
    }

    fn answer(&self, solution: &Solution<Decimal>, is_first: bool) -> SolutionFile {
        let (elements, [first, second]) = (solution.elements(), self.matroids());
        let mut file =
            SolutionFile::new(solution.objective(), solution.status(), elements.to_vec());
        file.among = self.beyond_own(solution.forced(), solution.forbidden());
        (file.weight, file.bound) = (solution.weight(), solution.bound());
        file.queries = solution.queries();
        let labels = self.extras.labels.as_ref();
        file.labels = labels
            .map(|all| elements.iter().filter_map(|&element| all.get(element).cloned()).collect());
        file.certificate.cover = solution.cover().map(|cover| Naturals(cover.into()));
        let may_shorten = is_first && file.status == Status::Optimal;
        let shorter = may_shorten.then(|| precision::shortened([first, second], solution));
        file.certificate.split = shorter.flatten().or_else(|| solution.split().cloned());
        file
    }

    /// The demands that the instance does not make itself, by its lists or by infinite weights.
    fn beyond_own(&self, forced: &[Element], forbidden: &[Element]) -> Demands {
        let beyond = |list: &[Element], own: &[Element]| {
            list.iter().copied().filter(|element| own.binary_search(element).is_err()).collect()
        };
        let infinite =
            Vec::from_iter(self.weights().into_iter().flat_map(|weights| weights.infinite()));
        let own = self.extras.demands.and(&[], &infinite);
        Demands {
            forced: beyond(forced, &own.forced),
            forbidden: beyond(forbidden, &own.forbidden),
        }
    }
}

impl BestFiles<'_> {
    /// As [`Best::status`].
    pub fn status(&self) -> Status {
        self.answers.status()
    }
}

impl Iterator for BestFiles<'_> {
    type Item = Result<SolutionFile, SolveError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (started, first_time) = (Instant::now(), self.first_time.take());
        if let Err(error) = self.instance.refuse_goals("best", self.request.goal()) {
            return first_time.map(|_| Err(error.into()));
        }
        let file = self.instance.file(&self.request, self.answers.next()?, first_time.is_some());
        Some(file.map(|mut file| {
            file.chosen = first_time.and(self.answers.choice());
            file.seconds.solve = (first_time.unwrap_or_default() + started.elapsed()).as_secs_f64();
            file
        }))
    }
}
