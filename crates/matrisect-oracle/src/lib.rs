#![doc = include_str!("../README.md")]

mod adapters;
pub mod axioms;
mod black_box;
mod certificate;
mod collision;
pub mod construction;
mod decimal;
mod error;
mod family_error;
pub mod floats;
mod goal;
pub mod groups;
mod held;
mod interrupt;
mod keyed;

mod matroid;
mod memory;
mod sets;
pub mod single;
mod solution;
pub mod stream;
mod structure;
mod verify;
mod views;
mod weights;

pub use adapters::{Counted, FromFn, GreedyRank, IndependenceOnly, RankOnly, from_fn};
pub use black_box::hold;
pub use certificate::Split;
pub use collision::Collision;
pub use decimal::{Decimal, DecimalSplit, Number, ParseDecimalError, Real};
pub use error::Error;
pub use family_error::{FamilyError, Fault};
pub use goal::{Objective, Status};
pub use held::HeldSet;
pub use interrupt::{checkpoint, interruptible, steps_taken};
pub use keyed::{KeyedBase, heaviest_first, keyed_base, keyed_set};
pub use matroid::{Element, MAX_ELEMENTS, Matroid, Rank};
pub use memory::reserved;
pub use sets::{ElementSet, Marks};
pub use solution::{Queries, Solution};
pub use structure::Structure;
pub use verify::{Rejection, verify, verify_certificate};
pub use views::{Minor, Truncation};
pub use weights::Weights;
