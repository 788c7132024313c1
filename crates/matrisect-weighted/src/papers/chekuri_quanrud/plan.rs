//! The numbers of a run: the inner ε, the scales and the depth of the search.
//!
//! Write η = 2⁻ᵖ for the paper's ε, I for the final set and OPT for the optimum. The shares of an
//! element add up to at least 1 − aη of its weight, even with the first shares that are left at the
//! last level dropped. I is the heaviest set under either share, and its shares exceed its weight
//! by at most bη OPT. So w(I) ≥ (1 − (a + b)η) OPT.
//!
//! - Figure 2: rounding loses η and the last level η/2, so a = 1.5. Each of the ℓ iterations adds
//!   an excess of at most η OPT/ℓ, so b = 1.
//! - Figure 3: rounding loses η and being fixed outside I another η, so a = 2. Being fixed in I
//!   adds η. A scale adds an excess of at most 1/ℓ of the optimum among the elements in play,
//!   which span p + 1 powers of two. The paper takes these optima to add up to p OPT, but the set
//!   changes from scale to scale. What holds is 2(p + 1)(1 + 1.02η) OPT: the best sets of every
//!   2(p + 1)th scale merge greedily, each element displacing two from each lighter one. With
//!   ℓ = p/η and p ≥ 3 that is an excess of 3.01η OPT, so b = 4.01.
//!
//! Rounding the certificate's scale to an integer loses η/8 more.

/// Which of the paper's two algorithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variant {
    /// Figure 2.
    Eager,
    /// Figure 3.
    Lazy,
}

/// The scaled weights stay within this many bits, so that sums of a few shares fit.
const WEIGHT_BITS: u32 = 124;

/// The stretch over which the level falls from 2ⁱ to half of that.
pub(super) struct Scale {
    /// i, in units of the user's weights.
    pub(super) exponent: i32,
    pub(super) start: i128,
    pub(super) end: i128,
    /// How far the level falls in an iteration (δᵢ).
    pub(super) step: i128,
}

/// All levels and shares are integers, in units of 2^−`fraction_bits` of the user's weights.
pub(super) struct Plan {
    pub(super) variant: Variant,
    /// p. `None` stands for η = 0.
    pub(super) precision: Option<u32>,
    pub(super) fraction_bits: u32,
    pub(super) scales: Vec<Scale>,
    /// The number of layers that a search may have (2ℓ).
    pub(super) depth: usize,
}

impl Plan {
    pub(super) fn new(variant: Variant, epsilon: f64, weights: &[i128]) -> Self {
        let positive = weights.iter().copied().filter(|&weight| weight > 0);
        let (lightest, heaviest) = (positive.clone().min().unwrap_or(1), positive.max());
        // The paper's unit is the least weight. The power of two below it keeps all steps whole.
        let (unit, top) = (lightest.ilog2(), (2 * heaviest.unwrap_or(1) - 1).ilog2());
        // Negative weights take no part, but the verifier scales them too.
        let widest = weights.iter().map(|weight| weight.abs()).fold(1, i128::max);
        let room = WEIGHT_BITS - (2 * widest - 1).ilog2();
        let loss = if variant == Variant::Lazy { 6.25 } else { 2.75 };
        let precision = (1..WEIGHT_BITS).find(|&p| epsilon * (1_u128 << p) as f64 >= loss);
        let bits = precision.map(|p| (2 * p + 1).saturating_sub(unit).max(p + 3));
        let Some((p, fraction_bits)) =
            precision.zip(bits).filter(|(_, bits)| *bits <= room && heaviest.is_some())
        else {
            return Self::without_loss(variant, heaviest.unwrap_or(0), top);
        };
        let exponents = unit + fraction_bits - p..=top + fraction_bits;
        let scale = |i: u32| Scale {
            exponent: i as i32 - fraction_bits as i32,
            start: 1 << i,
            end: 1 << (i - 1),
            step: 1 << (i - 1 - p),
        };
        let scales: Vec<_> = exponents.rev().map(scale).collect();
        let rounds = if variant == Variant::Lazy { p as usize } else { scales.len() };
        let depth = (2 * rounds).saturating_mul(2_usize.saturating_pow(p));
        Self { variant, precision, fraction_bits, scales, depth }
    }

    /// The limit as η goes to zero, for an ε whose steps do not fit beside the weights. By
    /// [`Weights::limit`](matrisect_oracle::Weights::limit), 1/η then exceeds n, so no search
    /// would be cut. Nothing is rounded or fixed either, and everything happens at whole levels.
    fn without_loss(variant: Variant, heaviest: i128, top: u32) -> Self {
        let only = Scale { exponent: top as i32, start: 1 << top, end: 0, step: 1 };
        let scales = if heaviest > 0 { vec![only] } else { Vec::new() };
        Self { variant, precision: None, fraction_bits: 0, scales, depth: usize::MAX }
    }

    /// The level at which the run ends.
    pub(super) fn last_level(&self) -> i128 {
        self.scales.last().map_or(0, |scale| scale.end)
    }

    /// A weight in the plan's units, rounded down to p + 1 binary digits (w′). Zero unless it is
    /// positive.
    pub(super) fn rounded(&self, weight: i128) -> i128 {
        let scaled = weight.max(0) << self.fraction_bits;
        let dropped = self.precision.zip(scaled.checked_ilog2()).map_or(0, |(p, log)| log - p);
        scaled >> dropped << dropped
    }

    /// Whether Figure 3 ignores an element in this scale: whether it is heavier than 2ⁱ/η.
    pub(super) fn is_frozen(&self, weight: i128, scale: &Scale) -> bool {
        self.variant == Variant::Lazy
            && self.precision.is_some_and(|p| weight << (self.fraction_bits - p) > scale.start)
    }
}
