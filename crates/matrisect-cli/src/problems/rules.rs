//! The flags for rules and goals, and the columns that they need.

use std::path::{Path, PathBuf};

use matrisect::problems::named::{Bound, Key, Rules, Table};
use matrisect::{Decimal, Real, Weights};
use matrisect_tables::{Request, Sense, WeightColumn, rules::names_weight};

use super::capacities::{drop_spare, whole_numbers};
use super::demands::cuts;
use super::source::{NONE_SHARED, Source};
use crate::failure::{Failure, InFile};
use crate::table::{explain, normalized, quoted};

const RULES: &str = "Rules and goals (a KEY is COLUMN or COLUMN:VALUE, or several joined by +)";

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = RULES)]
pub(super) struct RuleFlags {
    /// At most K rows of each group, or as many as a table of groups and numbers says; may be repeated
    #[arg(long, value_name = "KEY=K|KEY=@FILE", value_parser = quota)]
    quota: Vec<Quota>,
    /// At least K rows of each group; if the rules cannot be met, the exit is 4
    #[arg(long, value_name = "KEY=K|KEY=@FILE", value_parser = quota)]
    at_least: Vec<Quota>,
    /// Exactly K rows of each group
    #[arg(long, value_name = "KEY=K|KEY=@FILE", value_parser = quota)]
    exactly: Vec<Quota>,
    /// At most N rows in all
    #[arg(long, value_name = "N", alias = "at-most", allow_negative_numbers = true)]
    total: Option<usize>,
    /// Exactly N rows in all
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    size: Option<usize>,
    /// As edges between the names in these two columns, the rows have no cycle
    #[arg(long, value_name = "U,V")]
    forest: Vec<String>,
    /// The same, and they connect every name
    #[arg(long, value_name = "U,V")]
    pub(super) spanning: Vec<String>,
    /// Add the columns of this table, by the columns that both have; may be repeated
    #[arg(long, value_name = "FILE")]
    join: Vec<PathBuf>,
    /// most, max:COLUMN, min:COLUMN, minimax:COLUMN, maximin:COLUMN, rank-maximal:COLUMN,
    /// generous:COLUMN, even:KEY or keep:FILE; each decides among the best of those before it
    #[arg(long, conflicts_with = "objective")]
    goal: Vec<String>,
    /// Break the last ties by lot, so that the order of the file gives no advantage
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<u64>,
}

#[derive(Clone, Debug)]
struct Quota {
    key: String,
    count: Count,
}

#[derive(Clone, Debug)]
enum Count {
    Each(usize),
    Listed(PathBuf),
}

fn quota(text: &str) -> Result<Quota, &'static str> {
    let (key, count) = text.rsplit_once('=').ok_or("expected KEY=K or KEY=@FILE")?;
    let (key, count) = match (count.trim().parse(), text.split_once("=@")) {
        (Ok(count), _) => (key, Count::Each(count)),
        (_, Some((key, path))) => (key, Count::Listed(path.into())),
        _ => return Err("K must be a whole number, zero or more"),
    };
    Ok(Quota { key: normalized(key).into(), count })
}

fn earlier_answer(goal: &str) -> Option<&Path> {
    goal.strip_prefix("keep:").map(Path::new)
}

/// The parts of `text` that may name a column: from its start or the first of `marks`, up to any.
fn spans<'t>(text: &'t str, marks: &[char]) -> Vec<&'t str> {
    let cuts: Vec<_> = text.match_indices(marks).map(|(at, _)| at).collect();
    let starts = text.match_indices(marks[0]).map(|(at, _)| at + 1).chain([0]);
    let from = |start: usize| {
        cuts.iter().copied().chain([text.len()]).filter_map(move |end| text.get(start..end))
    };
    starts.flat_map(from).filter(|span| !span.is_empty()).collect()
}

impl RuleFlags {
    fn quotas(&self) -> impl Iterator<Item = (Bound, &Quota)> {
        let lists = [
            (Bound::Most, &self.quota),
            (Bound::Least, &self.at_least),
            (Bound::Exact, &self.exactly),
        ];
        lists.into_iter().flat_map(|(bound, list)| list.iter().map(move |quota| (bound, quota)))
    }

    fn keys(&self) -> impl Iterator<Item = &str> {
        let evened = self.goal.iter().filter_map(|goal| goal.strip_prefix("even:"));
        self.quotas().map(|(_, quota)| quota.key.as_str()).chain(evened)
    }

    pub(super) fn has_goals(&self) -> bool {
        !self.goal.is_empty()
    }

    /// The column of the first goal that reads numbers.
    pub(super) fn first_numbers(&self) -> Option<&str> {
        self.goal.iter().find_map(|goal| Rules::numbers_of(goal))
    }

    /// Makes the weights that a flag calls `name` the last goal, if there are goals and none reads them.
    pub(super) fn end_with(&mut self, name: &str, source: &Source) {
        let mut read = self.goal.iter().filter_map(|goal| Rules::numbers_of(goal));
        if self.has_goals() && !read.any(|own| source.column(own).ok() == source.column(name).ok())
        {
            let way = if source.items.sense == Sense::Small { "min" } else { "max" };
            self.goal.push(format!("{way}:{name}"));
        }
    }

    pub(super) fn has_forest(&self) -> bool {
        !self.forest.is_empty() || !self.spanning.is_empty()
    }

    pub(super) fn is_empty(&self) -> bool {
        let has_limits = self.quotas().next().is_some() || self.total.or(self.size).is_some();
        let has_choice = self.has_goals() || self.seed.is_some();
        !(has_limits || has_choice || self.has_forest()) && self.join.is_empty()
    }

    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        let listed = self.quotas().filter_map(|(_, quota)| match &quota.count {
            Count::Listed(path) => Some(&**path),
            Count::Each(_) => None,
        });
        listed.chain(self.join.iter().map(|path| &**path)).map(PathBuf::from)
    }

    /// Every word that may name a column.
    pub(super) fn words(&self) -> Vec<&str> {
        let ends = self.forest.iter().chain(&self.spanning).flat_map(|text| spans(text, &[',']));
        let numbers = self.goal.iter().filter_map(|goal| Rules::numbers_of(goal));
        // A limit on the rows of one rank or price leaves the weights alone.
        let is_weight = |word: &str| names_weight(word) && self.filters().any(|name| name == word);
        let keyed = self.keys().flat_map(|key| spans(key, &['+', ':']));
        keyed.filter(|word| !is_weight(word)).chain(ends).chain(numbers).collect()
    }

    /// The columns that keys name only with a value.
    fn filters(&self) -> impl Iterator<Item = &str> {
        let parts = || self.keys().flat_map(|key| key.split('+'));
        let names = parts().filter_map(|part| Some(part.split_once(':')?.0));
        names.filter(move |name| !parts().any(|part| part.eq_ignore_ascii_case(name)))
    }

    pub(super) fn join(&self, source: &mut Source) -> Result<(), Failure> {
        self.join.iter().try_for_each(|path| {
            let other = source.read_rows(path)?;
            let shared = Some(source.shared(&other)).filter(|shared| !shared.is_empty());
            let joined = source.items.table.join(&other, &shared.ok_or(NONE_SHARED).in_file(path)?);
            joined.map_err(|error| explain(&error)).in_file(path)
        })
    }

    /// The columns of each forest, and whether it must span.
    fn forests(&self, source: &Source) -> Result<Vec<([usize; 2], bool)>, Failure> {
        let forest = |(text, spans): (&String, bool)| {
            let ends = |[u, v]: [&str; 2]| Ok(([source.column(u)?, source.column(v)?], spans));
            let no_comma = format!("expected two columns U,V, but found {}", quoted(text));
            // The first reading that works, or else the first failure.
            cuts(text, ',')
                .map(ends)
                .min_by_key(Result::is_err)
                .unwrap_or(Err(Failure::new(no_comma)))
        };
        let forests = self.forest.iter().map(|text| (text, false));
        self.spanning.iter().map(|text| (text, true)).chain(forests).map(forest).collect()
    }

    /// The rules on `source`, which gets a role for each column that they name. Its weights become
    /// the last column of numbers among the goals, unless it has some.
    pub(super) fn state(&self, source: &mut Source) -> Result<Rules, Failure> {
        let forests = self.forests(source)?;
        let keys = Result::<Vec<_>, _>::from_iter(self.keys().map(|it| source.with_headings(it)))?;
        let named = |key: &String| {
            let is_named = |&column: &usize| Key::from(key).mentions(&source.heading(column));
            let mut columns = Vec::from_iter((0..source.width()).filter(is_named));
            columns.sort_by_key(|&column| key.find(&source.heading(column)));
            let first = key.split(['+', ':']).next().unwrap_or_default();
            if columns.is_empty() { Ok(vec![source.column(first)?]) } else { Ok(columns) }
        };
        let keyed = keys.iter().map(named).collect::<Result<Vec<_>, _>>()?;
        let is_end = |column| forests.iter().any(|forest| forest.0.contains(&column));
        for column in forests.iter().flat_map(|forest| forest.0).chain(keyed.concat()) {
            if source.role_of(column).is_none() {
                let is_filter = self.filters().any(|name| source.column(name).ok() == Some(column));
                let added = source.items.table.add_role(column, is_filter && !is_end(column));
                added.map_err(|error| source.misread(&error))?;
            }
        }
        let earlier = self.goal.iter().filter_map(|goal| earlier_answer(goal));
        let earlier =
            earlier.map(|path| source.earlier_answer(path)).collect::<Result<Vec<_>, _>>()?;

        let roles = source.items.columns.clone();
        let is_needed = |column: &usize| {
            let is_shared =
                |other: &Table| other.headings().any(|own| own == source.heading(*column));
            !roles.contains(column) && (self.seed.is_some() || earlier.iter().any(is_shared))
        };
        let names =
            source.names_in(roles.iter().copied().chain((0..source.width()).filter(is_needed)))?;
        let rules = Rules::new(self.add_numbers(source, names)?).total(self.total).size(self.size);
        let mut rules = rules.seed(self.seed);
        for (ends, spans) in forests {
            let [u, v] = ends.map(|column| source.heading(column));
            rules =
                source.check(if spans { rules.spanning(&u, &v) } else { rules.forest(&u, &v) })?;
        }
        for ((bound, quota), key) in self.quotas().zip(&keys) {
            rules = match &quota.count {
                &Count::Each(count) => source.check(rules.limit(key, bound, count))?,
                Count::Listed(path) => {
                    let columns = source.check(rules.free_columns(key))?;
                    let mut counts = listed(path, &columns)?;
                    if let ([name], Bound::Most) = (&columns[..], bound) {
                        let role = source.role_of(source.column(name)?).expect("a key has roles");
                        drop_spare(source.items.names(role), &mut counts, |names| &names[0]);
                    }
                    let listed = rules.listed(key, bound, counts);
                    listed.map_err(|error| Source::failure_in(path, error))?
                }
            };
        }
        let mut earlier = earlier.iter();
        self.goal.iter().try_fold(rules, |rules, goal| {
            let earlier = earlier_answer(goal).and_then(|_| earlier.next());
            source.check(match (earlier, goal.strip_prefix("even:")) {
                (Some(earlier), _) => rules.keep(goal, earlier),
                (_, Some(key)) => rules.goal(&format!("even:{}", source.with_headings(key)?)),
                _ => rules.goal(goal),
            })
        })
    }

    fn add_numbers(&self, source: &mut Source, mut table: Table) -> Result<Table, Failure> {
        let (is_weighed, items) = (source.items.weights.is_some(), &source.items);
        if let Some((weights, heading)) = items.weights.as_ref().zip(items.weight_heading.as_ref())
        {
            table = source.check(table.weights(heading, weights.clone()))?;
        }
        for goal in &self.goal {
            let Some(name) = Rules::numbers_of(goal) else { continue };
            let (sense, worst) = match goal.starts_with("max") {
                true => (Sense::Large, Real::NegativeInfinity),
                false => (Sense::Small, Real::Infinity),
            };
            let column = source.column(name)?;
            let numbers = source.items.table.numbers_in::<Decimal>(column, sense);
            let numbers = numbers.map_err(|error| source.misread(&error))?.into_iter();
            let weights = source
                .check(Weights::new(numbers.map(|own| own.map_or(worst.clone(), Real::Finite))))?;
            table = source.check(table.weights(name, weights.clone()))?;
            if !is_weighed {
                source.items.table.weight_heading = Some(source.heading(column));
                (source.items.weights, source.items.table.weight_column) =
                    (Some(weights), Some(column));
            }
        }
        Ok(table)
    }
}

/// The number of each group in a table that has the `columns` of a key. One column needs no heading.
fn listed(path: &Path, columns: &[String]) -> Result<Vec<(Vec<String>, usize)>, Failure> {
    if columns.is_empty() {
        return Err("its KEY names a single group, so give a number and no file").in_file(path);
    }
    let request = Request::rows(columns).weight(WeightColumn::Wanted).better(Sense::Large);
    let mut table = match Source::read_beside(path, request) {
        Err(_) if columns.len() == 1 && !crate::input::is_stdin(path) => {
            Source::read_beside(path, Request::named_numbers())?
        }
        read => read?,
    };
    for name in &columns[table.columns.len()..] {
        let role = table.column(name).and_then(|column| table.table.add_role(column, false));
        role.in_file(path)?;
    }
    let counts = whole_numbers(&table).in_file(path)?;
    let names = |row| (0..columns.len()).map(|role| table.name(row, role).into()).collect();
    Ok((0..table.len()).map(names).zip(counts).collect())
}
