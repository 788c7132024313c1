//! What the user has said about a file.

use std::str::FromStr;

use crate::names::normalized;
use crate::numbers::{is_missing, respell};

/// What the user has said about a file. Whatever is not set is worked out from the file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The encoding of a text that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// What stands between cells.
    pub separator: Option<Separator>,
    /// The decimal mark.
    pub decimal: Option<DecimalMark>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// Whether the first column names the rows. A list makes no use of such names.
    pub row_names: Option<bool>,
    /// Whether a table has totals, which are then left out.
    pub totals: Option<bool>,
    /// Whether lines that start with `#`, `%` or `//` are comments.
    pub comments: Option<bool>,
    /// The sheet of a workbook, by name or by position from 1.
    pub sheet: Option<String>,
    /// The number of lines to leave out at the top.
    pub skip: u64,
    /// Whether names that look alike, such as `Design` and `design`, are one name.
    pub merge_names: Option<bool>,
    /// What a weight means that is blank, or `NA` or its like.
    pub missing: Option<Value>,
    /// Words in small letters, as [`value`](Self::value) adds them, and what they stand for.
    pub values: Vec<(String, Value)>,
}

impl Options {
    /// Leaves everything to be worked out.
    pub fn new() -> Self {
        Self::default()
    }

    /// What a weight means that is this word, in any letter case.
    pub fn value(mut self, word: &str, value: Value) -> Self {
        self.values.push((normalized(word.trim()).to_lowercase(), value));
        self
    }

    /// What [`value`](Self::value) or `missing` has said of a cell.
    pub(crate) fn meaning(&self, cell: &str) -> Option<&Value> {
        let word = (!self.values.is_empty()).then(|| normalized(cell.trim()).to_lowercase());
        let stated = self.values.iter().rfind(|(known, _)| Some(known) == word.as_ref());
        stated.map(|(_, value)| value).or(self.missing.as_ref().filter(|_| is_missing(cell)))
    }
}

/// What a cell stands for that is no number itself. It parses from a number or from `forbid`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// This number, as JSON would write it.
    Number(String),
    /// Its row or pair is forbidden.
    Forbidden,
}

impl FromStr for Value {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let ([mut point, mut comma], text) = ([String::new(), String::new()], text.trim());
        let has_comma = text.contains(',') && respell(text, DecimalMark::Comma, &mut comma);
        match (respell(text, DecimalMark::Point, &mut point), has_comma) {
            _ if text == "forbid" => Ok(Self::Forbidden),
            (true, true) => Err("the comma could mark decimals or thousands; write 1.234 or 1234"),
            (true, _) | (_, true) => Ok(Self::Number(point + &comma)),
            _ => Err("expected a number such as 2 or 0.5, or forbid"),
        }
    }
}

/// An encoding of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with a name such as `utf-8`, `utf-16le`, `windows-1251` or `cp932`.
    pub fn named(name: &str) -> Option<Self> {
        let label = match name.to_ascii_lowercase().as_str() {
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin-1" => "latin1",
            _ => name,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }
}

/// The mark between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    /// `point` or `comma`.
    pub fn name(self) -> &'static str {
        ["point", "comma"][self as usize]
    }

    /// The mark with this name, or this character.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "point" | "." => Some(Self::Point),
            "comma" | "," => Some(Self::Comma),
            _ => None,
        }
    }
}

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// A tab.
    Tab,
    /// `;`
    Semicolon,
    /// `,`
    Comma,
    /// `|`
    Bar,
    /// Any run of spaces and tabs.
    Space,
}

impl Separator {
    /// `tab`, `semicolon`, `comma`, `bar` or `space`.
    pub fn name(self) -> &'static str {
        ["tab", "semicolon", "comma", "bar", "space"][self as usize]
    }

    /// The separator with this name, or this character.
    pub fn named(name: &str) -> Option<Self> {
        let name = if name == "\\t" { "tab" } else { name };
        let is_meant = |known: &Self| {
            known.name().eq_ignore_ascii_case(name.trim_end_matches('s'))
                || name.as_bytes() == [known.mark()]
        };
        [Self::Tab, Self::Semicolon, Self::Comma, Self::Bar, Self::Space].into_iter().find(is_meant)
    }

    pub(crate) fn mark(self) -> u8 {
        b"\t;,| "[self as usize]
    }
}
