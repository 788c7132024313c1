//! One instance of a benchmark, and all that runs on it.

use std::fmt;

use matrisect::{Algorithm, Objective};
use matrisect_testkit::workloads::{self, Workload};

use super::arguments::Arguments;
use super::instances::{self, Problem};
use super::peers::Peer;
use super::suite::Suite;

#[derive(Clone, Copy)]
pub(super) enum Generator {
    Plain(fn(usize, u64) -> Workload),
    Described(fn(usize, u64) -> Problem),
}
use Generator::{Described, Plain};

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
    pub(super) size: usize,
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
        Self { suite, family, generator, size, algorithms, peers: &[] }
    }

    pub(super) fn problem(&self, arguments: &Arguments) -> Problem {
        let seed = arguments.seed;
        let finish = |workload: Workload| {
            Problem::from(if arguments.shuffle {
                instances::shuffled(workload, seed)
            } else {
                workload
            })
        };
        let mut problem = match self.generator {
            Plain(generate) => finish(generate(self.size, seed)),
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
