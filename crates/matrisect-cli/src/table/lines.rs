//! Bytes to numbered lines of text: encodings and line ends.

use std::collections::VecDeque;
use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{MAX_LINE_BYTES, ReadError};

const CHUNK: usize = 1 << 16;

/// The lines of a text, one at a time.
///
/// With no byte-order mark and no stated encoding, the first line that is not ASCII decides between
/// UTF-8 and Windows-1252, and every later line must agree.
pub(super) struct Lines<R> {
    input: R,
    /// Set when the encoding is known from the start. `buffer` then holds UTF-8.
    decoder: Option<Decoder>,
    /// The encoding, and the line that showed it.
    encoding: Option<(&'static Encoding, u64)>,
    buffer: Vec<u8>,
    start: usize,
    ended: bool,
    /// The decoder met bytes that it cannot read, just after those in `buffer`.
    malformed: bool,
    after_return: bool,
    number: u64,
    put_back: VecDeque<String>,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(mut input: R, stated: Option<&'static Encoding>) -> Result<Self, ReadError> {
        let mut head = Vec::new();
        input.by_ref().take(512).read_to_end(&mut head)?;
        refuse_containers(&head)?;
        let (known, mark) = match Encoding::for_bom(&head) {
            Some((encoding, length)) => (Some(encoding), length),
            None => (stated.or_else(|| unmarked_utf16(&head)), 0),
        };
        let mut lines = Self {
            input,
            decoder: known.map(Encoding::new_decoder_without_bom_handling),
            encoding: known.map(|encoding| (encoding, 0)),
            buffer: Vec::new(),
            start: 0,
            ended: false,
            malformed: false,
            after_return: false,
            number: 0,
            put_back: VecDeque::new(),
        };
        lines.append(&head[mark..]);
        Ok(lines)
    }

    /// Numbers the lines as if `lines` others came before them.
    pub(super) fn after(self, lines: u64) -> Self {
        Self { number: lines, ..self }
    }

    /// The number of the line that was read last, from 1.
    pub(super) fn number(&self) -> u64 {
        self.number
    }

    /// The encoding of what has been read so far.
    pub(super) fn encoding(&self) -> &'static Encoding {
        self.encoding.map_or(UTF_8, |(encoding, _)| encoding)
    }

    /// Makes the lines that were read last come again.
    pub(super) fn put_back(&mut self, lines: Vec<String>) {
        self.number -= lines.len() as u64;
        lines.into_iter().rev().for_each(|line| self.put_back.push_front(line));
    }

    /// Replaces `line` by the next line without its end, and says whether there was one.
    pub(super) fn read(&mut self, line: &mut String) -> Result<bool, ReadError> {
        if let Some(again) = self.put_back.pop_front() {
            *line = again;
            self.number += 1;
            return Ok(true);
        }
        let Some(length) = self.next_length()? else { return Ok(false) };
        self.number += 1;
        let end = self.start + length;
        self.decode(end, line)?;
        self.after_return = self.buffer.get(end) == Some(&b'\r');
        self.start = self.buffer.len().min(end + 1);
        // Joined files keep their byte-order marks, and DOS ends a file with Ctrl-Z.
        if line.starts_with('\u{feff}') {
            line.remove(0);
        }
        if line.ends_with('\x1a') {
            line.pop();
        }
        Ok(true)
    }

    /// Buffers a whole line, and gives its length.
    fn next_length(&mut self) -> Result<Option<usize>, ReadError> {
        let mut scanned = 0;
        loop {
            if self.start < self.buffer.len() && std::mem::take(&mut self.after_return) {
                self.start += usize::from(self.buffer[self.start] == b'\n');
            }
            let rest = &self.buffer[self.start..];
            let found = rest[scanned..].iter().position(|byte| matches!(byte, b'\n' | b'\r' | 0));
            scanned = found.map_or(rest.len(), |offset| scanned + offset);
            let refuse = |cause: String| Err(ReadError::at(self.number + 1, cause));
            if scanned > MAX_LINE_BYTES {
                return refuse(format!("the line is over the limit of {MAX_LINE_BYTES} bytes"));
            } else if rest.get(scanned) == Some(&0) {
                return refuse("a NUL byte; if this is text, name its --encoding".into());
            } else if found.is_some() {
                return Ok(Some(scanned));
            } else if self.malformed {
                return refuse(format!("the text is not valid {}", self.encoding().name()));
            } else if self.ended {
                return Ok((scanned > 0).then_some(scanned));
            }
            self.refill()?;
        }
    }

    fn refill(&mut self) -> Result<(), ReadError> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let mut chunk = vec![0; CHUNK];
        match self.input.read(&mut chunk) {
            Ok(length) => {
                self.ended = length == 0;
                self.append(&chunk[..length]);
                Ok(())
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => Ok(()),
            Err(error) => Err(error.into()),
        }
    }

    fn append(&mut self, bytes: &[u8]) {
        let Some(decoder) = &mut self.decoder else { return self.buffer.extend(bytes) };
        let used = self.buffer.len();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        self.buffer.resize(used + room.unwrap_or(0), 0);
        let (result, _, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut self.buffer[used..], self.ended);
        self.buffer.truncate(used + written);
        self.malformed = result != DecoderResult::InputEmpty;
    }

    fn decode(&mut self, end: usize, line: &mut String) -> Result<(), ReadError> {
        let bytes = &self.buffer[self.start..end];
        line.clear();
        let encoding = match std::str::from_utf8(bytes) {
            Ok(text) => {
                line.push_str(text);
                if self.decoder.is_some() || text.is_ascii() {
                    return Ok(());
                }
                UTF_8
            }
            Err(_) if could_be_western(bytes) => {
                line.push_str(&WINDOWS_1252.decode_without_bom_handling(bytes).0);
                WINDOWS_1252
            }
            Err(_) => {
                let cause = "the text is neither UTF-8 nor Windows-1252; name its --encoding, \
                             such as windows-1251, gbk or shift_jis";
                return Err(ReadError::at(self.number, cause));
            }
        };
        let (earlier, shown_by) = *self.encoding.get_or_insert((encoding, self.number));
        if earlier == encoding {
            return Ok(());
        }
        let (here, there) = (encoding.name(), earlier.name());
        let cause = format!(
            "the text looks like {here} here but like {there} on line {shown_by}; \
             save the file in one encoding, or name its --encoding"
        );
        Err(ReadError::at(self.number, cause))
    }
}

fn refuse_containers(head: &[u8]) -> Result<(), ReadError> {
    match head {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Err(ReadError::file("this is a workbook or an archive; save the table as CSV"))
        }
        [0x1f, 0x8b, ..] => Err(ReadError::file("this file is compressed; unpack it first")),
        _ => Ok(()),
    }
}

/// In UTF-16, separators, digits and Latin letters have a zero byte, always on the same side.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let units = head.as_chunks::<2>().0;
    let mostly_zero = |side: usize| {
        2 * units.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count() > units.len()
    };
    [UTF_16BE, UTF_16LE].into_iter().zip(0..).find(|&(_, side)| mostly_zero(side)).map(|(it, _)| it)
}

/// Any bytes decode as Windows-1252, but other scripts show as runs of accented letters, as
/// accented letters mixed with UTF-8, or as bytes that Western text never uses.
fn could_be_western(bytes: &[u8]) -> bool {
    !bytes.iter().any(|byte| matches!(byte, 0x81 | 0x83 | 0x8d | 0x8f | 0x90 | 0x9d))
        && bytes.split(u8::is_ascii).all(|run| run.len() < 4)
        && !bytes.windows(2).any(|pair| matches!(pair, [0xc3, 0xa0..=0xbf]))
}
