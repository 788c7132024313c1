//! A start for instances in which few of the elements will be chosen.
//!
//! The auction runs on a core of the most promising elements. Its keys price every other element
//! by two circuits, and those that weigh more than their prices join the core.

use matrisect_exchange::Run;
use matrisect_oracle::{
    Element, KeyedBase, Minor, Queries, checkpoint, heaviest_first, hold, keyed_set,
};

use super::scaling::Position;
use super::shifted::Shifted;

/// After so many cores the auction over all elements takes over. Most instances need under five.
const MOST_CORES: usize = 24;
/// How many disjoint bases of each matroid make the first core. One or two seldom hold an optimum.
const FIRST_BASES: usize = 3;

/// A position that is optimal, unless the cores took too long to show it.
pub(super) fn position(run: &mut Run<'_>, shifted: &Shifted<'_>) -> Option<Position> {
    let (size, weight, scaling) = (run.size(), shifted.weight(), shifted.scaling);
    let (mut position, mut in_core) = (shifted.cold(), vec![false; size]);
    let largest = shifted.largest.iter().flat_map(|largest| &largest.elements);
    largest.for_each(|&element| in_core[element] = true);
    let mut appeal: Vec<_> = (0..size).map(weight).collect();
    for round in 0..MOST_CORES {
        let bases = FIRST_BASES + round * round / 4;
        if !run.unless_stopped(|| enlist(run, shifted, &appeal, bases, &mut in_core))? {
            break;
        }
        let core: Vec<_> = (0..size).filter(|&element| in_core[element]).collect();
        let [first, second] =
            shifted.problem.matroids.map(|matroid| Minor::keeping(matroid, &core, &[]).ok());
        let weights: Vec<_> = core.iter().map(|&element| weight(element)).collect();
        let start = Position {
            elements: position.elements.iter().filter_map(|e| core.binary_search(e).ok()).collect(),
            keys: position.keys.each_ref().map(|keys| core.iter().map(|&e| keys[e]).collect()),
        };
        run.emit_stage("core");
        let solved = scaling.solve(run, [&first?, &second?], |index| weights[index], start)?;
        position.elements = solved.elements.iter().map(|&index| core[index]).collect();
        for (keys, solved) in position.keys.iter_mut().zip(solved.keys) {
            keys.fill(0);
            core.iter().zip(solved).for_each(|(&element, key)| keys[element] = key * scaling.scale);
        }
        run.unless_stopped(|| extend(run, shifted, &in_core, &mut position, &mut appeal))?;
    }
    Some(position)
}

/// Adds to the core some disjoint greedy bases of each matroid, among the elements with any
/// appeal. Says whether there were such elements.
fn enlist(
    run: &Run<'_>,
    shifted: &Shifted<'_>,
    appeal: &[i128],
    bases: usize,
    in_core: &mut [bool],
) -> bool {
    let appealing = (0..appeal.len()).filter(|&element| appeal[element] > 0);
    let (order, mut asked) =
        (Vec::from_iter(heaviest_first(appeal, appealing)), Queries::default());
    for (matroid, rank) in
        shifted.problem.matroids.into_iter().zip([0, 1].map(|side| shifted.rank(side)))
    {
        let mut is_taken = vec![false; appeal.len()];
        for _ in 0..bases {
            let mut held = hold(matroid);
            let fits = |&&element: &&Element| {
                checkpoint(1);
                asked.independence += 1;
                !is_taken[element] && held.try_insert(element)
            };
            for &element in order.iter().filter(fits).take(rank).collect::<Vec<_>>() {
                (is_taken[element], in_core[element]) = (true, true);
            }
        }
    }
    run.count(asked);
    !order.is_empty() && !run.should_stop()
}

/// Gives keys to the elements outside the core. Each one's appeal becomes what it weighs beyond
/// the prices of entering both matroids.
fn extend(
    run: &Run<'_>,
    shifted: &Shifted<'_>,
    in_core: &[bool],
    Position { elements, keys }: &mut Position,
    appeal: &mut [i128],
) {
    let (weight, leader) = (shifted.weight(), shifted.scaling.leader);
    let (known, mut asked) = (keys.clone(), Queries::default());
    let mut sets = [0, 1].map(|side| keyed_set(shifted.problem.matroids[side], &known[side]));
    let mut price = |side: usize, element: Element, most: i128| {
        let set: &mut dyn KeyedBase = &mut *sets[side];
        if most == 0 || set.contains(element) {
            return 0;
        }
        asked.searches += 1;
        set.lightest_in_circuit(element, &known[side]).map_or(most, |(_, key)| key.min(most))
    };
    // With the size fixed, an element must also beat the lightest member of the set.
    let lightest = elements.iter().map(|&element| known[leader][element]).min();
    let to_beat = lightest.filter(|_| shifted.scaling.size.is_some()).unwrap_or(0);
    appeal.fill(0);
    for element in (0..in_core.len()).filter(|&element| !in_core[element]) {
        checkpoint(1);
        let weight = weight(element).max(0);
        let paid = price(1 - leader, element, weight);
        (keys[1 - leader][element], keys[leader][element]) = (paid, weight - paid);
        appeal[element] = weight - paid - price(leader, element, weight - paid).max(to_beat);
    }
    run.count(asked);
}
