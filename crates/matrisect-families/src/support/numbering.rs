//! Dense numbers for vertices, blocks and slots, which users may number sparsely, and numbers
//! that follow no pattern of the input.

/// Renumbers `ids` into `0..count`, keeping their order, with `count` at most about twice their
/// number. Returns the new numbers and `count`.
pub(crate) fn renumber(ids: &[usize]) -> (Vec<u32>, usize) {
    let mut largest = 0;
    let narrowed = ids.iter().map(|&id| {
        largest = largest.max(id);
        id as u32
    });
    let mut numbers: Vec<u32> = narrowed.collect();
    if largest < 2 * ids.len() {
        return (numbers, largest + 1);
    }
    let mut by_id: Vec<_> = ids.iter().copied().zip(0..).collect();
    by_id.sort_unstable();
    let mut count = 0;
    for same_id in by_id.chunk_by(|a, b| a.0 == b.0) {
        same_id.iter().for_each(|&(_, index)| numbers[index] = count);
        count += 1;
    }
    (numbers, count as usize)
}

/// The place of each of some numbers among the distinct ones.
pub(crate) enum Places {
    Table(Vec<u32>),
    Sorted(Vec<usize>),
}

impl Places {
    /// Also counts the distinct ones.
    pub(crate) fn new(numbers: impl Iterator<Item = usize> + Clone) -> (Self, usize) {
        let Some(largest) = numbers.clone().max().filter(|it| it / 16 < numbers.clone().count())
        else {
            let mut sorted = Vec::from_iter(numbers);
            sorted.sort_unstable();
            sorted.dedup();
            let count = sorted.len();
            return (Self::Sorted(sorted), count);
        };
        let (mut places, mut count) = (vec![0; largest + 1], 0);
        numbers.for_each(|number| places[number] = 1);
        for place in &mut places {
            count += std::mem::replace(place, count as u32) as usize;
        }
        (Self::Table(places), count)
    }

    #[inline]
    pub(crate) fn of(&self, number: usize) -> u32 {
        match self {
            Self::Table(places) => places[number],
            Self::Sorted(numbers) => numbers.partition_point(|&other| other < number) as u32,
        }
    }
}

/// A fixed permutation of the 64-bit numbers that looks random.
#[inline]
pub(crate) fn scramble(number: u64) -> u64 {
    let mix = |bits: u64| bits ^ bits >> 29;
    mix((0..3).fold(!number, |bits, _| mix(bits).wrapping_mul(0x9e37_79b9_7f4a_7c15)))
}
