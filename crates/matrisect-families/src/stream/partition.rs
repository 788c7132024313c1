//! The partition matroid of streamed elements.

use std::collections::HashMap;
use std::hash::Hash;

use matrisect_oracle::stream::{HeldStack, StreamMatroid};

/// Each element of type `T` names its block by a key of type `K`, and a set is independent when
/// no block is over its capacity.
///
/// Keys are borrowed from the elements. A question is one hash lookup and allocates nothing.
///
/// ```
/// use matrisect_families::stream::Partition;
/// use matrisect_oracle::stream::StreamMatroid;
///
/// let by_worker = Partition::new(|row: &[String; 2]| row[0].as_str());
/// let rows = [["ann", "wash"], ["ann", "dry"]].map(|row| row.map(String::from));
/// assert!(!by_worker.is_independent(&[&rows[0], &rows[1]]));
/// assert!(by_worker.with_capacities(|_| 2).is_independent(&[&rows[0], &rows[1]]));
/// ```
pub struct Partition<'a, T, K: ?Sized> {
    block_of: Box<dyn Fn(&T) -> &K + 'a>,
    capacity_of: Box<dyn Fn(&K) -> usize + 'a>,
}

impl<'a, T, K: ?Sized> Partition<'a, T, K> {
    /// The matroid that allows one element of each block.
    pub fn new(block_of: impl Fn(&T) -> &K + 'a) -> Self {
        Self { block_of: Box::new(block_of), capacity_of: Box::new(|_| 1) }
    }

    /// Gives each block the capacity that `capacity_of` returns for its key.
    #[must_use]
    pub fn with_capacities(self, capacity_of: impl Fn(&K) -> usize + 'a) -> Self {
        Self { capacity_of: Box::new(capacity_of), ..self }
    }
}

impl<T, K: ?Sized> std::fmt::Debug for Partition<'_, T, K> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Partition").finish_non_exhaustive()
    }
}

impl<T, K: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized> StreamMatroid<T>
    for Partition<'_, T, K>
{
    fn is_independent(&self, set: &[&T]) -> bool {
        super::all_fit(Loads { matroid: self, loads: HashMap::new() }, set)
    }

    fn native_held_stack(&self) -> Option<Box<dyn HeldStack<T> + '_>> {
        Some(Box::new(Loads { matroid: self, loads: HashMap::new() }))
    }
}

struct Loads<'m, T, K: ToOwned + ?Sized> {
    matroid: &'m Partition<'m, T, K>,
    /// Only the blocks that hold something.
    loads: HashMap<K::Owned, usize>,
}

impl<T, K: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized> HeldStack<T> for Loads<'_, T, K> {
    fn can_push(&mut self, element: &T) -> bool {
        let block = (self.matroid.block_of)(element);
        self.loads.get(block).copied().unwrap_or(0) < (self.matroid.capacity_of)(block)
    }

    fn push(&mut self, element: &T) {
        *self.loads.entry((self.matroid.block_of)(element).to_owned()).or_default() += 1;
    }

    fn pop(&mut self, element: &T) {
        let block = (self.matroid.block_of)(element);
        if let Some((key, load @ 2..)) = self.loads.remove_entry(block) {
            self.loads.insert(key, load - 1);
        }
    }
}
