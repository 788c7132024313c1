//! Parsers for the flags that several commands share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use matrisect::Objective;

/// A parser for one of `all`, which also gives the names to `--help` and to completions.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |given| {
        all.iter().copied().find(|&value| name(value) == given).ok_or("unknown name")
    })
}

/// The parser of `--objective`.
pub(crate) fn objective() -> impl TypedValueParser<Value = Objective> {
    one_of(Objective::ALL, Objective::name)
}

/// The parser of `--epsilon`.
pub(crate) fn epsilon(text: &str) -> Result<f64, &'static str> {
    let epsilon = text.parse().ok().filter(|&epsilon| epsilon > 0.0 && epsilon < 1.0);
    epsilon.ok_or("epsilon must be a number strictly between 0 and 1")
}

/// The parser of `--best` and `-k`.
pub(crate) fn positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a whole number, 1 or more")
}
