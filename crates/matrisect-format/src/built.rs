//! An instance whose matroids are built.

use std::fmt;
use std::time::Duration;

use super::FormatError;
use super::build::Built;
use super::extras::{Demands, Extras};
use crate::{Decimal, Element, Error, Objective, Rank, Weights};

/// An [`Instance`](super::Instance) whose matroids are checked and ready to be asked.
pub struct BuiltInstance {
    pub(super) matroids: [Built; 2],
    pub(super) extras: Extras,
    pub(super) uses_reals: bool,
    pub(super) build_time: Duration,
}

impl fmt::Debug for BuiltInstance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("BuiltInstance").field("size", &self.size()).finish_non_exhaustive()
    }
}

impl BuiltInstance {
    /// An instance of matroids that no file need describe, so that their answers can be written and
    /// checked as solution files.
    ///
    /// # Errors
    /// As for [`Instance::build`](super::Instance::build).
    pub fn of_matroids(
        matroids: [Box<dyn Rank + Send + Sync>; 2],
        weights: Option<Weights<Decimal>>,
        [forced, forbidden]: [Vec<Element>; 2],
    ) -> Result<Self, FormatError> {
        let size = Error::check_sizes(matroids[0].size(), matroids[1].size());
        let extras =
            Extras { weights, demands: Demands { forced, forbidden }, ..Extras::default() };
        extras.check(size.map_err(|error| FormatError::in_entry("", error))?)?;
        Ok(Self { matroids, extras, uses_reals: false, build_time: Duration::ZERO })
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.matroids[0].size()
    }

    /// The two matroids.
    pub fn matroids(&self) -> [&dyn Rank; 2] {
        self.matroids.each_ref().map(|matroid| &**matroid as _)
    }

    /// The weights, if there are any.
    pub fn weights(&self) -> Option<&Weights<Decimal>> {
        self.extras.weights.as_ref()
    }

    /// The elements that an answer must hold.
    pub fn forced(&self) -> &[Element] {
        &self.extras.demands.forced
    }

    /// The elements that an answer must avoid, besides those of infinite weight.
    pub fn forbidden(&self) -> &[Element] {
        &self.extras.demands.forbidden
    }

    /// The instance's objective, or the default for one that names none.
    pub fn objective(&self) -> Objective {
        self.extras.objective()
    }

    /// The name of `element`, if there are labels.
    pub fn label(&self, element: Element) -> Option<&str> {
        Some(self.extras.labels.as_ref()?.get(element)?)
    }
}
