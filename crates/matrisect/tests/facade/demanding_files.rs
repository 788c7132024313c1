//! Files with demands, huge and infinite weights, later answers and long numbers.

use matrisect::format::{BuiltInstance, Description, FileRejection, Instance, SolutionFile};
use matrisect::{Algorithm, Decimal, Objective, Rejection, Solver, Status, Weights};
use matrisect_testkit::small::common_sets;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

fn text(file: &SolutionFile) -> Vec<u8> {
    let mut text = Vec::new();
    file.write(&mut text).unwrap();
    text
}

fn read(value: &Value) -> SolutionFile {
    SolutionFile::read(value.to_string()).unwrap()
}

/// Through its own file, so that writing and reading are tested too.
fn random_instance(seed: u64, weight: impl Fn(&mut ChaCha8Rng) -> f64) -> BuiltInstance {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let weights = Weights::new((0..9).map(|_| weight(rng))).unwrap();
    let edges = (0..9).map(|_| [(); 2].map(|()| rng.random_range(0..6))).collect();
    let blocks = (0..9).map(|_| rng.random_range(0..5)).collect();
    let mut some = || Vec::from_iter((0..9).filter(|_| rng.random_bool(0.1)));
    let instance = Instance::new(Description::graphic(edges), Description::partition(blocks));
    let instance = instance.with_weights(weights).with_forced(some()).with_forbidden(some());
    let mut file = Vec::new();
    instance.write(&mut file).unwrap();
    assert_eq!(Instance::read(file).as_ref(), Ok(&instance));
    instance.build().unwrap()
}

#[test]
fn every_answer_verifies_and_is_exact_while_it_avoids_the_huge_weights() {
    let mut seen = [0; 3];
    for (seed, &objective) in (0..240).zip(Objective::ALL[1..].iter().cycle()) {
        let sign = objective.sign();
        let never = [f64::MAX, f64::INFINITY, 1e40, 3e300][seed as usize % 4] * -sign as f64;
        let unit = [0.125, 1e200][usize::from(seed % 8 == 7)];
        let instance = random_instance(seed, |rng| match rng.random_range(-20..99) {
            ..0 => never,
            units => f64::from(units - 9) * unit,
        });
        let (weights, [first, second]) = (instance.weights().unwrap(), instance.matroids());
        let mut sets = common_sets(first, second);
        sets.retain(|set| {
            instance.forced().iter().all(|element| set.contains(element))
                && set.iter().all(|it| {
                    !instance.forbidden().contains(it)
                        && !weights.infinite().any(|infinite| infinite == *it)
                })
        });
        let largest = sets.iter().map(Vec::len).max();
        sets.retain(|set| !objective.needs_max_size() || Some(set.len()) == largest);
        sets.sort_by_key(|set| &weights.total(set) * &(-sign).into());

        let algorithm = [Algorithm::Auto, Algorithm::Engine][seed as usize / 8 % 2];
        let solver = || Solver::new().objective(objective).algorithm(algorithm);
        let answers = [instance.solve(solver())].into_iter().chain(instance.best(solver()).take(9));
        for (index, answer) in answers.enumerate() {
            let file = SolutionFile::read(text(&answer.unwrap())).unwrap();
            assert_eq!(instance.verify(&file), Ok(()), "seed {seed}, answer {index}");
            let Some(set) = sets.get(index.saturating_sub(1)) else {
                assert_eq!((file.status(), sets.len()), (Status::Infeasible, 0), "seed {seed}");
                seen[0] += 1;
                continue;
            };
            let claim = (file.status(), file.weight());
            assert_eq!(
                claim,
                (Status::Optimal, Some(&weights.total(set))),
                "seed {seed}, answer {index}"
            );
            let huge = Decimal::try_from(never).ok();
            seen[1 + usize::from(set.iter().any(|&element| Some(weights.get(element)) == huge))] +=
                1;
        }
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn a_claim_that_breaks_the_demands_or_invents_a_collision_is_rejected() {
    let instance = r#"{"version": 1, "weights": [1, 2, 3, -Infinity], "forced": [0], "forbidden": [2],
        "matroids": [{"type": "uniform", "size": 4, "rank": 2}, {"type": "uniform", "size": 4, "rank": 4}]}"#;
    let instance = Instance::read(instance).unwrap().build().unwrap();
    assert_eq!(instance.solve(Solver::new()).unwrap().elements(), [0, 1]);
    let verdict = |status: &str, elements: &[usize], obstacle: Value| {
        let file = json!({"objective": "max-weight", "status": status, "elements": elements, "obstacle": obstacle});
        instance.verify(&read(&file))
    };
    let held = |element| Err(Rejection::HoldsForbidden { element }.into());
    assert_eq!(verdict("approximate", &[0, 2], Value::Null), held(2));
    assert_eq!(verdict("approximate", &[0, 3], Value::Null), held(3));
    assert_eq!(
        verdict("approximate", &[1], Value::Null),
        Err(Rejection::LacksForced { element: 0 }.into())
    );
    for obstacle in [
        Value::Null,
        json!({"kind": "circuit", "matroid": 0, "elements": [0, 1, 2]}),
        json!({"kind": "circuit", "matroid": 7, "elements": [0]}),
        json!({"kind": "forbidden", "elements": []}),
        json!({"kind": "forbidden", "elements": [0]}),
        json!({"kind": "limit", "limit": 0, "elements": [0]}),
    ] {
        assert_eq!(verdict("infeasible", &[], obstacle), Err(Rejection::NoObstacle.into()));
    }
    let limited = instance.solve(Solver::new().at_most(1).forced(&[1])).unwrap();
    assert_eq!((limited.status(), instance.verify(&limited)), (Status::Infeasible, Ok(())));
}

/// What a tool that knows only 64-bit floats makes of a file.
fn through_floats(value: Value) -> Value {
    match value {
        Value::Number(number) => match number.as_f64().unwrap() {
            float if float.fract() == 0.0 && float.abs() < 9e15 => json!(float as i64),
            float => json!(float),
        },
        Value::Array(items) => items.into_iter().map(through_floats).collect(),
        Value::Object(fields) => {
            fields.into_iter().map(|(name, it)| (name, through_floats(it))).collect()
        }
        other => other,
    }
}

#[test]
fn a_file_survives_floats_or_says_that_it_lost_precision() {
    let mut lost = 0;
    for (seed, &objective) in (0..120).zip(Objective::ALL[1..].iter().cycle()) {
        let is_short = seed % 2 == 0;
        let instance = random_instance(seed, |rng| match is_short {
            true => rng.random_range(0..100_000_000_000_000_i64) as f64 / 1e6,
            false => rng.random(),
        });
        let file = instance
            .solve(Solver::new().objective(objective).algorithm(Algorithm::Engine))
            .unwrap();
        let verdict = |text: &[u8]| {
            instance.verify(&read(&through_floats(serde_json::from_slice(text).unwrap())))
        };
        match verdict(&text(&file)) {
            Err(FileRejection::PrecisionLost(_)) if !is_short => lost += 1,
            verdict => assert_eq!(verdict, Ok(()), "seed {seed}"),
        }
        let mut quoted = Vec::new();
        file.write_quoted(&mut quoted).unwrap();
        assert_eq!(verdict(&quoted), Ok(()), "seed {seed}");
    }
    assert!(lost > 20, "{lost}");
}

#[test]
fn a_warm_start_from_a_file_keeps_its_prices_in_any_unit() {
    let solved = |weights: &str, earlier: Option<&SolutionFile>| {
        let blocks = |block_of| json!({"type": "partition", "block_of": block_of});
        let matroids = json!([blocks([0, 0, 1, 1]), blocks([0, 1, 0, 1])]);
        let instance = format!(r#"{{"version": 1, "matroids": {matroids}, "weights": {weights}}}"#);
        let (instance, start) = (
            Instance::read(instance).unwrap().build().unwrap(),
            earlier.map(SolutionFile::to_warm_start),
        );
        let file = instance.solve(Solver::new().warm_start(&start)).unwrap();
        assert_eq!(instance.verify(&file), Ok(()));
        SolutionFile::read(text(&file)).unwrap()
    };
    let all = [
        "[1, 2, 2, 9]",
        "[0.001, 7.5, 2, 9]",
        "[1e300, 2e300, 2e300, 9e300]",
        "[5e-90, 0, 0, 1e-90]",
    ];
    for (earlier, later) in all.iter().flat_map(|earlier| all.map(|later| (earlier, later))) {
        let earlier = solved(earlier, None);
        assert_eq!(solved(later, Some(&earlier)).weight(), solved(later, None).weight());
        // Each sum of shares still covers its weight, here that of the last element.
        let start = earlier.to_warm_start();
        let split = start.split().unwrap();
        assert!(split.compare(3, &(earlier.weight().unwrap() * &"0.1".parse().unwrap())).is_gt());
    }
}
