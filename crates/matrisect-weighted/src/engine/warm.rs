//! An earlier set and split as the auction's starting position.

use matrisect_oracle::{Element, Split};

use super::rounding::quotient;
use super::scaling::Position;
use super::shifted::Shifted;

/// No useful share is beyond this, and the arithmetic has no room for one that is.
const LARGEST_SHARE: i128 = 1 << 124;

/// Keys in the order of `split` that cover today's weights. Where a weight has changed, its element
/// is left with slack or has a key raised, and only those elements bid.
pub(super) fn position(shifted: &Shifted<'_>, set: &[Element], split: &Split) -> Position {
    let (weight, scale, leader) = (shifted.weight(), shifted.scaling.scale, shifted.scaling.leader);
    let whole = |share: i128, added: i128| match split.scale() {
        1 => share.clamp(-LARGEST_SHARE, LARGEST_SHARE),
        scale => quotient(share.saturating_add(added), scale).clamp(-LARGEST_SHARE, LARGEST_SHARE),
    };
    let shares = [(split.first(), 0), (split.second(), split.scale() - 1)];
    let mut keys = shares
        .map(|(shares, added)| shares.iter().map(|&share| whole(share, added)).collect::<Vec<_>>());

    // Among sets of one size only differences count. The follower's lowest price becomes zero, and
    // the leader gets the rest with the big M.
    let lowest = set.iter().map(|&element| keys[1 - leader][element]).min();
    let lowest = lowest.filter(|_| shifted.scaling.size.is_some()).unwrap_or(0);
    let most = shifted.scaling.largest_weight / scale;
    let [first, second] = &mut keys;
    let (profits, prices) = if leader == 0 { (first, second) } else { (second, first) };
    for (element, (profit, price)) in profits.iter_mut().zip(prices).enumerate() {
        *price = (*price - lowest).clamp(0, most) * scale;
        *profit = (*profit + lowest + shifted.big_m).clamp(0, most) * scale;
        *profit = (*profit).max(weight(element) - *price);
    }
    Position { elements: set.to_vec(), keys }
}
