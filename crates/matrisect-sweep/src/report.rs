//! A table as text. Each method gives nothing if the runs do not allow its table.

use crate::table::{Spread, fit, grouped, hardest};
use crate::{Axis, Contender, Order, Row, Table};

/// A gain counts as a win from this factor on, which leaves out the noise of equal methods.
const LEAST_WIN: f64 = 1.1;

impl Table {
    /// Every run as a line of CSV, under a header.
    pub fn csv(&self) -> String {
        let head = "family,algorithm,n,r,epsilon,W,order,seed,elements,rank,largest_weight,queries,certificate,seconds\n";
        let line = |row: &Row| {
            let Row { point, seed, elements, rank, largest_weight, certificate, seconds, .. } = row;
            let [family, contender] =
                [&row.family, &row.contender].map(|name| name.replace('"', "\"\""));
            let asked = format!(
                "{},{},{},{}",
                point.elements, point.rank, point.epsilon, point.largest_weight
            );
            let (order, queries) =
                (row.order.name(), row.queries.map(|count| count.to_string()).unwrap_or_default());
            format!(
                "\"{family}\",\"{contender}\",{asked},{order},{seed},{elements},{rank},{largest_weight},{queries},{certificate},{seconds:.6}\n"
            )
        };
        std::iter::once(head.into()).chain(self.rows.iter().map(line)).collect()
    }

    /// In Markdown: the queries an element at each point, by order, from the least over the seeds
    /// to the most.
    pub fn counts(&self) -> String {
        let line = |((family, point, contender), rows): ((&str, crate::Point, &str), Vec<&Row>)| {
            let weight = Some(point.largest_weight)
                .filter(|&weight| weight > 0)
                .map(|weight| weight.to_string());
            let place = [
                code(family),
                point.elements.to_string(),
                point.rank.to_string(),
                point.epsilon.to_string(),
                weight.unwrap_or_default(),
                code(contender),
            ];
            let cell = |order| {
                let rows = rows.iter().filter(|row| row.order == order);
                let counts: Option<Vec<_>> = rows.map(|row| row.per_element()).collect();
                counts.map_or("stopped".into(), |counts| range(counts, 1))
            };
            place.into_iter().chain(self.orders().into_iter().map(cell)).collect()
        };
        let cells = grouped(&self.rows, |row| (&*row.family, row.point, &*row.contender));
        markdown(
            self.heads(&["Family", "n", "r", "ε", "W", "Algorithm"], "", &[]),
            cells.into_iter().map(line),
        )
    }

    /// In Markdown: the fitted exponents of each contender, on the family that costs it most, and
    /// the proved ones in brackets. That of r is fitted in each order, and the others in the
    /// costliest. The last column is the most that a run asked, over the bound with a constant of 1.
    pub fn exponents(&self) -> String {
        let line =
            |(contender, rows, bound): (&Contender, Vec<&Row>, Option<crate::bounds::Bound>)| {
                let by_seed = |family: &str, order: Order, axis: Axis| {
                    let rows = rows
                        .iter()
                        .copied()
                        .filter(|row| row.family == family && row.order == order);
                    range(
                        grouped(rows, |row| row.seed)
                            .into_iter()
                            .filter_map(|(_, rows)| fit(rows, axis)),
                        2,
                    )
                };
                let proved = |axis| Some((bound?.exponent(axis)? * 100.0).round() / 100.0);
                let family = hardest(&rows, Axis::Rank).map(|(family, _)| family);
                let mut cells = vec![code(&contender.name), family.map(code).unwrap_or_default()];
                cells.push(
                    family
                        .and(proved(Axis::Rank))
                        .map(|proved| proved.to_string())
                        .unwrap_or_default(),
                );
                cells.extend(
                    self.orders()
                        .into_iter()
                        .map(|order| by_seed(family.unwrap_or_default(), order, Axis::Rank)),
                );
                cells.extend([Axis::Elements, Axis::Epsilon, Axis::Weight].map(|axis| {
                    let hardest = hardest(&rows, axis)
                        .filter(|_| axis != Axis::Epsilon || !contender.is_exact());
                    let fitted = hardest.and_then(|(family, order)| {
                        self.exponent(&contender.name, family, order, axis)
                    });
                    let proved = fitted.and(proved(axis)).map(|proved| format!(" ({proved})"));
                    range(fitted, 2) + &proved.unwrap_or_default()
                }));
                let over_bound =
                    |row: &&Row| Some(row.queries? as f64 / bound?.at(contender.algorithm?, row));
                cells.push(range(rows.iter().filter_map(over_bound).reduce(f64::max), 3));
                let stopped = rows.iter().filter(|row| row.queries.is_none()).count();
                cells.push(if stopped > 0 {
                    format!("{stopped} of {}", rows.len())
                } else {
                    String::new()
                });
                cells
            };
        let last = ["n", "1/ε", "log W", "Queries over bound", "Stopped"];
        markdown(
            self.heads(&["Algorithm", "On", "r, proved"], "r, ", &last),
            self.by_contender().map(line),
        )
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
                let rivals = Vec::from_iter(
                    self.rows
                        .iter()
                        .filter(|row| row.contender == *baseline && row.family == family),
                );
                let gain = |row: &&Row| {
                    let is_same = |rival: &&&Row| {
                        (rival.point, rival.order, rival.seed) == (row.point, row.order, row.seed)
                    };
                    Some(rivals.iter().find(is_same)?.queries? as f64 / row.queries? as f64)
                };
                let spread = |rows: &[&Row], order| {
                    Spread::of(rows.iter().filter(|row| row.order == order).filter_map(gain))
                };
                let mut points = grouped(rows, |row| row.point);
                points.sort_by_key(|(point, _)| std::cmp::Reverse((point.elements, point.rank)));
                let orders = self.orders();
                let largest =
                    Vec::from_iter(orders.iter().map(|&order| spread(&points[0].1, order)));
                if largest.iter().flatten().all(|gain| gain.most < LEAST_WIN) {
                    continue;
                }
                let wins = |gain: Option<Spread>| gain.is_some_and(|gain| gain.least >= LEAST_WIN);
                let won = Vec::from_iter(
                    orders
                        .iter()
                        .zip(&largest)
                        .filter(|&(_, &gain)| wins(gain))
                        .map(|(order, _)| order.name()),
                );
                let verdict = match won.len() {
                    0 => "some seeds".into(),
                    count if count == largest.iter().flatten().count() => "**every order**".into(),
                    _ => won.join(", "),
                };
                let from =
                    points.iter().take_while(|(_, rows)| wins(spread(rows, orders[0]))).last();
                let mut cells = vec![code(&contender.name), code(baseline), code(family)];
                cells.extend(largest.iter().map(|gain| {
                    gain.map(|gain| gain.range(if gain.least < 10.0 { 2 } else { 1 }))
                        .unwrap_or_default()
                }));
                cells.extend([
                    verdict,
                    from.map(|(point, _)| point.elements.to_string()).unwrap_or_default(),
                ]);
                lines.push(cells);
            }
        }
        markdown(self.heads(&["Algorithm", "Against", "Family"], "", &["Wins in", "From n"]), lines)
    }

    /// The headings `before`, one for each order after a `prefix`, and those `after`.
    fn heads(&self, before: &[&str], prefix: &str, after: &[&str]) -> Vec<String> {
        let orders = self.orders().into_iter().map(|order| format!("{prefix}{}", order.name()));
        before
            .iter()
            .map(|&head| head.into())
            .chain(orders)
            .chain(after.iter().map(|&head| head.into()))
            .collect()
    }
}

fn code(name: &str) -> String {
    format!("`{}`", name.replace('|', "\\|"))
}

fn range(values: impl IntoIterator<Item = f64>, places: usize) -> String {
    Spread::of(values).map(|spread| spread.range(places)).unwrap_or_default()
}

/// A table without its empty columns.
fn markdown(heads: Vec<String>, lines: impl IntoIterator<Item = Vec<String>>) -> String {
    let lines = Vec::from_iter(lines);
    let used = Vec::from_iter(
        (0..heads.len()).filter(|&column| lines.iter().any(|line| !line[column].is_empty())),
    );
    let render = |cells: &Vec<String>| {
        format!("| {} |\n", Vec::from_iter(used.iter().map(|&column| &*cells[column])).join(" | "))
    };
    match lines.is_empty() {
        true => String::new(),
        false => [&heads, &vec!["---".into(); heads.len()]]
            .into_iter()
            .chain(&lines)
            .map(render)
            .collect(),
    }
}
