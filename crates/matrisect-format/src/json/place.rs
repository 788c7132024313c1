//! Between offsets, JSON paths, and lines and columns. Only errors come here.

use std::fmt::Write;

use super::{Cursor, FormatError, excerpt, string_end};

/// The steps kept at each end of a very long path.
const PATH_END: usize = 6;

/// The line and column that follow `before`.
pub(crate) fn line_and_column(before: &str) -> (usize, usize) {
    let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let line = before.rsplit(['\n', '\r']).next().unwrap_or(before);
    (breaks + 1, line.chars().count() + 1)
}

enum Step<'t> {
    Item(usize),
    /// `None` until the field's name has been read.
    Field(Option<&'t str>),
}

/// The path of the value that is open at the end of `before`, a start of valid JSON.
pub(crate) fn path_at_end(before: &str) -> String {
    /// Deeper containers are only counted, so that memory does not follow the depth.
    const DEEPEST: usize = 1000;
    let (bytes, mut steps, mut deeper, mut at) = (before.as_bytes(), Vec::new(), 0_usize, 0);
    while let Some(&byte) = bytes.get(at) {
        let end = if byte == b'"' { string_end(bytes, at) } else { at + 1 };
        let is_full = steps.len() == DEEPEST;
        match (byte, steps.last_mut().filter(|_| deeper == 0)) {
            (b'[' | b'{', _) if is_full => deeper += 1,
            (b']' | b'}', None) => deeper = deeper.saturating_sub(1),
            (b'[', _) => steps.push(Step::Item(0)),
            (b'{', _) => steps.push(Step::Field(None)),
            (b']' | b'}', _) => drop(steps.pop()),
            (b',', Some(Step::Item(index))) => *index += 1,
            (b',', Some(Step::Field(name))) => *name = None,
            (b'"', Some(Step::Field(name @ None))) => *name = before.get(at + 1..end - 1),
            _ => {}
        }
        at = end;
    }
    let mut path = String::new();
    for (depth, step) in steps.iter().enumerate() {
        let _ = match step {
            _ if depth == PATH_END && steps.len() > 2 * PATH_END => write!(path, "…"),
            _ if depth > PATH_END && depth + PATH_END < steps.len() => Ok(()),
            Step::Item(index) => write!(path, "[{index}]"),
            Step::Field(Some(name)) if depth == 0 => write!(path, "{}", excerpt(name)),
            Step::Field(Some(name)) => write!(path, ".{}", excerpt(name)),
            Step::Field(None) => Ok(()),
        };
    }
    path
}

/// Where `path` starts in `text`, which is valid JSON, or else the longest start of it that exists.
pub(crate) fn offset_of(text: &str, path: &str) -> usize {
    let mut found = Cursor::start(text);
    for step in path.split(['.', '[', ']']).filter(|step| !step.is_empty()) {
        let next = match step.parse() {
            Ok(index) => item(found, index),
            Err(_) => { found }.fields().ok().and_then(|fields| fields.get(step)),
        };
        let Some(next) = next else { break };
        found = next;
    }
    found.at
}

fn item(mut list: Cursor<'_>, index: usize) -> Option<Cursor<'_>> {
    let (mut found, mut passed) = (None, 0);
    let visited = list.each(|item| {
        found = found.or((passed == index).then_some(*item));
        passed += 1;
        item.skip();
        Ok(())
    });
    visited.ok().and(found)
}

pub(super) fn syntax_error(text: &str, error: &serde_json::Error) -> FormatError {
    if text.trim().is_empty() {
        return FormatError::in_entry("", "the file is empty");
    }
    if error.is_eof() {
        return FormatError::at(text, text.len(), "not valid JSON: the file ends too early");
    }
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    let (before, rest) = text.split_at(text.floor_char_boundary(offset));
    let message = error.to_string();
    let cause = if ["NaN", "Infinity"].iter().any(|word| rest.starts_with(word)) {
        "NaN and Infinity are not finite numbers"
    } else if rest.starts_with([']', '}']) && before.trim_end().ends_with(',') {
        "a comma may not follow the last item"
    } else if rest.starts_with(['/', '#']) {
        "comments are not allowed"
    } else if rest.starts_with(['\'', '“', '”']) {
        "strings need straight double quotes"
    } else {
        message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause)
    };
    FormatError::at(text, offset, format!("not valid JSON: {cause}"))
}
