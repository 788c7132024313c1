//! The graphic matroid of streamed edges.

use std::collections::HashMap;
use std::hash::Hash;

use matrisect_oracle::stream::{HeldStack, StreamMatroid};

/// Each element of type `T` is an edge that names its ends by keys of type `V`, and a set is
/// independent when it is a forest.
///
/// Keys are borrowed from the elements. A question is two hash lookups and O(log r) steps, and
/// allocates nothing.
///
/// ```
/// use matrisect_families::stream::Graphic;
/// use matrisect_oracle::stream::StreamMatroid;
///
/// let forests = Graphic::new(|(from, to): &(char, char)| [from, to]);
/// assert!(forests.is_independent(&[&('a', 'b'), &('b', 'c')]));
/// assert!(!forests.is_independent(&[&('a', 'b'), &('b', 'c'), &('c', 'a')]));
/// ```
pub struct Graphic<'a, T, V: ?Sized> {
    ends_of: Box<EndsOf<'a, T, V>>,
}

type EndsOf<'a, T, V> = dyn Fn(&T) -> [&V; 2] + 'a;

impl<'a, T, V: ?Sized> Graphic<'a, T, V> {
    /// The matroid of edges with these ends. Loops and parallel edges are allowed.
    pub fn new(ends_of: impl Fn(&T) -> [&V; 2] + 'a) -> Self {
        Self { ends_of: Box::new(ends_of) }
    }
}

impl<T, V: ?Sized> std::fmt::Debug for Graphic<'_, T, V> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Graphic").finish_non_exhaustive()
    }
}

impl<T, V: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized> StreamMatroid<T> for Graphic<'_, T, V> {
    fn is_independent(&self, set: &[&T]) -> bool {
        super::all_fit(Trees::new(&self.ends_of), set)
    }

    fn native_held_stack(&self) -> Option<Box<dyn HeldStack<T> + '_>> {
        Some(Box::new(Trees::new(&self.ends_of)))
    }
}

/// Union-find by size over the vertices that held edges touch. Paths are not compressed, so that
/// the latest union can be undone.
struct Trees<'m, T, V: ToOwned + ?Sized> {
    ends_of: &'m EndsOf<'m, T, V>,
    numbers: HashMap<V::Owned, usize>,
    nodes: Vec<Node>,
    unions: Vec<Union>,
}

struct Node {
    /// A root is its own parent.
    parent: usize,
    size: usize,
}

struct Union {
    /// The root that was hung below another.
    child: usize,
    nodes_before: usize,
}

impl<'m, T, V: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized> Trees<'m, T, V> {
    fn new(ends_of: &'m EndsOf<'m, T, V>) -> Self {
        Self { ends_of, numbers: HashMap::new(), nodes: Vec::new(), unions: Vec::new() }
    }

    fn root(&self, vertex: &V) -> Option<usize> {
        let mut node = *self.numbers.get(vertex)?;
        while self.nodes.get(node)?.parent != node {
            node = self.nodes[node].parent;
        }
        Some(node)
    }

    fn root_or_new(&mut self, vertex: &V) -> usize {
        self.root(vertex).unwrap_or_else(|| {
            let node = self.nodes.len();
            self.numbers.insert(vertex.to_owned(), node);
            self.nodes.push(Node { parent: node, size: 1 });
            node
        })
    }
}

impl<T, V: Hash + Eq + ToOwned<Owned: Hash + Eq> + ?Sized> HeldStack<T> for Trees<'_, T, V> {
    fn can_push(&mut self, edge: &T) -> bool {
        let [u, v] = (self.ends_of)(edge);
        u != v && self.root(u).is_none_or(|root| self.root(v) != Some(root))
    }

    fn push(&mut self, edge: &T) {
        let nodes_before = self.nodes.len();
        let [u, v] = (self.ends_of)(edge).map(|end| self.root_or_new(end));
        if u != v {
            let [child, root] =
                if self.nodes[u].size < self.nodes[v].size { [u, v] } else { [v, u] };
            self.nodes[child].parent = root;
            self.nodes[root].size += self.nodes[child].size;
            self.unions.push(Union { child, nodes_before });
        }
    }

    fn pop(&mut self, edge: &T) {
        let Some(Union { child, nodes_before }) = self.unions.pop() else { return };
        let root = std::mem::replace(&mut self.nodes[child].parent, child);
        self.nodes[root].size -= self.nodes[child].size;
        self.nodes.truncate(nodes_before);
        for end in (self.ends_of)(edge) {
            if self.numbers.get(end).is_some_and(|&node| node >= nodes_before) {
                self.numbers.remove(end);
            }
        }
    }
}
