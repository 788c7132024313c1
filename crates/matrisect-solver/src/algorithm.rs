//! The algorithms by name.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Objective, Options, Rank, Solution, Weights, unweighted, weighted};

macro_rules! algorithms {
    ($($(#[$attribute:meta])* $variant:ident = $name:literal,)*) => {
        /// An algorithm that a [`Solver`](crate::Solver) can run. Each is also a function, whose
        /// page gives its guarantee, cost and source.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Algorithm {
            $($(#[$attribute])* $variant,)*
        }

        impl Algorithm {
            /// Every algorithm.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in files and on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

algorithms! {
    /// Exact, for every objective: the algorithm that [`Choice`](crate::Choice) selects.
    #[default]
    Auto = "auto",
    /// Exact, for every objective, and tuned by measurement: [`unweighted::engine`],
    /// [`unweighted::engine_with_rank`] or [`weighted::engine`].
    Engine = "engine",
    /// Half the largest size: [`unweighted::greedy`].
    Greedy = "greedy",
    /// Exact, the plain reference: [`unweighted::edmonds`].
    Edmonds = "edmonds",
    /// Exact: [`unweighted::cunningham`].
    Cunningham = "cunningham",
    /// 1 − ε: [`unweighted::cunningham_approx`].
    CunninghamApprox = "cunningham-approx",
    /// Exact, by rank questions: [`unweighted::clssw_rank`].
    ClsswRank = "clssw-rank",
    /// 1 − ε, by rank questions: [`unweighted::clssw_rank_approx`].
    ClsswRankApprox = "clssw-rank-approx",
    /// 1 − ε: [`unweighted::clssw_approx`].
    ClsswApprox = "clssw-approx",
    /// Exact, Las Vegas: [`unweighted::bbmn_randomized`].
    BbmnRandomized = "bbmn-randomized",
    /// Exact: [`unweighted::bbmn_deterministic`].
    BbmnDeterministic = "bbmn-deterministic",
    /// 1 − ε: [`unweighted::blikstad_approx`].
    BlikstadApprox = "blikstad-approx",
    /// Exact, Las Vegas: [`unweighted::blikstad_randomized`].
    BlikstadRandomized = "blikstad-randomized",
    /// Exact: [`unweighted::blikstad_deterministic`].
    BlikstadDeterministic = "blikstad-deterministic",
    /// 2/3 − ε: [`unweighted::terao`].
    Terao = "terao",
    /// 2/3 − ε, by rank questions: [`unweighted::terao_rank`].
    TeraoRank = "terao-rank",
    /// 2/3 − ε, in a few passes: [`unweighted::terao_streaming`].
    TeraoStreaming = "terao-streaming",
    /// Exact and weighted, the plain reference: [`weighted::frank`].
    Frank = "frank",
    /// Exact and weighted, by rank questions: [`weighted::tu`].
    Tu = "tu",
    /// 1 − ε of the greatest weight: [`weighted::chekuri_quanrud`].
    ChekuriQuanrud = "chekuri-quanrud",
    /// 1 − ε of the greatest weight: [`weighted::chekuri_quanrud_lazy`].
    ChekuriQuanrudLazy = "chekuri-quanrud-lazy",
    /// 1 − ε: [`unweighted::bbmn_approx`].
    BbmnApprox = "bbmn-approx",
}

impl Algorithm {
    /// Whether it solves `objective`.
    pub fn solves(self, objective: Objective) -> bool {
        self.check(objective).is_ok()
    }

    /// Whether its bound counts rank questions.
    pub fn needs_ranks(self) -> bool {
        matches!(self, Self::ClsswRank | Self::ClsswRankApprox | Self::TeraoRank | Self::Tu)
    }

    pub(crate) fn check(self, objective: Objective) -> Result<(), Error> {
        let (solved, solves) = match self {
            Self::Auto | Self::Engine => return Ok(()),
            Self::Frank | Self::Tu => {
                (objective.is_weighted(), "max-weight, max-weight-max-size and min-weight-max-size")
            }
            Self::ChekuriQuanrud | Self::ChekuriQuanrudLazy => {
                (objective == Objective::MaxWeight, "max-weight")
            }
            _ => (objective == Objective::MaxSize, "max-size"),
        };
        let algorithm = self.name();
        solved.then_some(()).ok_or(Error::UnsupportedObjective { algorithm, objective, solves })
    }

    /// Calls the function of this name. `Auto` has found no classical method before this.
    /// `has_ranks` says whether a rank costs the matroids just one question.
    pub(crate) fn run(
        self,
        [first, second]: [&dyn Rank; 2],
        has_ranks: bool,
        weights: &Weights,
        objective: Objective,
        options: Options<'_>,
    ) -> Result<Solution, Error> {
        match self {
            Self::Auto | Self::Engine if objective.is_weighted() => {
                weighted::engine(first, second, weights, objective, options)
            }
            Self::Auto | Self::Engine if has_ranks => {
                unweighted::engine_with_rank(first, second, options)
            }
            Self::Auto | Self::Engine => unweighted::engine(first, second, options),
            Self::Greedy => unweighted::greedy(first, second, options),
            Self::Edmonds => unweighted::edmonds(first, second, options),
            Self::Cunningham => unweighted::cunningham(first, second, options),
            Self::CunninghamApprox => unweighted::cunningham_approx(first, second, options),
            Self::ClsswRank => unweighted::clssw_rank(first, second, options),
            Self::ClsswRankApprox => unweighted::clssw_rank_approx(first, second, options),
            Self::ClsswApprox => unweighted::clssw_approx(first, second, options),
            Self::BbmnApprox => unweighted::bbmn_approx(first, second, options),
            Self::BbmnRandomized => unweighted::bbmn_randomized(first, second, options),
            Self::BbmnDeterministic => unweighted::bbmn_deterministic(first, second, options),
            Self::BlikstadApprox => unweighted::blikstad_approx(first, second, options),
            Self::BlikstadRandomized => unweighted::blikstad_randomized(first, second, options),
            Self::BlikstadDeterministic => {
                unweighted::blikstad_deterministic(first, second, options)
            }
            Self::Terao => unweighted::terao(first, second, options),
            Self::TeraoRank => unweighted::terao_rank(first, second, options),
            Self::TeraoStreaming => unweighted::terao_streaming(first, second, options),
            Self::Frank => weighted::frank(first, second, weights, objective, options),
            Self::Tu => weighted::tu(first, second, weights, objective, options),
            Self::ChekuriQuanrud => {
                weighted::chekuri_quanrud(first, second, weights, objective, options)
            }
            Self::ChekuriQuanrudLazy => {
                weighted::chekuri_quanrud_lazy(first, second, weights, objective, options)
            }
        }
    }
}

/// Reads a [`name`](Self::name).
impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Error::check_name("algorithm", name, Self::ALL, Self::name)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
