//! `--force`, `--forbid`, `--with` and `--without`, and the rows that they name.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use matrisect::problems::named::Names;
use matrisect_tables::{Request, Role, rules};

use super::source::{Link, NONE_SHARED, Source};
use crate::failure::{Failure, InFile};
use crate::input;
use crate::table::quoted;

const ROW: &str = "A,B|COLUMN=VALUE|LINE|@FILE";
type Found = [Option<usize>; 2];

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
pub(super) fn cuts(text: &str, mark: char) -> impl Iterator<Item = [&str; 2]> + Clone {
    text.match_indices(mark).map(move |(at, _)| [&text[..at], &text[at + 1..]])
}

impl Demands {
    fn lists(&self) -> [&[String]; 4] {
        [&self.force, &self.forbid, &self.with, &self.without]
    }

    fn texts(&self) -> impl Iterator<Item = &str> {
        self.lists().into_iter().flatten().map(String::as_str)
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
            // To name some rows by a number, or by what is called a weight, leaves the weights alone.
            let words = self.values().filter(|[_, value]| value.trim().parse::<f64>().is_err());
            request = request.uses(words.map(|[it, _]| it).filter(|it| !rules::names_weight(it)));
        }
        let forbidden = self.forbid.iter().flat_map(|text| cuts(text, '='));
        forbidden.fold(request, |request, [column, value]| request.excusing(column, value))
    }

    /// The ways to read the flags as a column and a value.
    fn values(&self) -> impl Iterator<Item = [&str; 2]> {
        self.texts().flat_map(|text| cuts(text, '='))
    }

    /// The rows of each of the four flags.
    pub(super) fn rows(&self, source: &mut Source) -> Result<[Vec<usize>; 4], Failure> {
        let mut lists = [const { Vec::new() }; 4];
        for (index, texts) in self.lists().into_iter().enumerate() {
            let is_wanted = index % 2 == 0;
            let mut picker =
                Picker { source, is_wanted, rows: BTreeSet::new(), missing: Vec::new() };
            texts.iter().try_for_each(|text| picker.pick(text))?;
            lists[index] = Vec::from_iter(picker.rows);
            let note = match &picker.missing[..] {
                [] => continue,
                [first, ..] if index != 1 => return Err(Failure::in_file(&source.path, first)),
                [only] => format!("nothing to forbid: {only}"),
                all => format!("nothing to forbid in {} cases; the first: {}", all.len(), all[0]),
            };
            source.items.notes.push(note);
        }
        for column in Vec::from_iter(self.values().flat_map(|[name, _]| source.column(name))) {
            source.items.table.mark_used(column);
        }
        Ok(lists)
    }
}

struct Picker<'s> {
    source: &'s Source,
    /// Whether the rows are to be in the answer. A pair must then name only one.
    is_wanted: bool,
    rows: BTreeSet<usize>,
    /// What was named and is not there, in words.
    missing: Vec<String>,
}

impl Picker<'_> {
    fn refuse(&self, cause: impl std::fmt::Display) -> Result<(), Failure> {
        Err(cause).in_file(&self.source.path)
    }

    fn pick(&mut self, text: &str) -> Result<(), Failure> {
        let (source, items) = (self.source, &self.source.items);
        if let Some(path) = file(text) {
            return self.listed(path);
        } else if let Ok(line) = text.trim().parse::<u64>() {
            self.rows.extend((0..items.lines.len()).filter(|&row| items.lines[row] == line));
            return match items.lines.contains(&line) {
                true => Ok(()),
                _ if items.lines.is_empty() => {
                    self.refuse("its items have no lines of their own, so name one")
                }
                _ => self.refuse(format!("nothing on line {line} is part of the problem")),
            };
        }
        let mut values = cuts(text, '=').map(|[name, value]| Ok((source.column(name)?, value)));
        let ways = self.role_pairs();
        let readings =
            cuts(text, ',').flat_map(|pair| ways.iter().map(move |&roles| (roles, pair)));
        let reading = readings.min_by_key(|&(roles, pair)| self.unknown(roles, &[pair]));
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
        let (source, items, texts) = (self.source, &self.source.items, self.source.texts(column));
        let value = source.options.answer_in(&texts, value).map_err(|it| source.misread(&it))?;
        let (role, value) = (source.role_of(column), source.speller(column)(value)?);
        let cell = |row| role.map_or_else(|| items.cell(row, column), |role| items.name(row, role));
        // The spellings in a role are settled.
        let rows = (0..items.len()).map(|row| match role {
            Some(_) => Ok(cell(row) == value),
            None => source.options.are_one(cell(row), &value).map_err(|it| source.misread(&it)),
        });
        let found = rows.collect::<Result<Vec<_>, _>>()?;
        self.rows.extend((0..items.len()).filter(|&row| found[row]));
        if !found.contains(&true) {
            let names = Names::from((0..items.len()).map(cell)).shown_by(|cell| cell.to_string());
            let error = names.unknown(&&*value, &format!("the {}", source.heading(column)));
            // A slip would otherwise forbid nothing.
            if error.has_suggestion() {
                return self.refuse(error.message("the file"));
            }
            self.missing.push(error.message("the file"));
        }
        Ok(())
    }

    /// The roles that two names may stand for, the likelier first.
    fn role_pairs(&self) -> Vec<[usize; 2]> {
        let (items, own) = (&self.source.items, self.source.subject.roles.len());
        let count = if own == 0 { items.columns.len() } else { 2 };
        let mut pairs = Vec::from_iter(
            (0..count).flat_map(|later| (0..later).map(move |earlier| [earlier, later])),
        );
        if own == 0 && self.source.subject.link != Link::Edge {
            pairs.iter_mut().for_each(|pair| pair.sort_by_key(|&role| items.columns[role]));
            pairs.sort_by_key(|pair| pair.map(|role| items.columns[role]));
        }
        let reversed = pairs.iter().filter(|&&[one, other]| items.kinds[one] != items.kinds[other]);
        let reversed = Vec::from_iter(reversed.map(|&[one, other]| [other, one]));
        [pairs, reversed].concat()
    }

    /// The number of each name in its role, if it has one.
    fn numbers(&self, roles: [usize; 2], pairs: &[[&str; 2]]) -> Result<Vec<Found>, Failure> {
        let items = &self.source.items;
        let finders = roles.map(|role| {
            let numbers: HashMap<_, _> =
                items.names(role).iter().map(|name| &**name).zip(0..).collect();
            let spell = self.source.speller(items.columns[role]);
            move |name| spell(name).map(|name| numbers.get(&*name).copied())
        });
        pairs.iter().map(|pair| Ok([finders[0](pair[0])?, finders[1](pair[1])?])).collect()
    }

    /// How many of the names are not there. None is if one is in doubt, so that the doubt is raised.
    fn unknown(&self, roles: [usize; 2], pairs: &[[&str; 2]]) -> usize {
        self.numbers(roles, pairs).iter().flatten().flatten().filter(|it| it.is_none()).count()
    }

    fn pairs(&mut self, roles: [usize; 2], pairs: &[[&str; 2]]) -> Result<(), Failure> {
        let items = &self.source.items;
        let mut ways = vec![self.numbers(roles, pairs)?];
        // An edge may be named from either end.
        if self.source.subject.link == Link::Edge && roles.iter().all(|&role| role < 2) {
            let reversed = Vec::from_iter(pairs.iter().map(|&[one, other]| [other, one]));
            ways.push(self.numbers(roles, &reversed)?);
        }
        let mut found: HashMap<_, _> =
            ways.iter().flatten().map(|&key| (key, Vec::new())).collect();
        for row in 0..items.len() {
            let key = roles.map(|role| Some(items.numbers[role][row]));
            found.entry(key).and_modify(|rows| rows.push(row));
        }
        for (index, pair) in pairs.iter().enumerate() {
            let rows = BTreeSet::from_iter(ways.iter().flat_map(|way| &found[&way[index]]));
            let subject =
                || format!("the pair {} - {}", quoted(pair[0].trim()), quoted(pair[1].trim()));
            match (rows.len(), ways[0][index].iter().position(Option::is_none)) {
                // Only the first is shown, and a suggestion takes a pass over all names.
                (0, Some(end)) if self.missing.is_empty() && ways.len() == 1 => {
                    let names = self.source.check(super::labels::names(items, roles[end]))?;
                    let subject = format!("the {}", self.source.heading(items.columns[roles[end]]));
                    let error = names.unknown(&pair[end].trim().into(), &subject);
                    self.missing.push(error.message("the file"));
                }
                (0, _) => self.missing.push(format!("{} is not in the file", subject())),
                (count @ 2.., _) if self.is_wanted => {
                    let cause = format!("{} is in the file {count} times", subject());
                    return self.refuse(cause + ", so pick one by the number of its line");
                }
                _ => self.rows.extend(rows),
            }
        }
        Ok(())
    }

    /// A table of rows by the columns that both have, or else of pairs.
    fn listed(&mut self, path: &Path) -> Result<(), Failure> {
        let (source, items) = (self.source, &self.source.items);
        let own = &items.columns[..source.subject.roles.len().min(2)];
        let is_read_once = input::is_stdin(path) && !own.is_empty();
        let other = if is_read_once { None } else { source.read_rows(path).ok() };
        let shared = other.as_ref().map_or(Vec::new(), |other| source.shared(other));
        let has_ends = source.has_roles_in(&shared, own.len());
        if let Some(other) = other.filter(|_| !has_ends && !shared.is_empty()) {
            let [here, there] = [0, 1].map(|side| shared.iter().map(move |both| both[side]));
            let checked = source.check_further_columns(&other, &Vec::from_iter(there.clone()));
            if checked.is_ok() || own.is_empty() {
                checked.in_file(path)?;
                let found = source.names_in(here)?.rows_in(&source.counterpart(&other, &shared)?);
                let (rows, missing) = source.check(found)?;
                for row in missing {
                    let names = Vec::from_iter(there.clone().map(|at| quoted(other.cell(row, at))));
                    self.missing.push(format!("the row {} is not in the file", names.join(", ")));
                }
                self.rows.extend(rows);
                return Ok(());
            }
        }
        let is_graph = !own.is_empty() && items.kinds[0] == items.kinds[1];
        let (mut request, roles) = match is_graph {
            true => (Request::arcs(), [Role::From, Role::To]),
            false => (Request::pairs(), [Role::Left, Role::Right]),
        };
        for (role, &column) in roles.into_iter().zip(own).filter(|_| has_ends) {
            request = request.role(role, &*source.heading(column));
        }
        let other = Source::read_beside(path, request)?;
        source.check_further_columns(&other, &other.columns).in_file(path)?;
        let pairs =
            Vec::from_iter((0..other.len()).map(|row| [0, 1].map(|role| other.name(row, role))));
        let ways = self.role_pairs().into_iter().take(if has_ends { 1 } else { usize::MAX });
        let roles = ways.min_by_key(|&roles| self.unknown(roles, &pairs));
        self.pairs(roles.ok_or(NONE_SHARED).in_file(path)?, &pairs)
    }
}
