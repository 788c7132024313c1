#![doc = include_str!("../README.md")]

mod bounds;
mod contender;
mod family;
mod fit;
mod grid;
mod plot;
mod report;
mod sweep;
mod table;

/// Seeded generators of instances as plain data, which [`Family::of_workloads`] takes.
pub mod instances {
    pub use matrisect_testkit::{
        applied, contested, long_paths, other_families, separating, wide_layers, workloads,
    };
}

pub use bounds::guarantee;
pub use contender::Contender;
pub use family::{Family, Order};
pub use fit::exponent;
pub use grid::{Axis, Grid, Point};
pub use sweep::{Sweep, SweepError};
pub use table::{Row, Table};
