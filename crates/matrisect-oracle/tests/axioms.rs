//! The checks accept matroids and find planted faults; the single-matroid questions are right.

use std::cell::Cell;

use matrisect_oracle::axioms::{Violation, check_held_set, check_independence, check_rank};
use matrisect_oracle::{
    Element, Error, GreedyRank, HeldSet, Matroid, Rank, Weights, from_fn, hold, single,
};

/// At most two elements of each residue modulo 3.
struct Residues(usize);

impl Matroid for Residues {
    fn size(&self) -> usize {
        self.0
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        (0..3).all(|residue| set.iter().filter(|&element| element % 3 == residue).count() <= 2)
    }
}

#[test]
fn a_matroid_passes_at_every_size() {
    for size in [0, 1, 2, 7, 12, 13, 40] {
        let matroid = GreedyRank::new(Residues(size));
        assert_eq!(check_independence(&matroid, 1), Ok(()));
        assert_eq!(check_rank(&matroid, 1), Ok(()));
        (0..10).for_each(|seed| assert_eq!(check_held_set(&matroid, seed), Ok(())));
    }
}

#[test]
fn exactly_the_68_matroids_on_four_elements_pass() {
    let passes = |&family: &u32| {
        let listed = |set: &[Element]| family >> set.iter().map(|e| 1 << e).sum::<u32>() & 1 == 1;
        check_independence(&from_fn(4, listed), 0).is_ok()
    };
    assert_eq!((0..1 << 16).filter(passes).count(), 68);
}

#[test]
fn each_broken_axiom_has_a_true_witness() {
    for size in [9, 30] {
        let nothing = from_fn(size, |_| false);
        assert_eq!(check_independence(&nothing, 0), Err(Violation::EmptySetDependent));

        let ascending = from_fn(size, |set| set.is_sorted());
        assert!(matches!(check_independence(&ascending, 0), Err(Violation::Unstable { .. })));

        let needs_zero = from_fn(size, |set| set.len() < 3 || set.contains(&0));
        let Err(Violation::DependentSubset { set, subset, .. }) =
            check_independence(&needs_zero, 0)
        else {
            panic!("a set loses its independence with 0");
        };
        assert!(needs_zero.is_independent(&set) && !needs_zero.is_independent(&subset));
        assert!(subset.iter().all(|element| set.contains(element)));

        let knapsack = from_fn(size, |set| set.iter().sum::<usize>() <= size);
        let Err(Violation::NoAugmentation { smaller, larger, .. }) =
            check_independence(&knapsack, 0)
        else {
            panic!("a knapsack is not a matroid");
        };
        assert!(smaller.len() < larger.len() && knapsack.is_independent(&larger));
        let fits = |&e: &Element| knapsack.is_independent(&[&smaller[..], &[e]].concat());
        assert!(!larger.iter().any(|e| !smaller.contains(e) && fits(e)));
    }
}

/// Wrong: it forgets the residues.
impl Rank for Residues {
    fn rank(&self, set: &[Element]) -> usize {
        set.len().min(6)
    }
}

#[test]
fn a_wrong_rank_and_a_huge_size_are_reported() {
    for size in [9, 30] {
        assert!(matches!(check_rank(&Residues(size), 0), Err(Violation::WrongRank { .. })));
    }
    let huge = check_held_set(&Residues(usize::MAX), 0);
    assert!(matches!(huge, Err(Violation::TooManyElements { .. })));
}

#[test]
fn an_oracle_that_answers_at_random_is_rejected() {
    for size in [6, 20] {
        let state = Cell::new(1_u64);
        let noise = from_fn(size, |set| {
            state.update(|old| old.wrapping_mul(6364136223846793005).wrapping_add(1));
            set.is_empty() || state.get() >> 62 != 0
        });
        assert!(check_independence(&noise, 0).is_err());
        assert!(check_held_set(&noise, 0).is_err());
    }
}

/// [`Residues`], with one fault in its held set.
struct Planted(Residues, &'static str);

struct Faulty<'m> {
    sound: Box<dyn HeldSet + 'm>,
    fault: &'static str,
    inserted_in_search: bool,
}

impl Matroid for Planted {
    fn size(&self) -> usize {
        self.0.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.0.is_independent(set)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(Faulty { sound: hold(&self.0), fault: self.1, inserted_in_search: false }))
    }
}

impl HeldSet for Faulty<'_> {
    fn contains(&self, element: Element) -> bool {
        self.sound.contains(element)
    }

    fn can_insert(&mut self, element: Element) -> bool {
        self.sound.can_insert(element) && (self.fault, element) != ("can_insert", 4)
    }

    fn insert(&mut self, element: Element) {
        self.inserted_in_search = true;
        self.sound.insert(element);
    }

    fn remove(&mut self, element: Element) {
        if self.fault != "remove" {
            self.sound.remove(element);
        }
    }

    fn circuit(&mut self, spanned: Element, found: &mut Vec<Element>) {
        match self.fault {
            "circuit has its element" => found.push(spanned),
            "circuit clears the list" => found.clear(),
            "circuit repeats" => self.sound.circuit(spanned, found),
            _ => {}
        }
        self.sound.circuit(spanned, found);
    }

    fn cocircuit(&mut self, held: Element, found: &mut Vec<Element>) {
        self.sound.cocircuit(held, found);
        if self.fault == "cocircuit has free elements" {
            found.extend((0..12).filter(|&e| !self.sound.contains(e) && self.sound.can_insert(e)));
        }
    }

    fn can_exchange(&mut self, removed: &[Element], added: &[Element]) -> bool {
        if self.fault == "can_exchange asks one by one" {
            return added.iter().all(|&element| self.sound.can_exchange(removed, &[element]));
        }
        self.sound.can_exchange(removed, added)
    }

    fn exchange(&mut self, removed: &[Element], added: &[Element]) {
        let count = if self.fault == "exchange pairs up" { removed.len() } else { added.len() };
        self.sound.exchange(removed, &added[..count.min(added.len())]);
    }

    fn coloops_without(&mut self, _: &[Element], found: &mut Vec<Element>) {
        found.extend((self.fault == "false coloop").then_some(0));
    }

    fn spanned_since(&mut self, _: &[Element], found: &mut Vec<Element>) {
        found.extend((self.fault == "falsely spanned").then_some(0));
    }

    fn begin_search(&mut self) {
        self.inserted_in_search = false;
        if self.fault != "search is never reset" {
            self.sound.begin_search();
        }
    }

    fn search_circuit(
        &mut self,
        spanned: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        match self.fault {
            "search always gives up" => false,
            "search gives up after reporting" => {
                self.sound.search_circuit(spanned, effort, found) && effort > 4
            }
            "insertion ends the search" if self.inserted_in_search => true,
            _ => self.sound.search_circuit(spanned, effort, found),
        }
    }
}

#[test]
fn every_planted_fault_in_a_held_set_is_found() {
    let first_violation =
        |fault| (0..10).find_map(|seed| check_held_set(&Planted(Residues(12), fault), seed).err());
    assert_eq!(first_violation("none"), None);
    for (fault, call) in [
        ("can_insert", "_insert(4)"),
        ("remove", "contains("),
        ("circuit has its element", "circuit("),
        ("circuit clears the list", "circuit("),
        ("circuit repeats", "circuit("),
        ("cocircuit has free elements", "cocircuit("),
        ("can_exchange asks one by one", "can_exchange("),
        ("exchange pairs up", "contains("),
        ("false coloop", "coloops_without("),
        ("falsely spanned", "spanned_since("),
        ("search is never reset", "search_circuit("),
        ("search always gives up", "search_circuit("),
        ("search gives up after reporting", "search_circuit("),
        ("insertion ends the search", "search_circuit("),
    ] {
        let message = first_violation(fault).expect(fault).to_string();
        assert!(message.contains(call), "{fault}: {message}");
    }
}

#[test]
fn single_matroid_questions_match_the_definitions() {
    let matroid = Residues(9);
    assert_eq!(single::rank(&matroid, &[0, 3, 6, 1]), Ok(3));
    assert_eq!(single::closure(&matroid, &[6, 1, 0]), Ok(vec![0, 1, 3, 6]));
    assert_eq!(single::fundamental_circuit(&matroid, &[6, 1, 0], 3), Ok(Some(vec![0, 3, 6])));
    assert_eq!(single::fundamental_circuit(&matroid, &[6, 1, 0], 4), Ok(None));
    assert_eq!(single::fundamental_circuit(&matroid, &[6, 1, 0], 6), Ok(None));
    let weights = Weights::from([1, -5, 0, 2, -7, 0, 3, -6, 0]);
    assert_eq!(single::heaviest_base(&matroid, &weights), Ok(vec![1, 2, 3, 5, 6, 7]));
}

#[test]
fn single_matroid_questions_refuse_bad_arguments() {
    let matroid = Residues(9);
    assert!(matches!(single::rank(&matroid, &[9]), Err(Error::OutOfRange { .. })));
    assert!(matches!(single::closure(&matroid, &[2, 2]), Err(Error::Repeated { .. })));
    let circuit = |set, element| single::fundamental_circuit(&matroid, set, element);
    assert!(matches!(circuit(&[0, 3, 6], 1), Err(Error::Dependent { .. })));
    assert!(matches!(circuit(&[0], 9), Err(Error::OutOfRange { .. })));
    assert!(matches!(single::heaviest_base(&matroid, &[1].into()), Err(Error::WeightCount { .. })));
    assert!(matches!(single::rank(&Residues(usize::MAX), &[]), Err(Error::TooManyElements { .. })));
}
