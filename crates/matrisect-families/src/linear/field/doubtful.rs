//! Real numbers that carry how much the tolerance of the entries could change them.
//!
//! In a long sparse circuit the true coefficients span many orders of magnitude, so size alone
//! cannot tell one from rounding. Each number here also holds its derivatives along two fixed
//! perturbations of the matrix, and counts as zero if the tolerance lets one of them cancel it. Its
//! value has twice the usual precision, so that the solver's own rounding never decides.

use super::Arithmetic;
use crate::support::numbering::scramble;

/// A bound with a margin on the relative rounding of a product.
const ROUNDING: f64 = 1.0 / (1_u128 << 92) as f64;
/// The size of the perturbations: a bound with a margin on the rounding of an entry.
const NOISE: f64 = 1.0 / (1_u64 << 46) as f64;
/// A sum is dropped only if its value is rounding, and its doubt is below this share of a term.
/// Dropping what the matrix has magnified would perturb the matrix by as much, and that compounds.
const NEGLIGIBLE: f64 = 16.0 * NOISE;

#[derive(Clone, Copy, Default)]
pub(crate) struct Doubtful {
    high: f64,
    low: f64,
    doubts: [f64; 2],
}

impl Doubtful {
    #[inline]
    fn doubt(self) -> f64 {
        let [first, second] = self.doubts.map(f64::abs);
        if first > second { first } else { second }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct DoubtfulReals {
    noise: f64,
    /// The tolerance, in multiples of the noise.
    margin: f64,
}

impl DoubtfulReals {
    pub(crate) fn new(tolerance: f64) -> Self {
        let noise = tolerance.min(NOISE);
        Self { noise, margin: tolerance / noise }
    }

    /// An entry of the matrix, with perturbations that `seed` picks.
    pub(crate) fn entry(self, value: f64, seed: u64) -> Doubtful {
        let bits = scramble(seed);
        let doubt = |bits: u64| self.noise * f64::from(bits as i32) / -f64::from(i32::MIN);
        Doubtful { high: value, low: 0.0, doubts: [bits, bits >> 32].map(doubt) }
    }
}

impl Arithmetic for DoubtfulReals {
    type Number = Doubtful;

    const IS_EXACT: bool = false;

    fn one(self) -> Doubtful {
        Doubtful { high: 1.0, ..Doubtful::default() }
    }

    #[inline]
    fn is_zero(number: Doubtful) -> bool {
        number.high == 0.0 && number.doubts[0] == 0.0
    }

    #[inline]
    fn counts(self, number: Doubtful) -> bool {
        number.high.abs() > self.margin * number.doubt()
    }

    #[inline]
    fn plus_product(self, sum: Doubtful, a: Doubtful, b: Doubtful) -> Doubtful {
        let (product, product_error) = exact_product(a.high, b.high);
        let (total, sum_error) = exact_sum(sum.high, product);
        let rest = sum_error + sum.low + product_error + (a.high * b.low + a.low * b.high);
        let (high, low) = exact_sum(total, rest);
        let doubt = |at: usize| {
            let doubt = sum.doubts[at] + a.doubts[at] * b.high + a.high * b.doubts[at];
            doubt + (product * ROUNDING).copysign(doubt)
        };
        let sum = Doubtful { high, low, doubts: [doubt(0), doubt(1)] };
        let term = product.abs();
        let is_noise = 16.0 * high.abs() <= ROUNDING * term && sum.doubt() <= NEGLIGIBLE * term;
        if is_noise { Doubtful::default() } else { sum }
    }

    fn eliminator(self, pivot: Doubtful) -> Doubtful {
        let guess = -1.0 / pivot.high;
        let (product, error) = exact_product(guess, pivot.high);
        let (high, low) = exact_sum(guess, guess * ((1.0 + product) + error + guess * pivot.low));
        Doubtful { high, low, doubts: pivot.doubts.map(|doubt| doubt * guess * guess) }
    }

    fn size(number: Doubtful) -> f64 {
        number.high.abs()
    }
}

/// The rounded sum and its error.
#[inline]
fn exact_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

/// The rounded product and its error, from halves whose products are exact.
#[inline]
fn exact_product(a: f64, b: f64) -> (f64, f64) {
    let halves = |number: f64| {
        let spread = number * 134_217_729.0;
        let high = spread - (spread - number);
        (high, number - high)
    };
    let (product, (a_high, a_low), (b_high, b_low)) = (a * b, halves(a), halves(b));
    (product, (a_high * b_high - product) + a_high * b_low + a_low * b_high + a_low * b_low)
}
