//! The nested groups of vertices: how cycles contract into them, and how they open again.

use matrisect_exchange::Run;
use matrisect_oracle::Element;

use super::entering::Entering;
use super::heaps::Heaps;
use crate::key::Key;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Waiting,
    OnPath,
    Done,
}

/// A vertex, or a cycle of groups. Cycles are numbered after the vertices, as they arise.
#[derive(Clone, Copy)]
struct Group<K> {
    paid: K,
    /// The most that the groups inside it, itself included, have paid around one vertex.
    greatest_depth: K,
    /// Where the group is entered: at its arc's head, or else at a vertex of the greatest depth.
    door: u32,
    deepest: u32,
    arc: Option<u32>,
    outer: Option<u32>,
    /// Its vertices, by what their cheapest entering arcs still cost.
    heap: Option<u32>,
    state: State,
}

pub(super) struct Outcome<K> {
    pub(super) elements: Vec<Element>,
    pub(super) depths: Vec<K>,
    /// The depth of every vertex that no chosen arc enters. No vertex is deeper.
    pub(super) root_depth: K,
    /// Per vertex: whether no chosen arc enters its outermost group.
    pub(super) in_source: Vec<bool>,
}

pub(super) struct Groups<K> {
    groups: Vec<Group<K>>,
    /// Union-find: for each group, itself or one around it.
    around: Vec<u32>,
    entering: Entering<K>,
    heaps: Heaps<K>,
}

#[inline]
fn outermost(around: &mut [u32], mut group: u32) -> u32 {
    loop {
        let next = around[group as usize];
        if next == group {
            return group;
        }
        around[group as usize] = around[next as usize];
        group = around[next as usize];
    }
}

impl<K: Key> Groups<K> {
    /// The cheapest branching, among the largest if `any_cost`. `None` if the run is stopped.
    pub(super) fn contract(
        run: &Run<'_>,
        mut entering: Entering<K>,
        vertices: usize,
        any_cost: bool,
    ) -> Option<Outcome<K>> {
        let (mut heaps, mut groups) = (Heaps::new(vertices), Vec::with_capacity(2 * vertices));
        for vertex in 0..vertices as u32 {
            let cheapest = entering.cheapest(vertex, |_| true);
            *heaps.key(vertex) = cheapest.unwrap_or_default().cost;
            groups.push(Group::new(vertex, K::default(), cheapest.map(|_| vertex)));
        }
        let mut all = Self { groups, around: (0..vertices as u32).collect(), entering, heaps };
        let (mut path, mut steps) = (Vec::new(), 0_u32);
        for start in 0..vertices as u32 {
            let mut group = start;
            while all.groups[group as usize].state == State::Waiting {
                steps += 1;
                if steps % 1024 == 1 && run.should_stop() {
                    return None;
                }
                all.groups[group as usize].state = State::OnPath;
                path.push(group);
                let Some(from) = all.pay_for_arc(group, any_cost) else { break };
                group = match all.groups[from as usize].state {
                    State::OnPath => all.merge_cycle(&mut path, from),
                    _ => from,
                };
            }
            path.drain(..).for_each(|group| all.groups[group as usize].state = State::Done);
        }
        Some(all.open(vertices, any_cost))
    }

    /// Takes the cheapest arc into `group`, and returns the group that it comes from. `None` if
    /// there is none, or if holding a root is cheaper and allowed.
    fn pay_for_arc(&mut self, group: u32, any_cost: bool) -> Option<u32> {
        let record = &mut self.groups[group as usize];
        loop {
            let head = record.heap?;
            let arc = self.entering.current(head);
            let from = outermost(&mut self.around, arc.tail);
            if from != group {
                let price = *self.heaps.key(head);
                if !any_cost && record.greatest_depth + price >= K::default() {
                    return None;
                }
                *self.heaps.key(head) = K::default();
                record.greatest_depth += price;
                (record.paid, record.door, record.arc) = (price, head, Some(arc.element));
                return Some(from);
            }
            record.heap = self.heaps.pop(head);
            let is_outside = |tail| outermost(&mut self.around, tail) != group;
            if let Some(next) = self.entering.cheapest(head, is_outside) {
                *self.heaps.key(head) += next.cost - arc.cost;
                record.heap = self.heaps.meld(record.heap, Some(head));
            }
        }
    }

    /// Makes one group of the end of `path`, from `first` on.
    fn merge_cycle(&mut self, path: &mut Vec<u32>, first: u32) -> u32 {
        let number = self.groups.len() as u32;
        let Group { deepest, greatest_depth, .. } = self.groups[first as usize];
        let mut cycle = Group::new(deepest, greatest_depth, None);
        while let Some(member) = path.pop() {
            let record = &mut self.groups[member as usize];
            (record.outer, self.around[member as usize]) = (Some(number), number);
            cycle.heap = self.heaps.meld(cycle.heap, record.heap);
            if record.greatest_depth > cycle.greatest_depth {
                cycle = Group::new(record.deepest, record.greatest_depth, cycle.heap);
            }
            if member == first {
                break;
            }
        }
        self.groups.push(cycle);
        self.around.push(number);
        number
    }

    /// From the outside in, each group's way in replaces those of the groups around its door.
    fn open(mut self, vertices: usize, any_cost: bool) -> Outcome<K> {
        let depths = self.groups.iter().map(|group| group.greatest_depth);
        let root_depth = depths.max().filter(|_| any_cost).unwrap_or_default();
        let count = self.groups.len();
        let (mut depths, mut in_source) = (vec![K::default(); count], vec![false; count]);
        let (mut elements, mut replaced) = (Vec::with_capacity(vertices), vec![false; count]);
        for number in (0..count).rev() {
            let group = &mut self.groups[number];
            if group.arc.is_none() {
                group.paid = root_depth - group.greatest_depth;
            }
            let Group { paid, door, arc, outer, .. } = *group;
            (depths[number], in_source[number]) = match outer {
                Some(outer) => (depths[outer as usize] + paid, in_source[outer as usize]),
                None => (paid, arc.is_none()),
            };
            if !replaced[number] {
                elements.extend(arc.map(|element| element as usize));
                let mut inner = Some(door);
                while let Some(group) = inner.filter(|&group| group as usize != number) {
                    replaced[group as usize] = true;
                    inner = self.groups[group as usize].outer;
                }
            }
        }
        Outcome { elements, depths, root_depth, in_source }
    }
}

impl<K: Key> Group<K> {
    fn new(deepest: u32, greatest_depth: K, heap: Option<u32>) -> Self {
        let (paid, state) = (K::default(), State::Waiting);
        Self { paid, greatest_depth, door: deepest, deepest, arc: None, outer: None, heap, state }
    }
}
