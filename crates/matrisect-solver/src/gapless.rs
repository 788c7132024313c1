//! A split of scale 1 from any split, with no worse a bound.

use matrisect_oracle::{heaviest_first, hold};

use crate::Matroid;

/// The first shares of a split of scale 1, whose second shares are the rest of each gain. Its bound
/// is at most that of `shares` over `scale`, rounded down, so it leaves no gap at an optimum.
///
/// Round the shares up where their fractions reach a threshold. That keeps the order on both sides,
/// and so the two heaviest sets. The bound of the given split is the mean over thresholds of the
/// rounded splits' bounds, and one sweep over the fractions in those sets finds the least.
pub fn whole_shares(
    matroids: [&dyn Matroid; 2],
    gains: &[i128],
    (scale, shares): (i128, Vec<i128>),
    exact_size: Option<usize>,
) -> Vec<i128> {
    if scale == 1 {
        return shares;
    }
    let rest: Vec<_> =
        gains.iter().zip(&shares).map(|(gain, share)| scale * gain - share).collect();
    // What rounding an element's first share up adds to the bound.
    let mut changes = Vec::new();
    for ((matroid, keys), change) in matroids.into_iter().zip([&shares, &rest]).zip([1, -1]) {
        let useful = (0..keys.len()).filter(|&element| exact_size.is_some() || keys[element] > 0);
        let mut held = hold(matroid);
        let heaviest = heaviest_first(keys, useful).filter(|&element| held.try_insert(element));
        let heaviest = heaviest.take(exact_size.unwrap_or(usize::MAX));
        changes.extend(heaviest.map(|element| (shares[element].rem_euclid(scale), change)));
    }
    changes.sort_unstable();
    let (mut excess, mut best) = (0_i64, (0, scale));
    for same in changes.chunk_by(|a, b| a.0 == b.0).rev().filter(|same| same[0].0 > 0) {
        excess += same.iter().map(|&(_, change)| change).sum::<i64>();
        best = best.min((excess, same[0].0));
    }
    let round =
        |share: i128| share.div_euclid(scale) + i128::from(share.rem_euclid(scale) >= best.1);
    shares.into_iter().map(round).collect()
}
