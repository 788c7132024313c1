use matrisect_exchange::{Options, Run};
use matrisect_oracle::{Element, ElementSet, Rank, RankOnly};
use rand::seq::SliceRandom;

use crate::graph::{Graph, Pair, instance, start};

/// Checks every search against the graph as the set shrinks, and returns what they cost.
fn search_everything(pair: &Pair, seed: u64) -> u64 {
    let run = Run::start("test", &pair[0], &pair[1], Options::new().seed(seed)).unwrap();
    let [mut probe, _] = start(&run, pair, seed);
    let mut order: Vec<_> = (0..run.size()).collect();
    order.shuffle(&mut run.rng());
    let asked = || run.queries().independence + run.queries().rank;
    for _ in 0..2 {
        let graph = Graph::new(pair, probe.members().as_slice());
        let (members, outside): (Vec<Element>, Vec<_>) =
            order.iter().partition(|&&element| probe.contains(element));
        let is_free = |element: &Element| graph.sources.contains(element);
        assert_eq!(probe.find_free(&outside[..]), outside.iter().copied().find(is_free));

        let mut spanned = ElementSet::new(run.size());
        spanned.extend(outside.iter().copied().filter(|element| !is_free(element)));
        for &member in &members {
            let expected = spanned.iter().find(|head| graph.heads[member].contains(head));
            assert_eq!(probe.find_replacement(member, &spanned), expected);
        }
        let some = &members[..members.len() / 2];
        for head in &outside {
            let leads = |&tail: &Element| is_free(head) || graph.heads[tail].contains(head);
            let (expected, before) = (some.iter().copied().find(leads), asked());
            assert_eq!(probe.find_removable(*head, some), expected);
            assert!(asked() - before <= 1 + u64::from(some.len().next_power_of_two().ilog2()));
            assert_eq!(probe.has_removable(*head, some), expected.is_some());
        }
        // A circuit that the probe remembers must not outlive a change.
        if let Some(head) = spanned.iter().next()
            && let Some(tail) = probe.find_removable(head, &members[..])
        {
            probe.remove(tail);
            let left = probe.members().clone();
            assert_eq!(probe.find_removable(head, &left), left.iter().next());
        }
    }
    asked()
}

#[test]
fn searches_find_the_first_arc_at_the_same_cost_behind_a_black_box() {
    for seed in 0..120 {
        let hidden =
            instance(seed).map(|matroid| Box::new(RankOnly::new(matroid)) as Box<dyn Rank>);
        assert_eq!(search_everything(&instance(seed), seed), search_everything(&hidden, seed));
    }
}
