//! What one pass learns of a table of floats.

use matrisect_exchange::Run;
use matrisect_weighted::table::on_vectors;

use super::binary::{greatest, least};
use super::cells::{BLOCK, Cells, invalid_cell};
use super::cost::Cost;
use crate::Error;

pub(super) struct Survey {
    pub(super) low: f64,
    pub(super) high: f64,
    /// A power of two of which every cost is a multiple.
    pub(super) finest: f64,
    pub(super) has_forbidden: bool,
}

impl Survey {
    /// `None` if the run is stopped.
    pub(super) fn new<T: Cost>(cells: &Cells<'_, T>, run: &Run<'_>) -> Result<Option<Self>, Error> {
        let mut lanes = Lanes {
            low: [f64::INFINITY; BLOCK],
            high: [f64::NEG_INFINITY; BLOCK],
            finest: [f64::MAX; BLOCK],
            flaws: [0.0; BLOCK],
        };
        for first in (0..cells.shape[0]).step_by(16) {
            on_vectors(
                #[inline(always)]
                || {
                    for row in first..cells.shape[0].min(first + 16) {
                        cells.visit_reals(
                            row,
                            #[inline(always)]
                            |_, costs| lanes.see(costs),
                        );
                    }
                },
            );
            if first > 0 && run.should_stop() {
                return Ok(None);
            }
        }
        let used = ..cells.shape[1].min(BLOCK);
        let low = lanes.low[used].iter().copied().fold(f64::INFINITY, least);
        let high = lanes.high[used].iter().copied().fold(f64::NEG_INFINITY, greatest);
        let finest = lanes.finest[used].iter().copied().fold(f64::MAX / 2.0, least).next_up();
        let flaws: f64 = lanes.flaws[used].iter().sum();
        let is_bad = |cost: f64| cost.is_nan() || cost == f64::NEG_INFINITY;
        if (is_bad(flaws) || is_bad(low))
            && let Some(place) = cells.places().find(|&place| is_bad(cells.real(place)))
        {
            let is_nan = cells.real(place).is_nan();
            return Err(invalid_cell(place, if is_nan { "NaN" } else { "infinitely good" }));
        }
        let (low, high) = if low > high { (0.0, 0.0) } else { (low, high) };
        Ok(Some(Self { low, high, finest, has_forbidden: flaws > 0.0 }))
    }
}

/// The survey so far, for each place in a block, so that it runs on vectors.
struct Lanes {
    low: [f64; BLOCK],
    /// Of the finite costs.
    high: [f64; BLOCK],
    /// The float below the least value of any cost's last bit.
    finest: [f64; BLOCK],
    /// Infinite if a cost is, and NaN if one is NaN.
    flaws: [f64; BLOCK],
}

impl Lanes {
    #[inline(always)]
    fn see(&mut self, costs: &[f64]) {
        let lanes = self.low.iter_mut().zip(&mut self.high).zip(&mut self.finest);
        for ((((low, high), finest), flaws), &cost) in lanes.zip(&mut self.flaws).zip(costs) {
            let (is_finite, bits) = (cost < f64::INFINITY, cost.abs().to_bits());
            *low = least(cost, *low);
            *high = greatest(if is_finite { cost } else { f64::NAN }, *high);
            // Clearing the last bit of a power of two would change its exponent instead.
            let is_power = f64::from_bits(bits & 0x7ff << 52) == cost.abs();
            let rest = if is_power { 0.0 } else { f64::from_bits(bits & bits.wrapping_sub(1)) };
            // Zero has no last bit, and one below it is NaN, which is passed over.
            let below_last = f64::from_bits((cost.abs() - rest).to_bits().wrapping_sub(1));
            *finest = least(below_last, *finest);
            *flaws += if is_finite { 0.0 } else { cost };
        }
    }
}
