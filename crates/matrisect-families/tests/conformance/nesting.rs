//! What wrappers cost the matroid at the bottom, and what they do if it is not one.

use std::cell::{Cell, RefCell};

use matrisect_families::{DirectSum, Dual, Minor, Truncation, Uniform, Union, vamos};
use matrisect_oracle::axioms::check_held_set;
use matrisect_oracle::{Counted, Element, GreedyRank, Matroid, Rank, from_fn, hold};
use rand::{Rng, SeedableRng};

use crate::{Random, elements, families};

type Boxed<'m> = Box<dyn Rank + 'm>;

/// Wraps `depth` times, with `kinds` in turn. With an even number of duals it is `matroid` again.
fn tower<'m>(matroid: Boxed<'m>, kinds: &[u8], depth: usize) -> Boxed<'m> {
    let size = matroid.size();
    kinds.iter().cycle().take(depth).fold(matroid, |inner, kind| match kind {
        b'd' => Box::new(Dual::new(inner)),
        b't' => Box::new(Truncation::new(inner, size)),
        b'u' => Box::new(Union::new([inner, Box::new(Uniform::new(size, 0))]).unwrap()),
        _ => {
            let longer = DirectSum::new([inner, Box::new(Uniform::new(1, 1))]).unwrap();
            Box::new(Minor::new(longer, [], [size]).unwrap())
        }
    })
}

#[test]
fn the_questions_that_a_tower_asks_of_its_foot_are_polynomial_in_its_depth() {
    for kinds in [&b"d"[..], b"u", b"du", b"dm", b"dtum"] {
        let [shallow, deep] = [32, 64].map(|depth| {
            let (plain, foot) = (vamos(), Counted::new(vamos()));
            let tower = tower(Box::new(&foot), kinds, depth);
            for set in (0..256).step_by(15).map(elements) {
                assert_eq!(tower.is_independent(&set), plain.is_independent(&set));
            }
            foot.queries().independence
        });
        assert!(deep <= 8 * shallow, "{kinds:?}: {shallow} and {deep}");
    }
}

#[test]
fn a_deep_tower_has_a_sound_held_set() {
    let foot = families::graphic(&mut Random::seed_from_u64(3), 12).matroid;
    assert_eq!(check_held_set(&tower(Box::new(&foot), b"dtudum", 24), 0), Ok(()));
}

#[test]
fn wrappers_that_pass_questions_on_keep_a_black_box_black() {
    let closure = from_fn(4, |set| set.len() <= 2);
    assert!(Truncation::new(&closure, 1).native_held_set().is_none());
    assert!(Minor::new(&closure, [0], [1]).unwrap().native_held_set().is_none());
    assert!(DirectSum::new([&closure, &closure]).unwrap().native_held_set().is_none());
    let mixed = [&closure as &dyn Matroid, &Uniform::new(2, 1)];
    assert!(DirectSum::new(mixed).unwrap().native_held_set().is_some());
}

#[test]
fn the_held_set_of_a_dual_or_union_saves_its_black_box_questions() {
    let foot = Counted::new(families::graphic(&mut Random::seed_from_u64(1), 100).matroid);
    let wrappers: [Boxed<'_>; 2] =
        [Box::new(Dual::new(&foot)), Box::new(Union::new([&foot, &foot]).unwrap())];
    for wrapper in wrappers {
        let [native, hidden] = [&wrapper as &dyn Matroid, &Counted::new(&wrapper)].map(|matroid| {
            let before = foot.queries().independence;
            GreedyRank::new(matroid).rank(&Vec::from_iter(0..100));
            foot.queries().independence - before
        });
        assert!(native * 4 < hidden, "{native} against {hidden}");
    }
}

#[test]
fn wrappers_over_an_oracle_that_answers_at_random_end_without_panic() {
    for seed in 0..60 {
        let rng = RefCell::new(Random::seed_from_u64(seed));
        let asked = Cell::new(0);
        let noise = GreedyRank::new(from_fn(12, |_| {
            asked.update(|count| count + 1);
            rng.borrow_mut().random_ratio(seed as u32 % 4 + 1, 5)
        }));
        let kinds = [&b"d"[..], b"u", b"du", b"ud", b"mtd", b"dtum"][seed as usize % 6];
        let tower = tower(Box::new(&noise), kinds, 4);
        tower.rank(&[0, 3, 4, 7]);
        let (mut held, mut found) = (hold(&tower), Vec::new());
        for _ in 0..200 {
            let [x, y, call]: [Element; 3] =
                [12, 12, 4].map(|n| rng.borrow_mut().random_range(0..n));
            match (held.contains(x), held.contains(y), call) {
                (true, _, 0) => held.remove(x),
                (true, _, 1) => held.cocircuit(x, &mut found),
                (true, false, 2) => held.exchange(&[x], &[y]),
                (true, false, _) => _ = held.can_exchange(&[x], &[y]),
                (false, _, 0) => held.circuit(x, &mut found),
                (false, _, 1) => held.insert(x),
                (false, ..) => _ = held.try_insert(x),
                _ => {}
            }
        }
        assert!(asked.get() < 100_000 && found.iter().all(|&element| element < 12));
    }
}
