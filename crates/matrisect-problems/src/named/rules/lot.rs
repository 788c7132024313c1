//! Tickets for breaking ties by lot.

use super::table::Table;

/// Two rows draw the same ticket once in 2²⁴ times, and the weights stay small enough to be quick.
const TICKET_BITS: u32 = 24;

/// Mixes `value` into `state` by the last step of the generator in Steele, Lea and Flood, *Fast
/// Splittable Pseudorandom Number Generators*, 2014. The standard hashers may change between releases.
fn mix(state: u64, value: u64) -> u64 {
    let mut bits = (state ^ value).wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// A ticket for each row, which follows the row when the table is sorted differently.
pub(super) fn tickets(table: &Table, seed: u64) -> Vec<u32> {
    let hash =
        |text: &String| text.bytes().fold(mix(0, seed), |state, byte| mix(state, byte.into()));
    let mut hashes = vec![seed; table.rows];
    for column in &table.texts {
        let labels: Vec<_> = column.labels.iter().map(hash).collect();
        hashes
            .iter_mut()
            .zip(column.numbers.iter())
            .for_each(|(own, &at)| *own = mix(*own, labels[at]));
    }
    // Rows with the same names still draw apart, in the order of their numbers.
    let mut order: Vec<_> = hashes.into_iter().zip(0..table.rows).collect();
    order.sort_unstable();
    let mut tickets = vec![0; table.rows];
    for same in order.chunk_by_mut(|one, other| one.0 == other.0) {
        if same.len() > 1 {
            let numbers =
                |row| Vec::from_iter(table.numbers.iter().map(|(_, column)| column.get(row)));
            same.sort_by_cached_key(|&(_, row)| numbers(row));
        }
        for (&mut (hash, row), repeat) in same.iter_mut().zip(0..) {
            tickets[row] = (mix(hash, repeat) >> (u64::BITS - TICKET_BITS)) as u32;
        }
    }
    tickets
}
