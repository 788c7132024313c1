//! Weighted instances that force the later stages of the weighted algorithms.
