//! Which way is better, and the flags that settle the reader's doubts.

use std::fs;

use crate::{Folder, rows};

#[test]
fn each_command_goes_by_the_heading_or_the_flag() {
    for (command, convention, greatest) in [
        ("match in --two-sides", "max-weight", "max-weight"),
        ("rainbow in", "max-weight", "max-weight"),
        ("select in --quota u=1", "max-weight", "max-weight"),
        ("arborescence in", "min-weight-max-size", "max-weight-max-size"),
        ("pack-trees in -k 1", "min-weight-max-size", "max-weight-max-size"),
    ] {
        let folder = |heading: &str| Folder::with(format!("u,v,colour,{heading}\na,b,red,3\n"));
        for (heading, flags, objective) in [
            ("Price (EUR)", "", "min-weight-max-size"),
            ("profit", "", greatest),
            ("weight", "", convention),
            ("Wert", "--weight wert", convention),
            ("cost", "--weight cost", "min-weight-max-size"),
            ("profit", "--cost profit", "min-weight-max-size"),
            ("cost", "--score cost", greatest),
            ("cost", "--objective max-weight", "max-weight"),
            ("Wert", "--objective max-size", "max-size"),
        ] {
            let report = folder(heading).json(&format!("{command} {flags}"));
            assert_eq!(report["objective"], objective, "{command} {flags} on {heading}");
        }
        folder("Wert").refuses(command, "--cost COLUMN or --score COLUMN");
    }
    let towns = Folder::with(",a,b\na,,4\nb,5,\n");
    towns.refuses("arborescence in --matrix", "--objective");
    towns.finds("arborescence in --matrix --objective min-weight-max-size", 1, 4);
}

#[test]
fn a_doubt_names_flags_that_each_settle_it() {
    for (file, command, readings) in [
        ("Skipper,Boat\nAna,Tern\n", "match in", [("--header", 1), ("--no-header", 2)]),
        ("worker,task\nAna,x\nana,y\n", "match in", [("--merge-names", 1), ("--exact-names", 2)]),
        ("u,v\na,b\nb,a\n", "arboricity in", [("--simple", 1), ("--parallel", 2)]),
        ("worker,task\na,x\n# b,y\n", "match in", [("--comments", 1), ("--no-comments", 2)]),
        ("worker,task\na,x\nTotal,y\n", "stream in", [("--totals", 1), ("--no-totals", 2)]),
        ("u,v\na,b\nb,c\n", "stream in", [("--two-sides", 2); 2]),
        ("worker,task\nAna,x\nana,y\n", "stream in", [("--exact-names", 2); 2]),
        ("staff,boss\na,r\n", "arborescence in --root r --header", [("--from", 1); 2]),
    ] {
        let folder = Folder::with(file);
        for (flag, size) in readings {
            folder.refuses(command, flag);
            folder.finds(&format!("{command} {}", flag.replace("--from", "--from boss")), size, ());
        }
    }
}

#[test]
fn a_repeated_edge_keeps_its_best_weight() {
    let doubled = Folder::with("u,v,cost\na,b,2\nb,a,1\nb,c,4\nc,b,4\n");
    assert!(doubled.finds("pack-trees in -k 2 --simple", 2, 5).contains("the lightest counts"));
    doubled.finds("pack-trees in -k 2 --simple --objective max-weight", 2, 6);
    doubled.finds("arborescence in --root c --simple", 2, 5);
}

#[test]
fn choices_and_words_are_weights() {
    let form = Folder::with("Name,Dream,Backup\nAva,Moss,Owls\nBen,Moss,Salt\nCal,Owls,Moss\n");
    assert_eq!(
        rows(&form.json("match in --choices dream,backup"), &["right", "weight"]),
        ["Moss/1", "Owls/1", "Salt/2"]
    );
    let bids = Folder::with("reviewer,paper,bid\na,x,yes\nb,x,no\nb,y,\n");
    bids.finds("match in --score bid --value yes=2 --value no=forbid --missing 1", 2, 3);
}

#[test]
fn a_table_of_pairs_may_have_no_column_that_changes_their_meaning() {
    let folder = Folder::with("driver,route,cost\nAna,bay,1\nAna,hill,5\nBo,bay,2\nBo,hill,3\n");
    folder.json("match in --output plan");
    folder.finds("match in --forbid @plan", 2, 7);
    fs::write(folder.path("bare"), "Ana,bay\nBo,hill\n").unwrap();
    folder.finds("match in --forbid @bare", 2, 7);
    for file in ["Ana,bay,0\nBo,hill,1\n", "driver,route,allowed\nAna,bay,yes\n"] {
        fs::write(folder.path("marks"), file).unwrap();
        folder.refuses("match in --forbid @marks", "marks: column");
    }
}
