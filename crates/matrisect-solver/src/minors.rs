//! The two matroids that are left once forced and forbidden elements and a size limit are met.

use matrisect_oracle::{Minor, Truncation};

use crate::{Element, Error, Matroid, Solution};

/// Two matroids with some elements contracted and some deleted, and the second truncated to the
/// room that a limit on the size leaves. Every certificate speaks of such a pair.
pub(crate) struct Minors<'m> {
    matroids: [Box<dyn Matroid + 'm>; 2],
    /// The element that each of theirs is. `None` if all are left.
    pub(crate) kept: Option<Vec<Element>>,
    whole_size: usize,
}

impl<'m> Minors<'m> {
    pub(crate) fn new(
        [first, second]: [&'m dyn Matroid; 2],
        [forced, forbidden]: [&[Element]; 2],
        at_most: Option<usize>,
    ) -> Result<Self, Error> {
        let (whole_size, mut kept) = (first.size(), None);
        let [first, mut second]: [Box<dyn Matroid>; 2] = if forced.len() + forbidden.len() == 0 {
            [Box::new(first), Box::new(second)]
        } else {
            let first = Minor::new(first, forbidden, forced)?;
            kept = Some(first.kept().to_vec());
            [Box::new(first), Box::new(Minor::new(second, forbidden, forced)?)]
        };
        if let Some(limit) = at_most {
            second = Box::new(Truncation::new(second, limit.saturating_sub(forced.len())));
        }
        Ok(Self { matroids: [first, second], kept, whole_size })
    }

    /// The pair that the certificate of `claim` speaks of.
    pub(crate) fn of<W>(whole: [&'m dyn Matroid; 2], claim: &Solution<W>) -> Result<Self, Error> {
        Self::new(whole, [claim.forced(), claim.forbidden()], claim.at_most())
    }

    pub(crate) fn matroids(&self) -> [&dyn Matroid; 2] {
        self.matroids.each_ref().map(|matroid| &**matroid)
    }

    /// The element of the whole ground set that has this number here.
    pub(crate) fn element(&self, number: Element) -> Element {
        self.kept.as_ref().map_or(number, |kept| kept[number])
    }

    /// The values of the elements that are left.
    pub(crate) fn restrict<T: Copy>(&self, values: &[T]) -> Vec<T> {
        (0..self.matroids[0].size()).map(|number| values[self.element(number)]).collect()
    }

    /// A value for every element: these for those that are left, and zero for the others.
    pub(crate) fn extend(&self, values: Vec<i128>) -> Vec<i128> {
        let Some(kept) = &self.kept else { return values };
        let mut all = vec![0; self.whole_size];
        kept.iter().zip(values).for_each(|(&element, value)| all[element] = value);
        all
    }
}
