//! The paths of a forest, each as a few segments.

use matrisect_oracle::Element;
use matrisect_oracle::groups::Groups;

/// A forest in which each vertex has one jump to an ancestor, as in Myers, *An Applicative
/// Random-Access Stack*, 1983. A jump covers one edge, or that edge and the next two jumps, and any
/// path is a logarithmic number of edges and jumps. Each has a node of the exchange graph, so that a
/// long circuit needs few arcs.
pub(super) struct RootedForest {
    /// Per vertex, its place in `vertices`.
    places: Vec<u32>,
    /// Parents first.
    vertices: Vec<Vertex>,
}

#[derive(Clone, Copy)]
struct Vertex {
    depth: u32,
    parent: u32,
    jump: u32,
    edge_node: u32,
    jump_node: u32,
}

impl RootedForest {
    /// Edge e has the node `first_edge` + e. The jumps take nodes from `first_jump` on, no more than
    /// the forest's [`len`](Self::len).
    pub(super) fn new(
        edges: &[[u32; 2]],
        count: usize,
        members: &[Element],
        first_edge: u32,
        first_jump: u32,
    ) -> Self {
        let ends = members.iter().flat_map(|&edge| edges[edge].map(|end| (end, edge as u32)));
        let incidence = Groups::new(count, ends);
        let (mut places, mut vertices) = (vec![u32::MAX; count], Vec::<Vertex>::new());
        // Depth first, so that a path lies in few cache lines.
        let mut waiting: Vec<_> = (0..count as u32).map(|root| (root, None)).collect();
        while let Some((name, from)) = waiting.pop() {
            if places[name as usize] != u32::MAX {
                continue;
            }
            let place = vertices.len() as u32;
            let (parent, edge_node) = from.unwrap_or((place, 0));
            let mut own =
                Vertex { depth: 0, parent, jump: parent, edge_node, jump_node: edge_node };
            if let Some(above) = vertices.get(parent as usize) {
                let [next, far] = [above.jump, vertices[above.jump as usize].jump];
                let depth = |place: u32| vertices[place as usize].depth;
                own.depth = above.depth + 1;
                if above.depth > 0 && above.depth - depth(next) == depth(next) - depth(far) {
                    (own.jump, own.jump_node) = (far, first_jump + place);
                }
            }
            places[name as usize] = place;
            vertices.push(own);
            for &edge in &incidence[name as usize] {
                let [u, v] = edges[edge as usize];
                waiting.push((u ^ v ^ name, Some((place, first_edge + edge))));
            }
        }
        Self { places, vertices }
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }

    /// Each jump of several edges with each of its three parts. A part is listed before its whole.
    pub(super) fn segments(&self) -> Vec<[u32; 2]> {
        let long = self.vertices.iter().filter(|vertex| vertex.jump != vertex.parent);
        let parts = |vertex: &Vertex| {
            let above = &self.vertices[vertex.parent as usize];
            let next = &self.vertices[above.jump as usize];
            [vertex.edge_node, above.jump_node, next.jump_node].map(|part| [vertex.jump_node, part])
        };
        long.flat_map(parts).collect()
    }

    /// Appends the nodes that make up the path between two vertices of one tree.
    pub(super) fn path(&self, ends: [u32; 2], nodes: &mut Vec<u32>) {
        let [mut low, mut high] = ends.map(|end| self.places[end as usize]);
        while low != high {
            let [one, other] = [low, high].map(|place| self.vertices[place as usize]);
            if one.depth < other.depth {
                (low, high) = (high, low);
                continue;
            } else if one.depth == 0 {
                return;
            }
            let jumps = match one.depth == other.depth {
                true => one.jump != other.jump,
                false => self.vertices[one.jump as usize].depth >= other.depth,
            };
            let climb = |from: Vertex, nodes: &mut Vec<u32>| {
                nodes.push(if jumps { from.jump_node } else { from.edge_node });
                if jumps { from.jump } else { from.parent }
            };
            low = climb(one, nodes);
            if one.depth == other.depth {
                high = climb(other, nodes);
            }
        }
    }
}
