//! A minor of a matroid.

mod held;
mod keyed;

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::native_keyed;
use crate::construction::{Construction, has_floats};
use crate::{
    Element, FamilyError, Fault, GreedyRank, HeldSet, KeyedBase, MAX_ELEMENTS, Matroid, Rank,
    Structure, checkpoint, hold,
};
use held::Renumbered;
use keyed::Pinned;

/// The number in the minor of an element that is deleted or contracted.
const GONE: u32 = u32::MAX;

/// A matroid with some elements deleted and some contracted. The elements that are left are
/// renumbered in order. A minor of a black box is a black box. Where the matroid has a
/// [minor of its own](Matroid::native_minor), as blocks and graphs do, that one is asked.
///
/// ```
/// use matrisect_oracle::{Matroid, Minor, from_fn};
///
/// // Contracting one element leaves room for one more.
/// let minor = Minor::new(from_fn(4, |set| set.len() <= 2), [3], [0])?;
/// assert!(minor.is_independent(&[1]) && !minor.is_independent(&[0, 1]));
/// assert_eq!(minor.kept(), [1, 2]);
/// # Ok::<(), matrisect_oracle::FamilyError>(())
/// ```
#[derive(Clone)]
pub struct Minor<M> {
    inner: M,
    kept: Vec<Element>,
    /// Per inner element: its number in the minor.
    numbers: Vec<u32>,
    contracted: Vec<Element>,
    contracted_base: OnceLock<Vec<Element>>,
    native: OnceLock<Option<Arc<dyn Matroid + Send + Sync>>>,
}

impl<M: fmt::Debug> fmt::Debug for Minor<M> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Minor")
            .field("of", &self.inner)
            .field("kept", &self.kept)
            .field("contracted", &self.contracted)
            .finish()
    }
}

impl<M: Matroid> Minor<M> {
    /// Deletes and contracts these elements of `of`. Those to contract may be dependent.
    ///
    /// # Errors
    /// If `of` is past the size limit, or an element is out of range, or listed twice in one list
    /// or in both.
    pub fn new(
        of: M,
        delete: impl AsRef<[Element]>,
        contract: impl AsRef<[Element]>,
    ) -> Result<Self, FamilyError> {
        let contract = contract.as_ref();
        let lists = lists_of(of.size(), [("delete", delete.as_ref()), ("contract", contract)])?;
        Ok(Self::with_kept(of, lists.iter().map(Option::is_none), contract))
    }

    /// Keeps and contracts these elements of `of`, and deletes all others.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn keeping(of: M, keep: &[Element], contract: &[Element]) -> Result<Self, FamilyError> {
        let lists = lists_of(of.size(), [("keep", keep), ("contract", contract)])?;
        Ok(Self::with_kept(of, lists.iter().map(|&list| list == Some(0)), contract))
    }

    fn with_kept(inner: M, is_kept: impl Iterator<Item = bool>, contract: &[Element]) -> Self {
        let (mut kept, mut numbers) = (Vec::new(), vec![GONE; inner.size()]);
        for (element, _) in is_kept.enumerate().filter(|&(_, is_kept)| is_kept) {
            numbers[element] = kept.len() as u32;
            kept.push(element);
        }
        let (contracted_base, native) = (OnceLock::new(), OnceLock::new());
        Self { inner, kept, numbers, contracted: contract.to_vec(), contracted_base, native }
    }

    /// For each element of the minor, the inner element that it is.
    pub fn kept(&self) -> &[Element] {
        &self.kept
    }

    fn contracted_base(&self) -> &[Element] {
        self.contracted_base.get_or_init(|| {
            let mut base = self.contracted.clone();
            // Near dependence, the held set of a matrix of floats refuses part of an independent set.
            let is_known = || has_floats(&self.inner) && self.inner.is_independent(&base);
            if !base.is_empty() && !is_known() {
                let mut held = hold(&self.inner);
                base.retain(|&element| {
                    checkpoint(1);
                    held.try_insert(element)
                });
            }
            base
        })
    }

    fn native(&self) -> Option<&(dyn Matroid + Send + Sync)> {
        let build = || self.inner.native_minor(&self.kept, self.contracted_base()).map(Arc::from);
        self.native.get_or_init(build).as_deref()
    }

    fn keyed(&self, keys: &[i128], is_base: bool) -> Option<Box<dyn KeyedBase + '_>> {
        match self.native() {
            Some(native) => native_keyed(native, keys, is_base),
            None => Some(Box::new(Pinned::new(self, keys, is_base)?)),
        }
    }
}

/// Per element: which of the two named lists has it, if any.
fn lists_of(size: usize, lists: [(&str, &[Element]); 2]) -> Result<Vec<Option<u8>>, FamilyError> {
    if size > MAX_ELEMENTS {
        let cause = format!("{size} elements are more than the limit of {MAX_ELEMENTS}");
        return Err(FamilyError::new(Fault::TooLarge, "of", cause));
    }
    let mut list_of = vec![None; size];
    for (list, (name, elements)) in (0..).zip(lists) {
        checkpoint(elements.len());
        for (index, &element) in elements.iter().enumerate() {
            let (fault, cause) = match list_of.get_mut(element).map(|slot| slot.replace(list)) {
                Some(None) => continue,
                Some(Some(earlier)) if earlier == list => {
                    (Fault::Repeated, format!("element {element} is listed twice"))
                }
                Some(Some(_)) => {
                    let verb = if lists[0].0 == "keep" { "kept" } else { "deleted" };
                    (Fault::Repeated, format!("element {element} is also {verb}"))
                }
                None => (
                    Fault::OutOfRange,
                    format!("there is no element {element}: the size is {size}"),
                ),
            };
            return Err(FamilyError::new(fault, format!("{name}[{index}]"), cause));
        }
    }
    Ok(list_of)
}

impl<M: Matroid> Matroid for Minor<M> {
    fn size(&self) -> usize {
        self.kept.len()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        let mut whole = self.contracted_base().to_vec();
        whole.extend(set.iter().map(|&element| self.kept[element]));
        self.inner.is_independent(&whole)
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        self.inner.as_rank().map(|_| self as _)
    }

    fn is_black_box(&self) -> bool {
        self.inner.is_black_box()
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        if let Some(native) = self.native() {
            return native.native_held_set();
        }
        let mut inner = self.inner.native_held_set()?;
        self.contracted_base().iter().for_each(|&element| inner.insert(element));
        Some(Box::new(Renumbered { inner, kept: &self.kept, numbers: &self.numbers }))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.keyed(keys, true)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.keyed(keys, false)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        self.native()?.native_minor(kept, contracted)
    }

    fn structure(&self) -> Option<Structure<'_>> {
        if let Some(native) = self.native() {
            return native.structure();
        }
        let whole = self.inner.structure().filter(|whole| whole.fits(self.inner.size()))?;
        whole.minor(&self.kept, self.contracted_base())
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Minor { of: &self.inner, kept: &self.kept, contracted: &self.contracted }
    }
}

impl<M: Matroid> Rank for Minor<M> {
    fn rank(&self, set: &[Element]) -> usize {
        let Some(inner) = self.inner.as_rank() else { return GreedyRank::new(self).rank(set) };
        let base = self.contracted_base();
        let whole = base.iter().copied().chain(set.iter().map(|&element| self.kept[element]));
        inner.rank(&Vec::from_iter(whole)).saturating_sub(base.len())
    }
}
