//! The streamed families, against the families that know their ground set.

use matrisect_families::linear::Linear;
use matrisect_families::{Fault, Graphic, Partition, stream};
use matrisect_oracle::Matroid;
use matrisect_oracle::stream::{StreamMatroid, hold};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SIZE: usize = 24;

/// Pushes and pops at random. Returns how many questions were answered no, and how many yes.
fn walk<T: Clone>(
    rng: &mut ChaCha8Rng,
    elements: &[T],
    streamed: &dyn StreamMatroid<T>,
    reference: &dyn Matroid,
) -> [usize; 2] {
    let (mut held, mut set, mut answers) = (hold(streamed), Vec::new(), [0; 2]);
    for _ in 0..200 {
        let element = rng.random_range(0..elements.len());
        if set.contains(&element) || rng.random_ratio(1, 5) {
            set.pop().into_iter().for_each(|latest: usize| held.pop(&elements[latest]));
            continue;
        }
        set.push(element);
        let independent = reference.is_independent(&set);
        let data: Vec<_> = set.iter().map(|&element| &elements[element]).collect();
        assert_eq!(streamed.is_independent(&data), independent, "{set:?}");
        assert_eq!(held.can_push(&elements[element]), independent, "{set:?}");
        answers[usize::from(independent)] += 1;
        if independent {
            held.push(&elements[element]);
        } else {
            set.pop();
        }
    }
    answers
}

fn walk_all(one: impl Fn(&mut ChaCha8Rng) -> [usize; 2]) {
    let answers = (0..100).map(|seed| one(&mut ChaCha8Rng::seed_from_u64(seed)));
    let totals = answers.fold([0; 2], |sums, more| [sums[0] + more[0], sums[1] + more[1]]);
    assert!(totals.iter().all(|&total| total > 2000), "one-sided answers: {totals:?}");
}

#[test]
fn partitions_agree() {
    walk_all(|rng| {
        let blocks: Vec<_> = (0..SIZE).map(|_| rng.random_range(0..4)).collect();
        let names: Vec<_> = blocks.iter().map(|&block| "x".repeat(block)).collect();
        let streamed = stream::Partition::new(String::as_str).with_capacities(str::len);
        walk(rng, &names, &streamed, &Partition::with_capacities(blocks, [0, 1, 2, 3]).unwrap())
    });
}

#[test]
fn graphs_agree() {
    walk_all(|rng| {
        let edges: Vec<_> = (0..SIZE).map(|_| [(); 2].map(|()| rng.random_range(0..9))).collect();
        walk(rng, &edges, &stream::Graphic::new(<[usize; 2]>::each_ref), &Graphic::new(&edges))
    });
}

#[test]
fn vectors_agree_in_every_size_of_field_and_with_trailing_zeros_left_off() {
    for field in [2, 3, (1 << 32) - 5, (1 << 32) + 15, (1 << 63) - 25] {
        walk_all(|rng| {
            let entries = [0, 0, 0, 1, -1, 2, field as i64, i64::MIN];
            let mut columns: Vec<Vec<i64>> = (0..SIZE)
                .map(|_| (0..5).map(|_| entries[rng.random_range(0..entries.len())]).collect())
                .collect();
            let reference = Linear::prime(field, &columns).unwrap();
            for column in &mut columns {
                while column.pop_if(|entry| *entry == 0).is_some() {}
            }
            walk(rng, &columns, &stream::Linear::prime(field, Vec::as_slice).unwrap(), &reference)
        });
    }
}

#[test]
fn a_field_must_be_a_prime_in_range() {
    let fault = |field| stream::Linear::prime(field, Vec::<u8>::as_slice).unwrap_err().fault();
    assert_eq!([0, 1, 91].map(fault), [Fault::InvalidValue; 3]);
    assert_eq!(fault(u64::MAX), Fault::TooLarge);
}

#[test]
fn a_misused_stack_does_not_panic() {
    let partition = stream::Partition::new(|edge: &[u8; 2]| &edge[0]);
    let graphic = stream::Graphic::new(<[u8; 2]>::each_ref);
    let linear = stream::Linear::prime(3, |edge: &[u8; 2]| edge).unwrap();
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    for matroid in [&partition as &dyn StreamMatroid<_>, &graphic, &linear] {
        let mut held = hold(matroid);
        for _ in 0..20_000 {
            let edge = [(); 2].map(|()| rng.random_range(0..6));
            if rng.random() {
                held.push(&edge)
            } else {
                held.pop(&edge)
            }
            held.can_push(&edge);
        }
        (0..20_000).for_each(|_| held.pop(&[0, 1]));
        assert!(held.can_push(&[7, 8]));
    }
}
