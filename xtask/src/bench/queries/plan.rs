//! The instances on which queries are counted.

use matrisect::{Algorithm, Objective, OracleModel};
use matrisect_testkit::{applied, long_paths, separating, wide_layers, workloads};

use super::bounds::is_exact;
use crate::bench::case::Generator::{Plain, Ranked};
use crate::bench::case::{Case, Family, RAINBOW, RAINBOW_WEIGHTED, STAIRCASE, solving};
use crate::bench::instances;
use crate::bench::suite::{Axis, Suite};

/// The fewest elements for each one of an optimum. With fewer, the searches among the members hide
/// the terms in which the bounds differ.
const SPREAD: usize = 32;

const FAN: Family = ("fan", Ranked(|n, r, _| separating::fans(n, (r / 2).min(n.isqrt()), 1)));
const TAIL: Family = ("tail", Ranked(|n, r, _| separating::tail(n, r)));
const LONG_STAIRCASE: Family =
    ("long-staircase", Ranked(|n, r, _| separating::long_staircase(n, r)));
const SMALL_FANS: Family = ("small-fans", Ranked(|n, r, _| separating::small_fans(n, r)));
const DECOYS: Family = ("decoys", Ranked(|n, r, _| separating::wide_decoys(n, r)));
const DENSE_RAINBOW: Family = ("dense-rainbow", Ranked(instances::dense_rainbow));

/// Varies r, n, ε and W one at a time, and then n and r together.
pub(in crate::bench) fn sweeps() -> Vec<Case> {
    let unweighted = [FAN, SMALL_FANS, TAIL, LONG_STAIRCASE, DECOYS]
        .map(|family| sweeps_of(family, Objective::MaxSize, None, 32_768));
    let weighted = [FAN, TAIL, DENSE_RAINBOW]
        .map(|family| sweeps_of(family, Objective::MaxWeight, Some(10), 8192));
    let growing = (0..5).map(|doublings| Case {
        axis: Axis::Both,
        ..Case::new(Suite::Sweeps, RAINBOW_WEIGHTED, 256 << doublings, named(Objective::MaxWeight))
    });
    unweighted.into_iter().chain(weighted).flatten().chain(growing).collect()
}

/// The papers' algorithms for an objective. `edmonds` would take hours.
fn named(objective: Objective) -> Vec<Algorithm> {
    solving(objective, |algorithm| ![Algorithm::Auto, Algorithm::Edmonds].contains(&algorithm))
}

fn sweeps_of(
    family: Family,
    objective: Objective,
    weight_bits: Option<u32>,
    size: usize,
) -> Vec<Case> {
    let mut cases = Vec::new();
    let base = Case { weight_bits, ..Case::new(Suite::Sweeps, family, size, named(objective)) };
    let at = |axis, size, rank| Case { axis, size, rank, ..base.clone() };
    // A complete block has no more rank than this.
    let most = (size / SPREAD).min(if family.0 == FAN.0 { 2 * size.isqrt() } else { size });
    let approximations: Vec<_> = base
        .algorithms
        .iter()
        .copied()
        .filter(|&it| !is_exact(it) && it != Algorithm::Greedy)
        .collect();
    for halvings in (0..5).rev() {
        cases.push(at(Axis::Rank, size, most >> halvings));
    }
    for halvings in (0..4).rev() {
        cases.push(at(Axis::Elements, size >> (halvings + 1), most / 16));
        let (epsilon, algorithms) = (f64::from(1 << halvings) / 32.0, approximations.clone());
        cases.push(Case { epsilon, algorithms, ..at(Axis::Epsilon, size / 4, most / 4) });
        if weight_bits.is_some() {
            let weight_bits = Some(56 >> halvings);
            cases.push(Case { weight_bits, ..at(Axis::Weight, size / 4, most / 4) });
        }
    }
    if weight_bits.is_none() {
        let sizes = (0..9).rev().map(|halvings| size >> halvings);
        cases.extend(sizes.map(|size| at(Axis::Both, size, size / SPREAD)));
    }
    cases
}

const HIDDEN: &[(Family, &[usize])] = &[
    (("fan", Plain(|n, _| separating::fan(n))), &[16_384]),
    (("tail", Plain(|n, _| separating::tail(n, (n / 64).max(2)))), &[16_384]),
    (RAINBOW, &[4000]),
    (("matching", Plain(workloads::matching)), &[4000]),
    (("matching-mesh", Plain(applied::matching_mesh)), &[2000]),
    (("two-forests", Plain(workloads::two_forests)), &[2000]),
    (STAIRCASE, &[2000]),
    (("corridor", Plain(long_paths::corridor)), &[2000]),
    (("corridors", Plain(long_paths::corridor_staircase)), &[2000]),
    (("half-greedy", Plain(wide_layers::half_greedy)), &[2000]),
    (RAINBOW_WEIGHTED, &[1000, 4000]),
    (("assignment", Plain(workloads::assignment)), &[1000, 4000]),
    (("arborescence", Plain(workloads::arborescence)), &[1000, 4000]),
    (("budgeted-tree", Plain(applied::budgeted_tree)), &[1000, 4000]),
    (("assignment-ratings", Plain(applied::assignment_ratings)), &[2000]),
    (("fair-selection", Plain(applied::fair_selection)), &[2000]),
    (("two-cheap-trees", Plain(applied::two_cheap_trees)), &[2000]),
    (("two-forests-weighted", Plain(workloads::two_forests_weighted)), &[2000]),
];

/// `auto` behind each kind of oracle, and the exact named algorithms, whose counts on native held
/// sets are the same as behind one.
pub(in crate::bench) fn black_box() -> Vec<Case> {
    let mut cases = Vec::new();
    for &(family, sizes) in HIDDEN {
        let Plain(generate) = family.1 else { continue };
        let mut exact = named(generate(256, 1).objective);
        exact.retain(|&algorithm| is_exact(algorithm));
        for &size in sizes {
            let auto = Case::new(Suite::BlackBox, family, size, vec![Algorithm::Auto]);
            let hidden = [OracleModel::Independence, OracleModel::Rank];
            cases.extend(hidden.map(|oracle| Case { oracle, ..auto.clone() }));
            cases.push(Case { algorithms: exact.clone(), ..auto });
        }
    }
    cases
}
