//! Which column plays which part.

use std::io::Read;

use super::list::List;
use super::words::{self, folded, has_digit, is_among};
use super::{ReadError, quoted};

/// A part that a column of names plays in a problem.
#[derive(Clone, Debug)]
pub(crate) struct Role {
    /// The flag that picks the column, without its dashes.
    pub(crate) flag: &'static str,
    /// The usual names of such a column.
    pub(crate) words: &'static str,
    /// The user's choice, by name or position.
    pub(crate) picked: Option<String>,
}

/// Whether there is a column of weights.
#[derive(Clone, Debug)]
pub(crate) enum WeightColumn {
    Unused,
    Picked(String),
    /// The one that the table has, if any.
    Found,
}

/// The columns that a problem reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(crate) names: Vec<usize>,
    pub(crate) weight: Option<usize>,
}

impl<R: Read> List<R> {
    /// The column with this name, in any letter case, or else at this position, from 1.
    pub(crate) fn column(&self, name: &str) -> Result<usize, ReadError> {
        let headed = || (0..self.width()).filter_map(|it| Some((it, self.heading(it)?)));
        let exact: Vec<_> = headed().filter(|(_, heading)| *heading == name.trim()).collect();
        let loose: Vec<_> =
            headed().filter(|(_, heading)| folded(heading) == folded(name)).collect();
        let position = name.parse().ok().filter(|position| (1..=self.width()).contains(position));
        let cause = match (if exact.is_empty() { &loose[..] } else { &exact[..] }, position) {
            (&[(column, _)], _) => return Ok(column),
            ([], Some(position)) => return Ok(position - 1),
            ([], None) if self.top.header.is_none() => {
                format!("there is no column {}; they are 1 to {}", quoted(name), self.width())
            }
            ([], None) => {
                let all: Vec<_> = headed().take(20).map(|(_, heading)| quoted(heading)).collect();
                format!("there is no column {}; the header has {}", quoted(name), all.join(", "))
            }
            (&[(first, _), (second, _), ..], _) => format!(
                "columns {} and {} are both called {}; pick one by its position",
                first + 1,
                second + 1,
                quoted(name)
            ),
        };
        Err(ReadError::file(cause))
    }

    /// Gives each role a column: the picked one, or the one with a usual name, or the next in order.
    pub(crate) fn columns(
        &self,
        roles: &[Role],
        weight: &WeightColumn,
    ) -> Result<Columns, ReadError> {
        let mut free: Vec<_> = (0..self.width()).filter(|&it| !self.is_blank(it)).collect();
        let mut taken = Vec::new();
        let mut take_picked = |name: Option<&String>| -> Result<_, ReadError> {
            let Some(name) = name else { return Ok(None) };
            let column = self.column(name)?;
            if taken.contains(&column) {
                return Err(ReadError::file(format!("{} is picked twice", self.label(column))));
            }
            taken.push(column);
            Ok(Some(column))
        };
        let picks = roles.iter().map(|role| take_picked(role.picked.as_ref()));
        let mut names = picks.collect::<Result<Vec<_>, _>>()?;
        let picked_weight = match weight {
            WeightColumn::Picked(name) => take_picked(Some(name))?,
            _ => None,
        };
        free.retain(|column| !taken.contains(column));
        for (role, name) in roles.iter().zip(&mut names).filter(|(_, name)| name.is_none()) {
            if let [column] = self.called(&free, role.words)[..] {
                *name = Some(column);
                free.retain(|&other| other != column);
            }
        }
        let weights = [self.called(&free, words::COST), self.called(&free, words::GAIN)].concat();
        let names = self.fill_in_order(roles, names, &mut free, &weights)?;
        let weight = match weight {
            WeightColumn::Found => self.find_weight(&free, &weights)?,
            _ => picked_weight,
        };
        Ok(Columns { names, weight })
    }

    fn is_blank(&self, column: usize) -> bool {
        self.heading(column).is_none()
            && self.top.body.iter().all(|row| row.cell(column).is_empty())
    }

    fn is_called(&self, column: usize, words: &str) -> bool {
        self.heading(column).is_some_and(|heading| is_among(heading, words))
    }

    fn called(&self, columns: &[usize], words: &str) -> Vec<usize> {
        columns.iter().copied().filter(|&column| self.is_called(column, words)).collect()
    }

    fn is_index(&self, column: usize) -> bool {
        self.top.header.is_some()
            && self.heading(column).is_none_or(|it| it == "#" || is_among(it, words::INDEX))
    }

    /// Completes `names` from `free`, which keeps the columns that are left.
    fn fill_in_order(
        &self,
        roles: &[Role],
        names: Vec<Option<usize>>,
        free: &mut Vec<usize>,
        weights: &[usize],
    ) -> Result<Vec<usize>, ReadError> {
        let open = roles.iter().zip(&names).filter(|(_, name)| name.is_none());
        let flags: Vec<_> = open.map(|(role, _)| format!("--{}", role.flag)).collect();
        let mut candidates = free.clone();
        candidates.retain(|it| !weights.contains(it) && !self.is_called(*it, words::NOTE));
        let fits = |candidates: &[usize]| {
            let is_idle = |&column: &usize| self.top.header.is_none() || self.numeric[column];
            flags.is_empty()
                || candidates.get(flags.len()..).is_some_and(|it| it.iter().all(is_idle))
        };
        if let [first, rest @ ..] = &candidates[..]
            && self.is_index(*first)
            && fits(rest)
            && (!fits(&candidates) || !weights.is_empty() || self.is_counter(*first))
        {
            candidates.remove(0);
        }
        if !fits(&candidates) {
            let problem = if candidates.len() < flags.len() {
                let count = self.width();
                let read = format!("{count} {}-separated", self.separator.name());
                format!("there are too few columns of names among the {read}")
            } else {
                "the header does not show which columns to use".into()
            };
            return Err(ReadError::file(format!("{problem}; pass {}", flags.join(" and "))));
        }
        if self.top.header.is_none()
            && flags.len() == roles.len()
            && candidates.len() > flags.len()
            && self.top.body.len() > 2
            && self.is_counter(candidates[0])
            && !candidates[1..=flags.len()].iter().any(|&column| self.numeric[column])
        {
            let flags = flags.join(" and ");
            return Err(ReadError::file(format!(
                "the first column could be names or row numbers; pass {flags}"
            )));
        }
        let mut next = candidates.into_iter();
        let names: Vec<_> =
            names.into_iter().filter_map(|name| name.or_else(|| next.next())).collect();
        free.retain(|column| !names.contains(column));
        Ok(names)
    }

    /// Whether a column counts the rows.
    fn is_counter(&self, column: usize) -> bool {
        counts_up(self.top.body.iter().map(|row| row.cell(column)))
    }

    fn find_weight(&self, free: &[usize], named: &[usize]) -> Result<Option<usize>, ReadError> {
        let could_weigh = |&column: &usize| match self.top.header {
            Some(_) => {
                self.numeric[column]
                    && !self.is_index(column)
                    && !self.is_called(column, words::NOTE)
            }
            None => self.top.body.iter().any(|row| has_digit(row.cell(column))),
        };
        let unnamed: Vec<_> = free.iter().copied().filter(could_weigh).collect();
        match *if named.is_empty() { &unnamed[..] } else { named } {
            [first, second, ..] => Err(ReadError::file(format!(
                "{} and {} could both be the weight; pass --weight COLUMN or --objective max-size",
                self.label(first),
                self.label(second)
            ))),
            [column] if self.top.header.is_none() && column != free[0] => {
                Err(ReadError::file(format!(
                    "{} is text, and {} could be the weight; pass --weight COLUMN or --objective max-size",
                    self.label(free[0]),
                    self.label(column)
                )))
            }
            ref one_or_none => Ok(one_or_none.first().copied()),
        }
    }
}

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
pub(super) fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Vec<_> = cells.map(|cell| cell.parse::<usize>().ok()).collect();
    let from = |first| numbers.iter().zip(first..).all(|(&number, count)| number == Some(count));
    from(0) || from(1)
}
