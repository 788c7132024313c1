//! What the fuzz targets share: problems drawn from bytes, and a judge that enumerates.

mod choices;
mod judge;
mod matroids;
mod problem;
mod shapes;
pub mod tables;
mod trickle;

pub use choices::Choices;
pub use judge::{Claim, Judge};
pub use problem::Problem;
pub use shapes::shaped;
pub use trickle::Trickle;

/// The largest ground set whose subsets are enumerated.
pub const ENUMERABLE: usize = 10;

/// The elements of a set that is written as a bit mask.
pub fn members(set: usize) -> impl Iterator<Item = usize> + Clone {
    (0..(usize::BITS - set.leading_zeros()) as usize).filter(move |element| set >> element & 1 == 1)
}

/// Requires a line and a column of any error, unless the file has no text to point into.
pub fn assert_placed(error: &matrisect::format::FormatError) {
    let is_no_text = error.cause().contains("empty");
    assert!(error.position().is_some() || is_no_text, "no place: {error}");
}

/// The bytes that `write` produces.
pub fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("memory takes every write");
    String::from_utf8(bytes).expect("files are written in UTF-8")
}
