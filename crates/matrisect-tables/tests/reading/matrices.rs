//! Tables of costs.

use matrisect_tables::Sense;

use crate::{check, check_all, read};

#[test]
fn names_on_either_side_or_none() {
    let named = [
        ",x,y\na,9,4\nb,6,\n",
        "Bids;;\n\ncrew;x;y;\na;9;4,0;\n;;;\nb;6;;\n",
        "  x y\na 9 4\nb 6 -\n",
        ",,x,y\n,a,9,4\n,b,6,NA\n",
        "x,y,crew\n9,4,a\n6,inf,b\n",
        "Who,Bids,,\ncrew,x,y,Remarks\na,9,4,late\nb,6,#N/A,\n",
        ",crew,x,y\n0,a,9,4\n1,b,6,nan\n",
        "# in euros\nwho,x,y\na,9,4\nb,6,-\n",
    ];
    check_all("matrix", &named, "a/x/9 a/y/4 b/x/6");
    let numbered = [
        "9,4\n6,\n",
        "crew,1,2\n1,9,4\n2,6,\n",
        ",1,2\n1,9,4\n2,6,\n",
        "2\n9\t4\n6\t\n",
        "2\n9 4 6\ninf\n",
    ];
    check_all("matrix", &numbered, "1/1/9 1/2/4 2/1/6");
    check(&[
        ("matrix", "x,y\n9,4\n6,\n", "1/x/9 1/y/4 2/x/6"),
        ("matrix", "a,9,4\nb,6,\n", "a/1/9 a/2/4 b/1/6"),
        ("matrix", "roof,wall\n9.5,4\n6,\n", "1/roof/9.5 1/wall/4 2/roof/6"),
        ("matrix", "Who,09:00,10:00\nAl,9,4\n", "Al/09:00/9 Al/10:00/4"),
        ("matrix", "truck,roof\n17,4\n5,3\n", "17/roof/4 5/roof/3"),
        ("matrix", "\"V1\" \"V2\"\n\"1\" 9 4\n", "1/V1/9 1/V2/4"),
        ("matrix", "   0  1  2\n0  9  4  8\n", "0/0/9 0/1/4 0/2/8"),
        ("matrix", ",4\n6,\n", "1/2/4 2/1/6"),
        ("matrix", "2 3\n9 4 8 6\n8 7\n", "1/1/9 1/2/4 1/3/8 2/1/6 2/2/8 2/3/7"),
    ]);
}

#[test]
fn numbers_that_may_be_names_are_a_doubt() {
    let across = [
        "0,1,2\n9,4,8\n6,8,7\n",
        "1,2,3\n2,4,6\n3,6,9\n",
        "2023,2024,2025\n9,4,8\n",
        "Van,11,30,12\nAl,9,4,8\nBo,6,8,7\n",
        ",5,7\n4,1,9\n8,9,2\n",
        "Dose,0.5,1.5\nAl,9,4\nBo,6,8\n",
        "7,3\n0.5,1.5\n2.5,0.5\n",
    ];
    check_all("matrix", &across, "!Header(true) or Header(false)");
    let down =
        ["0,9,4\n1,6,8\n2,8,3\n", "van,roof,wall\n5,9,4\n2,6,8\n", "101,9,4\n205,6,8\n317,8,3\n"];
    check_all("matrix", &down, "!RowNames(true) or RowNames(false)");
    check(&[
        ("matrix header", ",5,7\n4,1,9\n", "4/5/1 4/7/9"),
        ("matrix row-names", "van,roof\n5,9\n2,6\n", "5/roof/9 2/roof/6"),
        ("matrix no-row-names", "van,roof\n5,9\n", "1/van/5 1/roof/9"),
    ]);
}

#[test]
fn a_matrix_is_never_read_as_a_list() {
    let files = [
        ",x,y,z\n0,9,4,8\n1,6,8,7\n2,8,3,2\n",
        "0.5,0.1,0.3\n0.2,0.6,0.7\n",
        "9,4,8\n6,8,7\n8,3,2\n",
        "gang,oak,elm\na,9,4\nb,6,8\n",
        "a,9,4\nb,6,8\n",
    ];
    check_all("small", &files, "!Matrix");
    check(&[
        ("arcs", "0 4 8\n4 0 7\n8 7 0\n", "!Matrix"),
        ("arcs", "1 2 5\n1 3 4\n2 3 7\n", "1/2/5 1/3/4 2/3/7"),
        ("left=1", "a,9,4\nb,6,8\n", "a/9/4 b/6/8"),
        ("", "a,9,4\na,6,8\n", "a/9/4 a/6/8"),
    ]);
}

#[test]
fn totals_are_left_out_or_are_a_doubt() {
    let pivots =
        ["All", "Grand Total", "Sum"].map(|name| ",x,y,?\na,1,5,6\n?,1,5,6\n".replace('?', name));
    check_all("matrix", &pivots, "a/x/1 a/y/5");
    let files = [
        ",x,y,All\na,1,5,6\nb,4,2,6\n",
        ",x,y\na,1,5\nb,4,2\nTotal,5,7\n",
        ",x,y,Kaikki\na,1,5,3\nb,4,2,3\nKaikki,2.5,3.5,3\n",
        ",x,y,both\na,1,5,6\nb,4,2,6\n",
        ",x,y\na,1,5\nb,4,2\nYhteensä,5,7\n",
        ",x,y,Rivit\na,1,5,6\nb,4,2,6\nSarakkeet,5,7,12\n",
    ];
    check_all("matrix", &files, "!Totals(true) or Totals(false)");
    check_all("matrix totals", &files, "a/x/1 a/y/5 b/x/4 b/y/2");
    check(&[
        ("matrix no-header totals", "a,1,5\nb,4,2\nRazem,5,7\n", "a/1/1 a/2/5 b/1/4 b/2/2"),
        ("matrix", ",x,y\nAl,1,0\nBo,0,1\nCy,1,1\n", "Al/x/1 Al/y/0 Bo/x/0 Bo/y/1 Cy/x/1 Cy/y/1"),
        ("matrix", ",x\nAl,1\nBo,2\nCy,3\n", "Al/x/1 Bo/x/2 Cy/x/3"),
        ("matrix", ",x,y,z\nAl,0,0,0\nBo,0,0,0\n", "Al/x/0 Al/y/0 Al/z/0 Bo/x/0 Bo/y/0 Bo/z/0"),
    ]);
}

#[test]
fn the_corner_says_which_way_is_better() {
    let sense = |settings, corner| {
        read(settings, format!("{corner},a,b\na,,2\nb,3,\n")).ok().map(|table| table.sense)
    };
    let (small, large) = (Some(Sense::Small), Some(Sense::Large));
    assert_eq!(
        ["", "crew", "Fit", "preference"].map(|corner| sense("matrix", corner)),
        [small, small, large, None]
    );
    assert_eq!(["", "km", "head"].map(|corner| sense("arcs matrix", corner)), [None, small, large]);
}

#[test]
fn a_graph_has_its_vertices_on_both_sides() {
    check(&[
        ("arcs matrix small", ",b,a\na,1,0\nb,0,2\n", "a/b/1 b/a/2"),
        ("arcs matrix small", "a,b\n0,1\n2,0\n", "a/b/1 b/a/2"),
        ("arcs matrix small", "5,3,8\n6,4,4\n9,9,1\n7,7,2\n", "!square"),
    ]);
}

#[test]
fn a_broken_table_is_refused() {
    check(&[
        ("matrix", "7 2 3\n4 5\n6 9 8\n", "!line 2: the table is 3 cells wide, but this row has 2"),
        ("matrix", ",x,y\na,1,2\na,3,4\n", "!line 3: two rows are called \"a\""),
        ("matrix", ",x,y\na,1,2\nb,3,soon\n", "!line 3: column \"y\": \"soon\" is not a number"),
        ("matrix", "Scores in May,,\n,x,y\na,1,2\n", "!by the title"),
        ("matrix", ",x\na,-inf\n", "!infinitely good"),
        ("matrix", ",x,y\na, $ -   , $ 5.00 \n", "!dash"),
        ("matrix -=0", ",x,y\na, -   , 5.00 \n", "a/x/0 a/y/5"),
        ("matrix", "3\n9 4 8 6 8\n7 8 3\n", "!3 by 3 cannot have the 8 cells"),
        ("matrix", "2\n1 1 8\n1 2 3\n", "!leave out Matrix"),
        ("matrix", "2 2\n1 5\n4 2\n", "!Skip(1)"),
    ]);
}
