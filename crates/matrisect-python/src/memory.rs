//! `MemoryError` in place of an abort.
//!
//! Rust ends the process when an ordinary allocation fails. So each call first reserves, fallibly,
//! as much as its work is expected to take, and gives it back for the work to use. The pages are
//! never touched, so a reservation fails only under a limit on address space or on commitment,
//! which is also when the work's own allocations could fail.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

/// What a solve takes for each element, and what building or solving takes for each number that
/// describes a matroid. They are guesses from above, from the peaks of every family's solves.
pub(crate) const BYTES_PER_ELEMENT: usize = 256;
pub(crate) const BYTES_PER_ENTRY: usize = 32;

/// What must stay free during a solve. That stops work whose memory grows as it goes, such as a
/// ranking, a trace or the fill of a sparse matrix.
pub(crate) const HEADROOM: usize = 256 << 20;

/// Less than this is not worth a system call.
const SMALL: usize = 16 << 20;
/// Linux refuses one piece that is larger than the machine's memory, even with no limit set.
const PIECE: usize = 1 << 30;

/// Fails unless `bytes` more can be allocated.
pub(crate) fn reserve(bytes: usize) -> PyResult<()> {
    let (mut pieces, mut left) = (Vec::new(), bytes);
    while left >= SMALL {
        let mut piece = Vec::<u8>::new();
        piece.try_reserve_exact(left.min(PIECE)).map_err(|_| exhausted(bytes))?;
        left -= left.min(PIECE);
        // The optimiser may drop an allocation that nothing uses.
        pieces.push(std::hint::black_box(piece));
    }
    Ok(())
}

/// Reserves for a solve on so many `elements`, whose matroids have so many `entries` in all.
pub(crate) fn reserve_for(elements: usize, entries: usize) -> PyResult<()> {
    let own = elements.saturating_mul(BYTES_PER_ELEMENT);
    reserve(own.saturating_add(entries.saturating_mul(BYTES_PER_ENTRY)))
}

fn exhausted(bytes: usize) -> PyErr {
    let megabytes = bytes.div_ceil(1_000_000);
    PyMemoryError::new_err(format!("this may need {megabytes} MB more, which cannot be allocated"))
}
