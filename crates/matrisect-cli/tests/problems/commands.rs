//! What the commands print and write.

use std::fs;

use serde_json::json;

use crate::{Folder, rows, text};

const GRAPH: &str =
    "u,v,colour,cost\na,b,red,1.5\nb,c,red,2\na,c,blue,4\nc,d,blue,0.25\nc,d,red,7\n";

const COMMANDS: [&str; 6] = [
    "match in --two-sides",
    "rainbow in",
    "arborescence in --root a",
    "pack-trees in -k 2",
    "arboricity in",
    "select in --quota u=1 --quota colour=2 --total 2 --weight cost",
];

#[test]
fn each_command_has_an_example_in_its_help() {
    for command in COMMANDS.iter().chain(&["stream"]).filter_map(|it| it.split(' ').next()) {
        let help = text(&Folder::with("").run(&format!("{command} --help")).stdout);
        assert!(help.contains(&format!("Examples:\n  matrisect {command} ")), "{help}");
    }
}

#[test]
fn each_command_reads_the_same_from_another_spelling() {
    let reversed =
        GRAPH.lines().map(|line| line.rsplit(',').collect::<Vec<_>>().join(";") + ";\r\n");
    let other =
        format!("\u{feff}Links;;\r\n\r\n{}", reversed.collect::<String>().replace('.', ","));
    for command in COMMANDS.iter().chain(&["stream in --two-sides"]) {
        let [clean, other] = [GRAPH, &other].map(|file| Folder::with(file).json(command));
        for field in ["status", "size", "weight", "why"] {
            assert_eq!(clean[field], other[field], "{command}");
        }
        assert!(clean["seconds"]["read"].is_number() && clean["seconds"]["solve"].is_number());
    }
}

#[test]
fn an_emitted_instance_has_the_same_optimum_and_verifies() {
    for command in COMMANDS {
        let folder = Folder::with(GRAPH);
        let report = folder.json(&format!("{command} --emit-instance instance"));
        let solution = folder.json("solve instance");
        for field in ["objective", "size", "weight"] {
            assert_eq!(report[field], solution[field], "{command}");
        }
        fs::write(folder.path("solution"), solution.to_string()).unwrap();
        assert!(folder.run("verify instance solution").status.success(), "{command}");
    }
}

#[test]
fn a_time_limit_ends_each_command_with_exit_3() {
    let edges =
        (0..40).flat_map(|u| (0..u).map(move |v| format!("{v},{u},c{},{}\n", u + v, u * v % 7)));
    let folder = Folder::with(format!("u,v,colour,cost\n{}", edges.collect::<String>()));
    for command in COMMANDS.iter().chain(&["stream in --two-sides"]) {
        let output = folder.run(&format!("{} --time-limit 0 --json", command.replace(" a", " 0")));
        assert_eq!(output.status.code(), Some(3), "{command}: {}", text(&output.stderr));
        assert!(text(&output.stdout).contains("\"status\":\"interrupted\""));
    }
}

#[test]
fn explanations_use_the_names_of_the_file() {
    let crowd =
        Folder::with("worker,task,score\na,x,1\nb,x,2\nc,y,-1\nd,z,1\nd,w,2\n").json("match in");
    assert_eq!(crowd["why"][0], "2 workers (a, b) can be paired with only 1 task (x)");
    assert_eq!(crowd["obstacle"]["right"]["names"], json!(["z", "w"]));
    assert!(crowd["notes"][0].as_str().unwrap().contains("an answer with 3 pairs"));

    let graph = Folder::with(GRAPH);
    assert_eq!(graph.json("arborescence in --root b")["obstacle"], json!({"unreachable": ["a"]}));
    let loops = Folder::with("a,b\nb,b\nb,a\n").json("arboricity in --parallel");
    assert_eq!((&loops["arboricity"], &loops["loops"]), (&json!(2), &json!([["b", "b"]])));
    assert_eq!(loops["dense"], json!({"vertices": ["a", "b"], "edges": 2}));
}

#[test]
fn quotas_for_columns_and_for_single_values() {
    let folder = Folder::with("Name,Team,Pay\na,x,5\nb,x,4\nc,x,3\nd,y,2\ne,z,1\n");
    let chosen =
        |quotas: &str| rows(&folder.json(&format!("select in --weight pay {quotas}")), &["Name"]);
    assert_eq!(chosen("--quota team=1"), ["a", "d", "e"]);
    assert_eq!(chosen("--quota team=1 --quota TEAM:x=2 --quota name:d=0"), ["a", "b", "e"]);
    assert_eq!(chosen("--quota 2:x=1 --quota 1=1 --total 2"), ["a", "d"]);
    folder.refuses(
        "select in --weight pay --quota teem=1",
        "the header has \"Name\", \"Team\", \"Pay\"",
    );
    folder.refuses("select in --weight pay --quota team:X=1", "did you mean \"x\"?");
    folder.refuses("select in --weight pay --quota team=1 --quota team=2", "contradict");
    assert_eq!(chosen("--quota team=1 --quota name=1 --quota pay:5=0"), ["b", "d", "e"]);
    folder.refuses("select in --quota team", "KEY=K");
}

#[test]
fn bad_usage_is_explained() {
    let folder = Folder::with("north,south\nsouth,east\n");
    folder.refuses(
        "arborescence in --root nort",
        "\"nort\" is not in the file; did you mean \"north\"?",
    );
    folder.refuses("match in --two-sides --objective max-weight", "needs weights");
    folder.refuses("pack-trees in -k 0", "1 or more");
    folder.refuses("rainbow in", "too few columns");
    folder.refuses("match absent", "absent: cannot read");
    folder.refuses("match in --output in", "is an input");
    folder.refuses("match in --output out --dot out", "two outputs");
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let folder = Folder::with("left,right,weight\n=1+1,007,1.5\n7,2024-01-31,2\nZoë,\"a,b\",3\n");
    folder.json("match in --output out");
    let expected = "\u{feff}left,right,weight\n'=1+1,'007,1.5\n7,'2024-01-31,2\nZoë,\"a,b\",3\n";
    assert_eq!(folder.text("out"), expected);
}

#[test]
fn selected_rows_keep_their_numbers() {
    let file = "name,zone,longitude,code,score\na,1.50,-73.98,007,2\n";
    let folder = Folder::with(file);
    folder.json("select in --quota zone=1 --output out");
    assert_eq!(folder.text("out"), file.replace("007", "'007"));
}

#[test]
fn a_time_limit_replaces_no_file_without_an_answer() {
    let rows: String = (0..400).map(|row| format!("a{},b{},{row}\n", row / 20, row % 20)).collect();
    let folder = Folder::with(format!("u,v,cost\n{rows}"));
    for command in ["match in", "select in --at-least u=1 --quota v=1 --force 2"] {
        fs::write(folder.path("out"), "earlier").unwrap();
        let output = folder.run(&format!("{command} --time-limit 0 --output out"));
        // The stop may come before or after a first answer.
        let (code, out) = (output.status.code(), folder.text("out"));
        assert!(
            code == Some(3) && (out == "earlier" || out.lines().count() == 21),
            "{command}: {out}"
        );
    }
}

#[test]
fn a_failed_run_leaves_existing_files_whole() {
    let folder = Folder::with(GRAPH);
    fs::write(folder.path("out"), "earlier").unwrap();
    folder.refuses("arborescence in --root z --output out", "is not in the file");
    folder.refuses("match in --output out --dot absent/graph", "cannot write");
    assert_eq!(folder.text("out"), "earlier");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn dot_escapes_names_and_marks_the_answer() {
    let folder = Folder::with("from,to,cost\nr,\"x\"\"]; \\N&lt;\",2\nr,\"x\"\"]; \\N&lt;\",1\n");
    folder.json("arborescence in --root r --dot out");
    let expected = r#"digraph {
  edge [color=gray70];
  v0 [label="r"];
  v1 [label="x\"]; \\N&amp;lt;"];
  v0 -> v1 [label="2"];
  v0 -> v1 [color=red3, penwidth=3, label="1"];
}
"#;
    assert_eq!(folder.text("out"), expected);
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let output = Folder::with("worker,task\n\x1b[2Ja,x\nb,x\nc,y\n").run("match in");
    assert!(text(&output.stdout).contains("\\u{1b}[2Ja") && !output.stdout.contains(&0x1b));
}
