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
    pub(super) total: T::Total,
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

    /// `Optimal`, or `Interrupted` if the run was stopped.
    pub fn status(&self) -> Status {
        self.solved.status
    }

    /// The best total that remains possible, unless the run was interrupted.
    pub fn bound(&self) -> Option<T::Total> {
        (self.status() == Status::Optimal).then_some(self.total)
    }

    /// A number for each row, unless the run was interrupted or the certificate is switched off.
    ///
    /// When minimising, no allowed cell is below the sum of its row's number and its column's, and
    /// a pair of an optimum equals it. Rows and columns in no pair have the greatest numbers on
    /// their side. When maximising it is the other way round, and under `MaxWeight` those numbers
    /// are 0; under a cost limit they are 0 on the longer side and the limit on the other. Floats
    /// are rounded to the nearest `f64`, from about 100 bits below the largest cost that matters.
    pub fn row_duals(&self) -> Option<Vec<T::Total>> {
        self.duals(0)
    }

    /// A number for each column; see [`row_duals`](Self::row_duals).
    pub fn column_duals(&self) -> Option<Vec<T::Total>> {
        self.duals(1)
    }

    /// Why some rows (`left`) or columns (`right`) are in no pair. `None` if all are paired, under
    /// `MaxWeight` or a cost limit, or if there are no [duals](Self::row_duals).
    pub fn obstacle(&self) -> Option<&Bottleneck> {
        self.obstacle.as_ref()
    }

    /// The ordinary solution and its certificate, if
    /// [`with_proof`](super::Assignment::with_proof) asked for them, and the run was not stopped.
    pub fn proof(&self) -> Option<&TableProof> {
        self.proof.as_deref()
    }

    fn duals(&self, side: usize) -> Option<Vec<T::Total>> {
        let value = |&dual| T::Total::from_units(-self.objective.sign() * dual, self.solved.units);
        Some(self.solved.duals.as_ref()?[side].iter().map(value).collect())
    }
}
