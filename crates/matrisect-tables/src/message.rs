//! Sentences for the user, which may name the settings that would change a reading.

use std::fmt;

use crate::options::{DecimalMark, Separator};
use crate::request::Role;

/// Something that the user can state: one of the [`Options`](crate::Options), or a part of the
/// [`Request`](crate::Request). A program gives it its own name through [`Message::spelled`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Whether there is a header.
    Header(bool),
    /// Whether the rows have names.
    RowNames(bool),
    /// Whether there are totals.
    Totals(bool),
    /// Whether there are comments.
    Comments(bool),
    /// This separator.
    Separator(Separator),
    /// This decimal mark.
    Decimal(DecimalMark),
    /// Leaving out this many lines.
    Skip(u64),
    /// Some encoding.
    Encoding,
    /// Some sheet.
    Sheet,
    /// Some column for this role.
    Column(Role),
    /// Some column of weights.
    Weight,
    /// No weights.
    NoWeight,
    /// Reading a matrix.
    Matrix,
    /// Some column of costs.
    Cost,
    /// Some column of scores.
    Score,
    /// Which way is better, for weights that have no column.
    Objective,
    /// A name in both columns of a list of pairs is two things.
    TwoSides,
    /// Whether an edge that is listed twice counts once.
    Simple(bool),
    /// Whether names that look alike are one.
    MergeNames(bool),
    /// What a blank weight means.
    Missing,
    /// What this word means as a weight.
    Value(String),
    /// Some columns of choices.
    Choices,
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, out)
    }
}

/// A sentence about a file. A program can spell the settings in it as its own flags.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    text: String,
    /// Each setting, and its place in the text.
    settings: Vec<(usize, Setting)>,
    /// Where the cause ends and the advice begins.
    advice: Option<usize>,
}

impl Message {
    /// The settings that it names.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.settings.iter().map(|(_, setting)| setting)
    }

    /// The sentence, with each setting as `spell` gives it.
    pub fn spelled(&self, spell: impl Fn(&Setting) -> String) -> String {
        let mut text = self.text.clone();
        self.settings.iter().rev().for_each(|(at, setting)| text.insert_str(*at, &spell(setting)));
        text
    }

    pub(crate) fn without_advice(mut self) -> Self {
        self.text.truncate(self.advice.unwrap_or(self.text.len()));
        self.text.into()
    }

    /// The same about one column.
    pub(crate) fn in_column(mut self, label: &str) -> Self {
        let lead = format!("{label}: ");
        self.text.insert_str(0, &lead);
        let places = self.settings.iter_mut().map(|(place, _)| place);
        places.chain(&mut self.advice).for_each(|place| *place += lead.len());
        self
    }

    pub(crate) fn then(mut self, text: &str) -> Self {
        self.text += text;
        self
    }

    /// Goes on with `lead`, and the settings with `link` between them.
    fn list(mut self, lead: &str, link: &str, settings: impl IntoIterator<Item = Setting>) -> Self {
        self.advice.get_or_insert(self.text.len());
        for (index, setting) in settings.into_iter().enumerate() {
            self.text += if index == 0 { lead } else { link };
            self.settings.push((self.text.len(), setting));
        }
        self
    }

    pub(crate) fn naming(self, lead: &str, setting: Setting) -> Self {
        self.list(lead, "", [setting])
    }

    /// Asks for one of two settings.
    pub(crate) fn pass_either(self, one: Setting, other: Setting) -> Self {
        self.list("; pass ", " or ", [one, other])
    }

    /// Asks for a yes or a no.
    pub(crate) fn pass_whether(self, setting: fn(bool) -> Setting) -> Self {
        self.pass_either(setting(true), setting(false))
    }

    pub(crate) fn naming_columns(self, lead: &str, roles: &[Role]) -> Self {
        self.list(lead, " and ", roles.iter().map(|&role| Setting::Column(role)))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, settings: Vec::new(), advice: None }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        String::from(text).into()
    }
}

impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.spelled(Setting::to_string))
    }
}

/// "1 row" or "3 rows".
pub(crate) fn count(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A file's text as a message shows it: in quotes, short, and with no control characters.
pub fn quoted(text: &str) -> String {
    let end = text.char_indices().nth(60).map_or(text.len(), |(index, _)| index);
    let more = if end < text.len() { "..." } else { "" };
    format!("\"{}{more}\"", printable(&text[..end]))
}

/// The text with its control characters escaped, so that it cannot steer a terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}
