//! An answer as rows: for a terminal, for JSON, and for a spreadsheet.

use std::io::{self, Write};

use matrisect::Decimal;
use matrisect_tables::{Field, write_row};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::table::{Items, printable};

/// The most rows that a summary shows.
const MOST_SHOWN: usize = 30;

#[derive(Clone, serde::Serialize)]
#[serde(untagged)]
pub(super) enum Cell<'a> {
    Name(&'a str),
    /// A cell of a row that is given whole, and which may well be a number.
    Copied(&'a str),
    Number(Decimal),
}

impl Cell<'_> {
    fn text(&self) -> String {
        match self {
            Self::Name(text) | Self::Copied(text) => text.to_string(),
            Self::Number(number) => number.to_string(),
        }
    }

    /// The cell for a spreadsheet, given its [`text`](Self::text).
    fn field<'t>(&self, text: &'t str) -> Field<'t> {
        match self {
            Self::Name(_) => Field::Text(text),
            Self::Copied(_) => Field::Copied(text),
            Self::Number(_) => Field::Number(text),
        }
    }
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
                let weight = weights.map(|weights| weights.get(item));
                let numbers = weight.into_iter().chain(has_parts.then(|| part.into()));
                names.chain(numbers.map(Cell::Number)).collect()
            }),
        }
    }

    /// The rows of some sheets of one kind, each with the number of its sheet as its `rank`.
    pub(super) fn ranked<'s: 'a>(sheets: Vec<&'a Sheet<'s>>) -> Self {
        let copy = |column: &Column| Column::new(&column.key, Some(&column.heading));
        let columns = sheets.iter().take(1).flat_map(|sheet| sheet.columns.iter().map(copy));
        let columns = columns.chain([Column::new("rank", None)]).collect();
        let places = sheets
            .iter()
            .enumerate()
            .flat_map(|(at, sheet)| (0..sheet.len).map(move |row| (at, row)));
        let rows: Vec<_> = places.collect();
        let (len, row) = (rows.len(), move |row: usize| {
            let (sheet, row) = rows[row];
            [(sheets[sheet].row)(row), vec![Cell::Number((sheet + 1).into())]].concat()
        });
        Self { columns, len, row: Box::new(row), lines: Vec::new() }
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
            Cell::Name(text) | Cell::Copied(text) => text.is_ascii(),
            Cell::Number(_) => true,
        };
        // Without the mark, Excel reads the file in the system's code page.
        if !all().all(|row| row.iter().all(is_ascii)) {
            out.write_all("\u{feff}".as_bytes())?;
        }
        all().try_for_each(|row| {
            let texts: Vec<_> = row.iter().map(Cell::text).collect();
            write_row(out, row.iter().zip(&texts).map(|(cell, text)| cell.field(text)))
        })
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
