//! `MemoryError` in place of an abort.
//!
//! Rust ends the process when an ordinary allocation fails. So each call first reserves, fallibly,
//! as much as its work is expected to take, and gives it back for the work to use. The pages are
//! never touched, so a reservation fails only under a limit on address space or on commitment,
//! which is also when the work's own allocations could fail.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

// These three are guesses from above, after the peaks measured on each family at 200,000 elements.
/// What a solve without weights takes for each element, and one with weights.
const BYTES_PER_ELEMENT: usize = 48;
const BYTES_PER_WEIGHTED_ELEMENT: usize = 320;
/// What building, asking or solving takes for each number that describes a matroid.
const BYTES_PER_ENTRY: usize = 32;

/// More than a solve allocates in small steps between two looks at its [`Headroom`].
const HEADROOM: usize = 256 << 20;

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

/// Reserves for building or asking matroids that have so many `entries` in all.
pub(crate) fn reserve_entries(entries: usize) -> PyResult<()> {
    reserve(entries.saturating_mul(BYTES_PER_ENTRY))
}

/// The same for a solve on so many `elements`.
pub(crate) fn reserve_solve(elements: usize, entries: usize, is_weighted: bool) -> PyResult<()> {
    let each = if is_weighted { BYTES_PER_WEIGHTED_ELEMENT } else { BYTES_PER_ELEMENT };
    reserve(elements.saturating_mul(each).saturating_add(entries.saturating_mul(BYTES_PER_ENTRY)))
}

/// Stops work whose memory grows as it goes, such as a ranking, a trace or the fill of a sparse
/// matrix. It has whether there was room at an earlier look.
#[derive(Default)]
pub(crate) struct Headroom(AtomicBool);

impl Headroom {
    /// Fails if room that was there has been used up. Work that began near the limit may need none.
    pub(crate) fn check(&self) -> PyResult<()> {
        let room = reserve(HEADROOM);
        if self.0.swap(room.is_ok(), Relaxed) { room } else { Ok(()) }
    }
}

fn exhausted(bytes: usize) -> PyErr {
    let megabytes = bytes.div_ceil(1_000_000);
    PyMemoryError::new_err(format!("this may need {megabytes} MB more, which cannot be allocated"))
}
