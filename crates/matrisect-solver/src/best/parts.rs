//! The parts into which the answers so far divide the other sets.
//!
//! A part keeps, for each member of its best set that is not frozen, a bound on the gap of its best
//! set without that member. Both halves of a part inherit its bounds, and only the least bound of
//! all is ever searched further. So most of them never are.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::sync::Arc;

use super::graph::{Answer, Graph};
use super::prices::Prices;
use super::search::{Length, Search};
use crate::{Element, Error};

/// In place of a member: the sets that a cycle through the hub leads to, larger ones among them.
const HUB: Element = Element::MAX;
/// The nodes that the first part's searches together may settle beyond their need. Early parts have
/// the most heirs, so a good bound pays most there.
const SPARE_WORK: usize = 1 << 17;
const LEAST_SPARE_WORK: usize = 4;

struct Part {
    found: Found,
    bounds: BinaryHeap<Reverse<(i128, Element)>>,
    /// How many answers there were when it was made.
    birth: usize,
}

/// An answer, and the demands of the part in which it is best.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) best: Arc<Answer>,
    pub(super) forced: Vec<Element>,
    pub(super) forbidden: Vec<Element>,
}

pub(super) enum Step {
    Found(Found),
    NeedsHigherHorizon,
    /// There is no other set, or a stop has come.
    Ended,
}

pub(super) struct Parts {
    /// By bound and then by birth: of equal ones the oldest part, whose lists are short, is first.
    queue: BTreeMap<(i128, usize), Part>,
    answers: usize,
}

impl Parts {
    pub(super) fn new(prices: &Prices) -> Self {
        let hub = (!prices.keeps_size).then_some(HUB);
        let bounds = hub.map(|hub| Reverse((0, hub))).into_iter().collect();
        let best = Arc::new(Answer { members: prices.members.clone(), ..Answer::default() });
        let found = Found { best, forced: Vec::new(), forbidden: Vec::new() };
        Self { queue: [Part { found, bounds, birth: 1 }.filed()].into(), answers: 1 }
    }

    /// Takes in members of the optimum that every set with a gap below `bound` has.
    pub(super) fn thaw(&mut self, members: &[Element], bound: i128) {
        for mut part in std::mem::take(&mut self.queue).into_values() {
            part.bounds.extend(members.iter().map(|&member| Reverse((bound, member))));
            self.queue.extend([part.filed()]);
        }
    }

    pub(super) fn advance(&mut self, graph: &mut Graph<'_>) -> Result<Step, Error> {
        let (horizon, mut search) = (graph.frozen.horizon, Search::new(graph.shares.len()));
        let mut floors = vec![0; graph.shares.len()];
        while let Some(first) = self.queue.first_entry().filter(|first| first.key().0 < horizon) {
            let mut part = first.remove();
            let elsewhere = self.queue.values().next().map_or(i128::MAX, Part::bound);
            let (gap, size) = (part.found.best.gap, part.bounds.len());
            let most = if horizon == i128::MAX { horizon } else { horizon - gap };
            let spare = SPARE_WORK / (size + 1) / part.birth + LEAST_SPARE_WORK;
            let Found { best, forced, forbidden } = &part.found;
            graph.load(best, forced.iter().chain(forbidden).copied());
            floors.fill(0);
            let node = |graph: &Graph<'_>, element| {
                if element == HUB { graph.hubs[0] } else { graph.node(element) }
            };
            for &Reverse((bound, element)) in &part.bounds {
                floors[node(graph, element)] = bound - gap;
            }
            while part.bound() <= elsewhere
                && part.bound() < horizon
                && let Some(Reverse((bound, element))) = part.bounds.pop()
            {
                let source = node(graph, element);
                let length =
                    search.run(graph, source, [bound - gap, most], spare, Some(&floors))?;
                if (graph.should_stop)() {
                    return Ok(Step::Ended);
                }
                let (Length::Exactly(at_least) | Length::AtLeast(at_least)) = length;
                floors[source] = at_least;
                if at_least == i128::MAX {
                    continue;
                }
                part.bounds.push(Reverse((gap + at_least, element)));
                if length == Length::Exactly(at_least)
                    && gap + at_least <= elsewhere.min(part.bound()).min(horizon - 1)
                {
                    return self
                        .divide(part, graph, &mut search, source, at_least)
                        .map(Step::Found);
                }
            }
            self.queue.extend([part.filed()]);
        }
        Ok(if horizon < i128::MAX { Step::NeedsHigherHorizon } else { Step::Ended })
    }

    /// Divides `part` by an element of the cycle of this `length` that was found from `source`.
    fn divide(
        &mut self,
        mut part: Part,
        graph: &mut Graph<'_>,
        search: &mut Search,
        mut source: usize,
        length: i128,
    ) -> Result<Found, Error> {
        if source == graph.hubs[0] {
            source = search.cycle().next().expect("a cycle has a last node");
        }
        // The new split needs the true distances from an element, with no node left to wait.
        graph.include_frozen();
        if search.run(graph, source, [length; 2], 0, None)? != Length::Exactly(length) {
            return Err(Error::Inconsistent { symptom: "a cycle of exchanges is found only once" });
        }
        part.bounds.retain(|&Reverse((_, other))| other != graph.prices.core[source]);
        let (best, core) = (Arc::new(search.follow(graph, &part.found.best)), &graph.prices.core);
        let (mut left, mut entered) = (Vec::new(), Vec::new());
        for node in search.cycle().filter(|&node| node != source && node < core.len()) {
            if graph.members.contains(node) { &mut left } else { &mut entered }.push(core[node]);
        }
        left.sort_unstable();
        entered.extend((!graph.prices.keeps_size).then_some(HUB));
        let stays =
            |&&Reverse((_, member)): &&_| member != HUB && left.binary_search(&member).is_err();
        let fresh = entered.into_iter().map(|element| Reverse((best.gap, element)));
        let bounds = part.bounds.iter().filter(stays).copied().chain(fresh).collect();

        let mut found = Found { best, ..part.found.clone() };
        let [old, new] = match graph.members.contains(source) {
            true => [&mut part.found.forced, &mut found.forbidden],
            false => [&mut part.found.forbidden, &mut found.forced],
        };
        old.push(core[source]);
        new.push(core[source]);
        self.answers += 1;
        let new = Part { found: found.clone(), bounds, birth: self.answers };
        self.queue.extend([part, new].map(Part::filed));
        Ok(found)
    }
}

impl Part {
    /// No other set of this part has a smaller gap.
    fn bound(&self) -> i128 {
        self.bounds.peek().map_or(i128::MAX, |&Reverse((bound, _))| bound)
    }

    fn filed(self) -> ((i128, usize), Self) {
        ((self.bound(), self.birth), self)
    }
}
