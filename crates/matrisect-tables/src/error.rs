//! Why a table could not be read, and the settings that would change its reading.

use std::io;

use crate::limits::{MAX_CELLS, MAX_ITEMS};
use crate::message::Setting;
use crate::request::Role;

/// Why a table could not be read: a fault, or a doubt that names the settings which settle it. A
/// program can spell those as its own flags. The caller adds the file's name.
#[derive(Debug, Default, thiserror::Error)]
#[error("{}", self.spelled(Setting::to_string))]
pub struct ReadError {
    line: Option<u64>,
    text: String,
    /// Each setting, and its place in the text.
    settings: Vec<(usize, Setting)>,
    /// Where the cause ends and the advice begins.
    advice: Option<usize>,
    /// Why the bytes could not be had, if that is the cause.
    source: Option<io::Error>,
}

impl ReadError {
    /// An error about a table as a whole.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { text: cause.into(), ..Self::default() }
    }

    /// The line that is at fault or in doubt, or the row of a sheet, from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// Whether the file's bytes could not be had.
    pub fn is_io(&self) -> bool {
        self.source.is_some()
    }

    /// The settings that it names.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.settings.iter().map(|(_, setting)| setting)
    }

    /// The error as it displays, but with each setting as `spell` gives it.
    pub fn spelled(&self, spell: impl Fn(&Setting) -> String) -> String {
        let mut text = self.text.clone();
        self.settings.iter().rev().for_each(|(at, setting)| text.insert_str(*at, &spell(setting)));
        self.line.map_or(String::new(), |line| format!("line {line}: ")) + &text
    }

    /// The error without its advice, for a file that no setting applies to.
    pub fn without_advice(mut self) -> Self {
        self.text.truncate(self.advice.unwrap_or(self.text.len()));
        Self { settings: Vec::new(), ..self }
    }

    pub(crate) fn at(line: u64, cause: impl Into<String>) -> Self {
        Self::new(cause).on(line)
    }

    pub(crate) fn no_table() -> Self {
        Self::new("there is no table in this file")
    }

    pub(crate) fn too_large(line: u64) -> Self {
        let cause =
            format!("the table is over the limit of {MAX_ITEMS} items or {MAX_CELLS} cells");
        Self::at(line, cause)
    }

    /// The same about one line.
    pub(crate) fn on(self, line: impl Into<Option<u64>>) -> Self {
        Self { line: line.into(), ..self }
    }

    /// The same about one column.
    pub(crate) fn in_column(mut self, label: &str) -> Self {
        let lead = format!("{label}: ");
        self.text.insert_str(0, &lead);
        let places = self.settings.iter_mut().map(|(place, _)| place);
        places.chain(&mut self.advice).for_each(|place| *place += lead.len());
        self
    }

    pub(crate) fn then(self, text: &str) -> Self {
        Self { text: self.text + text, ..self }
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

    /// Asks for one of the settings.
    pub(crate) fn pass(self, settings: impl IntoIterator<Item = Setting>) -> Self {
        self.list("; pass ", " or ", settings)
    }

    /// Asks for a yes or a no.
    pub(crate) fn pass_whether(self, setting: fn(bool) -> Setting) -> Self {
        self.pass([true, false].map(setting))
    }

    pub(crate) fn naming_columns(self, lead: &str, roles: &[Role]) -> Self {
        self.list(lead, " and ", roles.iter().map(|&role| Setting::Column(role)))
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self { text: format!("cannot read: {error}"), source: Some(error), ..Self::default() }
    }
}
