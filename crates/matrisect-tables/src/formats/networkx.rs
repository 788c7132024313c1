//! NetworkX's list of edges with attributes: `a b {'weight': 4}`.

use std::collections::HashMap;

use super::dictionary::{self, Entry};

use crate::error::ReadError;
use crate::limits::MAX_ATTRIBUTES;
use crate::message::quoted;
use crate::numbers::is_number;
use crate::row::Row;
use crate::rules::sense::names_weight;
use crate::source::{Rows, Schema, Source};
use crate::text::lines::Lines;

fn is_idle(line: &str) -> bool {
    let line = line.trim();
    line.is_empty() || line.starts_with('#') && !line.ends_with('}')
}

/// The ends and the attributes of an edge. An end may be a tuple, as in a grid.
fn edge(line: &str, separator: char) -> Option<([&str; 2], Vec<Entry<'_>>)> {
    let (mut ends, mut rest) = ([""; 2], line);
    for end in &mut ends {
        rest = rest.trim_start();
        let tuple = rest.strip_prefix('(').and_then(|_| rest.find(&format!("){separator}")));
        (*end, rest) = match tuple {
            Some(close) => (&rest[..=close], &rest[close + 2..]),
            None => rest.split_once(separator)?,
        };
    }
    Some((ends, dictionary::entries(rest)?))
}

/// The separator, if a text that starts so is such a list.
pub(super) fn separator(start: &str) -> Option<char> {
    let first =
        start.lines().find(|line| !is_idle(line)).filter(|line| line.trim_end().ends_with('}'))?;
    ['\t', ';', ',', '|', ' '].into_iter().find(|&separator| edge(first, separator).is_some())
}

struct Edges<'a> {
    lines: Lines<'a>,
    separator: char,
    /// The place of each attribute among those that the first lines have.
    keys: HashMap<String, usize>,
}

pub(super) fn open<'a>(
    lines: Lines<'a>,
    start: &str,
    separator: char,
) -> Result<Rows<'a>, ReadError> {
    let (mut header, mut keys) = (vec!["source", "target"], HashMap::new());
    let edges = Vec::from_iter(start.lines().filter_map(|line| edge(line, separator)));
    for (key, _) in edges.iter().flat_map(|(_, entries)| entries) {
        if !keys.contains_key(&**key) && keys.len() < MAX_ATTRIBUTES {
            header.push(key);
            keys.insert(key.to_string(), keys.len());
        }
    }
    let mut schema = Schema::graph("edges with attributes", header);
    schema.reading.encoding = Some(lines.encoding.name());
    Rows::new(Edges { lines, separator, keys }, schema)
}

impl Source for Edges<'_> {
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        if !self.lines.advance_past(|line| str::from_utf8(line).is_ok_and(is_idle))? {
            return Ok(false);
        }
        let line = self.lines.text()?;
        let Some((ends, entries)) = edge(line, self.separator) else {
            let wanted = "two names and a dictionary of attributes";
            return Err(self.lines.fault(format!("expected {wanted}, found {}", quoted(line))));
        };
        let mut values = vec![""; self.keys.len()];
        for (key, value) in &entries {
            if let Some(&place) = self.keys.get(&**key) {
                values[place] = value;
            } else if names_weight(key) || is_number(value) {
                let cause =
                    format!("this edge has a {}, and the first ones have none", quoted(key));
                return Err(self.lines.fault(cause));
            }
        }
        row.start(self.lines.number);
        ends.into_iter().chain(values).for_each(|cell| row.push(cell.trim()));
        Ok(true)
    }
}
