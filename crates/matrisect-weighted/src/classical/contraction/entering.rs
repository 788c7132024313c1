//! The arcs into each vertex, cheapest first.
//!
//! Only a vertex on a contracted cycle needs more than its cheapest arc. So its other arcs are not
//! gathered until then, and are sorted only as far as they are read.

use std::hint::select_unpredictable;

use crate::Lists;
use crate::described::Graph;
use crate::key::Key;

/// The fewest arcs that are sorted at a time. Sorting so few takes little longer than selecting
/// one.
const FIRST_BATCH: usize = 8;

#[derive(Clone, Copy, Default)]
pub(super) struct Arc<K> {
    pub(super) cost: K,
    pub(super) tail: u32,
    pub(super) element: u32,
}

/// Where a vertex's arcs lie among those that have been gathered. All are 0 until then.
#[derive(Clone, Copy, Default)]
struct Cursor {
    start: u32,
    next: u32,
    sorted_end: u32,
    end: u32,
}

pub(super) struct Entering<'a, K, F> {
    edges: &'a [[u32; 2]],
    cost_of: F,
    /// The elements of each block, and the block of the arcs into each vertex.
    pub(super) elements: Lists<u32>,
    block_into: Vec<Option<u32>>,
    /// For each vertex, what [`next_cheapest`](Self::next_cheapest) last gave, and at first its
    /// cheapest arc.
    pub(super) current: Vec<Arc<K>>,
    gathered: Vec<Arc<K>>,
    cursors: Vec<Cursor>,
}

impl<'a, K: Key, F: Fn(u32) -> K> Entering<'a, K, F> {
    /// `heads` has the vertex of each block that has an arc, and `block_of` each element's block.
    pub(super) fn new(
        graph: Graph<'a>,
        block_of: &[u32],
        heads: &[Option<u32>],
        cost_of: F,
    ) -> Self {
        let never = K::narrow(1) << (8 * size_of::<K>() as u32 - 2);
        let mut cheapest = vec![(never, 0); heads.len()];
        for ((&block, &[u, v]), element) in block_of.iter().zip(graph.edges).zip(0..) {
            let (cost, known) = (cost_of(element), &mut cheapest[block as usize]);
            *known = select_unpredictable((cost < known.0) & (u != v), (cost, element), *known);
        }
        let (mut current, mut block_into) =
            (vec![Arc::default(); graph.vertices], vec![None; graph.vertices]);
        for ((head, (cost, element)), block) in heads.iter().zip(cheapest).zip(0..) {
            if let &Some(head) = head {
                let [u, v] = graph.edges[element as usize];
                current[head as usize] = Arc { cost, tail: u ^ v ^ head, element };
                block_into[head as usize] = Some(block);
            }
        }
        let elements = Lists::new(heads.len(), block_of.iter().copied().zip(0..));
        // Place 0 is left unused, so that no gathered list ends there.
        let mut gathered = Vec::with_capacity(block_of.len() + 1);
        gathered.push(Arc::default());
        let cursors = vec![Cursor::default(); graph.vertices];
        Self { edges: graph.edges, cost_of, elements, block_into, current, gathered, cursors }
    }

    pub(super) fn has_arcs(&self, vertex: u32) -> bool {
        self.block_into[vertex as usize].is_some()
    }

    /// The cheapest arc into `vertex` whose tail `is_outside`. The others go for good.
    #[inline]
    pub(super) fn next_cheapest(
        &mut self,
        vertex: u32,
        mut is_outside: impl FnMut(u32) -> bool,
    ) -> Option<Arc<K>> {
        let (cursor, arcs) = (&mut self.cursors[vertex as usize], &mut self.gathered);
        if cursor.end == 0 {
            let start = arcs.len() as u32;
            let elements = self.elements[self.block_into[vertex as usize]? as usize].iter();
            arcs.extend(elements.map(|&element| {
                let [u, v] = self.edges[element as usize];
                // A loop, wherever it lies, counts as one at this vertex, and so is never outside.
                Arc { cost: (self.cost_of)(element), tail: u ^ v ^ vertex, element }
            }));
            *cursor = Cursor { start, next: start, sorted_end: start, end: arcs.len() as u32 };
        }
        while cursor.next < cursor.sorted_end && !is_outside(arcs[cursor.next as usize].tail) {
            cursor.next += 1;
        }
        if cursor.next == cursor.sorted_end {
            let rest = &mut arcs[cursor.next as usize..cursor.end as usize];
            let mut kept = 0;
            for index in 0..rest.len() {
                rest[kept] = rest[index];
                kept += usize::from(is_outside(rest[index].tail));
            }
            // Batches grow fourfold, so that filtering the rest each time takes O(m log m) in all.
            let batch = kept.min(FIRST_BATCH.max(3 * (cursor.next - cursor.start) as usize));
            let order = |arc: &Arc<K>| (arc.cost, arc.element);
            let batch = if kept > 2 * batch {
                rest[..kept].select_nth_unstable_by_key(batch, order).0.len()
            } else {
                kept
            };
            rest[..batch].sort_unstable_by_key(order);
            (cursor.sorted_end, cursor.end) =
                (cursor.next + batch as u32, cursor.next + kept as u32);
        }
        self.current[vertex as usize] = *arcs[..cursor.end as usize].get(cursor.next as usize)?;
        Some(self.current[vertex as usize])
    }
}
