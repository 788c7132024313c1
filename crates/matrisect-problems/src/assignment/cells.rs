//! The user's table, read as costs to minimise.

use super::cost::Cost;
use crate::Error;

/// The cells that are converted at once.
pub(super) const BLOCK: usize = 32;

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
    /// 1, or −1 to maximise.
    pub(super) sign: f64,
}

pub(super) fn invalid(reason: String) -> Error {
    Error::InvalidOption { option: "the table", reason }
}

pub(super) fn invalid_cell([row, column]: [usize; 2], cause: &str) -> Error {
    invalid(format!("cell [{row}, {column}] is {cause}"))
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

    /// Every cell's place, by row and then column.
    pub(super) fn places(&self) -> impl Iterator<Item = [usize; 2]> + use<T> {
        let [height, width] = self.shape;
        (0..height).flat_map(move |row| (0..width).map(move |column| [row, column]))
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> &[T] {
        match &self.rows {
            Rows::Flat(cells) => &cells[row * self.shape[1]..][..self.shape[1]],
            Rows::Nested(rows) => rows[row],
        }
    }

    #[inline]
    fn is_forbidden(&self, [row, column]: [usize; 2]) -> bool {
        self.forbidden.get(row * self.shape[1] + column) == Some(&true)
    }

    /// Which cells of a row are forbidden. Empty if none of any row is.
    #[inline]
    pub(super) fn marks(&self, row: usize) -> &[bool] {
        self.forbidden.get(row * self.shape[1]..(row + 1) * self.shape[1]).unwrap_or_default()
    }

    /// The cost of a cell in a table of integers, whether it is forbidden or not.
    #[inline]
    pub(super) fn cost_of(&self, cell: T) -> i128 {
        if self.sign < 0.0 { -cell.whole() } else { cell.whole() }
    }

    /// The cost in a table of integers.
    #[inline]
    pub(super) fn whole(&self, place: [usize; 2]) -> Option<i128> {
        (!self.is_forbidden(place)).then(|| self.cost_of(self.row(place[0])[place[1]]))
    }

    /// The cost in a table of floats, which is infinite if the cell is forbidden.
    #[inline]
    pub(super) fn real(&self, place: [usize; 2]) -> f64 {
        let value = self.row(place[0])[place[1]].real() * self.sign;
        if self.is_forbidden(place) { f64::INFINITY } else { value }
    }

    /// Shows a row's [`real`](Self::real) costs a block at a time, each with its first column.
    #[inline(always)]
    pub(super) fn visit_reals(&self, row: usize, mut visit: impl FnMut(usize, &[f64])) {
        let (mut reals, sign, marks) = ([0.0; BLOCK], self.sign, self.marks(row));
        for (block, cells) in self.row(row).chunks(BLOCK).enumerate() {
            let reals = &mut reals[..cells.len()];
            reals.iter_mut().zip(cells).for_each(|(real, cell)| *real = cell.real() * sign);
            let forbidden = marks.get(block * BLOCK..);
            for (real, &is_forbidden) in reals.iter_mut().zip(forbidden.unwrap_or_default()) {
                *real = if is_forbidden { f64::INFINITY } else { *real };
            }
            visit(block * BLOCK, reals);
        }
    }
}
