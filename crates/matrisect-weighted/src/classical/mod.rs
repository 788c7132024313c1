//! The selector of the classical methods, each of which has a module here.

mod contraction;
mod flow;
mod greedy;
mod greedy_union;
pub mod table;

use std::fmt;

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::{Error, Matroid, Objective, Solution, Weights};

use crate::described::Described;
use crate::weighted_run::Problem;
pub use flow::LargestFlow;

/// A weighted problem that the matroids' [structures](Matroid::structure) show to be a classical
/// one, with the method for it. Each method is exact, and returns the same certificate as
/// [`engine`](crate::engine).
///
/// ```
/// use matrisect_families::{Graphic, Partition};
/// use matrisect_oracle::{Objective, Weights};
/// use matrisect_weighted::{Classical, Options};
///
/// let arcs = Graphic::new([[0, 1], [0, 2], [2, 1], [1, 2]]);
/// let (heads, costs) = (Partition::new([1, 2, 1, 2]), Weights::from([5, 4, 2, 2]));
/// let problem = Classical::select(&arcs, &heads, &costs, Objective::MinWeightMaxSize)?.unwrap();
/// assert_eq!(problem.method(), "contraction");
/// assert_eq!(problem.solve(Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
pub struct Classical<'a> {
    problem: Problem<'a>,
    sides: [Option<Described<'a>>; 2],
    method: Method,
}

/// A method, with what recognising its problem has found out.
enum Method {
    Greedy(greedy::Limit),
    Contraction(contraction::Heads),
    Flow(flow::Networks),
    GreedyUnion(greedy_union::Copies),
    Table(table::Layout),
}

impl Method {
    /// The first that applies, from the most special to the most general.
    fn select(problem: Problem<'_>, sides: &[Option<Described<'_>>; 2]) -> Option<Self> {
        (greedy::Limit::find(sides).map(Self::Greedy))
            .or_else(|| contraction::Heads::find(sides).map(Self::Contraction))
            .or_else(|| table::Layout::find(sides).map(Self::Table))
            .or_else(|| flow::Networks::find(sides).map(Self::Flow))
            .or_else(|| greedy_union::Copies::find(problem, sides).map(Self::GreedyUnion))
    }

    fn name_and_reason(&self) -> (&'static str, &'static str) {
        match self {
            Self::Greedy(_) => ("greedy", "one matroid only limits the size"),
            Self::Contraction(_) => {
                ("contraction", "the sets are branchings: forests with one arc into each vertex")
            }
            Self::Flow(_) => ("flow", "each matroid is blocks or a network, so the sets are flows"),
            Self::GreedyUnion(_) => {
                ("greedy-union", "each block holds copies of one item, which weigh the same")
            }
            Self::Table(_) => ("table", "the elements fill much of a table of rows and columns"),
        }
    }
}

impl<'a> Classical<'a> {
    /// `None` if no classical method applies.
    ///
    /// # Errors
    /// If the matroids and weights do not fit together, the objective is `max-size`, or a structure
    /// does not [fit](matrisect_oracle::Structure::fits) its matroid.
    pub fn select(
        first: &'a dyn Matroid,
        second: &'a dyn Matroid,
        weights: &'a Weights,
        objective: Objective,
    ) -> Result<Option<Self>, Error> {
        let problem = Problem::new("engine", [first, second], weights, objective)?;
        let sides = [Described::new(first)?, Described::new(second)?];
        Ok(Method::select(problem, &sides).map(|method| Self { problem, sides, method }))
    }

    /// The method's name.
    pub fn method(&self) -> &'static str {
        self.method.name_and_reason().0
    }

    /// Why it applies, in words for a person.
    pub fn reason(&self) -> &'static str {
        self.method.name_and_reason().1
    }

    /// Runs the method.
    ///
    /// # Errors
    /// If the options are invalid, or a matroid contradicts itself or its structure.
    pub fn solve(self, options: Options<'_>) -> Result<Solution, Error> {
        let name = self.method();
        let Self { problem, sides, method } = self;
        let mut run = Run::start("engine", problem.matroids[0], problem.matroids[1], options)?;
        run.emit_stage(name);
        let answer = match method {
            Method::Greedy(limit) => limit.solve(&run, problem),
            Method::Contraction(heads) => heads.solve(&run, problem, &sides),
            Method::Flow(networks) => networks.solve(&mut run, problem, &sides),
            Method::GreedyUnion(copies) => copies.solve(&run, problem, &sides),
            Method::Table(layout) => layout.solve(&run, problem, &sides)?,
        };
        problem.finish_described(run, Guarantee::Exact, answer, &sides)
    }
}

impl fmt::Debug for Classical<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Classical").field("method", &self.method()).finish_non_exhaustive()
    }
}
