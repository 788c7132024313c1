//! The solver entry, exact weights and the file formats.

#[cfg(feature = "format")]
mod bad_files;
mod best;
mod callers;
mod costly;
#[cfg(feature = "format")]
mod demanding_files;
mod demands;
mod explanations;
mod failures;
#[cfg(feature = "format")]
mod files;
#[cfg(feature = "format")]
mod long_numbers;
mod matchings;
#[cfg(feature = "format")]
mod proofs;
mod real;
mod solver;
mod stops;
mod tables;
mod weights;
