//! Matroids as plain data.

use matrisect_families::linear::{Column, Linear};
use matrisect_families::{
    Dual, Gammoid, Graphic, Partition, Sparsity, Transversal, Truncation, Union,
};
use matrisect_oracle::Rank;

/// One matroid, before it is built.
#[derive(Clone, Debug)]
pub enum Shape {
    /// The block of each element, with capacity 1.
    Partition(Vec<usize>),
    /// The block of each element, and the capacity of each block.
    Quotas(Vec<usize>, Vec<usize>),
    /// The ends of each edge.
    Graphic(Vec<[usize; 2]>),
    /// The dual of that.
    Cographic(Vec<[usize; 2]>),
    /// The union of that with itself.
    TwoForests(Vec<[usize; 2]>),
    /// The ends of each edge, and the most edges of a forest.
    SmallForests(Vec<[usize; 2]>, usize),
    /// The ends of each bar of a planar framework.
    Rigidity(Vec<[usize; 2]>),
    /// The slots of each element.
    Transversal(Vec<Vec<usize>>),
    /// The arcs, the sources, and the vertex of each element.
    Gammoid(Vec<[usize; 2]>, Vec<usize>, Vec<usize>),
    /// A prime, and the rows and the values of each column.
    SparseColumns(u64, Vec<(Vec<usize>, Vec<i64>)>),
}

impl Shape {
    /// The matroid.
    pub fn build(&self) -> Box<dyn Rank + Send + Sync> {
        const VALID: &str = "the shape is a matroid";
        match self {
            Self::Partition(block_of) => Box::new(Partition::new(block_of)),
            Self::Quotas(block_of, capacities) => {
                Box::new(Partition::with_capacities(block_of, capacities).expect(VALID))
            }
            Self::Graphic(edges) => Box::new(Graphic::new(edges)),
            Self::Cographic(edges) => Box::new(Dual::new(Graphic::new(edges))),
            Self::TwoForests(edges) => {
                Box::new(Union::new([edges; 2].map(Graphic::new)).expect(VALID))
            }
            Self::SmallForests(edges, most) => {
                Box::new(Truncation::new(Graphic::new(edges), *most))
            }
            Self::Rigidity(edges) => Box::new(Sparsity::new(edges, 2, 3).expect(VALID)),
            Self::Transversal(slots) => Box::new(Transversal::new(slots).expect(VALID)),
            Self::Gammoid(arcs, sources, vertex_of) => {
                Box::new(Gammoid::new(arcs, sources, vertex_of).expect(VALID))
            }
            Self::SparseColumns(prime, columns) => {
                let columns = columns.iter().map(|(rows, values)| Column::sparse(rows, values));
                Box::new(Linear::prime(*prime, columns).expect(VALID))
            }
        }
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        match self {
            Self::Partition(of) | Self::Quotas(of, _) | Self::Gammoid(_, _, of) => of.len(),
            Self::Graphic(edges)
            | Self::Cographic(edges)
            | Self::TwoForests(edges)
            | Self::SmallForests(edges, _)
            | Self::Rigidity(edges) => edges.len(),
            Self::Transversal(slots) => slots.len(),
            Self::SparseColumns(_, columns) => columns.len(),
        }
    }

    /// Makes element `i` a copy of the old element `order[i]`.
    pub fn rearrange(&mut self, order: &[usize]) {
        fn pick<T: Clone>(items: &mut Vec<T>, order: &[usize]) {
            *items = order.iter().map(|&index| items[index].clone()).collect();
        }
        match self {
            Self::Partition(of) | Self::Quotas(of, _) | Self::Gammoid(_, _, of) => pick(of, order),
            Self::Graphic(edges)
            | Self::Cographic(edges)
            | Self::TwoForests(edges)
            | Self::SmallForests(edges, _)
            | Self::Rigidity(edges) => pick(edges, order),
            Self::Transversal(slots) => pick(slots, order),
            Self::SparseColumns(_, columns) => pick(columns, order),
        }
    }
}
