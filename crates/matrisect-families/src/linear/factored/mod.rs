//! A sparse matrix whose held sets keep a factorisation of their own columns, and nothing of the
//! others. Each question is a solve, and costs what it meets of the factors.

mod arcs;
mod columns;
mod factors;
mod kernel;
#[cfg(feature = "rational")]
mod lifting;
mod lists;
mod markowitz;
mod matrix;
mod pivots;
#[cfg(feature = "rational")]
mod proven;
#[cfg(feature = "real")]
mod real;
mod sweep;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use matrisect_oracle::Element;

use super::basis::Basis;
use super::field::Arithmetic;
use super::form::Form;
use columns::Columns;
pub(super) use lists::Lists;
use markowitz::eliminate;
use matrix::{Matrix, order_rows};
pub(super) use pivots::Budget;
#[cfg(feature = "rational")]
pub(super) use proven::of_integers;
#[cfg(feature = "real")]
pub(super) use real::of_reals;

/// `None` if the factors of a set of columns would be past the budget.
pub(super) fn over<A: Arithmetic>(
    field: A,
    mut columns: Lists<A::Number>,
    height: usize,
    budget: Budget,
) -> Option<Box<dyn Form>> {
    order_rows(&mut columns, height);
    let matrix = Matrix::new(field, columns, height);
    matrix.factorises_within(budget).then(|| Box::new(Arc::new(matrix)) as _)
}

impl<A: Arithmetic> Form for Arc<Matrix<A>> {
    fn shape(&self) -> [usize; 2] {
        [self.height, self.columns.count()]
    }

    fn rank_of(&self, set: &[Element]) -> usize {
        // Real pivots must not depend on the order of the set.
        let mut set = set.to_vec();
        set.sort_unstable();
        if set.iter().any(|&column| self.is_long(column)) {
            let columns = set.into_iter().map(|column| column as u32).collect();
            return Columns::new(Arc::clone(self), columns).held().len();
        }
        let mut columns = self.columns.select(set);
        let height = columns.close_gaps();
        eliminate(self.field, &columns, height).rank()
    }

    fn empty_basis(&self) -> Option<Box<dyn Basis + '_>> {
        Some(Box::new(Columns::new(Arc::clone(self), Vec::new())))
    }
}
