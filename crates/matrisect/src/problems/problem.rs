//! The builder and the result that the named problems share.

use std::borrow::Cow;
use std::fmt;

use super::reduction::{Reduction, Side, widest_cover};
use crate::{Algorithm, Error, Objective, Options, Solution, Solver, Status, Weights};

/// What an obstacle is drawn from.
pub(super) struct Evidence<'e> {
    pub(super) chosen: &'e [usize],
    /// Gives, per item, whether a cover charges it to the first matroid. `None` unless the solver's
    /// cover proves that no larger set exists.
    pub(super) covered: Option<&'e dyn Fn() -> Vec<bool>>,
}

type Explain<'a, W> = Box<dyn Fn(Evidence<'_>) -> Option<W> + 'a>;

/// A named problem that is ready to [`solve`](Self::solve). `W` is its kind of obstacle.
#[must_use]
pub struct Problem<'a, W> {
    reduction: Result<Reduction<'a>, Error>,
    explain: Explain<'a, W>,
    weighted_default: Objective,
    /// The problem's name, if only its largest sets make sense.
    only_largest: Option<&'static str>,
    /// One for each element of the reduction.
    weights: Result<Option<Cow<'a, Weights>>, Error>,
    objective: Option<Objective>,
    algorithm: Algorithm,
}

impl<W> fmt::Debug for Problem<'_, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Problem")
            .field("objective", &self.objective)
            .field("algorithm", &self.algorithm)
            .finish_non_exhaustive()
    }
}

impl<'a, W> Problem<'a, W> {
    pub(super) fn new(
        reduction: Result<Reduction<'a>, Error>,
        weighted_default: Objective,
        explain: impl Fn(Evidence<'_>) -> Option<W> + 'a,
    ) -> Self {
        Self {
            reduction,
            explain: Box::new(explain),
            weighted_default,
            only_largest: None,
            weights: Ok(None),
            objective: None,
            algorithm: Algorithm::Auto,
        }
    }

    pub(super) fn only_largest(self, name: &'static str) -> Self {
        Self { only_largest: Some(name), ..self }
    }

    /// One weight for each edge, row or element.
    pub fn weights(self, weights: impl Into<Option<&'a Weights>>) -> Self {
        let given = weights.into().zip(self.reduction.as_ref().ok());
        let weights = given.map(|(weights, reduction)| reduction.spread(weights)).transpose();
        Self { weights, ..self }
    }

    /// What "best" means. The default is `MaxSize` without weights; with them, see the
    /// [table](super).
    pub fn objective(self, objective: impl Into<Option<Objective>>) -> Self {
        Self { objective: objective.into(), ..self }
    }

    /// The algorithm to run.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The reduction, its weights and its objective, once they are known to fit together.
    fn checked(&self) -> Result<(&Reduction<'a>, Option<&Weights>, Objective), Error> {
        let reduction = self.reduction.as_ref().map_err(Error::clone)?;
        let weights = self.weights.as_ref().map_err(Error::clone)?.as_deref();
        let default = weights.map_or(Objective::MaxSize, |_| self.weighted_default);
        let objective = self.objective.unwrap_or(default);
        if let (Some(algorithm), false) = (self.only_largest, objective.needs_max_size()) {
            let solves = "the objectives that end in max-size";
            return Err(Error::UnsupportedObjective { algorithm, objective, solves });
        }
        Ok((reduction, weights, objective))
    }

    /// Solves the problem as a matroid intersection.
    ///
    /// # Errors
    /// If the problem's parts, its weights and its objective do not fit together, or there are more
    /// elements than [`MAX_ELEMENTS`](crate::oracle::MAX_ELEMENTS).
    pub fn solve(&self) -> Result<Answer<W>, Error> {
        self.solve_with(Options::new())
    }

    /// Like [`solve`](Self::solve), with a time limit, a stop signal or other options. A warm start
    /// and the observer's events speak of the elements of [`Answer::solution`].
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if an option is invalid.
    pub fn solve_with<'o>(&'o self, options: Options<'o>) -> Result<Answer<W>, Error> {
        let (reduction, weights, objective) = self.checked()?;
        let (first, second) = (reduction.sides[0].build()?, reduction.sides[1].build()?);
        let solver = Solver::new().weights(weights).objective(objective).at_most(reduction.at_most);
        let solver = solver.algorithm(self.algorithm).options(options);
        let solution = solver.solve(&first, &second)?;

        let parts = reduction.parts(solution.elements());
        let mut chosen = parts.concat();
        chosen.sort_unstable();
        let is_largest = solution.status() == Status::Optimal && objective.needs_max_size();
        let cover = if chosen.len() == reduction.items { Some(&[][..]) } else { solution.cover() };
        let covered = || match reduction.sides[0] {
            // A user's oracles may be slow, and are asked nothing more.
            Side::Sum(_) => reduction.covered(cover.unwrap_or_default()),
            _ => reduction.covered(&widest_cover(&first, &second, solution.elements())),
        };
        let covered = (is_largest && cover.is_some()).then_some(&covered as _);
        let obstacle = (self.explain)(Evidence { chosen: &chosen, covered });
        Ok(Answer { chosen, parts, obstacle, solution })
    }

    /// The same problem as an instance file would hold it, on the elements of
    /// [`Answer::solution`]. Needs the `format` feature.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), and for a [`union`](super::union()), whose matroids have no
    /// descriptions.
    #[cfg(feature = "format")]
    pub fn instance(&self) -> Result<crate::format::Instance, Error> {
        use crate::format::{Description, Instance};

        let (reduction, weights, objective) = self.checked()?;
        let [first, second] = &reduction.sides;
        let second =
            reduction.at_most.into_iter().fold(second.describe()?, Description::truncation);
        let instance = Instance::new(first.describe()?, second).with_objective(objective);
        Ok(weights.cloned().into_iter().fold(instance, Instance::with_weights))
    }
}

/// The best choice of edges, rows or elements, and why there is no fuller one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer<W> {
    chosen: Vec<usize>,
    parts: Vec<Vec<usize>>,
    obstacle: Option<W>,
    solution: Solution,
}

impl<W> Answer<W> {
    /// The numbers of the chosen edges, rows or elements, ascending.
    pub fn chosen(&self) -> &[usize] {
        &self.chosen
    }

    /// The same, split into the forests of [`pack_trees`](super::pack_trees) or the sets of
    /// [`union`](super::union()). Other problems have one part.
    pub fn parts(&self) -> &[Vec<usize>] {
        &self.parts
    }

    /// Their total weight, if there are weights.
    pub fn weight(&self) -> Option<i128> {
        self.solution.weight()
    }

    /// How far the solver got.
    pub fn status(&self) -> Status {
        self.solution.status()
    }

    /// Why the full thing does not exist. `None` if it does, or if the run did not prove its answer
    /// to be a largest one: under `MaxWeight`, without a certificate, or when it was cut short.
    pub fn obstacle(&self) -> Option<&W> {
        self.obstacle.as_ref()
    }

    /// The solution of the matroid intersection, with its certificate and its counts. Of n edges,
    /// rows or elements, number e in part p is its element p·n + e.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }
}
