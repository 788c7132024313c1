//! Any bytes as a list or a table of costs. The items do not depend on how the bytes arrive, and
//! survive being written as plain CSV. A first byte of 1 announces ten bytes of options.

#![no_main]

#[allow(dead_code, unused_imports, reason = "the command uses the rest")]
#[path = "../../crates/matrisect-cli/src/table/mod.rs"]
mod table;

use std::io::Read;

use matrisect::Decimal;
use matrisect_fuzz::{Choices, Trickle};
use table::{DecimalMark, Items, Options, ReadError, Role, Separator, WeightColumn, words};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (settings, bytes) = match bytes {
        [1, rest @ ..] => rest.split_at(rest.len().min(10)),
        _ => (&[][..], bytes),
    };
    let choices = &mut Choices::new(settings);
    let options = &options(choices);
    let pick = |choices: &mut Choices| {
        choices.pick(&[None, Some("1"), Some("3"), Some("cost"), Some("")]).map(String::from)
    };
    let mut roles = roles();
    roles[0].picked = pick(choices);
    let weight = pick(choices).map_or(WeightColumn::Found, WeightColumn::Picked);

    check(bytes, |input| match bytes.len() % 5 {
        0 | 1 => Items::read_costs(input, options),
        2 | 3 => Items::read(input, options, &roles[..2], &[0, 1], &weight),
        _ => Items::read(input, options, &roles, &[0, 0, 1], &WeightColumn::Unused),
    });
});

fn options(choices: &mut Choices) -> Options {
    let encodings = [encoding_rs::UTF_8, encoding_rs::UTF_16BE, encoding_rs::SHIFT_JIS];
    let stated = [None, Some(true), Some(false)];
    Options {
        encoding: encodings.get(choices.below(9).wrapping_sub(6)).copied(),
        separator: Separator::ALL.get(choices.below(10).wrapping_sub(5)).copied(),
        decimal: choices.pick(&[None, Some(DecimalMark::Point), Some(DecimalMark::Comma)]),
        header: choices.pick(&stated),
        row_names: choices.pick(&stated),
        comments: choices.pick(&stated),
        skip: choices.pick(&[0, 0, 0, 1, 2, u64::MAX]),
    }
}

fn roles() -> [Role; 3] {
    let roles = [("left", words::LEFT), ("right", words::RIGHT), ("colour", words::COLOUR)];
    roles.map(|(flag, words)| Role { flag, words, picked: None })
}

fn check(mut bytes: &[u8], read: impl Fn(&mut dyn Read) -> Result<Items, ReadError>) {
    // A reader waits for this many bytes before it looks at any.
    let trickled = (bytes.len() > 512).then(|| read(&mut Trickle(bytes)));
    let whole = read(&mut bytes);
    if let Some(trickled) = trickled {
        assert_eq!(trickled.as_ref().ok().map(rows), whole.as_ref().ok().map(rows));
    }
    let items = match whole {
        Ok(items) => items,
        Err(error) => return assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    };
    assert!(!items.reading.to_string().contains(char::is_control), "{:?}", items.reading);
    if items.len() > 0 {
        assert_eq!(rows(&rewritten(&items)), rows(&items));
    }
}

fn rows(items: &Items) -> Vec<(Vec<&str>, Option<Decimal>)> {
    assert!(items.weights.iter().all(|weights| weights.iter().len() == items.len()));
    let row = |item| {
        let names: Vec<_> = (0..items.kinds.len()).map(|role| items.name(item, role)).collect();
        assert!(!names.contains(&""), "an item has no name");
        (names, items.weights.as_ref().map(|weights| weights.weight(item)))
    };
    (0..items.len()).map(row).collect()
}

/// The items, written with every name in quotes and read back with nothing left to guess.
fn rewritten(items: &Items) -> Items {
    let roles = &roles()[..items.kinds.len()];
    let mut text: String = roles.iter().map(|role| format!("{},", role.flag)).collect();
    text += "weight\n";
    for (names, weight) in rows(items) {
        text.extend(names.iter().map(|name| format!("\"{}\",", name.replace('"', "\"\""))));
        text += &format!("{}\n", weight.unwrap_or_default());
    }
    let options = Options {
        encoding: Some(encoding_rs::UTF_8),
        separator: Some(Separator::Comma),
        decimal: Some(DecimalMark::Point),
        header: Some(true),
        comments: Some(false),
        ..Options::default()
    };
    let weight = if items.weights.is_some() { WeightColumn::Found } else { WeightColumn::Unused };
    Items::read(text.as_bytes(), &options, roles, &items.kinds, &weight)
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}
