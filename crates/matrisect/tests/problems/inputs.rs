//! The forms that graphs and weights may take, and problems on other threads.

use matrisect::problems::{self, Graph};
use matrisect::{Error, Objective, Status};

#[test]
fn edges_come_as_tuples_of_any_integers() {
    let plain = Graph::from([[0, 1], [1, 2]]);
    assert_eq!(Graph::from_edges([(0_u32, 1), (1, 2)]), plain);
    assert_eq!((0_u8..2).map(|vertex| [vertex, vertex + 1]).collect::<Graph>(), plain);
    // An empty list still needs no type.
    assert!(problems::arborescence(Vec::new(), 0).solve().unwrap().chosen().is_empty());
    assert!(problems::pack_trees([], 1).solve().unwrap().chosen().is_empty());
}

#[test]
fn totals_are_in_the_users_units_and_a_never_rounds_nothing() {
    let arcs = [[0, 1], [0, 2], [1, 2], [2, 1], [0, 3]];
    let problem = |costs: [f64; 5]| problems::arborescence(arcs, 0).weights_from(costs).solve();
    let answer = problem([0.1, f64::MAX, 0.2, 0.05, f64::INFINITY]).unwrap();
    assert_eq!((answer.status(), answer.chosen()), (Status::Optimal, &[0, 2][..]));
    assert_eq!(answer.weight().unwrap().to_string(), "0.3");
    assert_eq!(answer.obstacle().unwrap().vertices(), [3]);
    assert_eq!(problem([0.5, 9.0, 1.5, 9.0, 1.0]).unwrap().weight(), Some(&3.into()));
    assert!(matches!(
        problem([0.0, 0.0, f64::NAN, 0.0, 0.0]),
        Err(Error::InvalidWeight { element: 2, .. })
    ));

    let packing = problems::pack_trees([[0, 1]; 4], 2)
        .weights_from([2.5, f32::MAX, 0.25, 3.0])
        .solve()
        .unwrap();
    assert_eq!((packing.status(), packing.weight().unwrap().to_f64()), (Status::Optimal, 2.75));
}

#[test]
fn an_unavoidable_huge_cost_leaves_the_small_ones_exact() {
    let matching = problems::matching(&[[0, 0], [1, 1], [1, 2]]).weights_from([1e300, 2.0, 1.0]);
    let answer = matching.objective(Objective::MinWeightMaxSize).solve().unwrap();
    assert_eq!((answer.status(), answer.chosen()), (Status::Optimal, &[0, 2][..]));
    let forests = problems::pack_trees([[0, 1], [1, 2], [1, 2], [1, 2]], 2);
    let answer = forests.weights_from([1e300, 2.0, 3.0, 1.0]).solve().unwrap();
    assert_eq!((answer.status(), answer.chosen()), (Status::Optimal, &[0, 1, 3][..]));
}

#[cfg(feature = "petgraph")]
mod graphs {
    use std::collections::BTreeSet;

    use matrisect::Options;
    use matrisect::problems::{self, Graph, IntoGraph, Petgraph};
    use petgraph::visit::{EdgeFiltered, NodeFiltered, Reversed, UndirectedAdaptor};
    use petgraph::{Directed, EdgeType, Undirected};

    const EDGES: [(u32, u32); 5] = [(0, 1), (2, 1), (2, 0), (2, 3), (3, 3)];

    /// The graph has each of `EDGES` once, and an isolated fifth vertex.
    #[track_caller]
    fn check<G: IntoGraph<Petgraph> + Copy>(graph: G, is_directed: bool) {
        let key = |[u, v]: [usize; 2]| if is_directed { [u, v] } else { [u.min(v), u.max(v)] };
        let edges: Vec<_> = graph.into_graph().edges().iter().copied().map(key).collect();
        let expected: BTreeSet<_> = EDGES.map(|(u, v)| key([u as usize, v as usize])).into();
        assert_eq!((edges.len(), edges.iter().copied().collect()), (5, expected));

        let packing = problems::pack_trees::<Petgraph>(graph, 2).solve().unwrap();
        assert_eq!(packing.chosen().len(), 4);
        assert!(packing.obstacle().unwrap().pieces().contains(&vec![4]));
        let tree = problems::arborescence::<Petgraph>(graph, 2).solve();
        assert_eq!(tree.ok().map(|tree| tree.chosen().len()), is_directed.then_some(3));
    }

    fn check_every_type<Ty: EdgeType>() {
        let is_directed = Ty::is_directed();
        let mut graph = petgraph::Graph::<(), (), Ty>::from_edges(EDGES);
        graph.add_node(());
        check(&graph, is_directed);
        check(&EdgeFiltered::from_fn(&graph, |_| true), is_directed);

        let mut stable = petgraph::stable_graph::StableGraph::from(graph.clone());
        let gone = stable.add_node(());
        stable.add_edge(gone, 0.into(), ());
        stable.remove_node(gone);
        check(&stable, is_directed);

        let mut map = petgraph::graphmap::GraphMap::<u32, (), Ty>::from_edges(EDGES);
        map.add_node(4);
        check(&map, is_directed);

        let mut matrix =
            petgraph::matrix_graph::MatrixGraph::<(), (), std::hash::RandomState, Ty>::default();
        let nodes = [(); 5].map(|()| matrix.add_node(()));
        EDGES.iter().for_each(|&(u, v)| matrix.add_edge(nodes[u as usize], nodes[v as usize], ()));
        check(&matrix, is_directed);

        let mut rows = petgraph::csr::Csr::<(), (), Ty>::with_nodes(5);
        assert!(EDGES.iter().all(|&(u, v)| rows.add_edge(u, v, ())));
        check(&rows, is_directed);
        check(Reversed(Reversed(&rows)), is_directed);
        check(&NodeFiltered::from_fn(&rows, |_| true), is_directed);
        assert_eq!(Graph::from_petgraph(&rows).edges().len(), 5);
        assert_eq!(problems::petgraph_edges(&rows).len(), 5);
    }

    #[test]
    fn every_petgraph_type_gives_each_edge_once() {
        check_every_type::<Directed>();
        check_every_type::<Undirected>();
        let mut list = petgraph::adj::List::<()>::new();
        let nodes = [(); 5].map(|()| list.add_node());
        EDGES
            .iter()
            .for_each(|&(u, v)| _ = list.add_edge(nodes[u as usize], nodes[v as usize], ()));
        check(&list, true);
        check(UndirectedAdaptor(&list), false);

        let twice = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 0)]);
        assert_eq!(problems::arboricity(&twice, Options::new()).unwrap().parts().len(), 2);
        let path = petgraph::graph::DiGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
        let acyclic = petgraph::acyclic::Acyclic::try_from_graph(path).unwrap();
        assert_eq!(problems::branching(&acyclic).solve().unwrap().chosen(), [0, 1]);
    }
}
