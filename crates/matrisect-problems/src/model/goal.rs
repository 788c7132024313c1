//! What makes one choice of rows better than another.

use matrisect_oracle::{Decimal, Objective, heaviest_first};
use matrisect_solver::{Criterion, Measure};

use super::{Group, Layout, Model};
use crate::Values;

/// The distinct values of a column, in the order in which a goal looks at them.
#[derive(Clone, Debug)]
pub(crate) struct Levels {
    pub(crate) of_row: Vec<u32>,
    pub(crate) values: Vec<Decimal>,
}

impl Levels {
    pub(crate) fn new(column: &Values, are_descending: bool) -> Self {
        let rows = 0..column.len();
        let order = match column.in_units() {
            Some((units, _)) => heaviest_first(units.as_slice(), rows).collect(),
            None => {
                let mut order = Vec::from_iter(rows);
                order.sort_by_cached_key(|&row| -&column.get(row));
                order
            }
        };
        let (mut of_row, mut values) = (vec![0; column.len()], Vec::new());
        for row in order {
            let value = column.get(row);
            values.extend((values.last() != Some(&value)).then_some(value));
            of_row[row] = values.len() as u32 - 1;
        }
        if !are_descending {
            of_row.iter_mut().for_each(|level| *level = values.len() as u32 - 1 - *level);
            values.reverse();
        }
        Self { of_row, values }
    }

    /// The first level that one of `rows` has, or the number of levels.
    pub(crate) fn first_of(&self, rows: impl IntoIterator<Item = usize>) -> usize {
        let levels = rows.into_iter().map(|row| self.of_row[row] as usize);
        levels.min().unwrap_or(self.values.len())
    }

    pub(crate) fn counts(&self, rows: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut counts = vec![0; self.values.len()];
        rows.into_iter().for_each(|row| counts[self.of_row[row] as usize] += 1);
        counts
    }

    fn rows(&self, has: impl Fn(usize) -> bool) -> Measure {
        let rows = 0..self.of_row.len();
        Measure::Count(rows.filter(|&row| has(self.of_row[row] as usize)).collect())
    }
}

/// A sign is 1 where more is better, and −1 where less is.
#[derive(Clone, Debug)]
pub(crate) enum Goal {
    Most,
    Sum {
        values: Values,
        sign: i128,
    },
    /// The first level that any chosen row has is as late as can be.
    Bottleneck(Levels),
    /// The number of rows of the first level, then of the next, and so on.
    Profile {
        levels: Levels,
        sign: i128,
    },
    /// A smaller sum of the squares of these groups' loads.
    Even(Vec<Group>),
    /// More of these rows, which ascend.
    Keep(Vec<usize>),
}

/// What an answer reaches in one goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum GoalValue {
    /// A count, a sum, a sum of squares, or the worst value of a chosen row.
    Number(Decimal),
    /// Each value of a column with its number of chosen rows, in the order in which they count.
    Counts(Vec<(Decimal, usize)>),
    /// The worst value, when no row is chosen.
    Nothing,
}

impl GoalValue {
    /// By how much two values of one goal differ, or their first counts that do.
    pub(crate) fn distance(&self, other: &Self) -> Option<Decimal> {
        let apart = |one: &Decimal, other: &Decimal| one.max(other) - one.min(other);
        match (self, other) {
            _ if self == other => None,
            (Self::Number(one), Self::Number(other)) => Some(apart(one, other)),
            (Self::Counts(one), Self::Counts(other)) => {
                let gaps = one.iter().zip(other).map(|(one, other)| one.1.abs_diff(other.1));
                gaps.into_iter().find(|&gap| gap > 0).map(Decimal::from)
            }
            (Self::Number(only), _) | (_, Self::Number(only)) => Some(apart(only, &Decimal::ZERO)),
            _ => None,
        }
    }
}

/// One of the linear or convex measures that a goal comes to.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub(crate) criterion: Criterion,
    /// The rows that it counts, such as "equal to 2". `None` if it is the whole goal.
    #[cfg_attr(not(feature = "format"), expect(dead_code))]
    pub(crate) detail: Option<String>,
    /// Whether the answer is best in it. One that is not only shows that a bottleneck cannot be
    /// improved.
    pub(crate) is_binding: bool,
}

impl Goal {
    /// The goals that an objective stands for.
    pub(crate) fn of(objective: Objective, weights: Option<&Values>) -> Vec<Self> {
        let values = weights.filter(|_| objective.is_weighted()).cloned();
        let sum = values.map(|values| Self::Sum { values, sign: objective.sign() });
        objective.needs_max_size().then_some(Self::Most).into_iter().chain(sum).collect()
    }

    pub(crate) fn groups(&self) -> &[Group] {
        if let Self::Even(groups) = self { groups } else { &[] }
    }

    /// The side and the number of each of its groups, ascending.
    pub(crate) fn places(&self, layout: &Layout) -> impl Iterator<Item = [usize; 2]> {
        let counted = layout.places().filter(|(own, _)| self.groups().binary_search(own).is_ok());
        counted.map(|(_, place)| place)
    }

    pub(crate) fn value(&self, model: &Model, chosen: &[usize]) -> GoalValue {
        let rows = chosen.iter().copied();
        GoalValue::Number(match self {
            Self::Most => chosen.len().into(),
            Self::Sum { values, .. } => values.total(chosen),
            Self::Bottleneck(levels) => match levels.values.get(levels.first_of(rows)) {
                Some(worst) => worst.clone(),
                None => return GoalValue::Nothing,
            },
            Self::Profile { levels, .. } => {
                let counts = levels.values.iter().cloned().zip(levels.counts(rows));
                return GoalValue::Counts(counts.collect());
            }
            Self::Even(groups) => {
                let loads = groups.first().map(|first| model.groupings[first.grouping].loads(rows));
                let loads = loads.unwrap_or_default();
                groups.iter().map(|group| (loads[group.number] as i128).pow(2)).sum::<i128>().into()
            }
            Self::Keep(kept) => rows.filter(|row| kept.binary_search(row).is_ok()).count().into(),
        })
    }

    /// The goal as one measure, unless it takes several. `layout` has the groups of an even load.
    pub(crate) fn criterion(&self, rows: usize, layout: Option<&Layout>) -> Option<Criterion> {
        let (measure, sign) = match self {
            Self::Most => (Measure::Count((0..rows).collect()), 1),
            Self::Sum { values, sign } => (Measure::Total(values.clone()), *sign),
            Self::Keep(kept) => (Measure::Count(kept.clone()), 1),
            Self::Even(_) => {
                (Measure::Squares(layout.iter().flat_map(|own| self.places(own)).collect()), -1)
            }
            Self::Bottleneck(_) | Self::Profile { .. } => return None,
        };
        Some(Criterion::new(measure, sign))
    }

    /// The measures, in order, in which the best choices are as good as `chosen`, which is one.
    pub(crate) fn stages(&self, rows: usize, layout: &Layout, chosen: &[usize]) -> Vec<Stage> {
        let stage = |measure, sign, detail: String, is_binding| Stage {
            criterion: Criterion::new(measure, sign),
            detail: Some(detail),
            is_binding,
        };
        match self {
            Self::Bottleneck(levels) => {
                let worst = levels.first_of(chosen.iter().copied());
                let Some(value) = levels.values.get(worst) else {
                    return vec![stage(levels.rows(|_| true), -1, "of any value".into(), true)];
                };
                let [reaching, past] =
                    [worst + 1, worst].map(|end| levels.rows(|level| level < end));
                vec![
                    stage(reaching, -1, format!("of {value} or worse"), false),
                    stage(past, -1, format!("worse than {value}"), true),
                ]
            }
            Self::Profile { levels, sign } => {
                let mut lists = vec![Vec::new(); levels.values.len()];
                levels.of_row.iter().zip(0..).for_each(|(&at, row)| lists[at as usize].push(row));
                let level =
                    |(list, value)| stage(Measure::Count(list), *sign, format!("of {value}"), true);
                lists.into_iter().zip(&levels.values).map(level).collect()
            }
            _ => {
                let whole = |criterion| Stage { criterion, detail: None, is_binding: true };
                self.criterion(rows, Some(layout)).map(whole).into_iter().collect()
            }
        }
    }
}
