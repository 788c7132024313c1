//! Walking JSON text without building a tree.
//!
//! `serde_json` checks the syntax once. A [`Cursor`] then moves over text that is known to be
//! valid, which lets fields come in any order, keeps every digit of a number, and gives each value
//! a place for its errors.

mod fields;
mod place;

use std::borrow::Cow;

pub(super) use fields::{Fields, unknown_name};
pub(super) use place::{line_and_column, offset_of, path_at_end};

use super::FormatError;
use crate::Decimal;

pub(super) type Parsed<T> = Result<T, Box<FormatError>>;

/// The start of a value in valid JSON. Reading the value moves the cursor past it.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Cursor<'t> {
    /// The one value of `text`, once its syntax is checked.
    pub(super) fn document(text: &'t str) -> Parsed<Self> {
        match serde_json::from_str::<serde::de::IgnoredAny>(text) {
            Ok(_) => Ok(Self::start(text)),
            Err(error) => Err(place::syntax_error(text, &error).into()),
        }
    }

    fn start(text: &'t str) -> Self {
        let mut cursor = Self { text, at: 0 };
        cursor.skip_space();
        cursor
    }

    /// The first byte of the value.
    #[inline]
    pub(super) fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[cold]
    pub(super) fn error(&self, cause: impl Into<String>) -> Box<FormatError> {
        FormatError::at(self.text, self.at, cause).into()
    }

    /// Says that the value is not `wanted`, and what it is.
    #[cold]
    pub(super) fn expected(&self, wanted: &str) -> Box<FormatError> {
        let found = match self.peek() {
            b'[' => "a list".into(),
            b'{' => "an object".into(),
            b'"' => format!("the string {}", excerpt({ *self }.skip())),
            _ => excerpt({ *self }.skip()),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }

    #[inline]
    fn skip_space(&mut self) {
        while matches!(self.peek(), b' ' | b'\n' | b'\r' | b'\t') {
            self.at += 1;
        }
    }

    /// Moves past one punctuation mark and the space around it, and returns the mark.
    #[inline]
    fn punctuation(&mut self) -> u8 {
        self.skip_space();
        let mark = self.peek();
        self.at += 1;
        self.skip_space();
        mark
    }

    /// Moves past the value, and returns its text.
    pub(super) fn skip(&mut self) -> &'t str {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        self.at = match self.peek() {
            b'"' => string_end(bytes, start),
            b'[' | b'{' => container_end(bytes, start),
            _ => {
                let ends = |byte: &u8| matches!(byte, b',' | b']' | b'}' | ..=b' ');
                bytes[start..].iter().position(ends).map_or(bytes.len(), |length| start + length)
            }
        };
        &self.text[start..self.at]
    }

    /// Calls `item`, which moves past one value, for each item of a list.
    #[inline]
    pub(super) fn each(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if self.peek() != b'[' {
            return Err(self.expected("a list"));
        }
        self.punctuation();
        if self.peek() == b']' {
            self.punctuation();
            return Ok(());
        }
        loop {
            item(self)?;
            if self.punctuation() != b',' {
                return Ok(());
            }
        }
    }

    #[inline]
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        self.each(|cursor| {
            if items.len() == items.capacity() && items.try_reserve(1).is_err() {
                return Err(cursor.error("there is not enough memory for this list"));
            }
            items.push(item(cursor)?);
            Ok(())
        })?;
        Ok(items)
    }

    /// Moves past an integer of at most 18 plain digits. Anything else is left where it is.
    #[inline]
    pub(super) fn short_integer(&mut self) -> Option<i64> {
        let bytes = self.text.as_bytes();
        let negative = self.peek() == b'-';
        let start = self.at + usize::from(negative);
        let (mut end, mut value) = (start, 0_i64);
        while let Some(&digit @ b'0'..=b'9') = bytes.get(end) {
            value = value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
            end += 1;
        }
        if !(1..=18).contains(&(end - start)) || matches!(bytes.get(end), Some(b'.' | b'e' | b'E'))
        {
            return None;
        }
        self.at = end;
        Some(if negative { -value } else { value })
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.peek(), b'-' | b'0'..=b'9')
    }

    #[inline]
    pub(super) fn decimal(&mut self) -> Parsed<Decimal> {
        self.long_decimal(Decimal::MAX_DIGITS)
    }

    #[inline]
    pub(super) fn long_decimal(&mut self, most_digits: usize) -> Parsed<Decimal> {
        if let Some(integer) = self.short_integer() {
            return Ok(integer.into());
        }
        let start = *self;
        if !self.is_number() {
            return Err(self.expected("a number"));
        }
        let text = self.skip();
        Decimal::parse(text, most_digits).map_err(|error| match error {
            crate::ParseDecimalError::TooManyDigits => {
                start.error(format!("{} is past the limit of {most_digits} digits", excerpt(text)))
            }
            _ => start.error(format!("{} is {error}", excerpt(text))),
        })
    }

    /// A count or an index. `3.0` will do, since some writers know only one kind of number.
    #[inline]
    pub(super) fn natural(&mut self) -> Parsed<usize> {
        let start = *self;
        if let Some(Ok(value)) = self.short_integer().map(usize::try_from) {
            return Ok(value);
        }
        *self = start;
        self.unusual_natural()
    }

    #[cold]
    fn unusual_natural(&mut self) -> Parsed<usize> {
        let start = *self;
        let value = if self.is_number() { Some(self.decimal()?) } else { None };
        let value = value.filter(|value| value.is_integer() && value.sign().is_ge());
        let value = value.ok_or_else(|| start.expected("a whole number, zero or more"))?;
        let value = value.to_i128().and_then(|value| usize::try_from(value).ok());
        value.ok_or_else(|| start.expected(&format!("a number below 2^{}", usize::BITS)))
    }

    pub(super) fn naturals(&mut self) -> Parsed<Vec<usize>> {
        self.list(Self::natural)
    }

    pub(super) fn string(&mut self) -> Parsed<Cow<'t, str>> {
        let start = *self;
        if self.peek() != b'"' {
            return Err(self.expected("a string"));
        }
        let quoted = self.skip();
        if !quoted.contains('\\') {
            return Ok(quoted[1..quoted.len() - 1].into());
        }
        let unescaped = serde_json::from_str::<String>(quoted);
        unescaped.map(Cow::from).map_err(|_| start.error("a \\u escape is half of a character"))
    }

    /// The one of `all` that a string names. `kind` is what to call them in an error.
    pub(super) fn named<T: Copy>(
        &mut self,
        kind: &str,
        all: &[T],
        name: impl Fn(T) -> &'static str,
    ) -> Parsed<T> {
        let (start, given) = (*self, self.string()?);
        all.iter().copied().find(|&value| name(value) == given).ok_or_else(|| {
            let known: Vec<_> = all.iter().map(|&value| name(value)).collect();
            start.error(unknown_name(kind, &given, &known))
        })
    }
}

/// The offset after the string that opens at `start`, or the end of `bytes` if it is not closed.
fn string_end(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while let Some(&byte) = bytes.get(at) {
        at += if byte == b'\\' { 2 } else { 1 };
        if byte == b'"' {
            break;
        }
    }
    at.min(bytes.len())
}

/// The offset after the list or object that opens at `start`.
fn container_end(bytes: &[u8], start: usize) -> usize {
    const BLOCK: usize = 64;
    let (mut at, mut depth) = (start, 0_usize);
    while at < bytes.len() {
        // A block with no string and too few closing marks to end the container is only counted,
        // which the compiler does with vector instructions. Brackets and braces differ in one bit.
        let end = bytes.len().min(at + BLOCK);
        if let Some(block) = bytes[at..].first_chunk::<BLOCK>() {
            let count = |wanted: fn(u8) -> bool| {
                usize::from(block.iter().map(|&byte| u8::from(wanted(byte))).sum::<u8>())
            };
            let closed = count(|byte| byte | 0x20 == b'}');
            if closed < depth && count(|byte| byte == b'"') == 0 {
                (at, depth) = (end, depth + count(|byte| byte | 0x20 == b'{') - closed);
                continue;
            }
        }
        while at < end {
            match bytes[at] {
                b'"' => at = string_end(bytes, at) - 1,
                b'[' | b'{' => depth += 1,
                b']' | b'}' if depth <= 1 => return at + 1,
                b']' | b'}' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
    }
    bytes.len()
}

/// The start of `text`, short enough for a message and safe for a terminal.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
