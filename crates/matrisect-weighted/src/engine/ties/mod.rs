//! Few distinct weights, by largest sets in place of bids.
//!
//! Bids find their way among equals only by a price war. So the weights are taken one value at a
//! time, from the top: the unweighted engine finds a largest set among the exchanges that keep a
//! set heaviest in both matroids, and its cover says which elements move key from the first
//! matroid to the second (Huang, Kakimura and Kamiyama, *Exact and Approximation Algorithms for
//! Weighted Matroid Intersection*, 2016). The auction finishes whatever that leaves.
//!
//! - **Invariant:** the two keys add up to the weight, and the set is heaviest under each.
//! - **Why it ends:** the level falls at each step, and the number of minors is limited.

mod layers;

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Error, Matroid, Split, hold};

use super::shifted::Shifted;
use layers::Layers;

/// The most distinct weights for which this is as fast as bidding.
const FEW: usize = 3;
/// The same where bids are dear, since equal keys make their searches long.
const FEW_IF_DEAR: usize = 12;
/// The minors after which the auction takes over. Each costs a pass over the elements.
const MOST_MINORS: usize = 160;

/// The values of `keys`, falling, unless there are more than `most`.
fn levels(keys: impl Iterator<Item = i128>, most: usize) -> Option<Vec<i128>> {
    let mut levels = Vec::new();
    for key in keys {
        if let Err(index) = levels.binary_search_by(|level| key.cmp(level)) {
            levels.insert(index, key);
            if levels.len() > most {
                return None;
            }
        }
    }
    Some(levels)
}

/// A set and a split that are optimal or near it, if the weights are few.
pub(super) fn descend(
    run: &mut Run<'_>,
    shifted: &Shifted<'_>,
) -> Result<Option<(Vec<Element>, Split)>, Error> {
    let (problem, size) = (shifted.problem, run.size());
    let gains = (0..size).map(|element| problem.gain(element) + shifted.big_m);
    let few = if shifted.bids_are_searches() { FEW_IF_DEAR } else { FEW };
    // The unweighted engine lists whole circuits, where a bid asks only for the lightest element.
    let values = levels(gains.clone().filter(|&gain| gain > 0), few);
    let Some(values) = values.filter(|_| !shifted.has_dear_circuits()) else {
        return Ok(None);
    };
    run.emit_stage("ties");
    let mut keys = [gains.collect::<Vec<_>>(), vec![0; size]];
    let (mut level, mut set) = (values.first().copied().unwrap_or(0), Vec::new());
    let (wanted, mut minors_made) =
        (shifted.largest.as_ref().map(|largest| largest.elements.len()), 0);
    while level > 0 && Some(set.len()) != wanted && minors_made < MOST_MINORS {
        let ground: Vec<_> = (0..size).filter(|&element| keys[0][element] >= level).collect();
        let [upper, lower] = keys.each_ref().map(|keys| {
            levels(ground.iter().map(|&element| keys[element]), usize::MAX).unwrap_or_default()
        });
        minors_made += upper.len() + lower.len();
        let layers =
            |side: usize, levels| Layers::new(problem.matroids[side], &ground, &keys[side], levels);
        let built = run.unless_stopped(|| layers(0, &upper).zip(layers(1, &lower)));
        let Some((first, second)) = built.flatten() else { return Ok(None) };
        let start = set.iter().filter_map(|element| ground.binary_search(element).ok());
        let start = common_part([&first, &second], start);
        let largest =
            run.nest(&start, |options| matrisect_unweighted::engine(&first, &second, options))?;
        set = largest.elements().iter().map(|&index| ground[index]).collect();
        let Some(cover) = largest.cover().filter(|_| !run.should_stop()) else { break };

        // As far as no two levels pass each other, and no waiting element gets above the level.
        let next_value = values.iter().copied().find(|&value| value < level).unwrap_or(0);
        let gaps = upper.windows(2).chain(lower.windows(2)).map(|pair| pair[0] - pair[1]);
        let step = gaps.fold(level - next_value, i128::min);
        let mut covered = cover.iter().peekable();
        for (index, &element) in ground.iter().enumerate() {
            if covered.next_if_eq(&&index).is_none() {
                keys[0][element] -= step;
                keys[1][element] += step;
            }
        }
        level -= step;
    }
    let [mut first, second] = keys;
    first.iter_mut().for_each(|share| *share -= shifted.big_m);
    Ok(Some((set, Split::new(1, first, second))))
}

fn common_part(matroids: [&dyn Matroid; 2], set: impl Iterator<Item = Element>) -> Vec<Element> {
    let [mut first, mut second] = matroids.map(hold);
    let fits = |&element: &Element| {
        let fits = first.can_insert(element) && second.try_insert(element);
        if fits {
            first.insert(element);
        }
        fits
    };
    set.filter(fits).collect()
}
