//! The scans of a row, on the widest vector instructions that the processor has.
//!
//! Rows of floats have any length above zero. Rows of integers are padded to whole vectors.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, i32x8, i64x8, u32x8};

pub(super) const LANES: usize = 8;

/// Shows `visit` each vector of these equally long rows with where it starts, until it returns
/// `false`. The last vector may overlap the one before, and in a short row it repeats the last
/// value.
#[inline(always)]
fn each_vector<S: Simd, const N: usize>(
    simd: S,
    rows: [&[f64]; N],
    mut visit: impl FnMut(usize, [f64x8<S>; N]) -> bool,
) {
    let (length, mut vectors) = (rows[0].len(), [f64x8::splat(simd, 0.0); N]);
    assert!(rows.iter().all(|row| row.len() == length));
    for block in 0..length / LANES {
        for (vector, row) in vectors.iter_mut().zip(rows) {
            *vector = f64x8::load_array_ref(simd, &row[..length].as_chunks().0[block]);
        }
        if !visit(block * LANES, vectors) {
            return;
        }
    }
    if length % LANES > 0 {
        for (vector, row) in vectors.iter_mut().zip(rows) {
            *vector = match row.last_chunk() {
                Some(lanes) => f64x8::load_array_ref(simd, lanes),
                None => f64x8::from_fn(simd, |lane| row[lane.min(length - 1)]),
            };
        }
        visit(length.saturating_sub(LANES), vectors);
    }
}

/// The positions of the bits of `mask`, counted from `start`.
#[inline(always)]
pub(super) fn positions(start: usize, mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| start + mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        position
    })
}

pub(super) struct Range {
    pub(super) least: f64,
    pub(super) greatest_finite: f64,
    pub(super) has_infinite: bool,
}

/// `None` if a cost is NaN or negative infinity.
#[inline(always)]
pub(super) fn range<S: Simd>(simd: S, costs: &[f64]) -> Option<Range> {
    let [never, zero] = [f64x8::splat(simd, f64::NEG_INFINITY), f64x8::splat(simd, 0.0)];
    let (mut low, mut high, mut sum, mut flaws) = (-never, never, zero, 0.0);
    each_vector(
        simd,
        [costs],
        #[inline(always)]
        |_, [costs]| {
            (low, high, sum) = (low.min(costs), high.max(costs), sum + costs);
            true
        },
    );
    // Only a row whose sum is not finite needs the slower look.
    if !sum.is_finite().all_true() {
        (high, sum) = (never, zero);
        each_vector(
            simd,
            [costs],
            #[inline(always)]
            |_, [costs]| {
                high = high.max(costs.is_finite().select(costs, never));
                sum += costs.is_finite().select(zero, costs);
                true
            },
        );
        flaws = sum.reduce_sum();
    }
    let (least, greatest_finite) = (low.reduce_min(), high.reduce_max());
    (flaws >= 0.0).then_some(Range { least, greatest_finite, has_infinite: flaws > 0.0 })
}

/// The first column whose cost plus price is `wanted`.
#[inline(always)]
pub(super) fn find<S: Simd>(simd: S, row: [&[f64]; 2], wanted: f64) -> Option<usize> {
    let mut found = None;
    each_vector(
        simd,
        row,
        #[inline(always)]
        |start, [costs, prices]| {
            let ties = (costs + prices).simd_eq(wanted);
            if ties.any_true() {
                found = positions(start, ties.to_bitmask()).next();
            }
            found.is_none()
        },
    );
    found
}

/// The least sum of a cost and its price that is above `floor`, for each lane of the vectors.
#[inline(always)]
pub(super) fn least_sums_above<S: Simd>(simd: S, row: [&[f64]; 2], floor: f64) -> [f64; LANES] {
    let never = f64x8::splat(simd, f64::INFINITY);
    let mut least = never;
    each_vector(
        simd,
        row,
        #[inline(always)]
        |_, [costs, prices]| {
            least = least.min((costs + prices).simd_gt(floor).select(costs + prices, never));
            true
        },
    );
    least.to_array()
}

/// Adds to `found`, in order, the columns whose cost plus price is below `bound`, without rounding.
///
/// Rounding is monotone, so none of the three comparisons holds falsely. If the sum is below the
/// bound, one of the three operations is exact (Dekker's Fast2Sum), and its comparison holds.
#[inline(always)]
pub(super) fn columns_below<S: Simd>(
    simd: S,
    row: [&[f64]; 2],
    bound: f64,
    found: &mut Vec<usize>,
) {
    let (bound, length, mut seen) = (f64x8::splat(simd, bound), row[0].len(), 0);
    let mut ties = 0;
    each_vector(
        simd,
        row,
        #[inline(always)]
        |start, [costs, prices]| {
            // Where ties are common, the quick test would only be mispredicted.
            if ties > 3 || (costs + prices).simd_le(bound).any_true() {
                let is_below = (costs + prices).simd_lt(bound)
                    | (bound - prices).simd_gt(costs)
                    | (bound - costs).simd_gt(prices);
                ties += usize::from(!is_below.any_true());
                for column in positions(start, is_below.to_bitmask()) {
                    if (seen..length).contains(&column) {
                        found.push(column);
                    }
                }
            }
            seen = start + LANES;
            true
        },
    );
}

/// How floats become small integers: each is scaled, rounded down, and has `least` taken off.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// Two factors, since their product may be no float.
    pub(super) scale: [f64; 2],
    pub(super) least: f64,
    /// The greatest result for a finite cost, and the result for an infinite one.
    pub(super) most_allowed: i32,
    pub(super) forbidden: i32,
}

/// Writes `costs` as `grid` rounds them. `rounded` is padded to whole vectors.
#[inline(always)]
pub(super) fn round<S: Simd>(simd: S, costs: &[f64], grid: Grid, rounded: &mut [i32]) {
    /// Adding this leaves a small whole number in the low bits.
    const TWO_TO_THE_52: f64 = (1_u64 << 52) as f64;
    let forbidden = f64x8::splat(simd, grid.forbidden.into());
    each_vector(
        simd,
        [costs],
        #[inline(always)]
        |start, [costs]| {
            let mut steps = (costs * grid.scale[0] * grid.scale[1]).floor();
            if grid.least < 0.0 {
                // A negative cost that underflows must not come out as zero.
                steps = costs.simd_lt(0.0).select(steps.min(-1.0), steps);
            }
            steps = (steps - grid.least).min(f64::from(grid.most_allowed));
            if grid.forbidden > grid.most_allowed {
                steps = costs.simd_lt(f64::INFINITY).select(steps, forbidden);
            }
            let (low, high) = (steps + TWO_TO_THE_52).bitcast::<i64x8<_>>().split();
            // The range holds even if another thread rewrites the table.
            let steps = low.narrow(high).cast_unsigned().min(grid.forbidden.cast_unsigned());
            steps.cast_signed().store_slice(&mut rounded[start..start + LANES]);
            true
        },
    );
}

/// In each lane, the least value so far and the first column that had it.
struct Leaders<S: Simd> {
    values: u32x8<S>,
    columns: u32x8<S>,
    next_columns: u32x8<S>,
}

impl<S: Simd> Leaders<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        let columns = u32x8::from_fn(simd, |lane| lane as u32);
        Self { values: u32x8::splat(simd, u32::MAX), columns, next_columns: columns }
    }

    #[inline(always)]
    fn offer(&mut self, values: u32x8<S>) {
        let values = self.values.min(values);
        let is_same = values.simd_eq(self.values).to_vector().cast_unsigned();
        (self.values, self.columns) = (values, self.columns.max(self.next_columns & !is_same));
        self.next_columns += LANES as u32;
    }

    /// The first column with the least value, and that value.
    #[inline(always)]
    fn winner(&self) -> (u32, u32) {
        let value = self.values.reduce_min();
        let is_least = self.values.simd_eq(value).to_vector().cast_unsigned();
        ((self.columns | !is_least).reduce_min(), value)
    }
}

/// Twice each cell plus its column's key, which leaves the last bit of a key to break ties.
#[inline(always)]
fn keyed<S: Simd>(simd: S, cells: &[i32; LANES], keys: &[i32; LANES]) -> i32x8<S> {
    let cells = i32x8::load_array_ref(simd, cells);
    cells + cells + i32x8::load_array_ref(simd, keys)
}

/// Lowers each distance to `base` plus the [`keyed`] cell. Returns the first nearest column and its
/// distance. Distances are compared without their sign, so a negative one stays and is passed over.
#[inline(always)]
pub(super) fn relax<S: Simd>(
    simd: S,
    [row, keys]: [&[i32]; 2],
    base: i32,
    distances: &mut [i32],
) -> (usize, i32) {
    let mut leaders = Leaders::new(simd);
    let chunks = row.as_chunks().0.iter().zip(keys.as_chunks().0);
    for ((cells, keys), distances) in chunks.zip(distances.as_chunks_mut().0) {
        let lowered = (keyed(simd, cells, keys) + base).min(i32x8::load_array_ref(simd, distances));
        lowered.store_array(distances);
        leaders.offer(lowered.cast_unsigned());
    }
    let (column, distance) = leaders.winner();
    (column as usize, distance.cast_signed())
}

/// The first column with the least [`keyed`] cell, and by how much the next best is worse.
#[inline]
pub(super) fn best_and_margin(row: &[i32], keys: &[i32]) -> (usize, i32) {
    dispatch!(Level::new(), simd => {
        let (mut leaders, mut seconds) = (Leaders::new(simd), u32x8::splat(simd, u32::MAX));
        for (cells, keys) in row.as_chunks().0.iter().zip(keys.as_chunks().0) {
            let values = keyed(simd, cells, keys).cast_unsigned();
            seconds = seconds.min(leaders.values.max(values));
            leaders.offer(values);
        }
        let (column, best) = leaders.winner();
        let second = leaders.columns.simd_eq(column).select(seconds, leaders.values).reduce_min();
        (column as usize, (second - best).cast_signed())
    })
}

/// Shows `visit` the columns whose cell plus price is at most `bound`, in order.
#[inline(always)]
pub(super) fn columns_within<S: Simd>(
    simd: S,
    [row, prices]: [&[i32]; 2],
    bound: i32,
    mut visit: impl FnMut(usize),
) {
    // A branch for every 64 columns is mispredicted far less often than one for every 8.
    for (block, (cells, prices)) in row.chunks(64).zip(prices.chunks(64)).enumerate() {
        let (mut mask, vectors) = (0, cells.as_chunks().0.iter().zip(prices.as_chunks().0));
        for (vector, (cells, prices)) in vectors.enumerate() {
            let sums = i32x8::load_array_ref(simd, cells) + i32x8::load_array_ref(simd, prices);
            mask |= sums.simd_le(bound).to_bitmask() << (vector * LANES);
        }
        positions(64 * block, mask).for_each(&mut visit);
    }
}

#[test]
fn columns_below_compares_without_rounding() {
    use rand::{Rng, SeedableRng};

    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for round in 0..2000 {
        let mut draw = || {
            (rng.random_range(-2..=2_i128) << (52 * rng.random_range(0..2)))
                * rng.random_range(1..4)
        };
        let (length, bound) = (1 + round % 30, draw());
        let wholes = [(); 2].map(|()| Vec::from_iter((0..length).map(|_| draw())));
        let [costs, prices] =
            wholes.each_ref().map(|row| Vec::from_iter(row.iter().map(|&whole| whole as f64)));
        let expected =
            Vec::from_iter((0..length).filter(|&at| wholes[0][at] + wholes[1][at] < bound));
        for level in [Level::new(), Level::baseline()] {
            let mut found = Vec::new();
            dispatch!(level, simd => columns_below(simd, [&costs, &prices], bound as f64, &mut found));
            assert_eq!(found, expected);
        }
    }
}
