//! Rows under quotas, over names.

use std::hash::Hash;

use super::explanation::{Detail, Explanation};
use super::limits::Limits;
use super::names::{NameError, Pairs};
use super::phrases::{count, counted, verb};
use super::problem::Named;
use super::shape::{Ends, Facts, Item, Obstacle, Shape};
use crate::lower_quotas::between;
use crate::reduction::Shared;
use crate::{Conflict, Problem};

/// The kind of [`Named`] problem that [`select`] states.
#[derive(Clone, Debug)]
pub struct Selection {
    lower: [Shared<usize>; 2],
    upper: [Shared<usize>; 2],
    total: Option<usize>,
}

/// Rows under quotas on two columns. Each row gives its value in both. With weights the default is
/// the heaviest choice, of any size. [`called`](Named::called) names the columns.
///
/// | Detail | Fields |
/// |---|---|
/// | `obstacle` | the `quotas` that are used up, each a `column`, a `value` and a `quota`, and the number of `rows` under them |
/// | `obstacle`, if infeasible | the quotas `at_least` that add up to more than the `quotas`, the `total` and the `spare` rows of [`Conflict::Quotas`] |
///
/// ```
/// use matrisect::problems::named::{self, Limits};
///
/// let people = [("design", "Oslo"), ("sales", "Oslo"), ("sales", "Lima")];
/// let panel = named::select(people).called("team", "city").at_least(1, 1)?.total(2);
/// assert_eq!(panel.solve()?.chosen(), [0, 2]);
///
/// let outcome = panel.quotas(Limits::default(), Limits::default().with("Oslo", 0))?.solve()?;
/// assert_eq!(outcome.status(), matrisect::Status::Infeasible);
/// # Ok::<(), matrisect::Error>(())
/// ```
pub fn select<A, B>(rows: impl Into<Pairs<A, B>>) -> Named<Selection, A, B> {
    let rows = rows.into().called(["first", "second"]);
    let all = |quota| rows.columns().map(|values| Shared::new(vec![quota; values.len()]));
    Named::new(Selection { lower: all(0), upper: all(usize::MAX), total: None }, rows)
}

impl<A: Hash + Eq, B: Hash + Eq> Named<Selection, A, B> {
    /// The most rows with each value of the two columns. The default is no limit.
    ///
    /// # Errors
    /// If a value is unknown, or has two quotas.
    pub fn quotas(
        mut self,
        first: impl Into<Limits<A>>,
        second: impl Into<Limits<B>>,
    ) -> Result<Self, NameError> {
        self.shape.upper = self.by_number(first.into(), second.into(), usize::MAX)?;
        Ok(self)
    }

    /// The fewest rows with each value of the two columns. The default is 0.
    ///
    /// # Errors
    /// If a value is unknown, or has two quotas.
    pub fn at_least(
        mut self,
        first: impl Into<Limits<A>>,
        second: impl Into<Limits<B>>,
    ) -> Result<Self, NameError> {
        self.shape.lower = self.by_number(first.into(), second.into(), 0)?;
        Ok(self)
    }

    fn by_number(
        &self,
        first: Limits<A>,
        second: Limits<B>,
        otherwise: usize,
    ) -> Result<[Shared<usize>; 2], NameError> {
        let Pairs(firsts, seconds) = &self.pairs;
        Ok([first.resolve(firsts, otherwise)?.into(), second.resolve(seconds, otherwise)?.into()])
    }
}

impl<A, B> Named<Selection, A, B> {
    /// The most rows in all.
    pub fn total(mut self, total: impl Into<Option<usize>>) -> Self {
        self.shape.total = total.into();
        self
    }
}

/// Some quotas in words and as data.
struct Listed {
    /// "2 quotas (team:sales=1, city:Oslo=2)".
    words: String,
    count: usize,
    sum: usize,
    records: Detail,
}

impl Listed {
    fn new(ends: Ends<'_>, groups: [&[usize]; 2], quotas: &[Shared<usize>; 2], noun: &str) -> Self {
        let column = |role: usize| groups[role].iter().map(move |&it| (role, it, quotas[role][it]));
        let all: Vec<_> = (0..2).flat_map(column).collect();
        let text = |&(role, value, quota): &(usize, usize, usize)| {
            format!("{}:{}={quota}", ends[role].noun(), ends[role].name(value))
        };
        let record = |&(role, number, quota): &(usize, usize, usize)| {
            Detail::Record(vec![
                ("column", Detail::Text(ends[role].noun().into())),
                ("value", Detail::Name { role, number }),
                ("quota", Detail::Count(quota)),
            ])
        };
        Self {
            words: counted(all.iter().map(text), noun),
            count: all.len(),
            sum: all.iter().map(|&(_, _, quota)| quota).fold(0, usize::saturating_add),
            records: Detail::List(all.iter().map(record).collect()),
        }
    }
}

impl Shape for Selection {
    fn state(&self, ends: Ends<'_>) -> Problem<'static, Obstacle> {
        let rows = ends.map(|values| values.numbers().clone());
        between(rows, self.lower.clone(), self.upper.clone(), self.total).map(Obstacle::FullGroups)
    }

    fn item(&self) -> Item {
        Item::Row
    }

    fn thing(&self, _: Ends<'_>) -> String {
        "choice of rows within the quotas".into()
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        let (ends, values) = (facts.ends, facts.ends.map(|column| column.numbers()));
        out.extent = format!("{} of {}", facts.chosen.len(), count(values[0].len(), "row"));
        if let Some(total) = self.total {
            out.extent += &format!(", where the total allows {total}");
        }
        let misses_quota = |column: usize| {
            let mut wanted = self.lower[column].to_vec();
            for &value in facts.chosen.iter().map(|&row| &values[column][row]) {
                wanted[value] = wanted[value].saturating_sub(1);
            }
            wanted.iter().any(|&wanted| wanted > 0)
        };
        if (0..2).any(misses_quota) {
            out.extent += ", which do not yet meet the lower quotas";
        }
        let Some(Obstacle::FullGroups(why)) = facts.obstacle else { return };
        let full = Listed::new(ends, why.groups(), &self.upper, "quota");
        let is_inside = |&row: &usize| {
            (0..2).any(|it| why.groups()[it].binary_search(&values[it][row]).is_ok())
        };
        let inside = facts.allowed.among(values[0].len()).filter(is_inside).count();
        let (rows, fall) = (count(inside, "row"), verb(inside, ["falls", "fall"]));
        let sentence =
            format!("{rows} {fall} under {} with {} in all", full.words, count(full.sum, "place"));
        out.blame(sentence, [("quotas", full.records), ("rows", Detail::Count(inside))]);
    }

    fn explain_conflict(&self, conflict: &Conflict, ends: Ends<'_>, out: &mut Explanation) {
        let Conflict::Quotas { at_least, quotas, total, spare } = conflict else { return };
        let lower =
            Listed::new(ends, at_least.each_ref().map(Vec::as_slice), &self.lower, "lower quota");
        let upper =
            Listed::new(ends, quotas.each_ref().map(Vec::as_slice), &self.upper, "upper quota");
        let limit = format!(
            "{} {} only {}",
            upper.words,
            verb(upper.count, ["allows", "allow"]),
            upper.sum
        );
        let (rows, lie) = (count(*spare, "row"), verb(*spare, ["lies", "lie"]));
        let against = match (total, upper.count, spare) {
            (Some(total), _, 0) => format!("the total allows only {total}"),
            (Some(total), ..) => {
                let counts = verb(*spare, ["counts", "count"]);
                format!("the total allows only {total}, and only {rows} {counts} twice")
            }
            (None, 0, _) => format!("only {spare} {} there", verb(*spare, ["is", "are"])),
            (None, _, 0) => limit,
            (None, ..) => format!("{limit}, and only {rows} of theirs {lie} elsewhere"),
        };
        let need = verb(lower.count, ["needs", "need"]);
        let sentence = format!("{} {need} {}, but {against}", lower.words, count(lower.sum, "row"));
        let fields = [
            ("at_least", lower.records),
            ("quotas", upper.records),
            ("total", total.map_or(Detail::Nothing, Detail::Count)),
            ("spare", Detail::Count(*spare)),
        ];
        out.blame(sentence, fields);
    }
}
