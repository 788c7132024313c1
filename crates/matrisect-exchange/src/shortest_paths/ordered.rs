//! A set of elements that stays sorted by a key.

use std::ops::{Bound, RangeBounds};

use matrisect_oracle::{Element, ElementSet};

use crate::Candidates;

/// A subset of `0..size`, in the order of a key that each member brings, and then by element.
///
/// Any range of keys is a list of [`Candidates`], found in logarithmic time. The members lie in
/// one array: an update moves part of it, which costs less than the set that a question passes to
/// an oracle.
///
/// ```
/// use matrisect_exchange::Candidates;
/// use matrisect_exchange::shortest_paths::OrderedSet;
///
/// let mut set = OrderedSet::new(5, [(0, 30), (1, 10), (2, 20)]);
/// set.insert(4, 25);
/// set.remove(2);
/// assert_eq!(set.as_slice(), [1, 4, 0]);
/// assert_eq!(set.range(11..).at(0), 4);
/// ```
#[derive(Clone, Debug)]
pub struct OrderedSet<K> {
    members: Vec<Element>,
    keys: Vec<Option<K>>,
}

impl<K: Ord + Copy> OrderedSet<K> {
    /// The set of these elements, which are below `size`, with their keys.
    pub fn new(size: usize, entries: impl IntoIterator<Item = (Element, K)>) -> Self {
        let (mut members, mut keys) = (Vec::new(), vec![None; size]);
        for (element, key) in entries {
            if keys[element].replace(key).is_none() {
                members.push(element);
            }
        }
        members.sort_unstable_by_key(|&element| (keys[element], element));
        Self { members, keys }
    }

    /// The members, in order.
    pub fn as_slice(&self) -> &[Element] {
        &self.members
    }

    /// The key of `element`, if it is a member.
    pub fn key(&self, element: Element) -> Option<K> {
        *self.keys.get(element)?
    }

    /// Adds `element`, which is below the size, or gives it a new key.
    pub fn insert(&mut self, element: Element, key: K) {
        self.remove(element);
        self.keys[element] = Some(key);
        self.members.insert(self.place(element), element);
    }

    /// Takes out `element`, if it is there.
    pub fn remove(&mut self, element: Element) {
        if self.key(element).is_some() {
            self.members.remove(self.place(element));
            self.keys[element] = None;
        }
    }

    /// Takes out every member, in time proportional to their number.
    pub fn clear(&mut self) {
        self.members.drain(..).for_each(|element| self.keys[element] = None);
    }

    /// The members whose keys lie in `keys`, in order.
    pub fn range(&self, keys: impl RangeBounds<K>) -> impl Candidates {
        let below = |key: &K| self.members.partition_point(|&e| self.keys[e] < Some(*key));
        let up_to = |key: &K| self.members.partition_point(|&e| self.keys[e] <= Some(*key));
        let start = match keys.start_bound() {
            Bound::Included(key) => below(key),
            Bound::Excluded(key) => up_to(key),
            Bound::Unbounded => 0,
        };
        let end = match keys.end_bound() {
            Bound::Included(key) => up_to(key),
            Bound::Excluded(key) => below(key),
            Bound::Unbounded => self.members.len(),
        };
        Stretch { members: &self.members[start.min(end)..end], keys: &self.keys }
    }

    fn place(&self, element: Element) -> usize {
        self.members.partition_point(|&e| (self.keys[e], e) < (self.keys[element], element))
    }
}

/// Consecutive members of an ordered set.
struct Stretch<'s, K> {
    members: &'s [Element],
    keys: &'s [Option<K>],
}

impl<K: Ord + Copy> Candidates for Stretch<'_, K> {
    fn count(&self) -> usize {
        self.members.len()
    }

    fn at(&self, index: usize) -> Element {
        self.members[index]
    }

    fn first_index_in(&self, set: &ElementSet) -> Option<usize> {
        let rank = |element: Element| (self.keys.get(element).copied().flatten(), element);
        let start = rank(*self.members.first()?);
        let first = set.iter().map(rank).filter(|&other| other >= start).min()?;
        self.members.binary_search_by_key(&first, |&element| rank(element)).ok()
    }
}
