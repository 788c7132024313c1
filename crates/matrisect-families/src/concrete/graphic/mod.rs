//! The graphic matroid.

mod components;
mod cuts;
mod forest;
mod held;
mod keyed;
mod link_cut;
mod path_minimum;
mod paths;
mod replacement;

use std::sync::OnceLock;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{Element, HeldSet, KeyedBase, Matroid, Rank, Structure};

use crate::support::groups::Groups;
use crate::support::numbering::renumber;
use components::Components;

/// The elements are the edges of a graph, and a set is independent when it is a forest.
#[derive(Clone, Debug)]
pub struct Graphic {
    /// The two ends of each edge, side by side.
    ends: Vec<u32>,
    vertices: usize,
    /// Per vertex: each edge at it, with its other end. Loops are left out.
    incidence: OnceLock<Groups<[u32; 2]>>,
}

impl Graphic {
    /// The matroid of these edges. Vertex numbers may be large and sparse; loops and parallel
    /// edges are allowed.
    pub fn new(edges: impl AsRef<[[usize; 2]]>) -> Self {
        let (ends, vertices) = renumber(edges.as_ref().as_flattened());
        Self { ends, vertices, incidence: OnceLock::new() }
    }

    /// `None` unless `structure` is a graph.
    pub(crate) fn from_structure(structure: Structure<'_>) -> Option<Self> {
        let Structure::Graph { edges, vertices } = structure else { return None };
        Some(Self {
            ends: edges.into_owned().into_flattened(),
            vertices,
            incidence: OnceLock::new(),
        })
    }

    #[inline]
    fn ends(&self, edge: Element) -> [u32; 2] {
        self.ends.as_chunks().0[edge]
    }

    #[inline]
    fn incidence(&self) -> &Groups<[u32; 2]> {
        self.incidence.get_or_init(|| {
            let edges = self.ends.as_chunks().0.iter().zip(0..).filter(|([u, v], _)| u != v);
            let halves = edges.flat_map(|(&[u, v], edge)| [(u, [edge, v]), (v, [edge, u])]);
            Groups::new(self.vertices, halves)
        })
    }
}

impl Matroid for Graphic {
    fn size(&self) -> usize {
        self.ends.len() / 2
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.rank(set) == set.len()
    }

    fn as_rank(&self) -> Option<&dyn Rank> {
        Some(self)
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        Some(Box::new(held::HeldForest::new(self)))
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        Some(Box::new(keyed::KeyedForest::new(self, keys)))
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        Some(Box::new(Self::from_structure(self.structure()?.minor(kept, contracted)?)?))
    }

    fn structure(&self) -> Option<Structure<'_>> {
        Some(Structure::Graph { edges: self.ends.as_chunks().0.into(), vertices: self.vertices })
    }

    fn construction(&self) -> Construction<'_> {
        Construction::Family
    }
}

impl Rank for Graphic {
    fn rank(&self, set: &[Element]) -> usize {
        let edges = set.iter().map(|&edge| self.ends(edge));
        if set.len() * 256 < self.vertices {
            // A table of all vertices would cost more than the set.
            let ends: Vec<_> = edges.flatten().map(|vertex| vertex as usize).collect();
            let (ends, vertices) = renumber(&ends);
            return Components::new(vertices).join_all(ends.as_chunks().0.iter().copied());
        }
        Components::new(self.vertices).join_all(edges)
    }
}
