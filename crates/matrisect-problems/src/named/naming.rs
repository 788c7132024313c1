//! What sentences call the rows, groups and goals of a problem.

use std::cell::OnceCell;

use super::explanation::{Detail, TABLE_ROLE};
use super::names::Column;
use super::phrases::some_of;
use super::rules::{Groups, Rules};
use super::shape::{Ends, Item, Shape};
use crate::model::{Goal, Group, Origin};
use crate::task::Task;

pub(super) struct Naming<'a> {
    pub(super) shape: &'a dyn Shape,
    pub(super) ends: Ends<'a>,
    /// The headings of the problem's own columns, if they are given.
    pub(super) roles: &'a [String],
    pub(super) task: &'a Task<'a>,
    pub(super) rules: &'a Rules,
    /// The groups of each of the rules' keys.
    pub(super) keys: &'a [Groups],
    /// Per grouping and group, a row of it.
    pub(super) samples: OnceCell<Vec<Vec<Option<usize>>>>,
}

impl Naming<'_> {
    fn role(&self, role: usize) -> &dyn Column {
        self.ends.get(role).copied().or(self.shape.colours()).unwrap_or(self.ends[0])
    }

    /// "Ana - Robots", or "line 7 (Ana, Robots)".
    pub(super) fn item(&self, row: usize) -> String {
        let names = self.ends.map(|end| end.name_at(row));
        let columns = self.rules.columns(self.keys);
        match (self.shape.item(), names) {
            (Item::Row, [name, _]) if columns.is_empty() => name,
            (Item::Row, [name, _]) => {
                format!("{name} ({})", self.rules.table.describe(row, columns.into_iter()))
            }
            (item, names) => item.joined(names),
        }
    }

    pub(super) fn items(&self, rows: &[usize]) -> String {
        some_of(rows.iter().map(|&row| self.item(row)))
    }

    fn sample(&self, group: Group) -> Option<usize> {
        let samples = self.samples.get_or_init(|| {
            let of = |grouping: &crate::model::Grouping| {
                let mut rows = vec![None; grouping.len()];
                grouping.group_of.iter().zip(0..).for_each(|(&group, row)| rows[group] = Some(row));
                rows
            };
            self.task.model.groupings.iter().map(of).collect()
        });
        samples[group.grouping][group.number]
    }

    /// The role and the column whose labels are a grouping's groups, if it has just one.
    pub(super) fn column(&self, grouping: usize) -> Option<(usize, &dyn Column)> {
        match self.task.model.groupings[grouping].origin {
            Origin::Role(role) => Some((role, self.role(role))),
            Origin::Key(key) => match self.keys[key].columns[..] {
                [column] => Some((TABLE_ROLE + column, &self.rules.table.texts[column])),
                _ => None,
            },
            _ => None,
        }
    }

    /// The number of a group's label in its [`column`](Self::column).
    pub(super) fn label(&self, group: Group) -> usize {
        match self.task.model.groupings[group.grouping].origin {
            Origin::Key(key) => self.keys[key].labels(group.number)[0],
            Origin::Role(role) => {
                self.sample(group).map_or(group.number, |row| self.role(role).numbers()[row])
            }
            _ => group.number,
        }
    }

    /// A key with all its values: `paper:P1+level:senior`.
    pub(super) fn group(&self, group: Group) -> String {
        match self.task.model.groupings[group.grouping].origin {
            Origin::Key(key) => self.keys[key].name(&self.rules.table, group.number),
            Origin::Role(role) => {
                let heading = self.roles.get(role).map_or(self.role(role).noun(), String::as_str);
                format!("{heading}:{}", self.role(role).name(self.label(group)))
            }
            Origin::Parents => format!("arcs into {}", self.ends[1].name(group.number)),
            Origin::Repeats => format!("listings of {}", self.items(self.sample(group).as_slice())),
        }
    }

    /// A group with one of its bounds, as data.
    pub(super) fn record(&self, group: Group, quota: usize) -> Detail {
        let mut fields = vec![("group", Detail::Text(self.group(group)))];
        if let Some((role, column)) = self.column(group.grouping) {
            let heading = self.roles.get(role).map_or(column.noun(), String::as_str);
            fields.push(("column", Detail::Text(heading.into())));
            fields.push(("value", Detail::Name { role, number: self.label(group) }));
        }
        fields.push(("quota", Detail::Count(quota)));
        Detail::Record(fields)
    }

    /// A goal as the user wrote it, or what an objective measures.
    pub(super) fn goal(&self, index: usize) -> String {
        let plain = if matches!(self.task.goals[index], Goal::Most) { "size" } else { "weight" };
        self.rules.goal_names().nth(index).unwrap_or(plain).into()
    }
}
