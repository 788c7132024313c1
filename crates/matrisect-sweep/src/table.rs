//! The measurements of a sweep, and what is fitted to them.

use crate::bounds::Bound;
use crate::fit::common_exponent;
use crate::{Axis, Contender, Order, Point};

/// One run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The name of its family.
    pub family: String,
    /// The name of its algorithm.
    pub contender: String,
    /// The parameters that were asked for.
    pub point: Point,
    /// The order of the elements.
    pub order: Order,
    /// The seed of the instance, the order and the algorithm.
    pub seed: u64,
    /// The number of elements that the instance has.
    pub elements: usize,
    /// The size of an optimum.
    pub rank: usize,
    /// The largest weight, or 0 without weights.
    pub largest_weight: u64,
    /// The algorithm's queries of both kinds. `None` if it was stopped at the time limit.
    pub queries: Option<u64>,
    /// The queries spent only on its certificate.
    pub certificate: u64,
    /// The time that it took.
    pub seconds: f64,
}

impl Row {
    /// The queries over the elements.
    pub fn per_element(&self) -> Option<f64> {
        Some(self.queries? as f64 / self.elements as f64)
    }

    pub(crate) fn position(&self, axis: Axis) -> f64 {
        match axis {
            Axis::Rank => self.rank as f64,
            Axis::Elements => self.elements as f64,
            Axis::Epsilon => self.point.epsilon.recip(),
            Axis::Weight => (self.largest_weight.max(2) as f64).log2(),
        }
    }
}

/// The runs of a sweep.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(crate) rows: Vec<Row>,
    pub(crate) contenders: Vec<Contender>,
}

impl Table {
    /// Every run, by family, point, order, seed and contender.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Adds the runs of another sweep.
    pub fn append(&mut self, other: Self) {
        self.rows.extend(other.rows);
        for contender in other.contenders {
            if self.contenders.iter().all(|known| known.name != contender.name) {
                self.contenders.push(contender);
            }
        }
    }

    /// The runs for which `keep` is true.
    #[must_use]
    pub fn filter(&self, keep: impl Fn(&Contender, &Row) -> bool) -> Self {
        let is_kept =
            |row: &&Row| self.contenders.iter().any(|it| it.name == row.contender && keep(it, row));
        Self {
            rows: self.rows.iter().filter(is_kept).cloned().collect(),
            contenders: self.contenders.clone(),
        }
    }

    /// The exponent of a contender's queries along `axis`, over all seeds, and over all the lines
    /// of points that differ only in that parameter. `None` if there is no such line.
    pub fn exponent(&self, contender: &str, family: &str, order: Order, axis: Axis) -> Option<f64> {
        let is_wanted =
            |row: &&Row| (&*row.contender, &*row.family, row.order) == (contender, family, order);
        fit(self.rows.iter().filter(is_wanted), axis)
    }

    /// Each contender that has runs, with its runs and its bound.
    pub(crate) fn by_contender(
        &self,
    ) -> impl Iterator<Item = (&Contender, Vec<&Row>, Option<Bound>)> {
        self.contenders.iter().filter_map(|contender| {
            let rows =
                Vec::from_iter(self.rows.iter().filter(|row| row.contender == contender.name));
            (!rows.is_empty()).then(|| (contender, rows, contender.algorithm.and_then(Bound::of)))
        })
    }

    pub(crate) fn orders(&self) -> Vec<Order> {
        let is_used = |order: &Order| self.rows.iter().any(|row| row.order == *order);
        Order::ALL.iter().copied().filter(is_used).collect()
    }
}

/// The lines along `axis` that have more than one point.
pub(crate) fn lines<'r>(
    rows: impl IntoIterator<Item = &'r Row>,
    axis: Axis,
) -> Vec<(Point, Vec<&'r Row>)> {
    let mut lines = grouped(rows, |row| axis.line_of(row.point));
    lines.retain(|(_, line)| line.iter().any(|row| row.point != line[0].point));
    lines
}

pub(crate) fn fit<'r>(rows: impl IntoIterator<Item = &'r Row>, axis: Axis) -> Option<f64> {
    let place = |row: &Row| Some((row.position(axis), row.queries? as f64));
    common_exponent(
        lines(rows, axis).into_iter().map(|(_, line)| line.into_iter().filter_map(place)),
    )
}

/// Of one contender's runs, the family and the order in which it asks most at the far end of
/// `axis`. A bound is about the worst case.
pub(crate) fn hardest<'r>(rows: &[&'r Row], axis: Axis) -> Option<(&'r str, Order)> {
    let on_lines = lines(rows.iter().copied(), axis).into_iter().flat_map(|(_, line)| line);
    let key = |row: &Row| [axis.place(row.point), row.per_element().unwrap_or(f64::INFINITY)];
    // The bits of floats that are not negative are in their order.
    let row = on_lines.max_by_key(|row| key(row).map(f64::to_bits))?;
    Some((&row.family, row.order))
}

/// The distinct values of `key`, in order of appearance, each with its rows.
pub(crate) fn grouped<'r, K: PartialEq>(
    rows: impl IntoIterator<Item = &'r Row>,
    key: impl Fn(&'r Row) -> K,
) -> Vec<(K, Vec<&'r Row>)> {
    let mut groups: Vec<(K, Vec<&Row>)> = Vec::new();
    for row in rows {
        let key = key(row);
        match groups.iter_mut().rev().find(|(known, _)| *known == key) {
            Some((_, members)) => members.push(row),
            None => groups.push((key, vec![row])),
        }
    }
    groups
}

/// The least, the median and the greatest of some values.
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    pub(crate) least: f64,
    pub(crate) median: f64,
    pub(crate) most: f64,
}

impl Spread {
    pub(crate) fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut values = Vec::from_iter(values);
        values.sort_by(f64::total_cmp);
        Some(Self {
            least: *values.first()?,
            median: values[values.len() / 2],
            most: *values.last()?,
        })
    }

    /// From the least to the greatest, or one number if they round alike.
    pub(crate) fn range(self, places: usize) -> String {
        // Adding zero after rounding turns −0 into 0.
        let unit = 10_f64.powi(places as i32);
        let [least, most] =
            [self.least, self.most].map(|value| (value * unit).round() / unit + 0.0);
        match least == most {
            true => format!("{least:.places$}"),
            false => format!("{least:.places$} to {most:.places$}"),
        }
    }
}
