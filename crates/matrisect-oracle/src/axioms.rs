//! Checks that an oracle is a matroid, and that a held set agrees with it.
