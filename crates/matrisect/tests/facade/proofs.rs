//! What a solution file claims, against enumeration in exact arithmetic.

use matrisect::format::{BuiltInstance, Description, FileRejection, Instance, SolutionFile};
use matrisect::{Algorithm, Decimal, Objective, Options, Rejection, Solver, Status, Stop, Weights};
use matrisect_testkit::small::common_sets;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const WEIGHTED: [Objective; 3] =
    [Objective::MaxWeight, Objective::MaxWeightMaxSize, Objective::MinWeightMaxSize];

/// Weights that are small decimals, huge but exact, or too far apart, by seed.
fn random_instance(seed: u64) -> BuiltInstance {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let exponents = [-2..1, 298..301, -40..40][seed as usize % 3].clone();
    let weight =
        |_| format!("{}e{}", rng.random_range(-30..99), rng.random_range(exponents.clone()));
    let weights =
        Weights::new((0..9).map(weight).map(|text| text.parse::<Decimal>().unwrap())).unwrap();
    let edges = (0..9).map(|_| [(); 2].map(|()| rng.random_range(0..6))).collect();
    let blocks = (0..9).map(|_| rng.random_range(0..5)).collect();
    let instance = Instance::new(Description::graphic(edges), Description::partition(blocks));
    instance.with_weights(weights).build().unwrap()
}

fn best_gain(instance: &BuiltInstance, objective: Objective, limit: usize) -> Decimal {
    let [first, second] = instance.matroids();
    let mut sets = common_sets(first, second);
    sets.retain(|set| set.len() <= limit);
    let largest = sets.iter().map(Vec::len).max().unwrap();
    sets.retain(|set| !objective.needs_max_size() || set.len() == largest);
    let total = |set: &Vec<usize>| set.iter().map(|&e| instance.weights().unwrap().get(e)).sum();
    sets.iter().map(|set| gain(&total(set), objective)).max().unwrap()
}

fn gain(weight: &Decimal, objective: Objective) -> Decimal {
    weight * &objective.sign().into()
}

fn through_a_file(solution: &SolutionFile) -> SolutionFile {
    let mut file = Vec::new();
    solution.write(&mut file).unwrap();
    SolutionFile::read(file).unwrap()
}

#[test]
fn a_file_claims_what_is_true_and_proves_it() {
    let (running, stopped) = (Stop::new(), Stop::new());
    stopped.raise();
    for seed in 0..90 {
        let (instance, limit) = (random_instance(seed), [None, Some(2)][seed as usize % 2]);
        for objective in WEIGHTED {
            let best = best_gain(&instance, objective, limit.unwrap_or(usize::MAX));
            for (algorithm, stop) in [
                (Algorithm::Auto, &running),
                (Algorithm::Tu, &running),
                (Algorithm::Auto, &stopped),
            ] {
                let solver = Solver::new().objective(objective).algorithm(algorithm).at_most(limit);
                let solved = instance.solve(solver.options(Options::new().stop(stop))).unwrap();
                let file = through_a_file(&solved);
                let context = format!("seed {seed}, {objective}, {algorithm}");
                instance.verify(&file).expect(&context);
                assert!(gain(file.bound().unwrap(), objective) >= best, "{context}");
                if stop.is_raised() {
                    continue;
                }
                let found = (gain(file.weight().unwrap(), objective), file.status());
                assert_eq!(found, (best.clone(), Status::Optimal), "{context}");
            }
        }
    }
}

#[test]
fn no_certificate_proves_a_worse_set_optimal() {
    for seed in 0..30 {
        let instance = random_instance(seed);
        let [first, second] = instance.matroids();
        for objective in WEIGHTED {
            let best = instance.solve(Solver::new().objective(objective)).unwrap();
            let mut file = serde_json::to_string(&best).unwrap();
            let certificate = file.split_off(file.find("\"certificate\"").unwrap());
            for set in common_sets(first, second) {
                let forged = format!(
                    r#"{{"objective": "{objective}", "status": "optimal", "elements": {set:?}, {certificate}"#
                );
                let is_best = Some(&instance.weights().unwrap().total(&set)) == best.weight()
                    && (!objective.needs_max_size() || set.len() == best.elements().len());
                let verdict = instance.verify(&SolutionFile::read(forged).unwrap());
                assert_eq!(verdict.is_ok(), is_best, "seed {seed}, {objective}, {set:?}");
            }
        }
    }
}

#[test]
fn a_foreign_split_may_have_any_scale_and_a_gap_below_the_common_unit() {
    let weights = Weights::new([3.0, 4.5]).unwrap();
    let instance = Instance::new(Description::uniform(2, 1), Description::uniform(2, 2));
    let instance = instance.with_weights(weights).build().unwrap();
    let verdict = |scale: &str, shares: &str| {
        let file = format!(
            r#"{{"objective": "max-weight", "status": "optimal", "elements": [1], "theirs": {{}},
                 "certificate": {{"split": {{"scale": {scale}, "first": {shares}, "second": [0, 0]}}}}}}"#
        );
        instance.verify(&SolutionFile::read(file).unwrap())
    };
    assert_eq!(verdict("2", "[6, 9]"), Ok(()));
    assert_eq!(verdict("7", "[21, 34]"), Ok(()));
    assert_eq!(verdict("1e200", "[3e200, 499e198]"), Ok(()));
    assert!(matches!(
        verdict("1e200", "[3e200, 5e200]"),
        Err(FileRejection::Claim(Rejection::WeakSplit { .. }))
    ));
    assert_eq!(verdict("7", "[21, 31]"), Err(Rejection::Uncovered { element: 1 }.into()));
    for (scale, shares) in [("0", "[0, 0]"), ("-2", "[0, 0]"), ("2", "[6]"), ("1", "[3, 4.5]")] {
        assert_eq!(verdict(scale, shares), Err(Rejection::MalformedSplit.into()));
    }
}
