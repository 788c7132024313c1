//! The rows of a table under rules alone.

use super::explanation::Explanation;
use super::names::{Names, Pairs};
use super::phrases::count;
use super::problem::Named;
use super::rules::Rules;
use super::shape::{Ends, Facts, Item, Obstacle, Shape};
use crate::model::Model;
use crate::select::limited;
use crate::{Error, Problem};

/// The kind of [`Named`] problem that [`select`] states.
#[derive(Clone, Debug)]
pub struct Selection;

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
/// | `obstacle` | the `quotas` that are used up, each a `group` and a `quota`, with its `column` and `value` if it has just one, and the number of `rows` under them |
/// | `obstacle`, if infeasible | the quotas `at_least` that add up to more than the `quotas`, the `total` and the `spare` rows of [`Conflict::Quotas`](crate::Conflict::Quotas) |
///
/// Any problem that has [`rules`](Named::rules) has these details.
pub fn select<L>(labels: impl Into<Names<L>>, rules: Rules) -> Named<Selection, L> {
    let labels = labels.into();
    Named::new(Selection, Pairs(labels.clone(), labels)).rules(rules)
}

impl Shape for Selection {
    fn state(&self, [labels, _]: Ends<'_>) -> Problem<Obstacle> {
        let rows = Error::check_sizes(labels.numbers().len(), labels.numbers().len());
        limited(rows.map(|rows| Model::new(rows, Vec::new(), Vec::new()))).map(Obstacle::FullGroups)
    }

    fn item(&self) -> Item {
        Item::Row
    }

    fn thing(&self, _: Ends<'_>) -> String {
        "choice of rows within the rules".into()
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        let model = &facts.task.model;
        out.extent = format!("{} of {}", facts.chosen.len(), count(model.rows, "row"));
        if let [0, total @ ..usize::MAX] = model.total {
            out.extent += &format!(", where the total allows {total}");
        }
    }
}
