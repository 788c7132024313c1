//! Counts, lists and objectives in words.

use crate::Objective;

/// The most names that a sentence lists.
const MOST_NAMED: usize = 8;
/// The most letters of a name that a message quotes.
const MOST_QUOTED: usize = 60;

/// The text with its control characters escaped, so that it cannot steer a terminal.
pub(super) fn printable(text: &str) -> String {
    let shown = |letter: char| match letter.is_control() {
        true => letter.escape_default().to_string(),
        false => letter.into(),
    };
    text.chars().map(shown).collect()
}

pub(super) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(MOST_QUOTED).collect();
    format!("\"{}{}\"", printable(&start), if start.len() < text.len() { "..." } else { "" })
}

pub(super) fn plural(noun: &str) -> String {
    let is_after_vowel = |stem: &str| stem.ends_with(['a', 'e', 'o', 'u']);
    match noun.strip_suffix('y') {
        Some(stem) if !is_after_vowel(stem) => format!("{stem}ies"),
        _ if noun == "vertex" => "vertices".into(),
        _ if ["s", "x", "ch", "sh"].iter().any(|end| noun.ends_with(end)) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

/// "1 edge" or "3 edges".
pub(super) fn count(count: usize, noun: &str) -> String {
    if count == 1 { format!("1 {noun}") } else { format!("{count} {}", plural(noun)) }
}

/// The form of a verb that agrees with `count` things.
pub(super) fn verb(count: usize, [one, several]: [&'static str; 2]) -> &'static str {
    if count == 1 { one } else { several }
}

/// "1 edge is" or "3 edges are".
pub(super) fn clause(number: usize, noun: &str, forms: [&'static str; 2]) -> String {
    format!("{} {}", count(number, noun), verb(number, forms))
}

/// The first few of some texts, and how many more there are.
pub(super) fn some_of(texts: impl ExactSizeIterator<Item = String>) -> String {
    let more = texts.len().saturating_sub(MOST_NAMED);
    let shown = texts.take(MOST_NAMED).map(|text| printable(&text)).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

/// "2 tasks (weld, pack)", or "no tasks".
pub(super) fn counted(texts: impl ExactSizeIterator<Item = String>, noun: &str) -> String {
    match texts.len() {
        0 => format!("no {}", plural(noun)),
        length => format!("{} ({})", count(length, noun), some_of(texts)),
    }
}

/// The objective for a `thing` such as "matching".
pub(super) fn goal(objective: Objective, thing: &str) -> String {
    match objective {
        Objective::MaxWeight => format!("the heaviest {thing}, of any size"),
        Objective::MaxWeightMaxSize => format!("the largest {thing}, and of those the heaviest"),
        Objective::MinWeightMaxSize => format!("the largest {thing}, and of those the cheapest"),
        _ => format!("the largest {thing}"),
    }
}
