//! Names as text, numbered in the order in which they first appear.

use std::borrow::Cow;
use std::collections::HashMap;

/// Gives each distinct name a number.
#[derive(Debug, Default)]
pub(crate) struct Interner(HashMap<Box<str>, usize>);

impl Interner {
    pub(crate) fn number(&mut self, name: &str) -> usize {
        let name = normalized(name);
        if let Some(&number) = self.0.get(&*name) {
            return number;
        }
        let number = self.0.len();
        self.0.insert(name.into(), number);
        number
    }

    /// The names, by number.
    pub(crate) fn into_names(self) -> Vec<Box<str>> {
        let mut names = vec![Box::default(); self.0.len()];
        self.0.into_iter().for_each(|(name, number)| names[number] = name);
        names
    }
}

/// Per combining accent: the Latin letters that take it, and the same letters with it.
const ACCENTS: [(char, &str, &str); 13] = [
    ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
    ('\u{301}', "AEIOUYCLNRSZaeiouyclnrsz", "ÁÉÍÓÚÝĆĹŃŔŚŹáéíóúýćĺńŕśź"),
    ('\u{302}', "AEIOUCGHJSWYaeioucghjswy", "ÂÊÎÔÛĈĜĤĴŜŴŶâêîôûĉĝĥĵŝŵŷ"),
    ('\u{303}', "ANOIUanoiu", "ÃÑÕĨŨãñõĩũ"),
    ('\u{304}', "AEIOUaeiou", "ĀĒĪŌŪāēīōū"),
    ('\u{306}', "AEGIOUaegiou", "ĂĔĞĬŎŬăĕğĭŏŭ"),
    ('\u{307}', "CEGIZcegz", "ĊĖĠİŻċėġż"),
    ('\u{308}', "AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"),
    ('\u{30a}', "AUau", "ÅŮåů"),
    ('\u{30b}', "OUou", "ŐŰőű"),
    ('\u{30c}', "CDELNRSTZcdelnrstz", "ČĎĚĽŇŘŠŤŽčďěľňřšťž"),
    ('\u{327}', "CGKLNRSTcgklnrst", "ÇĢĶĻŅŖŞŢçģķļņŗşţ"),
    ('\u{328}', "AEIUaeiu", "ĄĘĮŲąęįų"),
];

/// One spelling for names that no reader could tell apart: a Latin letter and its accent become one
/// character, and a no-break space becomes a space.
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    let is_respelled = |letter| matches!(letter, '\u{a0}' | '\u{300}'..='\u{328}');
    if name.is_ascii() || !name.contains(is_respelled) {
        return name.into();
    }
    let mut joined = String::with_capacity(name.len());
    for letter in name.chars() {
        let accent = ACCENTS.iter().find(|(accent, ..)| *accent == letter);
        let accented = accent.and_then(|(_, plain, accented)| {
            accented.chars().nth(plain.find(joined.chars().next_back()?)?)
        });
        if accented.is_some() {
            joined.pop();
        }
        joined.push(accented.unwrap_or(if letter == '\u{a0}' { ' ' } else { letter }));
    }
    joined.into()
}
