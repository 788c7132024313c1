//! The check of a structure against plain independence.

use super::independence::{EXHAUSTIVE_SIZE, elements_of};
use super::{Sampler, Violation, sorted, with};
use crate::{Element, Matroid};

const GREEDY_PASSES: usize = 20;

/// Holds the matroid's [`structure`](Matroid::structure) against
/// [`is_independent`](Matroid::is_independent), which it trusts: on every set up to 12 elements, and
/// above that on every set that some greedy passes try. A matroid with no structure passes.
///
/// # Errors
/// A set on which the two disagree, or a structure whose numbers do not fit.
pub fn check_structure(matroid: &dyn Matroid, seed: u64) -> Result<(), Violation> {
    let mut sampler = Sampler::new(matroid, seed)?;
    let (size, Some(structure)) = (sampler.size, matroid.structure()) else { return Ok(()) };
    if !structure.fits(size) {
        return Err(Violation::MalformedStructure { size });
    }
    let agreed = |set: &[Element]| match matroid.is_independent(set) {
        is_independent if is_independent == structure.accepts(set) => Ok(is_independent),
        is_independent => {
            Err(Violation::WrongStructure { set: sorted(set.to_vec()), is_independent })
        }
    };
    if size <= EXHAUSTIVE_SIZE {
        return (0..1 << size).try_for_each(|mask| agreed(&elements_of(mask)).map(drop));
    }
    for _ in 0..GREEDY_PASSES {
        let mut set = Vec::new();
        for element in sampler.shuffled(0..size) {
            if agreed(&with(&set, element))? {
                set.push(element);
            }
        }
    }
    Ok(())
}
