//! What the method asks of a table.

use std::ops::Range;

/// A cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// An integer of magnitude up to 2¹⁰¹.
    Whole(i128),
    /// A float, at its exact binary value. Positive infinity is a forbidden cell.
    Real(f64),
}

impl Number {
    /// The cost of a cell that cannot be chosen.
    pub const FORBIDDEN: Self = Self::Real(f64::INFINITY);

    /// The greatest float that is not above it.
    #[inline]
    pub fn float_below(self) -> f64 {
        match self {
            Self::Real(cost) => cost,
            Self::Whole(cost) => {
                let dropped = 64 - ((cost.unsigned_abs() >> 53) as u64).leading_zeros();
                (cost >> dropped) as i64 as f64 * power_of_two(dropped as i32)
            }
        }
    }

    /// For two of one kind, or an infinite one.
    #[inline]
    pub(super) fn is_below(self, other: Self) -> bool {
        match (self, other) {
            (Self::Whole(one), Self::Whole(other)) => one < other,
            _ => self.float_below() < other.float_below(),
        }
    }
}

/// For exponents within ±1022.
#[inline]
pub(super) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// A table of costs to minimise.
///
/// Scans run on floats, which only serve as lower bounds. The methods that give them are worth
/// overriding where that saves a copy or a conversion.
pub trait Costs {
    /// The numbers of rows and of columns.
    fn shape(&self) -> [usize; 2];

    /// One cell.
    fn cost(&self, row: usize, column: usize) -> Number;

    /// The exponent of the power of two in which to count costs of magnitude up to 2^`top`. It is
    /// at least −1074 and `top` − 102, and must be 0 in a table of integers.
    fn unit_exponent(&self, top: i32) -> i32 {
        let _ = top;
        0
    }

    /// The [`float_below`](Number::float_below) each cell of a row, in `buffer` unless the table
    /// holds just those.
    fn row<'a>(&'a self, row: usize, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        buffer.clear();
        buffer.extend((0..self.shape()[1]).map(|column| self.cost(row, column).float_below()));
        buffer
    }

    /// Writes the same for as many whole columns as `buffer` holds, from `first` on, end to end.
    fn columns(&self, first: usize, buffer: &mut [f64]) {
        for (column, floats) in (first..).zip(buffer.chunks_mut(self.shape()[0])) {
            for (row, float) in floats.iter_mut().enumerate() {
                *float = self.cost(row, column).float_below();
            }
        }
    }
}

/// Up to so many columns a table is small: a set of them is one word.
pub(super) const SMALL_COLUMNS: usize = 64;
/// The columns of a tall table that are read at once, so that whole cache lines are used.
const COLUMNS_AT_ONCE: usize = 16;

/// A table, transposed if that gives it fewer rows than columns.
#[derive(Clone, Copy)]
pub(super) struct Wide<'c> {
    pub(super) given: &'c dyn Costs,
    pub(super) is_transposed: bool,
    pub(super) rows: usize,
    pub(super) columns: usize,
}

impl<'c> Wide<'c> {
    pub(super) fn new(given: &'c dyn Costs) -> Self {
        let [height, width] = given.shape();
        let (rows, columns) = (height.min(width), height.max(width));
        Self { given, is_transposed: height > width, rows, columns }
    }

    /// Puts what is listed by rows and columns here into the given table's order, or back.
    #[inline]
    pub(super) fn oriented<T>(&self, [rows, columns]: [T; 2]) -> [T; 2] {
        if self.is_transposed { [columns, rows] } else { [rows, columns] }
    }

    #[inline]
    pub(super) fn number(&self, row: usize, column: usize) -> Number {
        let [row, column] = self.oriented([row, column]);
        self.given.cost(row, column)
    }

    /// Reads rows as floats.
    pub(super) fn reader(self) -> Reader<'c> {
        Reader { table: self, buffer: Vec::new(), held: 0..0 }
    }
}

/// Gives the rows of a [`Wide`] table as floats.
pub(super) struct Reader<'c> {
    table: Wide<'c>,
    buffer: Vec<f64>,
    /// The rows of a transposed table that are in the buffer.
    held: Range<usize>,
}

impl Reader<'_> {
    /// If the rows that follow are wanted `in_order`, a transposed table reads some of them too.
    #[inline(always)]
    pub(super) fn row(&mut self, row: usize, in_order: bool) -> &[f64] {
        let Wide { given, is_transposed, rows, columns } = self.table;
        if !is_transposed {
            return given.row(row, &mut self.buffer);
        }
        if !self.held.contains(&row) {
            self.held = row..rows.min(row + if in_order { COLUMNS_AT_ONCE } else { 1 });
            self.buffer.resize(self.held.len() * columns, 0.0);
            given.columns(row, &mut self.buffer);
        }
        &self.buffer[(row - self.held.start) * columns..][..columns]
    }
}
