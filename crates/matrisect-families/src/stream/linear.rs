//! The linear matroid of streamed vectors.

use matrisect_oracle::stream::{HeldStack, StreamMatroid};

use crate::FamilyError;
use crate::linear::field::{Field, LargePrime};

/// Each element of type `T` carries a vector of integers of type `E`, and a set is independent
/// when its vectors are linearly independent over a prime field.
///
/// A shorter vector counts as ending in zeros. A question about a vector of length d takes O(r d)
/// steps, and allocates only if no vector so far was as long.
///
/// ```
/// use matrisect_families::stream::Linear;
/// use matrisect_oracle::stream::StreamMatroid;
///
/// let [a, b, c] = [[1, 1, 0], [0, 1, 1], [1, 0, 1]];
/// assert!(!Linear::prime(2, |vector: &[i32; 3]| vector)?.is_independent(&[&a, &b, &c]));
/// assert!(Linear::prime(3, |vector: &[i32; 3]| vector)?.is_independent(&[&a, &b, &c]));
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
pub struct Linear<'a, T, E> {
    field: LargePrime,
    vector_of: Box<VectorOf<'a, T, E>>,
}

type VectorOf<'a, T, E> = dyn Fn(&T) -> &[E] + 'a;

impl<'a, T, E: Copy + Into<i128>> Linear<'a, T, E> {
    /// The matroid over GF(`field`). Entries of any sign are taken modulo `field`.
    ///
    /// # Errors
    /// If `field` is not a prime below 2^63.
    pub fn prime(field: u64, vector_of: impl Fn(&T) -> &[E] + 'a) -> Result<Self, FamilyError> {
        // A matrix without columns has only its field to be checked.
        crate::linear::Linear::prime(field, std::iter::empty::<&[u8]>())?;
        Ok(Self { field: LargePrime(field), vector_of: Box::new(vector_of) })
    }

    fn echelon(&self) -> Echelon<'_, T, E> {
        Echelon { matroid: self, basis: Vec::new(), rest: Vec::new() }
    }
}

impl<T, E> std::fmt::Debug for Linear<'_, T, E> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Linear").field("field", &self.field.0).finish_non_exhaustive()
    }
}

impl<T, E: Copy + Into<i128>> StreamMatroid<T> for Linear<'_, T, E> {
    fn is_independent(&self, set: &[&T]) -> bool {
        super::all_fit(self.echelon(), set)
    }

    fn native_held_stack(&self) -> Option<Box<dyn HeldStack<T> + '_>> {
        Some(Box::new(self.echelon()))
    }
}

/// Each held vector reduced by those before it, so that the latest can simply be dropped.
struct Echelon<'m, T, E> {
    matroid: &'m Linear<'m, T, E>,
    /// The row of each one's first nonzero, and the combination of later rows that it stands for.
    basis: Vec<(usize, Vec<u64>)>,
    rest: Vec<u64>,
}

impl<T, E: Copy + Into<i128>> Echelon<'_, T, E> {
    /// Leaves in `rest` what the basis does not account for, and returns its first nonzero row.
    fn reduce(&mut self, element: &T) -> Option<usize> {
        let field = self.matroid.field;
        let residue = |&entry: &E| entry.into().rem_euclid(field.0.into()) as u64;
        self.rest.clear();
        self.rest.extend((self.matroid.vector_of)(element).iter().map(residue));
        for (row, entries) in &self.basis {
            if self.rest.get(*row).is_some_and(|&entry| entry != 0) {
                self.rest.resize(self.rest.len().max(row + entries.len()), 0);
                field.substitute(&mut self.rest[*row..], 0, entries);
            }
        }
        self.rest.iter().position(|&entry| entry != 0)
    }
}

impl<T, E: Copy + Into<i128>> HeldStack<T> for Echelon<'_, T, E> {
    fn can_push(&mut self, element: &T) -> bool {
        self.reduce(element).is_some()
    }

    fn push(&mut self, element: &T) {
        let Some(row) = self.reduce(element) else { return };
        let mut entries = self.rest[row..].to_vec();
        self.matroid.field.solve_for(&mut entries, 0);
        entries[0] = 0;
        self.basis.push((row, entries));
    }

    fn pop(&mut self, _: &T) {
        self.basis.pop();
    }
}
