//! Questions about one matroid.
