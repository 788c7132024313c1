//! Matrix Market files. Memory follows the entries that are there, never a declared size.

use super::banner::{Banner, Symmetry};
use super::graph::{Mirror, check_declared, push_index};
use crate::account::{Account, Form, Reading};
use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::numbers::{is_infinite, plain_parts, respell};
use crate::options::DecimalMark;
use crate::request::{Request, Subject, WeightColumn};
use crate::row::Row;
use crate::source::{Rows, Schema, Source};
use crate::text::lines::Lines;

/// The entries of a matrix, as rows of a row, a column and perhaps a value.
struct Entries<'a> {
    lines: Lines<'a>,
    banner: Banner,
    shape: [usize; 2],
    subject: Subject,
    /// With values a zero is an entry like any other. Without them it is no entry.
    with_values: bool,
    stored: usize,
    found: usize,
    /// Where an array's next entry stands, from 1.
    place: [usize; 2],
    mirror: Mirror,
    value: String,
    zeros: usize,
    /// The zeros of the diagonal that have been given.
    diagonal: usize,
}

pub(super) fn open<'a>(mut lines: Lines<'a>, request: &Request) -> Result<Rows<'a>, ReadError> {
    lines.advance_past(|line| line.trim_ascii().is_empty())?;
    let banner = Banner::parse(lines.text()?).map_err(|cause| lines.fault(cause))?;
    let with_values = match (&request.weight, request.subject) {
        (WeightColumn::Wanted | WeightColumn::Picked(_), _) => true,
        (WeightColumn::Found, Subject::Edges | Subject::Arcs) | (_, Subject::Rows) => {
            banner.parts == 1
        }
        _ => banner.parts == 1 && request.roles.len() > 2,
    };
    if with_values && banner.parts != 1 {
        let error = lines.fault("only a real or integer matrix has weights");
        return Err(error.naming("; use ", Setting::NoWeight));
    } else if !lines.advance_past(is_idle)? {
        return Err(ReadError::new("the file ends before the size of the matrix"));
    }
    let (shape, stored) = banner.parse_size(lines.text()?).map_err(|cause| lines.fault(cause))?;
    if request.is_graph() && shape[0] != shape[1] {
        let cause = format!("a graph's matrix is square, not {} by {}", shape[0], shape[1]);
        return Err(lines.fault(cause));
    }
    let header = ["row", "column"].into_iter().chain(with_values.then_some("value"));
    let schema = Schema::graph("Matrix Market", header);
    let entries = Entries {
        lines,
        place: [banner.top_row(1), 1],
        banner,
        shape,
        subject: request.subject,
        with_values,
        stored,
        found: 0,
        mirror: Mirror::default(),
        value: String::new(),
        zeros: 0,
        diagonal: 0,
    };
    Rows::new(entries, Schema { is_numbered: true, is_matrix: true, has_sides: true, ..schema })
}

impl Entries<'_> {
    /// Puts the line's entry in `row`, and says whether it counts.
    fn parse(&mut self, row: &mut Row) -> Result<bool, String> {
        let line = str::from_utf8(&self.lines.line).map_err(|_| "the line is not ASCII")?;
        let (banner, mut words) = (&self.banner, line.split_ascii_whitespace());
        let (wanted, found) =
            (2 * usize::from(!banner.is_array) + banner.parts, words.clone().count());
        if found != wanted && (banner.parts > 0 || !(2..=4).contains(&found)) {
            return Err(format!("an entry of this matrix has {wanted} numbers, not {found}"));
        }
        let mut place = self.place;
        if banner.is_array {
            place.iter().for_each(|index| row.push(&index.to_string()));
            self.place = match place {
                [row, column] if row < self.shape[0] => [row + 1, column],
                [_, column] => [banner.top_row(column + 1), column + 1],
            };
        } else {
            for (axis, word) in (0..2).zip(&mut words) {
                place[axis] = push_index(row, ["row", "column"][axis], word, self.shape[axis])?;
            }
        }
        let mut is_zero = banner.parts > 0;
        for word in words {
            is_zero &= read_value(word, &mut self.value)?;
        }
        self.zeros += usize::from(is_zero);
        if is_zero && !self.with_values {
            return Ok(false);
        } else if !is_zero && place[0] == place[1] && banner.symmetry == Symmetry::Skew {
            return Err("the diagonal of a skew-symmetric matrix must be zero".into());
        } else if self.with_values {
            row.push(&self.value);
        }
        if banner.symmetry != Symmetry::General && self.subject != Subject::Edges {
            self.mirror.keep(row);
            if banner.symmetry == Symmetry::Skew && self.with_values {
                let positive = self.value.strip_prefix('-');
                self.mirror.row.cells.pop();
                self.mirror
                    .row
                    .push(&positive.map_or_else(|| format!("-{}", self.value), String::from));
            }
        }
        Ok(true)
    }

    fn vertex_count(&self) -> usize {
        if matches!(self.subject, Subject::Edges | Subject::Arcs) { self.shape[0] } else { 0 }
    }

    /// Puts the next zero of a skew array's diagonal in `row`, and says whether there was one. The file
    /// leaves them out, but as weights they are pairs like any other.
    fn next_on_diagonal(&mut self, row: &mut Row) -> bool {
        let is_left_out = self.banner.is_array && self.banner.symmetry == Symmetry::Skew;
        let is_due = is_left_out
            && self.with_values
            && matches!(self.subject, Subject::Pairs | Subject::Rows)
            && self.diagonal < self.shape[0];
        if is_due {
            self.diagonal += 1;
            let index = self.diagonal.to_string();
            [&index, &index, "0"].into_iter().for_each(|cell| row.push(cell));
        }
        is_due
    }
}

impl Source for Entries<'_> {
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        if self.mirror.take(row) {
            return Ok(true);
        }
        while self.lines.advance_past(is_idle)? {
            if self.found == self.stored {
                let cause = format!("there are more entries than the {} declared", self.stored);
                return Err(self.lines.fault(cause));
            }
            row.start(self.lines.number);
            self.found += 1;
            if self.parse(row).map_err(|cause| self.lines.fault(cause))? {
                return Ok(true);
            }
        }
        let Self { found, stored, ref lines, .. } = *self;
        if found < stored {
            return Err(lines.fault(format!("the file ends after {found} of its {stored} entries")));
        }
        check_declared(self.vertex_count(), found).map_err(|cause| lines.fault(cause))?;
        row.start(lines.number);
        Ok(self.next_on_diagonal(row))
    }

    fn account(&self, reading: Reading) -> Account {
        let stored_zeros = if self.with_values { 0 } else { self.zeros };
        let (matrix, entries) = (self.banner.kind.clone(), reading.rows as usize);
        Account(Form::Market { matrix, shape: self.shape, entries, stored_zeros })
    }

    fn vertices(&self, visit: &mut dyn FnMut(usize, &str)) {
        (1..=self.vertex_count()).for_each(|vertex| visit(0, &vertex.to_string()));
    }
}

/// Whether a line is blank or a comment, which may be in any encoding.
fn is_idle(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [] | [b'%', ..])
}

/// Puts `word` into `value` as JSON would write it if it is finite, and says whether
/// it is zero. That is read off its digits, since 1e-999 is not zero.
fn read_value(word: &str, value: &mut String) -> Result<bool, String> {
    value.clear();
    if plain_parts(word).is_some() || is_infinite(word) {
        value.push_str(word.trim_start_matches('+'));
    } else if word.trim_start_matches(['+', '-']).eq_ignore_ascii_case("nan") {
        value.push_str("nan");
    } else if word.contains([',', ':', '%'])
        || !respell(&from_fortran(word), DecimalMark::Point, value)
    {
        return Err(format!("{} is not a number", quoted(word)));
    }
    let mut mantissa = value.bytes().take_while(|byte| !b"eE".contains(byte));
    Ok(mantissa.all(|byte| b"-0.".contains(&byte)))
}

/// Fortran writes an exponent with a D, and one of three digits with no letter at all.
fn from_fortran(word: &str) -> String {
    let mut word = word.replace(['d', 'D'], "e");
    if let Some(sign) = word.rfind(['+', '-'])
        && word[..sign].contains('.')
        && !word.contains(['e', 'E'])
    {
        word.insert(sign, 'e');
    }
    word
}
