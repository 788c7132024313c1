//! Names that may be one, names in both columns, and edges that are listed both ways.

use matrisect_tables::rules::check_one_way;

use crate::{check, check_all, read};

#[test]
fn a_number_is_one_name_however_it_is_spelled() {
    check(&[
        ("arcs", "from,to\n1,2.0\n2,1e+05\n100000,3.0\n", "1/2 2/100000 100000/3.0"),
        ("arcs no-merge", "from,to\n1,2.0\n2,3\n", "1/2.0 2/3"),
        (
            "",
            "left,right\n007,a\n7,b\n12e3,c\n12000,d\n1.1,e\n1.10,f\n",
            "007/a 7/b 12e3/c 12000/d 1.1/e 1.10/f",
        ),
    ]);
}

#[test]
fn words_that_look_alike_are_a_doubt() {
    for [one, other] in [
        ["Ana", "ANA"],
        ["hr", "HR"],
        ["Ana", "Ana."],
        ["Ana", "Ａｎａ"],
        ["Zoë Ek", "ZOË  EK"],
        ["DevOps", "devops"],
        ["5a", "5A"],
        ["McKay", "Mckay"],
        ["iOS", "ios"],
        ["phd", "PhD"],
    ] {
        let file = format!("worker,task\n{one},x\n{other},y\n");
        check(&[
            ("", &file, &format!("!\"{one}\" and \"{other}\" could be one name or two")),
            ("merge", &file, &format!("{one}/x {one}/y")),
            ("no-merge", &file, &format!("{one}/x {other}/y")),
        ]);
    }
    let many: String = (0..30_000).map(|row| format!("n{row},x\n")).collect();
    check_all("", &[format!("worker,task\n{many}Oslo,x\noslo,y\n")], "!could be one name or two");
}

#[test]
fn codes_stay_apart() {
    check(&[("", "left,right\naB3x,a\nAb3X,A\n", "aB3x/a Ab3X/A")]);
    check(&[("", "left,right\ndQw,a\ndqw,b\nxYz,c\n", "dQw/a dqw/b xYz/c")]);
    check(&[("", "left,right\naB3x,a\nAb3X,b\nWeb,c\nweb,d\n", "!\"Web\" and \"web\"")]);
    let digits: Vec<_> = ('0'..='9').chain('a'..='z').chain('A'..='Z').collect();
    let ids = digits
        .iter()
        .flat_map(|first| digits.iter().map(move |second| format!("k{first}{second},x\n")));
    assert_eq!(read("no-header", ids.collect::<String>()).unwrap().names[0].len(), 62 * 62);
}

#[test]
fn a_name_in_both_columns_is_a_doubt_unless_it_is_a_number() {
    check(&[
        ("", "mentor,mentee\nAna,Bo\nBo,Cy\n", "!\"Bo\" is in both columns"),
        ("two-sides", "mentor,mentee\nAna,Bo\nBo,Cy\n", "Ana/Bo Bo/Cy"),
        ("", "row,column\n1,2\n2,1\n", "1/2 2/1"),
        ("", "p edge 3 2\ne 1 2\ne 2 3\n", "!\"2\" is in both columns"),
    ]);
}

#[test]
fn edges_both_ways_are_a_doubt_only_if_all_are() {
    assert!(check_one_way(&[0, 1, 2, 1, 2], &[1, 2, 2, 0, 1], None).is_err());
    assert!(check_one_way(&[0, 1, 1], &[1, 2, 0], None).is_ok());
    assert!(check_one_way(&[0, 1], &[1, 0], Some(&[0, 1])).is_ok());
    assert!(check_one_way(&[], &[], None).is_ok());
}
