//! Choosing an algorithm and running it, on whole weights and with no demands.

use super::Solver;
use crate::at_most::AtMost;
use crate::classical::Classical;
use crate::{Algorithm, Choice, Error, OracleModel, Rank, Solution, Status, Weights};

impl<'a> Solver<'a> {
    /// The choice that [`run_in_time`](Self::run_in_time) would make.
    pub(super) fn foresee(
        &self,
        [first, second]: [&dyn Rank; 2],
        black_box: OracleModel,
    ) -> Choice {
        let truncated = self.at_most.map(|limit| AtMost::new(second, limit));
        match self.classical(first, truncated.as_ref().map_or(second, |truncated| truncated)) {
            Ok(Some(problem)) => Choice::classical(&problem),
            _ => self.choose([first, second], black_box),
        }
    }

    /// The classical problem that this is, if the matroids may say so and do.
    fn classical<'m>(
        &self,
        first: &'m dyn Rank,
        second: &'m dyn Rank,
    ) -> Result<Option<Classical<'m>>, Error>
    where
        'a: 'm,
    {
        match self.oracle {
            OracleModel::Native => Classical::select(first, second, self.weights, self.goal()),
            _ => Ok(None),
        }
    }

    /// `black_box` is the question that a matroid without a native held set answers itself, or
    /// `Native` if both are known to have one.
    fn choose(&self, matroids: [&dyn Rank; 2], black_box: OracleModel) -> Choice {
        let in_doubt = self.oracle == OracleModel::Native && black_box != OracleModel::Native;
        let is_black_box = |matroid: &&dyn Rank| matroid.native_held_set().is_none();
        let is_hidden = self.oracle != OracleModel::Native;
        Choice::general(is_hidden || (in_doubt && matroids.iter().any(is_black_box)))
    }

    /// `black_box` is as for [`choose`](Self::choose). A run that is cut short in the middle of a
    /// question answers with the empty set.
    pub(super) fn run_in_time(
        mut self,
        matroids: [&dyn Rank; 2],
        black_box: OracleModel,
    ) -> Result<(Solution, Option<Choice>), Error> {
        let (weights, objective) = (self.weights, self.goal());
        let (algorithm, at_most) = (self.algorithm, self.at_most);
        let options = std::mem::take(&mut self.options);
        let work = |options| Self { options, ..self }.run_to_end(matroids, black_box);
        options.unless_stopped(work).unwrap_or_else(|| {
            let sign = objective.sign();
            let bound = match weights.filter(|_| objective.is_weighted()) {
                Some(all) => sign * all.as_slice().iter().map(|w| (sign * w).max(0)).sum::<i128>(),
                None => matroids[0].size() as i128,
            };
            let empty = Solution::new(objective, Status::Interrupted, Vec::new())
                .with_algorithm(algorithm.name())
                .with_weight(weights.map(|_| 0))
                .with_bound(bound)
                .with_at_most(at_most);
            Ok((empty, None))
        })
    }

    fn run_to_end(
        self,
        [first, second]: [&dyn Rank; 2],
        black_box: OracleModel,
    ) -> Result<(Solution, Option<Choice>), Error> {
        let (weights, objective) = (self.weights, self.goal());
        let is_auto = self.algorithm == Algorithm::Auto;
        let truncated = self.at_most.map(|limit| AtMost::new(second, limit));
        let limited = truncated.as_ref().map_or(second, |truncated| truncated);
        let classical = if is_auto { self.classical(first, limited)? } else { None };
        let choice = match &classical {
            Some(problem) => Some(Choice::classical(problem)),
            None => is_auto.then(|| self.choose([first, second], black_box)),
        };
        let algorithm = choice.map_or(self.algorithm, Choice::algorithm);
        let model = if self.oracle == OracleModel::Native { black_box } else { self.oracle };
        let solution = match classical {
            Some(problem) => problem.solve(self.options)?,
            None => self.oracle.ask([first, limited], |matroids| {
                let (has_ranks, unweighted) = (model == OracleModel::Rank, Weights::default());
                let weights = weights.unwrap_or(&unweighted);
                algorithm.run(matroids, has_ranks, weights, objective, self.options)
            })?,
        };
        let weight = weights.map(|weights| weights.total(solution.elements()));
        Ok((solution.with_weight(weight).with_at_most(self.at_most), choice))
    }
}
