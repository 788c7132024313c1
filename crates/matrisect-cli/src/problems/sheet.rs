//! An answer as rows: for a terminal, for JSON, and for a spreadsheet.

use std::io::{self, Write};

use matrisect::Decimal;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::table::{Items, printable};

/// The most rows that a summary shows.
const MOST_SHOWN: usize = 30;

#[derive(Clone, serde::Serialize)]
#[serde(untagged)]
pub(super) enum Cell<'a> {
    Name(&'a str),
    /// Text from a column that the problem does not use, and which may well be a number.
    Other(&'a str),
    Number(Decimal),
}

impl Cell<'_> {
    fn text(&self) -> String {
        match self {
            Self::Name(text) | Self::Other(text) => text.to_string(),
            Self::Number(number) => number.to_string(),
        }
    }

    fn for_spreadsheet(&self) -> String {
        let is_plain = |text: &str| text.parse::<Decimal>().is_ok_and(|it| it.to_string() == text);
        match *self {
            Self::Other(text) if text.len() < 12 && is_plain(text) => text.into(),
            Self::Name(text) | Self::Other(text) if would_be_changed(text) => format!("'{text}"),
            _ => self.text(),
        }
    }
}

/// Whether a spreadsheet would run this text as a formula, or turn it into a number, a date or a
/// truth value that shows differently.
fn would_be_changed(text: &str) -> bool {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let is_digit = |letter: char| letter.is_ascii_digit();
    if text.len() < 12 && text.chars().all(is_digit) && (text == "0" || !text.starts_with('0')) {
        return false;
    }
    let lower = text.to_lowercase();
    let belongs_in_value = |word: &str| {
        ["", "e", "t", "z", "a", "p", "am", "pm"].contains(&word)
            || word.len() > 2 && MONTHS.split(' ').any(|month| month.starts_with(word))
    };
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    let starts_like_value =
        words.clone().next().is_some_and(|word| word.is_empty() || word.len() > 2);
    text.starts_with(['=', '+', '-', '@', '#', '\t', '\r', '＝', '＋', '－', '＠'])
        || ["true", "false"].contains(&&*lower)
        || text.contains(is_digit) && starts_like_value && words.all(belongs_in_value)
}

pub(super) struct Column {
    /// Its name in JSON.
    pub(super) key: String,
    /// Its name for a person.
    pub(super) heading: String,
}

impl Column {
    pub(super) fn new(key: &str, heading: Option<&str>) -> Self {
        Self { key: key.into(), heading: heading.unwrap_or(key).into() }
    }
}

pub(super) struct Sheet<'a> {
    pub(super) columns: Vec<Column>,
    pub(super) len: usize,
    pub(super) row: Box<dyn Fn(usize) -> Vec<Cell<'a>> + 'a>,
    /// Per row, its line in the file; empty if rows have no lines of their own.
    pub(super) lines: Vec<u64>,
}

impl<'a> Sheet<'a> {
    pub(super) fn empty() -> Self {
        Self { columns: Vec::new(), len: 0, row: Box::new(|_| Vec::new()), lines: Vec::new() }
    }

    /// The items of `parts`. `keys` name their roles, and `part_key` a column for the part's number.
    pub(super) fn of(
        items: &'a Items,
        keys: &[&str],
        parts: &[Vec<usize>],
        part_key: Option<&str>,
    ) -> Self {
        let numbered = parts.iter().zip(1_usize..);
        let rows: Vec<_> =
            numbered.flat_map(|(part, number)| part.iter().map(move |&it| (number, it))).collect();
        let named = keys.iter().zip(&items.headings);
        let mut columns: Vec<_> = named.map(|(key, it)| Column::new(key, it.as_deref())).collect();
        let weights = items.weights.as_ref();
        columns.extend(weights.map(|_| Column::new("weight", items.weight_heading.as_deref())));
        columns.extend(part_key.map(|key| Column::new(key, None)));
        let (roles, has_parts) = (keys.len(), part_key.is_some());
        Self {
            columns,
            len: rows.len(),
            lines: rows.iter().filter_map(|&(_, item)| items.lines.get(item).copied()).collect(),
            row: Box::new(move |row| {
                let (part, item) = rows[row];
                let names = (0..roles).map(|role| Cell::Name(items.name(item, role)));
                let weight = weights.map(|weights| weights.weight(item));
                let numbers = weight.into_iter().chain(has_parts.then(|| part.into()));
                names.chain(numbers.map(Cell::Number)).collect()
            }),
        }
    }

    fn rows(&self) -> impl Iterator<Item = Vec<Cell<'a>>> {
        (0..self.len).map(&self.row)
    }

    fn headings(&self) -> Vec<Cell<'_>> {
        self.columns.iter().map(|column| Cell::Name(&column.heading)).collect()
    }

    pub(super) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let texts = |row: Vec<Cell<'_>>| row.iter().map(|it| printable(&it.text())).collect();
        let mut rows: Vec<Vec<String>> = vec![texts(self.headings())];
        rows.extend(self.rows().take(MOST_SHOWN).map(texts));
        let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..self.columns.len()).filter_map(widest).collect();
        for row in &rows {
            let pad = |(text, &width): (_, &usize)| format!("{text:0$}", width.min(40));
            let padded: Vec<_> = row.iter().zip(&widths).map(pad).collect();
            writeln!(out, "{}", padded.join("  ").trim_end())?;
        }
        match self.len.saturating_sub(MOST_SHOWN) {
            0 => Ok(()),
            more => writeln!(out, "and {more} more (--output or --json lists them all)"),
        }
    }

    pub(super) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let all = || std::iter::once(self.headings()).chain(self.rows().map(|row| row as _));
        let is_ascii = |cell: &Cell<'_>| match cell {
            Cell::Name(text) | Cell::Other(text) => text.is_ascii(),
            Cell::Number(_) => true,
        };
        // Without the mark, Excel reads the file in the system's code page.
        if !all().all(|row| row.iter().all(is_ascii)) {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let mut writer = csv::Writer::from_writer(out);
        all().try_for_each(|row| writer.write_record(row.iter().map(Cell::for_spreadsheet)))?;
        writer.flush()
    }
}

impl Serialize for Sheet<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Object<'s, 'a>(&'s Sheet<'a>, usize);

        impl Serialize for Object<'_, '_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let (&Self(sheet, row), mut object) = (self, serializer.serialize_map(None)?);
                for (column, cell) in sheet.columns.iter().zip((sheet.row)(row)) {
                    object.serialize_entry(&column.key, &cell)?;
                }
                sheet
                    .lines
                    .get(row)
                    .iter()
                    .try_for_each(|it| object.serialize_entry("line", it))?;
                object.end()
            }
        }

        serializer.collect_seq((0..self.len).map(|row| Object(self, row)))
    }
}

#[cfg(test)]
mod tests {
    use super::would_be_changed;

    #[test]
    fn marks_only_what_a_spreadsheet_would_change() {
        let changed = "=A1|+1|-x|@SUM(1)|007|1.50|1e5|3/4|1-2|2024-01-31|SEPT2|Mar 1|5 May|10:30|\
                       9 pm|50%|$5|(3)|TRUE|123456789012345678|#N/A";
        changed.split('|').for_each(|text| assert!(would_be_changed(text), "{text}"));
        let kept = "Ana|NA|7|0|2024|May|e5|t1|a1|3rd floor|w12|O'Neil|a=b|Zoë";
        kept.split('|').for_each(|text| assert!(!would_be_changed(text), "{text}"));
    }
}
