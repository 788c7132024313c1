//! The linear matroid of streamed vectors.

use matrisect_oracle::stream::{HeldStack, StreamMatroid};

use crate::FamilyError;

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
    field: Field,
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
        Ok(Self { field: Field(field), vector_of: Box::new(vector_of) })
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

#[derive(Clone, Copy)]
struct Field(u64);

impl Field {
    /// `sum` + `a` × `b`.
    #[inline]
    fn add_product(self, sum: u64, a: u64, b: u64) -> u64 {
        if self.0 <= u64::from(u32::MAX) {
            (sum + a * b) % self.0
        } else {
            ((u128::from(sum) + u128::from(a) * u128::from(b)) % u128::from(self.0)) as u64
        }
    }

    /// By Fermat's little theorem.
    fn inverse(self, value: u64) -> u64 {
        (0..u64::BITS).rev().fold(1, |power, bit| {
            let factor = if (self.0 - 2) >> bit & 1 == 1 { value } else { 1 };
            self.add_product(0, self.add_product(0, power, power), factor)
        })
    }
}

/// Each held vector reduced by those before it, so that the latest can simply be dropped.
struct Echelon<'m, T, E> {
    matroid: &'m Linear<'m, T, E>,
    /// The row of each one's first nonzero, and its entries from there on, scaled to start with −1.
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
            let Some(&factor @ 1..) = self.rest.get(*row) else { continue };
            self.rest.resize(self.rest.len().max(row + entries.len()), 0);
            for (sum, &entry) in self.rest[*row..].iter_mut().zip(entries) {
                *sum = field.add_product(*sum, factor, entry);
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
        let field = self.matroid.field;
        let scale = field.0 - field.inverse(self.rest[row]);
        let entries = self.rest[row..].iter().map(|&entry| field.add_product(0, entry, scale));
        self.basis.push((row, entries.collect()));
    }

    fn pop(&mut self, _: &T) {
        self.basis.pop();
    }
}
