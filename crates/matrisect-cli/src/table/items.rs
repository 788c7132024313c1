//! A whole table in memory: each item's names as numbers, and its weight.

use std::io::Read;

use matrisect::DecimalWeights;
use matrisect::oracle::MAX_ELEMENTS;

use super::columns::{Columns, Role, WeightColumn};
use super::list::List;
use super::names::Interner;
use super::numbers::Numbers;
use super::records::Row;
use super::{Account, MAX_CELLS, Options, ReadError};

/// The items of a table: edges, pairs or rows.
#[derive(Debug)]
pub(crate) struct Items {
    /// Per role, the number of each item's name.
    pub(crate) numbers: Vec<Vec<usize>>,
    /// Per kind of name, the names by number.
    pub(crate) names: Vec<Vec<Box<str>>>,
    /// Per role, the kind of its names. The two ends of an edge are of one kind.
    pub(crate) kinds: Vec<usize>,
    /// Per role, its column's name in the file.
    pub(crate) headings: Vec<Option<String>>,
    pub(crate) weights: Option<DecimalWeights>,
    pub(crate) weight_heading: Option<String>,
    /// The line of each item, where it has one of its own.
    pub(crate) lines: Vec<u64>,
    pub(crate) reading: Account,
}

impl Items {
    /// Reads a list whose columns have these roles. `kinds` is as in the result.
    pub(crate) fn read(
        input: impl Read,
        options: &Options,
        roles: &[Role],
        kinds: &[usize],
        weight: &WeightColumn,
    ) -> Result<Self, ReadError> {
        let mut picked: Vec<_> = roles.iter().filter_map(|role| role.picked.as_deref()).collect();
        if let WeightColumn::Picked(name) = weight {
            picked.push(name);
        }
        let list = List::open(input, options, &picked)?;
        let columns = list.columns(roles, weight)?;
        Self::collect(list, options, &columns, kinds, |_| {})
    }

    /// Reads the rest of `list`, and shows each row to `visit`.
    pub(crate) fn collect(
        mut list: List<impl Read>,
        options: &Options,
        columns: &Columns,
        kinds: &[usize],
        mut visit: impl FnMut(&Row),
    ) -> Result<Self, ReadError> {
        let mut interners: Vec<_> = kinds.iter().map(|_| Interner::default()).collect();
        let mut lines = Vec::new();
        let (mut row, mut weights) = (Row::default(), Numbers::new(options.decimal));
        let most_rows = MAX_ELEMENTS.min(MAX_CELLS / list.width().max(1));
        while list.read(&mut row)? {
            if lines.len() == most_rows {
                return Err(ReadError::too_large(row.line()));
            }
            for (&column, &kind) in columns.names.iter().zip(kinds) {
                interners[kind].push(list.name(&row, column)?);
            }
            if let Some(column) = columns.weight {
                weights.push(row.cell(column), row.line()).map_err(|cause| {
                    let is_first = lines.is_empty() && list.top.header.is_none();
                    let advice =
                        if is_first { "; if this row is a header, pass --header" } else { "" };
                    list.fault(&row, column, &(cause + advice))
                })?;
            }
            lines.push(row.line());
            visit(&row);
        }
        let (weights, decimal) = weights.finish(list.separator)?;
        let (by_kind, names): (Vec<_>, _) = interners.into_iter().map(Interner::finish).unzip();
        // The roles of one kind took turns.
        let numbers = kinds.iter().enumerate().map(|(role, &kind)| {
            let sharing = |roles: &[usize]| roles.iter().filter(|&&other| other == kind).count();
            by_kind[kind]
                .iter()
                .copied()
                .skip(sharing(&kinds[..role]))
                .step_by(sharing(kinds))
                .collect()
        });
        let heading = |column| list.heading(column).map(String::from);
        Ok(Self {
            numbers: numbers.collect(),
            names,
            kinds: kinds.to_vec(),
            headings: columns.names.iter().map(|&column| heading(column)).collect(),
            weights: columns.weight.map(|_| weights),
            weight_heading: columns.weight.and_then(heading),
            lines,
            reading: Account::Table(
                list.reading().with_columns(&list, columns).with_decimal(decimal),
            ),
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.numbers[0].len()
    }

    /// The names in a role, by number.
    pub(crate) fn names(&self, role: usize) -> &[Box<str>] {
        &self.names[self.kinds[role]]
    }

    pub(crate) fn name(&self, item: usize, role: usize) -> &str {
        &self.names(role)[self.numbers[role][item]]
    }

    /// The numbers in the first two roles.
    pub(crate) fn pairs(&self) -> Vec<[usize; 2]> {
        self.numbers[0].iter().zip(&self.numbers[1]).map(|(&a, &b)| [a, b]).collect()
    }
}
