//! Minors and truncations of any matroid, which pass each question on to it.
//!
//! They lie below the algorithms, which solve a problem on a minor where most of it is settled.

mod minor;
mod truncation;

pub use minor::Minor;
pub use truncation::Truncation;

use crate::{Element, KeyedBase, Matroid};

/// The matroid's own heaviest base, or if not `is_base` its own heaviest independent set.
fn native_keyed<'m>(
    matroid: &'m (impl Matroid + ?Sized),
    keys: &[i128],
    is_base: bool,
) -> Option<Box<dyn KeyedBase + 'm>> {
    if is_base { matroid.native_keyed_base(keys) } else { matroid.native_keyed_set(keys) }
}

/// Rewrites or drops each element of `found` from index `start` on.
fn filter_map_from(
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
