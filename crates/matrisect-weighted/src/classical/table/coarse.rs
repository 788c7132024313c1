//! The table in 32 bits, which is what the dense scans run on.

use fearless_simd::{Level, dispatch};
use matrisect_exchange::Run;
use matrisect_oracle::{Error, reserved};

use super::costs::{Number, power_of_two};
use super::kernels::{self, Grid, LANES};
use super::stop::should_stop;
use super::survey::ROWS_PER_POLL;
use super::units::Table;

/// The bits of the greatest cell, which leave room for the sums in a search.
pub(super) const CELL_BITS: u32 = 27;
pub(super) const GREATEST_CELL: i32 = 1 << CELL_BITS;

/// Costs that are rounded down to whole steps of 2^`shift`, after an offset is taken off each row
/// and added to each column.
pub(super) struct Coarse {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) shift: u32,
    pub(super) row_offsets: Vec<i128>,
    pub(super) column_offsets: Vec<i128>,
    /// No cell is greater.
    pub(super) most: i32,
    /// Nor is an allowed cell greater than this, at first.
    pub(super) most_allowed: i32,
    /// Rows are padded to this length, and followed by the dummy row's zeros.
    pub(super) stride: usize,
    pub(super) cells: Vec<i32>,
}

/// The finest steps of which fewer than 2^`bits` fill `range`.
pub(super) fn shift_for(range: i128, bits: u32) -> u32 {
    (i128::BITS - range.leading_zeros()).saturating_sub(bits)
}

impl Coarse {
    /// `None` if the run is stopped.
    pub(super) fn new(table: &Table<'_>, bits: u32, run: &Run<'_>) -> Result<Option<Self>, Error> {
        let (rows, columns) = (table.wide.rows, table.wide.columns);
        let greatest = if table.has_forbidden { table.unpaired } else { table.high };
        let (stride, shift) =
            (columns.next_multiple_of(LANES), shift_for(greatest - table.low, bits));
        let (least, exponent) = (table.low >> shift, -table.units.exponent - shift as i32);
        let [most_allowed, most] =
            [table.high, greatest].map(|top| ((top >> shift) - least) as i32);
        let grid = Grid {
            scale: [exponent / 2, exponent - exponent / 2].map(power_of_two),
            least: Number::Whole(least).float_below(),
            most_allowed,
            forbidden: most,
        };
        let mut cells = reserved((rows + 1) * stride)?;
        let mut reader = table.wide.reader();
        cells.resize((rows + 1) * stride, 0);
        dispatch!(Level::new(), simd => {
            for row in 0..rows {
                kernels::round(simd, reader.row(row, true), grid, &mut cells[row * stride..]);
                if row % ROWS_PER_POLL == 0 && should_stop(run) {
                    break;
                }
            }
        });
        if should_stop(run) {
            return Ok(None);
        }
        let (row_offsets, column_offsets) = (vec![least << shift; rows], vec![0; columns]);
        Ok(Some(Self {
            rows,
            columns,
            shift,
            row_offsets,
            column_offsets,
            most,
            most_allowed,
            stride,
            cells,
        }))
    }

    /// With its padding. Any number past the last row gives the dummy row.
    #[inline]
    pub(super) fn row(&self, row: u32) -> &[i32] {
        &self.cells[self.rows.min(row as usize) * self.stride..][..self.stride]
    }

    pub(super) fn row_mut(&mut self, row: usize) -> &mut [i32] {
        &mut self.cells[row * self.stride..][..self.columns]
    }
}
