//! Choices, weights in words, further columns and joined tables.

use matrisect_tables::{Field, Sense, write_row};

use crate::{check, check_all, items, read};

#[test]
fn each_choice_becomes_a_pair_with_its_rank() {
    let tops = [
        "First choice,Second choice,Third choice",
        "1st preference,2nd preference,3rd preference",
        "Topics [Choice 1],choice2,Choice #3",
    ];
    let forms = tops.map(|top| {
        format!("Timestamp,Name,{top}\n9:14,Ava,Moss,,Owls\n9:20,Ben,Owls,Owls,Moss\n9:31,Cal,,,\n")
    });
    check_all("", &forms, "Ava/Moss/1 Ava/Owls/3 Ben/Owls/1 Ben/Moss/3");
    assert_eq!(read("", &forms[0]).unwrap().names[0].len(), 3);
    check(&[
        (
            "",
            "Name,Choice 1,Choice 2\nAva,Moss,None\nBen,Owls,No preference\n",
            "Ava/Moss/1 Ben/Owls/1",
        ),
        ("", "Pupil,Wish 2,Wish 1\n7,12,11\n", "7/11/1 7/12/2"),
        ("choices=dream,backup", "Who,Backup,Dream\nAva,Moss,Owls\n", "Ava/Owls/1 Ava/Moss/2"),
        (
            "",
            "Name,Choice 1,Choice 2\nAva,a,b\nAva,b,a\n",
            "!line 3: \"Ava\" has also chosen on line 2",
        ),
    ]);
}

#[test]
fn preflib_orders_become_pairs() {
    let file = |kind: &str, orders: &str| {
        let names =
            "# ALTERNATIVE NAME 1: Moss\n# ALTERNATIVE NAME 2: Owls\n# ALTERNATIVE NAME 3: Salt";
        format!(
            "# DATA TYPE: {kind}\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 2\n{names}\n{orders}\n"
        )
    };
    check(&[
        ("", file("soi", "2: 3,1"), "voter 1/Salt/1 voter 1/Moss/2 voter 2/Salt/1 voter 2/Moss/2"),
        (
            "",
            file("toi", "1: {1, 2},3\n1: 2"),
            "voter 1/Moss/1 voter 1/Owls/1 voter 1/Salt/2 voter 2/Owls/1",
        ),
        ("", "# DATA TYPE: soi\n1: 2,1\n".into(), "voter 1/2/1 voter 1/1/2"),
        ("", file("soi", "1: 3"), "!has 1 voters, but declares 2"),
        ("", file("soi", "2: 4"), "!line 7: alternative 4 is not declared"),
        ("", file("soi", "99999999999: 1"), "!the counts repeat more than"),
        ("", file("cat", "2: {1},{2,3}"), "!PrefLib's type \"cat\" is not read"),
    ]);
}

#[test]
fn blanks_and_words_mean_what_was_stated() {
    let bids = "reviewer,paper,score\na,x,Yes\na,y,\nb,x,conflict\nb,y,-1\n";
    check(&[
        ("", bids, "!Value(\"Yes\")"),
        ("yes=2 conflict=forbid", bids, "!line 3: column \"score\": the number is missing"),
        ("yes=2 conflict=forbid missing=0.5", bids, "a/x/2 a/y/0.5 b/y/-1"),
        ("yes=2 conflict=0 missing=forbid -1=forbid", bids, "a/x/2 b/x/0"),
        ("matrix missing=9", ",x,y\na,,NA\n", "a/x/9 a/y/9"),
    ]);
}

#[test]
fn further_columns_come_from_the_table_or_a_joined_one() {
    let mut table =
        read("rows=paper", "paper,reviewer,fit\nP1,Ada,3\nP1,Bo,2\nP2,Ada,1\n").unwrap();
    let side = |file: &str| read("rows=reviewer unweighted beside", file).unwrap();
    let refusal = |file| table.clone().join(&side(file), &[[1, 0]]).unwrap_err().to_string();
    assert!(refusal("reviewer,lab\nAda,x\n").contains("no row for \"Bo\""));
    assert!(refusal("reviewer,lab\nAda,x\nAda,y\n").contains("line 3"));
    table.join(&side("Reviewer;lab;km\nBo;west;1,5\nAda;east;inf\n"), &[[1, 0]]).unwrap();
    table.add_role(table.column("lab").unwrap(), false).unwrap();
    assert_eq!(items(&table), "east/3 west/2 east/1");
    let distances = table.numbers_in(table.column("km").unwrap(), Sense::Small).unwrap();
    assert_eq!(distances, [None, Some(1.5), None]);
}

#[test]
fn copied_numbers_stay_numbers_and_codes_stay_text() {
    let mut line = Vec::new();
    let cells = [
        "-73.98",
        "1.50",
        "1e-05",
        "1700000000000",
        "007",
        "12e3",
        "12345678901234567",
        "-x",
        "+44",
    ];
    write_row(&mut line, cells.map(Field::Copied)).unwrap();
    assert_eq!(line, b"-73.98,1.50,1e-05,1700000000000,'007,'12e3,'12345678901234567,'-x,'+44\n");
}
