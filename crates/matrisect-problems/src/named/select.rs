//! Rows under quotas, over names.

use std::hash::Hash;

use super::explanation::Explanation;
use super::limits::Limits;
use super::names::{NameError, Names, Pairs};
use super::phrases::count;
use super::problem::Named;
use super::rules::Rules;
use super::shape::{Ends, Facts, Item, Obstacle, Shape};
use crate::Problem;
use crate::reduction::Shared;
use crate::select::{selected, unruled};

/// The kind of [`Named`] problem that [`choose`] states.
#[derive(Clone, Debug)]
pub struct Choice;

/// The rows of a table that are best under its [`Rules`] alone. Each row has a label for sentences,
/// such as its line in a file. Without goals or weights the choice is a largest one.
///
/// | Detail | Fields |
/// |---|---|
/// | `goals` | each `goal` with its `value`. A list of counts has the `levels` that they count |
/// | `loads` | per `column`, the `spread`: each `load` with its `count` of names |
/// | `unplaced` | per `column`, the `names` that have no row |
/// | `choices` | each `rank` with its `count`, if the table has such a column of numbers |
/// | `moved` | the rows to `add` and to `remove` since an earlier answer, and its rows that are `gone` |
/// | `obstacle` | as for [`select`] |
///
/// Any problem that has [`rules`](Named::rules) has these details.
pub fn choose<L>(labels: impl Into<Names<L>>, rules: Rules) -> Named<Choice, L> {
    let labels = labels.into();
    Named::new(Choice, Pairs(labels.clone(), labels)).rules(rules)
}

fn describe_rows(facts: &Facts<'_>, out: &mut Explanation) {
    let model = &facts.task.model;
    out.extent = format!("{} of {}", facts.chosen.len(), count(model.rows, "row"));
    if let [0, total @ ..usize::MAX] = model.total {
        out.extent += &format!(", where the total allows {total}");
    }
}

impl Shape for Choice {
    fn state(&self, [labels, _]: Ends<'_>) -> Problem<Obstacle> {
        unruled(labels.numbers().len()).map(Obstacle::FullGroups)
    }

    fn item(&self) -> Item {
        Item::Line
    }

    fn thing(&self, _: Ends<'_>) -> String {
        "choice of rows within the rules".into()
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        describe_rows(facts, out);
    }
}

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
/// | `obstacle` | the `quotas` that are used up, each a `group` and a `quota`, with its `column` and `value` if it has just one, and the number of `rows` under them |
/// | `obstacle`, if infeasible | the quotas `at_least` that add up to more than the `quotas`, the `total` and the `spare` rows of [`Conflict::Quotas`](crate::Conflict::Quotas) |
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

impl Shape for Selection {
    fn state(&self, ends: Ends<'_>) -> Problem<Obstacle> {
        let rows = ends.map(|values| values.numbers().clone());
        selected(rows, self.lower.clone(), self.upper.clone(), self.total).map(Obstacle::FullGroups)
    }

    fn item(&self) -> Item {
        Item::Row
    }

    fn thing(&self, _: Ends<'_>) -> String {
        "choice of rows within the quotas".into()
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        describe_rows(facts, out);
    }
}
