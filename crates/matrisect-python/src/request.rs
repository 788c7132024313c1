//! The weights and options that every solve takes.

use std::time::Duration;

use matrisect::format::TraceWriter;
use matrisect::{Algorithm, Decimal, Event, Objective, Observer, Options, Real};
use matrisect_cli::PARAMETERS;
use pyo3::prelude::*;

use crate::arrays::Array;
use crate::invalid;
use crate::watch::{self, Thread};

#[derive(FromPyObject)]
pub(crate) enum Weights {
    Integers(Array<i64>),
    Doubles(Array<f64>),
    Singles(Array<f32>),
    Texts(Vec<String>),
}

impl Weights {
    pub(crate) fn exact(&self) -> PyResult<matrisect::Weights<Decimal>> {
        let weights = match self {
            Self::Integers(values) => matrisect::Weights::new(&values.0),
            Self::Doubles(values) => matrisect::Weights::new(&values.0),
            Self::Singles(values) => matrisect::Weights::new(&values.0),
            Self::Texts(texts) => {
                let real = |(place, text): (usize, &String)| match text.as_str() {
                    "inf" => Ok(Real::Infinity),
                    "-inf" => Ok(Real::NegativeInfinity),
                    _ => (text.parse().map(Real::Finite))
                        .map_err(|error| invalid(format!("weights[{place}]: {error}"))),
                };
                matrisect::Weights::new(
                    texts.iter().enumerate().map(real).collect::<PyResult<Vec<_>>>()?,
                )
            }
        };
        weights.map_err(invalid)
    }
}

#[derive(FromPyObject)]
pub(crate) struct Request {
    weights: Option<Weights>,
    objective: Option<String>,
    algorithm: String,
    pub(crate) forced: Array,
    pub(crate) forbidden: Array,
    /// How many of the best answers are wanted, if they are to be ranked.
    pub(crate) best: Option<usize>,
    epsilon: f64,
    seed: u64,
    certificate: bool,
    check_oracles: bool,
    parameters: Vec<(String, usize)>,
    time_limit: Option<f64>,
    is_traced: bool,
    trace_sets: bool,
    progress: Option<Py<PyAny>>,
}

/// The answers, whether the time limit passed, and the trace file.
pub(crate) type Ran<T> = (Vec<T>, bool, Vec<u8>);

impl Request {
    pub(crate) fn weights(&self) -> PyResult<Option<matrisect::Weights<Decimal>>> {
        self.weights.as_ref().map(Weights::exact).transpose()
    }

    pub(crate) fn has_weights(&self) -> bool {
        self.weights.is_some()
    }

    pub(crate) fn objective(&self) -> PyResult<Option<Objective>> {
        self.objective.as_deref().map(str::parse).transpose().map_err(invalid)
    }

    pub(crate) fn algorithm(&self) -> PyResult<Algorithm> {
        self.algorithm.parse().map_err(invalid)
    }

    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        thread: Thread,
        work: impl FnOnce(Options<'_>) -> PyResult<Vec<T>> + Send,
    ) -> PyResult<Ran<T>> {
        let progress = self.progress.as_ref().map(|callback| callback.clone_ref(py));
        watch::run(py, thread, progress, |watch| {
            let mut file = Vec::new();
            let mut trace = TraceWriter::new(&mut file).with_sets(self.trace_sets);
            let mut progress = |event: &Event| watch.observe(event);
            let mut observers: Vec<&mut dyn Observer> = vec![&mut progress];
            if self.is_traced {
                observers.push(&mut trace);
            }
            let mut options = self.options()?.failure(watch.signal());
            if self.is_traced || watch.shows_progress() {
                options = options.observer(&mut observers);
            }
            let answers = work(options.share())?;
            let is_late = options.should_stop();
            Ok((answers, is_late, file))
        })
    }

    fn options<'a>(&self) -> PyResult<Options<'a>> {
        let mut options = Options::new()
            .epsilon(self.epsilon)
            .seed(self.seed)
            .certificate(self.certificate)
            .check_oracles(self.check_oracles);
        for (name, value) in &self.parameters {
            let names = Vec::from_iter(PARAMETERS.iter().map(|it| it.0.replace('-', "_")));
            let unknown = || format!("parameters: {name:?} is not one of {}", names.join(", "));
            let at = names.iter().position(|own| own == name).ok_or_else(|| invalid(unknown()))?;
            options = options.parameter(PARAMETERS[at].1, *value);
        }
        Ok(match self.time_limit.map(Duration::try_from_secs_f64) {
            Some(Ok(limit)) => options.time_limit(limit),
            _ => options,
        })
    }
}
