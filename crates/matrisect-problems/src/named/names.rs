//! Labels, and the numbers that stand for them.

use std::collections::HashMap;
use std::fmt::{self, Debug};
use std::hash::Hash;
use std::sync::Arc;

use super::phrases::{self, quoted};
use crate::Error;
use crate::reduction::Shared;

/// A list of labels, in which each distinct one has a number, from 0 in order of first appearance.
///
/// Any iterator of hashable labels converts into one. Sentences show a label as `Debug` does, but
/// without the quotes around plain text.
pub struct Names<L> {
    pub(super) labels: Arc<Vec<L>>,
    pub(super) numbers: Shared<usize>,
    pub(super) noun: Option<Arc<str>>,
    pub(super) show: fn(&L) -> String,
    pub(super) unnamed: usize,
}

impl<L> Clone for Names<L> {
    fn clone(&self) -> Self {
        let (labels, numbers) = (self.labels.clone(), self.numbers.clone());
        Self { labels, numbers, noun: self.noun.clone(), ..*self }
    }
}

impl<L> Debug for Names<L> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Names").field("distinct", &self.labels.len()).finish_non_exhaustive()
    }
}

fn unquoted(label: &impl Debug) -> String {
    let text = format!("{label:?}");
    let inner = ['"', '\''].iter().find_map(|&mark| text.strip_prefix(mark)?.strip_suffix(mark));
    inner.filter(|inner| !inner.contains('\\')).unwrap_or(&text).into()
}

impl<L: Hash + Eq + Debug, I: IntoIterator<Item = L>> From<I> for Names<L> {
    fn from(list: I) -> Self {
        let mut known = HashMap::new();
        let number = |label| {
            let next = known.len();
            *known.entry(label).or_insert(next)
        };
        let numbers = Arc::new(list.into_iter().map(number).collect());
        let mut labels = Vec::from_iter(known);
        labels.sort_unstable_by_key(|&(_, number)| number);
        let labels = Arc::new(labels.into_iter().map(|(label, _)| label).collect());
        Self { labels, numbers, noun: None, show: unquoted, unnamed: 0 }
    }
}

/// The one of `texts` that `typed` may be a slip for.
pub(super) fn nearest(texts: impl Iterator<Item = String>, typed: &str) -> Option<String> {
    let lower = typed.to_lowercase();
    let (length, most) = (lower.chars().count(), lower.len() / 3);
    let near = texts.filter(|text| text.chars().count().abs_diff(length) <= most);
    let nearest = near.map(|text| (strsim::osa_distance(&text.to_lowercase(), &lower), text)).min();
    nearest.filter(|&(distance, _)| distance <= most).map(|(_, text)| text)
}

fn check_numbers(numbers: &[usize], labels: usize) -> Result<(), Error> {
    let Some(number) = numbers.iter().find(|&&number| number >= labels) else { return Ok(()) };
    let reason = format!("number {number} has no label: there are only {labels}");
    Err(Error::InvalidOption { option: "names", reason })
}

impl<L> Names<L> {
    /// A list that is numbered already: its entry `i` is `labels[numbers[i]]`, and `show` gives a
    /// label's text. Labels that the list does not use still belong to the problem.
    ///
    /// # Errors
    /// If a number has no label.
    pub fn numbered(
        labels: Vec<L>,
        numbers: Vec<usize>,
        show: fn(&L) -> String,
    ) -> Result<Self, Error> {
        check_numbers(&numbers, labels.len())?;
        Ok(Self { labels: labels.into(), numbers: numbers.into(), noun: None, show, unnamed: 0 })
    }

    /// Counts further names that are in no pair and have no label, such as the empty rows of a
    /// sparse matrix. Only a matching speaks of them.
    #[must_use]
    pub fn with_unnamed(self, unnamed: usize) -> Self {
        Self { unnamed, ..self }
    }

    /// The distinct labels, by number.
    pub fn labels(&self) -> &[L] {
        &self.labels
    }

    /// Sets how sentences show a label.
    #[must_use]
    pub fn shown_by(self, show: fn(&L) -> String) -> Self {
        Self { show, ..self }
    }

    pub(super) fn shown(&self, label: &L) -> String {
        (self.show)(label)
    }

    /// The label of an entry of the list.
    pub(super) fn at(&self, entry: usize) -> &L {
        &self.labels[self.numbers[entry]]
    }
}

impl<L: Hash + Eq> Names<L> {
    /// Gives the number of a label, or the error of [`lacks`](Self::lacks).
    pub(super) fn finder(&self) -> impl Fn(&L) -> Result<usize, NameError> {
        let numbers: HashMap<_, _> = self.labels.iter().zip(0..self.labels.len()).rev().collect();
        move |label| numbers.get(label).copied().ok_or_else(|| self.lacks(label))
    }

    /// The error for an [`unknown`](Self::unknown) label, which it calls by the list's noun.
    pub(super) fn lacks(&self, label: &L) -> NameError {
        self.unknown(label, &format!("the {}", self.noun()))
    }

    /// The error for a label that is not among these. It calls the label `subject`, such as "the
    /// root", and offers the nearest one.
    pub fn unknown(&self, label: &L, subject: &str) -> NameError {
        let typed = self.shown(label);
        let nearest = nearest(self.labels.iter().map(|label| self.shown(label)), &typed);
        NameError {
            subject: format!("{subject} {}", quoted(&typed)),
            fault: Fault::Unknown(nearest),
        }
    }
}

/// A list of labels of any type, as the sentences need it.
pub(super) trait Column {
    fn numbers(&self) -> &Shared<usize>;

    /// The number of distinct labels.
    fn len(&self) -> usize;

    fn unnamed(&self) -> usize;

    fn noun(&self) -> &str;

    fn name(&self, number: usize) -> String;

    /// The text of an entry of the list.
    fn name_at(&self, entry: usize) -> String {
        self.name(self.numbers()[entry])
    }

    /// "2 tasks (weld, pack)".
    fn counted(&self, numbers: &[usize]) -> String {
        phrases::counted(numbers.iter().map(|&number| self.name(number)), self.noun())
    }

    /// "2 groups ({a, b}, {c})".
    fn groups(&self, groups: &[Vec<usize>]) -> String {
        let names = |group: &Vec<usize>| phrases::some_of(group.iter().map(|&it| self.name(it)));
        phrases::counted(groups.iter().map(|group| format!("{{{}}}", names(group))), "group")
    }
}

impl<L> Column for Names<L> {
    fn numbers(&self) -> &Shared<usize> {
        &self.numbers
    }

    fn len(&self) -> usize {
        self.labels.len()
    }

    fn unnamed(&self) -> usize {
        self.unnamed
    }

    fn noun(&self) -> &str {
        self.noun.as_deref().unwrap_or("name")
    }

    fn name(&self, number: usize) -> String {
        self.shown(&self.labels[number])
    }
}

/// Pairs of labels of two kinds, which are numbered apart. Any iterator of tuples converts into one.
#[derive(Debug)]
pub struct Pairs<A, B>(pub(super) Names<A>, pub(super) Names<B>);

impl<A, B> Clone for Pairs<A, B> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), self.1.clone())
    }
}

impl<A, B> Pairs<A, B> {
    /// The first and the second label of every pair.
    ///
    /// # Errors
    /// If the two lists differ in length.
    pub fn new(first: Names<A>, second: Names<B>) -> Result<Self, Error> {
        let lengths = [first.numbers.len(), second.numbers.len()];
        if lengths[0] != lengths[1] {
            let reason = format!("{} first labels have {} second ones", lengths[0], lengths[1]);
            return Err(Error::InvalidOption { option: "pairs", reason });
        }
        Ok(Self(first, second))
    }

    pub(super) fn called(mut self, [first, second]: [&str; 2]) -> Self {
        (self.0.noun, self.1.noun) = (Some(first.into()), Some(second.into()));
        self
    }

    pub(super) fn columns(&self) -> [&dyn Column; 2] {
        [&self.0, &self.1]
    }
}

impl<A, B, I> From<I> for Pairs<A, B>
where
    A: Hash + Eq + Debug,
    B: Hash + Eq + Debug,
    I: IntoIterator<Item = (A, B)>,
{
    fn from(pairs: I) -> Self {
        let (first, second): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        Self(first.into(), second.into())
    }
}

/// The edges or arcs of a graph whose vertices are labels. Any iterator of tuples converts into one.
#[derive(Debug)]
pub struct Edges<V>(pub(super) Pairs<V, V>);

impl<V> Clone for Edges<V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<V> Edges<V> {
    /// Edges that are numbered already: edge `i` leads from entry `i` of `from` to the label with
    /// number `to[i]` there. Every label is a vertex.
    ///
    /// # Errors
    /// If the two lists differ in length, or a number has no label.
    pub fn new(from: Names<V>, to: Vec<usize>) -> Result<Self, Error> {
        check_numbers(&to, from.labels.len())?;
        let to = Names { numbers: to.into(), ..from.clone() };
        Ok(Self(Pairs::new(from, to)?.called(["vertex"; 2])))
    }
}

impl<V: Hash + Eq + Debug, I: IntoIterator<Item = (V, V)>> From<I> for Edges<V> {
    fn from(edges: I) -> Self {
        let ends = Names::from(edges.into_iter().flat_map(<[V; 2]>::from));
        let [from, to] = [0, 1].map(|end| {
            let numbers = Arc::new(ends.numbers.iter().copied().skip(end).step_by(2).collect());
            Names { numbers, ..ends.clone() }
        });
        Self(Pairs(from, to).called(["vertex"; 2]))
    }
}

/// A name that a root, a limit or a demand gives, and that the problem cannot use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NameError {
    pub(super) subject: String,
    pub(super) fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// With the nearest name, if one is near.
    Unknown(Option<String>),
    TwoLimits([usize; 2]),
    /// A pair that is listed so many times.
    Ambiguous(usize),
}

impl NameError {
    /// Whether the name is unknown, and looks like a slip for one that is known.
    pub fn has_suggestion(&self) -> bool {
        matches!(self.fault, Fault::Unknown(Some(_)))
    }

    /// The message, where the problem came from `source`, such as "the file".
    pub fn message(&self, source: &str) -> String {
        let subject = &self.subject;
        match &self.fault {
            Fault::Unknown(None) => format!("{subject} is not in {source}"),
            Fault::Unknown(Some(nearest)) => {
                format!("{subject} is not in {source}; did you mean {}?", quoted(nearest))
            }
            Fault::TwoLimits([one, other]) => {
                format!("the limits {one} and {other} for {subject} contradict each other")
            }
            Fault::Ambiguous(count) => {
                format!("{subject} is in {source} {count} times, so pick one")
            }
        }
    }
}

impl fmt::Display for NameError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message("the problem"))
    }
}

impl std::error::Error for NameError {}

impl From<NameError> for Error {
    fn from(error: NameError) -> Self {
        Self::InvalidOption { option: "name", reason: error.to_string() }
    }
}
