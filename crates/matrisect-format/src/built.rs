//! An instance whose matroids are built.

use std::fmt;
use std::time::Duration;

use super::FormatError;
use super::build::Built;
use super::extras::{Demands, Extras};
use crate::{DecimalWeights, Element, Error, Objective, OracleModel, Rank, RealWeights};

/// An [`Instance`](super::Instance) whose matroids are checked and ready to be asked.
pub struct BuiltInstance {
    pub(super) matroids: [Built; 2],
    /// What a matroid without a native held set answers itself. Every type of the file has one.
    pub(super) black_box: OracleModel,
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
    /// An instance of matroids that no file need describe, for the Python package. `black_box` is
    /// the question that they answer, or `Native` if both have native held sets.
    #[doc(hidden)]
    pub fn of_matroids(
        matroids: [Box<dyn Rank + Send + Sync>; 2],
        black_box: OracleModel,
        weights: Option<RealWeights>,
        [forced, forbidden]: [Vec<Element>; 2],
    ) -> Result<Self, FormatError> {
        let size = Error::check_sizes(matroids[0].size(), matroids[1].size());
        let extras =
            Extras { weights, demands: Demands { forced, forbidden }, ..Extras::default() };
        extras.check(size.map_err(|error| FormatError::in_entry("", error))?)?;
        Ok(Self { matroids, black_box, extras, uses_reals: false, build_time: Duration::ZERO })
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.matroids[0].size()
    }

    /// The two matroids.
    pub fn matroids(&self) -> [&dyn Rank; 2] {
        self.matroids.each_ref().map(|matroid| &**matroid as _)
    }

    /// The weights, if there are any, with zero for each infinite one.
    pub fn weights(&self) -> Option<&DecimalWeights> {
        self.real_weights().map(RealWeights::finite)
    }

    /// The weights, infinite ones included.
    pub fn real_weights(&self) -> Option<&RealWeights> {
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
        self.extras.labels.as_ref()?.get(element)
    }
}
