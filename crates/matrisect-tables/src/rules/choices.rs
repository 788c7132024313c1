//! The columns of a form that asks for a first choice, a second and so on.

use super::column::Column;
use super::words::{has_word, is_among, words_of};
use crate::numbers::is_dash;

pub(super) const CHOICE: &str =
    "choice preference pref wish option pick priority wahl wunsch choix";
const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

/// Whether a cell under a choice says that there is none.
pub fn is_no_choice(cell: &str) -> bool {
    is_among(cell, "none nochoice nopreference")
        || is_dash(cell)
        || ["", "NA", "N/A", "n/a"].contains(&cell)
}

/// The columns with headings such as `First choice`, `2nd choice` or `Choice 3`, in the order of
/// their ranks. There are none unless those ranks are 1, 2 and so on, each once.
pub fn choice_columns(columns: &[Column]) -> Vec<usize> {
    let ordinal = |word: &String| ORDINALS.iter().position(|ordinal| ordinal == word);
    let rank = |word: &String| ordinal(word).map(|index| index + 1).or(word.parse().ok());
    let ranked = columns.iter().enumerate().filter(|(_, column)| has_word(column.name(), CHOICE));
    let ranked = ranked.filter_map(|(index, column)| {
        Some((words_of(column.name()).iter().rev().find_map(rank)?, index))
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_unstable();
    let is_whole =
        ranked.len() > 1 && ranked.iter().zip(1..).all(|(&(rank, _), count)| rank == count);
    ranked.into_iter().filter(|_| is_whole).map(|(_, index)| index).collect()
}
