//! `matrisect select`.

use std::collections::{HashMap, HashSet};

use matrisect::problems::Conflict;
use matrisect::problems::named::{self, Limits};
use matrisect_tables::{Input, Options, ReadError, Request};
use serde_json::Value;

use super::arguments::{Common, Exports, Weighing};
use super::demands::on_line;
use super::job::Job;
use super::labels::{self, Label};
use super::report::Report;
use super::sheet::{Cell, Column, Sheet};
use crate::failure::{Exit, Failure};
use crate::table::{self, Items, quoted};

const AFTER_HELP: &str = "\
A quota is COLUMN=K, K rows for each value in that column, or COLUMN:VALUE=K for one value. Upper
and lower quotas together may name two columns. A column of costs or scores is found by its heading;
a weight that is called neither counts as a score.

Examples:
  matrisect select people.csv --quota team=2 --quota city=1
  matrisect select people.csv --quota team=2 --quota team:sales=0 --quota city=1 --weight score --total 4
  matrisect select people.csv --at-least team=1 --at-least city:Pune=2 --weight score --total 4";

/// Choose rows of a table under quotas on two columns
#[derive(Clone, Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Select {
    /// A limit for each value of a column, or for one value; may be repeated
    #[arg(long, value_name = "COLUMN[:VALUE]=K", value_parser = quota)]
    #[arg(required_unless_present = "at_least")]
    quota: Vec<Quota>,
    /// A lower quota, in the same form; if they cannot be met, the exit is 4
    #[arg(long, value_name = "COLUMN[:VALUE]=K", value_parser = quota)]
    at_least: Vec<Quota>,
    /// Choose at most N rows in all
    #[arg(long, value_name = "N", alias = "at-most", allow_negative_numbers = true)]
    total: Option<usize>,
    #[command(flatten)]
    weighing: Weighing,
    /// Rows that the answer must hold: those with a value in any column, or the one on a line of
    /// the file; may be repeated
    #[arg(long, value_name = "COLUMN=VALUE|LINE", alias = "forced", value_parser = rows)]
    force: Vec<Rows>,
    /// Rows that it must not hold
    #[arg(long, value_name = "COLUMN=VALUE|LINE", alias = "forbidden", value_parser = rows)]
    forbid: Vec<Rows>,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Debug)]
struct Quota {
    column: String,
    value: Option<String>,
    limit: usize,
}

fn quota(text: &str) -> Result<Quota, &'static str> {
    let (name, limit) = text.rsplit_once('=').ok_or("expected COLUMN=K or COLUMN:VALUE=K")?;
    let limit = limit.trim().parse().map_err(|_| "K must be a whole number, zero or more")?;
    let (column, value) = name.split_once(':').map_or((name, None), |it| (it.0, Some(it.1.into())));
    Ok(Quota { column: column.into(), value, limit })
}

#[derive(Clone, Debug)]
struct Rows {
    /// Without one, the value is the number of a line.
    column: Option<String>,
    value: String,
}

fn rows(text: &str) -> Result<Rows, &'static str> {
    match text.split_once('=') {
        Some((column, value)) => Ok(Rows { column: Some(column.into()), value: value.into() }),
        None if text.trim().parse::<u64>().is_ok() => Ok(Rows { column: None, value: text.into() }),
        None => Err("expected COLUMN=VALUE, or the number of a line"),
    }
}

/// The whole table, since the answer repeats its rows.
struct Table {
    items: Items,
    /// The place of each column that a flag names.
    places: HashMap<String, usize>,
}

impl Select {
    pub(super) fn run(self) -> Result<Exit, Failure> {
        let (mut job, command) = (Job::start(&self.common, &self.exports, [])?, self.clone());
        let Some(table) = job.read(move |input, options| command.read(input, options))? else {
            return job.finish_unread(&[]);
        };
        let (items, failure) = (&table.items, |cause: String| job.failure(cause));
        let [first, second] = [0, 1].map(|role| table.heading(items.columns[role]));
        let problem = named::select(job.check(labels::pairs(items))?).called(&first, &second);
        let (upper, lower) = (table.limits(&self.quota), table.limits(&self.at_least));
        let (upper, lower) = (upper.map_err(failure)?, lower.map_err(failure)?);
        let problem = problem.quotas(upper.0, upper.1).and_then(|it| it.at_least(lower.0, lower.1));
        let problem = (problem.map_err(|error| job.misnamed(&error))?)
            .total(self.total)
            .real_weights(items.weights.clone())
            .objective(self.weighing.objective_for(items, false))
            .forced(table.rows(&self.force).map_err(failure)?)
            .forbidden(table.rows(&self.forbid).map_err(failure)?);

        let outcome = job.solve(items, &problem, None, false)?.remove(0);
        let mut report = Report::of(items, &outcome, "row", table.sheet(outcome.chosen().to_vec()));
        // Two values do not tell a row from the others.
        if let Some(Conflict::Forced { items: rows, .. }) = outcome.conflict()
            && let Some(obstacle) = report.fields.get_mut("obstacle")
        {
            obstacle["lines"] =
                rows.iter().filter_map(|&row| items.lines.get(row).copied()).collect::<Value>();
        }
        job.finish(report)
    }

    fn read(&self, input: Input<'_>, options: &Options) -> Result<Table, ReadError> {
        let limited = || self.quota.iter().chain(&self.at_least).map(|quota| &*quota.column);
        let searched =
            self.force.iter().chain(&self.forbid).filter_map(|rows| rows.column.as_deref());
        let picked: Vec<_> = limited().chain(searched).collect();
        let request = self.weighing.ask(Request::rows(picked.iter().copied()));
        let mut items = Items::read(input, options, &request)?;
        let places = picked.iter().map(|&name| Ok((name.into(), items.column(name)?)));
        let places: HashMap<String, _> = places.collect::<Result<_, ReadError>>()?;
        let mut names = Vec::new();
        for column in limited().map(|name| places[name]) {
            if !names.contains(&column) {
                names.push(column);
            }
        }
        if names.len() > 2 {
            let cause = "the quotas may name only two columns; with three the problem is NP-hard";
            return Err(ReadError::file(cause));
        }
        // A lone column also plays the second part, with no limits there.
        names.resize(2, names[0]);
        for column in names {
            items.table.add_role(column)?;
        }
        Ok(Table { items, places })
    }
}

impl Table {
    /// The quotas on each of the two columns.
    fn limits(&self, quotas: &[Quota]) -> Result<(Limits<Label<'_>>, Limits<Label<'_>>), String> {
        let limits = |role: usize| {
            let (spell, mut each, mut single) =
                (labels::speller(&self.items, role), None, Vec::new());
            let role_of = |quota: &Quota| {
                self.items.columns.iter().position(|&column| column == self.places[&quota.column])
            };
            for Quota { column, value, limit } in
                quotas.iter().filter(|quota| role_of(quota) == Some(role))
            {
                match value {
                    Some(value) => single.push((spell(value), *limit)),
                    None if each.replace(*limit).is_none_or(|earlier| earlier == *limit) => {}
                    None => {
                        return Err(format!(
                            "two quotas on {} contradict each other",
                            quoted(column)
                        ));
                    }
                }
            }
            Ok(single
                .into_iter()
                .fold(Limits::each(each), |all, (value, limit)| all.with(value, limit)))
        };
        Ok((limits(0)?, limits(1)?))
    }

    /// The rows that the values of a flag name.
    fn rows(&self, flags: &[Rows]) -> Result<Vec<usize>, String> {
        let mut found = Vec::new();
        for Rows { column, value } in flags {
            let Some(column) = column.as_ref().map(|name| self.places[name]) else {
                found.extend(on_line(&self.items, value).transpose()?.unwrap_or_default());
                continue;
            };
            let cell = |row: usize| self.items.cell(row, column);
            let (all, value) = (0..self.items.len(), table::normalized(value.trim()));
            let before = found.len();
            found.extend(all.clone().filter(|&row| cell(row) == value));
            if found.len() == before {
                let names = named::Names::from(all.map(cell)).shown_by(|cell| cell.to_string());
                let error = names.unknown(&&*value, &format!("the {}", self.heading(column)));
                return Err(error.message("the file"));
            }
        }
        Ok(found)
    }

    fn heading(&self, column: usize) -> String {
        let heading =
            self.items.all_columns()[column].heading.clone().filter(|name| !name.is_empty());
        heading.unwrap_or_else(|| format!("column {}", column + 1))
    }

    fn sheet(&self, chosen: Vec<usize>) -> Sheet<'_> {
        let width = self.items.all_columns().len();
        let mut keys = HashSet::from(["line".to_string()]);
        let column = |column| {
            let (heading, mut key) = (self.heading(column), self.heading(column));
            while !keys.insert(key.clone()) {
                key += &format!(" ({})", column + 1);
            }
            Column { key, heading }
        };
        let cell = move |item: usize, column| {
            let text = self.items.cell(item, column);
            match &self.items.weights {
                Some(weights) if self.items.weight_column == Some(column) => {
                    Cell::Number(weights.get(item))
                }
                _ => Cell::Copied(text),
            }
        };
        Sheet {
            columns: (0..width).map(column).collect(),
            len: chosen.len(),
            lines: chosen.iter().filter_map(|&item| self.items.lines.get(item).copied()).collect(),
            row: Box::new(move |row| (0..width).map(|column| cell(chosen[row], column)).collect()),
        }
    }
}
