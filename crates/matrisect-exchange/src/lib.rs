#![doc = include_str!("../README.md")]

mod arcs;
mod auction;
pub mod augmenting;
mod drawing;
pub mod event;
pub mod layers;
mod learning;
mod meter;
mod options;
mod probe;
pub mod reachability;
mod run;
pub mod shortest_paths;
mod side_by_side;
mod stop;
mod trace;

pub use arcs::Candidates;
pub use auction::{Auction, STEPS_PER_QUESTION};
pub use drawing::{DrawError, draw};
pub use event::Event;
pub use learning::{Learned, heaviest_by_learning};
pub use options::{Options, Parameter, Settings};
pub use probe::Probe;
pub use run::{Guarantee, Run};
pub use side_by_side::side_by_side;
pub use stop::{Guarded, Stop};
pub use trace::{Observer, Sets, Trace};
