//! An arc of a residual graph. Each edge has two, which are each other's twins.

use std::hint::select_unpredictable;

const OPEN: u32 = 2;
const OPEN_BACK: u32 = 1;
/// Marks a link that is the number of a bundle, and one whose bundle's units differ in cost.
const BUNDLE: u32 = 1 << 31;
const CONVEX: u32 = 1 << 30;

/// Packed, since bidding spends its time waiting for these to come from memory.
#[derive(Clone, Copy, Default)]
pub(super) struct ResidualArc<K> {
    /// What the next unit costs, if it is open.
    pub(super) cost: K,
    /// The head, above a bit for each direction that has room.
    head: u32,
    link: u32,
}

/// Where the rest of an edge is.
#[derive(Clone, Copy)]
pub(super) enum Link {
    /// It carries one unit, and this is its twin.
    Twin(usize),
    Bundle {
        number: usize,
        is_convex: bool,
    },
}

impl<K> ResidualArc<K> {
    /// An arc without room either way.
    #[inline]
    pub(super) fn new(cost: K, link: Link) -> Self {
        let link = match link {
            Link::Twin(twin) => twin as u32,
            Link::Bundle { number, is_convex } => {
                BUNDLE | if is_convex { CONVEX } else { 0 } | number as u32
            }
        };
        Self { cost, head: 0, link }
    }

    /// Sets the head, and whether there is room forth and back.
    #[inline]
    pub(super) fn aim(&mut self, head: usize, [forth, back]: [bool; 2]) {
        self.head = (head as u32) << 2 | (u32::from(forth) * OPEN) | (u32::from(back) * OPEN_BACK);
    }

    #[inline]
    pub(super) fn head(&self) -> usize {
        (self.head >> 2) as usize
    }

    #[inline]
    pub(super) fn is_open(&self) -> bool {
        self.head & OPEN != 0
    }

    #[inline]
    pub(super) fn is_open_back(&self) -> bool {
        self.head & OPEN_BACK != 0
    }

    /// The head if there is room. Otherwise node 0, whose data is sure to be in the cache.
    #[inline]
    pub(super) fn way(&self) -> usize {
        select_unpredictable(self.is_open(), self.head(), 0)
    }

    /// The same for the other direction.
    #[inline]
    pub(super) fn way_back(&self) -> usize {
        select_unpredictable(self.is_open_back(), self.head(), 0)
    }

    #[inline]
    pub(super) fn is_convex(&self) -> bool {
        self.link >= BUNDLE | CONVEX
    }

    #[inline]
    pub(super) fn link(&self) -> Link {
        if self.link < BUNDLE {
            return Link::Twin(self.link as usize);
        }
        let number = (self.link & !(BUNDLE | CONVEX)) as usize;
        Link::Bundle { number, is_convex: self.is_convex() }
    }
}
