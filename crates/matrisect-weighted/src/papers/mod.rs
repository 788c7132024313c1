//! The named weighted algorithms.

mod by_size;
mod chekuri_quanrud;
mod frank;
mod splitting;
mod tu;

pub use by_size::{WeightsBySize, weights_by_size};
pub use chekuri_quanrud::{chekuri_quanrud, chekuri_quanrud_lazy};
pub use frank::frank;
pub use tu::tu;
