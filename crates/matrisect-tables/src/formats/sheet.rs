//! The cells of one sheet, as the rows that its CSV would have.

use calamine::{DataRef, Dimensions, ExcelDateTime, ExcelDateTimeType};

use crate::error::ReadError;
use crate::limits::{MAX_CELLS, MAX_COLUMNS, MAX_DECLARED};
use crate::names::Texts;
use crate::numbers::is_number;
use crate::packing;
use crate::row::Row;
use crate::source::Source;

#[derive(Clone, Copy)]
struct Cell {
    /// The row and the column, from 0.
    place: (u32, u32),
    /// The index of its text.
    text: u32,
    is_number: bool,
}

/// The filled cells of a sheet.
#[derive(Default)]
pub(super) struct Sheet {
    /// Dates count from 1904, as in workbooks from old Macs.
    pub(super) is_1904: bool,
    texts: Texts,
    bytes: u64,
    cells: Vec<Cell>,
    width: usize,
    /// The index of the next cell.
    next: usize,
}

impl Sheet {
    pub(super) fn push(&mut self, place: (u32, u32), value: &DataRef<'_>) -> Result<(), ReadError> {
        let text = match value {
            DataRef::Int(number) => number.to_string(),
            // A number has all its digits, whatever its format hides.
            DataRef::Float(number) => number.to_string(),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                text.trim().into()
            }
            DataRef::SharedString(text) => text.trim().into(),
            DataRef::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
            DataRef::DateTime(time) => shown_time(time, self.is_1904),
            DataRef::Error(error) => error.to_string(),
            DataRef::Empty => String::new(),
        };
        if !text.is_empty() {
            // Many cells may share one long text.
            self.bytes += text.len() as u64;
            packing::check_size(self.bytes)?;
            self.width = self.width.max(place.1 as usize + 1);
            let is_number = !matches!(value, DataRef::String(_) | DataRef::SharedString(_));
            self.cells.push(Cell { place, text: self.texts.len() as u32, is_number });
            self.texts.push(&text);
        }
        Ok(())
    }

    /// Gives each `merged` cell's value to its whole range. Text that is merged across columns is
    /// a title or the like, and stays in the first.
    pub(super) fn finish(&mut self, merged: &[Dimensions]) -> Result<(), ReadError> {
        self.cells.sort_by_key(|cell| cell.place);
        let (own, last_row) = (self.cells.len(), self.cells.last().map_or(0, |cell| cell.place.0));
        if self.width > MAX_COLUMNS
            || (u64::from(last_row) + 1) * self.width as u64 > MAX_CELLS as u64
        {
            return Err(ReadError::too_large(u64::from(last_row) + 1));
        }
        for &Dimensions { start, end } in merged {
            let Ok(index) = self.cells[..own].binary_search_by_key(&start, |cell| cell.place)
            else {
                continue;
            };
            let first = self.cells[index];
            let is_value = first.is_number || is_number(self.texts.get(first.text as usize));
            let columns =
                start.1..(if is_value { end.1 } else { start.1 }).min(self.width as u32 - 1) + 1;
            for row in start.0..=end.0.min(last_row) {
                self.cells
                    .extend(columns.clone().map(|column| Cell { place: (row, column), ..first }));
                if self.cells.len() > own + MAX_DECLARED {
                    let cause = format!("the merged cells are over the limit of {MAX_DECLARED}");
                    return Err(ReadError::new(cause));
                }
            }
        }
        self.cells.sort_by_key(|cell| cell.place);
        self.cells.dedup_by_key(|cell| cell.place);
        Ok(())
    }
}

/// A date, a time or both, in the order of ISO 8601 and to the millisecond.
fn shown_time(time: &ExcelDateTime, is_1904: bool) -> String {
    /// The days to the end of the year 9999.
    const LAST_DAY: f64 = 2_958_466.0;
    const DAY: u64 = 86_400_000;
    let days = time.as_f64();
    if !(..LAST_DAY).contains(&days.abs()) {
        return days.to_string();
    }
    let clock = |milliseconds: u64| {
        let seconds = milliseconds / 1000;
        let fraction = format!(".{:03}", milliseconds % 1000);
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        format!("{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
    };
    let milliseconds = (days.abs() * DAY as f64).round() as u64;
    if time.is_duration() || days < 1.0 {
        return format!("{}{}", if days < 0.0 { "-" } else { "" }, clock(milliseconds));
    }
    let date =
        ExcelDateTime::new((milliseconds / DAY) as f64, ExcelDateTimeType::DateTime, is_1904);
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    match milliseconds % DAY {
        0 => format!("{year}-{month:02}-{day:02}"),
        time => format!("{year}-{month:02}-{day:02} {}", clock(time)),
    }
}

impl Source for Sheet {
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        let Some(&Cell { place: (number, _), .. }) = self.cells.get(self.next) else {
            return Ok(false);
        };
        row.start(u64::from(number) + 1);
        for column in 0..self.width as u32 {
            let cell = self.cells.get(self.next).filter(|cell| cell.place == (number, column));
            row.push(cell.map_or("", |cell| self.texts.get(cell.text as usize)));
            row.stored.push(cell.is_some_and(|cell| cell.is_number));
            self.next += usize::from(cell.is_some());
        }
        Ok(true)
    }
}
