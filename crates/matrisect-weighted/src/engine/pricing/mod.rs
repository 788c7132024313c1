//! Pricing in bulk, for a matroid that is mostly a few wide limits: budgets, quotas, a total.
//!
//! All the elements under one limit pay one price, and bids would have to raise it for each of
//! them in turn. So each limit gets a price, a greedy pass over the other matroid shows which are
//! overfilled, and the prices follow. The elements that the last passes disagree on are the
//! core, where an auction settles the prices exactly.
//!
//! This only chooses where the auction over all elements starts, so nothing here can make the
//! answer wrong. If it has gone well, that auction finds no bidder.

mod exact;
mod flats;

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Matroid, Queries, checkpoint, heaviest_first, hold};

use super::bidding::Position;
use super::opening::Opening;
use flats::Flats;
pub(super) use flats::WIDE;

const MOST_PASSES: usize = 80;
/// The passes whose disagreements make the first core. Their votes share a byte.
const VOTING_PASSES: usize = 6;
/// The passes end when at most one element in this many is in the core.
const CORE_SHARE: usize = 96;

struct Market<'a, W> {
    /// The matroid of the passes, and the one that is priced.
    matroids: [&'a dyn Matroid; 2],
    priced_side: usize,
    /// That of the first.
    rank: usize,
    worth: W,
    scale: i128,
    flats: Flats,
}

/// A flat's price. Its step grows while the flat stays too full or too empty, and halves when
/// that turns, which needs no knowledge of how elements respond.
#[derive(Clone, Copy)]
struct Price {
    value: i128,
    step: i128,
    direction: i128,
}

impl Price {
    fn follow(&mut self, excess: isize, most: i128) {
        let direction = if self.value == 0 { excess.max(0) } else { excess }.signum() as i128;
        match direction * self.direction {
            1 => self.step = (self.step + self.step / 4).min(most),
            -1 => self.step = (self.step / 2).max(1),
            _ => self.step -= self.step / 4,
        }
        self.value = (self.value + direction * self.step).clamp(0, most);
        self.direction = direction;
    }
}

/// A position near the optimum, unless matroid `priced_side` is not of the kind.
pub(super) fn position(
    run: &mut Run<'_>,
    opening: &Opening<'_>,
    priced_side: usize,
) -> Option<Position> {
    let matroids = [1 - priced_side, priced_side].map(|side| opening.problem.matroids[side]);
    let (worth, scale) = (opening.worth(), opening.rules.scale);
    let flats = Flats::new(matroids[1])?;
    let rank = opening.ranks()[1 - priced_side];
    let mut market = Market { matroids, priced_side, rank, worth, scale, flats };
    let (prices, votes) = market.find_prices(run, opening)?;
    run.emit_stage("pricing");
    let (prices, elements) = market.settle_core(run, opening, prices, &votes)?;
    Some(market.position(&prices, elements, 0..run.size()))
}

impl<W: Fn(Element) -> i128 + Copy> Market<'_, W> {
    /// The price of each class, with its last step, and the passes that took each element.
    fn find_prices(
        &mut self,
        run: &Run<'_>,
        opening: &Opening<'_>,
    ) -> Option<(Vec<Price>, Vec<u8>)> {
        let (mut prices, mut votes) = (Vec::<Price>::new(), vec![0_u8; run.size()]);
        let most = opening.rules.largest_worth;
        for pass in 0..MOST_PASSES {
            let by_class: Vec<_> = self.by_class(&prices).iter().map(|it| it.value).collect();
            let taken = self.pass(run, &by_class, |element| tie_breaker(element, self.scale))?;
            if !run.unless_stopped(|| self.flats.learn_from(run, self.matroids[1], &taken))? {
                return None;
            }
            votes.iter_mut().for_each(|votes| *votes <<= 1);
            taken.iter().for_each(|&element| votes[element] |= 1);
            let disputed = votes.iter().filter(|&&votes| exact::is_disputed(votes)).count();

            self.price_new_flats(opening, &mut prices);
            let excesses = self.flats.excesses(&taken);
            let off = |(price, &excess): (&Price, &isize)| {
                if price.value > 0 { excess.abs() } else { excess.max(0) }
            };
            let imbalance = prices.iter().zip(&excesses).map(off).sum::<isize>() as usize;
            let is_settled =
                disputed.max(4 * imbalance) <= run.size() / CORE_SHARE + 8 * prices.len();
            if pass + 1 >= VOTING_PASSES && is_settled {
                break;
            }
            prices.iter_mut().zip(excesses).for_each(|(price, excess)| price.follow(excess, most));
        }
        Some((self.by_class(&prices), votes))
    }

    /// A flat that limits the size of the largest set starts with the bonus as its price.
    fn price_new_flats(&self, opening: &Opening<'_>, prices: &mut Vec<Price>) {
        if prices.len() == self.flats.list.len() {
            return;
        }
        let mut lacks_bonus = vec![opening.needs_max_size(); self.flats.classes];
        for (&class, owner) in self.flats.class_of.iter().zip(opening.owners()) {
            lacks_bonus[class as usize] &= owner == self.priced_side;
        }
        for (index, flat) in self.flats.list.iter().enumerate() {
            let takes_bonus = match prices.get(index) {
                Some(price) => price.value > opening.typical_worth / 2,
                None => flat.classes.iter().all(|&class| lacks_bonus[class as usize]),
            };
            flat.classes.iter().for_each(|&class| lacks_bonus[class as usize] &= !takes_bonus);
            if index == prices.len() {
                let value = if takes_bonus { opening.typical_worth } else { 0 };
                prices.push(Price { value, step: opening.typical_gap / 4 + 1, direction: 0 });
            }
        }
    }

    fn by_class(&self, prices: &[Price]) -> Vec<Price> {
        let mut sums = vec![Price { value: 0, step: 0, direction: 0 }; self.flats.classes];
        for (flat, price) in self.flats.list.iter().zip(prices) {
            for &class in &flat.classes {
                sums[class as usize].value += price.value;
                sums[class as usize].step += price.step;
            }
        }
        sums
    }

    /// The heaviest independent set of the unpriced matroid, when each element pays its class's
    /// price and gets its `favour`. `None` if the run is stopped.
    fn pass(
        &self,
        run: &Run<'_>,
        prices: &[i128],
        favour: impl Fn(Element) -> i128,
    ) -> Option<Vec<Element>> {
        let profit = |(element, &class): (Element, &u32)| {
            (self.worth)(element) - prices[class as usize] + favour(element)
        };
        let profits: Vec<_> = self.flats.class_of.iter().enumerate().map(profit).collect();
        let wanted = (0..profits.len()).filter(|&element| profits[element] > 0);
        let (mut held, mut asked) = (hold(self.matroids[0]), Queries::default());
        let taken = run.unless_stopped(|| {
            let mut taken = Vec::new();
            for batch in Vec::from_iter(heaviest_first(&profits, wanted)).chunks(128) {
                if taken.len() < self.rank {
                    checkpoint(batch.len());
                    asked.independence += batch.len() as u64;
                    held.prefetch(batch);
                    taken.extend(batch.iter().filter(|&&element| held.try_insert(element)));
                }
            }
            taken
        });
        run.count(asked);
        taken.filter(|_| !run.should_stop())
    }

    /// The keys that the prices give to `listed`, and the set `elements`.
    fn position(
        &self,
        prices: &[i128],
        elements: Vec<Element>,
        listed: impl Iterator<Item = Element> + Clone,
    ) -> Position {
        let price = |element: Element| prices[self.flats.class_of[element] as usize];
        let profits = listed.clone().map(|element| ((self.worth)(element) - price(element)).max(0));
        let mut keys = [listed.map(price).collect(), profits.collect()];
        keys.swap(0, self.priced_side);
        Position { elements, keys }
    }
}

/// Up to a quarter of a unit. Without it, elements that tie would all come and go together.
fn tie_breaker(element: Element, scale: i128) -> i128 {
    const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (element as u64).wrapping_mul(GOLDEN);
    let fraction = (mixed ^ (mixed >> 32)).wrapping_mul(GOLDEN) >> 32;
    (i128::from(fraction) * scale) >> 34
}
