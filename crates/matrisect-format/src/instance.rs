//! The instance file.

use std::time::Instant;
use std::{fmt, io};

use serde::Serialize;

use super::description::Kind;
use super::extras::Extras;
use super::matrix::{Cells, Matrix};
use super::{BuiltInstance, Description, FormatError, VERSION, build, encoding, read_instance};
use crate::{Decimal, Element, Error, Objective, Weights};

/// Two matroids as a file describes them, with weights, an objective, labels, and forced and
/// forbidden elements if it has them.
///
/// ```
/// use matrisect::format::{Description, Instance};
///
/// let forests = Description::graphic(vec![[0, 1], [1, 2]]);
/// let instance = Instance::new(forests, Description::uniform(2, 1)).with_labels(["ab", "bc"]);
/// let mut file = Vec::new();
/// instance.write(&mut file)?;
/// assert_eq!(Instance::read(file)?, instance);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub(super) matroids: [Description; 2],
    pub(super) extras: Extras,
    source: Source,
}

/// The text that an instance was read from, kept until it is built so that a family's error can
/// get a line and a column. It is no part of the instance's value.
#[derive(Clone, Default)]
struct Source(Option<String>);

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Source").finish_non_exhaustive()
    }
}

impl Instance {
    /// The problem of a largest set that is independent in both.
    pub fn new(first: Description, second: Description) -> Self {
        Self { matroids: [first, second], extras: Extras::default(), source: Source::default() }
    }

    /// Sets one weight per element.
    #[must_use]
    pub fn with_weights(mut self, weights: impl Into<Weights<Decimal>>) -> Self {
        self.extras.weights = Some(weights.into());
        self
    }

    /// Sets the elements that an answer must hold.
    #[must_use]
    pub fn with_forced(mut self, forced: impl IntoIterator<Item = Element>) -> Self {
        self.extras.demands.forced = forced.into_iter().collect();
        self
    }

    /// Sets the elements that an answer must avoid.
    #[must_use]
    pub fn with_forbidden(mut self, forbidden: impl IntoIterator<Item = Element>) -> Self {
        self.extras.demands.forbidden = forbidden.into_iter().collect();
        self
    }

    /// Sets the objective.
    #[must_use]
    pub fn with_objective(mut self, objective: Objective) -> Self {
        self.extras.objective = Some(objective);
        self
    }

    /// Sets the goals that choose among the largest sets, in order. Weights are then only totalled.
    #[must_use]
    pub fn with_goals(mut self, goals: Vec<super::NamedGoal>) -> Self {
        self.extras.goals = goals;
        self
    }

    /// Sets one name per element.
    #[must_use]
    pub fn with_labels(mut self, labels: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.extras.labels = Some(labels.into_iter().map(|label| label.as_ref().into()).collect());
        self
    }

    /// Parses a whole file, in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// If it is not JSON, has a field that is unknown, repeated, missing or of the wrong kind, or
    /// is past a limit. Whether the fields fit together is checked by [`build`](Self::build).
    pub fn read(bytes: impl Into<Vec<u8>>) -> Result<Self, FormatError> {
        let mut text = encoding::decode(bytes.into())?;
        let (matroids, extras) =
            read_instance::parse(&mut text).map_err(|error| error.located(&text))?;
        Ok(Self { matroids, extras, source: Source(Some(text)) })
    }

    /// Writes the file, in many small writes: `out` should be buffered.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&self, out: impl io::Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct File<'i> {
            version: u32,
            matroids: &'i [Description; 2],
            #[serde(flatten)]
            extras: &'i Extras,
        }

        let Self { matroids, extras, .. } = self;
        super::write_line(out, &File { version: VERSION, matroids, extras })
    }

    /// Builds the two matroids, on two threads if both are large, and frees their descriptions.
    ///
    /// # Errors
    /// If a description is not a matroid of its type or is past a limit, the ground sets, the
    /// weights and the labels differ in size, or a forced or forbidden element is out of range or
    /// listed twice.
    pub fn build(self) -> Result<BuiltInstance, FormatError> {
        let Self { matroids, extras, source } = self;
        assemble(matroids, extras).map_err(|error| match &source.0 {
            Some(text) => error.located(text),
            None => error,
        })
    }
}

fn assemble(descriptions: [Description; 2], extras: Extras) -> Result<BuiltInstance, FormatError> {
    let started = Instant::now();
    for (index, matroid) in descriptions.iter().enumerate() {
        build::check_limits(matroid).map_err(|error| error.within(format!("matroids[{index}]")))?;
    }
    let check_sizes = |[first, second]: [usize; 2]| {
        let size = Error::check_sizes(first, second);
        extras.check(size.map_err(|error| FormatError::in_entry("matroids[1]", error))?)
    };
    let has = |wanted: fn(&Kind) -> bool| {
        descriptions.iter().flat_map(Description::walk).any(|(part, _)| wanted(&part.0))
    };
    // A faulty minor or union has no size, and its own error is the one to report.
    if !has(|kind| matches!(kind, Kind::Minor { .. } | Kind::Union { .. })) {
        check_sizes(descriptions.each_ref().map(Description::size))?;
    }
    let uses_reals =
        has(|kind| matches!(kind, Kind::Linear(Matrix { cells: Cells::Reals { .. }, .. })));
    let matroids = build::build_pair(descriptions)?;
    check_sizes(matroids.each_ref().map(|matroid| matroid.size()))?;
    Ok(BuiltInstance { matroids, extras, uses_reals, build_time: started.elapsed() })
}
