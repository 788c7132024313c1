//! `--force` and `--forbid`.

use std::path::{Path, PathBuf};

use matrisect::problems::named::Named;
use matrisect_tables::{Kind, Request, rules};

use super::job::Job;
use super::labels::{Label, speller};
use crate::failure::Failure;
use crate::table::{Items, quoted};

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Demands {
    /// A pair or an edge that the answer must hold: its two names, the number of its line in the
    /// file, or a table of such pairs; may be repeated
    #[arg(long, value_name = "A,B|LINE|@FILE", alias = "forced", allow_hyphen_values = true)]
    force: Vec<String>,
    /// One that it must not hold
    #[arg(long, value_name = "A,B|LINE|@FILE", alias = "forbidden", allow_hyphen_values = true)]
    forbid: Vec<String>,
}

/// What some values of one of the flags name.
#[derive(Default)]
struct Picked {
    items: Vec<usize>,
    pairs: Vec<(Label<'static>, Label<'static>)>,
}

/// The table that `@FILE` names. Names may start with `@` too.
fn file(text: &str) -> Option<&Path> {
    text.strip_prefix('@').map(Path::new).filter(|path| !text.contains(',') || path.exists())
}

/// The items on a line of the file, if `text` is a number.
pub(super) fn on_line(items: &Items, text: &str) -> Option<Result<Vec<usize>, String>> {
    let line: u64 = text.trim().parse().ok()?;
    let found: Vec<_> = (0..items.lines.len()).filter(|&item| items.lines[item] == line).collect();
    Some(match found.len() {
        0 if items.lines.is_empty() => {
            Err("its items have no lines of their own, so name one".into())
        }
        0 => Err(format!("nothing on line {line} is part of the problem")),
        _ => Ok(found),
    })
}

impl Demands {
    pub(super) fn is_empty(&self) -> bool {
        self.force.is_empty() && self.forbid.is_empty()
    }

    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.force.iter().chain(&self.forbid).filter_map(|text| file(text)).map(PathBuf::from)
    }

    /// `problem` with these demands. `None` if a stop came while a file was read.
    pub(super) fn apply<'a, S>(
        &self,
        job: &mut Job,
        items: &'a Items,
        problem: Named<S, Label<'a>>,
    ) -> Result<Option<Named<S, Label<'a>>>, Failure> {
        let Some((forced, forbidden)) =
            pick(job, items, &self.force)?.zip(pick(job, items, &self.forbid)?)
        else {
            return Ok(None);
        };
        let problem = problem.forced(forced.items).forbidden(forbidden.items);
        let problem = problem.force(forced.pairs).and_then(|it| it.forbid(forbidden.pairs));
        problem.map(Some).map_err(|error| job.misnamed(&error))
    }
}

/// Refuses a table of pairs with a further column, which might say that only some of them are meant.
/// An index or a remark does not, and nor does a column that an earlier answer has from `items`.
fn check_further_columns(table: &Items, items: &Items) -> Result<(), String> {
    for (index, column) in table.all_columns().iter().enumerate() {
        let heading = column.heading.as_deref().unwrap_or("");
        let is_index = column.heading.is_some()
            && rules::is_index_heading(heading)
            && index < table.columns[0];
        let is_known = items
            .all_columns()
            .iter()
            .any(|own| own.heading.is_some() && own.heading == column.heading)
            || rules::is_among(heading, "id note remark comment reason tree")
            || heading == "weight" && items.weights.is_some() && items.weight_heading.is_none();
        if !(table.columns.contains(&index) || column.kind == Kind::Empty || is_index || is_known) {
            let label = if heading.is_empty() { (index + 1).to_string() } else { quoted(heading) };
            return Err(format!(
                "column {label} could say that only some rows are meant; keep just those rows, and only their two names"
            ));
        }
    }
    Ok(())
}

fn pick(job: &mut Job, items: &Items, texts: &[String]) -> Result<Option<Picked>, Failure> {
    let (spell, mut picked) = ([0, 1].map(|role| speller(items, role)), Picked::default());
    let pair = |[one, other]: [&str; 2]| (spell[0](one), spell[1](other));
    let unknown = |&names: &[&str; 2]| {
        let is_known = |role: usize| items.names(role).contains(&spell[role](names[role]).into());
        (0..2).filter(|&role| !is_known(role)).count()
    };
    // The two sides of a matching may come in either order.
    let is_graph = items.kinds[0] == items.kinds[1];
    let orders = &[[0, 1], [1, 0]][..if is_graph { 1 } else { 2 }];
    for text in texts {
        if let Some(path) = file(text) {
            let request = if is_graph { Request::arcs() } else { Request::pairs() };
            let Some(table) = job.read_beside(path, request)? else {
                return Ok(None);
            };
            check_further_columns(&table, items).map_err(|cause| Failure::in_file(path, cause))?;
            let names = |row, order: &[usize; 2]| order.map(|role| table.name(row, role));
            let fitting = orders.iter().filter(|_| table.len() > 0);
            if let Some(order) = fitting.min_by_key(|order| unknown(&names(0, order))) {
                picked.pairs.extend((0..table.len()).map(|row| pair(names(row, order))));
            }
        } else if let Some(found) = on_line(items, text) {
            picked.items.extend(found.map_err(|cause| job.failure(cause))?);
        } else {
            // A name may hold a comma too.
            let cuts = text.match_indices(',').map(|(at, _)| [&text[..at], &text[at + 1..]]);
            let readings = cuts.flat_map(|cut| orders.iter().map(move |it| it.map(|at| cut[at])));
            picked.pairs.push(readings.min_by_key(unknown).map(pair).ok_or_else(|| {
                let expected =
                    "two names with a comma between them, the number of a line, or @FILE";
                Failure::new(format_args!(
                    "cannot force or forbid {}: expected {expected}",
                    quoted(text)
                ))
            })?);
        }
    }
    Ok(Some(picked))
}
