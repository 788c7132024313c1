//! The groups of rows that agree in some columns.

use std::collections::{HashMap, HashSet};

use super::key::Parts;
use super::table::Table;
use crate::graph::Buckets;
use crate::named::names::Column;
use crate::reduction::Shared;

/// One group for each list of values that a row has in `columns`, and empty ones that a key names.
#[derive(Clone, Debug)]
pub(in crate::named) struct Groups {
    pub(in crate::named) columns: Vec<usize>,
    pub(super) group_of: Shared<usize>,
    /// The label of each group in each column, group after group.
    labels: Vec<usize>,
    /// The groups before this one have rows.
    filled: usize,
    /// Made when a key first names a value.
    by_labels: HashMap<Vec<usize>, usize>,
}

impl Groups {
    pub(super) fn new(table: &Table, columns: Vec<usize>) -> Self {
        let (mut group_of, mut samples) = (vec![0; table.rows], Vec::new());
        // Each column splits the groups so far. Going group by group needs no hash table.
        for (depth, column) in columns.iter().map(|&column| &table.texts[column]).enumerate() {
            let earlier = group_of.iter().zip(0..).map(|(&group, row)| [group, row]);
            let count = if depth == 0 { 1 } else { samples.len() };
            let (members, mut latest) = (Buckets::new(count, earlier), vec![None; column.len()]);
            samples.clear();
            for group in 0..count {
                let first_new = Some(samples.len());
                for &row in members.get(group) {
                    let own = &mut latest[column.numbers[row]];
                    if *own < first_new {
                        *own = Some(samples.len());
                        samples.push(row);
                    }
                    group_of[row] = own.unwrap_or_default();
                }
            }
        }
        let labels =
            |&row: &usize| columns.iter().map(move |&column| table.texts[column].numbers[row]);
        let (labels, filled) = (samples.iter().flat_map(labels).collect(), samples.len());
        Self { columns, group_of: group_of.into(), labels, filled, by_labels: HashMap::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.labels.len() / self.columns.len()
    }

    pub(super) fn has_columns(&self, key: &Parts) -> bool {
        key.len() == self.columns.len()
            && key.iter().all(|(column, _)| self.columns.contains(column))
    }

    pub(in crate::named) fn labels(&self, group: usize) -> &[usize] {
        &self.labels[group * self.columns.len()..][..self.columns.len()]
    }

    /// `paper:P1+level:senior`.
    pub(in crate::named) fn name(&self, table: &Table, group: usize) -> String {
        let part = |(&column, &label): (&usize, &usize)| {
            format!("{}:{}", table.texts[column].noun(), table.label(column, label))
        };
        Vec::from_iter(self.columns.iter().zip(self.labels(group)).map(part)).join("+")
    }

    /// The groups of a key on these columns, ascending.
    pub(super) fn named(&mut self, key: &Parts) -> Vec<usize> {
        let wanted = |column: &usize| key.iter().find(|(own, _)| own == column)?.1;
        let wanted: Vec<_> = self.columns.iter().map(wanted).collect();
        if wanted.iter().all(Option::is_none) {
            return (0..self.filled).collect();
        } else if self.by_labels.is_empty() {
            self.by_labels =
                (0..self.len()).map(|group| (self.labels(group).to_vec(), group)).collect();
        }
        let lists = match wanted.iter().copied().collect::<Option<Vec<_>>>() {
            Some(whole) => vec![whole],
            None => {
                let fill = |(wanted, &own): (&Option<usize>, &usize)| wanted.unwrap_or(own);
                let list = |group| Vec::from_iter(wanted.iter().zip(self.labels(group)).map(fill));
                let mut seen = HashSet::new();
                (0..self.filled).map(list).filter(|list| seen.insert(list.clone())).collect()
            }
        };
        let group = |list: Vec<usize>| {
            let next = self.len();
            *self.by_labels.entry(list).or_insert_with_key(|list| {
                self.labels.extend(list);
                next
            })
        };
        let mut groups: Vec<_> = lists.into_iter().map(group).collect();
        groups.sort_unstable();
        groups
    }
}
