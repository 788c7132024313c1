//! Counts, lists and objectives in words.

use matrisect::Objective;

use crate::table::{printable, quoted};

/// The most names that a sentence lists.
const MOST_NAMED: usize = 8;

pub(super) fn plural(noun: &str) -> String {
    match noun {
        "vertex" => "vertices".into(),
        _ => format!("{noun}s"),
    }
}

/// "1 edge" or "3 edges".
pub(super) fn count(count: usize, noun: &str) -> String {
    if count == 1 { format!("1 {noun}") } else { format!("{count} {}", plural(noun)) }
}

/// The first few of some texts, and how many more there are.
pub(super) fn some_of(texts: impl ExactSizeIterator<Item = impl AsRef<str>>) -> String {
    let more = texts.len().saturating_sub(MOST_NAMED);
    let shown: Vec<_> = texts.take(MOST_NAMED).map(|text| printable(text.as_ref())).collect();
    if more == 0 { shown.join(", ") } else { format!("{} and {more} more", shown.join(", ")) }
}

/// "2 tasks (weld, pack)", or "no tasks".
pub(super) fn counted(names: &[&str], noun: &str) -> String {
    match names.len() {
        0 => format!("no {}", plural(noun)),
        length => format!("{} ({})", count(length, noun), some_of(names.iter())),
    }
}

/// "2 groups ({a, b}, {c})".
pub(super) fn groups(groups: &[Vec<&str>]) -> String {
    let braced = groups.iter().map(|group| format!("{{{}}}", some_of(group.iter())));
    format!("{} ({})", count(groups.len(), "group"), some_of(braced))
}

/// The names with these numbers.
pub(super) fn named<'a>(names: &'a [Box<str>], numbers: &[usize]) -> Vec<&'a str> {
    numbers.iter().map(|&number| &*names[number]).collect()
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

/// The number of the name that the user typed, or else a message that offers the nearest.
pub(super) fn find(names: &[Box<str>], typed: &str, what: &str) -> Result<usize, String> {
    let typed = crate::table::normalized(typed.trim());
    names.iter().position(|name| **name == *typed).ok_or_else(|| {
        let lower = typed.to_lowercase();
        let distances =
            names.iter().map(|name| (strsim::osa_distance(&name.to_lowercase(), &lower), name));
        let nearest = distances.min().filter(|(distance, _)| 3 * distance <= lower.len());
        let hint = nearest.map(|(_, name)| format!("; did you mean {}?", quoted(name)));
        format!("{what} {} is not in the file{}", quoted(&typed), hint.unwrap_or_default())
    })
}
