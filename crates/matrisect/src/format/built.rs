//! Solving an instance, and stating the result in its own units.

use std::cmp::Reverse;
use std::fmt;
use std::time::{Duration, Instant};

use matrisect_oracle::Split;

use super::build::Built;
use super::instance::Extras;
use super::solution::{Rounding, SolutionFile, WideSplit};
use crate::{
    Decimal, DecimalWeights, Element, Error, Objective, OracleModel, Rank, Solution, Solver, Status,
};

/// An [`Instance`](super::Instance) whose matroids are checked and ready to be asked.
pub struct BuiltInstance {
    pub(super) matroids: [Built; 2],
    pub(super) extras: Extras,
    pub(super) uses_reals: bool,
    pub(super) build_time: Duration,
}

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

impl fmt::Debug for BuiltInstance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("BuiltInstance").field("size", &self.size()).finish_non_exhaustive()
    }
}

impl BuiltInstance {
    /// The number of elements.
    pub fn size(&self) -> usize {
        self.matroids[0].size()
    }

    /// The two matroids.
    pub fn matroids(&self) -> [&dyn Rank; 2] {
        self.matroids.each_ref().map(|matroid| &**matroid as _)
    }

    /// The weights, if there are any.
    pub fn weights(&self) -> Option<&DecimalWeights> {
        self.extras.weights.as_ref()
    }

    /// The instance's objective, or the default for one that names none.
    pub fn objective(&self) -> Objective {
        self.extras.objective()
    }

    /// The name of `element`, if there are labels.
    pub fn label(&self, element: Element) -> Option<&str> {
        self.extras.labels.as_ref()?.get(element)
    }

    /// Runs `solver` with the instance's weights, and with its objective unless `solver` has one.
    ///
    /// # Errors
    /// Those of [`Solver::solve`].
    pub fn solve<'a>(&'a self, solver: Solver<'a>) -> Result<SolutionFile, SolveError> {
        let started = Instant::now();
        let (algorithm, objective) = (solver.algorithm, solver.objective.or(self.extras.objective));
        let solver = solver.objective(objective).weights(self.weights().map(DecimalWeights::units));
        // Every type of the file has a native held set.
        let solved = solver.run(self.matroids(), OracleModel::Native);
        let (solution, choice) = solved.map_err(|error| match error {
            Error::Inconsistent { .. } if self.uses_reals => SolveError::RealField(error),
            _ => SolveError::Solver(error),
        })?;
        let mut solve_time = self.build_time + started.elapsed();

        let mut file = self.in_own_units(&solution);
        let coarse = |weights: &&DecimalWeights| weights.is_rounded() || weights.unit() > 1.into();
        if let Some(weights) = self.weights().filter(coarse) {
            let started = Instant::now();
            self.prove_for_given_weights(weights, &solution, &mut file);
            solve_time += started.elapsed();
        }
        file.algorithm = algorithm.name().into();
        file.chosen = choice;
        file.seconds.solve = solve_time.as_secs_f64();
        Ok(file)
    }

    fn in_own_units(&self, solution: &Solution) -> SolutionFile {
        let (objective, elements) = (solution.objective(), solution.elements());
        let mut file = SolutionFile::new(objective, solution.status(), elements.to_vec());
        file.at_most = solution.at_most();
        file.bound = solution.bound().map(Decimal::from);
        file.certificate.cover = solution.cover().map(<[_]>::to_vec);
        file.queries = solution.queries();
        file.labels = self
            .extras
            .labels
            .as_ref()
            .map(|labels| elements.iter().filter_map(|&element| labels.get(element)).collect());
        if let Some(weights) = self.weights() {
            file.status = weights.status(solution);
            file.weight = Some(weights.total(elements));
            file.bound = weights.bound(solution);
            file.certificate.split = solution.split().map(|split| widen(split, weights, objective));
            file.rounding = (weights.is_rounded() && objective.is_weighted())
                .then(|| Rounding { unit: weights.unit(), error: weights.rounding_error() });
        }
        file
    }

    /// The solver proves its bound to within one of its units. When that is coarser than the unit
    /// of the given weights, the file may claim only what its split proves for those.
    fn prove_for_given_weights(
        &self,
        weights: &DecimalWeights,
        solution: &Solution,
        file: &mut SolutionFile,
    ) {
        let Some(split) = solution.split() else { return };
        if file.status == Status::Optimal
            && let Some(exact) = self.gapless_split(weights, solution, split)
        {
            file.certificate.split = Some(widen(&exact, weights, file.objective));
            return;
        }
        if let Ok(proved) = self.weight_bound(weights, file) {
            // Out to the solver's unit, which spares the reader hundreds of digits.
            let nearest = Decimal::from_big(
                proved.in_big_units(weights.unit().exponent()),
                weights.unit().exponent(),
            );
            let step = &weights.unit() * &file.objective.sign().into();
            let too_good = nearest.cmp(&proved) == 0.cmp(&file.objective.sign());
            file.bound = Some(if too_good { &nearest + &step } else { nearest });
        }
    }

    /// A split of scale 1 that proves the optimum, and so leaves no gap at all.
    ///
    /// Round the first shares up where their fractions reach a threshold. That keeps their order,
    /// so the bound of `split` is the mean over thresholds of the bounds of the rounded splits.
    /// Those are whole numbers, and the mean is less than one above the optimum, so one meets it.
    fn gapless_split(
        &self,
        weights: &DecimalWeights,
        solution: &Solution,
        split: &Split,
    ) -> Option<Split> {
        let (scale, sign) = (split.scale(), solution.objective().sign());
        let mut fractions: Vec<_> = split.first().iter().map(|s| s.rem_euclid(scale)).collect();
        fractions.extend([0, scale]);
        fractions.sort_unstable();
        fractions.dedup();
        let mut intervals: Vec<_> = fractions.windows(2).collect();
        intervals.sort_by_key(|ends| Reverse(ends[1] - ends[0]));
        let [first, second] = self.matroids();
        intervals.into_iter().find_map(|ends| {
            let round = |share: &i128| {
                share.div_euclid(scale) + i128::from(share.rem_euclid(scale) >= ends[1])
            };
            let shares: Vec<_> = split.first().iter().map(round).collect();
            let rest = weights.units().as_slice().iter().zip(&shares).map(|(w, s)| sign * w - s);
            let rounded = Split::new(1, shares.clone(), rest.collect());
            let claim = solution.clone().with_split(rounded.clone());
            crate::verify(first, second, Some(weights.units()), &claim).ok().map(|()| rounded)
        })
    }
}

/// A split of the units as a split of the given weights.
fn widen(split: &Split, weights: &DecimalWeights, objective: Objective) -> WideSplit {
    let exponent = weights.unit().exponent();
    let share = |&share: &i128| Decimal::new(share, exponent.max(0));
    let mut second: Vec<_> = split.second().iter().map(share).collect();
    for element in weights.rounded() {
        // Rounding took less than a unit from this gain, and its share must cover all of it.
        let rounded = weights.value_of(weights.units().as_slice()[element]);
        if weights.weight(element).cmp(&rounded) == objective.sign().cmp(&0) {
            second[element] = &second[element] + &share(&split.scale());
        }
    }
    let scale = Decimal::new(split.scale(), (-exponent).max(0));
    WideSplit { scale, first: split.first().iter().map(share).collect(), second }
}
