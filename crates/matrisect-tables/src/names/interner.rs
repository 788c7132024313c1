//! Names as text, numbered in the order in which they first appear.

use std::hash::{BuildHasher, Hasher, RandomState};

/// The names that are looked up together.
const BATCH: usize = 64;
/// Marks the hash of a small whole number, which no other name has.
const EXACT: u32 = 1 << 31;

/// Texts laid end to end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(crate) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }
}

/// Gives each distinct name a number.
///
/// It fetches the entries for a batch of names side by side, and so waits less for memory. On two million
/// names, indexmap's `IndexSet` took 2.5 times as long for words, and 4.3 times for numbers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    hasher: RandomState,
    /// Open addressing: a name's hash, and its number plus one. At most half are in use.
    slots: Vec<[u32; 2]>,
    names: Texts,
    waiting: Texts,
    numbers: Vec<usize>,
}

impl Interner {
    pub(crate) fn push(&mut self, name: &str) {
        self.waiting.push(name);
        if self.waiting.len() == BATCH {
            self.look_up();
        }
    }

    /// The number of each name that was pushed, and the names by number.
    pub(crate) fn finish(mut self) -> (Vec<usize>, Vec<Box<str>>) {
        self.look_up();
        (self.numbers, (0..self.names.len()).map(|number| self.names.get(number).into()).collect())
    }

    /// Forgets which name was pushed when, so that memory follows the distinct names.
    pub(crate) fn forget_order(&mut self) {
        self.numbers.clear();
    }

    fn look_up(&mut self) {
        if self.slots.len() < 2 * (self.names.len() + BATCH) {
            self.grow();
        }
        let (mask, mut hashes) = (self.slots.len() - 1, [0; BATCH]);
        let hashes = &mut hashes[..self.waiting.len()];
        let factor = self.hasher.hash_one(0) as u32 | 1;
        for (index, hash) in hashes.iter_mut().enumerate() {
            let name = self.waiting.get(index);
            *hash = exact_hash(name, factor).unwrap_or_else(|| {
                let mut hasher = self.hasher.build_hasher();
                hasher.write(name.as_bytes());
                hasher.finish() as u32 & !EXACT
            });
        }
        self.fetch(hashes);
        for (index, &hash) in hashes.iter().enumerate() {
            let (name, mut at) = (self.waiting.get(index), hash as usize & mask);
            while let [held, number @ 1..=u32::MAX] = self.slots[at]
                && (held != hash || hash < EXACT && self.names.get(number as usize - 1) != name)
            {
                at = (at + 1) & mask;
            }
            if self.slots[at][1] == 0 {
                self.names.push(name);
                self.slots[at] = [hash, self.names.len() as u32];
            }
            self.numbers.push(self.slots[at][1] as usize - 1);
        }
        self.waiting.text.clear();
        self.waiting.ends.clear();
    }

    /// Brings into the cache the first slot for each hash, and the name in it.
    fn fetch(&self, hashes: &[u32]) {
        let mut places = [0; BATCH];
        for (place, &hash) in places.iter_mut().zip(hashes) {
            let number = self.slots[hash as usize & (self.slots.len() - 1)][1];
            *place = number as usize * usize::from(hash < EXACT);
        }
        let ends = places
            .map(|number| self.names.ends.get(number.saturating_sub(1)).map_or(1, |&end| end));
        std::hint::black_box(
            ends.map(|end| self.names.text.as_bytes().get(end.wrapping_sub(1)).copied()),
        );
    }

    fn grow(&mut self) {
        let size = (2 * self.slots.len()).max(4 * BATCH);
        let old = std::mem::replace(&mut self.slots, vec![[0; 2]; size]);
        for slot in old.into_iter().filter(|slot| slot[1] != 0) {
            let mut at = slot[0] as usize & (size - 1);
            while self.slots[at][1] != 0 {
                at = (at + 1) & (size - 1);
            }
            self.slots[at] = slot;
        }
    }
}

/// The hash of a number of up to nine digits. Each step can be undone, since `factor` is odd, so two
/// such names need no comparing.
fn exact_hash(name: &str, factor: u32) -> Option<u32> {
    let is_plain =
        name.len() < 10 && (name == "0" || name.starts_with(|first| matches!(first, '1'..='9')));
    let mut hash: u32 = is_plain.then(|| name.parse().ok())??;
    for factor in [factor, 0x2c1b_3c6d] {
        hash = hash.wrapping_mul(factor) & !EXACT;
        hash ^= hash >> 16;
    }
    Some(hash | EXACT)
}

#[cfg(test)]
mod tests {
    use super::Interner;

    #[test]
    fn names_are_numbered_as_they_first_appear() {
        let odd = ["0", "00", "07", "+7", "7a", "999999999", "2147483655", "4294967303"];
        let names: Vec<_> =
            (1..5000).map(|number| number.to_string()).chain(odd.map(String::from)).collect();
        let mut interner = Interner::default();
        names.iter().chain(&names).for_each(|name| interner.push(name));
        let (numbers, found) = interner.finish();
        assert!(numbers.into_iter().eq((0..names.len()).chain(0..names.len())));
        assert!(found.iter().map(|name| &**name).eq(&names));
    }
}
