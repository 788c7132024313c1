//! The user's table, read as costs to minimise.

use matrisect_weighted::table::{Costs, Number};

use super::cost::Cost;
use crate::Error;

/// The exponent of the last bit of the smallest floats.
pub(super) const LEAST_EXPONENT: i32 = -1074;

#[derive(Clone)]
pub(super) enum Rows<'a, T> {
    Flat(&'a [T]),
    Nested(Vec<&'a [T]>),
}

#[derive(Clone)]
pub(super) struct Cells<'a, T> {
    pub(super) rows: Rows<'a, T>,
    pub(super) shape: [usize; 2],
    /// By row and then column. Empty if nothing is forbidden this way.
    pub(super) forbidden: Vec<bool>,
}

pub(super) fn invalid(reason: String) -> Error {
    Error::InvalidOption { option: "the table", reason }
}

impl<T: Cost> Cells<'_, T> {
    pub(super) fn check_shape(&self) -> Result<(), Error> {
        let [height, width] = self.shape;
        let fault = match &self.rows {
            Rows::Flat(cells) => (height.checked_mul(width) != Some(cells.len()))
                .then(|| format!("{} cells do not make {height} rows of {width}", cells.len())),
            Rows::Nested(rows) => rows.iter().position(|row| row.len() != width).map(|row| {
                format!("row {row} has {} cells, but row 0 has {width}", rows[row].len())
            }),
        };
        fault.map_or(Ok(()), |fault| Err(invalid(fault)))?;
        Error::check_sizes(height.max(width), height.max(width)).map(drop)
    }

    /// The places of the cells that `forbid` has left, by row and then column.
    pub(super) fn places(&self) -> impl Iterator<Item = [usize; 2]> {
        let [height, width] = self.shape;
        let all = (0..height).flat_map(move |row| (0..width).map(move |column| [row, column]));
        all.filter(|&place| !self.is_forbidden(place))
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> &[T] {
        match &self.rows {
            Rows::Flat(cells) => &cells[row * self.shape[1]..][..self.shape[1]],
            Rows::Nested(rows) => rows[row],
        }
    }

    #[inline]
    pub(super) fn get(&self, [row, column]: [usize; 2]) -> T {
        self.row(row)[column]
    }

    #[inline]
    fn is_forbidden(&self, [row, column]: [usize; 2]) -> bool {
        self.forbidden.get(row * self.shape[1] + column) == Some(&true)
    }

    /// The greatest exponent, up to 0, of a power of two that divides all these floats.
    pub(super) fn finest_exponent(&self, limit: Option<T>) -> i32 {
        let floats = self.places().map(|place| self.get(place)).chain(limit).map(T::real);
        let last_bits = floats.filter(|float| float.is_finite() && *float != 0.0).map(|float| {
            let (digits, exponent, _) = num_traits::Float::integer_decode(float);
            i32::from(exponent) + digits.trailing_zeros() as i32
        });
        last_bits.fold(0, i32::min)
    }
}

/// The cells as the method reads them.
pub(super) struct Minimised<'c, T> {
    pub(super) cells: &'c Cells<'c, T>,
    /// 1, or −1 to maximise.
    pub(super) sign: f64,
    /// Costs are counted in so many bits. A longer integer counts as the longest, which is exact as
    /// long as it is not chosen.
    pub(super) bits: i32,
    /// Floats are counted in no unit below two to this power.
    pub(super) finest: i32,
}

impl<T: Cost> Minimised<'_, T> {
    #[inline]
    fn whole(&self, cell: T) -> i128 {
        if self.sign < 0.0 { -cell.whole() } else { cell.whole() }
    }

    #[inline]
    pub(super) fn number(&self, cell: T) -> Number {
        if T::IS_FLOAT {
            return Number::Real(cell.real() * self.sign);
        }
        Number::Whole(self.whole(cell).clamp(-1 << self.bits, 1 << self.bits))
    }

    /// The [`float_below`](Number::float_below) the cell's cost.
    #[inline(always)]
    fn float(&self, cell: T) -> f64 {
        let float = cell.real() * self.sign;
        let is_exact = T::IS_FLOAT || size_of::<T>() <= 4 || float.abs() < (1_u64 << 53) as f64;
        if is_exact { float } else { self.number(cell).float_below() }
    }

    /// Fails if one of these integer costs, times `direction`, is above what the bits hold.
    pub(super) fn check_length(
        &self,
        mut places: impl Iterator<Item = [usize; 2]>,
        direction: i128,
    ) -> Result<(), Error> {
        let may_be_long = !T::IS_FLOAT && 8 * size_of::<T>() as i32 > self.bits;
        let is_long = |&place: &_| direction * self.whole(self.cells.get(place)) > 1 << self.bits;
        match may_be_long.then(|| places.find(is_long)).flatten() {
            Some(at) => {
                Err(invalid(format!("cell {at:?} is too large: the limit is 2^{}", self.bits)))
            }
            None => Ok(()),
        }
    }
}

impl<T: Cost> Costs for Minimised<'_, T> {
    fn shape(&self) -> [usize; 2] {
        self.cells.shape
    }

    #[inline]
    fn cost(&self, row: usize, column: usize) -> Number {
        match self.cells.is_forbidden([row, column]) {
            true => Number::FORBIDDEN,
            false => self.number(self.cells.get([row, column])),
        }
    }

    fn unit_exponent(&self, top: i32) -> i32 {
        if T::IS_FLOAT { self.finest.max(top - self.bits) } else { 0 }
    }

    fn row<'a>(&'a self, row: usize, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        let cells = self.cells.row(row);
        let marks = self.cells.forbidden.get(row * cells.len()..).unwrap_or_default();
        if let Some(floats) = T::as_doubles(cells).filter(|_| self.sign > 0.0 && marks.is_empty()) {
            return floats;
        }
        buffer.clear();
        buffer.extend(cells.iter().map(|&cell| self.float(cell)));
        for (float, &is_forbidden) in buffer.iter_mut().zip(marks) {
            *float = if is_forbidden { f64::INFINITY } else { *float };
        }
        buffer
    }

    fn columns(&self, first: usize, buffer: &mut [f64]) {
        let [height, width] = self.cells.shape;
        let count = buffer.len() / height;
        // Tiles of 8 rows fill a cache line of each column at once.
        let tiled = height - height % 8;
        for top in (0..tiled).step_by(8) {
            let mut rows: [&[T]; 8] = [&[]; 8];
            for (row, cells) in (top..).zip(&mut rows) {
                *cells = &self.cells.row(row)[first..][..count];
            }
            for column in 0..count {
                for (float, row) in buffer[column * height + top..][..8].iter_mut().zip(rows) {
                    *float = self.float(row[column]);
                }
            }
        }
        for (column, floats) in (first..).zip(buffer.chunks_mut(height)) {
            (tiled..height).for_each(|row| floats[row] = self.float(self.cells.get([row, column])));
            let marks = self.cells.forbidden.iter().skip(column).step_by(width);
            for (float, &is_forbidden) in floats.iter_mut().zip(marks) {
                *float = if is_forbidden { f64::INFINITY } else { *float };
            }
        }
    }
}
