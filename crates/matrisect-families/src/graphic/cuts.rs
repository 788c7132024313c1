//! The edges that cross the cut of a tree edge.

use matrisect_oracle::Element;

use super::Graphic;
use super::forest::Forest;

/// The side below an edge is usually the smaller, so it gets this many steps for each one above.
const LEAD: usize = 4;

/// A forest in pieces, cut at the edges searched so far. All edges between two pieces have been
/// reported, so a further cut needs only the smaller side of its own piece.
#[derive(Default)]
pub(super) struct Cuts {
    /// Per vertex; zero for what is left of every original tree.
    piece_of: Vec<u32>,
    relabelled: Vec<u32>,
    pieces: u32,
    /// The vertices found on each side, with the edge that led to each.
    sides: [Vec<[u32; 2]>; 2],
}

impl Cuts {
    pub(super) fn undo(&mut self) {
        for vertex in self.relabelled.drain(..) {
            self.piece_of[vertex as usize] = 0;
        }
        self.pieces = 0;
    }

    /// Cuts at `edge` and appends the newly crossing edges, some of which may lead to other
    /// trees. Does nothing and returns `false` if that takes more than `effort` steps.
    pub(super) fn cut(
        &mut self,
        graph: &Graphic,
        forest: &Forest,
        edge: Element,
        effort: usize,
        found: &mut Vec<Element>,
    ) -> bool {
        self.piece_of.resize(graph.vertices, 0);
        let ends = forest.child_first(edge, graph.ends(edge));
        let piece = self.piece_of[ends[0] as usize];
        if piece != self.piece_of[ends[1] as usize] {
            return true;
        }
        let Some(side) = self.smaller_side(graph, forest, edge, ends, effort) else {
            return false;
        };
        self.pieces += 1;
        for &[vertex, _] in &self.sides[side] {
            if std::mem::replace(&mut self.piece_of[vertex as usize], self.pieces) == 0 {
                self.relabelled.push(vertex);
            }
        }
        let incidence = graph.incidence();
        for &[vertex, _] in &self.sides[side] {
            for &[crossing, other] in &incidence[vertex as usize] {
                if self.piece_of[other as usize] == piece && crossing as usize != edge {
                    found.push(crossing as usize);
                }
            }
        }
        true
    }

    /// Grows both sides in turn, and says which was finished first.
    fn smaller_side(
        &mut self,
        graph: &Graphic,
        forest: &Forest,
        edge: Element,
        ends: [u32; 2],
        effort: usize,
    ) -> Option<usize> {
        let incidence = graph.incidence();
        let piece = self.piece_of[ends[0] as usize];
        for (side, end) in self.sides.iter_mut().zip(ends) {
            side.clear();
            side.push([end, edge as u32]);
        }
        let mut scanned = [0; 2];
        // The steps that each side will have taken once its next vertex is scanned.
        let mut steps = ends.map(|end| incidence.range(end as usize).len());
        loop {
            let side = usize::from(steps[0] > LEAD * steps[1]);
            let reached = &mut self.sides[side];
            if steps[side] > effort {
                return None;
            }
            let [vertex, arrival] = reached[scanned[side]];
            for &[onward, other] in &incidence[vertex as usize] {
                if forest.edges().contains(onward as usize)
                    && onward != arrival
                    && self.piece_of[other as usize] == piece
                {
                    reached.push([other, onward]);
                }
            }
            scanned[side] += 1;
            match reached.get(scanned[side]) {
                Some(&[next, _]) if reached.len() <= graph.vertices => {
                    steps[side] += incidence.range(next as usize).len();
                }
                _ => return Some(side),
            }
        }
    }
}
