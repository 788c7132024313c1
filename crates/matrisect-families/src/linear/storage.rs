//! How a matrix is held: as a graph, by sparse factors, or as a tableau.
//!
//! A tableau with at least 8 columns a row and 128 in all has the inverse of a basis for its
//! keyed base over the reals and odd primes, and over the reals for its held set too.
//!
//! The table counts field operations on a dense matrix of m rows, n columns and rank r, for sets of
//! k elements. Divide by 64 for whole-column work over GF(2).
//!
//! | Operation | Exact tableau | Real tableau | Inverse |
//! |---|---|---|---|
//! | construction | m n r | m n | as for the tableau |
//! | independence, rank | r k² at most | m k² | as for the tableau |
//! | a fresh held set | r n | m n | m² + n |
//! | `can_insert` | r | m | m (m − k) at most |
//! | `insert` | r n, or 1 for a member of the basis | m n | m² |
//! | `remove` | 1 | m n, amortised | m², amortised |
//! | `circuit` | r | m, and n for a row's first use after a change | m k |
//! | `search_cocircuit` | n | n | m n |
//! | `cocircuit` | n, and r per element found | n, and m per element found | m n |
//! | `can_exchange`, adding k | r k² at most | m k², and n for a removed row's first use | m² each |
//! | a keyed base's questions | as listing | as listing | m for each element tried |

use std::sync::Arc;

use matrisect_oracle::Rank;

use super::basis::Basis;
use super::exact::StandardForm;
use super::factored::{self, Budget, Lists};
use super::field::{Field, LargePrime, LargeResidues, SmallPrime, SmallResidues, Two};
use super::form::Form;
use super::input::{Convert, Input};
use super::tableau::Tableau;
use super::{MAX_CELLS, MAX_NONZEROS};
use crate::{FamilyError, Fault, Graphic};

/// The most entries that the trial elimination of a matrix may read.
const MAX_STEPS: usize = 1 << 30;
/// With fewer rows a tableau is small however it fills.
pub(super) const FEWEST_FACTORED_ROWS: usize = 32;
/// A matrix is sparse with at most one nonzero in this many entries.
pub(super) const ENTRIES_PER_NONZERO: u64 = 8;

pub(super) type Stored = Arc<dyn Rank + Send + Sync>;

/// `None` if the factors would be past their budget.
type Factored = Option<Box<dyn Form>>;

/// The ways to hold a matrix over a field. They are not generic in the user's entries, so each is
/// compiled once.
pub(super) trait Storable: Field {
    fn factored(self, columns: Lists<Self::Value>, rows: usize, budget: Budget) -> Factored;

    fn tabulated(matrix: Tableau<Self>) -> Box<dyn Form> {
        Box::new(StandardForm::new(matrix))
    }

    fn inverse(_: &StandardForm<Self>) -> Option<Box<dyn Basis>> {
        None
    }
}

impl Storable for Two {
    fn factored(self, columns: Lists<bool>, rows: usize, budget: Budget) -> Factored {
        factored::over(self, columns, rows, budget)
    }
}

impl Storable for SmallPrime {
    fn factored(self, columns: Lists<u32>, rows: usize, budget: Budget) -> Factored {
        factored::over(SmallResidues::new(self.0), columns, rows, budget)
    }

    fn inverse(form: &StandardForm<Self>) -> Option<Box<dyn Basis>> {
        form.inverse(|field| SmallResidues::new(field.0))
    }
}

impl Storable for LargePrime {
    fn factored(self, columns: Lists<u64>, rows: usize, budget: Budget) -> Factored {
        factored::over(LargeResidues::new(self.0), columns, rows, budget)
    }

    fn inverse(form: &StandardForm<Self>) -> Option<Box<dyn Basis>> {
        form.inverse(|field| LargeResidues::new(field.0))
    }
}

#[cfg(feature = "real")]
impl Storable for super::field::Floats {
    fn factored(self, columns: Lists<f64>, rows: usize, budget: Budget) -> Factored {
        factored::of_reals(columns, self.sparse_tolerance, rows, budget)
    }

    fn tabulated(mut matrix: Tableau<Self>) -> Box<dyn Form> {
        for column in 0..matrix.columns() {
            super::field::scale_to_one(matrix.column_mut(column));
        }
        Box::new(super::approximate::RealMatrix(matrix))
    }
}

pub(super) fn store<F: Storable, T>(
    field: F,
    input: Input<'_, T>,
    convert: impl Convert<T, F::Value>,
) -> Result<Stored, FamilyError> {
    // The tableau of a graph lists every fundamental cycle, which a forest holds implicitly.
    if let Some(edges) = input.as_edges(|value| field.negate(value), &convert)? {
        return Ok(Arc::new(Graphic::new(edges)));
    }
    let [rows, columns] = input.shape();
    let cells = rows.div_ceil(F::PER_WORD) as u64 * columns as u64;
    let fits_densely = cells <= MAX_CELLS as u64;
    let (mut given, mut nonzeros) = (MAX_NONZEROS as u64, MAX_NONZEROS as u64);
    if fits_densely {
        // An exchange takes a few solves with the factors, or one pass over half of the cells. A
        // packed tableau loses most of its time to finding the columns that a pivot changes.
        nonzeros = cells / (2 * F::SPARSE_COST) * if F::PER_WORD > 1 { 4 } else { 1 };
        let samples = columns.div_ceil(rows.max(1)) as u64;
        let sparse = rows as u64 * columns as u64 / ENTRIES_PER_NONZERO;
        given = given.min(sparse).min(2 * samples * nonzeros);
    }
    let budget = Budget { nonzeros: nonzeros as usize, steps: MAX_STEPS };
    if (rows >= FEWEST_FACTORED_ROWS || !fits_densely)
        && let Some(lists) = input.sparse_columns(&convert, given as usize)?
        && let Some(matrix) = field.factored(lists, rows, budget)
    {
        return Ok(Arc::new(matrix));
    }
    if fits_densely {
        return Ok(Arc::new(F::tabulated(input.tableau(field, &convert)?)));
    }
    Err(too_large([rows, columns], MAX_CELLS as u64 * F::PER_WORD as u64))
}

/// Over the rationals even a dense matrix is factored: modulo a prime, where no number grows.
#[cfg(feature = "rational")]
pub(super) fn store_integers<T>(
    input: Input<'_, T>,
    convert: impl Convert<T, super::field::Whole>,
) -> Result<Stored, FamilyError> {
    if let Some(edges) = input.as_edges(super::field::Whole::negated, &convert)? {
        return Ok(Arc::new(Graphic::new(edges)));
    }
    let [rows, columns] = input.shape();
    let budget = match rows.saturating_mul(columns) {
        ..=MAX_CELLS => Budget { nonzeros: usize::MAX, steps: usize::MAX },
        _ => Budget { nonzeros: MAX_NONZEROS, steps: MAX_STEPS },
    };
    let lists = input.sparse_columns(&convert, budget.nonzeros)?;
    let matrix = lists.and_then(|lists| factored::of_integers(lists, rows, budget));
    Ok(Arc::new(matrix.ok_or_else(|| too_large([rows, columns], MAX_CELLS as u64))?))
}

fn too_large([rows, columns]: [usize; 2], limit: u64) -> FamilyError {
    let cause = format!(
        "a matrix of {rows} rows and {columns} columns is past the limit of {limit} cells, \
         and is not sparse enough to be eliminated within the limits for larger ones \
         ({MAX_NONZEROS} nonzeros, {MAX_STEPS} steps)"
    );
    FamilyError::new(Fault::TooLarge, "columns", cause)
}
