//! Each kind of bad file gets its place and its cause.

use matrisect::Solver;
use matrisect::format::{Description, FormatError, Instance, MAX_NESTING, SolutionFile};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const TWO: &str = r#"{"type": "uniform", "size": 2, "rank": 1}"#;

fn error(file: impl Into<Vec<u8>>) -> FormatError {
    Instance::read(file).and_then(Instance::build).unwrap_err()
}

/// `text` has `^` just before the place that the error must name.
fn assert_refused(text: &str, path: &str, cause: &str) {
    let (before, after) = text.split_once('^').unwrap();
    let error = error(format!("{before}{after}"));
    let position =
        (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
    assert_eq!((error.path(), error.position()), (path, Some(position)), "{error}");
    assert!(error.cause().contains(cause), "{error}");
}

#[test]
fn a_bad_matroid() {
    #[rustfmt::skip]
    let cases = [
        (r#"^[]"#, "", "expected an object, found a list"),
        (r#"^{"edges": []}"#, "", "missing field `type`"),
        (r#"{"tpye": ^"graphic", "edges": []}"#, ".tpye", "did you mean `type`?"),
        (r#"{"type": ^"grafic"}"#, ".type", "did you mean `graphic`?"),
        (r#"{"type": ^"xyz"}"#, ".type", "expected one of `uniform`"),
        (r#"{"type": "partition", "blocks_of": ^[0, 1]}"#, ".blocks_of", "did you mean `block_of`?"),
        (r#"{"type": "uniform", "rank": 1, "size": 2, "rank": ^2}"#, ".rank", "duplicate field `rank`"),
        (r#"{"type": "uniform", "size": 2, "rank": 1, "edges": ^[]}"#, ".edges", "`uniform` has no field `edges`"),
        (r#"{"type": "graphic", "edges": ^{"a": 1}}"#, ".edges", "expected a list, found an object"),
        (r#"{"type": "union", "of": [TWO, {"type": ^7}]}"#, ".of[1].type", "expected a string, found 7"),
        (r#"{"type": "linear", "columns": [{"values": [1, ^"x"], "rows": [0, 1]}], "field": 2}"#, ".columns[0].values[1]", "an integer"),
        (r#"^{"type": "uniform", "size": 2}"#, "", "missing field `rank`"),
        (r#"{"type": "uniform", "size": ^1000000000000000, "rank": 1}"#, ".size", "more than the limit"),
        (r#"{"type": "partition", "block_of": [0, ^-1]}"#, ".block_of[1]", "zero or more, found -1"),
        (r#"{"type": "partition", "block_of": [0, ^1.5]}"#, ".block_of[1]", "found 1.5"),
        (r#"{"type": "partition", "block_of": [^"é", 0]}"#, ".block_of[0]", "found the string \"é\""),
        (r#"{"type": "partition", "block_of": [0, ^1e30]}"#, ".block_of[1]", "below 2^"),
        (r#"{"type": "partition", "block_of": [0, ^3], "capacities": [1]}"#, ".block_of[1]", "no capacity"),
        (r#"{"type": "graphic", "edges": [[0, 1], ^[0, 1, 2]]}"#, ".edges[1]", "expected 2 vertices, found 3"),
        (r#"{"type": "sparsity", "edges": [[0, 1], [1, 2]], "k": 2, "l": ^4}"#, ".l", "4"),
        (r#"{"type": "bases", "size": 2, "bases": [[0], [^2]]}"#, ".bases[1][0]", "no element 2"),
        (r#"{"type": "laminar", "size": 2, "sets": [{"elements": [1, ^1], "capacity": 1}]}"#, ".sets[0].elements[1]", "twice"),
        (r#"{"type": "linear", "field": ^6, "columns": [[1], [1]]}"#, ".field", "not a prime"),
        (r#"{"type": "linear", "field": ^0, "columns": [[1], [1e99]]}"#, ".field", "expected a prime"),
        (r#"{"type": "linear", "field": 2, "columns": [[1], ^[1, 0]]}"#, ".columns[1]", "2"),
        (r#"{"type": "linear", "field": 3, "columns": [[1], [^0.5]]}"#, ".columns[1][0]", "an integer"),
        (r#"{"type": "linear", "field": 3, "tolerance": ^0.1, "columns": []}"#, ".tolerance", "only the real"),
        (r#"{"type": "linear", "field": "rational", "columns": [[^"1/0"]]}"#, ".columns[0][0]", "denominator"),
        (r#"{"type": "linear", "field": "real", "columns": [[^1e-400]]}"#, ".columns[0][0]", "range"),
        (r#"{"type": "dual", "of": {"type": "minor", "delete": [^5], "of": TWO}}"#, ".of.delete[0]", "no element 5"),
        (r#"{"type": "union", "of": [TWO, ^{"type": "graphic", "edges": []}]}"#, ".of[1]", "0"),
        (r#"^{"type": "graphic", "edges": []}"#, "", "has 2 elements and the second has 0"),
    ];
    for (matroid, path, cause) in cases {
        let text = format!("{{\"version\": 1,\n \"matroids\": [TWO,\n  {matroid}]}}");
        assert_refused(&text.replace("TWO", TWO), &format!("matroids[1]{path}"), cause);
    }
}

#[test]
fn a_bad_document() {
    #[rustfmt::skip]
    let cases = [
        (r#"^{BOTH}"#, "", "missing field `version`"),
        (r#"{"new": 1, "version": ^2}"#, "version", "this release reads version 1"),
        (r#"{"version": 1, "matroids": ^[TWO]}"#, "matroids", "expected 2 matroids, found 1"),
        (r#"{"version": 1, BOTH, "weigths": ^[1, 2]}"#, "weigths", "did you mean `weights`?"),
        (r#"{"version": 1, BOTH, "weights": ^[1]}"#, "weights", "1 weights for 2 elements"),
        (r#"{"version": 1, BOTH, "weights": [1, ^null]}"#, "weights[1]", "expected a number, found null"),
        (r#"{"version": 1, BOTH, "weights": [1, ^NaN]}"#, "weights[1]", "not finite"),
        (r#"{"version": 1, BOTH, "labels": [1, -^Infinity]}"#, "labels[1]", "not finite"),
        (r#"{"version": 1, BOTH, "weights": [-Infinity, ^NaN]}"#, "weights[1]", "not finite"),
        (r#"{"version": 1, BOTH, "weights": [Infinity, ^"x"]}"#, "weights[1]", "expected a number"),
        (r#"{"version": 1, BOTH, "forced": [0, ^2]}"#, "forced[1]", "only 2 elements"),
        (r#"{"version": 1, BOTH, "forbidden": [1, ^1]}"#, "forbidden[1]", "twice"),
        (r#"{"version": 1, BOTH, "weights": [1, ^1e999999999]}"#, "weights[1]", "limit of 1000"),
        (r#"{"version": 1, BOTH, "labels": ^["a"]}"#, "labels", "1 labels for 2 elements"),
        (r#"{"version": 1, BOTH, "labels": ["é", ^"\ud800"]}"#, "labels[1]", "half of a character"),
        (r#"{"version": 1, BOTH, "objective": ^"max_weight"}"#, "objective", "did you mean `max-weight`?"),
        (r#"{"version": 1, BOTH, "objective": ^"max-weight"}"#, "objective", "needs weights"),
        (r#"{"version": 1, BOTH, "weights": [1, 2,^]}"#, "weights", "comma"),
        (r#"{"version": 1, BOTH, "weights": [1^"#, "weights", "ends too early"),
        (r#"{"version": 1, BOTH} ^{}"#, "", "trailing characters"),
        (r#"^{"version": 1, "elements": []}"#, "", "this is a solution"),
    ];
    for (text, path, cause) in cases {
        let text = text.replace("BOTH", "\"matroids\": [TWO,\r\nTWO]").replace("TWO", TWO);
        assert_refused(&text, path, cause);
    }
}

#[test]
fn bytes_that_are_not_json_text() {
    assert_eq!(error(" \n").to_string(), "the file is empty");
    assert_eq!(
        error(*b"{\"labels\": [\"caf\xe9\"]}").to_string(),
        "line 1, column 17: the text is not valid UTF-8; save the file as UTF-8"
    );
    assert!(error(*b"\xff\xfe{\0}").cause().contains("UTF-16"));
    assert!(error(*b"{\0}\0").cause().contains("save the file as UTF-8"));
}

#[test]
fn the_dual_of_a_real_matrix_that_is_no_matroid_suggests_the_rational_field() {
    // So wide a tolerance makes dependence turn on the order of elimination.
    let rng = &mut ChaCha8Rng::seed_from_u64(5);
    let mut failures = (0..300).filter_map(|_| {
        let columns = (0..6).map(|_| (0..3).map(|_| rng.random_range(1..10).into()).collect());
        let reals = Description::linear_real(columns.collect(), Some(0.3));
        let blocks = Description::partition((0..6).map(|_| rng.random_range(0..3)).collect());
        Instance::new(Description::dual(reals), blocks).build().unwrap().solve(Solver::new()).err()
    });
    assert!(failures.next().unwrap().to_string().contains(r#"use "field": "rational""#));
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| {
        let duals = r#"{"type": "dual", "of": "#.repeat(depth) + TWO + &"}".repeat(depth);
        format!(r#"{{"version": 1, "matroids": [{TWO}, {duals}]}}"#)
    };
    assert!(Instance::read(nested(MAX_NESTING - 1)).unwrap().build().is_ok());
    for depth in [MAX_NESTING, 100_000] {
        let message = error(nested(depth)).to_string();
        assert!(message.contains("nested past the limit") && message.len() < 200, "{message}");
    }
    assert!(error("[".repeat(1_000_000)).to_string().len() < 200);
}

#[test]
fn damage_anywhere_is_an_error_or_a_file_that_can_be_checked() {
    let instance = include_bytes!("../fixtures/instance-v1.json");
    let solution = include_bytes!("../fixtures/solution-v1.json");
    let built = Instance::read(*instance).unwrap().build().unwrap();
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let mut damaged = |file: &[u8]| {
        let (mut file, marks) = (file.to_vec(), b"[]{}\",:\\-.e019 \xc3");
        let at = rng.random_range(2..file.len());
        file[at] = marks[rng.random_range(0..marks.len())];
        file
    };
    let mut refused = 0;
    for _ in 0..2000 {
        if let Err(error) = Instance::read(damaged(instance)).and_then(Instance::build) {
            assert!(error.position().is_some(), "{error}");
            refused += 1;
        }
        if let Ok(file) = SolutionFile::read(damaged(solution))
            && built.verify(&file).is_ok()
            && let Some(weight) = file.weight()
        {
            assert_eq!(*weight, built.weights().unwrap().total(file.elements()));
        }
    }
    assert!(refused > 1000);
}
