//! Matroids that are built from other matroids, on the held sets and keyed bases of those.
//!
//! What a question costs, for a set of s of the n elements:
//!
//! | Wrapper | Independence | Is it free? | Remove | Circuit | Cocircuit |
//! |---|---|---|---|---|---|
//! | truncation | inner | inner | inner | inner, or s | inner; when full, also what is free inside |
//! | minor, direct sum | inner | inner | inner | inner | inner |
//! | dual | n insertions | a cocircuit at most | a circuit | a cocircuit | a circuit, and a question for each of its elements |
//! | union | s insertions | a search through circuits | inner | the same search | a search through cocircuits |

mod direct_sum;
mod dual;
mod stand_in;
mod union;

pub use direct_sum::DirectSum;
pub use dual::Dual;
pub use union::Union;
