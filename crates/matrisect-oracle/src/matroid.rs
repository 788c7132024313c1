//! The traits that make a type a matroid.

use std::{rc::Rc, sync::Arc};

use crate::construction::Construction;
use crate::{HeldSet, KeyedBase, Structure};

/// A member of the ground set `0..size`.
pub type Element = usize;

/// The largest ground set. It lets tables use 32-bit indices, and keeps every dual value for
/// 64-bit weights within 128 bits.
pub const MAX_ELEMENTS: usize = 1 << 28;

/// A matroid on the elements `0..size`, known by its independent sets.
///
/// An oracle that must fail raises the run's stop signal and answers `false`, or a rank of 0. The run
/// then trusts no more answers, and ends as interrupted with the last set that it knew to be
/// feasible. `matrisect::Fallible` does this for closures, and brings their error back.
pub trait Matroid {
    /// The number of elements in the ground set.
    fn size(&self) -> usize;

    /// Whether `set` is independent. Its elements are distinct, below [`size`](Self::size), and
    /// in any order.
    fn is_independent(&self, set: &[Element]) -> bool;

    /// `Some(self)` for a type that implements [`Rank`], so that a solver may ask it for ranks.
    fn as_rank(&self) -> Option<&dyn Rank> {
        None
    }

    /// Whether there is no [native held set](Self::native_held_set). Worth answering directly only
    /// where making one is costly.
    fn is_black_box(&self) -> bool {
        self.native_held_set().is_none()
    }

    /// An empty held set on this matroid's own data structure: the fast path.
    ///
    /// With `None` the matroid is a black box, and solvers spend as few questions on it as they
    /// can. [`hold`](crate::hold) gives a held set in either case.
    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        None
    }

    /// A heaviest base under `keys`, one per element, on a structure of this matroid's own. With
    /// `None`, [`keyed_base`](crate::keyed_base) makes one from the held set.
    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        let _ = keys;
        None
    }

    /// A heaviest independent set under `keys`, as [`keyed_set`](crate::keyed_set) describes it.
    /// A heaviest base is one.
    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.native_keyed_base(keys)
    }

    /// The minor on `kept`, which ascend, with the independent set `contracted` contracted, as a
    /// smaller matroid of its own. With `None`, a [`Minor`](crate::Minor) puts each question to
    /// this whole matroid.
    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        let _ = (kept, contracted);
        None
    }

    /// If this is a union of k matroids with held sets, their direct sum, which has k times its
    /// elements. The weighted engine is far faster on that.
    fn sum_of_parts(&self) -> Option<Box<dyn Matroid + '_>> {
        None
    }

    /// This matroid as blocks, a graph or a network, if it is one. Where the two descriptions make
    /// a classical problem, the solver runs the classical method.
    fn structure(&self) -> Option<Structure<'_>> {
        None
    }

    /// How this matroid was made. A type of a user's own keeps the default, and is tested.
    fn construction(&self) -> Construction<'_> {
        Construction::Own
    }
}

/// A matroid that answers rank questions. [`GreedyRank`](crate::GreedyRank) makes one from any
/// matroid. A solver learns of them through [`Matroid::as_rank`].
pub trait Rank: Matroid {
    /// The size of the largest independent subset of `set`, whose elements are distinct.
    fn rank(&self, set: &[Element]) -> usize;
}

macro_rules! forward_through {
    ($($pointer:ty),*) => {$(
        impl<M: Matroid + ?Sized> Matroid for $pointer {
            fn size(&self) -> usize {
                (**self).size()
            }

            fn is_independent(&self, set: &[Element]) -> bool {
                (**self).is_independent(set)
            }

            fn as_rank(&self) -> Option<&dyn Rank> {
                (**self).as_rank()
            }

            fn is_black_box(&self) -> bool {
                (**self).is_black_box()
            }

            fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
                (**self).native_held_set()
            }

            fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
                (**self).native_keyed_base(keys)
            }

            fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
                (**self).native_keyed_set(keys)
            }

            fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
(**self).native_minor(kept, contracted)
}

            fn sum_of_parts(&self) -> Option<Box<dyn Matroid + '_>> {
(**self).sum_of_parts()
}

            fn structure(&self) -> Option<Structure<'_>> {
                (**self).structure()
            }

            fn construction(&self) -> Construction<'_> {
                (**self).construction()
            }
        }

        impl<M: Rank + ?Sized> Rank for $pointer {
            fn rank(&self, set: &[Element]) -> usize {
                (**self).rank(set)
            }
        }
    )*};
}

forward_through!(&M, Box<M>, Rc<M>, Arc<M>);
