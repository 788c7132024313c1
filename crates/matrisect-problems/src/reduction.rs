//! A named problem as two matroids.

use std::sync::Arc;

use matrisect_families::{DirectSum, Truncation, Union};
use matrisect_oracle::hold;
use matrisect_solver::Nesting;

use super::graph::positions;
use super::statement::Parts;
use crate::{Decimal, Error, Graphic, Matroid, Partition, Solution, Uniform, Values};

/// A list that a problem and its reductions have in common.
pub(super) type Shared<T> = Arc<Vec<T>>;

pub(super) type Built<'a> = Box<dyn Matroid + 'a>;

/// One matroid of a reduction.
#[derive(Clone)]
pub(super) enum Side {
    /// The upper limits of nested groups.
    Groups(Nesting),
    Truncated(Box<Self>, usize),
    /// Sides laid end to end.
    Summed(Vec<Self>),
    Graphic(Shared<[usize; 2]>),
    /// Blocks, and their capacities unless all are 1.
    Partition(Shared<usize>, Option<Shared<usize>>),
    Uniform {
        size: usize,
        rank: usize,
    },
    /// The edges that split into two or more forests.
    Forests(Shared<[usize; 2]>, usize),
    /// The user's oracles laid end to end. A side does not hold them, since they stay on their thread.
    Sum,
    /// The same on one ground set.
    Union,
}

/// Splits `set` into one independent set of each of `matroids`.
pub(super) fn split(matroids: &[&dyn Matroid], set: &[usize]) -> Parts {
    if matroids.is_empty() {
        return Ok(Some(Vec::new()));
    }
    let parts = Union::new(matroids)?.split(set).map(Some);
    parts.ok_or(Error::Inconsistent { symptom: "a set that was accepted is later rejected" })
}

impl Side {
    /// The edges that split into `k` forests.
    pub(super) fn forests(edges: Shared<[usize; 2]>, k: usize) -> Result<Self, Error> {
        let size = edges.len().saturating_mul(k);
        Error::check_sizes(size, size)?;
        Ok(match k {
            1 => Self::Graphic(edges),
            _ if size == 0 => Self::Uniform { size: edges.len(), rank: 0 },
            _ => Self::Forests(edges, k),
        })
    }

    /// Two sides laid end to end. The second may be empty.
    pub(super) fn summed([first, second]: [Self; 2]) -> Self {
        match &second {
            Self::Groups(groups) if groups.group_of.is_empty() => first,
            Self::Partition(block_of, _) if block_of.is_empty() => first,
            _ => Self::Summed(vec![first, second]),
        }
    }

    /// No independent set is larger.
    pub(super) fn most(&self) -> usize {
        let last_vertex =
            |edges: &[[usize; 2]]| edges.as_flattened().iter().copied().max().unwrap_or(0);
        match self {
            Self::Graphic(edges) => last_vertex(edges),
            Self::Forests(edges, k) => last_vertex(edges).saturating_mul(*k),
            &Self::Uniform { rank, .. } | &Self::Truncated(_, rank) => rank,
            _ => usize::MAX,
        }
    }

    pub(super) fn build<'a>(&self, oracles: &[&'a dyn Matroid]) -> Result<Built<'a>, Error> {
        Ok(match self {
            Self::Groups(groups) => groups.matroid(),
            Self::Truncated(side, rank) => Box::new(Truncation::new(side.build(oracles)?, *rank)),
            Self::Summed(parts) => Box::new(DirectSum::new(Self::build_all(parts)?)?),
            Self::Graphic(edges) => Box::new(Graphic::new(&**edges)),
            Self::Partition(block_of, None) => Box::new(Partition::new(&**block_of)),
            Self::Partition(block_of, Some(capacities)) => {
                Box::new(Partition::with_capacities(&**block_of, &**capacities)?)
            }
            &Self::Uniform { size, rank } => Box::new(Uniform::new(size, rank)),
            Self::Forests(edges, k) => {
                Box::new(Union::new(std::iter::repeat_n(Arc::new(Graphic::new(&**edges)), *k))?)
            }
            Self::Sum => Box::new(DirectSum::new(oracles.to_vec())?),
            Self::Union => Box::new(Union::new(oracles.to_vec())?),
        })
    }

    /// For the sides of a model with limits, which has no oracles.
    pub(super) fn build_all(sides: &[Self]) -> Result<Vec<Built<'static>>, Error> {
        sides.iter().map(|side| side.build(&[])).collect()
    }

    #[cfg(feature = "format")]
    pub(super) fn describe(&self) -> Result<crate::format::Description, Error> {
        use crate::format::Description;

        Ok(match self {
            Self::Groups(groups) if groups.is_flat() => {
                let (block_of, capacities) = groups.blocks();
                Description::partition_with_capacities(block_of, capacities)
            }
            Self::Groups(Nesting { parents, most, group_of, .. }) => {
                let mut sets: Vec<_> =
                    most.iter().map(|&most| (Vec::new(), most as usize)).collect();
                for (element, &group) in group_of.iter().enumerate() {
                    let around =
                        std::iter::successors(Some(group), |&own| Some(parents[own as usize]));
                    around
                        .take_while(|&own| own > 0)
                        .for_each(|own| sets[own as usize].0.push(element));
                }
                Description::laminar(group_of.len(), sets.into_iter().skip(1))
            }
            Self::Truncated(side, rank) => Description::truncation(side.describe()?, *rank),
            Self::Summed(parts) => {
                Description::direct_sum(parts.iter().map(Self::describe).collect::<Result<_, _>>()?)
            }
            Self::Graphic(edges) => Description::graphic(edges.to_vec()),
            Self::Partition(block_of, None) => Description::partition(block_of.to_vec()),
            Self::Partition(block_of, Some(capacities)) => {
                Description::partition_with_capacities(block_of.to_vec(), capacities.to_vec())
            }
            &Self::Uniform { size, rank } => Description::uniform(size, rank),
            Self::Forests(edges, k) => {
                Description::union(vec![Description::graphic(edges.to_vec()); *k])
            }
            Self::Sum | Self::Union => {
                let reason = "a file cannot describe a matroid that is given as an oracle".into();
                return Err(Error::InvalidOption { option: "instance", reason });
            }
        })
    }
}

/// Two matroids on `copies` copies of `items` edges or rows, laid end to end, and then `slack`
/// elements that weigh nothing.
pub(super) struct Reduction {
    pub(super) sides: [Side; 2],
    pub(super) items: usize,
    pub(super) copies: usize,
    pub(super) slack: usize,
    pub(super) at_most: Option<usize>,
    /// The size of every set that is an answer, if smaller ones are none.
    pub(super) demand: Option<usize>,
}

impl Reduction {
    /// One element for each item.
    pub(super) fn plain(items: usize, first: Side, second: Side) -> Self {
        Self { sides: [first, second], items, copies: 1, slack: 0, at_most: None, demand: None }
    }

    /// Each item may be used in one of the copies that `first` makes.
    pub(super) fn union(items: usize, copies: usize, first: Side) -> Self {
        let once = Shared::new((0..copies).flat_map(|_| 0..items).collect());
        Self { copies, ..Self::plain(items, first, Side::Partition(once, None)) }
    }

    pub(super) fn build<'a>(&self, oracles: &[&'a dyn Matroid]) -> Result<[Built<'a>; 2], Error> {
        Ok([self.sides[0].build(oracles)?, self.sides[1].build(oracles)?])
    }

    /// Whether `solution` is too small to be an answer.
    pub(super) fn is_missed_by(&self, solution: &Solution<Decimal>) -> bool {
        self.demand.is_some_and(|demand| solution.size() < demand)
    }

    /// Whether the elements are just the items.
    pub(super) fn is_plain(&self) -> bool {
        self.copies == 1 && self.slack == 0
    }

    /// The item that each element stands for, if any.
    pub(super) fn elements(&self) -> impl Iterator<Item = Option<usize>> + Clone + use<> {
        let items = self.items;
        let copies = (0..self.copies).flat_map(move |_| (0..items).map(Some));
        copies.chain(std::iter::repeat_n(None, self.slack))
    }

    /// The items' weights, for each element.
    pub(super) fn spread(&self, weights: &Values) -> Values {
        if self.is_plain() { weights.clone() } else { weights.rearranged(self.elements()) }
    }

    /// The elements that stand for these items.
    pub(super) fn copies_of(&self, items: impl Iterator<Item = usize> + Clone) -> Vec<usize> {
        let copy = |copy: usize| items.clone().map(move |item| copy * self.items + item);
        (0..self.copies).flat_map(copy).collect()
    }

    /// The items of each copy among these elements.
    pub(super) fn parts(&self, elements: &[usize]) -> Vec<Vec<usize>> {
        let mut parts = vec![Vec::new(); self.copies];
        for element in elements.iter().filter(|&&element| element < self.items * self.copies) {
            parts[element / self.items].push(element % self.items);
        }
        parts
    }

    /// Which items have all their copies in `cover`. The second matroid pays for the others.
    pub(super) fn covered(&self, cover: &[usize]) -> Vec<bool> {
        let mut counts = vec![0; self.items];
        cover.iter().for_each(|element| counts[element % self.items] += 1);
        counts.into_iter().map(|count| count == self.copies).collect()
    }
}

/// The union of all covers that prove the set `largest` to be so, which is itself one: what the
/// exchange graph does not reach from the elements that are free in the first matroid. It gives the
/// shortest explanation, and the same one whichever algorithm ran.
pub(super) fn widest_cover(
    [first, second]: [&dyn Matroid; 2],
    largest: &[usize],
    forbidden: &[usize],
) -> Vec<usize> {
    let mut is_covered = vec![true; first.size()];
    forbidden.iter().for_each(|&element| is_covered[element] = false);
    let [mut first, mut second] = [first, second].map(|matroid| {
        let mut held = hold(matroid);
        largest.iter().for_each(|&element| held.insert(element));
        held.begin_search();
        held
    });
    let elements = 0..is_covered.len();
    let mut reached = positions(elements.map(|it| !first.contains(it) && first.can_insert(it)));
    while let Some(element) = reached.pop() {
        if !std::mem::take(&mut is_covered[element]) {
            continue;
        } else if first.contains(element) {
            first.search_cocircuit(element, usize::MAX, &mut reached);
        } else {
            second.search_circuit(element, usize::MAX, &mut reached);
        }
    }
    positions(is_covered)
}
