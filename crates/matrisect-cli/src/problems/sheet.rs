//! An answer as rows: for a terminal, for JSON, and for a spreadsheet.

use std::collections::HashSet;
use std::io::{self, Write};

use matrisect::problems::Answer;
use matrisect::{Decimal, Status};
use matrisect_tables::{Field, write_row};
use serde::ser::{Serialize, Serializer};

use super::source::{Link, Source};
use crate::table::printable;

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

    /// The chosen items by their roles, or rows with all their cells.
    pub(super) fn of<W>(source: &'a Source, answer: &Answer<W>) -> Self {
        let Source { items, subject, .. } = source;
        let numbered = answer.parts().iter().zip(1_usize..);
        let rows: Vec<_> =
            numbered.flat_map(|(part, number)| part.iter().map(move |&it| (number, it))).collect();
        let lines = rows.iter().filter_map(|&(_, item)| items.lines.get(item).copied()).collect();
        let (len, roles, weights) = (rows.len(), subject.roles.len(), items.weights.as_ref());
        if roles == 0 {
            let cell = move |item: usize, column| match weights {
                Some(all) if items.weight_column == Some(column) => Cell::Number(all.get(item)),
                _ => Cell::Copied(items.cell(item, column)),
            };
            let row =
                move |row: usize| (0..source.width()).map(|at| cell(rows[row].1, at)).collect();
            return Self { columns: all_columns(source), len, row: Box::new(row), lines };
        }
        // The arcs of a run that was stopped are not yet split into trees.
        let is_split = subject.link != Link::Arc || answer.status() != Status::Interrupted;
        let (named, part) =
            (subject.roles.iter().zip(&items.headings), subject.part.filter(|_| is_split));
        let mut columns: Vec<_> = named.map(|(key, it)| Column::new(key, it.as_deref())).collect();
        columns.extend(weights.map(|_| Column::new("weight", items.weight_heading.as_deref())));
        columns.extend(part.map(|key| Column::new(key, None)));
        let row = move |row: usize| {
            let (number, item): (usize, _) = rows[row];
            let names = (0..roles).map(|role| Cell::Name(items.name(item, role)));
            let numbers = [weights.map(|weights| weights.get(item)), part.map(|_| number.into())];
            names.chain(numbers.into_iter().flatten().map(Cell::Number)).collect()
        };
        Self { columns, len, row: Box::new(row), lines }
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
}

/// The columns of the table, each with a key of its own.
fn all_columns(source: &Source) -> Vec<Column> {
    let mut keys = HashSet::from(["line".to_string()]);
    let column = |column| {
        let (heading, mut key) = (source.heading(column), source.heading(column));
        while !keys.insert(key.clone()) {
            key += &format!(" ({})", column + 1);
        }
        Column { key, heading }
    };
    (0..source.width()).map(column).collect()
}

/// Writes one or more sheets of one kind, with a column for their ranks if they have any.
pub(super) fn write_csv(
    out: &mut dyn Write,
    sheets: &[(&Sheet<'_>, Option<usize>)],
) -> io::Result<()> {
    let mut headings = sheets[0].0.headings();
    headings.extend(sheets[0].1.map(|_| Cell::Name("rank")));
    let rows = || {
        sheets.iter().flat_map(|&(sheet, rank)| {
            let rank = rank.map(|rank| Cell::Number(rank.into()));
            sheet.rows().map(move |row| Vec::from_iter(row.into_iter().chain(rank.clone())))
        })
    };
    let is_ascii = |cell: &Cell<'_>| match cell {
        Cell::Name(text) | Cell::Copied(text) => text.is_ascii(),
        Cell::Number(_) => true,
    };
    // Without the mark, Excel reads the file in the system's code page.
    if !(headings.iter().all(is_ascii) && rows().all(|row| row.iter().all(is_ascii))) {
        out.write_all("\u{feff}".as_bytes())?;
    }
    let mut write = |row: &[Cell<'_>]| {
        let texts: Vec<_> = row.iter().map(Cell::text).collect();
        write_row(out, row.iter().zip(&texts).map(|(cell, text)| cell.field(text)))
    };
    write(&headings).and_then(|()| rows().try_for_each(|row| write(&row)))
}

impl Serialize for Sheet<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Object<'s, 'a>(&'s Sheet<'a>, usize);

        impl Serialize for Object<'_, '_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let &Self(Sheet { columns, row, lines, .. }, at) = self;
                let line =
                    lines.get(at).map(|&line| ("line", Cell::Number(i128::from(line).into())));
                serializer.collect_map(columns.iter().map(|own| &*own.key).zip(row(at)).chain(line))
            }
        }

        serializer.collect_seq((0..self.len).map(|row| Object(self, row)))
    }
}
