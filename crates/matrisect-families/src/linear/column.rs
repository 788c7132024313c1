//! One column, as a user gives it.

/// A borrowed column of a matrix, dense or sparse. One matrix may have both kinds.
///
/// ```
/// use matrisect_families::linear::{Column, Linear};
/// use matrisect_oracle::Rank;
///
/// let columns =
///     [Column::sparse(&[7, 4_000_000_000], &[1, 2]), Column::sparse(&[4_000_000_000, 7], &[1, 3])];
/// assert_eq!(Linear::prime(5, columns)?.rank(&[0, 1]), 1);
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
#[derive(Debug)]
pub struct Column<'a, T> {
    pub(super) rows: Option<&'a [usize]>,
    pub(super) values: &'a [T],
}

impl<'a, T> Column<'a, T> {
    /// A column with a value for every row.
    pub fn dense(values: &'a [T]) -> Self {
        Self { rows: None, values }
    }

    /// A column with `values` in `rows`, and zero elsewhere. The rows may come in any order, and
    /// their numbers may be large and sparse.
    pub fn sparse(rows: &'a [usize], values: &'a [T]) -> Self {
        Self { rows: Some(rows), values }
    }
}

// Derived, these two would ask the same of `T`.
impl<T> Clone for Column<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Column<'_, T> {}

impl<'a, T> From<&Column<'a, T>> for Column<'a, T> {
    fn from(column: &Column<'a, T>) -> Self {
        *column
    }
}

impl<'a, T> From<&'a [T]> for Column<'a, T> {
    fn from(values: &'a [T]) -> Self {
        Self::dense(values)
    }
}

impl<'a, T, const N: usize> From<&'a [T; N]> for Column<'a, T> {
    fn from(values: &'a [T; N]) -> Self {
        Self::dense(values)
    }
}

impl<'a, T> From<&'a Vec<T>> for Column<'a, T> {
    fn from(values: &'a Vec<T>) -> Self {
        Self::dense(values)
    }
}
