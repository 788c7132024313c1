//! Forced and forbidden elements: the minor that they leave, and the way back from it.

use matrisect_families::{Minor, Truncation};
use matrisect_oracle::{Collision, HeldSet, KeyedBase, Split, Structure, hold};

use crate::{Element, Error, Matroid, Rank, Solution};

/// Why no set holds `forced` and avoids `forbidden` within `limit`, if none does.
///
/// # Errors
/// If a list names an element twice or out of range.
pub(crate) fn collision(
    matroids: [&dyn Matroid; 2],
    forced: &[Element],
    forbidden: &[Element],
    limit: Option<usize>,
) -> Result<Option<Collision>, Error> {
    let size = matroids[0].size();
    Error::check_subset("forced", forced, size)?;
    let is_forbidden = Error::check_subset("forbidden", forbidden, size)?;
    let mut elements = forced.to_vec();
    elements.sort_unstable();
    if elements.iter().any(|&element| is_forbidden[element]) {
        elements.retain(|&element| is_forbidden[element]);
        return Ok(Some(Collision::Forbidden { elements }));
    }
    for (matroid, oracle) in matroids.into_iter().enumerate() {
        if !forced.is_empty() && !oracle.is_independent(&elements) {
            let mut held = hold(oracle);
            let symptom = "a dependent set is accepted element by element";
            let last = elements.iter().find(|&&element| !held.try_insert(element));
            let mut circuit = vec![*last.ok_or(Error::Inconsistent { symptom })?];
            held.circuit(circuit[0], &mut circuit);
            circuit.sort_unstable();
            return Ok(Some(Collision::Circuit { matroid, elements: circuit }));
        }
    }
    let limit = limit.filter(|&limit| forced.len() > limit);
    Ok(limit.map(|limit| Collision::OverLimit { elements, limit }))
}

/// Does `work` on the two matroids that the certificate of `claim` speaks of. It also gets, for
/// each of their elements, the element that it is. The claim's set must be feasible.
pub fn in_minor<T>(
    [first, second]: [&dyn Matroid; 2],
    claim: &Solution,
    work: impl FnOnce([&dyn Matroid; 2], &[Element]) -> T,
) -> Result<T, Error> {
    let (forced, forbidden) = (claim.forced(), claim.forbidden());
    let limited =
        |first: &dyn Matroid, second: &dyn Matroid, kept: &[Element]| match claim.at_most() {
            Some(limit) => work([first, &Truncation::new(second, limit - forced.len())], kept),
            None => work([first, second], kept),
        };
    if forced.is_empty() && forbidden.is_empty() {
        return Ok(limited(first, second, &Vec::from_iter(0..first.size())));
    }
    let first = Minor::new(first, forbidden, forced)?;
    Ok(limited(&first, &Minor::new(second, forbidden, forced)?, first.kept()))
}

/// A [`Minor`] that passes a rank question on as one rank question, and not as a greedy pass.
pub(crate) struct Demanded<'m> {
    minor: Minor<&'m dyn Rank>,
    whole: &'m dyn Rank,
    forced: &'m [Element],
}

impl<'m> Demanded<'m> {
    /// `forced` is independent.
    pub(crate) fn new(
        whole: &'m dyn Rank,
        forced: &'m [Element],
        forbidden: &[Element],
    ) -> Result<Self, Error> {
        Ok(Self { minor: Minor::new(whole, forbidden, forced)?, whole, forced })
    }

    /// The values of the elements that are left.
    pub(crate) fn inward(&self, values: &[i128]) -> Vec<i128> {
        self.minor.kept().iter().map(|&element| values[element]).collect()
    }

    /// The elements of `set` that are left, by their numbers here.
    pub(crate) fn numbers(&self, set: &[Element]) -> Vec<Element> {
        set.iter().filter_map(|element| self.minor.kept().binary_search(element).ok()).collect()
    }

    fn elements(&self, numbers: &[Element]) -> Vec<Element> {
        numbers.iter().map(|&number| self.minor.kept()[number]).collect()
    }

    fn with_forced(&self, numbers: &[Element]) -> Vec<Element> {
        [self.forced, &self.elements(numbers)].concat()
    }

    /// A solution of the minor with its set and its certificate on the whole ground set.
    pub(crate) fn outward(&self, solution: Solution) -> Solution {
        let spread = |shares| spread(shares, self.minor.kept(), self.whole.size());
        let split = solution
            .split()
            .map(|it| Split::new(it.scale(), spread(it.first()), spread(it.second())));
        let cover = solution.cover().map(|cover| self.elements(cover));
        let elements = self.with_forced(solution.elements());
        solution.with_elements(elements).with_cover(cover).with_split(split)
    }
}

/// `size` values: those given at the `kept` elements, and zero at the others.
pub fn spread(values: &[i128], kept: &[Element], size: usize) -> Vec<i128> {
    let mut all = vec![0; size];
    kept.iter().zip(values).for_each(|(&element, &value)| all[element] = value);
    all
}

impl Matroid for Demanded<'_> {
    fn size(&self) -> usize {
        self.minor.size()
    }

    fn is_independent(&self, set: &[Element]) -> bool {
        self.whole.is_independent(&self.with_forced(set))
    }

    fn native_held_set(&self) -> Option<Box<dyn HeldSet + '_>> {
        self.minor.native_held_set()
    }

    fn native_keyed_base(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.minor.native_keyed_base(keys)
    }

    fn native_keyed_set(&self, keys: &[i128]) -> Option<Box<dyn KeyedBase + '_>> {
        self.minor.native_keyed_set(keys)
    }

    fn native_minor(
        &self,
        kept: &[Element],
        contracted: &[Element],
    ) -> Option<Box<dyn Matroid + Send + Sync>> {
        self.minor.native_minor(kept, contracted)
    }

    fn structure(&self) -> Option<Structure<'_>> {
        self.minor.structure()
    }
}

impl Rank for Demanded<'_> {
    fn rank(&self, set: &[Element]) -> usize {
        self.whole.rank(&self.with_forced(set)).saturating_sub(self.forced.len())
    }
}
