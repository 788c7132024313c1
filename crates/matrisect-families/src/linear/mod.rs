//! Matroids of the columns of a matrix: over GF(2), GF(p), the rationals (feature `rational`) and
//! the reals (feature `real`).

#[cfg(feature = "real")]
mod approximate;
mod basis;
mod column;
#[cfg(feature = "real")]
mod conditioning;
mod exact;
mod factored;
pub(crate) mod field;
mod form;
mod input;
mod labels;
mod storage;
mod tableau;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank, Structure};
#[cfg(feature = "real")]
pub use nalgebra;
#[cfg(feature = "rational")]
pub use {num_bigint::BigInt, num_rational::BigRational};

use crate::{FamilyError, Fault};
pub use column::Column;
#[cfg(feature = "real")]
use conditioning::{Accuracy, UnitColumns};
use field::{LargePrime, SmallPrime, Two, is_prime, residue};
use input::{Convert, Input};
use storage::{Storable, Stored, store};

/// The most cells, rows times columns, of a matrix that is accepted whatever its entries. Over
/// GF(2) a cell holds 64 rows. A larger matrix must have sparse factors.
pub const MAX_CELLS: usize = 1 << 26;

/// The most nonzeros that a matrix of more than [`MAX_CELLS`] cells may have, as it is given and
/// in the factors of a set of its columns.
pub const MAX_NONZEROS: usize = 1 << 26;

/// The tolerance of [`Linear::real`] and [`Linear::from_matrix`]. It is the least there is, and
/// allows only for rounding.
#[cfg(feature = "real")]
pub const DEFAULT_TOLERANCE: f64 = f64::EPSILON;

/// The elements are the columns of a matrix, and a set is independent when its columns are
/// linearly independent.
///
/// Every constructor takes the columns as arrays, slices or vectors, or as [`Column`]s, which may
/// be sparse. Clones share the matrix.
///
/// ```
/// use matrisect_families::linear::Linear;
/// use matrisect_oracle::Matroid;
///
/// let columns = [[1, 1, 0], [0, 1, 1], [1, 0, 1]];
/// assert!(!Linear::binary(&columns)?.is_independent(&[0, 1, 2]));
/// assert!(Linear::prime(3, &columns)?.is_independent(&[0, 1, 2]));
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
#[derive(Clone)]
pub struct Linear {
    inner: Stored,
    /// For a real matrix whose singular values decide. `inner` then has only the held sets.
    #[cfg(feature = "real")]
    reals: Option<std::sync::Arc<UnitColumns>>,
}

impl Linear {
    /// The matroid over GF(2). Entries are `bool`s or integers, of which only the parity counts.
    ///
    /// # Errors
    /// If dense columns differ in length; if a sparse column repeats a row, has not one value for
    /// each row, or names a row that the dense columns lack; or if the matrix is past
    /// [`MAX_CELLS`] and does not stay sparse.
    pub fn binary<'a, T: Copy + Into<i128> + 'a>(
        columns: impl IntoIterator<Item = impl Into<Column<'a, T>>>,
    ) -> Result<Self, FamilyError> {
        Self::build(Two, Input::new(columns)?, |entries: &[T], values| {
            values.extend(entries.iter().map(|&entry| entry.into() & 1 == 1));
            Ok(())
        })
    }

    /// The matroid over GF(`field`). Entries are integers of any sign, taken modulo `field`.
    ///
    /// # Errors
    /// If `field` is not a prime below 2^63, and as for [`binary`](Self::binary).
    pub fn prime<'a, T: Copy + Into<i128> + 'a>(
        field: u64,
        columns: impl IntoIterator<Item = impl Into<Column<'a, T>>>,
    ) -> Result<Self, FamilyError> {
        if field >= 1 << 63 {
            let cause = format!("{field} is not below 2^63");
            return Err(FamilyError::new(Fault::TooLarge, "field", cause));
        }
        if !is_prime(field) {
            let cause = format!("{field} is not a prime");
            return Err(FamilyError::new(Fault::InvalidValue, "field", cause));
        }
        if field == 2 {
            return Self::binary(columns);
        }
        let input = Input::new(columns)?;
        let reduce = |&entry: &T| residue(entry.into(), field);
        if field < 1 << 31 {
            return Self::build(SmallPrime(field as u32), input, |entries: &[T], values| {
                values.extend(entries.iter().map(|entry| reduce(entry) as u32));
                Ok(())
            });
        }
        Self::build(LargePrime(field), input, |entries: &[T], values| {
            values.extend(entries.iter().map(reduce));
            Ok(())
        })
    }

    fn build<F: Storable, T>(
        field: F,
        input: Input<'_, T>,
        convert: impl Convert<T, F::Value>,
    ) -> Result<Self, FamilyError> {
        store(field, input, convert).map(Self::stored)
    }

    fn stored(inner: storage::Stored) -> Self {
        Self {
            inner,
            #[cfg(feature = "real")]
            reals: None,
        }
    }
}

#[cfg(feature = "rational")]
impl Linear {
    /// The matroid over the rationals, in exact arithmetic.
    ///
    /// ```
    /// use matrisect_families::linear::{BigRational, Linear};
    /// use matrisect_oracle::Rank;
    ///
    /// let entry = |text: &str| text.parse::<BigRational>().unwrap();
    /// let columns = [["1/3", "1/2"].map(entry), ["2", "3"].map(entry)];
    /// assert_eq!(Linear::rational(&columns)?.rank(&[0, 1]), 1);
    /// # Ok::<(), matrisect_families::FamilyError>(())
    /// ```
    ///
    /// # Errors
    /// If a denominator is zero, and as for [`binary`](Self::binary).
    pub fn rational<'a>(
        columns: impl IntoIterator<Item = impl Into<Column<'a, BigRational>>>,
    ) -> Result<Self, FamilyError> {
        storage::store_integers(Input::new(columns)?, field::clear_denominators).map(Self::stored)
    }

    /// The matroid over the rationals of a matrix of integers.
    ///
    /// # Errors
    /// As for [`binary`](Self::binary).
    pub fn integer<'a, T: Clone + Into<BigInt> + 'a>(
        columns: impl IntoIterator<Item = impl Into<Column<'a, T>>>,
    ) -> Result<Self, FamilyError> {
        let convert = |entries: &[T], values: &mut Vec<_>| {
            values.extend(entries.iter().map(|entry| field::Whole::from(entry.clone().into())));
            Ok(())
        };
        storage::store_integers(Input::new(columns)?, convert).map(Self::stored)
    }
}

#[cfg(feature = "real")]
impl Linear {
    /// The matroid over the reals. Columns of height m are independent when their smallest singular
    /// value is above m × 2^−52 times their largest, as for NumPy's `matrix_rank`.
    ///
    /// Columns near that limit need not form a matroid. A solver then returns an independent set as
    /// `Approximate`, with a bound. The rational field has no such cases.
    ///
    /// # Errors
    /// If an entry is NaN or infinite, and as for [`binary`](Self::binary).
    pub fn real<'a>(
        columns: impl IntoIterator<Item = impl Into<Column<'a, f64>>>,
    ) -> Result<Self, FamilyError> {
        Self::real_with_tolerance(columns, DEFAULT_TOLERANCE)
    }

    /// Like [`real`](Self::real), for entries that are known only to within `tolerance` times the
    /// length of their column. With each column scaled to length one, the smallest singular value of
    /// an independent set is also above `tolerance`.
    ///
    /// # Errors
    /// If `tolerance` is not at least 2^−52 and below 1, and as for [`real`](Self::real).
    pub fn real_with_tolerance<'a>(
        columns: impl IntoIterator<Item = impl Into<Column<'a, f64>>>,
        tolerance: f64,
    ) -> Result<Self, FamilyError> {
        check_share("tolerance", tolerance)?;
        let tolerance = if tolerance > DEFAULT_TOLERANCE { tolerance } else { 0.0 };
        Self::of_reals(Input::new(columns)?, Accuracy { precision: f64::EPSILON, tolerance })
    }

    /// Like [`real`](Self::real), for entries that were computed in a narrower type. Its machine
    /// epsilon, `precision`, takes the place of 2^−52.
    ///
    /// ```
    /// use matrisect_families::linear::Linear;
    /// use matrisect_oracle::Rank;
    ///
    /// let columns = [[0.1_f32, 0.7], [0.3, 2.1]].map(|column| column.map(f64::from));
    /// assert_eq!(Linear::real(&columns)?.rank(&[0, 1]), 2);
    /// assert_eq!(Linear::real_with_precision(&columns, f32::EPSILON.into())?.rank(&[0, 1]), 1);
    /// # Ok::<(), matrisect_families::FamilyError>(())
    /// ```
    ///
    /// # Errors
    /// If `precision` is not at least 2^−52 and below 1, and as for [`real`](Self::real).
    pub fn real_with_precision<'a>(
        columns: impl IntoIterator<Item = impl Into<Column<'a, f64>>>,
        precision: f64,
    ) -> Result<Self, FamilyError> {
        check_share("precision", precision)?;
        Self::of_reals(Input::new(columns)?, Accuracy { precision, tolerance: 0.0 })
    }

    fn of_reals(input: Input<'_, f64>, accuracy: Accuracy) -> Result<Self, FamilyError> {
        let shape = input.shape();
        let field = field::Floats::new(accuracy.of_tableau(), accuracy.of_factors(shape[0]), shape);
        let reals = UnitColumns::new(&input, field, accuracy)?;
        let inner = match reals.as_ref().and_then(UnitColumns::equilibrated) {
            Some(scaled) => store(field, Input::new(&scaled)?, field::check_finite)?,
            None => store(field, input, field::check_finite)?,
        };
        Ok(Self { inner, reals: reals.map(Into::into) })
    }

    /// The matroid of the columns of a [`nalgebra`] matrix or view, with [`DEFAULT_TOLERANCE`].
    ///
    /// ```
    /// use matrisect_families::linear::{Linear, nalgebra::Matrix2x3};
    /// use matrisect_oracle::Matroid;
    ///
    /// let matroid = Linear::from_matrix(&Matrix2x3::new(0.1, 3e8, 1.0, 0.3, 9e8, 0.0))?;
    /// assert!(!matroid.is_independent(&[0, 1]) && matroid.is_independent(&[0, 2]));
    /// # Ok::<(), matrisect_families::FamilyError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`real`](Self::real).
    pub fn from_matrix<R: nalgebra::Dim, C: nalgebra::Dim, S: nalgebra::RawStorage<f64, R, C>>(
        matrix: &nalgebra::Matrix<f64, R, C, S>,
    ) -> Result<Self, FamilyError> {
        Self::from_matrix_with_tolerance(matrix, DEFAULT_TOLERANCE)
    }

    /// The matroid of the columns of a [`nalgebra`] matrix or view.
    ///
    /// # Errors
    /// As for [`real_with_tolerance`](Self::real_with_tolerance).
    pub fn from_matrix_with_tolerance<
        R: nalgebra::Dim,
        C: nalgebra::Dim,
        S: nalgebra::RawStorage<f64, R, C>,
    >(
        matrix: &nalgebra::Matrix<f64, R, C, S>,
        tolerance: f64,
    ) -> Result<Self, FamilyError> {
        // A view may have any strides.
        let (entries, rows) = (matrix.iter().copied().collect::<Vec<_>>(), matrix.nrows());
        let columns = (0..matrix.ncols()).map(|column| &entries[column * rows..][..rows]);
        Self::real_with_tolerance(columns, tolerance)
    }
}

#[cfg(feature = "real")]
fn check_share(name: &str, share: f64) -> Result<(), FamilyError> {
    if (f64::EPSILON..1.0).contains(&share) {
        return Ok(());
    }
    let cause = format!(
        "{share:?} is not at least 2^-52 (about 2.3e-16) and below 1; \
         for exact answers use the rational field"
    );
    Err(FamilyError::new(Fault::InvalidValue, name, cause))
}

impl std::fmt::Debug for Linear {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Linear").field("size", &self.size()).finish_non_exhaustive()
    }
}

impl Matroid for Linear {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        #[cfg(feature = "real")]
        if let Some(reals) = &self.reals {
            return reals.is_independent(set);
        }
        self.inner.is_independent(set)
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.inner.native_held_set()
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.inner.native_keyed_base(keys)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.inner.native_keyed_set(keys)
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.inner.structure()
    }

    fn construction(&self) -> Construction<'_> {
        #[cfg(feature = "real")]
        if let Some(reals) = &self.reals {
            return Construction::Floats(&**reals);
        }
        Construction::Family
    }
}

impl Rank for Linear {
    fn rank(&self, set: &[Element]) -> usize {
        #[cfg(feature = "real")]
        if let Some(reals) = &self.reals {
            return reals.rank(set);
        }
        self.inner.rank(set)
    }
}
