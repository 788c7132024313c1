//! Which column plays which part, and which way the weights are better.

use matrisect_tables::{Column, Kind, Request, Sense, Setting, WeightColumn};

use crate::{check, check_all, read};

#[test]
fn an_index_or_a_remark_is_neither_a_name_nor_a_weight() {
    let files = [
        ",Unnamed: 0,worker,task\n0,3,a,x\n1,8,b,y\n",
        "Unnamed: 0,left,right\n3,a,x\n8,b,y\n",
        "\"\",\"X\",\"worker\",\"task\"\n\"1\",1,\"a\",\"x\"\n\"2\",2,\"b\",\"y\"\n",
        "...1,worker,task\n1,a,x\n2,b,y\n",
        ",0,1\n0,a,x\n1,b,y\n",
        ",pilot,plane\n3,a,x\n8,b,y\n",
        "id,pilot,plane,Remarks\n3,a,x,late\n8,b,y,\n",
        "\"pilot\" \"plane\"\n\"3\" \"a\" \"x\"\n\"8\" \"b\" \"y\"\n",
        "worker task\n1 a x\n2 b y\n",
        "  worker task\n0      a    x\n1      b    y\n",
        "task,worker,badge_id,date\nx,a,17,2024-01-05\ny,b,18,2024-01-06\n",
    ];
    check_all("", &files, "a/x b/y");
}

#[test]
fn ends_go_by_their_headings() {
    let files = [
        "head,dependent\nr,a\n",
        "word,head\na,r\n",
        "head,tail\na,r\n",
        "to_city,from_city\na,r\n",
        "To,From\na,r\n",
    ];
    check_all("arcs header", &files, "r/a");
    check(&[
        ("arcs", "# to from\n2 1\n", "1/2"),
        ("", "cost,route,driver\n4,north,Ana\n", "Ana/north/4"),
        ("", "nurse,time\nAna,night\n", "Ana/night"),
        ("", "nurse,time\nAna,09:00\n", "Ana/09:00"),
        ("", "student,choice,rank\nAna,moss,2\n", "Ana/moss/2"),
        ("left=3 right=2 weight=1", "4,north,Ana\n", "Ana/north/4"),
    ]);
}

#[test]
fn more_than_one_reading_is_a_doubt() {
    check(&[
        (
            "",
            "worker,task,cost,price\na,x,1,2\n",
            "!\"cost\" and column \"price\" could both be the weight",
        ),
        ("", "pilot,plane,base,cost\na,x,y,2\n", "!Column(Left) and Column(Right)"),
        ("edges unweighted", "id,a,b\n7,1,2\n", "!does not show which columns"),
        ("", "1,Ana,weld\n2,Bo,pack\n", "!RowNames(true) or RowNames(false)"),
        ("edges", "0,5,6\n1,6,7\n", "!RowNames(true) or RowNames(false)"),
        ("edges row-names", "0,5,6\n1,6,7\n", "5/6 6/7"),
        ("edges no-row-names", "0,5,6\n1,6,7\n", "0/5/6 1/6/7"),
        ("edges", "1 2 6\n2 3 7\n", "1/2/6 2/3/7"),
        ("edges", "a,b,red,3\nb,c,red,4\n", "!column 3 is text, and column 4 could be the weight"),
        ("colours", "a b 7 red\nb c 9 blue\n", "!Column(Colour)"),
        ("", "worker,cost\nAna,3\n", "!too few columns"),
    ]);
}

#[test]
fn no_column_that_could_be_the_weight_is_dropped() {
    check(&[
        ("", "worker,task,trip\na,x,12 mi\n", "!column \"trip\" could hold costs or scores"),
        ("small", "worker,task,trip\na,x,12 mi\n", "!\"12 mi\" is not a number"),
        ("", "worker,task,cost\na,x,high\n", "!\"high\" is not a number"),
        ("", "worker,task,able\na,x,yes\nb,y,no\n", "!column \"able\""),
        ("", "a,x,EUR 5\na,y,EUR 6\n", "!\"EUR 5\" is not a number"),
        ("rows=team", "name,team,age\nAna,red,31\n", "!column \"age\" could hold costs or scores"),
        ("rows=team,age", "name,team,age,fit\nAna,red,31,4\n", "4"),
        ("keyed", "reviewer,papers\nAda,1\n", "Ada/1"),
        ("keyed", "reviewer,least,most\nAda,1,2\n", "!could both be"),
    ]);
    let account =
        read("", "worker,task,cost,age,city\na,x,1,40,Oslo\n").unwrap().account.to_string();
    assert!(account.ends_with("columns worker, task, cost; not used: age, city"), "{account}");
}

#[test]
fn a_heading_says_which_way_is_better() {
    let sense = |settings, heading: &str| {
        read(settings, format!("from,to,{heading}\na,b,3\n")).ok().map(|table| table.sense)
    };
    for heading in ["rank", "Price (EUR)", "distance_km", "travelTime"] {
        assert_eq!(
            [sense("", heading), sense("weight=3", heading)],
            [Some(Sense::Small); 2],
            "{heading}"
        );
    }
    for heading in ["Fit", "linkScore", "net profit"] {
        assert_eq!(
            [sense("arcs", heading), sense("small", heading)],
            [Some(Sense::Large), Some(Sense::Small)]
        );
    }
    for heading in ["weight", "edge_weight", "w", ""] {
        assert_eq!(
            [sense("", heading), sense("arcs", heading)],
            [Some(Sense::Large), Some(Sense::Small)]
        );
    }
    for heading in ["coût", "preference", "value", "risk score", "cost savings"] {
        assert_eq!(
            [sense("", heading), sense("weight=3", heading)],
            [None, Some(Sense::Large)],
            "{heading}"
        );
    }
}

#[test]
fn only_an_infinitely_bad_weight_forbids() {
    check(&[
        ("", "worker,task,cost\na,x,inf\nb,y,2\n", "b/y/2"),
        ("unweighted", "worker,task,cost\na,x,inf\nb,y,2\n", "b/y"),
        ("", "worker,task,score\na,x,-Inf\nb,y,2\n", "b/y/2"),
        (
            "",
            "worker,task,cost\na,x,-inf\n",
            "!line 2: column \"cost\": \"-inf\" is infinitely good",
        ),
        ("", "a,x,inf\nb,y,2\n", "!infinitely good"),
        ("inf=forbid", "a,x,inf\nb,y,2\n", "b/y/2"),
    ]);
}

#[test]
fn the_rules_need_no_file() {
    let columns = |last: &str| {
        let all = [
            ("Unnamed: 0", Kind::Counter),
            ("to", Kind::Text),
            ("from", Kind::Text),
            (last, Kind::Numbers),
        ];
        all.map(|(heading, kind)| Column { heading: Some(heading.into()), kind })
    };
    let request = Request::arcs().weight(WeightColumn::Found);
    let roles = request.roles(&columns("score")).unwrap();
    assert_eq!((roles.names, roles.weight, roles.sense), (vec![2, 1], Some(3), Sense::Large));
    let doubt = request.roles(&columns("Länge")).unwrap_err();
    assert!(doubt.settings().eq(&[Setting::Cost, Setting::Score, Setting::NoWeight]));
}
