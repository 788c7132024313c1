//! The whole weights of a first run.
//!
//! Where the true ones span too many digits, no gain is ever lowered: one that is not a whole
//! number of units is rounded up, and a loss too large to fit is capped. So every bound and split
//! for these weights holds for the true ones, and an optimum whose own weights are unchanged is a
//! true optimum.

use std::collections::BTreeSet;

use crate::{Decimal, Element, Objective, Solution, Weights};

/// The places between a loss that may be capped and the next smaller weight. A float's rounding
/// noise lies up to 16 places below ordinary weights, which must not be capped for that.
const CAP_GAP: i32 = 17;

/// The places by which a capped loss exceeds the other weights, where the unit is free to choose.
/// A guess: enough that a set seldom takes one in place of ordinary weights.
const CAP_ROOM: i32 = 3;

#[derive(Default)]
pub(crate) struct Rounded {
    /// Empty if the objective is not about weights.
    pub(crate) units: Weights,
    /// The unit is ten to this power.
    pub(crate) exponent: i32,
    /// The elements whose losses were capped, ascending.
    capped: Vec<Element>,
}

impl Rounded {
    pub(crate) fn exact(units: Weights, exponent: i32) -> Self {
        Self { units, exponent, capped: Vec::new() }
    }

    /// Keeps as many `digits` as it can. With `may_cap` it
    /// caps the losses that seem to stand for "never", such as a cost of 1e300
    /// among prices: those above a wide gap in magnitude. One run is then mostly enough.
    pub(crate) fn new(
        weights: &Weights<Decimal>,
        objective: Objective,
        digits: i32,
        may_cap: bool,
    ) -> Self {
        let (sign, limit) = (objective.sign(), 10_i128.pow(digits as u32));
        let exponent = unit_exponent(weights, sign, digits, may_cap);
        let (mut units, mut capped) = (Vec::with_capacity(weights.len()), Vec::new());
        for element in 0..weights.len() {
            let weight = weights.get(element);
            let up = i128::from(sign > 0 && weight.is_finer_than(exponent));
            let rounded =
                weight.floor_units(exponent).filter(|floor| (-limit..limit).contains(floor));
            units.push(rounded.map_or(0, |floor| floor + up));
            capped.extend(rounded.is_none().then_some(element));
        }
        // Smaller weights are quicker to solve, so the cap only outweighs any change among the rest.
        let largest = units.iter().map(|units| units.abs()).max().unwrap_or(0);
        let cap = (2 * units.len() as i128 * largest + 1).min(limit);
        capped.iter().for_each(|&element| units[element] = -sign * cap);
        let units = Weights::wide(units).expect("each is within the limit");
        Self { units, exponent, capped }
    }

    /// Whether the set holds an element whose loss was capped.
    pub(crate) fn caps_any(&self, solution: &Solution) -> bool {
        self.capped.iter().any(|element| solution.elements().binary_search(element).is_ok())
    }
}

/// The digits that are sure to fit in each of `size` whole weights, even when those are doubled.
pub(crate) fn digits(size: usize) -> i32 {
    (Weights::limit(size) / 2 - 1).ilog10() as i32
}

/// The finest useful unit in which every gain fits, and every loss that is not to be capped.
fn unit_exponent(weights: &Weights<Decimal>, sign: i128, digits: i32, may_cap: bool) -> i32 {
    let (mut finest, mut widest_gain, mut places) = (i32::MAX, i32::MIN, BTreeSet::new());
    for weight in (0..weights.len()).map(|e| weights.get(e)).filter(|w| w.sign().is_ne()) {
        let place = weight.leading_place();
        finest = finest.min(weight.exponent());
        widest_gain = widest_gain.max(if weight.sign() as i128 == sign { place } else { i32::MIN });
        places.insert(place);
    }
    let places = Vec::from_iter(places);
    let is_below_gap = |two: &&[i32]| two[0] >= widest_gain && two[1] - two[0] > CAP_GAP;
    let mut gaps = places.windows(2).filter(is_below_gap).filter(|_| may_cap);
    let widest = gaps.next().map_or(places[places.len() - 1], |two| two[0] + CAP_ROOM);
    finest.max(widest - digits)
}
