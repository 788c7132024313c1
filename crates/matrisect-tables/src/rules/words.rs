//! The words with which people name columns.

use super::sense;
use crate::request::Role;

/// Words for one side of a matching.
const LEFT: &str = "left from source src tail u row worker employee person people staff student \
    applicant candidate agent user buyer mentor donor doctor resident reviewer teacher driver nurse \
    volunteer name fullname yourname node1 vertex1 bidder voter member participant pupil tutor \
    customer supplier technician crew truck vehicle player guest judge referee intern \
    coach speaker passenger";
/// Words for the other side.
const RIGHT: &str = "right to target dst dest destination head v column col task job project machine \
    shift slot position role school course item seller mentee recipient hospital patient paper room \
    route node2 vertex2 submission topic timeslot product table case game company seat session \
    event activity";
/// Words for the first end of an edge.
const FROM: &str = "from u source src tail origin start parent left first node1 nodea vertex1 end1 \
    city1 fromnode frombus governor";
/// Words for its second end.
const TO: &str = "to v target dst dest destination head end child right second node2 nodeb vertex2 \
    end2 city2 tonode tobus dependent dependant dep modifier";
const COLOUR: &str =
    "colour color label class category type kind group owner operator carrier provider";
/// Words for other columns of names.
const OTHER: &str = "team city department institution email country level date year node vertex";
/// Words for a column that numbers the rows.
pub(crate) const INDEX: &str = "id index no nr number key edge";
/// Words for a column that is no part of the problem, such as those that an answer adds.
pub(crate) const NOTE: &str = "note remark comment description timestamp tree forest";

/// Whether a heading is a usual one for a role. For an end, `from city` is one too.
pub(crate) fn is_of_role(heading: &str, role: Role) -> bool {
    let leads = match role {
        Role::From => "from source src origin parent",
        Role::To => "to target dst dest destination child",
        _ => "",
    };
    is_among(heading, [LEFT, RIGHT, FROM, TO, COLOUR, "name"][role as usize])
        || has_word(heading, leads) && !sense::names_weight(heading)
}

/// Whether a heading says which end of an arc its column holds. `row` and `column` do in a matrix.
pub fn is_end_heading(heading: &str) -> bool {
    is_of_role(heading, Role::From) || is_of_role(heading, Role::To) || heading == "row"
}

/// Whether a heading is none, or what pandas or readr make up for a column that had none.
pub fn is_index_heading(heading: &str) -> bool {
    let numbered =
        |stem| heading.strip_prefix(stem).is_some_and(|rest| rest.parse::<f32>().is_ok());
    heading.is_empty() || ["Unnamed: ", "Unnamed..", "level_", "..."].into_iter().any(numbered)
}

/// Whether a heading is a usual one for a column of names, such as `worker` or `id`.
pub fn is_name_heading(heading: &str) -> bool {
    let last = words_of(heading).pop().unwrap_or_default();
    [LEFT, RIGHT, FROM, TO, COLOUR, OTHER, INDEX].iter().any(|words| is_among(heading, words))
        || ["id", "name", "code"].contains(&&*last)
}

/// A column's name without letter case, spaces and punctuation.
pub(crate) fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a heading is one of `words`, which are in small letters with spaces between them. It may
/// be in the plural, or have "id", "name" or a unit after it.
pub fn is_among(heading: &str, words: &str) -> bool {
    let name = folded(heading.split(['(', '[', '\u{ff08}']).next().unwrap_or(heading));
    words.split_whitespace().any(|word| match name.strip_prefix(word) {
        Some("") => true,
        Some("s" | "id" | "name") => word.len() > 1,
        _ => false,
    })
}

/// The words and numbers of a heading such as `total_cost`, `matchScore` or `choice2`.
pub(crate) fn words_of(heading: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in heading.chars().take(200) {
        if letter.is_uppercase() && last.is_lowercase() || letter.is_numeric() != last.is_numeric()
        {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        last = letter;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether one of the heading's words is one of `words`.
pub(crate) fn has_word(heading: &str, words: &str) -> bool {
    words_of(heading).iter().any(|word| is_among(word, words))
}

/// Whether a cell is a usual heading of any kind.
pub fn is_usual_heading(cell: &str) -> bool {
    is_name_heading(cell)
        || is_among(cell, NOTE)
        || sense::names_weight(cell)
        || has_word(cell, super::choices::CHOICE)
}

/// How many of a row's first cells are usual headings. A single letter is as likely to name a vertex.
pub(crate) fn usual_cells<'c>(cells: impl Iterator<Item = &'c str>) -> usize {
    let is_plain = |cell: &&str| cell.trim().len() > 1 && !cell.contains([',', ';', '|', '\t']);
    cells.take(32).filter(is_plain).filter(|cell| is_usual_heading(cell)).count()
}

pub(crate) fn has_digit(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
}
