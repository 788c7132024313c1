//! The Dulmage–Mendelsohn decomposition, against its definition.

use matrisect::Options;
use matrisect::problems::{Block, dulmage_mendelsohn};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{SEEDS, are_distinct, subsets};

#[test]
fn the_parts_are_what_some_largest_matching_misses_and_the_blocks_are_irreducible() {
    let mut large_blocks = 0;
    for seed in 0..SEEDS {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let shape = [4, 3 + seed as usize % 3];
        let entries: Vec<_> = (0..rng.random_range(0..12))
            .map(|_| shape.map(|count| rng.random_range(0..count)))
            .collect();
        let is_matching = |set: &Vec<usize>| {
            (0..2).all(|side| are_distinct(set.iter().map(|&at| entries[at][side])))
        };
        let mut largest: Vec<_> = subsets(entries.len()).filter(is_matching).collect();
        let size = largest.iter().map(Vec::len).max().unwrap();
        largest.retain(|set| set.len() == size);
        let blocks = dulmage_mendelsohn(&entries, shape, Options::new()).unwrap().unwrap();
        let place = |blocks: &[Block], side: usize, vertex| {
            blocks.iter().position(|own| own[side].contains(&vertex))
        };
        let parts = [&blocks.overdetermined, &blocks.underdetermined, &blocks.square];
        for (side, vertex) in
            (0..2).flat_map(|side| (0..shape[side]).map(move |vertex| (side, vertex)))
        {
            let can_be_missed =
                largest.iter().any(|set| set.iter().all(|&at| entries[at][side] != vertex));
            assert_eq!(place(parts[side], side, vertex).is_some(), can_be_missed);
            assert_eq!(parts.iter().filter_map(|part| place(part, side, vertex)).count(), 1);
        }
        for (entry, &[row, column]) in entries.iter().enumerate() {
            let is_within = |part: &&Vec<Block>| {
                place(part, 0, row).is_some_and(|own| Some(own) == place(part, 1, column))
            };
            assert_eq!(parts.iter().any(is_within), largest.iter().any(|set| set.contains(&entry)));
            if let Some(block) = place(&blocks.square, 0, row) {
                assert!(
                    place(&blocks.square, 1, column) <= Some(block)
                        && place(parts[1], 1, column).is_none()
                );
            }
        }
        assert!(blocks.square.iter().all(|[rows, columns]| rows.len() == columns.len()));
        large_blocks += blocks.square.iter().filter(|[rows, _]| rows.len() > 1).count();
    }
    assert!(large_blocks > 10);
}
