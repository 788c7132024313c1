//! Which algorithm runs on which instance.

use anyhow::{Result, ensure};
use matrisect::{Algorithm, Objective};
use matrisect_testkit::correlated::Map::{Lattice, Towns};
use matrisect_testkit::{applied, correlated, other_families, workloads};

use super::arguments::Arguments;
use super::case::Generator::{Described, Plain};
use super::case::{Case, Family, RAINBOW, RAINBOW_WEIGHTED, STAIRCASE, solving};
use super::instances;
use super::peers::Peer;
use super::runner::is_exact;
use super::suite::Suite;

const MILLION: usize = 1_000_000;
const MATCHERS: &[Peer] = &[Peer::Igraph, Peer::Scipy];
const ASSIGNERS: &[Peer] = &[Peer::OrTools, Peer::Scipy, Peer::Lap, Peer::Laprust, Peer::Lemon];
const LEMON: &[Peer] = &[Peer::Lemon];
const SPEED: &[(Family, usize, &[Peer])] = &[
    (("matching", Plain(workloads::matching)), MILLION, MATCHERS),
    (("matching-banded", Plain(workloads::matching_banded)), MILLION, MATCHERS),
    (("matching-mesh", Plain(applied::matching_mesh)), MILLION, MATCHERS),
    (("matching-solid", Plain(applied::matching_solid)), MILLION, &[Peer::Igraph]),
    (("matching-skewed", Plain(applied::matching_skewed)), MILLION, MATCHERS),
    (STAIRCASE, MILLION, MATCHERS),
    (RAINBOW, MILLION, &[]),
    (("tree-packing", Plain(workloads::tree_packing)), MILLION, &[]),
    (("two-forests", Plain(workloads::two_forests)), MILLION, &[]),
    (("binary", Described(instances::linear::<2>)), 6000, &[]),
    (("prime-field", Described(instances::linear::<998_244_353>)), 2400, &[]),
    (("assignment", Plain(workloads::assignment)), MILLION, &[Peer::OrTools, Peer::Scipy]),
    (("assignment-dense", Plain(workloads::assignment_dense)), MILLION, ASSIGNERS),
    (("assignment-points", Plain(applied::assignment_points)), MILLION, ASSIGNERS),
    (("assignment-shifted", Plain(applied::assignment_shifted)), MILLION, ASSIGNERS),
    (("assignment-ratings", Plain(applied::assignment_ratings)), MILLION, ASSIGNERS),
    (
        ("assignment-wide", Plain(applied::assignment_wide)),
        MILLION,
        &[Peer::Scipy, Peer::Laprust, Peer::Lemon],
    ),
    (("schools", Plain(applied::schools)), MILLION, LEMON),
    (("reviewers", Plain(applied::reviewers)), MILLION, LEMON),
    (("fair-selection", Plain(applied::fair_selection)), MILLION, LEMON),
    (("arborescence", Plain(workloads::arborescence)), MILLION, LEMON),
    (("arborescence-roads", Plain(applied::arborescence_roads)), MILLION, LEMON),
    (("arborescence-complete", Plain(applied::arborescence_complete)), MILLION, LEMON),
    (("arborescence-tolls", Plain(applied::arborescence_tolls)), MILLION, LEMON),
    (("budgeted-tree", Plain(applied::budgeted_tree)), MILLION, &[]),
    (("two-cheap-trees", Plain(applied::two_cheap_trees)), MILLION, &[]),
    (RAINBOW_WEIGHTED, MILLION, &[]),
    (("two-forests-weighted", Plain(workloads::two_forests_weighted)), MILLION, &[]),
];

const HARD: &[(Family, usize, &[Peer])] = &[
    (("product-costs", Plain(workloads::product_costs)), MILLION, ASSIGNERS),
    (("equal-weights", Plain(workloads::equal_weights)), MILLION, &[]),
    (("scarce-objects", Plain(workloads::scarce_objects)), MILLION, &[Peer::Scipy, Peer::Lap]),
    (("imperfect-assignment", Plain(workloads::imperfect_assignment)), MILLION, &[]),
    (("quotas", Plain(workloads::quotas)), MILLION, &[]),
    (("rainbow-grid", Plain(workloads::rainbow_grid)), MILLION, &[]),
    (("regional-quotas", Plain(workloads::regional_quotas)), MILLION, &[]),
];

/// The last three are as large as SageMath, the one general peer, can go.
const FAMILIES: &[(Family, usize, &[Peer])] = &[
    (("jobs", Plain(other_families::jobs)), 100_000, LEMON),
    (("routes", Plain(other_families::routes)), 100_000, LEMON),
    (("two-arborescences", Plain(other_families::two_arborescences)), 100_000, &[]),
    (("price-bands", Plain(|size, seed| Lattice.price_bands(50, size, seed))), 100_000, &[]),
    (("price-bands-towns", Plain(|size, seed| Towns.price_bands(50, size, seed))), 100_000, &[]),
    (("chained-quotas", Plain(|size, seed| Lattice.chained_quotas(size, seed))), 100_000, &[]),
    (("chained-quotas-towns", Plain(|size, seed| Towns.chained_quotas(size, seed))), 100_000, &[]),
    (("closures", Plain(|size, seed| Lattice.closures(size, seed))), 100_000, &[]),
    (("closures-towns", Plain(|size, seed| Towns.closures(size, seed))), 100_000, &[]),
    (
        ("two-arborescences-roads", Plain(|size, seed| Lattice.two_arborescences(size, seed))),
        100_000,
        &[],
    ),
    (
        ("two-arborescences-towns", Plain(|size, seed| Towns.two_arborescences(size, seed))),
        100_000,
        &[],
    ),
    (
        ("partial-branching", Plain(|size, seed| Lattice.partial_branching(size, seed))),
        100_000,
        &[],
    ),
    (
        ("partial-branching-towns", Plain(|size, seed| Towns.partial_branching(size, seed))),
        100_000,
        &[],
    ),
    (("rainbow-tiers", Plain(|size, seed| Lattice.rainbow_tiers(2, size, seed))), 100_000, &[]),
    (("rainbow-tiers-towns", Plain(|size, seed| Towns.rainbow_tiers(2, size, seed))), 100_000, &[]),
    (("rainbow-corridor", Plain(correlated::rainbow_corridor)), 100_000, &[]),
    (("bracing", Plain(other_families::bracing)), 100_000, &[]),
    (("sparse-prime", Plain(other_families::sparse_prime)), 100_000, &[]),
    (("spare-links", Plain(other_families::spare_links)), MILLION, &[]),
    (("sparse-binary", Plain(other_families::sparse_binary)), MILLION, &[]),
    (("laminar", Described(instances::laminar)), 100_000, &[]),
    (("transversal", Described(instances::transversal)), 100_000, &[]),
    (("dual-of-graphic", Described(instances::cographic)), 100_000, &[]),
    (("union-of-graphic", Described(instances::graphic_union)), 100_000, &[]),
    (("sparsity", Described(instances::rigidity)), 20_000, &[]),
    (("laminar-weighted", Described(instances::laminar_weighted)), 100_000, &[]),
    (("transversal-weighted", Described(instances::transversal_weighted)), 10_000, &[]),
    (("small-rainbow", RAINBOW.1), 900, &[Peer::Sage]),
    (("small-rainbow-weighted", RAINBOW_WEIGHTED.1), 900, &[Peer::Sage]),
    (("small-binary", Described(instances::linear::<2>)), 900, &[Peer::Sage]),
];

/// `other_families` are those of the suites that have no cases.
pub(super) fn cases(arguments: &Arguments, other_families: &[&str]) -> Result<Vec<Case>> {
    for name in &arguments.algorithms {
        ensure!(name.parse::<Algorithm>().is_ok(), "there is no algorithm named {name}");
    }
    let mut cases: Vec<_> = arguments.suites.iter().flat_map(|&suite| cases_of(suite)).collect();
    for name in &arguments.families {
        let known =
            cases.iter().any(|case| case.family == name) || other_families.contains(&name.as_str());
        ensure!(known, "these suites have no family named {name}");
    }
    for case in &mut cases {
        case.algorithms.retain(|&algorithm| arguments.wants_algorithm(algorithm));
        if arguments.tiny {
            case.size = 4 * case.size.isqrt();
        }
    }
    cases.retain(|case| arguments.wants_family(case.family) && !case.algorithms.is_empty());
    Ok(cases)
}

fn cases_of(suite: Suite) -> Vec<Case> {
    let timed = |table: &[(Family, usize, &'static [Peer])]| -> Vec<Case> {
        let case = |&(family, size, peers)| Case {
            peers,
            ..Case::new(suite, family, size, vec![Algorithm::Auto])
        };
        let with_tenth = |case: Case| {
            let tenth = Case { size: case.size / 10, peers: &[], ..case.clone() };
            (case.size >= 1000).then_some(tenth).into_iter().chain([case])
        };
        table.iter().map(case).flat_map(with_tenth).collect()
    };
    match suite {
        Suite::Speed => timed(SPEED),
        Suite::Hard => timed(HARD),
        Suite::Families => timed(FAMILIES),
        Suite::Papers => {
            let named = solving(Objective::MaxSize, |algorithm| {
                ![Algorithm::Auto, Algorithm::Edmonds].contains(&algorithm)
            });
            let approximations = solving(Objective::MaxWeight, |algorithm| !is_exact(algorithm));
            let runs = [
                (RAINBOW, 20_000, named.clone()),
                (STAIRCASE, 20_000, named),
                (RAINBOW_WEIGHTED, 5000, vec![Algorithm::Tu]),
                (RAINBOW_WEIGHTED, 2000, approximations),
            ];
            runs.map(|(family, size, algorithms)| Case::new(suite, family, size, algorithms)).into()
        }
        _ => Vec::new(),
    }
}
