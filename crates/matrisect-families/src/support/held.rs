//! Steps that several held sets share.

use matrisect_oracle::{Element, HeldSet};
use smallvec::SmallVec;

/// A list that is usually short, as those of an exchange are.
pub(crate) type Few = SmallVec<[Element; 4]>;

/// What a search does with something that it has just found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Skip,
    Enter,
    Stop,
}

impl Step {
    #[inline]
    pub(crate) fn enter_if(wanted: bool) -> Self {
        if wanted { Self::Enter } else { Self::Skip }
    }

    #[inline]
    pub(crate) fn stop_if(arrived: bool) -> Self {
        if arrived { Self::Stop } else { Self::Enter }
    }
}

/// The first half of an exchange: inserts what is free of `added`, and returns the rest. If that
/// is as long as the list to be removed, the second half leaves the span as it is, and whatever is
/// known about the span stays true.
pub(crate) fn insert_free(held: &mut impl HeldSet, added: &[Element]) -> Few {
    added.iter().copied().filter(|&element| !held.try_insert(element)).collect()
}

/// [`HeldSet::can_exchange`], which for one added element reads its circuit and changes nothing.
pub(crate) fn can_exchange_by_circuit(
    held: &mut impl HeldSet,
    removed: &[Element],
    added: &[Element],
) -> bool {
    match *added {
        [] => true,
        [element] if held.can_insert(element) => true,
        [_] if removed.is_empty() => false,
        [element] => {
            let (mut circuit, mut removed) = (Vec::new(), Few::from_slice(removed));
            held.circuit(element, &mut circuit);
            removed.sort_unstable();
            circuit.iter().any(|member| removed.binary_search(member).is_ok())
        }
        _ => can_exchange_by_trial(held, removed, added),
    }
}

/// [`HeldSet::can_exchange`] by making the exchange and undoing it.
pub(crate) fn can_exchange_by_trial(
    held: &mut impl HeldSet,
    removed: &[Element],
    added: &[Element],
) -> bool {
    held.exchange(removed, &[]);
    let refused = added.iter().position(|&element| !held.try_insert(element));
    held.exchange(&added[..refused.unwrap_or(added.len())], removed);
    refused.is_none()
}

/// Rewrites or drops each element of `found` from index `start` on.
pub(crate) fn filter_map_from(
    found: &mut Vec<Element>,
    start: usize,
    mut map: impl FnMut(Element) -> Option<Element>,
) {
    let mut kept = start;
    for index in start..found.len() {
        if let Some(element) = map(found[index]) {
            found[kept] = element;
            kept += 1;
        }
    }
    found.truncate(kept);
}

/// Implements `Matroid` and `Rank` for a type by its field that does.
macro_rules! matroid_by_field {
    ($family:ty, $field:tt) => {
        impl matrisect_oracle::Matroid for $family {
            fn size(&self) -> usize {
                self.$field.size()
            }

            fn is_independent(&self, set: &[matrisect_oracle::Element]) -> bool {
                self.$field.is_independent(set)
            }

            fn native_held_set(&self) -> Option<Box<dyn matrisect_oracle::HeldSet + '_>> {
                self.$field.native_held_set()
            }

            fn native_keyed_base(
                &self,
                keys: &[i128],
            ) -> Option<Box<dyn matrisect_oracle::KeyedBase + '_>> {
                self.$field.native_keyed_base(keys)
            }

            fn native_keyed_set(
                &self,
                keys: &[i128],
            ) -> Option<Box<dyn matrisect_oracle::KeyedBase + '_>> {
                self.$field.native_keyed_set(keys)
            }

            fn structure(&self) -> Option<matrisect_oracle::Structure<'_>> {
                self.$field.structure()
            }

            fn construction(&self) -> matrisect_oracle::construction::Construction<'_> {
                matrisect_oracle::construction::Construction::Family
            }
        }

        impl matrisect_oracle::Rank for $family {
            fn rank(&self, set: &[matrisect_oracle::Element]) -> usize {
                matrisect_oracle::GreedyRank::new(self).rank(set)
            }
        }
    };
}

/// The plain questions of a `HeldSet`, each as a search of its own.
macro_rules! questions_by_search {
    () => {
        fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
            crate::support::held::can_exchange_by_circuit(self, removed, added)
        }

        crate::support::held::questions_by_search!(circuits);
    };
    (circuits) => {
        fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
            self.begin_search();
            self.search_circuit(spanned, usize::MAX, found);
        }

        fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
            self.begin_search();
            self.search_cocircuit(held, usize::MAX, found);
        }
    };
}

pub(crate) use {matroid_by_field, questions_by_search};
