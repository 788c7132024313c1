//! Assignment from a table of costs, which is read where it lies.

mod assigned;
mod binary;
mod cells;
mod cost;
mod floats;
mod integers;
mod proof;
mod survey;

use std::fmt;

use matrisect_exchange::Run;
use matrisect_oracle::MAX_ELEMENTS;
use matrisect_weighted::table::{self, Costs, Solved};

use super::graph::positions;
use super::matching::{Bottleneck, Crowd};
use crate::{Error, Objective, Options, Solution, Status, Weights, from_fn};
pub use assigned::Assigned;
use cells::{Cells, Rows};
pub use cost::Cost;
use cost::sealed::Total;
use floats::Floats;
use integers::Integers;
pub use proof::TableProof;

/// Pairs the rows of a table with its columns: as many as possible, at the least total cost.
///
/// The cells are any primitive integers or floats. [`Assignment::row_major`] takes one flat slice.
///
/// - **Floats** are taken at their exact binary values, and an infinitely bad one is a forbidden
///   cell. They are rounded only if those that matter span more than about 90 bits, and the answer
///   is then `Approximate`. A huge cost that the optimum can avoid rounds nothing.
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
        let cells = Cells { rows, shape, forbidden: Vec::new(), sign: 1.0 };
        Self { cells, objective: Objective::MinWeightMaxSize, wants_proof: false }
    }

    /// Seeks the greatest total among the largest assignments.
    pub fn maximize(self) -> Self {
        self.objective(Objective::MaxWeightMaxSize)
    }

    /// Any weighted objective. The default is `MinWeightMaxSize`.
    pub fn objective(mut self, objective: Objective) -> Self {
        (self.objective, self.cells.sign) = (objective, -objective.sign() as f64);
        self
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
        let run = Run::start("engine", &unasked, &unasked, options)?;
        if !run.warm_start().is_empty() {
            let reason = "a table is always solved afresh".into();
            return Err(Error::InvalidOption { option: "warm start", reason });
        }
        let assigned = self.solve_in(&run)?;
        let rows = (0..assigned.pairs().len()).collect();
        run.deliver(Solution::new(objective, assigned.status, rows))?;
        Ok(assigned)
    }

    fn solve_in(&self, run: &Run<'_>) -> Result<Assigned<T>, Error> {
        let (cells, needs_max_size) = (&self.cells, self.objective.needs_max_size());
        let weights = if self.wants_proof { cells.shape[0] * cells.shape[1] } else { 0 };
        let bits = Weights::limit(weights).ilog2() as i32;
        if T::IS_FLOAT {
            if let Some(mut floats) = Floats::survey(cells, bits, run)? {
                let solved = floats.solve(needs_max_size, run);
                let is_exact = floats.is_exact_for(&solved.pairs);
                return self.explain(&floats, solved, floats.exponent(), is_exact, run);
            }
        } else if let Some(integers) = Integers::survey(cells, bits, run) {
            integers.check_low()?;
            let mut solved = table::solve(&integers, needs_max_size, run);
            match integers.check_chosen(&solved.pairs) {
                Err(_) if solved.duals.is_none() => solved.pairs.clear(),
                checked => checked?,
            }
            return self.explain(&integers, solved, 0, true, run);
        }
        Ok(self.answer(Solved { pairs: Vec::new(), duals: None }, 0, Status::Interrupted))
    }

    fn answer(&self, solved: Solved, exponent: i32, status: Status) -> Assigned<T> {
        let cell = |&[row, column]: &[usize; 2]| T::Total::from_cell(self.cells.row(row)[column]);
        let (total, objective) = (solved.pairs.iter().map(cell).sum(), self.objective);
        let mut answer =
            Assigned { solved, objective, exponent, total, status, obstacle: None, proof: None };
        // The duals add up without rounding.
        let exact = answer.bound().filter(|_| status == Status::Optimal);
        answer.total = exact.unwrap_or(total);
        answer
    }

    /// Adds the obstacle and the proof.
    fn explain(
        &self,
        costs: &dyn Costs,
        mut solved: Solved,
        exponent: i32,
        is_exact: bool,
        run: &Run<'_>,
    ) -> Result<Assigned<T>, Error> {
        let mut crowds = [None, None];
        for (side, crowd) in crowds.iter_mut().enumerate() {
            let is_needed = solved.pairs.len() < self.cells.shape[side] || self.wants_proof;
            if is_needed && self.objective.needs_max_size() && solved.duals.is_some() {
                *crowd = solved.crowd(costs, side, run);
                solved.duals.take_if(|_| crowd.is_none());
            }
        }
        let status = match solved.duals {
            None => Status::Interrupted,
            Some(_) if is_exact => Status::Optimal,
            Some(_) => Status::Approximate,
        };
        let is_crowded = crowds[0].as_ref().map(|[is_crowded, _]| &is_crowded[..]);
        let proof = || TableProof::new(costs, &solved, is_crowded, self.objective, status);
        let proof = self.wants_proof.then(proof).transpose()?.map(Box::new);
        let crowds = crowds.map(|crowd| {
            let [lines, partners] = crowd?.map(positions);
            (!lines.is_empty() && solved.duals.is_some()).then(|| Crowd::new(lines, partners))
        });
        let obstacle = crowds.iter().any(Option::is_some).then(|| Bottleneck::new(crowds));
        Ok(Assigned { obstacle, proof, ..self.answer(solved, exponent, status) })
    }
}
