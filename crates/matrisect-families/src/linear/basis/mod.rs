//! Held sets and keyed bases that solve for what they are asked, and keep no tableau.

mod held;
mod inverse;
mod keyed;

use matrisect_oracle::Element;

pub(super) use held::Held;
#[cfg(feature = "real")]
pub(super) use inverse::{DRIFT_SHARE, RENEWAL_COST};
pub(super) use inverse::{Inverse, is_wide};
pub(super) use keyed::Keyed;

/// The questions that held sets and keyed bases are made of. One with an `effort` may give up past
/// that many steps, and then leaves `found` as it was and answers `false`.
pub(super) trait Basis {
    fn contains(&self, element: Element) -> bool;

    fn is_free(&mut self, element: Element) -> bool;

    /// Does nothing unless `element` is free.
    fn insert(&mut self, element: Element);

    fn remove(&mut self, element: Element);

    fn circuit(&mut self, spanned: Element, effort: usize, found: &mut Vec<Element>) -> bool;

    /// A lightest element of a circuit, where no held element is lighter than `floor`.
    fn lightest(&mut self, spanned: Element, keys: &[i128], floor: i128) -> Option<Element>;

    /// Appends the cocircuit of `held`, and perhaps free elements.
    fn crossing(&mut self, held: Element, effort: usize, found: &mut Vec<Element>) -> bool;

    /// Whether a cocircuit mostly holds nearly every element, so that a few had better be tried
    /// before it is listed.
    fn is_dense(&self) -> bool {
        false
    }

    /// For a dense basis: whether `outside` is independent of the held elements other than `held`.
    fn replaces(&mut self, _held: Element, _outside: Element) -> bool {
        false
    }
}
