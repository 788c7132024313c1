//! One shortest augmenting path, by Dijkstra's algorithm on the two keyed bases.
//!
//! As the clock runs, every element reached moves weight from the bidding side to the other, at
//! one rate. So a whole closed set moves at once, where bids would move its members one by one. The
//! search ends when a place is found for one more element, or a key has fallen to the floor.
//!
//! - **Invariant:** the keys that the clock implies keep both bases heaviest and every slack as it
//!   is. Of two arcs that become tight together, that of the earlier node is taken. The path then
//!   has no shortcut, so its exchanges hold together.
//! - **Bound:** each of the n elements is reached once, and each of the r members of the base asks
//!   again at most once for each: O(n r) questions, and mostly O(n).
//! - **Source:** Frank, *A Weighted Matroid Intersection Algorithm*, 1981.
//!
//! A keyed base names only the best element of a circuit or cocircuit. To get the next, the search
//! hides each element that it reaches behind an extreme key, and puts the true keys back at the end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use matrisect_oracle::Element;

use super::Auction;
use crate::Run;

/// Above every key, and below those that a minor gives its contracted elements.
const HIDDEN: i128 = 1 << 126;

/// A node of the search tree.
#[derive(Clone, Copy)]
struct Node {
    element: Element,
    parent: usize,
    /// At time t, the element's key on the bidding side is `offset` − t.
    offset: i128,
    role: Role,
}

#[derive(Clone, Copy)]
enum Role {
    /// The bidder, or a reserve that bids in place of its parent.
    Bidder,
    /// It takes its parent's place on the bidding side, and seeks one on the other.
    Entering,
    /// A member of S that its parent displaces. Its two dual weights add up to `total`.
    Displaced { total: i128 },
}

/// An arc that leaves a node, with the key that its head had when the arc was found.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Arc {
    Enter,
    Displace(Element, i128),
    Replace(Element, i128),
    GiveUp,
}

#[derive(Default)]
struct Tree {
    nodes: Vec<Node>,
    /// The first member of the base with the lowest offset, which is the first to give up.
    lowest: usize,
    /// By the time at which each becomes tight, and then by its node.
    arcs: BinaryHeap<Reverse<(i128, usize, Arc)>>,
}

impl<W: Fn(Element) -> i128> Auction<'_, W> {
    /// Takes one bidder off matroid `side` by a shortest path, which adds no slack, and no bidder
    /// in either matroid. If that needs more than about so many `questions`, it only moves the keys
    /// as far as it got, and returns `false`.
    pub fn augment(&mut self, run: &Run<'_>, side: usize, questions: u64) -> bool {
        let Some(bidder) = self.next_bidder(side) else { return true };
        let mut tree = Tree::default();
        let offset = self.sides[side].keys[bidder];
        self.reach(
            &mut tree,
            side,
            Node { element: bidder, parent: 0, offset, role: Role::Bidder },
        );
        let mut path = Vec::new();
        // The bidder can always give up, so the arcs never run out.
        while let Some(Reverse((time, node, arc))) = tree.arcs.pop() {
            if self.queries.searches > questions {
                self.set_keys_at(&tree, side, time);
                self.sides[side].waiting.push_back(bidder as u32);
                break;
            } else if self.follow(&mut tree, side, (time, node, arc)) {
                self.set_keys_at(&tree, side, time);
                let parent = |&node: &usize| (node > 0).then(|| tree.nodes[node].parent);
                path.extend(std::iter::successors(Some(node), parent));
                self.exchange_along(&tree, side, &path, arc);
                break;
            }
        }
        self.restore_reserves(&tree, side, &path);
        run.count(std::mem::take(&mut self.queries));
        !path.is_empty()
    }

    /// Follows an arc unless another has got to its head first. Says whether it ends the search.
    fn follow(&mut self, tree: &mut Tree, side: usize, step: (i128, usize, Arc)) -> bool {
        let (time, parent, arc) = step;
        let offset = tree.nodes[parent].offset;
        let [own, other] = self.both_sides(side);
        match arc {
            Arc::Enter => return true,
            Arc::Displace(element, key) => {
                if other.keys[element] == key {
                    if !self.chosen[element] {
                        return true;
                    }
                    let [own, other] = self.both_sides(side);
                    let role = Role::Displaced { total: own.dual(element) + other.dual(element) };
                    let offset = own.dual(element) + time;
                    other.set_key(element, HIDDEN);
                    self.reach(tree, side, Node { element, parent, offset, role });
                }
                self.find_displaced(tree, side, parent);
            }
            Arc::Replace(element, key) => {
                if own.keys[element] == key {
                    own.set_key(element, own.floor);
                    self.reach(tree, side, Node { element, parent, offset, role: Role::Entering });
                }
                self.find_replacement(tree, side, parent);
            }
            Arc::GiveUp => {
                if parent == tree.lowest {
                    let Some(element) = self.sides[side].reserves.pop() else { return true };
                    self.reach(tree, side, Node { element, parent, offset, role: Role::Bidder });
                    self.find_giving_up(tree, side, parent);
                }
            }
        }
        false
    }

    fn reach(&mut self, tree: &mut Tree, side: usize, node: Node) {
        let index = tree.nodes.len();
        tree.nodes.push(node);
        if let Role::Entering = node.role {
            return self.find_displaced(tree, side, index);
        }
        self.find_replacement(tree, side, index);
        if index == 0 || node.offset < tree.nodes[tree.lowest].offset {
            tree.lowest = index;
            self.find_giving_up(tree, side, index);
        }
        if let Role::Bidder = node.role {
            self.reach(tree, side, Node { parent: index, role: Role::Entering, ..node });
        }
    }

    fn find_displaced(&mut self, tree: &mut Tree, side: usize, node: usize) {
        let Node { element, offset, .. } = tree.nodes[node];
        self.count_questions(1);
        let other = &mut self.sides[1 - side];
        let (key, arc) = match other.base.contains(element) {
            true => (other.keys[element], Arc::Enter),
            false => match other.base.lightest_in_circuit(element, &other.keys) {
                Some((free, _)) if free == element => (0, Arc::Displace(free, other.keys[free])),
                Some((displaced, key)) if key < HIDDEN => (key, Arc::Displace(displaced, key)),
                _ => return,
            },
        };
        let time = offset - ((self.weight)(element) - key.max(other.floor));
        tree.arcs.push(Reverse((time, node, arc)));
    }

    fn find_replacement(&mut self, tree: &mut Tree, side: usize, node: usize) {
        let Node { element, offset, .. } = tree.nodes[node];
        self.list_replacements(side, element);
        let own = &self.sides[side];
        if let Some(&rival) = self.found.first().filter(|&&rival| own.keys[rival] > own.floor) {
            let key = own.keys[rival];
            tree.arcs.push(Reverse((offset - key, node, Arc::Replace(rival, key))));
        }
    }

    fn find_giving_up(&self, tree: &mut Tree, side: usize, node: usize) {
        let key = self.key_to_beat(side);
        tree.arcs.push(Reverse((tree.nodes[node].offset - key, node, Arc::GiveUp)));
    }

    fn set_keys_at(&mut self, tree: &Tree, side: usize, time: i128) {
        for node in &tree.nodes {
            let (element, key) = (node.element, node.offset - time);
            let weight = (self.weight)(element);
            let [own, other] = self.both_sides(side);
            own.set_key(element, key);
            match node.role {
                Role::Displaced { total } => other.set_key(element, total - key),
                _ if other.dual(element) < weight - key => other.set_key(element, weight - key),
                _ => {}
            }
        }
    }

    /// Makes the exchanges on `path`, which runs back to the bidder from the tail of `arc`.
    fn exchange_along(&mut self, tree: &Tree, side: usize, path: &[usize], arc: Arc) {
        let mut displaced = if let Arc::Displace(element, _) = arc { Some(element) } else { None };
        for &node in path {
            let Node { element, parent, role, .. } = tree.nodes[node];
            match role {
                Role::Displaced { .. } => {
                    (self.chosen[element], self.size) = (false, self.size - 1);
                    displaced = Some(element);
                }
                Role::Entering => {
                    let ([own, other], replaced) =
                        (self.both_sides(side), tree.nodes[parent].element);
                    if replaced != element {
                        own.base.swap(replaced, element, &own.keys);
                    }
                    if let Some(displaced) = displaced.take() {
                        other.base.swap(displaced, element, &other.keys);
                    }
                    other.set_key(element, other.dual(element));
                    self.choose(element);
                }
                Role::Bidder => {}
            }
        }
    }

    /// The reserves that were reached go back, but for those on `path`, whose parents do instead.
    fn restore_reserves(&mut self, tree: &Tree, side: usize, path: &[usize]) {
        for (index, node) in tree.nodes.iter().enumerate().skip(1) {
            if let Role::Bidder = node.role {
                let is_on_path = path.binary_search_by(|node| index.cmp(node)).is_ok();
                let idle = if is_on_path { tree.nodes[node.parent] } else { *node }.element;
                let own = &mut self.sides[side];
                if own.keys[idle] > own.floor {
                    own.reserves.push(idle, own.keys[idle]);
                }
            }
        }
    }
}
