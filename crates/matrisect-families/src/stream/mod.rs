//! Matroids for streams. Each reads what it needs from an element through a closure, and none
//! knows a ground set.

mod graphic;
mod linear;
mod partition;

use matrisect_oracle::stream::HeldStack;

pub use graphic::Graphic;
pub use linear::Linear;
pub use partition::Partition;

/// Whether all of `set` fits on the empty stack `held`.
fn all_fit<T>(mut held: impl HeldStack<T>, set: &[&T]) -> bool {
    set.iter().all(|element| {
        let fits = held.can_push(element);
        if fits {
            held.push(element);
        }
        fits
    })
}
