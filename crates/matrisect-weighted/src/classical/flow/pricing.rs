//! Pricing out, as in column generation: a pass over all the edges finds how far the prices are
//! from exact, and which edges may matter.

use super::network::Edge;

/// Where the candidates are many, a node keeps this many of its element edges that have no flow,
/// and more for each that has. A row of a table thus keeps its own cell and its four next best.
const QUOTA: u32 = 3;
const QUOTA_PER_USED: u32 = 1;
/// The quota grows by one each time that the edges per node double beyond two to this power, since
/// a pass over all edges then costs more than the bids on a larger core.
const DENSE_BITS: u32 = 4;
/// Up to this many candidates for each node are all kept: the quotas would keep about as many.
const CROWDED: usize = 4;
/// One violation in this many is worse than the typical one, so that a few outliers do not set ε.
const TYPICAL: usize = 4;
/// The classes of reduced cost that a node tells apart, and how many of them are negative. With the
/// two below, a node's counts fill one cache line.
const CLASSES: usize = 14;
const NEGATIVE_CLASSES: i32 = 2;
/// The class of an element edge that has flow, and that of an edge which is no element edge.
const USED: u8 = CLASSES as u8;
const FREE: u8 = USED + 1;

/// The bit lengths of violations, which are negative reduced costs.
pub(super) struct Violations {
    pub(super) count: usize,
    pub(super) worst: u32,
    pub(super) typical: u32,
}

/// Which edges a core takes.
#[derive(Clone, Copy)]
pub(super) struct Selection {
    /// Reduced costs within 2^`epsilon` of zero look alike.
    pub(super) epsilon: u32,
    /// The most bits of a positive reduced cost.
    pub(super) window: u32,
    /// The factor on each node's quota.
    pub(super) breadth: u32,
}

pub(super) struct Pricing {
    /// Per edge: the bit length of its reduced cost, with the reduced cost's sign. No reduced cost
    /// has 127 bits.
    levels: Vec<i8>,
    /// How many edges have each level, which is taken as a byte.
    counts: [usize; 256],
    /// Varies the sample from one core to the next.
    round: u32,
}

impl Pricing {
    pub(super) fn new() -> Self {
        Self { levels: Vec::new(), counts: [0; 256], round: 0 }
    }

    /// Takes down the reduced cost of every edge. `None` if none is negative.
    pub(super) fn measure(
        &mut self,
        reduced_costs: impl Iterator<Item = i128>,
    ) -> Option<Violations> {
        self.note(reduced_costs.map(|reduced_cost| {
            let bits = (u128::BITS - reduced_cost.unsigned_abs().leading_zeros()) as i8;
            if reduced_cost < 0 { -bits } else { bits }
        }))
    }

    /// As [`measure`](Self::measure), when each edge is either violated or of no use to a core.
    pub(super) fn mark(&mut self, are_violated: impl Iterator<Item = bool>) -> Option<Violations> {
        self.note(are_violated.map(|is_violated| if is_violated { -1 } else { i8::MAX }))
    }

    fn note(&mut self, levels: impl Iterator<Item = i8>) -> Option<Violations> {
        self.levels.clear();
        self.levels.extend(levels);
        // Several tables, since neighbours tend to have one level.
        let mut counts = [[0_u32; 4]; 256];
        for (index, &level) in self.levels.iter().enumerate() {
            counts[level as u8 as usize][index % 4] += 1;
        }
        self.counts = counts.map(|parts| parts.iter().sum::<u32>() as usize);
        let violated = (i8::MIN..0).map(|level| self.count(level)).sum::<usize>();
        let [worst, typical] = [0, violated / TYPICAL].map(|rank| self.level_at(rank));
        let [worst, typical] = [worst, typical].map(|level| level.unsigned_abs().into());
        (violated > 0).then_some(Violations { count: violated, worst, typical })
    }

    fn count(&self, level: i8) -> usize {
        self.counts[level as u8 as usize]
    }

    /// The level of the edge that has `rank` others below it.
    fn level_at(&self, rank: usize) -> i8 {
        let mut seen = 0;
        let passes = |&level: &i8| {
            seen += self.count(level);
            seen > rank
        };
        (i8::MIN..=i8::MAX).find(passes).unwrap_or(i8::MAX)
    }

    /// The edges in the window. Where they are many, each node keeps only its best unused element
    /// edges, and draws lots among those that look alike.
    pub(super) fn core(&mut self, nodes: usize, edges: &[Edge], selection: Selection) -> Vec<u32> {
        let Selection { epsilon, window, breadth } = selection;
        // So many edges cost little beside the nodes, and make a wrong guess rare.
        let least = self.level_at(nodes + nodes / 5).min(i8::MAX - 1);
        let window = least.max(window.min(i8::MAX as u32 - 1) as i8);
        let near =
            (edges.iter().zip(&self.levels).zip(0..)).filter(|((_, level), _)| **level <= window);
        let count: usize = (i8::MIN..=window).map(|level| self.count(level)).sum();
        let mut core = Vec::new();
        if count <= (CROWDED * nodes).saturating_mul(breadth as usize) {
            near.for_each(|(_, index)| core.push(index));
            return core;
        }
        let classes: [u8; 256] = std::array::from_fn(|byte| {
            let level = i32::from(byte as i8);
            let beyond = (level.abs() - epsilon as i32 - 1).max(0) * level.signum();
            (beyond + NEGATIVE_CLASSES).clamp(0, CLASSES as i32 - 1) as u8
        });
        let class = |edge: &Edge, level: i8| match edge.first_segment() {
            None => FREE,
            Some(_) if edge.flow > 0 => USED,
            Some(_) => classes[level as u8 as usize],
        };
        let mut counts = vec![[0_u32; CLASSES + 2]; nodes];
        near.clone().for_each(|((edge, &level), _)| {
            let class = usize::from(class(edge, level) & 15);
            counts[edge.tail as usize][class] += 1;
            counts[edge.head as usize][class] += 1;
        });
        let quota = QUOTA + (edges.len() / nodes).max(1).ilog2().saturating_sub(DENSE_BITS);
        let bars: Vec<_> = counts.iter().map(|counts| bar(counts, quota, breadth)).collect();
        self.round += 1;
        near.for_each(|((edge, &level), index)| {
            let class = class(edge, level);
            let rank = u32::from(class) << 24 | lot(index, self.round);
            if rank < bars[edge.tail as usize].max(bars[edge.head as usize]) || class >= USED {
                core.push(index);
            }
        });
        core
    }
}

/// The class and the lot below which a node has about its quota of edges.
fn bar(counts: &[u32; CLASSES + 2], quota: u32, breadth: u32) -> u32 {
    let used = counts[usize::from(USED)];
    let mut quota = u64::from(quota + QUOTA_PER_USED * used) * u64::from(breadth);
    for (&count, class) in counts[..CLASSES].iter().zip(0..) {
        if quota < count.into() {
            return class << 24 | ((quota << 24) / u64::from(count)) as u32;
        }
        quota -= u64::from(count);
    }
    u32::MAX
}

/// 24 bits that look random.
#[inline]
fn lot(index: u32, round: u32) -> u32 {
    let mixed = (u64::from(round) << 32 | u64::from(index)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 40) as u32
}
