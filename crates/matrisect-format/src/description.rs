//! A matroid as a file describes it.

use matrisect_families::linear::BigRational;
use serde::Serialize;

use super::matrix::{Cells, Matrix};
use crate::Element;

/// One matroid of an [`Instance`](super::Instance): its type and its fields, not yet checked.
///
/// Each constructor is the type of the same name in the file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Description(pub(super) Kind);

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(super) enum Kind {
    Uniform {
        size: usize,
        rank: usize,
    },
    Partition {
        block_of: Vec<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        capacities: Option<Vec<usize>>,
    },
    Laminar {
        size: usize,
        sets: Vec<LaminarSet>,
    },
    Graphic {
        edges: Vec<[usize; 2]>,
    },
    Bicircular {
        edges: Vec<[usize; 2]>,
    },
    Sparsity {
        edges: Vec<[usize; 2]>,
        k: usize,
        l: usize,
    },
    Transversal {
        neighbors: Vec<Vec<usize>>,
    },
    Gammoid {
        arcs: Vec<[usize; 2]>,
        sources: Vec<usize>,
        vertex_of: Vec<usize>,
    },
    Linear(Matrix),
    Bases {
        size: usize,
        bases: Vec<Vec<Element>>,
    },
    Circuits {
        size: usize,
        circuits: Vec<Vec<Element>>,
    },
    Dual {
        of: Box<Description>,
    },
    Truncation {
        of: Box<Description>,
        rank: usize,
    },
    Minor {
        of: Box<Description>,
        delete: Vec<Element>,
        contract: Vec<Element>,
    },
    DirectSum {
        of: Vec<Description>,
    },
    Union {
        of: Vec<Description>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct LaminarSet {
    pub(super) elements: Vec<Element>,
    pub(super) capacity: usize,
}

impl Description {
    /// At most `rank` of `size` elements.
    pub fn uniform(size: usize, rank: usize) -> Self {
        Self(Kind::Uniform { size, rank })
    }

    /// At most one element from each block.
    pub fn partition(block_of: Vec<usize>) -> Self {
        Self(Kind::Partition { block_of, capacities: None })
    }

    /// At most `capacities[b]` elements from block `b`.
    pub fn partition_with_capacities(block_of: Vec<usize>, capacities: Vec<usize>) -> Self {
        Self(Kind::Partition { block_of, capacities: Some(capacities) })
    }

    /// Nested or disjoint sets of elements, each with its capacity.
    pub fn laminar(size: usize, sets: impl IntoIterator<Item = (Vec<Element>, usize)>) -> Self {
        let sets = sets.into_iter().map(|(elements, capacity)| LaminarSet { elements, capacity });
        Self(Kind::Laminar { size, sets: sets.collect() })
    }

    /// The forests of a graph.
    pub fn graphic(edges: Vec<[usize; 2]>) -> Self {
        Self(Kind::Graphic { edges })
    }

    /// The edge sets with at most one cycle in each component.
    pub fn bicircular(edges: Vec<[usize; 2]>) -> Self {
        Self(Kind::Bicircular { edges })
    }

    /// The edge sets whose every non-empty subset on v vertices has at most `k`v − `l` edges.
    pub fn sparsity(edges: Vec<[usize; 2]>, k: usize, l: usize) -> Self {
        Self(Kind::Sparsity { edges, k, l })
    }

    /// The sets whose elements can take distinct slots among their `neighbors`.
    pub fn transversal(neighbors: Vec<Vec<usize>>) -> Self {
        Self(Kind::Transversal { neighbors })
    }

    /// The sets to whose vertices vertex-disjoint paths lead from `sources`.
    pub fn gammoid(arcs: Vec<[usize; 2]>, sources: Vec<usize>, vertex_of: Vec<usize>) -> Self {
        Self(Kind::Gammoid { arcs, sources, vertex_of })
    }

    /// The `linear` matroid of dense columns over GF(`field`).
    pub fn linear_prime(field: u64, columns: Vec<Vec<i64>>) -> Self {
        let cells = |values: Vec<_>| Cells::Integers {
            prime: Some(field),
            values: values.into_iter().collect(),
        };
        Self(Kind::Linear(Matrix::dense(columns, cells)))
    }

    /// The same with sparse columns, each as its rows and their values.
    pub fn linear_prime_sparse(field: u64, columns: Vec<(Vec<usize>, Vec<i64>)>) -> Self {
        let (rows, values): (Vec<_>, _) = columns.into_iter().unzip();
        let mut description = Self::linear_prime(field, values);
        if let Kind::Linear(matrix) = &mut description.0 {
            matrix.shapes.iter_mut().zip(rows).for_each(|(shape, rows)| shape.rows = Some(rows));
        }
        description
    }

    /// The `linear` matroid of dense columns over the rationals.
    pub fn linear_rational(columns: Vec<Vec<BigRational>>) -> Self {
        Self(Kind::Linear(Matrix::dense(columns, Cells::Fractions)))
    }

    /// The `linear` matroid of dense columns over the reals.
    pub fn linear_real(columns: Vec<Vec<f64>>, tolerance: Option<f64>) -> Self {
        Self(Kind::Linear(Matrix::dense(columns, |values| Cells::Reals {
            tolerance,
            precision: None,
            values,
        })))
    }

    /// The subsets of the listed bases.
    pub fn bases(size: usize, bases: Vec<Vec<Element>>) -> Self {
        Self(Kind::Bases { size, bases })
    }

    /// The sets that hold none of the listed circuits.
    pub fn circuits(size: usize, circuits: Vec<Vec<Element>>) -> Self {
        Self(Kind::Circuits { size, circuits })
    }

    /// The sets whose complements span `of`.
    pub fn dual(of: Self) -> Self {
        Self(Kind::Dual { of: of.into() })
    }

    /// The independent sets of `of` with at most `rank` elements.
    pub fn truncation(of: Self, rank: usize) -> Self {
        Self(Kind::Truncation { of: of.into(), rank })
    }

    /// `of` after deleting and contracting, with the elements left renumbered in order.
    pub fn minor(of: Self, delete: Vec<Element>, contract: Vec<Element>) -> Self {
        Self(Kind::Minor { of: of.into(), delete, contract })
    }

    /// The parts, with their ground sets laid end to end.
    pub fn direct_sum(of: Vec<Self>) -> Self {
        Self(Kind::DirectSum { of })
    }

    /// The sets that split into one independent set of each part.
    pub fn union(of: Vec<Self>) -> Self {
        Self(Kind::Union { of })
    }

    /// The size of a ground set that is only stated, with no entry for each element.
    pub(super) fn declared_size(&self) -> Option<usize> {
        use Kind::{Bases, Circuits, Laminar, Uniform};
        matches!(self.0, Uniform { .. } | Laminar { .. } | Bases { .. } | Circuits { .. })
            .then(|| self.size())
    }

    /// The size of the ground set, if the description is valid.
    pub(super) fn size(&self) -> usize {
        match &self.0 {
            Kind::Uniform { size, .. }
            | Kind::Laminar { size, .. }
            | Kind::Bases { size, .. }
            | Kind::Circuits { size, .. } => *size,
            Kind::Partition { block_of: list, .. } | Kind::Gammoid { vertex_of: list, .. } => {
                list.len()
            }
            Kind::Graphic { edges } | Kind::Bicircular { edges } | Kind::Sparsity { edges, .. } => {
                edges.len()
            }
            Kind::Transversal { neighbors } => neighbors.len(),
            Kind::Linear(matrix) => matrix.shapes.len(),
            Kind::Dual { of } | Kind::Truncation { of, .. } => of.size(),
            Kind::Minor { of, delete, contract } => {
                of.size().saturating_sub(delete.len() + contract.len())
            }
            Kind::DirectSum { of } => of.iter().map(Self::size).fold(0, usize::saturating_add),
            Kind::Union { of } => of.first().map_or(0, Self::size),
        }
    }

    /// This matroid and all that are inside it, each with the number of matroids around it.
    pub(super) fn walk(&self) -> impl Iterator<Item = (&Self, usize)> {
        let mut waiting = vec![(self, 0)];
        std::iter::from_fn(move || {
            let (next, depth) = waiting.pop()?;
            waiting.extend(next.parts().iter().map(|part| (part, depth + 1)));
            Some((next, depth))
        })
    }

    pub(super) fn parts(&self) -> &[Self] {
        match &self.0 {
            Kind::Dual { of } | Kind::Truncation { of, .. } | Kind::Minor { of, .. } => {
                std::slice::from_ref(of)
            }
            Kind::DirectSum { of } | Kind::Union { of } => of,
            _ => &[],
        }
    }
}
