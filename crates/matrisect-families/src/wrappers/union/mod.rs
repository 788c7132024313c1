//! The union of matroids.

mod held;
mod keyed;
mod pseudoforests;
mod routes;
mod shares;

use std::sync::OnceLock;

use matrisect_oracle::construction::Construction;
use matrisect_oracle::{
    Element, Error, GreedyRank, HeldSet, KeyedBase, MAX_ELEMENTS, Matroid, Rank, Structure,
};

use super::stand_in::{StandIn, described, one_graph};
use crate::support::checks::{check_limit, check_size};
use crate::support::fill::{Fill, keyed_by_fill};
use crate::{DirectSum, FamilyError, Fault, Graphic};
use held::Partitioned;
use keyed::KeyedShares;

/// The most copies of a graph for which the pebble game, with its k + 1 searches an edge, is
/// quicker than keeping the forests.
const MOST_PEBBLES: usize = 12;

/// Matroids on one ground set. A set is independent when it splits into one independent set of
/// each.
///
/// It has a native held set even over black boxes. One plain question about the union has to find
/// a split from nothing, so the held set, which keeps one, asks far fewer.
///
/// Parts of different types go in as `Box<dyn Matroid>` or `&dyn Matroid`.
///
/// ```
/// use matrisect_families::{Graphic, Union};
/// use matrisect_oracle::Matroid;
///
/// // The complete graph on four vertices is two spanning trees.
/// let graph = Graphic::new([[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]);
/// let trees = Union::new([&graph, &graph])?.split(&[0, 1, 2, 3, 4, 5]).unwrap();
/// assert!(trees.iter().all(|tree| tree.len() == 3 && graph.is_independent(tree)));
/// # Ok::<(), matrisect_families::FamilyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Union<M> {
    parts: Vec<M>,
    size: usize,
    stand_in: OnceLock<Option<StandIn>>,
}

impl<M: Matroid> Union<M> {
    /// The union of these matroids.
    ///
    /// # Errors
    /// If there is none, their sizes differ, or their sizes add up to more than the limit on
    /// elements.
    pub fn new(of: impl IntoIterator<Item = M>) -> Result<Self, FamilyError> {
        let parts = Vec::from_iter(of);
        let Some(size) = parts.first().map(Matroid::size) else {
            let cause = "a union needs at least one matroid";
            return Err(FamilyError::new(Fault::InvalidValue, "of", cause));
        };
        if let Some(index) = parts.iter().position(|part| part.size() != size) {
            let cause = format!(
                "it has {} elements and of[0] has {size}; a union has one ground set",
                parts[index].size()
            );
            return Err(FamilyError::new(Fault::SizeMismatch, format!("of[{index}]"), cause));
        }
        check_size("of[0]", size)?;
        check_limit("of", size.saturating_mul(parts.len()), MAX_ELEMENTS, "elements in all parts")?;
        Ok(Self { parts, size, stand_in: OnceLock::new() })
    }

    /// One independent set of each part, in ascending order, that together are `set`. `None` if
    /// `set` is dependent, or has an element out of range or twice.
    pub fn split(&self, set: &[Element]) -> Option<Vec<Vec<Element>>> {
        Error::check_subset("the set", set, self.size).ok()?;
        let mut held = self.head_start(set);
        set.iter()
            .all(|&element| held.contains(element) || held.try_insert(element))
            .then(|| held.split())
    }

    /// Splits a largest independent subset of `set`, and returns its parts and the proof that it is
    /// largest: the elements of `set` in the circuits of those left over, and those themselves.
    /// Every part spans them. All lists ascend.
    ///
    /// ```
    /// use matrisect_families::{Graphic, Union};
    ///
    /// let graph = Graphic::new([[0, 1], [0, 1], [0, 1], [1, 2]]);
    /// let (forests, crowded) = Union::new([&graph, &graph])?.split_most(&[0, 1, 2, 3]).unwrap();
    /// assert_eq!((forests.concat().len(), crowded), (3, vec![0, 1, 2]));
    /// # Ok::<(), matrisect_families::FamilyError>(())
    /// ```
    ///
    /// # Errors
    /// If `set` has an element out of range or twice.
    pub fn split_most(&self, set: &[Element]) -> Result<(Vec<Vec<Element>>, Vec<Element>), Error> {
        Error::check_subset("the set", set, self.size)?;
        let (mut held, mut crowded) = (self.head_start(set), set.to_vec());
        crowded.retain(|&element| !held.contains(element) && !held.try_insert(element));
        held.begin_search();
        for index in 0..crowded.len() {
            held.search_circuit(crowded[index], usize::MAX, &mut crowded);
        }
        crowded.sort_unstable();
        Ok((held.split(), crowded))
    }

    /// A held set with as much of `set` as can be placed without a search.
    fn head_start(&self, set: &[Element]) -> Partitioned<'_> {
        let (mut held, k) = (Partitioned::new(&self.parts, self.size), self.parts.len());
        let is_graph = matches!(described(&self.parts[0]), Some(Structure::Graph { .. }));
        let parts = is_graph.then(|| self.descriptions()).flatten().unwrap_or_default();
        if let Some((edges, vertices)) = one_graph(&parts) {
            let dealt = pseudoforests::deal(edges, vertices, k, set);
            dealt.into_iter().for_each(|(edge, part)| held.offer(edge, part));
        }
        held
    }

    /// The pebble game, for a few copies of one graph.
    fn few_forests(&self) -> Option<&dyn Matroid> {
        let stand_in = (2..=MOST_PEBBLES).contains(&self.parts.len()).then(|| self.stand_in())?;
        stand_in.filter(|stand_in| matches!(stand_in, StandIn::Forests(_))).map(StandIn::family)
    }

    fn descriptions(&self) -> Option<Vec<Structure<'_>>> {
        self.parts.iter().map(described).collect()
    }

    fn stand_in(&self) -> Option<&StandIn> {
        self.stand_in.get_or_init(|| StandIn::union(self.descriptions()?)).as_ref()
    }

    fn keyed(&self, keys: &[i128], fill: Fill) -> Option<Box<dyn KeyedBase + '_>> {
        if let [only] = self.parts.as_slice() {
            return fill.native(only, keys);
        }
        if let Some(stand_in) = self.stand_in() {
            return fill.native(stand_in.family(), keys);
        }
        Some(Box::new(KeyedShares::new(Partitioned::new(&self.parts, self.size), keys, fill)?))
    }
}

impl<M: Matroid> Matroid for Union<M> {
    fn size(&self) -> usize {
        self.size
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.few_forests()
            .map_or_else(|| self.split(set).is_some(), |game| game.is_independent(set))
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        let game = self.few_forests().and_then(Matroid::native_held_set);
        Some(game.unwrap_or_else(|| Box::new(Partitioned::new(&self.parts, self.size))))
    }

    keyed_by_fill!();

    fn sum_of_parts(&self) -> Option<Box<dyn Matroid + '_>> {
        if self.parts.iter().any(Matroid::is_black_box) {
            return None;
        }
        // One graph is quicker to ask than a sum of graphs.
        let sum = DirectSum::new(&self.parts).ok()?;
        match sum.structure().and_then(Graphic::from_structure) {
            Some(graph) => Some(Box::new(graph)),
            None => Some(Box::new(sum)),
        }
    }

    fn structure(&self) -> Option<Structure<'_>> {
        Structure::union(self.descriptions()?)
    }

    fn construction(&self) -> Construction<'_> {
        let parts = self.parts.iter().map(|part| part as _).collect();
        Construction::Operation(parts, |parts| {
            Box::new(Union::new(parts).expect("the sizes fitted before"))
        })
    }
}

impl<M: Matroid> Rank for Union<M> {
    fn rank(&self, set: &[Element]) -> usize {
        GreedyRank::new(self).rank(set)
    }
}
