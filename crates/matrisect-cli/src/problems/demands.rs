//! `--force`, `--forbid`, `--with` and `--without`, and the rows that they name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use matrisect::problems::named::Names;
use matrisect_tables::{Request, Role, WeightColumn};

use super::labels::speller;
use super::source::Source;
use crate::failure::Failure;
use crate::input;
use crate::table::{normalized, quoted};

const ROW: &str = "A,B|COLUMN=VALUE|LINE|@FILE";

#[derive(Clone, Debug, clap::Args)]
pub(super) struct Demands {
    /// Rows that the answer must hold: by their two names, a value in a column, the number of a line,
    /// or a table of such rows; may be repeated
    #[arg(long, value_name = ROW, alias = "forced", allow_hyphen_values = true)]
    force: Vec<String>,
    /// Rows that it must not hold
    #[arg(long, value_name = ROW, alias = "forbidden", allow_hyphen_values = true)]
    forbid: Vec<String>,
    /// Say which rows are in every best answer and which limits matter, or what would make one possible
    #[arg(long)]
    pub(super) explain: bool,
    /// Say what the best answer with these rows loses, and what changes
    #[arg(long, value_name = ROW, allow_hyphen_values = true)]
    with: Vec<String>,
    /// The same for the best answer without them
    #[arg(long, value_name = ROW, allow_hyphen_values = true)]
    without: Vec<String>,
}

/// The table that `@FILE` names. Names may start with `@` too.
fn file(text: &str) -> Option<&Path> {
    text.strip_prefix('@').map(Path::new).filter(|path| !text.contains(',') || path.exists())
}

/// The ways to cut `text` at `mark`, which a name may hold too.
fn cuts(text: &str, mark: char) -> impl Iterator<Item = [&str; 2]> + Clone {
    text.match_indices(mark).map(move |(at, _)| [&text[..at], &text[at + 1..]])
}

impl Demands {
    fn texts(&self) -> impl Iterator<Item = &str> {
        [&self.force, &self.forbid, &self.with, &self.without]
            .into_iter()
            .flatten()
            .map(String::as_str)
    }

    /// Whether no row is forced or forbidden.
    pub(super) fn is_empty(&self) -> bool {
        self.force.is_empty() && self.forbid.is_empty()
    }

    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.texts().filter_map(file).map(PathBuf::from)
    }

    /// Asks for the columns that the flags may name.
    pub(super) fn ask(&self, mut request: Request) -> Request {
        if self.texts().any(|text| text.contains('=') || file(text).is_some()) {
            request = request.uses([""; 0]);
        }
        let forbidden = self.forbid.iter().flat_map(|text| cuts(text, '='));
        forbidden.fold(request, |request, [column, value]| request.excusing(column, value))
    }

    /// The words that may name columns.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.texts().flat_map(|text| cuts(text, '=')).map(|[column, _]| column)
    }

    /// The rows of each of the four flags. `is_undirected` says whether a pair may be named from
    /// either end.
    pub(super) fn rows(
        &self,
        source: &mut Source,
        is_undirected: bool,
    ) -> Result<[Vec<usize>; 4], Failure> {
        let mut lists = [const { Vec::new() }; 4];
        for (index, texts) in
            [&self.force, &self.forbid, &self.with, &self.without].into_iter().enumerate()
        {
            let is_wanted = index % 2 == 0;
            let mut picker =
                Picker { source, is_undirected, is_wanted, rows: Vec::new(), missing: Vec::new() };
            texts.iter().try_for_each(|text| picker.pick(text))?;
            let Picker { mut rows, missing, .. } = picker;
            match &missing[..] {
                [] => {}
                [first, ..] if index != 1 => return Err(Failure::in_file(&source.path, first)),
                [only] => source.items.notes.push(format!("nothing to forbid: {only}")),
                [first, others @ ..] => {
                    source.items.notes.push(format!(
                        "nothing to forbid for {} others either: {first}",
                        others.len()
                    ));
                }
            }
            rows.sort_unstable();
            rows.dedup();
            lists[index] = rows;
        }
        Ok(lists)
    }
}

struct Picker<'s> {
    source: &'s Source,
    is_undirected: bool,
    /// Whether the rows are to be in the answer. A pair must then name only one.
    is_wanted: bool,
    rows: Vec<usize>,
    /// What was named and is not there, in words.
    missing: Vec<String>,
}

impl Picker<'_> {
    fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::in_file(&self.source.path, cause)
    }

    fn pick(&mut self, text: &str) -> Result<(), Failure> {
        let (source, items) = (self.source, &self.source.items);
        if let Some(path) = file(text) {
            return self.listed(path);
        } else if let Ok(line) = text.trim().parse::<u64>() {
            let before = self.rows.len();
            self.rows.extend((0..items.lines.len()).filter(|&row| items.lines[row] == line));
            return match self.rows.len() - before {
                0 if items.lines.is_empty() => {
                    Err(self.failure("its items have no lines of their own, so name one"))
                }
                0 => {
                    Err(self.failure(format_args!("nothing on line {line} is part of the problem")))
                }
                _ => Ok(()),
            };
        }
        let mut values = cuts(text, '=').map(|[name, value]| Ok((source.column(name)?, value)));
        let readings = Vec::from_iter(
            cuts(text, ',')
                .flat_map(|pair| self.role_pairs().into_iter().map(move |roles| (roles, pair))),
        );
        let reading =
            readings.into_iter().min_by_key(|&(roles, pair)| self.unknown(roles, &[pair]));
        match (values.clone().find(Result::is_ok), reading) {
            (_, Some((roles, pair))) if self.unknown(roles, &[pair]) == 0 => self.pairs(roles, &[pair]),
            (Some(found), _) => found.and_then(|(column, value)| self.with_value(column, value)),
            (_, Some((roles, pair))) => self.pairs(roles, &[pair]),
            (None, None) => Err(values.next().and_then(Result::err).unwrap_or_else(|| {
                let expected = "two names with a comma between them, COLUMN=VALUE, the number of a line, or @FILE";
                Failure::new(format_args!("cannot tell which rows {} names: expected {expected}", quoted(text)))
            })),
        }
    }

    fn with_value(&mut self, column: usize, value: &str) -> Result<(), Failure> {
        let (items, before) = (&self.source.items, self.rows.len());
        let role = items.columns.iter().position(|&own| own == column);
        let cell =
            |row: usize| role.map_or_else(|| items.cell(row, column), |role| items.name(row, role));
        let value =
            role.map_or_else(|| normalized(value.trim()), |role| speller(items, role)(value));
        self.rows.extend((0..items.len()).filter(|&row| cell(row) == value));
        if self.rows.len() == before {
            let names = Names::from((0..items.len()).map(cell)).shown_by(|cell| cell.to_string());
            let error = names.unknown(&&*value, &format!("the {}", self.source.heading(column)));
            // A slip would otherwise forbid nothing.
            if error.has_suggestion() {
                return Err(self.failure(error.message("the file")));
            }
            self.missing.push(error.message("the file"));
        }
        Ok(())
    }

    /// The roles that two names may stand for, the likelier first.
    fn role_pairs(&self) -> Vec<[usize; 2]> {
        let (items, own) = (&self.source.items, self.source.roles.len());
        let count = if own == 0 { items.columns.len() } else { 2 };
        let mut pairs = Vec::from_iter(
            (0..count).flat_map(|later| (0..later).map(move |earlier| [earlier, later])),
        );
        if own == 0 && !self.is_undirected {
            pairs.iter_mut().for_each(|pair| pair.sort_by_key(|&role| items.columns[role]));
            pairs.sort_by_key(|pair| pair.map(|role| items.columns[role]));
        }
        let reversed = pairs.iter().filter(|&&[one, other]| items.kinds[one] != items.kinds[other]);
        let reversed = Vec::from_iter(reversed.map(|&[one, other]| [other, one]));
        [pairs, reversed].concat()
    }

    /// The number of each name in its role, if it has one.
    fn numbers(&self, roles: [usize; 2], pairs: &[[&str; 2]]) -> Vec<[Option<usize>; 2]> {
        let items = &self.source.items;
        let finders = roles.map(|role| {
            let numbers: HashMap<_, _> =
                items.names(role).iter().map(|name| &**name).zip(0..).collect();
            let spell = speller(items, role);
            move |name| numbers.get(&*spell(name)).copied()
        });
        pairs.iter().map(|pair| [0, 1].map(|end| finders[end](pair[end]))).collect()
    }

    fn unknown(&self, roles: [usize; 2], pairs: &[[&str; 2]]) -> usize {
        self.numbers(roles, pairs).as_flattened().iter().filter(|number| number.is_none()).count()
    }

    fn pairs(&mut self, roles: [usize; 2], pairs: &[[&str; 2]]) -> Result<(), Failure> {
        let items = &self.source.items;
        let mut ways = vec![self.numbers(roles, pairs)];
        if self.is_undirected && roles.iter().all(|&role| role < 2) {
            ways.push(
                self.numbers(
                    roles,
                    &Vec::from_iter(pairs.iter().map(|&[one, other]| [other, one])),
                ),
            );
        }
        let mut found: HashMap<_, _> =
            ways.iter().flatten().map(|&key| (key, Vec::new())).collect();
        for row in 0..items.len() {
            found
                .get_mut(&roles.map(|role| Some(items.numbers[role][row])))
                .into_iter()
                .for_each(|rows| rows.push(row));
        }
        for (index, pair) in pairs.iter().enumerate() {
            let mut rows = Vec::from_iter(ways.iter().flat_map(|way| &found[&way[index]]).copied());
            rows.sort_unstable();
            rows.dedup();
            let subject =
                || format!("the pair {} - {}", quoted(pair[0].trim()), quoted(pair[1].trim()));
            match (rows.len(), (0..2).find(|&end| ways.iter().all(|way| way[index][end].is_none())))
            {
                // Only the first is shown, and a suggestion takes a pass over all names.
                (0, Some(end)) if self.missing.is_empty() && ways.len() == 1 => {
                    let names = self.source.check(super::labels::names(items, roles[end]))?;
                    let subject = format!("the {}", self.source.heading(items.columns[roles[end]]));
                    self.missing.push(
                        names.unknown(&pair[end].trim().into(), &subject).message("the file"),
                    );
                }
                (0, _) => self.missing.push(format!("{} is not in the file", subject())),
                (count @ 2.., _) if self.is_wanted => {
                    let advice = "so pick one by the number of its line";
                    return Err(self.failure(format_args!(
                        "{} is in the file {count} times, {advice}",
                        subject()
                    )));
                }
                _ => self.rows.extend(rows),
            }
        }
        Ok(())
    }

    /// A table of rows by the columns that both have, or else of pairs.
    fn listed(&mut self, path: &Path) -> Result<(), Failure> {
        let (source, items) = (self.source, &self.source.items);
        let own = &items.columns[..source.roles.len().min(2)];
        let is_read_once = input::is_stdin(path) && !own.is_empty();
        let other =
            if is_read_once { None } else { source.read_rows(path, WeightColumn::Unused).ok() };
        let shared = other.as_ref().map_or(Vec::new(), |other| source.shared(other));
        let has_ends =
            !own.is_empty() && own.iter().all(|&end| shared.iter().any(|both| both[0] == end));
        if let Some(other) = other.filter(|_| !has_ends && !shared.is_empty()) {
            let checked = source
                .check_further_columns(&other, &Vec::from_iter(shared.iter().map(|both| both[1])));
            if checked.is_ok() || own.is_empty() {
                checked.map_err(|cause| Failure::in_file(path, cause))?;
                let (here, there) = (
                    source.names_in(shared.iter().map(|both| both[0]))?,
                    source.counterpart(&other, &shared)?,
                );
                let (rows, missing) = source.check(here.rows_in(&there))?;
                let names = |row| {
                    Vec::from_iter(shared.iter().map(|both| quoted(other.cell(row, both[1]))))
                        .join(", ")
                };
                self.missing.extend(
                    missing
                        .into_iter()
                        .map(|row| format!("the row {} is not in the file", names(row))),
                );
                self.rows.extend(rows);
                return Ok(());
            }
        }
        let is_graph = !own.is_empty() && items.kinds[0] == items.kinds[1];
        let (request, roles) = if is_graph {
            (Request::arcs(), [Role::From, Role::To])
        } else {
            (Request::pairs(), [Role::Left, Role::Right])
        };
        let headings = own.iter().filter(|_| has_ends).map(|&column| source.heading(column));
        let request = roles
            .into_iter()
            .zip(headings)
            .fold(request, |request, (role, name)| request.role(role, &*name));
        let other = Source::read_beside(path, request)?;
        source
            .check_further_columns(&other, &other.columns)
            .map_err(|cause| Failure::in_file(path, cause))?;
        let pairs =
            Vec::from_iter((0..other.len()).map(|row| [0, 1].map(|role| other.name(row, role))));
        let ways = self.role_pairs().into_iter().take(if has_ends { 1 } else { usize::MAX });
        let roles = ways.min_by_key(|&roles| self.unknown(roles, &pairs));
        self.pairs(
            roles.ok_or_else(|| {
                Failure::in_file(path, "none of its headings is also in the main table")
            })?,
            &pairs,
        )
    }
}
