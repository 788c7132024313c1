//! Named problems, each solved as a matroid intersection.
