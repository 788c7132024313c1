//! The problems over your own names, with the sentences that say why an answer is not fuller.
//!
//! A name is any hashable label. Each function states a [`Named`] problem, which owns its data and
//! can go to another thread. Its [`Outcome`] has the chosen pairs and the explanation.
//!
//! ```
//! use matrisect::problems::named;
//!
//! let skills = [("Iris", "lathe"), ("Jon", "lathe"), ("Lena", "loom")];
//! let outcome = named::matching(skills).called("worker", "task").weights([2.5, 1.0, 4.0])?.solve()?;
//! assert!(outcome.pairs().eq([(&"Iris", &"lathe"), (&"Lena", &"loom")]));
//! assert_eq!(outcome.why(), ["2 workers (Iris, Jon) can be paired with only 1 task (lathe)"]);
//! # Ok::<(), matrisect::Error>(())
//! ```

mod arborescence;
mod demands;
mod explanation;
mod forests;
mod limits;
mod matching;
mod names;
mod naming;
mod outcome;
mod phrases;
mod problem;
mod reasons;
mod rules;
mod select;
mod shape;
mod solving;
mod summary;
mod telling;

pub use arborescence::{Arborescence, arborescence};
pub use explanation::{Detail, TABLE_ROLE};
pub use forests::{Rainbow, TreePacking, arboricity, pack_trees, rainbow};
pub use limits::Limits;
pub use matching::{Matching, matching};
pub use names::{Edges, NameError, Names, Pairs};
pub use outcome::Outcome;
pub use problem::Named;
pub use rules::{Bound, Key, Rules, Table};
pub use select::{Selection, select};
pub use shape::Obstacle;
pub use telling::Told;
