//! XML as a run of tags, with the line of each.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::ReadError;
use crate::message::{brief, quoted};

/// Whether a file with this [opening](crate::Input::opening) is XML.
pub(super) fn opens(opening: &str) -> bool {
    ["<?xml", "<graphml", "<!--", "<!doctype"].iter().any(|start| opening.starts_with(start))
}

/// The start of an element.
pub(super) struct Tag<'t>(BytesStart<'t>);

impl Tag<'_> {
    pub(super) fn is(&self, name: &str) -> bool {
        self.0.local_name().as_ref() == name
    }
}

pub(super) struct Xml<'t> {
    reader: Reader<&'t [u8]>,
    text: &'t [u8],
    /// How far the lines have been counted.
    counted: usize,
    pub(super) line: u64,
}

impl<'t> Xml<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, text: text.as_bytes(), counted: 0, line: 1 }
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> ReadError {
        ReadError::at(self.line, cause)
    }

    fn broken(&self, error: impl ToString) -> ReadError {
        self.fault(format!("the XML is broken: {}", brief(error)))
    }

    /// The next child of the open element, or `None` at its end. Text on the way goes to `text`.
    fn advance(&mut self, mut text: Option<&mut String>) -> Result<Option<Tag<'t>>, ReadError> {
        loop {
            let event = self.reader.read_event();
            let end = (self.reader.buffer_position() as usize).clamp(self.counted, self.text.len());
            self.line += memchr::memchr_iter(b'\n', &self.text[self.counted..end]).count() as u64;
            self.counted = end;
            match (event.map_err(|error| self.broken(error))?, &mut text) {
                (Event::Eof, _) => return Err(self.fault("the file ends inside an element")),
                (Event::Start(start), _) => return Ok(Some(Tag(start))),
                (Event::End(_), _) => return Ok(None),
                (Event::GeneralRef(name), Some(text)) => {
                    let letter = name.resolve_char_ref().ok().flatten();
                    let letter =
                        letter.or_else(|| resolve_predefined_entity(&name)?.chars().next());
                    let unknown =
                        || self.fault(format!("the entity {} is not known", quoted(&name)));
                    text.push(letter.ok_or_else(unknown)?);
                }
                (event @ (Event::Text(_) | Event::CData(_)), Some(text)) => text.push_str(&event),
                _ => {}
            }
        }
    }

    /// The next child of the open element, or `None` at its end.
    pub(super) fn child(&mut self) -> Result<Option<Tag<'t>>, ReadError> {
        self.advance(None)
    }

    /// Reads to the end of the open element, and gives the text that is in none of its children.
    pub(super) fn text(&mut self) -> Result<String, ReadError> {
        let (mut text, mut depth) = (String::new(), 1_usize);
        while depth > 0 {
            let child = self.advance((depth == 1).then_some(&mut text))?;
            depth = if child.is_some() { depth + 1 } else { depth - 1 };
        }
        Ok(text.trim().into())
    }

    pub(super) fn attribute(&self, tag: &Tag<'_>, name: &str) -> Result<Option<String>, ReadError> {
        let found = tag.0.try_get_attribute(name).map_err(|error| self.broken(error))?;
        let value =
            found.map(|found| found.normalized_value(XmlVersion::Implicit1_0).map(String::from));
        value.transpose().map_err(|error| self.broken(error))
    }

    pub(super) fn required(&self, tag: &Tag<'_>, name: &str) -> Result<String, ReadError> {
        let value = self.attribute(tag, name)?.filter(|value| !value.is_empty());
        value
            .ok_or_else(|| self.fault(format!("the {} has no {name}", tag.0.local_name().as_ref())))
    }
}
