//! The formats for graphs, as their specifications have them.

use crate::{check, check_all, read};

fn graphml(keys: &str, elements: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><graphml>{keys}<graph edgedefault="undirected">{elements}</graph></graphml>"#
    )
}

fn node(id: &str, side: &str) -> String {
    format!(r#"<node id="{id}"><data key="s">{side}</data></node>"#)
}

#[test]
fn graphml_gives_sides_in_any_order_and_spelling() {
    let edges = r#"<edge source="x" target="a"/><edge source="a" target="y"/>"#;
    for (key, [left, right]) in [
        (r#"for="node" attr.name="bipartite""#, ["0", "1"]),
        (r#"for="node" attr.name="type" attr.type="double""#, ["0.0", "1e0"]),
        (r#"for="all" attr.name="type" attr.type="string""#, ["FALSE", "TRUE"]),
    ] {
        let (key, nodes) = (
            format!(r#"<key id="s" {key}/>"#),
            node("a", left) + &node("x", right) + &node("y", right),
        );
        check_all(
            "",
            &[graphml(&key, &format!("{nodes}{edges}")), graphml(&key, &format!("{edges}{nodes}"))],
            "a/x a/y",
        );
    }
    let key = r#"<key id="s" attr.name="bipartite"><default>1</default></key>"#;
    let nodes = node("a", "0") + r#"<node id="x"/><node id="y"/>"#;
    check(&[
        ("", graphml(key, &format!("{nodes}{edges}")), "a/x a/y"),
        (
            "",
            graphml(key, &format!(r#"{nodes}<edge source="x" target="y"/>"#)),
            "!\"x\" and \"y\", which are on one side",
        ),
        ("", graphml(key, &node("a", "top")), "!the side of the node \"a\" is \"top\""),
        ("", graphml("", edges), "!\"a\" is in both columns"),
    ]);
}

#[test]
fn graphml_keeps_ids_and_fills_in_defaults() {
    let key = r#"<key id="w" for="all" attr.name="weight"><default>4</default></key>"#;
    let edges = r#"<edge source="1" target="1.0"/><edge source="Ab" target="ab "><data key="w"> 2 </data></edge>"#;
    let named = r#"<edge source="n0" target="n1"/>"#.to_string()
        + &node("n0", "Zoë")
        + &node("n1", "R&amp;D");
    check(&[
        ("edges", graphml(key, edges), "1/1.0/4 Ab/ab /2"),
        (
            "arcs",
            graphml(r#"<key id="s" for="node" attr.name="name"/>"#, &named),
            "Zoë/R&D R&D/Zoë",
        ),
    ]);
    let latin = encoding_rs::WINDOWS_1252
        .encode(&graphml("", "\n<edge source=\"é\" target=\"b\"/>"))
        .0
        .to_vec();
    check(&[
        ("edges", &latin, "!line 2: the text is not valid UTF-8"),
        ("edges encoding=latin1", &latin, "é/b"),
    ]);
}

#[test]
fn dimacs_has_any_comments_and_optional_lines() {
    let preamble = "c a remark\n".repeat(5000);
    check(&[
        ("arcs", format!("{preamble}p sp 3 1\nn 1\na 1 2 7\n"), "1/2/7"),
        (
            "edges",
            format!("p edge 3 1\nd 2 L2\nv 1 2\nx LENGTH 0\n{}e 1 2 5\n", "n 1 4\n".repeat(2000)),
            "1/2/5",
        ),
    ]);
    check_all("edges", &[b"c by Ren\xe9\np edge 2 1\ne 1 2\n"], "1/2");
}

#[test]
fn every_declared_vertex_counts() {
    for file in [
        "p sp 100000 1\na 1 2 3\n",
        "%%MatrixMarket matrix coordinate pattern general\n100000 100000 1\n1 2\n",
    ] {
        assert_eq!(read("arcs", file).unwrap().names[0].len(), 100_000);
    }
    check_all(
        "edges",
        &["p edge 1000000000000 1\ne 1 2\n"],
        "!of the 1000000000000 declared vertices",
    );
}

#[test]
fn a_skew_array_has_zeros_on_its_diagonal() {
    let file = "%%MatrixMarket matrix array real skew-symmetric\n2 2\n-3\n";
    check(&[("small", file, "2/1/-3 1/2/3 1/1/0 2/2/0"), ("", file, "2/1 1/2")]);
}
