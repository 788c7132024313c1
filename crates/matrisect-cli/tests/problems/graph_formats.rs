//! One graph in every format, through every command.

use crate::{Folder, rows, text};

/// A triangle and a pendant edge. The lightest spanning tree weighs 6.
const UNDIRECTED: [&str; 3] = [
    "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n2 1 5\n3 1 0\n3 2 0.2+001\n4 3 4\n",
    "c by hand\n\np edge 4 4\nn 1 7\ne 2 1 5\ne 3 1 0\ne 3 2 2\ne 4 3 4\n",
    r#"<?xml version="1.0"?><graphml>
    <key id="a" for="edge" attr.name="weight" attr.type="long"><default>4</default></key>
    <key id="b" for="edge" attr.name="weight" attr.type="double"/>
    <graph edgedefault="undirected"><!-- by hand --><node id="1"/>
    <edge source="2" target="1"><data key="a">5</data></edge>
    <edge source="3" target="1"><data key="b"> 0.0 </data></edge>
    <edge source="3" target="&#50;"><data key="a"><![CDATA[2]]></data></edge>
    <edge source="4" target="3"/></graph></graphml>"#,
];

/// The same edges as arcs, from the higher end.
const DIRECTED: [&str; 4] = [
    "%%MatrixMarket matrix coordinate integer general\n4 4 4\n2 1 5\n3 1 0\n3 2 2\n4 3 4\n",
    "p sp 4 4\nc by hand\na 2 1 5\na 3 1 0\na 3 2 2\na 4 3 4\n",
    "2 1 {'weight': 5, 'tag': 'a, {b'}\n3 1 {'weight': np.float64(0.0)}\n\
     3 2 {'via': (1, 2), 'weight': 2}\n4 3 {'weight': 4e0, 'tag': \"it's\"}\n",
    "2,1,{'cost': 5}\n3,1,{'cost': 0}\n3,2,{'cost': 2}\n4,3,{'cost': 4}\n",
];

#[test]
fn every_command_reads_every_format() {
    for file in UNDIRECTED.iter().chain(&DIRECTED) {
        let folder = Folder::with(file);
        folder.finds("pack-trees in -k 1", 3, 6);
        // A matrix whose values are not weights has no entry where it has a zero.
        folder.finds("arboricity in", if file.starts_with('%') { 3 } else { 4 }, ());
        folder.finds("arborescence in --root 4", 3, 6);
        folder.finds("rainbow in --colour 3", 3, ());
        assert_eq!(
            folder.json("stream in --two-sides")["size"],
            folder.json("match in --two-sides --objective max-size")["size"]
        );
        assert!(folder.json("select in --quota 1=1")["size"].as_u64() >= Some(3), "{file}");
    }
    for (files, size, weight) in [(&UNDIRECTED[..], 3, 6), (&DIRECTED, 0, 0)] {
        for file in files {
            Folder::with(file).finds("arborescence in --root 1", size, weight);
        }
    }
}

#[test]
fn a_declared_vertex_counts_without_an_edge() {
    for file in [
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n",
        "p edge 3 1\ne 1 2\n",
        r#"<graphml><graph><node id="3"/><edge source="1" target="2"/></graph></graphml>"#,
    ] {
        let folder = Folder::with(file);
        folder.finds("pack-trees in -k 1", 1, ());
        folder.finds("arborescence in --root 3", 0, ());
        let summary = text(&folder.run("arborescence in --root 1").stdout);
        assert!(summary.contains("reaching 2 of 3 vertices"), "{summary}");
    }
}

#[test]
fn an_assignment_is_minimised() {
    let folder = Folder::with("p asn 5 3\nn 1\nn 2\nn 5\na 1 3 1\na 1 4 5\na 2 3 2\n");
    folder.finds("match in", 2, 7);
    assert!(folder.json("match in")["why"][0].as_str().unwrap().contains("(5)"));
}

#[test]
fn a_zero_is_a_weight_and_a_pattern_may_have_values() {
    let dense = Folder::with("%%MatrixMarket matrix array real general\n2 2\n0\n3\n4\n0.1-100\n");
    assert_eq!(
        rows(&dense.json("match in --objective min-weight-max-size"), &["left", "right"]),
        ["1/1", "2/2"]
    );
    let pattern =
        Folder::with("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1 0\n2 2 7\n");
    pattern.finds("match in", 2, ());
}

#[test]
fn a_vertex_may_be_a_tuple() {
    let grid = Folder::with("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n").json("arboricity in");
    assert_eq!(rows(&grid, &["u", "v"]), ["(0, 0)/(0, 1)", "(0, 1)/(1, 1)"]);
}

#[test]
fn a_broken_graph_is_refused_with_its_line() {
    for (file, message) in [
        (
            "%%MatrixMarket matrix coordinate pattern general\n2 3 0\n",
            "line 2: a graph's matrix is square",
        ),
        ("p sp 2 2\na 1 2 3\n", "ends with 1 edges, but declares 2"),
        ("p sp 2 1\na 1 3 3\n", "line 2: vertex \"3\" is not between 1 and 2"),
        ("p sp 2 1\na 1 2\n", "line 2: an edge of this graph has 3 numbers, not 2"),
        ("p asn 2 1\nn 1\na 2 1 3\n", "line 3: an arc must lead from"),
        ("p max 2 1\na 1 2 3\n", "\"max\" is not one of"),
        ("a b {'weight': 1}\nb c {}\n", "line 2: column \"weight\": the number is missing"),
        ("a b {}\nNew York c {}\n", "line 2: expected two names and a dictionary"),
        ("<?xml version=\"1.0\"?>\n<gexf/>", "line 2: this is XML, but not GraphML"),
        ("<graphml><graph>\n<edge source=\"a\"/>", "line 2: the edge has no target"),
        ("<graphml><graph>\n<edge source=\"a\" target=\"b\"/>\n", "line 3: the file ends inside"),
        ("<graphml><graph></graph><graph/></graphml>", "a second graph"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        ("<graphml><graph><node id=\"a\"><graph/></node></graph></graphml>", "inside another"),
    ] {
        Folder::with(file).refuses("pack-trees in -k 1", message);
    }
}

#[test]
fn two_types_of_node_are_the_sides_and_an_id_is_declared_once() {
    let graph = |nodes: &[(&str, &str)]| {
        let node =
            |(id, kind): &(_, _)| format!("<node id='{id}'><data key='t'>{kind}</data></node>");
        Folder::with(format!(
            "<graphml><key id='t' for='node' attr.name='type'/><graph edgedefault='undirected'>{}\
             <edge source='a' target='x'/><edge source='y' target='b'/></graph></graphml>",
            String::from_iter(nodes.iter().map(node))
        ))
    };
    let mut nodes = vec![("x", "job"), ("y", "job"), ("a", "person"), ("b", "person")];
    assert_eq!(rows(&graph(&nodes).json("match in"), &["left", "right"]), ["a/x", "b/y"]);
    nodes.push(("a", "job"));
    graph(&nodes).refuses("match in", "declared twice");
}

#[test]
fn a_title_may_stand_above_a_dimacs_problem() {
    let folder = Folder::with("c a,b\nt grid\np sp 3 2\nn 1\na 1 2 5\na 2 3 4\n");
    folder.finds("arborescence in --root 1", 2, 9);
}

#[test]
fn the_rows_of_a_skew_array_include_its_diagonal() {
    let folder = Folder::with("%%MatrixMarket matrix array real skew-symmetric\n2 2\n3\n");
    folder.finds("select in --size 3 --objective max-weight", 3, 3);
}
