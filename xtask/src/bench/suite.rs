//! The suites. One that solves instance files lists its cases in `plan.rs`. One that measures
//! anything else is a module like `files.rs`, listed in `STANDALONE`.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Suite {
    /// `auto` on the headline workloads
    Speed,
    /// `auto` on instances that hurt auctions and tree walks
    Hard,
    /// `auto` on the other matroid families
    Families,
    /// `auto` on every family against blocks, a graph and itself: the growth of each cell
    Cliffs,
    /// The queries of every algorithm as n, r, ε and W vary
    Sweeps,
    /// The calls of `auto` and of each exact algorithm behind a black box
    BlackBox,
    /// Reading a large edge list, and streaming a larger one
    Files,
    /// The best sets in order, beside one cold solve
    Best,
    /// Several arborescences, capacities and quotas, through their commands
    Problems,
    /// A conference, student projects and vendors under rules and goals, and what `--explain` adds
    Rules,
    /// The Python package beside SciPy, NetworkX and SageMath, which it installs under target/
    Python,
    /// The time of each paper's algorithm on thousands of elements
    Papers,
}

impl Suite {
    /// The heading of its table of times. `None` if it has tables of its own.
    pub(super) fn title(self) -> Option<&'static str> {
        match self {
            Self::Speed => Some("Speed"),
            Self::Hard => Some("Hard instances"),
            Self::Families => Some("Other families"),
            Self::Best => Some("The best sets"),
            Self::Files => Some("Files"),
            Self::Problems => Some("Named problems"),
            Self::Rules => Some("Rules and goals"),
            Self::Python => Some("From Python"),
            Self::Papers => Some("The papers' algorithms"),
            Self::Cliffs | Self::Sweeps | Self::BlackBox => None,
        }
    }
}
