//! The fields of an object, in any order.

use std::borrow::Cow;

use super::{Cursor, Parsed, excerpt};
use crate::VERSION;

/// Where each field of one object starts.
pub(crate) struct Fields<'t> {
    object: Cursor<'t>,
    /// Each name with its value, sorted by name.
    entries: Vec<(Cow<'t, str>, Cursor<'t>)>,
}

impl<'t> Cursor<'t> {
    /// Moves past an object, in which no name may come twice.
    pub(crate) fn fields(&mut self) -> Parsed<Fields<'t>> {
        let (object, mut entries) = (*self, Vec::new());
        if self.peek() != b'{' {
            return Err(self.expected("an object"));
        }
        let mut mark = self.punctuation();
        if self.peek() == b'}' {
            mark = self.punctuation();
        }
        while mark != b'}' {
            let name = self.string()?;
            self.punctuation();
            entries.push((name, *self));
            self.skip();
            mark = self.punctuation();
        }
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some([_, (name, again)]) => {
                Err(again.error(format!("duplicate field `{}`", excerpt(name))))
            }
            _ => Ok(Fields { object, entries }),
        }
    }
}

impl<'t> Fields<'t> {
    /// The field's value. `null` is the same as no field.
    pub(crate) fn get(&self, name: &str) -> Option<Cursor<'t>> {
        let found = self.entries.iter().find(|entry| entry.0 == name);
        found.map(|entry| entry.1).filter(|value| value.peek() != b'n')
    }

    pub(crate) fn required(&self, name: &str) -> Parsed<Cursor<'t>> {
        self.get(name).ok_or_else(|| self.object.error(format!("missing field `{name}`")))
    }

    pub(crate) fn optional<T>(
        &self,
        name: &str,
        read: impl FnOnce(&mut Cursor<'t>) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.get(name).as_mut().map(read).transpose()
    }

    /// Refuses the first field that is not one of `known`.
    pub(crate) fn allow_only(&self, known: &[&str]) -> Parsed<()> {
        let unknown = self.entries.iter().filter(|entry| !known.contains(&&*entry.0));
        match unknown.min_by_key(|entry| entry.1.at) {
            Some((name, value)) => Err(value.error(unknown_name("field", name, known))),
            None => Ok(()),
        }
    }

    /// Refuses a `version` that this release does not read.
    pub(crate) fn check_version(&self) -> Parsed<()> {
        match self.optional("version", Cursor::natural)? {
            Some(version) if version != VERSION as usize => {
                let cause =
                    format!("this is version {version}, but this release reads version {VERSION}");
                Err(self.required("version")?.error(cause))
            }
            _ => Ok(()),
        }
    }
}

/// Says that `given` is unknown, and suggests the nearest of `known`.
pub(crate) fn unknown_name(kind: &str, given: &str, known: &[&str]) -> String {
    let given = excerpt(given);
    let likeness = |name: &str| strsim::jaro_winkler(&given.to_lowercase(), name);
    let nearest = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    match nearest {
        Some(nearest) if likeness(nearest) > 0.7 => {
            format!("unknown {kind} `{given}`; did you mean `{nearest}`?")
        }
        _ => format!("unknown {kind} `{given}`; expected one of `{}`", known.join("`, `")),
    }
}
