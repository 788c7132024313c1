//! The first rows of a table, and the separator that they show.

use std::io::Read;

use super::lines::Lines;
use super::numbers::is_number;
use super::records::{Records, Row, Separator, is_plain_comment};
use super::{Options, ReadError, words};

const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 20;
/// Rows that are sampled however long they are.
const LEAST_ROWS: usize = 4;

/// The start of a table, from which its layout is worked out.
pub(super) struct Sample {
    pub(super) separator: Separator,
    /// The rows that have a filled cell.
    pub(super) rows: Vec<Row>,
}

impl Sample {
    /// Looks ahead in `lines`, and puts back all but a `sep=` line and `options.skip` lines.
    pub(super) fn take(lines: &mut Lines<impl Read>, options: &Options) -> Result<Self, ReadError> {
        let (mut line, mut stated) = (String::new(), options.separator);
        while lines.number() < options.skip && lines.read(&mut line)? {}
        let (mut ahead, mut rows, mut bytes) = (Vec::new(), 0, 0);
        while (rows < LEAST_ROWS && bytes < 16 * SAMPLE_BYTES
            || rows < SAMPLE_ROWS && bytes < SAMPLE_BYTES)
            && lines.read(&mut line)?
        {
            if let (1, Some(hinted)) = (lines.number(), excel_hint(&line)) {
                stated = stated.or(Some(hinted));
                continue;
            }
            rows += usize::from(!line.trim().is_empty() && !is_plain_comment(&line));
            bytes += line.len() + size_of::<String>();
            ahead.push(line.clone());
        }
        let text = ahead.join("\n");
        lines.put_back(ahead);
        let split = |separator| Self::split(&text, lines.number(), separator, options.comments);
        match stated {
            Some(separator) => split(separator),
            None => choose(split),
        }
    }

    /// The rows up to the first fault, which the real reading will report if it is one.
    fn split(
        text: &str,
        lines_before: u64,
        separator: Separator,
        comments: Option<bool>,
    ) -> Result<Self, ReadError> {
        let lines = Lines::new(text.as_bytes(), Some(encoding_rs::UTF_8))?.after(lines_before);
        let mut records = Records::new(lines, separator, comments);
        let (mut row, mut rows) = (Row::default(), Vec::new());
        while records.read(&mut row).unwrap_or(false) {
            if row.extent() > 0 {
                rows.push(row.clone());
            }
        }
        Ok(Self { separator, rows })
    }

    /// The rows that are no comments, or all rows if most have a comment mark.
    pub(super) fn sure_rows(&self) -> Vec<&Row> {
        let marked_rows = self.rows.iter().filter(|row| row.is_marked() && row.extent() > 1);
        let all = 2 * marked_rows.count() > self.rows.len();
        self.rows.iter().filter(|row| all || !row.is_marked()).collect()
    }

    /// The number of rows in which the separator occurs.
    fn split_rows(&self) -> usize {
        self.sure_rows().iter().filter(|row| row.len() > 1).count()
    }

    fn is_even(&self) -> bool {
        self.sure_rows().windows(2).all(|pair| pair[0].len() == pair[1].len())
    }

    /// The cells of the rows in which the separator occurs.
    fn cells(&self) -> impl Iterator<Item = &str> {
        self.sure_rows().into_iter().filter(|row| row.len() > 1).flat_map(Row::cells)
    }

    fn has_known_header(&self) -> bool {
        self.rows.iter().take(10).any(|row| words::known_cells(row) > 1)
    }
}

/// The separator named by a first line such as `sep=;`.
fn excel_hint(line: &str) -> Option<Separator> {
    Separator::named(line.trim_matches('"').strip_prefix("sep=")?.get(..1)?)
}

fn choose(split: impl Fn(Separator) -> Result<Sample, ReadError>) -> Result<Sample, ReadError> {
    let (spaces, commas) = (split(Separator::Space)?, split(Separator::Comma)?);
    let comma_rows = commas.split_rows();
    let merit = |sample: &Sample| (sample.has_known_header(), sample.split_rows());
    let mut best = split(Separator::Tab)?;
    // Tabs after commas or semicolons only line the columns up.
    let pads = |row: &&Row| row.len() < 2 || row.cell(0).ends_with([',', ';']);
    let mut is_padding = best.sure_rows().iter().all(pads);
    for other in [split(Separator::Semicolon)?, commas, split(Separator::Bar)?] {
        if merit(&other) > merit(&best) || (is_padding && other.split_rows() > 0) {
            (best, is_padding) = (other, false);
        }
    }
    let (rows, split_rows) = (best.sure_rows().len(), best.split_rows());
    if split_rows == 0 {
        // A quote that is never closed hides the rows from every separator alike.
        return Ok(spaces);
    }
    let ambiguous = |other: Separator| {
        let (one, other) = (best.separator.name(), other.name());
        Err(ReadError::file(format!(
            "the cells could be separated by {one}s or by {other}s; \
             pass --separator {one} or --separator {other}"
        )))
    };
    let only_decimal_commas =
        |sample: &Sample| sample.cells().all(|cell| !cell.contains(',') || is_number(cell));
    if best.has_known_header() && best.separator != Separator::Tab {
        return Ok(best);
    }
    match best.separator {
        _ if 2 * split_rows < rows && spaces.split_rows() > split_rows => Ok(spaces),
        Separator::Tab if spaces.is_even() && spaces.split_rows() == rows => {
            let uneven_words = !best.is_even() && !best.cells().any(|cell| cell.contains(' '));
            let spaced_numbers = spaces.cells().all(is_number)
                && best.cells().any(|cell| cell.contains(' ') && !is_number(cell));
            Ok(if uneven_words || spaced_numbers { spaces } else { best })
        }
        Separator::Semicolon if comma_rows == rows && !only_decimal_commas(&best) => {
            let commas = split(Separator::Comma)?;
            let in_prose = best.cells().any(|cell| cell.contains(", "));
            if commas.is_even() && !in_prose { ambiguous(Separator::Comma) } else { Ok(best) }
        }
        Separator::Comma if only_decimal_commas(&spaces) => {
            let split_by_spaces = |row: &&Row| row.len() > 2;
            let wide_rows = spaces.sure_rows().into_iter().filter(split_by_spaces).count();
            let has_comma = spaces.cells().any(|cell| cell.contains(','));
            match has_comma && wide_rows >= split_rows {
                true if wide_rows > split_rows => Ok(spaces),
                true if spaces.is_even() => ambiguous(Separator::Space),
                _ => Ok(best),
            }
        }
        _ => Ok(best),
    }
}

/// The most frequent of the values; the largest of them on a tie.
pub(super) fn most_common(values: impl Iterator<Item = usize>) -> usize {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).max_by_key(|run| run.len()).map_or(0, |run| run[0])
}
