//! A union of k matroids, stated on k copies of each element.
//!
//! A set is independent in a union when each element can go to one of the parts. So let copy i of an
//! element stand for it in part i. The union becomes the direct sum of its parts, and the other
//! matroid its [`Parallel`] extension, which allows one copy at most. A question to a union is a
//! search through many circuits of its parts, and each bid would begin it anew. On the copies that
//! search is made by the bids themselves, and the dual weights remember where it led.
//!
//! The certificate carries over. In the union an element gets the least share of its copies, and in
//! the other matroid the greatest. Those still cover its weight, and neither heaviest set gains.

mod parallel;

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Error, Matroid, Solution, Split, Weights};

use crate::weighted_run::{Answer, Problem};
use parallel::Parallel;

/// The most copies of an element. Each is one more runner-up that ties with every bid.
const MOST_COPIES: usize = 4;

/// `None` unless just one matroid is a union of a few parts. Beside a second union the bids would
/// still be searches, and there would be many more of them. An earlier split has no shares for the
/// copies, and is of more use than they are.
pub(super) fn solve(run: &mut Run<'_>, problem: Problem<'_>) -> Result<Option<Answer>, Error> {
    let size = run.size();
    if size == 0 || run.warm_split().is_some() {
        return Ok(None);
    }
    let union = |side: usize| {
        let sum = problem.matroids[side].sum_of_parts()?;
        let copies = sum.size() / size;
        let fits = (2..=MOST_COPIES).contains(&copies) && sum.size() == copies * size;
        let weights =
            Weights::wide(fits.then(|| problem.weights.as_slice().repeat(copies))?).ok()?;
        Some((side, sum, weights))
    };
    let ([Some((side, sum, weights)), None] | [None, Some((side, sum, weights))]) =
        [0, 1].map(union)
    else {
        return Ok(None);
    };
    run.emit_stage("copies");
    let parallel = Parallel::new(problem.matroids[1 - side], sum.size() / size);
    let solution = run.nest(&[], |options| {
        super::engine(&parallel, &sum, &weights, problem.objective, options.warm_split(None))
    })?;
    Ok(Some(fold(&solution, size, side)))
}

/// The answer for the `size` elements themselves, of which matroid `side` is the union. The first
/// matroid of `solution` is the parallel extension.
fn fold(solution: &Solution, size: usize, side: usize) -> Answer {
    let elements = solution.elements().iter().map(|copy| copy % size).collect();
    // An element is charged to the union only if all its copies were charged to the sum.
    let cover = solution.cover().map(|cover| {
        let mut in_other = vec![false; size];
        cover.iter().for_each(|copy| in_other[copy % size] = true);
        (0..size).filter(|&element| in_other[element] == (side == 1)).collect()
    });
    let split = solution.split().map(|split| {
        let fold = |shares: &[i128], pick: fn(i128, i128) -> i128| {
            let of_copies = |element: Element| shares[element..].iter().step_by(size).copied();
            (0..size).filter_map(|element| of_copies(element).reduce(pick)).collect()
        };
        let mut shares = [fold(split.second(), i128::min), fold(split.first(), i128::max)];
        shares.swap(0, side);
        let [first, second] = shares;
        Split::new(split.scale(), first, second)
    });
    Answer { elements, cover, split }
}
