//! The fuzzer's bytes as a series of choices.

/// One byte a choice, so that a small mutation is a small change. Past the end, all are zero.
pub struct Choices<'a>(std::slice::Iter<'a, u8>);

impl<'a> Choices<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.iter())
    }

    pub fn is_spent(&self) -> bool {
        self.0.len() == 0
    }

    pub fn byte(&mut self) -> u8 {
        self.0.next().copied().unwrap_or(0)
    }

    pub fn below(&mut self, end: usize) -> usize {
        usize::from(self.byte()) % end.max(1)
    }

    /// A number from `-most` to `most`.
    pub fn signed(&mut self, most: usize) -> i64 {
        let step = self.below(2 * most + 1) as i64;
        if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 }
    }

    /// True one time in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    pub fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.below(among.len())]
    }

    /// `count` numbers below `end`.
    pub fn numbers(&mut self, count: usize, end: usize) -> Vec<usize> {
        (0..count).map(|_| self.below(end)).collect()
    }

    /// About half of `0..size`.
    pub fn subset(&mut self, size: usize) -> Vec<usize> {
        (0..size).filter(|_| self.one_in(2)).collect()
    }

    /// `0..size` in some order.
    pub fn order(&mut self, size: usize) -> Vec<usize> {
        let mut left: Vec<_> = (0..size).collect();
        (0..size).map(|_| left.swap_remove(self.below(left.len()))).collect()
    }
}
