//! The checks of the independence and rank questions.

use super::{Sampler, Violation, extend_greedily, sorted, with, without};
use crate::{Element, Matroid, Rank};

/// Up to this size every set is tried.
pub(super) const EXHAUSTIVE_SIZE: usize = 12;
const SAMPLES: usize = 32;

/// Checks the matroid axioms: the empty set is independent, so is every subset of an independent
/// set, and a smaller independent set can always take an element of a larger one. It also checks
/// that the order of a set does not matter.
///
/// Up to 12 elements it tries every set. Past that it samples, with about 100 questions per
/// element.
///
/// # Errors
/// The first violation found.
pub fn check_independence(matroid: &dyn Matroid, seed: u64) -> Result<(), Violation> {
    let mut sampler = Sampler::new(matroid, seed)?;
    if !matroid.is_independent(&[]) {
        return Err(Violation::EmptySetDependent);
    }
    if sampler.size <= EXHAUSTIVE_SIZE {
        check_every_set(&[], &Vec::from_iter(0..sampler.size), |set| {
            let accepted = matroid.is_independent(set);
            check_answer(matroid, set, sampler.shuffled(set.to_vec()), accepted).map(|()| accepted)
        })
    } else {
        (0..SAMPLES).try_for_each(|_| check_two_bases(matroid, &mut sampler))
    }
}

/// Checks that the rank of a set is the size of a maximal independent subset of it.
///
/// Up to 12 elements it tries every set. Past that it samples.
///
/// # Errors
/// The first violation found.
pub fn check_rank(matroid: &dyn Rank, seed: u64) -> Result<(), Violation> {
    let mut sampler = Sampler::new(matroid, seed)?;
    let size = sampler.size;
    let check = |set: Vec<Element>| {
        let (stated, base) = (matroid.rank(&set), extend_greedily(matroid, Vec::new(), &set));
        if stated == base.len() { Ok(()) } else { Err(Violation::WrongRank { set, stated, base }) }
    };
    if size <= EXHAUSTIVE_SIZE {
        return (0..1 << size).try_for_each(|mask| check(sampler.shuffled(elements_of(mask))));
    }
    check(sampler.shuffled(0..size))?;
    // Small sets too, for which an oracle may have a path of its own.
    (0..SAMPLES).try_for_each(|sample| check(sampler.some(0..size, size >> (sample % 4 * 2))))
}

pub(super) fn elements_of(mask: usize) -> Vec<Element> {
    (0..EXHAUSTIVE_SIZE).filter(|element| mask >> element & 1 == 1).collect()
}

/// Checks the axioms on every set that is `fixed` and some of the few `elements`.
pub(super) fn check_every_set(
    fixed: &[Element],
    elements: &[Element],
    mut accepts: impl FnMut(&[Element]) -> Result<bool, Violation>,
) -> Result<(), Violation> {
    let bits = || (0..elements.len()).map(|index| 1_usize << index);
    let set_of = |mask| {
        let chosen = elements_of(mask).into_iter().map(|index| elements[index]);
        sorted(fixed.iter().copied().chain(chosen).collect())
    };
    let mut independent = Vec::new();
    // Per set, a largest independent subset.
    let mut largest: Vec<usize> = Vec::new();
    for mask in 0..1_usize << elements.len() {
        let accepted = accepts(&set_of(mask))?;
        if !accepted && mask == 0 && fixed.is_empty() {
            return Err(Violation::EmptySetDependent);
        }
        let mut subsets = bits().filter(|bit| mask & bit != 0).map(|bit| mask ^ bit);
        let best = subsets.clone().map(|subset| largest[subset]).max_by_key(|m| m.count_ones());
        largest.push(if accepted { mask } else { best.unwrap_or(0) });
        independent.push(accepted);
        if accepted && let Some(subset) = subsets.find(|&subset| !independent[subset]) {
            return Err(Violation::DependentSubset { set: set_of(mask), subset: set_of(subset) });
        }
    }
    for mask in (0..1_usize << elements.len()).filter(|&mask| independent[mask]) {
        let spanned = bits().filter(|bit| !independent[mask | bit]);
        let larger = largest[mask | spanned.sum::<usize>()];
        if larger.count_ones() > mask.count_ones() {
            return Err(Violation::NoAugmentation {
                smaller: set_of(mask),
                larger: set_of(larger),
            });
        }
    }
    Ok(())
}

/// Checks that `reordered` gets the answer that `set` got.
fn check_answer(
    matroid: &dyn Matroid,
    set: &[Element],
    reordered: Vec<Element>,
    answer: bool,
) -> Result<(), Violation> {
    match (answer, matroid.is_independent(&reordered)) {
        (true, false) => Err(Violation::Unstable { accepted: set.to_vec(), rejected: reordered }),
        (false, true) => Err(Violation::Unstable { accepted: reordered, rejected: set.to_vec() }),
        _ => Ok(()),
    }
}

/// Grows a maximal independent set, then another in its closure, which must be no larger.
fn check_two_bases(matroid: &dyn Matroid, sampler: &mut Sampler) -> Result<(), Violation> {
    let size = sampler.size;
    let smaller = extend_greedily(matroid, Vec::new(), &sampler.some(0..size, size));
    check_answer(matroid, &smaller, sampler.shuffled(smaller.clone()), true)?;
    let mut subset = smaller.clone();
    while !subset.is_empty() {
        subset.swap_remove(sampler.shuffled(0..subset.len())[0]);
        if !matroid.is_independent(&subset) {
            let (set, subset) = (sorted(smaller), sorted(subset));
            return Err(Violation::DependentSubset { set, subset });
        }
    }
    let mut closure = without(&Vec::from_iter(0..size), &smaller);
    closure.retain(|&element| !matroid.is_independent(&with(&smaller, element)));
    closure.extend(&smaller);
    let larger = extend_greedily(matroid, Vec::new(), &sampler.shuffled(closure));
    if larger.len() > smaller.len() {
        return Err(Violation::NoAugmentation { smaller: sorted(smaller), larger: sorted(larger) });
    }
    Ok(())
}
