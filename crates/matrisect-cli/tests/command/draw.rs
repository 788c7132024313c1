//! `--trace-sets` and `draw`.

use std::collections::BTreeSet;
use std::process::Command;

use matrisect::{Algorithm, Objective};
use serde_json::{Value, json};

use crate::Folder;

const LABELS: [&str; 3] = [
    "</title></svg><img src=x onerror=alert(1)>",
    "\"><script>alert(2)</script>&amp;",
    "東京\n大阪 名古屋",
];

/// A matching on which greedy leaves paths of three edges and of five.
fn folder_with_paths() -> Folder {
    let folder = Folder::new();
    let labels = Vec::from_iter(LABELS.iter().cycle().take(17));
    let instance = json!({"version": 1, "labels": labels,
        "weights": [9, 8, 9, 7, 9, 6, 5, 7, 8, 6, 7, 8, 5, 9, 6, 7, 1],
        "matroids": [
            {"type": "partition", "block_of": [0, 1, 2, 3, 6, 4, 4, 5, 0, 0, 1, 2, 3, 3, 7, 6, 0]},
            {"type": "partition", "block_of": [0, 1, 2, 3, 6, 0, 1, 0, 2, 3, 3, 4, 4, 5, 6, 7, 0]}]});
    folder.write("instance.json", &instance.to_string());
    folder
}

fn trace(folder: &Folder, algorithm: Algorithm, flags: &str) -> (Value, Vec<Value>) {
    let objective = if algorithm.solves(Objective::MaxSize) { "max-size" } else { "max-weight" };
    let solve = format!("solve instance.json --algorithm {algorithm} --objective {objective}");
    let solution = folder.run(&format!("{solve} --json --trace run.jsonl{flags}")).json(0);
    let lines = folder.read("run.jsonl");
    (solution, lines.lines().skip(1).map(|line| serde_json::from_str(line).unwrap()).collect())
}

fn draw(folder: &Folder) -> String {
    let ran = folder.run("draw instance.json run.jsonl -o run.html");
    assert_eq!((ran.code, &*ran.stderr), (0, ""));
    folder.read("run.html")
}

fn set_of(list: &Value) -> BTreeSet<u64> {
    list.as_array().unwrap().iter().map(|element| element.as_u64().unwrap()).collect()
}

fn lengths(lists: &Value) -> Value {
    let lists = lists.as_array().into_iter().flatten();
    lists.map(|list| list.as_array().unwrap().len()).collect()
}

#[test]
fn the_sets_replay_every_named_algorithm_and_each_step_is_drawn() {
    let folder = folder_with_paths();
    let is_named = |name: &&Algorithm| ![Algorithm::Auto, Algorithm::Engine].contains(name);
    for &algorithm in Algorithm::ALL.iter().filter(is_named) {
        let (_, plain) = trace(&folder, algorithm, "");
        let (solution, mut events) = trace(&folder, algorithm, " --trace-sets");
        let mut held = BTreeSet::new();
        for event in &events {
            let (set, context) = (set_of(&event["set"]), format!("{algorithm}: {event}"));
            let changed = BTreeSet::from_iter(held.symmetric_difference(&set).copied());
            match event["event"].as_str().unwrap() {
                "path" if algorithm != Algorithm::Tu => {
                    assert_eq!(changed, set_of(&event["elements"]), "{context}");
                }
                "augmenting-set" => {
                    let layers = event["selected_elements"].as_array().unwrap();
                    assert_eq!(changed, layers.iter().flat_map(set_of).collect(), "{context}");
                }
                "layers" => assert_eq!(lengths(&event["layers"]), event["sizes"], "{context}"),
                "refine" => {
                    assert_eq!(
                        lengths(&event["selected_elements"]),
                        event["selected"],
                        "{context}"
                    );
                    assert_eq!(lengths(&event["removed_elements"]), event["removed"], "{context}");
                }
                _ => assert!(event["size"].is_null() || event["size"] == set.len(), "{context}"),
            }
            held = set;
        }
        assert_eq!(held, set_of(&solution["elements"]), "{algorithm}");

        let page = draw(&folder);
        assert_eq!(page.matches("<figure>").count(), events.len(), "{algorithm}");
        assert!(!page.contains("<script") && !page.contains("<img"), "{algorithm}");
        for event in &mut events {
            let added = ["set", "layers", "selected_elements", "removed_elements"];
            event.as_object_mut().unwrap().retain(|field, _| !added.contains(&field.as_str()));
        }
        assert_eq!(events, plain, "{algorithm}");
    }
}

#[test]
fn a_stream_that_begins_with_a_warm_start_lists_the_right_elements() {
    let folder = folder_with_paths();
    let start = json!({"version": 1, "objective": "max-size", "status": "approximate", "size": 2, "elements": [4, 9]});
    folder.write("start.json", &start.to_string());
    let flags = " --trace-sets --warm-start start.json";
    let (solution, events) = trace(&folder, Algorithm::TeraoStreaming, flags);
    assert_eq!(events[events.len() - 2]["set"], solution["elements"]);
    draw(&folder);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let (folder, draw) = (folder_with_paths(), "draw instance.json run.jsonl -o run.html");
    trace(&folder, Algorithm::Cunningham, "");
    folder.run(draw).assert_failed(2, "--trace-sets");
    trace(&folder, Algorithm::Cunningham, " --trace-sets");
    for (size, message) in [(201, "too many to draw"), (16, "had 17 elements"), (17, "dependent")] {
        let uniform = json!({"type": "uniform", "size": size, "rank": 2});
        folder.write(
            "instance.json",
            &json!({"version": 1, "matroids": [uniform, uniform]}).to_string(),
        );
        folder.run(draw).assert_failed(2, message);
    }
    assert!(!folder.0.path().join("run.html").exists());
}

/// Reports each box that leaves its picture, meets another or is too small for its text, and each
/// label that is no longer its text.
const MEASURE: &str = r#"<script>
const faults = [], within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
for (const picture of document.querySelectorAll("figure svg")) {
  const boxes = [...picture.querySelectorAll(".box")].map(box => box.getBoundingClientRect());
  const texts = [...picture.querySelectorAll(".name")].map(text => text.getBoundingClientRect());
  if (picture.getBBox().width == 0) faults.push("an empty picture");
  boxes.forEach((box, at) => {
    if (!within(box, picture.getBoundingClientRect())) faults.push("a box is cut off");
    if (!within(texts[at], box)) faults.push("a text leaves its box");
    const meets = other => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom;
    if (boxes.slice(0, at).some(meets)) faults.push("two boxes meet");
  });
}
const label = at => document.querySelector(`[data-element="${at}"] title`).textContent;
if (LABELS.some((given, at) => label(at) != given)) faults.push("a label has changed");
if (document.querySelectorAll("img, script").length > 1) faults.push("a label became an element");
document.body.textContent = `faults: [${faults}]`;
</script>"#;

#[test]
#[ignore = "needs `chromium` on the path"]
fn a_browser_lays_the_pages_out_and_keeps_labels_as_text() {
    let folder = folder_with_paths();
    let script = MEASURE.replace("LABELS", &json!(LABELS[..2]).to_string().replace('<', "\\u003c"));
    for algorithm in [Algorithm::BlikstadRandomized, Algorithm::Tu] {
        trace(&folder, algorithm, " --trace-sets");
        // Without its policy the page has only its escaping to rely on, and lets the script run.
        let page = draw(&folder).replace("Content-Security-Policy", "none");
        folder.write("measured.html", &page.replace("</body>", &script));
        let mut browser = Command::new("chromium");
        browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
        browser.args([
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ]);
        // Chromium does not start its sandbox as root.
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::uid(&folder.0.path().metadata().unwrap()) == 0 {
            browser.arg("--no-sandbox");
        }
        browser
            .args(["--user-data-dir=profile", "--dump-dom"])
            .arg(folder.0.path().join("measured.html"));
        let output = browser.current_dir(folder.0.path()).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let body = text.split("<body>").nth(1).unwrap_or(&text);
        assert!(body.starts_with("faults: []"), "{algorithm}: {body:.300}");
    }
}
