//! Matroids by their bases and circuits, and the named ones.

use matrisect_families::linear::Linear;
use matrisect_families::{Bases, Circuits, Dual, fano, non_fano, vamos};
use matrisect_oracle::axioms::check_independence;
use matrisect_oracle::{Element, Matroid, from_fn};
use rand::seq::{IndexedRandom, SliceRandom};

use crate::{Case, Random, elements, families, mask};

fn any_truth(rng: &mut Random, size: usize) -> Vec<bool> {
    families::ALL.choose(rng).unwrap()(rng, size).truth
}

/// The sets that are `wanted`, shuffled, with one of them twice.
fn list(rng: &mut Random, size: usize, wanted: impl Fn(&usize) -> bool) -> Vec<Vec<Element>> {
    let mut sets: Vec<_> = (0..1 << size).filter(wanted).map(elements).collect();
    sets.extend(sets.first().cloned());
    sets.iter_mut().for_each(|set| set.shuffle(rng));
    sets.shuffle(rng);
    sets
}

pub(crate) fn bases(rng: &mut Random, size: usize) -> Case {
    let truth = any_truth(rng, size);
    let maximal =
        |&set: &usize| truth[set] && (0..size).all(|e| set >> e & 1 == 1 || !truth[set | 1 << e]);
    Case::new(Bases::new(size, list(rng, size, maximal)).unwrap(), |set| truth[mask(set)])
}

pub(crate) fn circuits(rng: &mut Random, size: usize) -> Case {
    let truth = any_truth(rng, size);
    let minimal = |&set: &usize| !truth[set] && elements(set).iter().all(|e| truth[set ^ 1 << e]);
    Case::new(Circuits::new(size, list(rng, size, minimal)).unwrap(), |set| truth[mask(set)])
}

#[test]
fn of_all_lists_on_four_elements_those_of_the_68_matroids_are_accepted() {
    let lists =
        (0..1 << 16).map(|family| Vec::from_iter(elements(family).into_iter().map(elements)));
    let accepted =
        lists.map(|list| [Bases::new(4, &list).is_ok(), Circuits::new(4, &list).is_ok()]);
    let counts = accepted.fold([0, 0], |[a, b], [x, y]| [a + u32::from(x), b + u32::from(y)]);
    assert_eq!(counts, [68, 68]);
}

#[test]
fn lists_of_triples_are_accepted_when_they_pass_the_axiom_check() {
    let triples: Vec<usize> = (0..32_usize).filter(|set| set.count_ones() == 3).collect();
    for family in 1..1 << triples.len() {
        let sets: Vec<_> = elements(family).into_iter().map(|index| triples[index]).collect();
        let list = || sets.iter().map(|&set| elements(set));
        let in_base = from_fn(5, |set| sets.iter().any(|base| mask(set) & !base == 0));
        assert_eq!(Bases::new(5, list()).is_ok(), check_independence(&in_base, 0).is_ok());
        let avoids = from_fn(5, |set| sets.iter().all(|circuit| circuit & !mask(set) != 0));
        assert_eq!(Circuits::new(5, list()).is_ok(), check_independence(&avoids, 0).is_ok());
    }
}

#[test]
fn the_named_matroids_are_what_they_are_said_to_be() {
    let points: Vec<_> = (1..=7).map(|bits| [bits & 1, bits >> 1 & 1, bits >> 2]).collect();
    for (named, field) in [(fano(), 2), (non_fano(), 3), (non_fano(), 101)] {
        let linear = Linear::prime(field, &points).unwrap();
        assert!(
            (0..128).map(elements).all(|s| named.is_independent(&s) == linear.is_independent(&s))
        );
    }
    let dependent = |matroid: &dyn Matroid| {
        (0..256).map(elements).filter(|set| set.len() <= 4 && !matroid.is_independent(set)).count()
    };
    assert_eq!([dependent(&vamos()), dependent(&Dual::new(vamos()))], [5, 5]);
    assert!(vamos().is_independent(&[4, 5, 6, 7]) && !vamos().is_independent(&[2, 3, 6, 7]));
}
