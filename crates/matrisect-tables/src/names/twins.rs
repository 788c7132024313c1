//! Two spellings that may be one name: `2` and `2.0`, or `Design` and `design`.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::{Interner, normalized};
use crate::error::ReadError;
use crate::message::{Setting, listed, quoted};
use crate::numbers::{is_gap, whole_value};
use crate::options::Options;

/// So many codes that differ only in letter case show that all names in their column are codes.
const MANY_CODES: usize = 3;
const EXACT: Setting = Setting::MergeNames(false);

/// Makes `2` and `2.0` one name, since one missing value is enough for pandas to write a whole column
/// so. Words that look alike are a doubt, unless it is `stated` whether they are one. Returns the new
/// number of each name, if any has changed.
pub(crate) fn merge_twins(
    names: &mut Vec<Box<str>>,
    stated: Option<bool>,
) -> Result<Option<Vec<usize>>, ReadError> {
    let twins = if stated == Some(false) { Vec::new() } else { find(names, stated.is_some()) };
    let is_word = |&&[first, _]: &&[usize; 2]| whole_value(&names[first]).is_none();
    if twins.is_empty() {
        return Ok(None);
    } else if let (None, Some(&[first, later])) = (stated, twins.iter().find(is_word)) {
        return Err(doubt(&names[first], &names[later]).pass_whether(Setting::MergeNames));
    }
    let (mut twins, mut numbers) = (twins.into_iter().peekable(), Vec::new());
    for (number, name) in std::mem::take(names).into_iter().enumerate() {
        match twins.next_if(|&[_, later]| later == number) {
            Some([first, _]) => {
                let kept: usize = numbers[first];
                if whole_value(&name).is_some() && !name.contains(['.', 'e', 'E']) {
                    names[kept] = name;
                }
                numbers.push(kept);
            }
            None => {
                numbers.push(names.len());
                names.push(name);
            }
        }
    }
    Ok(Some(numbers))
}

impl Options {
    /// Whether they are one, or a word such as `yes` is another spelling of the other.
    pub(crate) fn agree(&self, cell: &str, value: &str) -> bool {
        let answers = yes_or_no(value).zip(yes_or_no(cell));
        answers.is_some_and(|(a, b)| a.0 == b.0 && (a.1 || b.1) && self.merge_names != Some(false))
            || self.are_one(cell, value).unwrap_or(false)
    }

    /// The way in which the `cells` of a column say a flag's yes or no.
    ///
    /// # Errors
    /// If they say it in two ways, or perhaps in one that is not known.
    pub fn answer_in<'a>(&self, cells: &[&'a str], text: &'a str) -> Result<&'a str, ReadError> {
        let stated = yes_or_no(text).filter(|_| self.merge_names != Some(false));
        let Some((yes, is_word)) = stated else { return Ok(text) };
        let (cells, text) = (BTreeSet::from_iter(cells.iter().copied()), text.trim());
        let others =
            cells.iter().any(|&it| yes_or_no(it).is_none() && !is_gap(it) && it != "(blank)");
        let same = Vec::from_iter(cells.iter().copied().filter(|it| self.agree(it, text)));
        let is_clear = match same.first() {
            None if others => !is_word,
            // A blank may be a no.
            None => cells.iter().all(|it| yes_or_no(it).map_or(yes, |own| own.0 != yes)),
            // Among other values, a 1 or an x need not be a yes.
            Some(own) if others && is_word && yes_or_no(own) == Some((yes, false)) => false,
            Some(own) => same.iter().all(|it| key(it) == key(own)),
        };
        let own = same.iter().find(|c| !same.contains(&text) && (is_word || key(c) != key(text)));
        let cause = format!("cannot tell which of {} mean {}", listed(cells), quoted(text));
        let error = ReadError::new(cause).naming("; name one, spell them alike, or pass ", EXACT);
        is_clear.then_some(*own.unwrap_or(&text)).ok_or(error)
    }

    /// Whether a cell holds the value that a flag gives.
    ///
    /// # Errors
    /// If the two only look alike, and `merge_names` is not set.
    pub fn are_one(&self, cell: &str, value: &str) -> Result<bool, ReadError> {
        if cell == value || self.merge_names == Some(false) || key(cell) != key(value) {
            return Ok(cell == value);
        }
        let stated = self.merge_names.or(whole_value(cell).map(|_| true));
        stated.ok_or_else(|| doubt(cell, value).pass_whether(Setting::MergeNames))
    }

    /// Gives a name from a flag or another file as `names` spell it, with the same doubt.
    pub fn speller(&self, names: Vec<&str>) -> impl Fn(&str) -> Result<String, ReadError> {
        let fraction = |name: &str| name.parse().ok().filter(|it: &f64| it.fract().abs() > 0.0);
        let number = move |name: &str| whole_value(name).map(|it| it as f64).or(fraction(name));
        let loose = move |name: &str| number(name).map_or_else(|| key(name), |it| it.to_string());
        let (known, alike) = (HashSet::<_>::from_iter(names.clone()), OnceCell::new());
        move |typed| {
            let typed = &*normalized(typed.trim());
            let all = || HashMap::<_, _>::from_iter(names.iter().map(|&name| (loose(name), name)));
            let near = known.get(typed).or_else(|| alike.get_or_init(all).get(&loose(typed)));
            Ok(match near {
                Some(&name) if number(name).is_some() || self.are_one(name, typed)? => name.into(),
                _ => typed.into(),
            })
        }
    }
}

/// Refuses twins and lists, for a caller that cannot merge them.
pub(crate) fn check_apart(names: &[Box<str>]) -> Result<(), ReadError> {
    let Some(&[first, later]) = find(names, false).first() else { return check_single(names) };
    Err(doubt(&names[first], &names[later]).naming("; spell them alike, or pass ", EXACT))
}

pub(crate) fn check_single(names: &[Box<str>]) -> Result<(), ReadError> {
    let Some(list) = first_list(names) else { return Ok(()) };
    let error = ReadError::new(format!("{} could be one name or several", quoted(list)));
    Err(error.naming("; give each its own row or column, or pass ", EXACT))
}

/// A name that may be a list of others, as a form's checkboxes give it: two of its parts are names,
/// or one is and the rest are in other lists too.
pub fn first_list(names: &[Box<str>]) -> Option<&str> {
    const MARKS: [char; 4] = [',', ';', '|', '\n'];
    let lists = Vec::from_iter(names.iter().filter(|name| name.contains(MARKS)));
    let parts = |name: &str| HashSet::<_>::from_iter(name.split(MARKS).map(|it| key(it.trim())));
    let mut counts = HashMap::<_, usize>::new();
    lists.iter().flat_map(|it| parts(it)).for_each(|it| *counts.entry(it).or_default() += 1);
    let keys = names.iter().take_while(|_| !lists.is_empty()).map(|name| key(name));
    let alone = HashSet::<_>::from_iter(keys);
    let is_list = |name: &str| {
        let (own, rest) = parts(name).into_iter().partition::<Vec<_>, _>(|it| alone.contains(it));
        own.len() > 1 || own.len() == 1 && !rest.is_empty() && rest.iter().all(|it| counts[it] > 1)
    };
    lists.into_iter().map(|name| &**name).find(|name| is_list(name))
}

/// The answer that a cell may give, and whether it is a word that means nothing else.
fn yes_or_no(cell: &str) -> Option<(bool, bool)> {
    let has = |all: &&str| all.split(' ').any(|own| own.eq_ignore_ascii_case(cell.trim()));
    let at = ["no false", "yes true", "n f 0 0.0 ☐", "y t 1 1.0 x ✓ ✔ ☑"].iter().position(has)?;
    Some((at % 2 == 1, at < 2))
}

fn doubt(one: &str, other: &str) -> ReadError {
    ReadError::new(format!("{} and {} could be one name or two", quoted(one), quoted(other)))
}

/// Each name that looks like an earlier one, after the first such. Codes are left out, unless the
/// caller wants `all`.
fn find(names: &[Box<str>], all: bool) -> Vec<[usize; 2]> {
    if !could_have_twins(names) {
        return Vec::new();
    }
    let mut keys = Interner::default();
    names.iter().for_each(|name| keys.push(&key(name)));
    let (mut firsts, mut twins) = (Vec::new(), Vec::new());
    for (number, key) in keys.finish().0.into_iter().enumerate() {
        match firsts.get(key) {
            Some(&first) => twins.push([first, number]),
            None => firsts.push(number),
        }
    }
    let is_odd = |name: &str| !name.split(|it: char| !it.is_alphanumeric()).all(is_word);
    let odd = names.iter().take_while(|_| !twins.is_empty()).filter(|name| is_odd(name)).count();
    let are_odd = 2 * odd > names.len();
    let codes = twins.iter().filter(|it| !all && are_codes(&names[it[0]], &names[it[1]], are_odd));
    let codes: HashSet<_> = codes.map(|&[first, _]| first).collect();
    let is_code = |first: &usize| codes.len() >= MANY_CODES || codes.contains(first);
    twins.retain(|[first, _]| !is_code(first) || whole_value(&names[*first]).is_some());
    twins
}

/// A quick test that spares most large files the search.
fn could_have_twins(names: &[Box<str>]) -> bool {
    let mut has = [false; 256];
    names.iter().flat_map(|name| name.bytes()).for_each(|byte| has[usize::from(byte)] = true);
    (b'a'..=b'z').any(|small| has[usize::from(small)] && has[usize::from(small - 32)])
        || has[128..].contains(&true)
        || b".+".iter().any(|&mark| has[usize::from(mark)])
        || names.iter().any(|name| has[usize::from(b' ')] && name.contains("  "))
}

/// A name without what is easily typed in two ways: letter case and width, a final full stop, the
/// number of spaces, and curly apostrophes.
fn key(name: &str) -> String {
    if let Some(value) = whole_value(name) {
        return value.to_string();
    }
    let name =
        name.strip_suffix('.').filter(|stem| stem.ends_with(char::is_alphabetic)).unwrap_or(name);
    if name.is_ascii() && !name.contains("  ") {
        return name.to_ascii_lowercase();
    }
    let folded = name.nfkc().collect::<String>().to_lowercase().replace('\u{2019}', "'");
    folded.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether it is written like `design`, `Design`, `DESIGN` or `DevOps`, perhaps with digits at either end.
fn is_word(part: &str) -> bool {
    let letters = part.trim_matches(char::is_numeric);
    let capitals = letters.matches(char::is_uppercase).count();
    let mut syllables = letters.split(char::is_uppercase);
    let is_capitalised = syllables.next() == Some("")
        && syllables.all(|rest| !rest.is_empty())
        && (capitals == 1 || letters.len() > 2 * capitals);
    !letters.contains(char::is_numeric)
        && (capitals == 0 || !letters.contains(char::is_lowercase) || is_capitalised)
}

/// Whether two spellings are single letters, or differ in a part that is a word in neither. One odd
/// spelling, as in `iOS` and `ios`, is enough only if it is short or most names `are_odd`.
fn are_codes(one: &str, other: &str, are_odd: bool) -> bool {
    let [ones, others] = [one, other].map(|name| name.split(|it: char| !it.is_alphanumeric()));
    let is_code = |a, b| !is_word(a) && (are_odd || a.len() < 3 || !is_word(b));
    one.len() == 1 && other.len() == 1
        || ones.zip(others).any(|(a, b)| a != b && (is_code(a, b) || is_code(b, a)))
}
