//! Bytes to numbered lines of text.

use std::io::{BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use crate::error::ReadError;
use crate::input::Input;
use crate::limits::{MAX_LINE_BYTES, MAX_UNPACKED_BYTES};
use crate::message::Setting;
use crate::options::Options;
use crate::source::is_sample_full;

/// The lines of a text, one at a time, with any kind of line end.
pub(crate) struct Lines<'a> {
    text: BufReader<DecodeReaderBytes<Input<'a>, Vec<u8>>>,
    pub(crate) encoding: &'static Encoding,
    /// Lines that were looked at, and come again.
    ahead: Cursor<Vec<u8>>,
    after_return: bool,
    /// The line that was read last, without its end. It is not yet known to be valid.
    pub(crate) line: Vec<u8>,
    /// Its number, from 1.
    pub(crate) number: u64,
}

impl<'a> Lines<'a> {
    /// The encoding is that of a byte-order mark, else the stated one, else UTF-8.
    pub(crate) fn new(input: Input<'a>, options: &Options) -> Self {
        let stated = options.encoding.map(|encoding| encoding.0).filter(|&stated| stated != UTF_8);
        let marked = Encoding::for_bom(input.head()).map(|(encoding, _)| encoding);
        let encoding = marked.or(stated).unwrap_or(UTF_8);
        let text = DecodeReaderBytesBuilder::new()
            .encoding(stated.filter(|_| marked.is_none()))
            .utf8_passthru(true)
            .strip_bom(true)
            .build(input);
        let (text, ahead) = (BufReader::with_capacity(1 << 16, text), Cursor::default());
        Self { text, encoding, ahead, after_return: false, line: Vec::new(), number: 0 }
    }

    /// Reads the next line, and says whether there was one.
    pub(crate) fn advance(&mut self) -> Result<bool, ReadError> {
        self.line.clear();
        if self.ahead.read_until(b'\n', &mut self.line)? > 0 {
            self.line.pop();
        } else if !self.read_line()? {
            return Ok(false);
        }
        self.number += 1;
        Ok(true)
    }

    /// Moves to the next line that is not `idle`, and says whether there was one.
    #[inline]
    pub(crate) fn advance_past(&mut self, idle: impl Fn(&[u8]) -> bool) -> Result<bool, ReadError> {
        while self.advance()? {
            if !idle(&self.line) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// An error about the line that was read last.
    pub(crate) fn fault(&self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.number.max(1), cause)
    }

    fn read_line(&mut self) -> Result<bool, ReadError> {
        loop {
            let bytes = self.text.fill_buf()?;
            if std::mem::take(&mut self.after_return) && bytes.first() == Some(&b'\n') {
                self.text.consume(1);
                continue;
            }
            let length = memchr::memchr3(b'\n', b'\r', 0, bytes).unwrap_or(bytes.len());
            let end = bytes.get(length).copied();
            self.line.extend_from_slice(&bytes[..length]);
            self.text.consume(length + usize::from(end.is_some()));
            if self.line.len() > MAX_LINE_BYTES {
                let cause = format!("the line is over the limit of {MAX_LINE_BYTES} bytes");
                return Err(ReadError::at(self.number + 1, cause));
            } else if end == Some(0) {
                let advice = "; if this is UTF-16 with no byte-order mark, pass ";
                let error = ReadError::at(self.number + 1, "a NUL byte, which no text has");
                return Err(error.naming(advice, Setting::Encoding));
            } else if end.is_some() || length == 0 {
                self.after_return = end == Some(b'\r');
                // Joined files keep their byte-order marks, and DOS ends a file with Ctrl-Z.
                if self.line.starts_with("\u{feff}".as_bytes()) {
                    self.line.drain(..3);
                }
                self.line.pop_if(|last| *last == 0x1a);
                return Ok(end.is_some() || !self.line.is_empty());
            }
        }
    }

    /// The line that was read last.
    pub(crate) fn text(&self) -> Result<&str, ReadError> {
        let text = str::from_utf8(&self.line).ok().filter(|text| self.is_whole(text));
        text.ok_or_else(|| self.invalid(self.number))
    }

    /// Whether the decoder has put no mark in `text` for bytes that it could not read.
    pub(crate) fn is_whole(&self, text: &str) -> bool {
        self.encoding == UTF_8 || !text.contains(char::REPLACEMENT_CHARACTER)
    }

    pub(crate) fn invalid(&self, line: u64) -> ReadError {
        let name = self.encoding.name();
        ReadError::at(line, format!("the text is not valid {name}; save it as UTF-8"))
            .naming(", or name its ", Setting::Encoding)
            .then(", such as windows-1252, windows-1250 or shift_jis")
    }

    /// The next lines, which will come again. Those that are `idle` do not count towards the sample.
    pub(crate) fn look_ahead(&mut self, idle: impl Fn(&[u8]) -> bool) -> Result<String, ReadError> {
        let (start, mut ahead, mut rows, mut bytes) = (self.number, Vec::new(), 0, 0);
        while !is_sample_full(rows, bytes) && self.advance()? {
            if !idle(&self.line) {
                (rows, bytes) = (rows + 1, bytes + self.line.len());
            }
            ahead.extend(self.line.iter().chain(b"\n"));
            if ahead.len() as u64 > MAX_UNPACKED_BYTES / 4 {
                return Err(self.fault("the comments are past the limit of 256 MiB"));
            }
        }
        let text = String::from_utf8_lossy(&ahead).into_owned();
        (self.ahead, self.number) = (Cursor::new(ahead), start);
        Ok(text)
    }

    /// The whole text, for a format whose lines may be of any length.
    pub(crate) fn whole(mut self) -> Result<String, ReadError> {
        let mut bytes = Vec::new();
        self.text.read_to_end(&mut bytes)?;
        let fault = match str::from_utf8(&bytes) {
            Ok(text) if self.is_whole(text) => return Ok(text.into()),
            Ok(text) => text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0),
            Err(error) => error.valid_up_to(),
        };
        Err(self.invalid(memchr::memchr_iter(b'\n', &bytes[..fault]).count() as u64 + 1))
    }
}
