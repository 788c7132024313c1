//! Costs as 128-bit integers: whole multiples of one power of two.

use super::costs::{Number, Wide, power_of_two};
use super::survey::Survey;

/// How costs are counted in whole units.
///
/// A cost is rounded down, and one above the ceiling counts as the ceiling. So duals that hold for
/// the units hold for the costs, and an optimum whose own cells lose nothing is a true optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Units {
    pub(super) exponent: i32,
    pub(super) ceiling: i128,
}

/// The finite `value` as a whole number times two to a power.
#[inline]
pub(super) fn parts(value: f64) -> (i64, i32) {
    let (bits, field) = (value.to_bits(), (value.to_bits() >> 52) as i32 & 0x7ff);
    let digits = (bits & ((1 << 52) - 1) | u64::from(field > 0) << 52) as i64;
    (if value < 0.0 { -digits } else { digits }, field.max(1) - 1075)
}

/// The exponent of the least power of two above the magnitude of `value`.
pub(super) fn top(value: f64) -> i32 {
    let (digits, exponent) = parts(value);
    exponent + (u64::BITS - digits.unsigned_abs().leading_zeros()) as i32
}

impl Units {
    /// The units in `cost`. `None` for a forbidden cell.
    #[inline]
    pub fn count(self, cost: Number) -> Option<i128> {
        let units = match cost {
            Number::Whole(cost) => cost,
            Number::Real(f64::INFINITY) => return None,
            Number::Real(cost) => {
                let (digits, exponent) = parts(cost);
                // With 53 digits, a shift of 73 passes every ceiling and still fits.
                match exponent - self.exponent {
                    shift @ ..0 => i128::from(digits >> (-shift).min(63)),
                    shift => i128::from(digits) << shift.min(73),
                }
            }
        };
        Some(units.min(self.ceiling))
    }

    /// The float that is nearest to so many `units`.
    pub fn value(self, units: i128) -> f64 {
        self.scaled(units as f64)
    }

    /// The greatest float that is not above so many `units`.
    #[inline]
    pub(super) fn float_below(self, units: i128) -> f64 {
        self.scaled(Number::Whole(units).float_below()).min(f64::MAX)
    }

    /// The least float that is not below so many `units`.
    #[inline]
    pub(super) fn float_above(self, units: i128) -> f64 {
        -self.float_below(-units)
    }

    #[inline]
    fn scaled(self, units: f64) -> f64 {
        units * power_of_two(self.exponent / 2) * power_of_two(self.exponent - self.exponent / 2)
    }

    /// Whether counting `cost` loses nothing.
    #[inline]
    fn holds(self, cost: Number) -> bool {
        match cost {
            Number::Whole(cost) => cost <= self.ceiling,
            Number::Real(f64::INFINITY | 0.0) => true,
            Number::Real(cost) => {
                let (digits, exponent) = parts(cost);
                exponent + digits.trailing_zeros() as i32 >= self.exponent
                    && top(cost) <= self.exponent + self.ceiling.trailing_zeros() as i32
            }
        }
    }
}

/// A table in whole units, in which no cell is forbidden or costs more than leaving its row out.
pub(super) struct Table<'c> {
    pub(super) wide: Wide<'c>,
    pub(super) units: Units,
    /// No cell costs less.
    pub(super) low: i128,
    /// No allowed cell costs more.
    pub(super) high: i128,
    pub(super) has_forbidden: bool,
    /// The given cost of leaving a row out.
    pub(super) limit: Number,
    /// The cost of leaving a row out, and of a forbidden cell. A cell of this cost is no pair.
    pub(super) unpaired: i128,
}

impl<'c> Table<'c> {
    /// Counts costs up to 2^`top`, which must be above the magnitude of every negative one.
    pub(super) fn new(wide: Wide<'c>, survey: &Survey, limit: Number, top: i32) -> Self {
        let exponent = wide.given.unit_exponent(top);
        let units = Units { exponent, ceiling: 1 << (top - exponent).max(0) };
        let count = |cost: f64| units.count(Number::Real(cost)).unwrap_or(units.ceiling);
        // An integer may lie anywhere below the float after its own.
        let (low, high) = (count(survey.low), count(survey.high.next_up()));
        // More than all the other pairs could save, even with the digits that the units drop.
        let big_m = || high + 2 + wide.rows as i128 * (high + 1 - low);
        let unpaired = units.count(limit).unwrap_or_else(big_m);
        let (high, has_forbidden) = (high.min(unpaired), survey.has_forbidden);
        Self { wide, units, low, high, has_forbidden, limit, unpaired }
    }

    /// What `row` pays for `column`, or for having none.
    #[inline]
    pub(super) fn paid(&self, row: usize, column: Option<usize>) -> Number {
        let cost = column.map(|column| self.wide.number(row, column));
        cost.filter(|cost| cost.is_below(self.limit)).unwrap_or(self.limit)
    }

    /// Whether the units lose nothing of what is [`paid`](Self::paid).
    #[inline]
    pub(super) fn holds(&self, row: usize, column: Option<usize>) -> bool {
        self.units.holds(self.paid(row, column))
    }

    /// The bounds also keep every sum in range if another thread rewrites the table.
    #[inline]
    pub(super) fn cost(&self, row: usize, column: usize) -> i128 {
        let units = self.units.count(self.wide.number(row, column));
        units.map_or(self.unpaired, |units| units.min(self.high).max(self.low))
    }
}
