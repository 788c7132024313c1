//! Any bytes as a list or a table of costs. A first byte of 1 announces fourteen bytes of options.

#![no_main]

use matrisect_fuzz::{Choices, tables};
use matrisect_tables::{
    DecimalMark, Encoding, Options, Request, Role, Sense, Separator, WeightColumn,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (settings, bytes) = match bytes {
        [1, rest @ ..] => rest.split_at(rest.len().min(14)),
        _ => (&[][..], bytes),
    };
    let choices = &mut Choices::new(settings);
    let options = options(choices);
    let mut pick = || choices.pick(&[None, Some("1"), Some("3"), Some("cost"), Some("")]);
    let weight = pick().map_or(WeightColumn::Found, |name| WeightColumn::Picked(name.into()));
    let request = match bytes.len() % 7 {
        0 | 1 => Request::pairs().matrix(true),
        2 => Request::arcs().matrix(true).better(Sense::Small),
        3 | 4 => Request::pairs().role(Role::Left, pick()).weight(weight),
        5 => Request::arcs().weight(weight).uses(["cost"]),
        _ => Request::edges().role(Role::Colour, pick()),
    };
    tables::check(bytes, &options, &request);
});

fn options(choices: &mut Choices) -> Options {
    let stated = [None, Some(true), Some(false)];
    let encodings = ["", "", "", "", "", "", "utf-8", "utf-16be", "shift_jis"];
    let separators = ["", "", "", "", "", "tab", ";", ",", "|", " "];
    Options {
        encoding: Encoding::named(choices.pick(&encodings)),
        separator: Separator::named(choices.pick(&separators)),
        decimal: DecimalMark::named(choices.pick(&["", ".", ","])),
        header: choices.pick(&stated),
        row_names: choices.pick(&stated),
        totals: choices.pick(&stated),
        comments: choices.pick(&stated),
        merge_names: choices.pick(&stated),
        missing: choices.pick(&["", "0", "forbid"]).parse().ok(),
        skip: choices.pick(&[0, 0, 0, 1, 2, u64::MAX]),
        ..Options::new()
    }
}
