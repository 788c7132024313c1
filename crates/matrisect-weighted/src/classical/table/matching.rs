//! Which row holds which column, and the change that an augmenting path makes to that.
//!
//! The columns that stay over must end at the least price. Where prices do not start at zero, a
//! search therefore treats them as held by a dummy row, to which every column costs the same.

/// The holder of a column that no row has, and whose price is the least.
pub(super) const DUMMY: u32 = u32::MAX;
/// That of one with a higher price, which a row or the dummy row must still take.
pub(super) const VACANT: u32 = u32::MAX - 1;

/// A row that a search has scanned.
#[derive(Clone, Copy)]
pub(super) struct Step<Length> {
    /// The row, or [`DUMMY`].
    pub(super) row: u32,
    /// Its column, through which it was reached. The first row has none.
    pub(super) column: usize,
    pub(super) distance: Length,
    /// The distance less the row's dual. A cost and a price make it the distance of a column.
    pub(super) base: Length,
}

pub(super) struct Matching {
    holders: Vec<u32>,
    column_of: Vec<Option<u32>>,
    /// The number of columns that the dummy row holds.
    with_dummy: usize,
    /// Rows have held all columns before this one.
    first_unheld: usize,
}

/// A matching with its duals.
pub(super) struct Priced {
    pub(super) matching: Matching,
    pub(super) row_duals: Vec<i128>,
    pub(super) prices: Vec<i128>,
}

impl Priced {
    pub(super) fn new(matching: Matching) -> Self {
        let (rows, columns) = (matching.column_of.len(), matching.holders.len());
        Self { matching, row_duals: vec![0; rows], prices: vec![0; columns] }
    }

    /// Lowers all duals by the least price.
    pub(super) fn lower_prices(&mut self) {
        let least = self.prices.iter().copied().min().unwrap_or(0);
        self.prices.iter_mut().chain(&mut self.row_duals).for_each(|dual| *dual -= least);
    }
}

impl Matching {
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        let (holders, column_of) = (vec![DUMMY; columns], vec![None; rows]);
        Self { holders, column_of, with_dummy: columns, first_unheld: 0 }
    }

    pub(super) fn holders(&self) -> &[u32] {
        &self.holders
    }

    #[inline]
    pub(super) fn holder(&self, column: usize) -> u32 {
        self.holders[column]
    }

    #[inline]
    pub(super) fn is_held(&self, column: usize) -> bool {
        self.holders[column] < VACANT
    }

    /// The first column that no row holds, while there is one and rows only ever gain columns.
    #[inline]
    pub(super) fn first_unheld(&mut self) -> usize {
        while self.is_held(self.first_unheld) {
            self.first_unheld += 1;
        }
        self.first_unheld
    }

    #[inline]
    pub(super) fn column_of(&self, row: usize) -> Option<usize> {
        self.column_of[row].map(|column| column as usize)
    }

    /// The rows that hold a column, ascending, each with its column.
    pub(super) fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.column_of.len()).filter_map(|row| Some([row, self.column_of(row)?]))
    }

    pub(super) fn dummy_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.holders.len()).filter(|&column| self.holders[column] == DUMMY)
    }

    /// Whether a row can take the column with no further change.
    #[inline]
    pub(super) fn is_free(&self, column: usize) -> bool {
        let spare = self.holders.len() - self.column_of.len();
        self.holders[column] == VACANT || (self.holders[column] == DUMMY && self.with_dummy > spare)
    }

    /// Makes `holder`, which is a row or one of the two marks, the holder of `column`.
    #[inline]
    pub(super) fn give(&mut self, column: usize, holder: u32) {
        let before = std::mem::replace(&mut self.holders[column], holder);
        self.with_dummy += usize::from(holder == DUMMY);
        self.with_dummy -= usize::from(before == DUMMY);
        if before < VACANT && self.column_of(before as usize) == Some(column) {
            self.column_of[before as usize] = None;
        }
        if holder < VACANT {
            self.column_of[holder as usize] = Some(column as u32);
        }
    }

    /// Moves every row on the path that ends in `column`. `cause` tells which of the first so many
    /// steps gave a column its distance.
    #[inline]
    pub(super) fn augment<Length>(
        &mut self,
        steps: &[Step<Length>],
        mut column: usize,
        cause: impl Fn(usize, usize) -> usize,
    ) {
        let mut earlier = steps.len();
        while earlier > 0 {
            earlier = cause(column, earlier);
            self.give(column, steps[earlier].row);
            column = steps[earlier].column;
        }
    }
}
