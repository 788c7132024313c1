//! Assignment from a table of costs, which is read where it lies.

mod assigned;
mod cells;
mod cost;
mod proof;

use std::fmt;

use matrisect_exchange::Run;
use matrisect_oracle::MAX_ELEMENTS;
use matrisect_weighted::table::{self, Number, Solved};

use super::graph::positions;
use super::matching::{Bottleneck, Crowd};
use crate::{Error, Objective, Options, Solution, Status, Weights, from_fn};
pub use assigned::Assigned;
use cells::{Cells, LEAST_EXPONENT, Minimised, Rows, invalid};
pub use cost::Cost;
use cost::sealed::Total;
pub use proof::TableProof;

/// Pairs the rows of a table with its columns: as many as possible, at the least total cost.
///
/// The cells are any primitive integers or floats. [`Assignment::row_major`] takes one flat slice.
///
/// - **Floats** are taken at their exact binary values, and an infinitely bad one is a forbidden
///   cell. The answer is exact, however far apart in scale they are.
/// - **Ties:** a table of equal cells gives the identity.
///
/// ```
/// use matrisect::problems::assignment;
///
/// let minutes = [[4.0, 1.0, 3.5], [2.0, 0.5, f64::INFINITY]];
/// let quickest = assignment(&minutes).solve()?;
/// assert_eq!((quickest.pairs(), quickest.total()), (&[[0, 1], [1, 0]][..], 3.0));
///
/// let scores = vec![vec![7, 9], vec![3, 8]];
/// let best = assignment(&scores).maximize().forbid(|_, _, score| score < 5).solve()?;
/// assert_eq!((best.pairs(), best.total()), (&[[0, 0], [1, 1]][..], 15));
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn assignment<'a, T: Cost, Row: AsRef<[T]>>(rows: &'a [Row]) -> Assignment<'a, T> {
    let rows = Vec::from_iter(rows.iter().map(AsRef::as_ref));
    let shape = [rows.len(), rows.first().map_or(0, |row| row.len())];
    Assignment::new(Rows::Nested(rows), shape)
}

/// A table that is ready to [`solve`](Self::solve); see [`assignment`].
#[derive(Clone)]
#[must_use]
pub struct Assignment<'a, T> {
    cells: Cells<'a, T>,
    objective: Objective,
    limit: Option<T>,
    wants_proof: bool,
}

impl<T> fmt::Debug for Assignment<'_, T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Assignment")
            .field("shape", &self.cells.shape)
            .field("objective", &self.objective)
            .finish_non_exhaustive()
    }
}

impl<'a, T: Cost> Assignment<'a, T> {
    /// A table of `[rows, columns]` whose rows lie end to end in `cells`.
    pub fn row_major(cells: &'a [T], shape: [usize; 2]) -> Self {
        Self::new(Rows::Flat(cells), shape)
    }

    fn new(rows: Rows<'a, T>, shape: [usize; 2]) -> Self {
        let cells = Cells { rows, shape, forbidden: Vec::new() };
        Self { cells, objective: Objective::MinWeightMaxSize, limit: None, wants_proof: false }
    }

    /// Seeks the greatest total among the largest assignments.
    pub fn maximize(self) -> Self {
        self.objective(Objective::MaxWeightMaxSize)
    }

    /// Any weighted objective. The default is `MinWeightMaxSize`.
    pub fn objective(self, objective: Objective) -> Self {
        Self { objective, ..self }
    }

    /// Lets any row or column stay unpaired, and makes a pair worth `limit` less its cost. So no
    /// pair costs as much as the limit, and one good pair may displace two poor ones. When
    /// maximising, a pair is worth its cell less `limit`. The total is still the sum of the cells.
    ///
    /// ```
    /// use matrisect::problems::assignment;
    ///
    /// let best = assignment(&[[0.125, 0.5], [0.5, 1.0]]).cost_limit(0.75).solve()?;
    /// assert_eq!((best.pairs(), best.total()), (&[[0, 0]][..], 0.125));
    /// # Ok::<(), matrisect::Error>(())
    /// ```
    pub fn cost_limit(self, limit: T) -> Self {
        Self { limit: Some(limit), ..self }
    }

    /// Also forbids the cells for whose row, column and value `is_forbidden` says so. It is asked
    /// here, once for each cell. A forbidden cell may hold anything, even NaN.
    pub fn forbid(mut self, mut is_forbidden: impl FnMut(usize, usize, T) -> bool) -> Self {
        let [height, width] = self.cells.shape;
        if self.cells.check_shape().is_ok() && width > 0 {
            let mut marks = std::mem::take(&mut self.cells.forbidden);
            marks.resize(height * width, false);
            for (row, marks) in marks.chunks_mut(width).enumerate() {
                for (column, (mark, &cell)) in marks.iter_mut().zip(self.cells.row(row)).enumerate()
                {
                    *mark |= is_forbidden(row, column, cell);
                }
            }
            self.cells.forbidden = marks;
        }
        self
    }

    /// Asks for [`Assigned::proof`], which takes about 70 bytes a cell. Costs must then fit within
    /// [`Weights::limit`].
    pub fn with_proof(self) -> Self {
        Self { wants_proof: true, ..self }
    }

    /// Solves the table.
    ///
    /// # Errors
    /// If the rows differ in length, the objective is `MaxSize`, or a cell is NaN, infinitely good,
    /// or an integer past 2¹⁰⁰ that cannot be avoided. The error names the cell, counting from 0.
    /// Also if the limit is such a number, or there is no memory for the copy that a hard table
    /// needs.
    pub fn solve(&self) -> Result<Assigned<T>, Error> {
        self.solve_with(Options::new())
    }

    /// Like [`solve`](Self::solve), with a time limit or a stop signal.
    ///
    /// # Errors
    /// As for [`solve`](Self::solve), or if an option is invalid or there is a warm start.
    pub fn solve_with(&self, options: Options<'_>) -> Result<Assigned<T>, Error> {
        self.cells.check_shape()?;
        let (objective, [height, width]) = (self.objective, self.cells.shape);
        if !objective.is_weighted() {
            let (algorithm, solves) = ("assignment", "the weighted objectives");
            return Err(Error::UnsupportedObjective { algorithm, objective, solves });
        }
        // A run is about two matroids, but only its clock and its observer are needed.
        let unasked = from_fn((height * width).min(MAX_ELEMENTS), |_| true);
        let needs_duals = options.wants_certificate() || self.wants_proof;
        let run = Run::start("engine", &unasked, &unasked, options.check_oracles(false))?;
        if !run.warm_start().is_empty() {
            let reason = "a table is always solved afresh".into();
            return Err(Error::InvalidOption { option: "warm start", reason });
        }
        let assigned = self.solve_in(needs_duals, &run)?;
        let rows = (0..assigned.pairs().len()).collect();
        run.deliver(Solution::new(objective, assigned.status(), rows))?;
        Ok(assigned)
    }

    fn solve_in(&self, needs_duals: bool, run: &Run<'_>) -> Result<Assigned<T>, Error> {
        let (cells, objective) = (&self.cells, self.objective);
        let (sign, bits) = (-objective.sign() as f64, Weights::limit(0).ilog2() as i32);
        let mut costs = Minimised { cells, sign, bits, finest: LEAST_EXPONENT };
        if self.wants_proof {
            // A weight is then the difference of two costs.
            let most =
                Weights::limit(cells.shape[0] * cells.shape[1]) >> u8::from(self.limit.is_some());
            (costs.bits, costs.finest) = (most.ilog2() as i32, cells.finest_exponent(self.limit));
        }
        let limit = self.limit_for(&costs)?;
        costs.check_length(cells.places(), -1)?;
        let mut solved = table::solve(&costs, limit, needs_duals, run)?;
        match costs.check_length(solved.pairs.iter().copied(), 1) {
            Err(_) if solved.status == Status::Interrupted => solved.pairs.clear(),
            checked => checked?,
        }

        let violators = [0, 1].map(|side| {
            let is_needed = solved.pairs.len() < cells.shape[side] || self.wants_proof;
            let has_proof = limit == Number::FORBIDDEN && solved.duals.is_some();
            (is_needed && has_proof).then(|| solved.hall_violator(&costs, side, run))
        });
        if violators.contains(&Some(None)) {
            (solved.status, solved.duals) = (Status::Interrupted, None);
        }
        let violators = violators.map(|side| side.flatten().filter(|_| solved.duals.is_some()));
        let mut proof = None;
        if let (true, Some(duals)) = (self.wants_proof, &solved.duals) {
            let rows_left_out = violators[0].as_ref().map(|[rows, _]| &rows[..]);
            let stated = if limit == Number::FORBIDDEN { objective } else { Objective::MaxWeight };
            proof = Some(
                TableProof::new(&costs, (stated, limit), &solved, duals, rows_left_out)?.into(),
            );
        }
        let crowds = violators.map(|violator| {
            let [lines, partners] = violator?.map(positions);
            (!lines.is_empty()).then(|| Crowd::new(lines, partners))
        });
        let obstacle = Bottleneck::new(crowds);
        Ok(Assigned { total: self.total(&solved), solved, objective, obstacle, proof })
    }

    /// What it costs to leave a row out.
    fn limit_for(&self, costs: &Minimised<'_, T>) -> Result<Number, Error> {
        let Some(limit) = self.limit else {
            let zero = if T::IS_FLOAT { Number::Real(0.0) } else { Number::Whole(0) };
            return Ok(if self.objective.needs_max_size() { Number::FORBIDDEN } else { zero });
        };
        match costs.number(limit) {
            Number::Real(cost) if cost >= f64::MIN => Ok(Number::Real(cost)),
            Number::Whole(cost) if cost.abs() == limit.whole().abs() => Ok(Number::Whole(cost)),
            _ => Err(invalid(format!("{} is out of range for a cost limit", limit.real()))),
        }
    }

    fn total(&self, solved: &Solved) -> T::Total {
        let pairs = solved.pairs.iter();
        match solved.duals.as_ref().filter(|_| solved.is_tight) {
            // The duals add up without rounding.
            Some([rows, columns]) => {
                let cost: i128 = pairs.map(|&[row, column]| rows[row] + columns[column]).sum();
                T::Total::from_units(-self.objective.sign() * cost, solved.units)
            }
            None => pairs.map(|&pair| T::Total::from_cell(self.cells.get(pair))).sum(),
        }
    }
}
