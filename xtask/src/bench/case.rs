//! One instance of a benchmark, and all that runs on it.

use std::fmt;

use matrisect::{Algorithm, Objective, OracleModel};
use matrisect_testkit::contested;
use matrisect_testkit::workloads::{self, Workload};

use super::arguments::Arguments;
use super::instances::{self, Problem};
use super::peers::Peer;
use super::suite::{Axis, Suite};

#[derive(Clone, Copy)]
pub(super) enum Generator {
    Plain(fn(usize, u64) -> Workload),
    /// From n and r.
    Ranked(fn(usize, usize, u64) -> Workload),
    Described(fn(usize, u64) -> Problem),
}
use Generator::{Described, Plain, Ranked};

pub(super) type Family = (&'static str, Generator);

pub(super) const STAIRCASE: Family = ("staircase", Plain(workloads::staircase));
pub(super) const RAINBOW: Family = ("rainbow", Plain(workloads::rainbow));
pub(super) const RAINBOW_WEIGHTED: Family =
    ("rainbow-weighted", Plain(workloads::rainbow_weighted));

#[derive(Clone)]
pub(super) struct Case {
    pub(super) suite: Suite,
    pub(super) family: &'static str,
    pub(super) generator: Generator,
    pub(super) axis: Axis,
    pub(super) size: usize,
    pub(super) rank: usize,
    /// Gives an unweighted family weights of this many bits.
    pub(super) weight_bits: Option<u32>,
    pub(super) epsilon: f64,
    pub(super) oracle: OracleModel,
    pub(super) algorithms: Vec<Algorithm>,
    pub(super) peers: &'static [Peer],
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}: {} at {} elements", self.suite, self.family, self.size)
    }
}

impl Case {
    pub(super) fn new(
        suite: Suite,
        (family, generator): Family,
        size: usize,
        algorithms: Vec<Algorithm>,
    ) -> Self {
        let (axis, oracle) = (Axis::Elements, OracleModel::Native);
        Self {
            suite,
            family,
            generator,
            axis,
            size,
            rank: size / 4,
            weight_bits: None,
            epsilon: 0.125,
            oracle,
            algorithms,
            peers: &[],
        }
    }

    pub(super) fn problem(&self, arguments: &Arguments) -> Problem {
        let seed = arguments.seed;
        let finish = |mut workload: Workload| {
            if let Some(bits) = self.weight_bits {
                workload = contested::uniform_weights(workload, bits, seed);
            }
            Problem::from(if arguments.shuffle {
                instances::shuffled(workload, seed)
            } else {
                workload
            })
        };
        let mut problem = match self.generator {
            Plain(generate) => finish(generate(self.size, seed)),
            Ranked(generate) => finish(generate(self.size, self.rank, seed)),
            Described(generate) => generate(self.size, seed),
        };
        if arguments.swap {
            problem.matroids.swap(0, 1);
        }
        problem
    }
}

pub(super) fn solving(objective: Objective, keep: impl Fn(Algorithm) -> bool) -> Vec<Algorithm> {
    let solves = |&algorithm: &Algorithm| {
        algorithm != Algorithm::Engine && algorithm.solves(objective) && keep(algorithm)
    };
    Algorithm::ALL.iter().copied().filter(solves).collect()
}
