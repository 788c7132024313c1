//! Partial augmenting sets and their refinement.
