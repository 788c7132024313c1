//! Matrix Market files. Memory follows the entries that are there, never a declared size.

use std::io::Read;

use matrisect::oracle::MAX_ELEMENTS;
use matrisect::{Decimal, DecimalWeights};

use super::lines::Lines;
use super::numbers::{self, DecimalMark, respell};
use super::{Account, Items, MAX_CELLS, Options, ReadError, quoted};

/// The entries of a matrix that are not zero, with symmetric storage expanded.
struct Market {
    /// The declared rows and columns.
    shape: [usize; 2],
    /// The row and column of each entry, from 1.
    entries: Vec<[usize; 2]>,
    /// The entries' values, if they were asked for.
    values: Option<Vec<Decimal>>,
    /// The line of each value.
    lines: Vec<u64>,
    stored_zeros: usize,
    /// Layout, field and symmetry.
    kind: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Mirrored,
    Skew,
}

struct Banner {
    is_array: bool,
    /// The numbers in one value: none in a pattern, two in a complex matrix.
    parts: usize,
    symmetry: Symmetry,
    kind: String,
}

/// Whether a file that starts with these bytes has a Matrix Market banner.
pub(crate) fn has_banner(head: &[u8]) -> bool {
    let letters = head.iter().filter(|byte| byte.is_ascii_graphic()).take(32);
    let text: String = letters.map(|&byte| char::from(byte)).collect();
    after_banner_word(&text.to_ascii_lowercase()).is_some()
}

fn after_banner_word(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix('%')?.trim_start_matches(['%', ' ']).strip_prefix("matrixmarket")
}

impl Banner {
    fn parse(line: &str) -> Result<Self, String> {
        let line = line.to_ascii_lowercase();
        let words: Vec<_> = after_banner_word(&line).unwrap_or("").split_whitespace().collect();
        let ["matrix", layout, field, symmetry, ..] = words[..] else {
            return Err("expected a banner such as \
                        \"%%MatrixMarket matrix coordinate real general\""
                .into());
        };
        let unknown = |word, known| Err(format!("{} is not one of {known}", quoted(word)));
        let is_array = match layout {
            "coordinate" => false,
            "array" => true,
            _ => return unknown(layout, "coordinate and array"),
        };
        let parts = match field {
            "pattern" if is_array => return Err("an array cannot be a pattern".into()),
            "pattern" => 0,
            "real" | "double" | "integer" | "unsigned-integer" => 1,
            "complex" => 2,
            _ => return unknown(field, "real, integer, complex and pattern"),
        };
        let kind = format!("{layout} {field} {symmetry}");
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Mirrored,
            "skew-symmetric" => Symmetry::Skew,
            _ => return unknown(symmetry, "general, symmetric, skew-symmetric and hermitian"),
        };
        Ok(Self { is_array, parts, symmetry, kind })
    }

    /// The shape and the number of stored entries.
    fn parse_size(&self, line: &str) -> Result<([usize; 2], usize), String> {
        let numbers: Option<Vec<usize>> =
            line.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
        let (shape, stored, limit) = match (numbers.as_deref(), self.is_array) {
            (Some(&[rows, columns, stored]), false) => {
                ([rows, columns], stored as u128, MAX_ELEMENTS)
            }
            (Some(&[rows, columns]), true) => {
                let (height, width) = (rows as u128, columns as u128);
                let stored = match self.symmetry {
                    Symmetry::General => height * width,
                    Symmetry::Mirrored => height * (height + 1) / 2,
                    Symmetry::Skew => height * height.saturating_sub(1) / 2,
                };
                ([rows, columns], stored, MAX_CELLS)
            }
            (_, is_array) => {
                let wanted =
                    if is_array { "rows and columns" } else { "rows, columns and entries" };
                return Err(format!("expected the numbers of {wanted}, found {}", quoted(line)));
            }
        };
        if self.symmetry != Symmetry::General && shape[0] != shape[1] {
            let [rows, columns] = shape;
            Err(format!("a matrix with a symmetry is square, not {rows} by {columns}"))
        } else if stored > limit as u128 {
            Err(format!("{stored} entries are over the limit of {limit}"))
        } else {
            Ok((shape, stored as usize))
        }
    }

    /// An array runs down each column, from this row.
    fn top_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 1,
            Symmetry::Mirrored => column,
            Symmetry::Skew => column + 1,
        }
    }
}

/// Reads the entries as pairs of a row and a column, which are named by their numbers.
pub(crate) fn read(
    input: impl Read,
    options: &Options,
    with_values: bool,
) -> Result<Items, ReadError> {
    let Market { shape, entries, values, stored_zeros, kind, .. } =
        Market::read(input, options, with_values)?;
    let (numbers, names) = (0..2).map(|axis| number(entries.iter().map(|it| it[axis]))).unzip();
    Ok(Items {
        numbers,
        names,
        kinds: vec![0, 1],
        headings: vec![Some("row".into()), Some("column".into())],
        weights: values.map(DecimalWeights::new),
        weight_heading: Some("value".into()),
        lines: Vec::new(),
        reading: Account::Market { matrix: kind, shape, entries: entries.len(), stored_zeros },
    })
}

/// Dense numbers for the indices that occur, and their names.
fn number(indices: impl Iterator<Item = usize>) -> (Vec<usize>, Vec<Box<str>>) {
    let mut sorted: Vec<_> = indices.zip(0..).collect();
    sorted.sort_unstable();
    let (mut numbers, mut names) = (vec![0; sorted.len()], Vec::new());
    for same in sorted.chunk_by(|a, b| a.0 == b.0) {
        same.iter().for_each(|&(_, entry)| numbers[entry] = names.len());
        names.push(same[0].0.to_string().into());
    }
    (numbers, names)
}

impl Market {
    fn read(input: impl Read, options: &Options, with_values: bool) -> Result<Self, ReadError> {
        // Only comments can hold other bytes than ASCII, and any bytes are Windows-1252.
        let encoding = options.encoding.or(Some(encoding_rs::WINDOWS_1252));
        let (mut lines, mut line) = (Lines::new(input, encoding)?, String::new());
        while lines.read(&mut line)? && line.trim().is_empty() {}
        let at_banner = |cause| ReadError::at(lines.number().max(1), cause);
        let banner = Banner::parse(&line).map_err(at_banner)?;
        if with_values && banner.parts != 1 {
            let cause = "only a real or integer matrix has weights; use --objective max-size";
            return Err(at_banner(cause.into()));
        }
        if !next_data(&mut lines, &mut line)? {
            return Err(ReadError::file("the file ends before the size of the matrix"));
        }
        let (shape, stored) =
            banner.parse_size(&line).map_err(|cause| ReadError::at(lines.number(), cause))?;
        let values = with_values.then(Vec::new);
        let kind = banner.kind.clone();
        let mut matrix =
            Self { shape, entries: Vec::new(), values, lines: Vec::new(), stored_zeros: 0, kind };
        let (mut place, mut value) = ([banner.top_row(1), 1], String::new());
        for found in 0..stored {
            if !next_data(&mut lines, &mut line)? {
                let cause = format!("the file ends after {found} of its {stored} entries");
                return Err(ReadError::at(lines.number(), cause));
            }
            let added = matrix.add(&banner, &line, lines.number(), place, &mut value);
            added.map_err(|cause| ReadError::at(lines.number(), cause))?;
            let [row, column] = place;
            place = if row < shape[0] {
                [row + 1, column]
            } else {
                [banner.top_row(column + 1), column + 1]
            };
        }
        if next_data(&mut lines, &mut line)? {
            let cause = format!("there are more entries than the {stored} declared");
            return Err(ReadError::at(lines.number(), cause));
        }
        matrix.refuse_two_values()?;
        Ok(matrix)
    }

    /// Adds the entry on `line`, which stands at `place` if the matrix is an array.
    fn add(
        &mut self,
        banner: &Banner,
        line: &str,
        number: u64,
        mut place: [usize; 2],
        value: &mut String,
    ) -> Result<(), String> {
        let indices = if banner.is_array { 0 } else { 2 };
        let (wanted, found) = (indices + banner.parts, line.split_whitespace().count());
        if wanted != found {
            return Err(format!("an entry of this matrix has {wanted} numbers, not {found}"));
        }
        let mut words = line.split_whitespace();
        for (axis, word) in (0..indices).zip(&mut words) {
            let (name, last) = (["row", "column"][axis], self.shape[axis]);
            let index = word.parse().ok().filter(|index| (1..=last).contains(index));
            place[axis] = index
                .ok_or_else(|| format!("{name} {} is not between 1 and {last}", quoted(word)))?;
        }
        let mut is_zero = banner.parts > 0;
        for word in words {
            is_zero &= read_value(word, self.values.is_some(), value)?;
        }
        let [row, column] = place;
        if is_zero {
            self.stored_zeros += 1;
            return Ok(());
        } else if row == column && banner.symmetry == Symmetry::Skew {
            return Err("the diagonal of a skew-symmetric matrix must be zero".into());
        }
        self.push(place, value, number)?;
        if row != column && banner.symmetry != Symmetry::General {
            match (banner.symmetry, value.starts_with('-')) {
                (Symmetry::Skew, true) => drop(value.remove(0)),
                (Symmetry::Skew, false) => value.insert(0, '-'),
                _ => {}
            }
            self.push([column, row], value, number)?;
        }
        Ok(())
    }

    fn push(&mut self, place: [usize; 2], value: &str, line: u64) -> Result<(), String> {
        if self.entries.len() == MAX_ELEMENTS {
            return Err(format!("the matrix is over the limit of {MAX_ELEMENTS} entries"));
        }
        self.entries.push(place);
        if let Some(values) = &mut self.values {
            values.push(numbers::value(value, value)?);
            self.lines.push(line);
        }
        Ok(())
    }

    /// Programs differ on whether a repeated entry adds to the first or replaces it.
    fn refuse_two_values(&self) -> Result<(), ReadError> {
        let mut order: Vec<_> = self.entries.iter().zip(&self.lines).collect();
        order.sort_unstable();
        let Some(pair) = order.windows(2).find(|pair| pair[0].0 == pair[1].0) else {
            return Ok(());
        };
        let ([row, column], first) = pair[0];
        let cause = format!(
            "row {row}, column {column} already has a value on line {first}; \
             a weight must be given once"
        );
        Err(ReadError::at(*pair[1].1, cause))
    }
}

fn next_data(lines: &mut Lines<impl Read>, line: &mut String) -> Result<bool, ReadError> {
    while lines.read(line)? {
        if line.trim_start().chars().next().is_some_and(|first| first != '%') {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Puts `word` into `value` as JSON would write it, and says whether it is zero. That is read off
/// its digits, since 1e-999 is not zero.
fn read_value(word: &str, must_be_finite: bool, value: &mut String) -> Result<bool, String> {
    value.clear();
    let mut read = |word: &str| !word.contains(',') && respell(word, DecimalMark::Point, value);
    // Fortran writes an exponent with a D.
    if read(word) || read(&word.replace(['d', 'D'], "e")) {
        let mut mantissa = value.bytes().take_while(|&byte| byte != b'e');
        return Ok(mantissa.all(|byte| b"-0.".contains(&byte)));
    }
    let name = word.trim_start_matches(['+', '-']).to_ascii_lowercase();
    match (&*name, must_be_finite) {
        ("inf" | "infinity" | "nan", false) => Ok(false),
        ("inf" | "infinity" | "nan", true) => Err(format!("{} cannot be a weight", quoted(word))),
        _ => Err(format!("{} is not a number", quoted(word))),
    }
}
