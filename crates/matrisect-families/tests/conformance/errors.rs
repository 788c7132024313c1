//! Descriptions that are not matroids, and numbers at the edge of their range.

use matrisect_families::{
    Bases, Circuits, DirectSum, Dual, FamilyError, Fault, Laminar, Minor, Sparsity, Uniform, Union,
};
use matrisect_oracle::{MAX_ELEMENTS, Matroid, Rank};

const NO_SETS: [[usize; 0]; 0] = [];

#[track_caller]
fn refused<T>(result: Result<T, FamilyError>, fault: Fault, entry: &str, words: &str) {
    let error = result.err().expect("it is refused");
    assert_eq!((error.fault(), error.entry()), (fault, entry));
    assert!(error.cause().contains(words), "{error}");
}

#[test]
fn laminar_sets_are_checked() {
    let laminar = |sets: &[&[usize]]| Laminar::new(6, sets.iter().map(|set| (set, 1)));
    refused(laminar(&[&[0], &[1, 6]]), Fault::OutOfRange, "sets[1].elements[1]", "element 6");
    refused(laminar(&[&[3, 0, 3]]), Fault::Repeated, "sets[0].elements[2]", "element 3");
    let crossing = "sets[1], which has its element 2 but not its element 3";
    for last in [[2, 3], [3, 2]] {
        refused(
            laminar(&[&[0, 1, 2, 3], &[0, 1, 2], &last]),
            Fault::NotAMatroid,
            "sets[2]",
            crossing,
        );
    }
}

#[test]
fn sparsity_takes_any_k_and_l_with_l_below_2k() {
    let edges = [[0, 1], [0, 1], [0, 1], [1, 1], [1, 2]];
    refused(Sparsity::new(edges, 2, 4), Fault::InvalidValue, "l", "less than 2k");
    refused(Sparsity::new(edges, 0, 0), Fault::InvalidValue, "k", "at least 1");
    let rank = |k, l| Sparsity::new(edges, k, l).unwrap().rank(&[0, 1, 2, 3, 4]);
    assert_eq!([rank(usize::MAX, 0), rank(usize::MAX, 1), rank(usize::MAX, usize::MAX)], [5, 5, 4]);
    assert_eq!(rank(usize::MAX / 2 + 1, usize::MAX), 2);
}

#[test]
fn bases_that_are_not_a_matroid_come_with_a_witness() {
    refused(Bases::new(2, NO_SETS), Fault::NotAMatroid, "bases", "at least one");
    refused(Bases::new(2, [[0], [2]]), Fault::OutOfRange, "bases[1][0]", "element 2");
    refused(Bases::new(3, [&[1, 2][..], &[0]]), Fault::NotAMatroid, "bases[1]", "size is 1");
    let error = Bases::new(4, [[2, 3], [0, 1], [0, 2]]).unwrap_err().to_string();
    let witnesses = [
        "bases[1]: no element of bases[0] can take the place of its element 0",
        "bases[0]: no element of bases[1] can take the place of its element 2",
    ];
    assert!(witnesses.iter().any(|witness| error.starts_with(witness)), "{error}");
}

#[test]
fn circuits_that_are_not_a_matroid_come_with_a_witness() {
    let circuits = |lists: &[&[usize]]| Circuits::new(4, lists);
    refused(circuits(&[&[0], &[]]), Fault::NotAMatroid, "circuits[1]", "empty");
    refused(
        circuits(&[&[0, 1, 2], &[2, 1]]),
        Fault::NotAMatroid,
        "circuits[0]",
        "holds circuits[1]",
    );
    let words = "circuits[1] holds no circuit without their common element 1";
    refused(circuits(&[&[1, 2], &[0, 1]]), Fault::NotAMatroid, "circuits[0]", words);
    let star = (1..20_000).map(|element| [0, element]);
    refused(Circuits::new(20_000, star), Fault::TooLarge, "circuits", "overlaps");
}

#[test]
fn long_bases_and_circuits_are_checked_without_quadratic_work() {
    let long: Vec<_> = (0..50_000).collect();
    assert_eq!(Bases::new(50_001, [&long]).unwrap().rank(&long), 50_000);
    assert_eq!(Circuits::new(50_001, [&long]).unwrap().rank(&long), 49_999);
}

#[test]
fn wrappers_check_their_parts() {
    let three = Uniform::new(3, 2);
    refused(Minor::new(&three, [3], []), Fault::OutOfRange, "delete[0]", "element 3");
    refused(Minor::new(&three, [], [1, 1]), Fault::Repeated, "contract[1]", "twice");
    refused(Minor::new(&three, [1], [0, 1]), Fault::Repeated, "contract[1]", "also deleted");
    refused(Union::<Uniform>::new([]), Fault::InvalidValue, "of", "at least one");
    refused(Union::new([&three, &Uniform::new(4, 2)]), Fault::SizeMismatch, "of[1]", "4 elements");
    assert_eq!(DirectSum::<Uniform>::new([]).unwrap().size(), 0);
}

#[test]
fn a_huge_size_is_refused_before_anything_is_allocated() {
    let (huge, largest) = (Uniform::new(usize::MAX, 1), Uniform::new(MAX_ELEMENTS, 1));
    refused(Laminar::new(usize::MAX, [([0], 1)]), Fault::TooLarge, "size", "limit");
    refused(Bases::new(usize::MAX, [[0]]), Fault::TooLarge, "size", "limit");
    refused(Circuits::new(usize::MAX, NO_SETS), Fault::TooLarge, "size", "limit");
    refused(Minor::new(Dual::new(&huge), [], []), Fault::TooLarge, "of", "limit");
    refused(DirectSum::new([&largest, &huge]), Fault::TooLarge, "of[1]", "limit");
    refused(Union::new([&huge]), Fault::TooLarge, "of[0]", "limit");
    refused(Union::new([&largest, &largest]), Fault::TooLarge, "of", "limit");
}
