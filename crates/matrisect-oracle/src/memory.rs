//! Large buffers, whose absence is an error and not the end of the process.

use crate::Error;

/// An empty vector with room for `length` items.
///
/// # Errors
/// [`Error::OutOfMemory`] if the system refuses.
pub fn reserved<T>(length: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    match items.try_reserve_exact(length) {
        Ok(()) => Ok(items),
        Err(_) => Err(Error::OutOfMemory { bytes: length.saturating_mul(size_of::<T>()) }),
    }
}
