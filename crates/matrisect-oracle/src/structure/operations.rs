//! The operations on matroids under which blocks, graphs and networks are mostly closed.

use std::borrow::Cow;

use super::network::{Network, offset};
use crate::{Element, Structure};

/// Each operation expects structures that [fit](Self::fits) their matroids, and returns `None` too
/// if the result would have 2³⁰ vertices, blocks or arcs.
impl Structure<'_> {
    /// What is left on `kept` once the independent set `contracted` is contracted. Blocks and vertices
    /// that no kept element has are dropped.
    pub fn minor(&self, kept: &[Element], contracted: &[Element]) -> Option<Structure<'static>> {
        Some(match self {
            Structure::Blocks { block_of, capacities } => {
                let mut room = capacities.to_vec();
                for &element in contracted {
                    let room = &mut room[block_of[element] as usize];
                    *room = room.saturating_sub(1);
                }
                let mut block_of: Vec<_> = kept.iter().map(|&element| block_of[element]).collect();
                let used = close_up(&mut block_of, room.len());
                let capacities = used.into_iter().map(|block| room[block as usize]).collect();
                Structure::Blocks { block_of: block_of.into(), capacities }
            }
            Structure::Graph { edges, vertices } => {
                let mut parents: Vec<_> = (0..*vertices as u32).collect();
                contracted.iter().for_each(|&edge| _ = join(&mut parents, edges[edge]));
                let ends = |&edge: &Element| edges[edge].map(|end| root(&mut parents, end));
                let mut edges: Vec<_> = kept.iter().map(ends).collect();
                let vertices = close_up(edges.as_flattened_mut(), *vertices).len();
                Structure::Graph { edges: edges.into(), vertices }
            }
            Structure::Truncated { of, rank } => Structure::Truncated {
                of: Box::new(of.minor(kept, contracted)?),
                rank: rank.saturating_sub(contracted.len()),
            },
            _ => Network::new(self)?.minor(kept, contracted).into(),
        })
    }

    /// The dual. `None` for a graph, whose dual is a graph only if it is planar.
    pub fn dual(&self) -> Option<Structure<'static>> {
        let Structure::Blocks { block_of, capacities } = self else {
            return Some(Network::new(self)?.dual().into());
        };
        let mut sizes = vec![0_u32; capacities.len()];
        block_of.iter().for_each(|&block| sizes[block as usize] += 1);
        let left =
            sizes.into_iter().zip(capacities.iter()).map(|(size, &most)| size.saturating_sub(most));
        Some(Structure::Blocks { block_of: block_of.to_vec().into(), capacities: left.collect() })
    }

    /// The direct sum of `parts`, unless it is none of blocks, a graph and a network.
    pub fn direct_sum(mut parts: Vec<Self>) -> Option<Self> {
        if parts.len() == 1 {
            return parts.pop();
        }
        let network = || Network::sum(&parts).map(Into::into);
        sum_of_blocks(&parts).or_else(|| sum_of_graphs(&parts)).or_else(network)
    }

    /// The union of `parts`, which have one size: a network in which each element draws its unit
    /// from any one of them. `None` if there is a graph among two or more.
    pub fn union(mut parts: Vec<Self>) -> Option<Self> {
        if parts.len() == 1 {
            return parts.pop();
        }
        Some(Network::sum(&parts)?.any_of(parts.len())?.into())
    }

    /// Whether `set` is independent by the structure's own definition.
    pub(crate) fn accepts(&self, set: &[Element]) -> bool {
        match self {
            Self::Truncated { of, rank } => set.len() <= *rank && of.accepts(set),
            Self::Graph { edges, vertices } => {
                let mut parents: Vec<_> = (0..*vertices as u32).collect();
                set.iter().all(|&edge| join(&mut parents, edges[edge]))
            }
            _ => Network::new(self).is_some_and(|mut network| {
                let served = network.serve(set.iter().copied());
                set.iter().all(|&element| served[element])
            }),
        }
    }
}

/// Joins the trees of both `ends` in a disjoint-set forest, and says whether they were two.
fn join(parents: &mut [u32], ends: [u32; 2]) -> bool {
    let [one, other] = ends.map(|end| root(parents, end));
    parents[one.max(other) as usize] = one.min(other);
    one != other
}

/// The root of `vertex` in a disjoint-set forest, with path halving.
fn root(parents: &mut [u32], mut vertex: u32) -> u32 {
    while parents[vertex as usize] != vertex {
        parents[vertex as usize] = parents[parents[vertex as usize] as usize];
        vertex = parents[vertex as usize];
    }
    vertex
}

/// Renumbers `numbers`, which are below `count`, without gaps and in the same order. Returns the
/// old number of each new one.
fn close_up(numbers: &mut [u32], count: usize) -> Vec<u32> {
    let mut new = vec![u32::MAX; count];
    numbers.iter().for_each(|&old| new[old as usize] = 0);
    let used: Vec<_> = (0..count as u32).filter(|&old| new[old as usize] == 0).collect();
    used.iter().zip(0..).for_each(|(&old, number)| new[old as usize] = number);
    numbers.iter_mut().for_each(|number| *number = new[*number as usize]);
    used
}

fn sum_of_blocks(parts: &[Structure<'_>]) -> Option<Structure<'static>> {
    let (mut all_blocks, mut all_capacities) = (Vec::new(), Vec::new());
    for part in parts {
        let Structure::Blocks { block_of, capacities } = part else { return None };
        let first = offset(all_capacities.len(), capacities.len())?;
        all_blocks.extend(block_of.iter().map(|&block| first + block));
        all_capacities.extend_from_slice(capacities);
    }
    Some(Structure::Blocks { block_of: all_blocks.into(), capacities: all_capacities.into() })
}

/// A block of capacity 1 is a bundle of parallel edges, and one of capacity 0 a bundle of loops.
fn sum_of_graphs(parts: &[Structure<'_>]) -> Option<Structure<'static>> {
    let (mut all_edges, mut all_vertices) = (Vec::new(), 0);
    for part in parts {
        let (edges, vertices) = match part {
            Structure::Graph { edges, vertices } => (Cow::Borrowed(&**edges), *vertices),
            Structure::Blocks { block_of, capacities }
                if capacities.iter().all(|&room| room <= 1) =>
            {
                offset(capacities.len(), capacities.len())?;
                let ends = |&block: &u32| [2 * block, 2 * block + capacities[block as usize]];
                (block_of.iter().map(ends).collect(), 2 * capacities.len())
            }
            _ => return None,
        };
        let first = offset(all_vertices, vertices)?;
        all_edges.extend(edges.iter().map(|ends| ends.map(|end| first + end)));
        all_vertices += vertices;
    }
    Some(Structure::Graph { edges: all_edges.into(), vertices: all_vertices })
}
