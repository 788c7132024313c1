//! The `matrisect` command.

fn main() {}
