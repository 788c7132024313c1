//! Capacities, lower quotas, several trees, forced items and the best answers.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, rows, text};

const BIDS: &str = "paper,reviewer,fit\nP1,Ada,9\nP1,Bo,7\nP2,Ada,8\nP2,Bo,5\nP2,\"Cy, Jr\",1\n";
const ARCS: &str = "from,to,cost\nr,a,1\nr,b,5\na,b,2\nb,a,1\nr,a,4\n";
const PEOPLE: &str =
    "name,team,city,score\nIris,x,Oslo,9\nJon,x,Lima,8\nKofi,y,Oslo,-1\nLena,z,Oslo,2\n";

/// The obstacle of a command that must end with exit 4.
#[track_caller]
fn obstacle(folder: &Folder, arguments: &str) -> Value {
    let output = folder.run(&format!("{arguments} --json"));
    assert_eq!(output.status.code(), Some(4), "{}", text(&output.stderr));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&report["status"], &report["size"]), (&json!("infeasible"), &json!(0)));
    assert!(report["why"][0].is_string());
    report["obstacle"].clone()
}

#[test]
fn capacities_for_all_for_one_and_from_a_file() {
    let folder = Folder::with(BIDS);
    fs::write(folder.path("loads"), "reviewer,papers\nAda,2\nBo,0\n").unwrap();
    let weight =
        |flags: &str| folder.json(&format!("match in --left-capacity 3 {flags}"))["weight"].clone();
    assert_eq!(weight(""), 17);
    assert_eq!(weight("--left reviewer --right-capacity 2"), 29);
    assert_eq!(weight("--right-capacity 2"), 30);
    assert_eq!(weight("--right-capacity 2 --right-capacity Bo=1 --forbid-below 2"), 24);
    assert_eq!(weight("--right-capacity @loads"), 18);
    assert_eq!(weight("--right-capacity Bo=1 --right-capacity @loads --forbid-above 8"), 16);

    let report = folder.json("match in --left-capacity 3");
    let left = &report["obstacle"]["left"];
    assert_eq!((&left["names"], &left["places"]), (&json!(["P1", "P2"]), &json!(6)));
    assert_eq!(
        (&left["partner_places"], &left["other_pairs"]),
        (&json!(2), &json!([["P2", "Cy, Jr"]]))
    );
    assert_eq!(folder.json("match in")["vertex_cover"], json!({"left": [], "right": ["P1", "P2"]}));

    folder.refuses("match in --right-capacity Adda=2", "did you mean \"Ada\"?");
    folder.refuses("match in --left-capacity @loads", "the paper \"Ada\" is not in the file");
    folder.refuses("match in --left-capacity 2 --left-capacity 3", "contradict");
    folder.refuses("match in --left-capacity -1", "whole number");
    folder.refuses("match in --right-capacity @loads --output loads", "is an input");
    fs::write(folder.path("loads"), "reviewer,papers\nAda,1.5\n").unwrap();
    folder.refuses("match in --right-capacity @loads", "line 2: the limit of \"Ada\"");
    Folder::with("left,right\na,b\n").refuses("match in --forbid-above 1", "needs weights");
}

#[test]
fn items_are_forced_by_name_by_line_and_from_a_file() {
    let folder = Folder::with(BIDS);
    fs::write(folder.path("pairs"), "paper,reviewer\nP1,Ada\nP2,Ada\n").unwrap();
    let chosen = |flags: &str| rows(&folder.json(&format!("match in {flags}")), &["right", "left"]);
    assert_eq!(chosen("--force P1,Ada"), ["P1/Ada", "P2/Bo"]);
    assert_eq!(chosen("--force 6"), ["P1/Ada", "P2/Cy, Jr"]);
    assert_eq!(chosen("--forbid @pairs"), ["P1/Bo", "P2/Cy, Jr"]);
    let with_comma = folder.command("match in --json --force").arg("P2,Cy, Jr").output().unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&with_comma.stdout).unwrap()["weight"], 10);
    assert_eq!(
        obstacle(&folder, "match in --force @pairs"),
        json!({"forced": [["Ada", "P1"], ["Ada", "P2"]], "lines": [2, 4]})
    );
    folder.refuses("match in --force 1", "nothing on line 1");
    folder.refuses("match in --forbid P1", "two names");
    Folder::with(ARCS)
        .refuses("arborescence in --force r,a", "2 times, so pick one by the number of its line");

    let people = Folder::with(PEOPLE);
    let report =
        people.json("select in --quota team=1 --weight score --force name=Kofi --forbid 2");
    assert_eq!(rows(&report, &["name"]), ["Jon", "Kofi", "Lena"]);
    assert_eq!(
        obstacle(&people, "select in --quota team=1 --force team=x")["lines"],
        json!([2, 3])
    );
    people.refuses("select in --quota team=1 --force name=Kofy", "did you mean \"Kofi\"?");
}

#[test]
fn arborescences_with_no_root_a_single_child_or_several_trees() {
    let folder = Folder::with(ARCS);
    assert_eq!(folder.json("arborescence in")["roots"], json!(["r"]));
    let two = folder.json("arborescence in --root r -k 2");
    assert_eq!((&two["size"], &two["weight"]), (&json!(4), &json!(9)));
    assert_eq!(rows(&two, &["tree", "to"]), ["1/a", "1/b", "2/a", "2/b"]);
    let few = json!({"vertices": ["b"], "entering": [["r", "b"], ["a", "b"]], "needed": 3});
    fs::write(folder.path("out"), "earlier").unwrap();
    assert_eq!(obstacle(&folder, "arborescence in --root r -k 3 --output out"), few);
    assert_eq!(folder.text("out"), "earlier");
    folder.refuses("arborescence in -k 2", "--root");

    let fork = Folder::with("from,to\nr,a\nr,b\ns,b\n");
    assert_eq!(fork.json("arborescence in")["obstacle"], json!({"sources": [["r"], ["s"]]}));
    assert_eq!(
        obstacle(&fork, "arborescence in --root r --single-child"),
        json!({"groups": [["a"], ["b"]]})
    );
    assert_eq!(obstacle(&fork, "arborescence in --root r -k 1")["vertices"], json!(["s"]));
}

#[test]
fn lower_quotas_take_bad_rows_or_say_which_collide() {
    let folder = Folder::with(PEOPLE);
    let chosen =
        |flags: &str| rows(&folder.json(&format!("select in --weight score {flags}")), &["name"]);
    assert_eq!(chosen("--at-least team=1"), ["Iris", "Jon", "Kofi", "Lena"]);
    assert_eq!(chosen("--at-least team=1 --at-least city=1 --total 3"), ["Jon", "Kofi", "Lena"]);
    let why = obstacle(&folder, "select in --at-least team=1 --quota city=1");
    assert_eq!(
        why["quotas"],
        json!([{"group": "city:Oslo", "column": "city", "value": "Oslo", "quota": 1}])
    );
    assert_eq!(why["at_least"].as_array().unwrap().len(), 2);
    assert_eq!(obstacle(&folder, "select in --at-least team=1 --total 2")["total"], 2);
    folder.refuses("select in --at-least city:Olso=1", "did you mean \"Oslo\"?");
}

#[test]
fn the_best_answers_come_one_a_line() {
    for (file, command, expected) in [
        (BIDS, "match in --objective max-weight-max-size --best 9", &[15, 14, 10, 8][..]),
        (ARCS, "arborescence in --root r --best 3", &[3, 6, 6]),
    ] {
        let folder = Folder::with(file);
        let output = text(&folder.run(&format!("{command} --json --output out")).stdout);
        let reports: Vec<Value> =
            output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert!(reports.iter().map(|report| &report["weight"]).eq(expected), "{output}");
        assert!(reports.iter().zip(1..).all(|(report, rank)| report["rank"] == rank));
        assert_eq!(folder.text("out").lines().count(), 1 + 2 * expected.len());
        assert!(folder.text("out").trim_end().ends_with(&format!(",{}", expected.len())));
    }
    obstacle(&Folder::with(ARCS), "arborescence in --root r -k 3 --best 2");
}

#[test]
fn each_problem_emits_an_instance_with_its_optimum() {
    for (file, command) in [
        (BIDS, "match in --left-capacity 2 --forbid-above 8 --force P2,Bo"),
        (ARCS, "arborescence in"),
        (ARCS, "arborescence in --root r -k 2 --force 3"),
        (ARCS, "arborescence in --root r --single-child --objective max-weight-max-size"),
        (ARCS, "pack-trees in -k 2 --force b,r"),
        (ARCS, "pack-trees in -k 2 --forbid a,r"),
        (PEOPLE, "select in --weight score --at-least team:y=1 --quota city=2"),
        (
            PEOPLE,
            "select in --weight score --at-least team:x=2 --total 3 --objective min-weight-max-size",
        ),
    ] {
        let folder = Folder::with(file);
        let report = folder.json(&format!("{command} --emit-instance instance"));
        let solution = folder.json("solve instance");
        assert_eq!(report["weight"], solution["weight"], "{command}");
        fs::write(folder.path("solution"), solution.to_string()).unwrap();
        assert!(folder.run("verify instance solution").status.success(), "{command}");
    }
}
