//! A split of scale 1 from any split, with no worse a bound.

use matrisect_oracle::floats::BoundingGreedy;
use matrisect_oracle::{DecimalSplit, Split, heaviest_first};

use crate::minors::Minors;
use crate::{Decimal, Error, Matroid, Options, Solution, Status, Weights};

/// A split with no gap for an `optimum` of these matroids, in small numbers. Under it the optima
/// are exactly the sets that are heaviest in each matroid and hold no element whose shares
/// [exceed](DecimalSplit::compare) its gain. `None` if the solution has no split.
///
/// # Errors
/// If its forced and forbidden elements do not fit the matroids.
pub fn gapless_split(
    matroids: [&dyn Matroid; 2],
    optimum: &Solution<Decimal>,
) -> Result<Option<DecimalSplit>, Error> {
    let Some((split, exponent)) = optimum.split().and_then(DecimalSplit::in_units) else {
        // Only weight scaling makes longer shares, and it leaves no gap.
        return Ok(optimum.split().cloned());
    };
    let (minors, keeps_size) =
        (Minors::of(matroids, optimum)?, optimum.objective().needs_max_size());
    let [first, second] = [split.first(), split.second()].map(|shares| minors.restrict(shares));
    // Each sum of shares covers its gain, and so does its whole part.
    let sums = first.iter().zip(&second).map(|(first, second)| first + second);
    let gains: Vec<_> = sums.map(|sum| sum.div_euclid(split.scale())).collect();
    let exact_size = keeps_size.then(|| optimum.size() - optimum.forced().len());
    let mut first = whole_shares(minors.matroids(), &gains, (split.scale(), first), exact_size);
    // Among sets of one size, the same amount on every element changes nothing.
    let ends = first.iter().min().zip(first.iter().max()).filter(|_| keeps_size);
    let middle = ends.map_or(0, |(low, high)| low.midpoint(*high));
    first.iter_mut().for_each(|share| *share -= middle);
    let second = gains.iter().zip(&first).map(|(gain, share)| gain - share).collect();
    let split = Split::new(1, minors.extend(first), minors.extend(second));
    Ok(Some(DecimalSplit::of_units(split, exponent)))
}

/// A run proves its bound only to within one unit of its `weights`, which is too loose where those
/// stand for finer ones. So an optimum gets a split of scale 1, and any other bound a unit more.
pub(crate) fn close_gap(
    matroids: [&dyn Matroid; 2],
    weights: &Weights,
    mut solution: Solution,
    options: &mut Options<'_>,
) -> Solution {
    let (objective, sign) = (solution.objective(), solution.objective().sign());
    let Some(split) = solution.split().filter(|split| split.scale() > 1) else { return solution };
    if solution.status() == Status::Optimal {
        let gains: Vec<_> = weights.as_slice().iter().map(|weight| sign * weight).collect();
        let exact_size = objective.needs_max_size().then_some(solution.size());
        let shares = (split.scale(), split.first().to_vec());
        let work = |_| whole_shares(matroids, &gains, shares, exact_size);
        if let Some(first) = options.share().unless_stopped(work).filter(|_| !options.has_failed())
        {
            let second = gains.iter().zip(&first).map(|(gain, share)| gain - share).collect();
            return solution.with_split(Split::new(1, first, second));
        }
        solution = solution.with_status(Status::Interrupted);
    }
    let bound = solution.bound().map(|bound| bound + sign);
    solution.with_bound(bound)
}

/// The first shares of a split of scale 1, whose second shares are the rest of each gain. Its bound
/// is at most that of `shares` over `scale`, rounded down, so it leaves no gap at an optimum.
///
/// Round the shares up where their fractions reach a threshold. That keeps the order on both sides,
/// and so the two heaviest sets. The bound of the given split is the mean over thresholds of the
/// rounded splits' bounds, and one sweep over the fractions in those sets finds the least.
pub(crate) fn whole_shares(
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
        let mut greedy = BoundingGreedy::new(matroid);
        let heaviest = heaviest_first(keys, useful).filter(|&element| greedy.offer(element));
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
