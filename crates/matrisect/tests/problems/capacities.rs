//! Matchings with capacities, and rows under lower quotas.

use std::collections::BTreeSet;

use matrisect::problems::{self, Conflict};
use matrisect::{Error, Objective, Options, Status, Weights};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::demands::Demands;
use crate::{Edges, SEEDS, are_distinct, random};

const GROUPS: usize = 3;

fn table(seed: u64) -> (ChaCha8Rng, Edges, Weights) {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let rows: Edges = (0..rng.random_range(0..10))
        .map(|_| [(); 2].map(|()| rng.random_range(0..GROUPS)))
        .collect();
    let weights = rows.iter().map(|_| rng.random_range(-6..10)).collect();
    (rng, rows, weights)
}

fn load(rows: &[[usize; 2]], set: &[usize], column: usize, group: usize) -> usize {
    set.iter().filter(|&&row| rows[row][column] == group).count()
}

fn sum(quotas: &[usize], groups: &[usize]) -> usize {
    groups.iter().map(|&group| quotas[group]).sum()
}

#[test]
fn capacities_hold_and_crowds_count_them() {
    for seed in 0..SEEDS {
        let (mut rng, pairs, weights) = table(seed);
        let capacities = [(); 2].map(|()| [(); GROUPS].map(|()| rng.random_range(0..4)));
        let demands = Demands::random(&mut rng, pairs.len());
        let key = |pair: usize| pairs[pair][0] * GROUPS + pairs[pair][1];
        let fits = |set: &[usize]| {
            let has_room = |side: usize| {
                (0..GROUPS).all(|it| load(&pairs, set, side, it) <= capacities[side][it])
            };
            (0..2).all(has_room) && are_distinct(set.iter().map(|&pair| key(pair)))
        };
        // Of a pair that is listed twice, only one listing is ranked.
        let ranks = are_distinct((0..pairs.len()).map(key));
        let problem = || problems::capacitated_matching(&pairs, [&capacities[0], &capacities[1]]);
        let answers = demands.solve_all(problem, &weights, (Objective::ALL, ranks), fits);
        for answer in answers.iter().filter(|it| demands.expects_obstacle(it)) {
            let why = answer.obstacle();
            for (side, crowd) in [why.and_then(|it| it.left()), why.and_then(|it| it.right())]
                .into_iter()
                .enumerate()
            {
                let empty = capacities[side].iter().sum::<usize>() - answer.chosen().len();
                assert_eq!(crowd.is_some(), empty > 0);
                let Some(crowd) = crowd else { continue };
                let is_other = |&pair: &usize| {
                    crowd.vertices().contains(&pairs[pair][side])
                        && !crowd.neighbors().contains(&pairs[pair][1 - side])
                };
                let others: BTreeSet<_> =
                    demands.allowed.iter().copied().filter(is_other).map(key).collect();
                assert_eq!(others, crowd.other_pairs().iter().map(|&pair| key(pair)).collect());
                let offered = sum(&capacities[1 - side], crowd.neighbors()) + others.len();
                assert_eq!(sum(&capacities[side], crowd.vertices()), offered + empty);
            }
        }
    }
}

#[test]
fn a_vertex_cover_is_as_small_as_a_largest_matching() {
    for seed in 0..SEEDS {
        let (_, pairs, _) = random(seed, 12);
        let largest = problems::matching(&pairs).solve().unwrap().chosen().to_vec();
        let [left, right] = problems::vertex_cover(&pairs, &largest).unwrap();
        assert!(pairs.iter().all(|pair| left.contains(&pair[0]) || right.contains(&pair[1])));
        assert_eq!(left.len() + right.len(), largest.len());
        assert!(largest.is_empty() || problems::vertex_cover(&pairs, &largest[1..]).is_err());
    }
    for no_matching in [&[0, 1][..], &[0, 0], &[2]] {
        assert!(problems::vertex_cover(&[[0, 0], [0, 1]], no_matching).is_err());
    }
}

#[test]
fn lower_quotas_are_met_or_collide() {
    let mut kinds = BTreeSet::new();
    for seed in 0..5 * SEEDS {
        let (mut rng, rows, weights) = table(seed);
        let lower =
            [(); 2].map(|()| [(); GROUPS].map(|()| rng.random_range(0..9_usize).pow(2) / 28));
        let upper = [(); 2].map(|()| {
            [(); GROUPS].map(|()| [0, 1, 1, 2, 2, 3, 9, usize::MAX][rng.random_range(0..8)])
        });
        let total = rng.random_bool(0.5).then(|| rng.random_range(1..6));
        let demands = Demands::random(&mut rng, rows.len());
        let fits = |set: &[usize]| {
            let meets = |column: usize| {
                (0..GROUPS).all(|it| {
                    (lower[column][it]..=upper[column][it]).contains(&load(&rows, set, column, it))
                })
            };
            (0..2).all(meets) && total.is_none_or(|total| set.len() <= total)
        };
        let problem = || {
            problems::select_between(&rows, [&lower[0], &lower[1]], [&upper[0], &upper[1]], total)
        };
        for answer in demands.solve_all(problem, &weights, (Objective::ALL, false), fits) {
            if let Some(Conflict::Quotas { at_least, quotas, total: limit, spare, .. }) =
                answer.conflict()
            {
                let count = |groups: &[Vec<usize>], row: usize| {
                    (0..2).filter(|&it| groups[it].contains(&rows[row][it])).count()
                };
                let surplus = |&row: &usize| {
                    count(at_least, row).saturating_sub(count(quotas, row) + limit.iter().len())
                };
                assert_eq!(demands.allowed.iter().map(surplus).sum::<usize>(), *spare);
                assert!(limit.is_none() || *limit == total);
                let needed: usize = (0..2).map(|it| sum(&lower[it], &at_least[it])).sum();
                let offered: usize = (0..2).map(|it| sum(&upper[it], &quotas[it])).sum();
                assert!(needed > offered + limit.unwrap_or(0) + spare);
                kinds.insert((at_least.iter().all(|it| !it.is_empty()), offered > 0, *spare > 0));
            } else if demands.expects_obstacle(&answer) {
                let size = answer.chosen().len();
                assert_eq!(
                    answer.obstacle().is_none(),
                    size == demands.allowed.len() || Some(size) == total
                );
                let Some(groups) = answer.obstacle().map(|why| why.groups()) else { continue };
                let is_outside =
                    |row: &&usize| (0..2).all(|it| !groups[it].contains(&rows[**row][it]));
                let places: usize = (0..2).map(|it| sum(&upper[it], groups[it])).sum();
                assert_eq!(demands.allowed.iter().filter(is_outside).count() + places, size);
            }
        }
    }
    assert!(kinds.len() >= 5, "{kinds:?}");
}

#[test]
fn quotas_that_do_not_fit_are_errors_and_huge_ones_cost_nothing() {
    let (rows, most) = ([[0, 0], [1, 0]], [usize::MAX; 2]);
    let select =
        |lower: &[usize]| problems::select_between(&rows, [lower, &[0, 0]], [&most, &most], None);
    assert!(matches!(select(&[1]).solve(), Err(Error::InvalidOption { option: "quotas", .. })));
    assert_eq!(select(&most).solve().unwrap().status(), Status::Infeasible);
    assert!(select(&[1, 0]).best(Options::new()).is_err());
    let unlisted = problems::capacitated_matching(&rows, [&[1], &[1]]).solve();
    assert!(matches!(unlisted, Err(Error::InvalidOption { option: "capacities", .. })));
    assert!(matches!(select(&[1, 1]).forced([2]).solve(), Err(Error::OutOfRange { .. })));
}
