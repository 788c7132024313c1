//! A table as text. Each method gives nothing if the runs do not allow its table.

use crate::bounds::Bound;
use crate::table::{Spread, fit, grouped, hardest};
use crate::{Axis, Contender, Order, Point, Row, Table};

/// A gain counts as a win from this factor on, which leaves out the noise of equal methods.
const LEAST_WIN: f64 = 1.1;

impl Table {
    /// Every run as a line of CSV, under a header.
    pub fn csv(&self) -> String {
        let head = "family,algorithm,n,r,epsilon,W,order,seed,elements,rank,largest_weight,queries,certificate,seconds\n";
        let line = |row: &Row| {
            let Row { point, seed, elements, rank, largest_weight, certificate, seconds, .. } = row;
            let Point { elements: n, rank: r, epsilon, largest_weight: w } = point;
            let [family, contender] =
                [&row.family, &row.contender].map(|name| name.replace('"', "\"\""));
            let (order, queries) = (row.order.name(), shown(row.queries));
            format!(
                "\"{family}\",\"{contender}\",{n},{r},{epsilon},{w},{order},{seed},{elements},{rank},{largest_weight},{queries},{certificate},{seconds:.6}\n"
            )
        };
        std::iter::once(head.into()).chain(self.rows.iter().map(line)).collect()
    }

    /// In Markdown: the queries an element at each point, by order, from the least over the seeds
    /// to the most.
    pub fn counts(&self) -> String {
        let line = |((family, point, contender), rows): ((&str, Point, &str), Vec<&Row>)| {
            let Point { elements: n, rank: r, epsilon, largest_weight: w } = point;
            let mut cells = vec![code(family), n.to_string(), r.to_string(), epsilon.to_string()];
            cells.extend([shown((w > 0).then_some(w)), code(contender)]);
            for order in self.orders() {
                let counts: Option<Vec<_>> = in_order(&rows, order).map(Row::per_element).collect();
                cells.push(counts.map_or("stopped".into(), |counts| range(counts, 1)));
            }
            cells
        };
        let groups = grouped(&self.rows, |row| (&*row.family, row.point, &*row.contender));
        let heads = self.heads(&["Family", "n", "r", "ε", "W", "Algorithm"], "", &[]);
        markdown(heads, groups.into_iter().map(line))
    }

    /// In Markdown: the fitted exponents of each contender, on the family that costs it most, and
    /// the proved ones in brackets. That of r is fitted in each order, and the others in the
    /// costliest. The last column is the most that a run asked, over the bound with a constant of 1.
    pub fn exponents(&self) -> String {
        let line = |(contender, rows, bound): (&Contender, Vec<&Row>, Option<Bound>)| {
            let proved = |axis| Some((bound?.exponent(axis)? * 100.0).round() / 100.0);
            let family = hardest(&rows, Axis::Rank).map(|(family, _)| family);
            let mut cells = vec![code(&contender.name), shown(family.map(code))];
            cells.push(shown(family.and(proved(Axis::Rank))));
            for order in self.orders() {
                let rows = in_order(&rows, order).filter(|row| Some(&*row.family) == family);
                let seeds = grouped(rows, |row| row.seed).into_iter();
                cells.push(range(seeds.filter_map(|(_, rows)| fit(rows, Axis::Rank)), 2));
            }
            for axis in [Axis::Elements, Axis::Epsilon, Axis::Weight] {
                let fitted = hardest(&rows, axis)
                    .filter(|_| axis != Axis::Epsilon || !contender.is_exact())
                    .and_then(|(family, order)| {
                        self.exponent(&contender.name, family, order, axis)
                    });
                let proved = fitted.and(proved(axis)).map(|proved| format!(" ({proved})"));
                cells.push(range(fitted, 2) + &shown(proved));
            }
            let over_bound =
                |row: &&Row| Some(row.queries? as f64 / bound?.at(contender.algorithm?, row));
            cells.push(range(rows.iter().filter_map(over_bound).reduce(f64::max), 3));
            let stopped = rows.iter().filter(|row| row.queries.is_none()).count();
            cells.push(shown((stopped > 0).then(|| format!("{stopped} of {}", rows.len()))));
            cells
        };
        let last = ["n", "1/ε", "log W", "Queries over bound", "Stopped"];
        let heads = self.heads(&["Algorithm", "On", "r, proved"], "r, ", &last);
        markdown(heads, self.by_contender().map(line))
    }

    /// In Markdown: how many times less each contender asks than its baseline, by order, at the
    /// point of the largest n and r. A family is listed if some run wins by a tenth or more. The
    /// last columns say in which orders every seed does, and from which n on that holds in the
    /// first order.
    pub fn gains(&self) -> String {
        let mut lines = Vec::new();
        for (contender, rows, _) in self.by_contender() {
            let Some(baseline) = &contender.baseline else { continue };
            for (family, rows) in grouped(rows, |row| &*row.family) {
                let is_rival = |row: &&Row| row.contender == *baseline && row.family == family;
                let rivals = Vec::from_iter(self.rows.iter().filter(is_rival));
                let gain = |row: &Row| {
                    let is_same = |rival: &&&Row| {
                        (rival.point, rival.order, rival.seed) == (row.point, row.order, row.seed)
                    };
                    Some(rivals.iter().find(is_same)?.queries? as f64 / row.queries? as f64)
                };
                let spread =
                    |rows: &[&Row], order| Spread::of(in_order(rows, order).filter_map(gain));
                let mut points = grouped(rows, |row| row.point);
                points.sort_by_key(|(point, _)| std::cmp::Reverse((point.elements, point.rank)));
                let orders = self.orders();
                let largest =
                    Vec::from_iter(orders.iter().map(|&order| spread(&points[0].1, order)));
                if largest.iter().flatten().all(|gain| gain.most < LEAST_WIN) {
                    continue;
                }
                let wins = |gain: Option<Spread>| gain.is_some_and(|gain| gain.least >= LEAST_WIN);
                let won = orders.iter().zip(&largest).filter(|&(_, &gain)| wins(gain));
                let won = Vec::from_iter(won.map(|(order, _)| order.name()));
                let verdict = match won.len() {
                    0 => "some seeds".into(),
                    count if count == largest.iter().flatten().count() => "**every order**".into(),
                    _ => won.join(", "),
                };
                let from =
                    points.iter().take_while(|(_, rows)| wins(spread(rows, orders[0]))).last();
                let mut cells = vec![code(&contender.name), code(baseline), code(family)];
                let rounded = |gain: Spread| gain.range(if gain.least < 10.0 { 2 } else { 1 });
                cells.extend(largest.iter().map(|gain| shown(gain.map(rounded))));
                cells.extend([verdict, shown(from.map(|(point, _)| point.elements))]);
                lines.push(cells);
            }
        }
        markdown(self.heads(&["Algorithm", "Against", "Family"], "", &["Wins in", "From n"]), lines)
    }

    /// The headings `before`, one for each order after a `prefix`, and those `after`.
    fn heads(&self, before: &[&str], prefix: &str, after: &[&str]) -> Vec<String> {
        let orders = self.orders().into_iter().map(|order| format!("{prefix}{}", order.name()));
        let owned = |heads: &[&str]| Vec::from_iter(heads.iter().map(|&head| head.into()));
        [owned(before), orders.collect(), owned(after)].concat()
    }
}

fn in_order<'r>(rows: &[&'r Row], order: Order) -> impl Iterator<Item = &'r Row> {
    rows.iter().copied().filter(move |row| row.order == order)
}

/// A cell that is empty if it has no value.
fn shown(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn code(name: &str) -> String {
    format!("`{}`", name.replace('|', "\\|"))
}

fn range(values: impl IntoIterator<Item = f64>, places: usize) -> String {
    shown(Spread::of(values).map(|spread| spread.range(places)))
}

/// A table without its empty columns.
fn markdown(heads: Vec<String>, lines: impl IntoIterator<Item = Vec<String>>) -> String {
    let lines = Vec::from_iter(lines);
    let is_used = |&column: &usize| lines.iter().any(|line| !line[column].is_empty());
    let used = Vec::from_iter((0..heads.len()).filter(is_used));
    let render = |cells: &Vec<String>| {
        format!("| {} |\n", Vec::from_iter(used.iter().map(|&column| &*cells[column])).join(" | "))
    };
    let top = [heads.clone(), vec!["---".into(); heads.len()]];
    top.iter().filter(|_| !lines.is_empty()).chain(&lines).map(render).collect()
}
