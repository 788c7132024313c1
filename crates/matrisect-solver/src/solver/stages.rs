//! From the problem as it was stated to one with whole weights and no demands, and back.

use matrisect_oracle::{Queries, Split, hold};

use super::Solver;
use crate::demands::{Demanded, collision};
use crate::weights::Refined;
use crate::{Choice, Element, Error, OracleModel, Rank, RealWeights, Solution, Status, Weights};

type Solved = Result<(Solution, Option<Choice>), Error>;

impl<'a> Solver<'a> {
    /// `black_box` is the question that a matroid without a native held set answers itself, or
    /// `Native` if both are known to have one.
    pub fn run(mut self, matroids: [&dyn Rank; 2], black_box: OracleModel) -> Solved {
        if let Some(real) = self.real {
            let (refined, choice) = self.run_real(real, matroids, black_box)?;
            return Ok((real.conclude(refined), choice));
        }
        let (mut solution, choice) = self.run_whole(self.weights, 0, None, matroids, black_box)?;
        if let Some((rounded, finer)) = self.weights.and_then(|all| Some((all, all.finer()?)))
            && self.goal().is_weighted()
            && solution.status() == Status::Optimal
        {
            let (other, _) = self.run_whole(Some(finer), 0, None, matroids, black_box)?;
            let queries = solution.queries() + other.queries();
            if other.status() == Status::Optimal
                && Some(rounded.total(other.elements())) == solution.weight()
            {
                solution = solution.with_elements(other.elements().to_vec());
            }
            solution = solution.with_status(Status::Approximate).with_queries(queries);
        }
        Ok((solution, choice))
    }

    pub(crate) fn run_real<'w>(
        &mut self,
        real: &'w RealWeights,
        matroids: [&dyn Rank; 2],
        black_box: OracleModel,
    ) -> Result<(Refined<'w>, Option<Choice>), Error> {
        let mut choice = None;
        let refined = real.refine(self.goal(), self.forbidden, |scaled, forbidden| {
            let (units, exponent) = (Some(&*scaled.units), scaled.exponent);
            let solution;
            (solution, choice) =
                self.run_whole(units, exponent, Some(forbidden), matroids, black_box)?;
            Ok(solution)
        })?;
        Ok((refined, choice))
    }

    /// One solve, for `weights` in units of 10^`exponent`, and with other `forbidden` elements if
    /// they are given.
    pub(crate) fn run_whole(
        &mut self,
        weights: Option<&Weights>,
        exponent: i32,
        forbidden: Option<&[Element]>,
        matroids: [&dyn Rank; 2],
        black_box: OracleModel,
    ) -> Solved {
        let objective = self.goal();
        let size = Error::check_sizes(matroids[0].size(), matroids[1].size())?;
        self.algorithm.check(objective)?;
        match weights.map(|weights| weights.as_slice().len()) {
            Some(weights) if weights != size => return Err(Error::WeightCount { weights, size }),
            None if objective.is_weighted() => return Err(Error::MissingWeights { objective }),
            _ => {}
        }
        let (start, split) = self.warm(exponent);
        let solver = Solver {
            weights,
            real: None,
            objective: Some(objective),
            forbidden: forbidden.unwrap_or(self.forbidden),
            earlier: None,
            options: self.options.share().warm_start(start).warm_split(split.as_deref()),
            ..*self
        };
        if solver.forced.is_empty() && solver.forbidden.is_empty() {
            solver.run_in_time(matroids, black_box)
        } else {
            solver.run_in_minor(matroids, black_box)
        }
    }

    fn run_in_minor(
        self,
        whole @ [first, second]: [&dyn Rank; 2],
        black_box: OracleModel,
    ) -> Solved {
        let Self { weights, at_most, forced, forbidden, .. } = self;
        match collision([first, second], forced, forbidden, at_most) {
            Ok(None) => {}
            _ if self.options.has_failed() && !forced.is_empty() => return Err(Error::Undecided),
            Ok(Some(collision)) => return Err(Error::Infeasible(collision)),
            Err(error) => return Err(error),
        }
        let first = Demanded::new(first, forced, forbidden)?;
        let second = Demanded::new(second, forced, forbidden)?;
        let room = at_most.map(|limit| limit - forced.len());
        let left = weights.map(|all| weights_left(&first, all));
        let start = self.warm_start_left(whole, [&first, &second], room)?;
        let split = self.options.warm().1.map(|split| match [split.first(), split.second()] {
            lists if lists.iter().any(|list| list.len() != whole[0].size()) => {
                // The run says what is wrong with it.
                Split::new(0, Vec::new(), Vec::new())
            }
            [one, other] => Split::new(split.scale(), first.inward(one), first.inward(other)),
        });
        let mut options = self.options;
        let options = options.share().warm_start(&start).warm_split(split.as_ref());
        let solver = Solver { weights: left.as_ref(), at_most: room, options, ..self };
        let (solution, choice) = solver.run_in_time([&first, &second], black_box)?;

        let forced_value = match weights.filter(|_| solution.objective().is_weighted()) {
            Some(weights) => weights.total(forced),
            None => forced.len() as i128,
        };
        let solution = first.outward(solution);
        let mut asked = Queries::default();
        asked.certificate = if forced.is_empty() { 0 } else { 2 };
        let (queries, bound) = (solution.queries() + asked, solution.bound());
        let weight = weights.map(|weights| weights.total(solution.elements()));
        let solution = solution
            .with_weight(weight)
            .with_bound(bound.map(|bound| bound + forced_value))
            .with_at_most(at_most)
            .with_forced(forced.to_vec())
            .with_forbidden(forbidden.to_vec())
            .with_queries(queries);
        Ok((solution, choice))
    }

    /// As much of the warm start as goes with the forced elements, by its numbers in the minors.
    fn warm_start_left(
        &self,
        whole: [&dyn Rank; 2],
        minors: [&Demanded<'_>; 2],
        room: Option<usize>,
    ) -> Result<Vec<Element>, Error> {
        let (list, start) = ("the warm start", self.options.warm().0);
        if start.is_empty() {
            return Ok(Vec::new());
        }
        let is_held = Error::check_subset(list, start, whole[0].size())?;
        for (oracle, matroid) in whole.into_iter().zip(["first", "second"]) {
            if !oracle.is_independent(start) && !self.options.has_failed() {
                return Err(Error::Dependent { list, matroid });
            }
        }
        let mut left = minors[0].numbers(start);
        if !self.forced.iter().all(|&element| is_held[element]) {
            for mut held in minors.map(hold) {
                left.retain(|&element| held.try_insert(element));
            }
        }
        left.truncate(room.unwrap_or(usize::MAX));
        Ok(left)
    }

    /// The choice that [`run`](Self::run) would make first.
    pub(super) fn predict(&self, matroids: [&dyn Rank; 2], black_box: OracleModel) -> Choice {
        let weights = self.weights.or(self.real.map(|real| real.finite().units()));
        let options = Default::default();
        let solver = Solver { weights, real: None, objective: Some(self.goal()), options, ..*self };
        let forbidden =
            self.real.and_then(|real| real.forbidding(self.goal(), self.forbidden).ok());
        let forbidden = forbidden.as_deref().unwrap_or(self.forbidden);
        let fits = weights.is_none_or(|weights| weights.as_slice().len() == matroids[0].size());
        if fits
            && self.forced.len() + forbidden.len() > 0
            && let [Ok(first), Ok(second)] =
                matroids.map(|it| Demanded::new(it, self.forced, forbidden))
        {
            let left = weights.map(|all| weights_left(&first, all));
            let at_most = self.at_most.map(|limit| limit.saturating_sub(self.forced.len()));
            let options = Default::default();
            let solver = Solver { weights: left.as_ref(), at_most, options, ..solver };
            return solver.foresee([&first, &second], black_box);
        }
        solver.foresee(matroids, black_box)
    }
}

fn weights_left(minor: &Demanded<'_>, all: &Weights) -> Weights {
    Weights::wide(minor.inward(all.as_slice())).expect("fewer weights have no lower limit")
}
