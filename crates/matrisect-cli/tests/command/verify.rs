use serde_json::json;

use crate::Folder;

#[test]
fn forgeries_exit_with_1_and_the_reason() {
    let folder = Folder::new();
    let honest = folder.run("solve instance.json --objective max-weight-max-size --json").json(0);
    let ran = folder.feed("verify instance.json -", &honest.to_string());
    assert!(
        ran.stdout.starts_with("verified: optimal (max-weight-max-size), size 2, weight 0.3\n")
    );
    assert!(ran.stdout.contains("the instance's own objective is max-weight"));

    let loose = json!({"scale": 10, "first": [4, 4, 4, 4], "second": [0, 0, 0, 0]});
    for (changes, reason) in [
        (vec![("/elements", json!([0, 1]))], "dependent in the first matroid"),
        (vec![("/elements", json!([2, 3]))], "dependent in the second matroid"),
        (vec![("/elements", json!([1, 4]))], "names element 4"),
        (vec![("/elements", json!([1, 1]))], "element 1 twice"),
        (vec![("/elements", json!([2, 1]))], "must ascend"),
        (vec![("/size", json!(3))], "stated size is 3"),
        (vec![("/weight", json!(0.1 + 0.2))], "but the elements weigh 0.3"),
        (vec![("/bound", json!(0.2))], "better than 0.2"),
        (vec![("/elements", json!([1, 3])), ("/weight", json!(-0.9))], "better than -0.9"),
        (vec![("/elements", json!([0])), ("/size", json!(1))], "at most 2, not 1"),
        (vec![("/certificate/cover", json!([0, 1, 2, 3]))], "at most 3, not 2"),
        (vec![("/certificate/cover", json!([7]))], "the cover names element 7"),
        (vec![("/certificate/cover", json!(null))], "there is no cover"),
        (vec![("/certificate/split", json!(null))], "there is no split"),
        (vec![("/certificate/split", loose)], "a weight of 0.8 possible"),
        (vec![("/certificate/split/scale", json!(0))], "positive scale"),
        (vec![("/certificate/split/first/0", json!(-1_000_000))], "shares of element 0"),
        (vec![("/objective", json!("max-size")), ("/bound", json!(1.9))], "at most 2, not 1"),
    ] {
        let mut forged = honest.clone();
        for (pointer, value) in changes {
            *forged.pointer_mut(pointer).unwrap() = value;
        }
        folder.feed("verify instance.json -", &forged.to_string()).assert_failed(1, reason);
    }
}

#[test]
fn a_limit_on_the_size_is_part_of_the_claim() {
    let folder = Folder::new();
    let mut solution =
        folder.run("solve instance.json --objective max-size --at-most 1 --json").json(0);
    let ran = folder.feed("verify instance.json -", &solution.to_string());
    assert!(ran.stdout.contains("optimal (max-size among sets of size at most 1)"));
    for (limit, reason) in [(json!(null), "the cover proves only"), (json!(0), "its limit of 0")] {
        solution["at_most"] = limit;
        folder.feed("verify instance.json -", &solution.to_string()).assert_failed(1, reason);
    }
}

#[test]
fn a_set_that_claims_nothing_is_only_called_feasible() {
    let foreign =
        r#"{"objective": "max-weight", "status": "approximate", "elements": [2], "seconds": 4}"#;
    let ran = Folder::new().feed("verify instance.json -", foreign);
    assert_eq!(
        ran.stdout,
        "verified: feasible, with no claim of being best (max-weight), size 1, weight 0.2\n"
    );
}
