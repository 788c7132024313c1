//! `matrisect stream`.

use std::collections::BTreeSet;

use crate::{Folder, rows, text};

/// Paths of three edges, listed so that greedy takes their middles: half of the optimum.
fn trap(paths: usize) -> String {
    let middles = (0..paths).map(|it| format!("a{it},x{it}\n"));
    middles.chain((0..paths).map(|it| format!("a{it},y{it}\nb{it},x{it}\n"))).collect()
}

#[test]
fn it_beats_greedy_and_reports_each_pass() {
    let (file, folder) = (trap(300), Folder::with(trap(300)));
    let report = folder.json("stream in --epsilon 0.05");
    let size = report["size"].as_u64().unwrap() as usize;
    assert!(size >= 370 && report["status"] == "approximate");
    for side in ["left", "right"] {
        assert_eq!(rows(&report, &[side]).into_iter().collect::<BTreeSet<_>>().len(), size);
    }
    let listed: BTreeSet<_> = file.lines().map(|line| line.replace(',', "/")).collect();
    assert!(rows(&report, &["left", "right"]).iter().all(|pair| listed.contains(pair)));
    let progress = text(&folder.run("stream in --epsilon 0.05").stderr);
    assert_eq!(report["passes"], progress.lines().filter(|it| it.contains(": 900 rows")).count());
}

#[test]
fn input_that_cannot_be_replayed_is_refused() {
    let folder = Folder::with("a,x\nb\n");
    folder.refuses("stream -", "standard input: stream reads its input several times");
    folder.refuses("stream .", "must be a regular file");
    folder.refuses("stream in", "in: line 2");
}
