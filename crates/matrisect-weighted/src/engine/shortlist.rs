//! Pricing in bulk where few of the elements will be chosen.
//!
//! The auction runs on a core of the most promising elements. Its keys price every other element
//! by two circuits, and those that are worth more than their prices join the core.

use matrisect_exchange::Run;
use matrisect_oracle::{
    Element, KeyedBase, Minor, Queries, checkpoint, heaviest_first, hold, keyed_set,
};

use super::bidding::Position;
use super::opening::Opening;

const MOST_CORES: usize = 24;
/// How many disjoint bases of each matroid make the first core.
const FIRST_BASES: usize = 3;

/// A position that is optimal, unless the cores took too long to show it.
pub(super) fn position(run: &mut Run<'_>, opening: &Opening<'_>) -> Option<Position> {
    let (size, worth, rules) = (run.size(), opening.worth(), opening.rules);
    let (mut position, mut in_core) = (opening.cold(), vec![false; size]);
    let largest = opening.largest.iter().flat_map(|largest| &largest.elements);
    largest.for_each(|&element| in_core[element] = true);
    let mut appeal: Vec<_> = (0..size).map(worth).collect();
    for round in 0..MOST_CORES {
        let bases = FIRST_BASES + round * round / 4;
        if !run.unless_stopped(|| enlist(run, opening, &appeal, bases, &mut in_core))? {
            break;
        }
        let core: Vec<_> = (0..size).filter(|&element| in_core[element]).collect();
        let [first, second] =
            opening.problem.matroids.map(|matroid| Minor::keeping(matroid, &core, &[]).ok());
        let worths: Vec<_> = core.iter().map(|&element| worth(element)).collect();
        let start = Position {
            elements: position.elements.iter().filter_map(|e| core.binary_search(e).ok()).collect(),
            keys: position.keys.each_ref().map(|keys| core.iter().map(|&e| keys[e]).collect()),
        };
        run.emit_stage("core");
        let solved = rules.hold(run, [&first?, &second?], |index| worths[index], start)?;
        position.elements = solved.elements.iter().map(|&index| core[index]).collect();
        for (keys, solved) in position.keys.iter_mut().zip(solved.keys) {
            keys.fill(0);
            core.iter().zip(solved).for_each(|(&element, key)| keys[element] = key * rules.scale);
        }
        run.unless_stopped(|| extend(run, opening, &in_core, &mut position.keys, &mut appeal))?;
    }
    Some(position)
}

/// Adds to the core some disjoint greedy bases of each matroid, among the elements with any
/// appeal. Says whether there were such elements.
fn enlist(
    run: &Run<'_>,
    opening: &Opening<'_>,
    appeal: &[i128],
    bases: usize,
    in_core: &mut [bool],
) -> bool {
    let appealing = (0..appeal.len()).filter(|&element| appeal[element] > 0);
    let (order, mut asked) =
        (Vec::from_iter(heaviest_first(appeal, appealing)), Queries::default());
    for (matroid, rank) in opening.problem.matroids.into_iter().zip(opening.ranks()) {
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

/// Gives keys to the elements outside the core. Each one's appeal becomes what it is worth beyond
/// the prices of entering both matroids.
fn extend(
    run: &Run<'_>,
    opening: &Opening<'_>,
    in_core: &[bool],
    keys: &mut [Vec<i128>; 2],
    appeal: &mut [i128],
) {
    let (worth, leader) = (opening.worth(), opening.rules.leader);
    let (known, mut asked) = (keys.clone(), Queries::default());
    let mut sets = [0, 1].map(|side| keyed_set(opening.problem.matroids[side], &known[side]));
    let mut price = |side: usize, element: Element, most: i128| {
        let set: &mut dyn KeyedBase = &mut *sets[side];
        if most == 0 || set.contains(element) {
            return 0;
        }
        asked.searches += 1;
        set.lightest_in_circuit(element, &known[side]).map_or(most, |(_, key)| key.min(most))
    };
    appeal.fill(0);
    for element in (0..in_core.len()).filter(|&element| !in_core[element]) {
        checkpoint(1);
        let worth = worth(element).max(0);
        let paid = price(1 - leader, element, worth);
        (keys[1 - leader][element], keys[leader][element]) = (paid, worth - paid);
        appeal[element] = worth - paid - price(leader, element, worth - paid);
    }
    run.count(asked);
}
