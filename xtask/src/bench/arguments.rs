//! The flags of `cargo xtask bench`.

use std::path::PathBuf;

use clap::builder::ArgPredicate;
use matrisect::Algorithm;

use super::queries::GridFlags;
use super::suite::Suite;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The suites to run
    #[arg(
        long = "suite",
        value_delimiter = ',',
        default_value = "speed,hard,families,sweeps,black-box,files,best,problems,rules",
        default_value_if("grid", ArgPredicate::IsPresent, "sweeps")
    )]
    pub(super) suites: Vec<Suite>,
    /// Only these instance families
    #[arg(long = "family", value_delimiter = ',')]
    pub(super) families: Vec<String>,
    /// Only these algorithms
    #[arg(long = "algorithm", value_delimiter = ',')]
    pub(super) algorithms: Vec<String>,
    /// Also run igraph, SciPy, OR-Tools, lap, laprust and SageMath, installed under target/, and LEMON
    #[arg(long)]
    pub(super) peers: bool,
    /// Run the peers with this Python, and install none
    #[arg(long, requires = "peers")]
    pub(super) python: Option<PathBuf>,
    /// The seconds after which a peer is stopped and shown as capped
    #[arg(long, default_value_t = 20.0)]
    pub(super) peer_cap: f64,
    /// The seconds after which a cell is stopped and shown as capped
    #[arg(long, default_value_t = 60.0)]
    pub(super) cap: f64,
    /// How often to run each timed cell; the median counts. A peer that takes 3 s, or a solver of ours
    /// that takes 10, runs once
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    pub(super) repeats: u8,
    /// The seeds of the suites that count queries, which run each in several orders
    #[arg(long, value_delimiter = ',', default_value = "1,2,3")]
    pub(super) seeds: Vec<u64>,
    /// The seed of the other suites' instances
    #[arg(long, default_value_t = 1)]
    pub(super) seed: u64,
    /// Shuffle the elements of testkit's instances
    #[arg(long)]
    pub(super) shuffle: bool,
    /// Swap the two matroids
    #[arg(long)]
    pub(super) swap: bool,
    /// Tiny instances, to test the benchmark itself
    #[arg(long)]
    pub(super) tiny: bool,
    /// Measure this matrisect command instead of building one
    #[arg(long)]
    pub(super) binary: Option<PathBuf>,
    /// Where to write rows.csv, report.md and the plots [default: target/bench]
    #[arg(long)]
    pub(super) out: Option<PathBuf>,
    #[command(flatten)]
    pub(super) grid: GridFlags,
}

impl Arguments {
    pub(super) fn wants_algorithm(&self, algorithm: Algorithm) -> bool {
        self.algorithms.is_empty() || self.algorithms.iter().any(|name| name == algorithm.name())
    }

    pub(super) fn wants_family(&self, name: &str) -> bool {
        self.families.is_empty() || self.families.iter().any(|family| family == name)
    }
}
