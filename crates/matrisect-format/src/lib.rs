//! Instance, solution and trace files, version 1. In `matrisect`, they need the `format` feature.
//!
//! ```
//! use matrisect::Solver;
//! use matrisect::format::{Instance, SolutionFile};
//!
//! let text = r#"{"version": 1, "weights": [3, 4.5, -1], "matroids": [
//!     {"type": "graphic", "edges": [[0, 1], [1, 2], [0, 2]]},
//!     {"type": "partition", "block_of": [0, 0, 1]}]}"#;
//! let instance = Instance::read(text)?.build()?;
//! let mut file = Vec::new();
//! instance.solve(Solver::new())?.write(&mut file)?;
//!
//! let solution = SolutionFile::read(file)?;
//! instance.verify(&solution)?;
//! assert_eq!(solution.weight(), Some(&"4.5".parse()?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod built;
mod description;
mod encoding;
mod error;
mod extras;
mod goals;
mod instance;
mod json;

mod matrix;
mod precision;
mod read_instance;
mod read_matrix;
mod read_matroid;
mod read_solution;
mod rejection;
mod solution;
mod solving;
mod split;
mod trace;
mod verify;

use matrisect_exchange::{Event, Observer};
use matrisect_oracle::{
    Collision, Decimal, DecimalSplit, Element, Error, Matroid, Objective, ParseDecimalError,
    Queries, Rank, Real, Rejection, Solution, Status, Weights,
};
use matrisect_solver::{Best, Choice, Request, Solver};

pub use built::BuiltInstance;
pub use description::Description;
pub use error::FormatError;
pub use goals::NamedGoal;
pub use instance::Instance;
pub use rejection::FileRejection;
pub use solution::SolutionFile;
pub use solving::{BestFiles, SolveError};
pub use trace::{TraceWriter, read_trace, read_trace_with_sets};

/// The version of the files that this release writes.
pub const VERSION: u32 = 1;

/// The most matroids that may stand one inside another in a file.
pub const MAX_NESTING: usize = 100;

/// The most values that the columns of one `linear` matroid may list in a file.
pub const MAX_CELLS: usize = 1 << 28;

/// Totals and shares span the digits of all the weights, so they may be longer than any one.
const MAX_SOLUTION_DIGITS: usize = 10 * crate::Decimal::MAX_DIGITS;

/// Writes `value` as one line of JSON.
fn write_line(mut out: impl std::io::Write, value: &impl serde::Serialize) -> std::io::Result<()> {
    serde_json::to_writer(&mut out, value)?;
    out.write_all(b"\n")
}
