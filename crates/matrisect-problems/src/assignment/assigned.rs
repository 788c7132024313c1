//! The answer for a table.

use matrisect_weighted::table::Solved;

use super::cost::Cost;
use super::cost::sealed::Total;
use super::proof::TableProof;
use crate::matching::Bottleneck;
use crate::{Objective, Status};

/// The best pairs of a table of `T`, and why there are no better ones.
#[derive(Clone, Debug)]
pub struct Assigned<T: Cost> {
    pub(super) solved: Solved,
    pub(super) objective: Objective,
    /// The duals count units of two to this power.
    pub(super) exponent: i32,
    pub(super) total: T::Total,
    pub(super) status: Status,
    pub(super) obstacle: Option<Bottleneck>,
    pub(super) proof: Option<Box<TableProof>>,
}

impl<T: Cost> Assigned<T> {
    /// Each `[row, column]`, by ascending row.
    pub fn pairs(&self) -> &[[usize; 2]] {
        &self.solved.pairs
    }

    /// The sum of their cells.
    pub fn total(&self) -> T::Total {
        self.total
    }

    /// `Approximate` only if floats had to be rounded.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The best total that remains possible, unless the run was interrupted.
    pub fn bound(&self) -> Option<T::Total> {
        let [rows, columns] = self.solved.duals.as_ref()?;
        let paired = self.pairs().iter().map(|&[row, column]| rows[row] + columns[column]);
        Some(self.value_of(paired.sum()))
    }

    /// A number for each row, unless the run was interrupted.
    ///
    /// When minimising, no allowed cell is below the sum of its row's number and its column's, and
    /// a pair of an optimum equals it. Rows and columns in no pair have the greatest numbers on
    /// their side. When maximising it is the other way round, and under `MaxWeight` those numbers
    /// are 0. Floats are exact until this call, which rounds each to the nearest `f64`.
    pub fn row_duals(&self) -> Option<Vec<T::Total>> {
        self.duals(0)
    }

    /// A number for each column; see [`row_duals`](Self::row_duals).
    pub fn column_duals(&self) -> Option<Vec<T::Total>> {
        self.duals(1)
    }

    /// Why some rows (`left`) or columns (`right`) are in no pair. `None` if all are paired, under
    /// `MaxWeight`, or if the run was interrupted.
    pub fn obstacle(&self) -> Option<&Bottleneck> {
        self.obstacle.as_ref()
    }

    /// The ordinary solution and its certificate, if
    /// [`with_proof`](super::Assignment::with_proof) asked for them, and the run was not stopped
    /// before it had read the table.
    pub fn proof(&self) -> Option<&TableProof> {
        self.proof.as_deref()
    }

    fn duals(&self, side: usize) -> Option<Vec<T::Total>> {
        Some(self.solved.duals.as_ref()?[side].iter().map(|&dual| self.value_of(dual)).collect())
    }

    fn value_of(&self, cost: i128) -> T::Total {
        T::Total::from_units(-self.objective.sign() * cost, self.exponent)
    }
}
