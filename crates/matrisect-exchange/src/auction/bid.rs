//! One bid: the search for the best replacement of a bidder, and its entry into the other base.

use matrisect_oracle::{Element, checkpoint};

use super::{Auction, Side};

/// What entering the other base would mean for an element.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    element: Element,
    weight: i128,
    /// The weight less the price of entering, or the bidding side's floor if that is more.
    profit: i128,
    displaced: Option<Element>,
}

impl Side<'_> {
    /// The offer of this base to an element that bids from a side with the floor `least`.
    #[inline]
    fn offer(&mut self, element: Element, weight: i128, least: i128) -> Offer {
        let (displaced, price) = if self.base.contains(element) {
            (None, self.keys[element])
        } else {
            let lightest = self.base.lightest_in_circuit(element, &self.keys);
            lightest.map_or((None, weight), |(displaced, key)| (Some(displaced), key))
        };
        Offer { element, weight, profit: (weight - price.max(self.floor)).max(least), displaced }
    }
}

impl<W: Fn(Element) -> i128> Auction<'_, W> {
    pub(super) fn bid(&mut self, side: usize, bidder: Element, epsilon: i128) {
        let (best, runner_up) = self.best_in_cocircuit(side, bidder);
        let to_beat = self.key_to_beat(side);
        if best.profit < to_beat || best.profit == self.sides[side].floor {
            return self.give_up(side, best);
        }
        let runner_up = runner_up.max(to_beat);
        let mut key = best.weight - runner_up;
        let other = &mut self.sides[1 - side];
        if let Some(displaced) = best.displaced {
            other.base.swap(displaced, best.element, &other.keys);
            if std::mem::take(&mut self.chosen[displaced]) {
                self.size -= 1;
                key = key.max(best.weight - best.profit + epsilon);
                self.sides[side].waiting.push_back(displaced as u32);
            }
        }
        self.sides[1 - side].set_key(best.element, key);
        self.sides[side].set_key(best.element, runner_up);
        self.choose(best.element);
        debug_assert!((0..=epsilon).contains(&self.slack(best.element)), "a bid takes at most ε");
    }

    /// Leaves `best` out of S. The first reserve, if there is one, bids next in its place.
    fn give_up(&mut self, side: usize, best: Offer) {
        self.move_weight(side, best, best.profit);
        if let Some(admitted) = self.sides[side].reserves.pop() {
            self.sides[side].waiting.push_front(admitted as u32);
            if best.profit > self.sides[side].floor {
                self.sides[side].reserves.push(best.element, best.profit);
            }
        }
    }

    /// Swaps into the base the most profitable element of a cocircuit, and returns its offer and
    /// a bound on the runner-up's profit. A key is only an upper bound on a profit, so a candidate is checked
    /// if its key could put it among the best two, and most never are.
    fn best_in_cocircuit(&mut self, side: usize, bidder: Element) -> (Offer, i128) {
        let mut best = self.offer(side, bidder);
        if let Some(found) = self.best_of_visited(side, best) {
            return found;
        }
        loop {
            if self.list_replacements(side, best.element) {
                return self.best_of_listed(side, best);
            }
            let own = &self.sides[side];
            let heaviest = self.found.first().filter(|&&candidate| own.keys[candidate] > own.floor);
            let Some(&candidate) = heaviest else { return (best, own.floor) };
            let key = own.keys[candidate];
            // Its key then serves as the runner-up's profit. Each check would cost another search.
            if key <= best.profit {
                return (best, key);
            }
            let offer = self.check(side, candidate);
            if offer.profit == key {
                self.give_way(side, std::mem::replace(&mut best, offer), candidate);
            }
        }
    }

    /// Sets `found` to elements that can replace `held`, the two heaviest first, and says whether
    /// these are all.
    #[inline]
    pub(super) fn list_replacements(&mut self, side: usize, held: Element) -> bool {
        self.count_questions(1);
        let own = &mut self.sides[side];
        self.found.clear();
        let all_listed = own.base.heaviest_in_cocircuit(held, &own.keys, &mut self.found);
        checkpoint(self.found.len());
        move_two_heaviest_first(&mut self.found, &own.keys);
        all_listed
    }

    /// `None` if the base has no best-first search.
    fn best_of_visited(&mut self, side: usize, held: Offer) -> Option<(Offer, i128)> {
        let [own, other] = self.sides.get_disjoint_mut([side, 1 - side]).ok()?;
        let (mut best, mut runner_up, floor) = (held, own.floor, own.floor);
        let (keys, offers, weight) = (own.keys.as_slice(), &mut self.offers, &self.weight);
        let mut visit = |candidate: Element| {
            if keys[candidate] > runner_up {
                let mut offer = other.offer(candidate, weight(candidate), floor);
                offers.push(offer);
                offer.profit = offer.profit.min(keys[candidate]);
                if offer.profit > best.profit {
                    std::mem::swap(&mut offer, &mut best);
                }
                runner_up = runner_up.max(offer.profit);
            }
            runner_up
        };
        own.base.visit_cocircuit(held.element, floor, keys, &mut visit).then_some(())?;
        self.count_questions(1 + self.offers.len());
        while let Some(offer) = self.offers.pop() {
            if offer.profit < self.sides[side].keys[offer.element] {
                self.move_weight(side, offer, offer.profit);
            }
        }
        if best.element != held.element {
            self.give_way(side, held, best.element);
        }
        Some((best, runner_up))
    }

    fn best_of_listed(&mut self, side: usize, held: Offer) -> (Offer, i128) {
        let (mut best, mut runner_up) = (held, self.sides[side].floor);
        let candidates = std::mem::take(&mut self.found);
        let mut unchecked = candidates.iter();
        loop {
            let keys = self.sides[side].keys.as_slice();
            let Some(&candidate) = unchecked.find(|&&next| keys[next] > runner_up) else { break };
            let mut offer = self.check(side, candidate);
            if offer.profit > best.profit {
                std::mem::swap(&mut offer, &mut best);
            }
            runner_up = runner_up.max(offer.profit);
        }
        self.found = candidates;
        if best.element != held.element {
            self.give_way(side, held, best.element);
        }
        (best, runner_up)
    }

    fn give_way(&mut self, side: usize, held: Offer, replacement: Element) {
        let own = &mut self.sides[side];
        own.base.swap(held.element, replacement, &own.keys);
        self.move_weight(side, held, held.profit);
    }

    /// The offer to an element outside the base, whose key falls to its profit.
    #[inline]
    fn check(&mut self, side: usize, candidate: Element) -> Offer {
        let (offer, key) = (self.offer(side, candidate), self.sides[side].keys[candidate]);
        if offer.profit < key {
            self.move_weight(side, offer, offer.profit);
        }
        Offer { profit: offer.profit.min(key), ..offer }
    }

    #[inline]
    fn offer(&mut self, side: usize, element: Element) -> Offer {
        self.count_questions(1);
        let floor = self.sides[side].floor;
        self.sides[1 - side].offer(element, (self.weight)(element), floor)
    }

    /// Lowers an element's key to `key`, no less than its profit, and lets the other matroid
    /// cover the rest of its weight.
    #[inline]
    fn move_weight(&mut self, side: usize, offer: Offer, key: i128) {
        let [own, other] = self.both_sides(side);
        own.set_key(offer.element, key);
        if other.dual(offer.element) < offer.weight - key {
            other.set_key(offer.element, offer.weight - key);
        }
    }
}

fn move_two_heaviest_first(elements: &mut [Element], keys: &[i128]) {
    let mut leaders = [(-1, 0); 2];
    let mut entries = elements.iter().map(|&element| keys[element]).zip(0..);
    while let Some(entry) = entries.find(|&(key, _)| key > leaders[1].0) {
        leaders = if entry.0 > leaders[0].0 { [entry, leaders[0]] } else { [leaders[0], entry] };
    }
    if let ([(_, first), (_, second)], 2..) = (leaders, elements.len()) {
        elements.swap(0, first);
        elements.swap(1, if second == 0 { first } else { second });
    }
}
