//! The engine behind a black box, where questions are what costs.

use matrisect_exchange::{Guarantee, Run, heaviest_by_learning};
use matrisect_oracle::{Element, Error, Solution, Split};

use crate::weighted_run::{Answer, Problem};

/// States the objective as a heaviest set of any size, and turns the shares into certificates.
pub(super) fn solve(mut run: Run<'_>, problem: Problem<'_>) -> Result<Solution, Error> {
    let (size, needs_size) = (run.size(), problem.objective.needs_max_size());
    let gains = || (0..size).map(|element| problem.gain(element));
    let (least, most) = (gains().min().unwrap_or(0), gains().max().unwrap_or(0));
    // With this on every gain, one more element outweighs any difference in weight.
    let big_m = if needs_size { size as i128 * (most - least) + 1 - least } else { 0 };
    let weights: Vec<_> = gains().map(|gain| (gain + big_m).max(0)).collect();

    let start = run.warm_start();
    let (mut elements, first) = if least == most && most + big_m > 0 {
        let [first, second] = problem.matroids;
        let largest =
            run.nest(start, |options| matrisect_unweighted::engine(first, second, options))?;
        let mut shares = vec![0; size];
        largest
            .cover()
            .unwrap_or_default()
            .iter()
            .for_each(|&element| shares[element] = most + big_m);
        (largest.elements().to_vec(), shares)
    } else {
        let guess = earlier_shares(&run, needs_size);
        let learned = heaviest_by_learning(&mut run, problem.matroids, &weights, start, guess);
        (learned.elements, learned.first_shares)
    };
    let weight_of =
        |set: &[Element]| set.iter().map(|&element| problem.gain(element) + big_m).sum::<i128>();
    if weight_of(start) > weight_of(&elements) {
        elements = start.to_vec();
    }
    run.keep(&elements);
    let second: Vec<_> = weights.iter().zip(&first).map(|(weight, share)| weight - share).collect();
    let cover = needs_size.then(|| cover(&elements, [&first, &second], least + big_m));
    let split = Split::new(1, first.into_iter().map(|share| share - big_m).collect(), second);
    problem.finish(run, Guarantee::Exact, Answer { elements, cover, split: Some(split) })
}

/// The shares of the warm start, in units of weight. Where the size is fixed they hold only up to a
/// constant, which is taken out.
fn earlier_shares<'a>(
    run: &Run<'a>,
    needs_size: bool,
) -> impl Fn(usize, Element) -> i128 + use<'a> {
    let split = run.warm_split();
    let share = move |side: usize, element: Element| {
        split.map_or(0, |split| {
            [split.first(), split.second()][side][element].div_euclid(split.scale())
        })
    };
    let lowest = |side| run.warm_start().iter().map(|&element| share(side, element)).min();
    let bases = [0, 1].map(|side| lowest(side).filter(|_| needs_size).unwrap_or(0));
    move |side, element| share(side, element).saturating_sub(bases[side])
}

/// The elements whose first share reaches a threshold t. The chosen ones among them span them in
/// the first matroid, and those with a second share above `least_weight` − t span the rest in the
/// second. The big M leaves room for a t at which no chosen element is counted twice.
fn cover(chosen: &[Element], [first, second]: [&[i128]; 2], least_weight: i128) -> Vec<Element> {
    let counted_twice = |&element: &Element| (least_weight - second[element] + 1, first[element]);
    let mut ranges: Vec<_> = chosen.iter().map(counted_twice).collect();
    ranges.sort_unstable();
    let threshold = ranges.into_iter().fold(1, |threshold, (from, to)| {
        if (from..=to).contains(&threshold) { to + 1 } else { threshold }
    });
    (0..first.len()).filter(|&element| first[element] >= threshold).collect()
}
