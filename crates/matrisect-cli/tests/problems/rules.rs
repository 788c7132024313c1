//! Rules, goals and explanations, through the flags and the files that they name.

use std::fs;

use serde_json::json;

use crate::{Folder, rows};

const BIDS: &str = "paper,reviewer,score\nP1,Ada,9\nP1,Bo,7\nP1,Cy,4\nP2,Ada,8\nP2,Bo,5\nP2,Cy,3\n";
const RULES: &str = "--join people --exactly paper=2 --quota paper+lab=1 --quota reviewer=2";

fn conference() -> Folder {
    let folder = Folder::with(BIDS);
    fs::write(folder.path("people"), "reviewer,lab\nAda,north\nBo,north\nCy,east\n").unwrap();
    folder
}

#[test]
fn match_and_select_take_the_same_rules_and_verify_proves_each_goal() {
    let folder = conference();
    for command in ["select", "match"] {
        let goals = "--goal even:reviewer --goal max:score --emit-instance model";
        let report = folder.json(&format!("{command} in {RULES} {goals}"));
        let values =
            json!([{"goal": "even:reviewer", "value": 6}, {"goal": "max:score", "value": 22}]);
        assert_eq!((&report["goals"], &report["weight"]), (&values, &json!(22)));
        let solution = folder.run("solve model --json").stdout;
        fs::write(folder.path("solution"), solution).unwrap();
        let verified = crate::text(&folder.run("verify model solution").stdout);
        assert!(
            verified.starts_with("verified: optimal") && verified.contains("max:score"),
            "{verified}"
        );
    }
    folder.refuses(&format!("select in {RULES} --goal most --objective max-size"), "--objective");
    folder.refuses(&format!("select in {RULES} --goal best:score"), "is not one of most");
    folder.refuses(&format!("select in {RULES} --goal most --output people"), "is an input");
    fs::write(folder.path("people"), "reviewer,lab\nAda,north\nBo,north\n").unwrap();
    folder.refuses(&format!("select in {RULES}"), "Cy");
}

#[test]
fn a_plan_is_kept_when_scores_change_and_rows_leave() {
    let folder = conference();
    folder.json("match in --output plan");
    fs::write(folder.path("in"), "paper,reviewer,score\nP1,Bo,1\nP1,Cy,9\nP2,Bo,5\nP2,Cy,3\n")
        .unwrap();
    let report =
        folder.json("match in --goal most --goal keep:plan --goal max:score --output plan");
    assert_eq!(report["moved"], json!({"add": [5], "remove": [], "gone": ["Ada, P2"]}));
    assert_eq!(folder.text("plan"), "reviewer,paper,score\nBo,P1,1\nCy,P2,3\n");
    let notes = folder.finds("match in --forbid P2,Ada", 2, 14);
    assert!(notes.contains("nothing to forbid"), "{notes}");
}

#[test]
fn explanations_name_lines_groups_and_elements() {
    let folder = conference();
    let report = folder.json(&format!("select in {RULES} --explain --with P1,Bo --without 4"));
    let told = &report["explanation"];
    assert_eq!((&told["always"], &told["sometimes"]), (&json!([2, 4, 5, 7]), &json!([])));
    assert_eq!(told["with"], json!({"loss": 2, "goal": "weight", "add": [3], "remove": [2]}));
    assert_eq!(told["without"]["loss"], json!(null));
    let best = json!({"group": "paper:P1+lab:north", "side": "most", "gain": 3, "goal": "weight"});
    assert_eq!(told["limits"][0], best);

    folder.json("match in --emit-instance model");
    let solved = folder.json("solve model --explain --with 0");
    assert_eq!(solved["explanation"]["always"], json!([1, 3]));
    assert_eq!(solved["explanation"]["with"]["loss"], json!(1));
    folder.refuses("solve model --with nobody", "no element is called");
}

#[test]
fn crossing_rules_are_refused_and_leave_their_model() {
    let folder = Folder::with("a,b,c\nx,x,x\nx,y,y\ny,x,y\ny,y,x\n");
    let rules = "select in --quota a=1 --quota b=1 --quota c=1";
    folder.refuses(rules, "--emit-lp FILE");
    folder.refuses(&format!("{rules} --emit-lp model"), "is written");
    assert_eq!(folder.text("model").matches("<= 1").count(), 6);
}

#[test]
fn a_cost_limit_leaves_dear_pairs_out_and_blocks_come_in_order() {
    let folder = Folder::with("track,detection,cost\nt1,d1,1\nt1,d2,3\nt2,d1,4\n");
    assert_eq!(rows(&folder.json("match in --cost-limit 5"), &["left", "right"]), ["t1/d1"]);
    folder.finds("match in --cost-limit 7", 2, 7);
    let blocks = json!([{"rows": ["t2"], "columns": ["d1"]}, {"rows": ["t1"], "columns": ["d2"]}]);
    assert_eq!(folder.json("match in --blocks")["blocks"], blocks);
}

#[test]
fn goals_read_a_matrix_and_limits_come_from_any_two_columns() {
    let folder = Folder::with("crew,roof,walls\nred,1,5\nblue,5,8\n");
    let report = folder.json("match in --matrix --goal most --goal minimax:cost --goal min:cost");
    assert_eq!(report["weight"], 10);

    let form = Folder::with("Student,First choice,Second choice\nAna,1,2\nBo,1,2\nCy,1,2\n");
    fs::write(form.path("places"), "choice,places\n1,2\n2,3\n").unwrap();
    for flags in ["--right-capacity @places", "--quota choice=@places"] {
        form.finds(&format!("match in {flags}"), 3, 4);
    }
    form.refuses("match in --quota choice:1=@places", "a single group");
}

#[test]
fn a_name_in_another_spelling_is_a_doubt_and_is_never_passed_over() {
    let folder = conference();
    fs::write(folder.path("pairs"), "paper,reviewer\nP1,ada\nP2,ADA\n").unwrap();
    fs::write(folder.path("labs"), "reviewer,lab\nada,north\nBo,north\nCy,east\n").unwrap();
    for (flags, merged) in [
        ("match in --forbid @pairs", 10),
        ("match in --forbid P2,ada", 14),
        ("match in --forbid reviewer=ADA", 10),
        ("select in --quota paper=1 --forbid @pairs", 12),
        ("match in --join labs --quota lab=1", 12),
        ("match in --quota reviewer=2 --goal keep:pairs --goal max:score", 17),
    ] {
        folder.refuses(flags, "could be one name or two; pass --merge-names or --exact-names");
        folder.finds(&format!("{flags} --merge-names"), 2, merged);
    }
    let notes = folder.finds("match in --forbid @pairs --exact-names", 2, 15);
    assert!(notes.contains("nothing to forbid in 2 cases"), "{notes}");

    let folder = Folder::with("name,part,score\nAna,1.1,3\nBo,1.10,4\n");
    fs::write(folder.path("parts"), "part,room\n1.1,a\n").unwrap();
    folder.refuses("select in --join parts --quota room=1", "no row for \"1.10\"");
}

#[test]
fn a_forbidden_value_is_found_in_every_row_and_excuses_its_blanks() {
    let folder = Folder::with(
        "paper,reviewer,score,away,clash\nP1,Ada,9,Yes,1.0\nP1,Bo,,yes,1\nP1,Cy,4,no,0.0\nP2,Bo,5,,\n",
    );
    folder.refuses("match in --forbid away=yes", "\"Yes\" and \"yes\" could be one name or two");
    for forbid in ["away=yes --merge-names", "away=TRUE --merge-names", "clash=1", "clash=yes"] {
        for goals in ["", "--goal max:score", "--goal most --goal maximin:score --goal max:score"] {
            folder.finds(&format!("match in --forbid {forbid} {goals}"), 2, 9);
        }
    }
    assert_eq!(folder.json("match in --forbid clash=1")["read"]["unused_columns"], json!(["away"]));
}

#[test]
fn naming_rows_by_a_value_leaves_the_weights_alone() {
    let folder = Folder::with("name,team,rating,senior\nAna,x,1,yes\nBo,x,5,\nCy,y,3,\n");
    folder.finds("select in --quota team=1 --forbid rating=3", 1, 5);
    folder.finds("select in --quota team=1 --without rating=3", 2, 8);
    folder.finds("select in --quota team=1 --quota rating:3=0", 1, 5);
    folder.finds("select in --quota team=1 --at-least senior:yes=1", 2, 4);
    // The value 3 is not the third column.
    Folder::with("name,level,score\nAna,3,1\nBo,3,5\n").finds("select in --quota level:3=1", 1, 5);
    folder.refuses("select in --quota senior=1", "the cell is empty");
    let folder = Folder::with("worker,task,free\nAna,x,yes\nAna,y,no\nBo,x,yes\n");
    assert_eq!(folder.json("match in --forbid free=no")["size"], 1);
}

#[test]
fn a_table_of_limits_may_list_a_project_that_nobody_chose() {
    let form = Folder::with("Student,Choice 1,Choice 2\nAna,Owls,Moss\nBo,Owls,Moss\n");
    fs::write(form.path("all"), "project,places\nOwls,2\nMoss,1\nSalt,3\n").unwrap();
    fs::write(form.path("slip"), "project,places\nOwl,2\nMoss,1\n").unwrap();
    for flag in ["--right-capacity ", "--quota choice="] {
        form.finds(&format!("match in {flag}@all"), 2, 2);
        form.refuses(&format!("match in {flag}@slip"), "did you mean \"Owls\"");
    }
    form.refuses("match in --at-least choice=@all", "Salt");
}

#[test]
fn a_pair_that_is_listed_twice_counts_once_under_rules_as_under_capacities() {
    let folder = Folder::with("paper,reviewer,score\nP1,Ada,9\nP1,Ada,8\nP1,Bo,1\n");
    for limits in [
        "--left-capacity 2 --right-capacity 2",
        "--exactly paper=2 --quota reviewer=2",
        "--left-capacity 2 --quota reviewer:Ada=2",
        "--quota paper=2 --right-capacity 2 --seed 1",
        "--left-capacity 2 --right-capacity 2 --goal max:score --goal even:paper+reviewer",
    ] {
        folder.finds(&format!("match in {limits}"), 2, 10);
        folder.finds(&format!("match in {limits} --quota reviewer+paper=2"), 2, 17);
    }
    folder.finds("select in --exactly paper=2 --quota reviewer=2", 2, 17);
    let short = folder.run("match in --exactly paper=3 --quota reviewer=2");
    assert_eq!(short.status.code(), Some(4));
}

#[test]
fn a_cell_that_lists_other_names_is_a_doubt() {
    for rows in
        ["Ana,\"Robots, Owls\",Moss\nBo,Robots,Owls", "Ana,Owls;Moss,Salt\nBo,Salt;Moss,Owls"]
    {
        let form = Folder::with(format!("Student,Choice 1,Choice 2\n{rows}\n"));
        form.refuses("match in", "could be one name or several");
        form.finds("match in --exact-names", 2, 2);
    }
    let list = Folder::with("student,project\nAna,\"Robots, Owls\"\nBo,Robots\nCy,Owls\n");
    for command in ["match in", "stream in", "select in --quota project=1"] {
        list.refuses(command, "could be one name or several");
    }
    let names =
        "Ana,\"Smith, John\",\"Smith, Jane\"\nBo,\"Doe, John\",\"John, Doe\"\nCy,Art,\"Art, Old\"";
    Folder::with(format!("Student,Choice 1,Choice 2\n{names}\n")).finds("match in", 3, 3);
}

#[test]
fn yes_and_no_are_found_in_any_spelling_or_refused() {
    let with = |yes: &str, no: &str| {
        Folder::with(format!("paper,reviewer,score,conflict\nP1,Ada,9,{yes}\nP1,Bo,4,{no}\n"))
    };
    for (yes, no) in [("TRUE", "FALSE"), ("1", "0"), ("x", ""), ("Y", "N"), ("Yes", "maybe")] {
        for flags in
            ["--forbid conflict=yes", "--forbid conflict=true", "--quota paper+conflict:yes=0"]
        {
            with(yes, no).finds(&format!("match in {flags}"), 1, 4);
        }
    }
    with("TRUE", "FALSE").finds("match in --force conflict=0", 1, 4);
    with("x", "y").finds("match in --forbid conflict=x", 1, 4);
    with("x", "").finds("match in --force conflict=", 1, 4);
    assert!(with("FALSE", "").finds("match in --forbid conflict=yes", 1, 9).contains("nothing"));
    for (yes, no, value) in
        [("ja", "nein", "yes"), ("1", "2", "yes"), ("x", "", "no"), ("x", "", "1")]
    {
        with(yes, no)
            .refuses(&format!("match in --forbid conflict={value}"), &format!("\"{yes}\""));
    }
    with("yes", "TRUE").refuses("match in --quota conflict:yes=0", "spell them alike");
}

#[test]
fn a_number_in_a_flag_reads_as_a_cell_does() {
    let folder = Folder::with("worker,task,fit\nAna,saw,85%\nBo,drill,79%\n");
    for limit in ["80%", "0,8", ".8"] {
        folder.finds(&format!("match in --forbid-below {limit}"), 1, 0.85);
    }
    folder.refuses("match in --forbid-above 80", "give 80%");
    let grid = Folder::with("worker,saw,axe\nAna,85%,60%\nBo,79%,90%\n");
    grid.refuses("match in --matrix --objective max-weight --forbid-below 80", "give 80%");
    let folder =
        Folder::with("worker,task,cost\nAna,saw,($50.00)\nBo,drill,$70.00\nCy,axe,$9.00\n");
    folder.finds("match in --forbid-above $60", 2, -41);
    Folder::with("worker,task,cost\nAna,saw,(5)\nBo,axe,7\n").refuses("match in", "not a number");
    folder.refuses("match in --forbid-above 1,000", "decimals or thousands");
    folder.refuses("match in --forbid-above 80%", "give a plain number");
}

#[test]
fn named_weights_that_no_goal_reads_are_the_last_goal() {
    let folder = conference();
    for (flags, weight, goals) in [
        ("--cost score --goal most", 9, 2),
        ("--cost 3 --goal most", 9, 2),
        ("--score score --goal most", 15, 2),
        ("--weight score --goal most", 15, 2),
        ("--cost 3 --goal most --goal max:score", 15, 2),
    ] {
        let report = folder.json(&format!("match in {flags}"));
        assert_eq!(report["weight"], weight, "{flags}");
        assert_eq!(report["goals"].as_array().unwrap().len(), goals, "{flags}");
    }
    let folder = Folder::with("from,to,toll\nr,a,5\nr,b,1\nb,a,2\n");
    folder.finds("arborescence in --root r --weight toll --goal most", 2, 3);
}

#[test]
fn every_limit_of_an_explanation_is_a_key_that_gains_what_it_says() {
    for (command, table) in [
        ("rainbow in", "u,v,carrier,score\na,b,x,5\nb,c,x,4\na,c,y,1\n"),
        ("rainbow in", "a,b,x,5\nb,c,x,4\na,c,y,1\n"),
        ("match in", "Crews,site,score\nred,roof,5\nred,wall,4\nblue,roof,2\n"),
        ("match in", "red,roof,5\nred,wall,4\nblue,roof,2\n"),
        ("match in --matrix --objective max-weight", "crew,roof,wall\nred,5,4\nblue,2,1\n"),
        (
            "arborescence in --objective max-weight --quota to:a=0",
            "from,to,score\nr,a,5\nr,b,4\nb,a,2\n",
        ),
    ] {
        let folder = Folder::with(table);
        let report = folder.json(&format!("{command} --explain"));
        let limits = report["explanation"]["limits"].as_array().unwrap();
        assert!(!limits.is_empty(), "{table}");
        for limit in limits {
            let (group, plain) =
                (limit["group"].as_str().unwrap(), command.replace("--quota to:a=0", ""));
            let loosened = format!("{plain} --quota {group}=2");
            let weight = report["weight"].as_i64().unwrap() + limit["gain"].as_i64().unwrap();
            assert_eq!(folder.json(&loosened)["weight"], weight, "{loosened}");
        }
    }
}

#[test]
fn a_forest_needs_two_different_columns() {
    let folder = Folder::with("from,to,cost\na,b,1\nb,c,2\n");
    for flags in ["--forest from,from --spanning from,to", "--forest from,to --spanning to,to"] {
        folder.refuses(&format!("select in {flags}"), "two different columns");
    }
}
