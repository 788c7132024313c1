//! Matroids made from a closure, and wrappers that change how one may be asked.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::construction::Construction;
use crate::{Element, HeldSet, KeyedBase, Matroid, Queries, Rank, Structure, hold};

/// The matroid on `0..size` whose independent sets are those that `is_independent` accepts.
///
/// ```
/// use matrisect_oracle::{Matroid, from_fn};
///
/// let at_most_two = from_fn(5, |set| set.len() <= 2);
/// assert!(!at_most_two.is_independent(&[0, 3, 4]));
/// ```
pub fn from_fn<F: Fn(&[Element]) -> bool>(size: usize, is_independent: F) -> FromFn<F> {
    FromFn { size, is_independent }
}

/// The matroid that [`from_fn`] returns.
#[derive(Clone)]
pub struct FromFn<F> {
    size: usize,
    is_independent: F,
}

impl<F> std::fmt::Debug for FromFn<F> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("FromFn").field("size", &self.size).finish_non_exhaustive()
    }
}

impl<F: Fn(&[Element]) -> bool> Matroid for FromFn<F> {
    fn size(&self) -> usize {
        self.size
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        (self.is_independent)(set)
    }
}

/// Counts every question put to a matroid. It hides the native held set, which would answer
/// without asking.
#[derive(Debug)]
pub struct Counted<M> {
    inner: M,
    independence: AtomicU64,
    rank: AtomicU64,
}

impl<M> Counted<M> {
    /// Starts counting from zero.
    pub fn new(inner: M) -> Self {
        Self { inner, independence: AtomicU64::new(0), rank: AtomicU64::new(0) }
    }

    /// The independence and rank questions so far, whatever they were asked for.
    pub fn queries(&self) -> Queries {
        Queries {
            independence: self.independence.load(Relaxed),
            rank: self.rank.load(Relaxed),
            ..Queries::default()
        }
    }
}

impl<M: Matroid> Matroid for Counted<M> {
    fn size(&self) -> usize {
        self.inner.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.independence.fetch_add(1, Relaxed);
        self.inner.is_independent(set)
    }

    fn construction(&self) -> Construction<'_> {
        Construction::hiding(&self.inner)
    }
}

impl<M: Rank> Rank for Counted<M> {
    fn rank(&self, set: &[Element]) -> usize {
        self.rank.fetch_add(1, Relaxed);
        self.inner.rank(set)
    }
}

/// Hides a matroid behind its independence question.
#[derive(Clone, Debug)]
pub struct IndependenceOnly<M>(M);

impl<M> IndependenceOnly<M> {
    /// Hides `inner`.
    pub fn new(inner: M) -> Self {
        Self(inner)
    }
}

impl<M: Matroid> Matroid for IndependenceOnly<M> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.0.is_independent(set)
    }

    fn construction(&self) -> Construction<'_> {
        Construction::hiding(&self.0)
    }
}

/// Hides a matroid behind its rank question. An independence question costs one rank question.
#[derive(Clone, Debug)]
pub struct RankOnly<M>(M);

impl<M> RankOnly<M> {
    /// Hides `inner`.
    pub fn new(inner: M) -> Self {
        Self(inner)
    }
}

impl<M: Rank> Matroid for RankOnly<M> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.0.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn construction(&self) -> Construction<'_> {
        Construction::hiding(&self.0)
    }
}

impl<M: Rank> Rank for RankOnly<M> {
    fn rank(&self, set: &[Element]) -> usize {
        self.0.rank(set)
    }
}

/// Gives any matroid a rank function, at one independence question per element of the set.
#[derive(Clone, Debug)]
pub struct GreedyRank<M>(M);

impl<M> GreedyRank<M> {
    /// Wraps `inner`, keeping its native held set.
    pub fn new(inner: M) -> Self {
        Self(inner)
    }
}

impl<M: Matroid> Matroid for GreedyRank<M> {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.0.is_independent(set)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.0.native_held_set()
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.0.native_keyed_base(keys)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.0.native_keyed_set(keys)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        self.0.native_minor(kept, contracted)
    }

    fn sum_of_parts(&self) -> Option<Box<dyn Matroid + '_>> {
        self.0.sum_of_parts()
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.0.structure()
    }

    fn construction(&self) -> Construction<'_> {
        self.0.construction()
    }
}

impl<M: Matroid> Rank for GreedyRank<M> {
    fn rank(&self, set: &[Element]) -> usize {
        let mut held = hold(&self.0);
        set.iter().filter(|&&element| held.try_insert(element)).count()
    }
}
