//! A warm start in the units of the solve at hand.

use std::borrow::Cow;

use matrisect_oracle::Split;

use super::Solver;
use crate::Element;

impl<'a> Solver<'a> {
    /// The set to start from, and its split in units of 10^`exponent`.
    pub(super) fn warm(&self, exponent: i32) -> (&'a [Element], Option<Cow<'a, Split>>) {
        let Some(earlier) = self.earlier else {
            let (set, split) = self.options.warm();
            return (set, split.map(Cow::Borrowed));
        };
        let split = earlier.split().filter(|_| earlier.objective().sign() == self.goal().sign());
        let finer_by = earlier.unit_exponent().saturating_sub(exponent);
        (earlier.elements(), split.and_then(|split| in_finer_units(split, finer_by)))
    }
}

/// The same split in a unit that is 10^`places` times smaller. `None` if that does not fit, and it
/// would then be of no use anyway.
fn in_finer_units(split: &Split, places: i32) -> Option<Cow<'_, Split>> {
    if places == 0 {
        return Some(Cow::Borrowed(split));
    }
    let (mut scale, mut factor) = (split.scale(), 1_i128);
    for _ in 0..places.unsigned_abs().min(100) {
        match (places < 0, scale % 10) {
            (true, _) => scale = scale.checked_mul(10)?,
            (false, 0) => scale /= 10,
            (false, _) => factor = factor.checked_mul(10)?,
        }
    }
    let scaled =
        |shares: &[i128]| shares.iter().map(|it| it.checked_mul(factor)).collect::<Option<_>>();
    Some(Cow::Owned(Split::new(scale, scaled(split.first())?, scaled(split.second())?)))
}
