//! What is asked, and the one way from there to an answer.

use matrisect_oracle::construction::has_own_oracle;

use crate::costly::Metered;
use crate::plan::Plan;
use crate::reduced::Reduced;
use crate::{
    Algorithm, Best, Choice, Decimal, Element, Error, Matroid, Objective, Options, OracleModel,
    Solution, Weights, scaling,
};

/// All that is asked about two matroids, as plain data that can go to another thread.
/// [`Solver`](crate::Solver) fills one in, and its methods say more about each field.
///
/// ```
/// use matrisect::{Options, Request, Uniform, Weights};
///
/// let weights = Some(Weights::new([3.5, 9.0, 4.0])?);
/// let request = Request { weights, at_most: Some(2), ..Request::default() };
/// let any = Uniform::new(3, 3);
/// let worker = std::thread::spawn(move || request.solve(&any, &any, Options::new()));
/// assert_eq!(worker.join().unwrap()?.solution.elements(), [1, 2]);
/// # Ok::<(), matrisect::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// One weight per element.
    pub weights: Option<Weights<Decimal>>,
    /// What "best" means, if not the default of [`goal`](Self::goal).
    pub objective: Option<Objective>,
    /// Under `MaxWeight`, whether an exact algorithm must give a largest of the heaviest sets.
    pub prefers_larger: bool,
    /// The algorithm to run.
    pub algorithm: Algorithm,
    /// The most elements that the set may have.
    pub at_most: Option<usize>,
    /// The elements that the set must hold.
    pub forced: Vec<Element>,
    /// The elements that the set must avoid.
    pub forbidden: Vec<Element>,
    /// An earlier solution for the same matroids, to start from.
    pub start: Option<Solution<Decimal>>,
    /// How the matroids may be asked.
    pub oracle: OracleModel,
    /// The most calls of the oracles.
    pub max_queries: Option<u64>,
}

/// The answer to a [`Request`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// The set and its certificate.
    pub solution: Solution<Decimal>,
    /// What [`Algorithm::Auto`] ran, and why.
    pub choice: Option<Choice>,
}

impl Request {
    /// The objective to solve. The default is `MaxWeight` with weights, and `MaxSize` without.
    pub fn goal(&self) -> Objective {
        let default = self.weights.as_ref().map_or(Objective::MaxSize, |_| Objective::MaxWeight);
        self.objective.unwrap_or(default)
    }

    /// Solves the request.
    ///
    /// # Errors
    /// As for [`Solver::solve`](crate::Solver::solve).
    pub fn solve(
        &self,
        first: &dyn Matroid,
        second: &dyn Matroid,
        mut options: Options<'_>,
    ) -> Result<Solved, Error> {
        let (wants_certificate, checks_oracles) =
            (options.wants_certificate(), options.checks_oracles());
        if let Some(calls) = self.max_queries {
            // Built-in families are asked about the forced elements before they are hidden.
            let is_hidden = !has_own_oracle(first) && !has_own_oracle(second);
            options = options.limit_calls(
                calls.saturating_sub(2 * u64::from(is_hidden && !self.forced.is_empty())),
            );
        }
        let metered = Metered::new([first, second], &options);
        let [first, second] = metered.matroids().map(|matroid| options.guard(matroid));
        let reduced = Reduced::new(self, [&first, &second])?;
        // Each round of scaling is made from the split of the one before.
        let keeps_split = wants_certificate || reduced.needs_rounding();
        let (mut options, mut choice) =
            (options.certificate(keeps_split).check_oracles(false), None);
        let mut solution = reduced.first_round(&mut options).and_then(|round| {
            choice = round.choice;
            scaling::refine(&reduced, round, &mut options)
        });
        if checks_oracles {
            solution = metered.test(self, solution, &mut options);
        }
        let solution =
            if wants_certificate { solution? } else { solution?.with_cover(None).with_split(None) };
        Ok(Solved { solution, choice })
    }

    /// How the `matroids` are asked. Built-in families have calls to limit only if they are hidden.
    pub(crate) fn model(&self, matroids: [&dyn Matroid; 2]) -> OracleModel {
        match self.oracle {
            OracleModel::Native
                if self.max_queries.is_some() && !matroids.into_iter().any(has_own_oracle) =>
            {
                if self.algorithm.needs_ranks() {
                    OracleModel::Rank
                } else {
                    OracleModel::Independence
                }
            }
            model => model,
        }
    }

    /// The best sets in order, as [`Solver::best`](crate::Solver::best) describes them.
    pub fn best<A: Matroid, B: Matroid>(
        &self,
        first: A,
        second: B,
        options: Options<'_>,
    ) -> Best<A, B, Decimal> {
        Best::new(self, first, second, options)
    }

    /// What [`Algorithm::Auto`] would run in [`solve`](Self::solve), and why.
    pub fn choice(&self, first: &dyn Matroid, second: &dyn Matroid) -> Choice {
        let auto = Self { algorithm: Algorithm::Auto, ..self.clone() };
        let planned = Reduced::new(&auto, [first, second]).and_then(|reduced| {
            let rounded = reduced.rounded(true);
            Ok(Plan::new(&auto, reduced.matroids(), &rounded.units)?.choice())
        });
        // A request that cannot be solved fails in the general engine too.
        planned.ok().flatten().unwrap_or_else(|| Choice::general(self.oracle, [first, second]))
    }
}
