//! The names of one kind, numbered as they come or, where a format numbers them itself, by value.

use super::interner::Interner;

pub(crate) enum Numbering {
    ByAppearance(Interner),
    /// Each name as the number that it is. Ranking these at the end spares a look-up a row.
    ByValue(Vec<usize>),
}

impl Numbering {
    pub(crate) fn new(is_numbered: bool) -> Self {
        if is_numbered {
            Self::ByValue(Vec::new())
        } else {
            Self::ByAppearance(Interner::default())
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, name: &str) {
        match self {
            Self::ByAppearance(interner) => interner.push(name),
            Self::ByValue(values) => values.push(name.parse().expect("the format has checked it")),
        }
    }

    /// The number of each name that was pushed, and the names by number.
    pub(crate) fn finish(self) -> (Vec<usize>, Vec<Box<str>>) {
        match self {
            Self::ByAppearance(interner) => interner.finish(),
            Self::ByValue(mut values) => {
                let distinct = replace_by_ranks(&mut values);
                (values, distinct.iter().map(|value| value.to_string().into()).collect())
            }
        }
    }
}

/// Returns the distinct values, ascending. Memory follows their count, not their size.
fn replace_by_ranks(values: &mut [usize]) -> Vec<usize> {
    let largest = values.iter().copied().max().unwrap_or(0);
    if largest / 4 > values.len() {
        let mut distinct = values.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        values
            .iter_mut()
            .for_each(|value| *value = distinct.partition_point(|other| other < value));
        return distinct;
    }
    let mut ranks = vec![0_u32; largest + 1];
    values.iter().for_each(|&value| ranks[value] = 1);
    let distinct: Vec<_> = (0..=largest).filter(|&value| ranks[value] == 1).collect();
    distinct.iter().zip(0..).for_each(|(&value, rank)| ranks[value] = rank);
    values.iter_mut().for_each(|value| *value = ranks[*value] as usize);
    distinct
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn close_and_scattered_values_get_the_same_ranks() {
        for far in [9, usize::MAX] {
            let mut values = [far, 2, 7, 2, far];
            assert_eq!(replace_by_ranks(&mut values), [2, 7, far]);
            assert_eq!(values, [2, 0, 1, 0, 2]);
        }
    }
}
