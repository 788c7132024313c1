//! A whole table in memory, with exact weights.

use std::sync::Arc;

use matrisect::{Decimal, Objective, Weights};
use matrisect_tables::{Account, Input, Options, ReadError, Request, Sense, Table, quoted};

use super::flags::spell_notes;

/// The items of a table: edges, pairs or rows. The fields are those of a [`Table`].
#[derive(Debug)]
pub(crate) struct Items {
    pub(crate) numbers: Vec<Vec<usize>>,
    pub(crate) names: Vec<Vec<Box<str>>>,
    pub(crate) kinds: Vec<usize>,
    pub(crate) headings: Vec<Option<String>>,
    pub(crate) weights: Option<Arc<Weights<Decimal>>>,
    pub(crate) weight_heading: Option<String>,
    pub(crate) holds_costs: bool,
    pub(crate) lines: Vec<u64>,
    pub(crate) reading: Account,
    pub(crate) notes: Vec<String>,
}

impl From<Table<Decimal>> for Items {
    fn from(table: Table<Decimal>) -> Self {
        Self {
            numbers: table.numbers,
            names: table.names,
            kinds: table.kinds,
            headings: table.headings,
            weights: table
                .weights
                .map(|weights| Arc::new(Weights::new(weights).expect("a decimal is a number"))),
            weight_heading: table.weight_heading,
            holds_costs: table.holds_costs,
            lines: table.lines,
            reading: table.account,
            notes: spell_notes(&table.notes),
        }
    }
}

impl Items {
    pub(crate) fn read(
        input: Input<'_>,
        options: &Options,
        request: &Request,
    ) -> Result<Self, ReadError> {
        matrisect_tables::read(input, options, request).map(Self::from)
    }

    pub(crate) fn len(&self) -> usize {
        self.numbers[0].len()
    }

    /// The names in a role, by number.
    pub(crate) fn names(&self, role: usize) -> &[Box<str>] {
        &self.names[self.kinds[role]]
    }

    pub(crate) fn name(&self, item: usize, role: usize) -> &str {
        &self.names(role)[self.numbers[role][item]]
    }

    /// Gives the first role to whichever of the first two columns stands on the left.
    pub(crate) fn order_by_position(&mut self) {
        if self.reading.is_reversed() {
            self.numbers.swap(0, 1);
            self.kinds.swap(0, 1);
            self.headings.swap(0, 1);
        }
    }

    /// A name that the user typed, as the file spells it: `2` may be `2.0` there.
    pub(crate) fn spelling<'a>(&'a self, role: usize, typed: &'a str) -> &'a str {
        let names = || self.names(role).iter().map(|name| &**name);
        let value = |name: &str| name.parse::<Decimal>().ok();
        let Some(wanted) = value(typed).filter(|_| !names().any(|name| name == typed)) else {
            return typed;
        };
        let is_float = |name: &str| name.contains(['.', 'e', 'E']);
        let is_same = |name: &&str| {
            (is_float(name) || is_float(typed)) && value(name).as_ref() == Some(&wanted)
        };
        names().find(is_same).unwrap_or(typed)
    }

    /// Points out a default objective that goes against the heading of the weights.
    pub(crate) fn note_on_default(&self, objective: Objective) -> Option<String> {
        let heading = self.weight_heading.as_deref().filter(|_| objective.is_weighted())?;
        let (made, other) = match (Sense::of(heading)?, objective == Objective::MinWeightMaxSize) {
            (Sense::Small, false) => ("large; for the smallest", Objective::MinWeightMaxSize),
            (Sense::Large, true) => ("small; for the largest", Objective::MaxWeightMaxSize),
            _ => return None,
        };
        Some(format!(
            "this makes the total of {} {made}, pass --objective {other}",
            quoted(heading)
        ))
    }

    /// Points out a root that arcs only enter.
    pub(crate) fn note_on_direction(&self, root: usize) -> Option<String> {
        let arcs = || self.numbers[0].iter().zip(&self.numbers[1]).filter(|(from, to)| from != to);
        let is_sink = arcs().all(|(&from, _)| from != root) && arcs().any(|(_, &to)| to == root);
        let column = |role: usize| {
            self.headings[role]
                .as_deref()
                .map_or_else(|| format!("the {} end", ["first", "second"][role]), quoted)
        };
        is_sink.then(|| {
            format!(
                "no arc leaves the root, in the direction from {} to {}; \
                 if they point to the root, swap the columns with --from and --to",
                column(0),
                column(1)
            )
        })
    }
}
