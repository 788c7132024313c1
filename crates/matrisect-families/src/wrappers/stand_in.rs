//! A family built from the structure of a union, which answers faster in its place.

use matrisect_oracle::{Matroid, Structure};

use crate::Sparsity;
use crate::concrete::Network;

/// The most arcs of capacity 1, for each node, arc and element, that a network may turn into.
const MOST_COPIES: usize = 8;

/// The structure of `matroid`, unless it has none or a faulty one.
pub(super) fn described(matroid: &impl Matroid) -> Option<Structure<'_>> {
    matroid.structure().filter(|structure| structure.fits(matroid.size()))
}

/// The edges and the number of vertices, if all `parts` are the same graph.
pub(super) fn one_graph<'p>(parts: &'p [Structure<'_>]) -> Option<(&'p [[u32; 2]], usize)> {
    let [Structure::Graph { edges, vertices }, others @ ..] = parts else { return None };
    let is_same = |other: &Structure<'_>| match other {
        Structure::Graph { edges: other, .. } => std::ptr::eq(&**edges, &**other) || edges == other,
        _ => false,
    };
    others.iter().all(is_same).then_some((edges, *vertices))
}

#[derive(Clone, Debug)]
pub(super) enum StandIn {
    Forests(Sparsity),
    Network(Network),
}

impl StandIn {
    /// The union of two or more of these. That of k copies of a graph is its (k, k) pebble game.
    pub(super) fn union(parts: Vec<Structure<'_>>) -> Option<Self> {
        if let Some((edges, _)) = one_graph(&parts) {
            let edges: Vec<_> = edges.iter().map(|ends| ends.map(|end| end as usize)).collect();
            return Sparsity::new(edges, parts.len(), parts.len()).ok().map(Self::Forests);
        }
        let Structure::Network { arcs, capacities, supplies, node_of } = Structure::union(parts)?
        else {
            return None;
        };
        let copies = capacities.iter().map(|&capacity| node_of.len().min(capacity as usize));
        let most = MOST_COPIES * (arcs.len() + supplies.len() + node_of.len());
        (copies.clone().sum::<usize>() <= most.min(1 << 29)).then_some(())?;
        // Pebbles are fetched against the arcs.
        let turned = arcs.iter().zip(copies);
        let arcs: Vec<_> = turned
            .flat_map(|(&[from, to], count)| std::iter::repeat_n([to, from], count))
            .collect();
        Some(Self::Network(Network::new(&arcs, supplies.into(), node_of.into())))
    }

    pub(super) fn family(&self) -> &dyn Matroid {
        match self {
            Self::Forests(family) => family,
            Self::Network(family) => family,
        }
    }
}
