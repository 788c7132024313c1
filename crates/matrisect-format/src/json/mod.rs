//! Reading JSON with `serde_json`, and giving each of its errors a path and a plain cause.

mod place;
mod values;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_path_to_error::Segment;

pub(crate) use place::{line_and_column, value_at};
pub(crate) use values::{Natural, Naturals, Number, Pair, Value, naturals, number};

use crate::{FormatError, VERSION};

/// Reads all of `text`. An error's path starts from there, and only a syntax error has a position.
pub(crate) fn read<'t, T: Deserialize<'t>>(text: &'t str) -> Result<T, FormatError> {
    // Following the path takes time, so it is left to a second pass after an error.
    serde_json::from_str(text).map_err(|error| {
        let again =
            serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_str(text));
        let path = again.err().map_or(String::new(), |error| spell(error.path()));
        match serde_json::from_str::<IgnoredAny>(text) {
            Err(syntax) if error.is_data() => place::syntax_error(text, String::new(), &syntax),
            Err(_) => place::syntax_error(text, path, &error),
            Ok(_) => explain(text, path, &place::message(&error)),
        }
    })
}

/// Reads a whole file, which is to have the field `own` and not `other`. `confused` says what it is
/// if it has them the other way round.
pub(crate) fn read_file<'t, T: Deserialize<'t>>(
    text: &'t str,
    [own, other]: [&str; 2],
    confused: &str,
) -> Result<T, FormatError> {
    read(text).map_err(|error| {
        // Another version or another kind of file explains any other fault.
        let has = |field| value_at(text, field).1;
        match has("version").then(|| read::<Version>(value_at(text, "version").0)) {
            Some(Err(error)) => error.within("version"),
            _ if has(other) && !has(own) => FormatError::in_entry("", confused),
            _ => error,
        }
    })
}

/// The field `version`, if this release reads it.
#[derive(Deserialize)]
#[serde(try_from = "Natural")]
pub(crate) struct Version;

impl TryFrom<Natural> for Version {
    type Error = String;

    fn try_from(Natural(version): Natural) -> Result<Self, String> {
        let cause =
            || format!("this is version {version}, but this release reads version {VERSION}");
        (version == VERSION as usize).then_some(Self).ok_or_else(cause)
    }
}

fn spell(path: &serde_path_to_error::Path) -> String {
    let step = |segment: &Segment| match segment {
        Segment::Seq { index } => format!("[{index}]"),
        Segment::Map { key } => format!(".{}", excerpt(key)),
        _ => String::new(),
    };
    path.iter().map(step).collect::<String>().trim_start_matches('.').into()
}

/// Rewords serde's `message` about the value at `path`.
fn explain(text: &str, path: String, message: &str) -> FormatError {
    let (start, wanted) = message.rsplit_once(", expected ").unwrap_or((message, ""));
    if let Some(field) = start.strip_prefix("duplicate field `") {
        return FormatError::in_entry(field.trim_end_matches('`'), message).within(path);
    }
    let cause = if let Some(given) = start.strip_prefix("unknown field `") {
        let known: Vec<_> = wanted.split('`').skip(1).step_by(2).collect();
        unknown_name("field", given.trim_end_matches('`'), &known)
    } else if start.starts_with("invalid ") && !wanted.is_empty() {
        expected(&wanted.replace("a sequence", "a list"), value_at(text, &path).0)
    } else {
        message.into()
    };
    FormatError::in_entry(path, cause)
}

/// Says that the JSON `value` is not `wanted`, and what it is.
#[cold]
fn expected(wanted: &str, value: &str) -> String {
    let found = match value.as_bytes().first() {
        Some(b'[') => "a list".into(),
        Some(b'{') => "an object".into(),
        Some(b'"') => format!("the string {}", excerpt(value)),
        _ => excerpt(value),
    };
    format!("expected {wanted}, found {found}")
}

/// The one of `all` that is `given` in the `field` of that name.
pub(crate) fn named<T: Copy>(
    field: &str,
    given: &str,
    all: &[T],
    name: impl Fn(T) -> &'static str,
) -> Result<T, FormatError> {
    all.iter().copied().find(|&value| name(value) == given).ok_or_else(|| {
        let known: Vec<_> = all.iter().map(|&value| name(value)).collect();
        FormatError::in_entry(field, unknown_name(field, given, &known))
    })
}

/// Converts each item of the list in `field`.
pub(crate) fn items<T, U>(
    field: &str,
    list: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(T) -> Result<U, FormatError>,
) -> Result<Vec<U>, FormatError> {
    let item =
        |(index, item)| convert(item).map_err(|error| error.within(format!("{field}[{index}]")));
    list.into_iter().enumerate().map(item).collect()
}

/// Says that `given` is unknown, and suggests the nearest of `known`.
fn unknown_name(kind: &str, given: &str, known: &[&str]) -> String {
    let given = excerpt(given);
    let likeness = |name: &str| strsim::jaro_winkler(&given.to_lowercase(), name);
    let nearest = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    match nearest {
        Some(nearest) if likeness(nearest) > 0.7 => {
            format!("unknown {kind} `{given}`; did you mean `{nearest}`?")
        }
        _ => format!("unknown {kind} `{given}`; expected one of `{}`", known.join("`, `")),
    }
}

/// The start of `text`, short enough for a message and safe for a terminal.
fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
