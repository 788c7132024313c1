//! Decimal and floating-point weights, brought to the integers that the algorithms work with.

mod decimal;
mod number;
mod real;
mod scaled;
mod text;
mod units;

pub use decimal::Decimal;
pub use number::{Number, Real};
pub use real::RealWeights;
pub(crate) use real::Refined;
pub(crate) use scaled::Scaled;
pub use text::ParseDecimalError;
pub use units::DecimalWeights;
