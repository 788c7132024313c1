//! Edges and blocks from any iterator and any integer type.

use crate::{Graphic, Partition};

/// An integer that names a vertex or a block, or a reference to one. A negative one is a name like
/// any other, and becomes a number near `usize::MAX`.
pub trait Label {
    /// Its number, which differs for different labels.
    fn number(&self) -> usize;
}

/// Two [`Label`]s as a tuple or an array, or a reference to either.
pub trait Edge {
    /// The numbers of its ends.
    fn ends(&self) -> [usize; 2];
}

macro_rules! labels {
    ($($integer:ty),*) => {$(
        impl Label for $integer {
            #[inline]
            fn number(&self) -> usize {
                *self as usize
            }
        }
    )*};
}

labels!(u8, u16, u32, usize, i8, i16, i32, isize);
// Where a `usize` is narrower, two names could become one.
#[cfg(target_pointer_width = "64")]
labels!(u64, i64);

impl<T: Label> Label for &T {
    fn number(&self) -> usize {
        (**self).number()
    }
}

impl<T: Label> Edge for (T, T) {
    fn ends(&self) -> [usize; 2] {
        [self.0.number(), self.1.number()]
    }
}

impl<T: Label> Edge for [T; 2] {
    fn ends(&self) -> [usize; 2] {
        self.each_ref().map(T::number)
    }
}

impl<T: Edge> Edge for &T {
    fn ends(&self) -> [usize; 2] {
        (**self).ends()
    }
}

/// Edges or arcs in the form that every constructor takes.
///
/// ```
/// use matrisect_families::{Gammoid, edges, labels};
///
/// let arcs: Vec<(u32, u32)> = vec![(0, 1), (1, 2)];
/// Gammoid::new(edges(&arcs), [0], labels(1_u32..3))?;
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
pub fn edges(edges: impl IntoIterator<Item = impl Edge>) -> Vec<[usize; 2]> {
    edges.into_iter().map(|edge| edge.ends()).collect()
}

/// Vertices or blocks in the form that every constructor takes.
pub fn labels(labels: impl IntoIterator<Item = impl Label>) -> Vec<usize> {
    labels.into_iter().map(|label| label.number()).collect()
}

impl Graphic {
    /// Like [`new`](Self::new), from any iterator of tuples or arrays of integers.
    ///
    /// ```
    /// use matrisect_families::Graphic;
    /// use matrisect_oracle::Rank;
    ///
    /// let ring = Graphic::from_edges((0_u32..4).map(|vertex| (vertex, (vertex + 1) % 4)));
    /// assert_eq!(ring.rank(&[0, 1, 2, 3]), 3);
    /// ```
    pub fn from_edges(list: impl IntoIterator<Item = impl Edge>) -> Self {
        Self::new(edges(list))
    }
}

impl Partition {
    /// Like [`new`](Self::new), from any iterator of integers.
    pub fn from_blocks(block_of: impl IntoIterator<Item = impl Label>) -> Self {
        Self::new(labels(block_of))
    }
}

impl<E: Edge> FromIterator<E> for Graphic {
    fn from_iter<I: IntoIterator<Item = E>>(list: I) -> Self {
        Self::from_edges(list)
    }
}
