//! The number types that a table may hold.

use std::fmt::Debug;

use matrisect_weighted::table::Units;

/// A primitive integer or float, as a cell of an [`assignment`](super::assignment()).
pub trait Cost: Copy + sealed::Cell {
    /// The type of totals and duals: `i128` for integers, and `f64` for floats.
    type Total: Copy + Debug + PartialOrd + sealed::Total;
}

pub(super) mod sealed {
    use super::Units;

    pub trait Cell: PartialOrd + Sized {
        const IS_FLOAT: bool;
        fn real(self) -> f64;
        /// Only for integers.
        fn whole(self) -> i128;
        /// The cells themselves, if they are `f64`.
        fn as_doubles(_: &[Self]) -> Option<&[f64]> {
            None
        }
    }

    pub trait Integer: Copy + Cell {}

    pub trait Total: std::iter::Sum {
        fn from_units(count: i128, units: Units) -> Self;
        fn from_cell(cell: impl Cell) -> Self;
    }
}

// One impl for all, so that a table of untyped literals has a known type of total.
impl<T: sealed::Integer> Cost for T {
    type Total = i128;
}

impl sealed::Total for i128 {
    fn from_units(count: i128, _: Units) -> Self {
        count
    }

    fn from_cell(cell: impl sealed::Cell) -> Self {
        cell.whole()
    }
}

impl sealed::Total for f64 {
    fn from_units(count: i128, units: Units) -> Self {
        units.value(count)
    }

    fn from_cell(cell: impl sealed::Cell) -> Self {
        cell.real()
    }
}

macro_rules! costs {
    ($kind:path, $items:tt, $is_float:literal: $($cell:ty $({ $more:item })?),*) => {$(
        impl $kind for $cell $items

        impl sealed::Cell for $cell {
            const IS_FLOAT: bool = $is_float;

            #[inline]
            fn real(self) -> f64 {
                self as f64
            }

            /// Saturates where negating it would not fit.
            #[inline]
            fn whole(self) -> i128 {
                num_traits::ToPrimitive::to_i128(&self).unwrap_or(i128::MAX).max(-i128::MAX)
            }

            $($more)?
        }
    )*};
}

costs!(sealed::Integer, {}, false: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
costs!(Cost, { type Total = f64; }, true: f32, f64 {
    #[inline]
    fn as_doubles(cells: &[f64]) -> Option<&[f64]> {
        Some(cells)
    }
});
