//! Between JSON paths, offsets, and lines and columns. Only errors come here.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::FormatError;

/// The line and column that follow `before`.
pub(crate) fn line_and_column(before: &str) -> (usize, usize) {
    let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let line = before.rsplit(['\n', '\r']).next().unwrap_or(before);
    (breaks + 1, line.chars().count() + 1)
}

/// The part of `text` that is the value at `path`, or at the longest start of it that exists, and
/// whether that is the whole path.
pub(crate) fn value_at<'t>(text: &'t str, path: &str) -> (&'t str, bool) {
    let mut found = text.trim();
    for step in path.split(['.', '[', ']']).filter(|step| !step.is_empty()) {
        let items = || serde_json::from_str::<Vec<&RawValue>>(found).ok();
        let item = || items()?.get(step.parse::<usize>().ok()?).copied();
        let field =
            || serde_json::from_str::<BTreeMap<String, &RawValue>>(found).ok()?.remove(step);
        match item().or_else(field) {
            Some(value) => found = value.get(),
            None => return (found, false),
        }
    }
    (found, true)
}

/// What `error` says, without its place.
pub(super) fn message(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).into()
}

pub(super) fn syntax_error(text: &str, path: String, error: &serde_json::Error) -> FormatError {
    if error.is_eof() {
        let error = FormatError::at(text, text.len(), "not valid JSON: the file ends too early");
        let empty = FormatError::in_entry("", "the file is empty");
        return if text.trim().is_empty() { empty } else { FormatError { path, ..error } };
    }
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = (lines.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    let (before, rest) = text.split_at(text.floor_char_boundary(offset));
    let cause = if ["NaN", "Infinity"].iter().any(|word| rest.starts_with(word)) {
        "NaN and Infinity are not finite numbers"
    } else if rest.starts_with([']', '}']) && before.trim_end().ends_with(',') {
        "a comma may not follow the last item"
    } else if rest.starts_with(['/', '#']) {
        "comments are not allowed"
    } else if rest.starts_with(['\'', '“', '”']) {
        "strings need straight double quotes"
    } else {
        &message(error)
    };
    FormatError { path, ..FormatError::at(text, offset, format!("not valid JSON: {cause}")) }
}
