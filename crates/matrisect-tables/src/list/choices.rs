//! A form with one column for each choice, as a list of pairs with their ranks.

use std::collections::{HashMap, VecDeque};

use crate::error::ReadError;
use crate::message::quoted;
use crate::names::normalized;
use crate::request::{Request, Role, Subject, WeightColumn};
use crate::row::Row;
use crate::rules::column::{self, Column, Kind};
use crate::rules::{choice_columns, is_no_choice};

pub(super) struct Choices {
    /// The columns of the first choice, the second and so on.
    pub(super) columns: Vec<usize>,
    /// The number of columns before `choice` and `rank`.
    width: usize,
    /// The pairs of the last row that are still to come.
    pub(super) due: VecDeque<Row>,
    /// The line of each person so far.
    lines: HashMap<String, u64>,
    /// The people who chose nothing.
    pub(super) undecided: Vec<String>,
}

impl Choices {
    /// Finds the columns of choices, unless the user has picked others for the pairs. It adds the two
    /// that take their place, and picks those in `request`.
    pub(super) fn find(
        columns: &mut Vec<Column>,
        request: &mut Request,
    ) -> Result<Option<Self>, ReadError> {
        let picked = request.choices.iter().map(|name| column::find(columns, name));
        let mut chosen = picked.collect::<Result<Vec<_>, _>>()?;
        if chosen.is_empty() && request.subject == Subject::Pairs && request.roles[1].1.is_none() {
            chosen = choice_columns(columns);
        }
        if chosen.is_empty() {
            return Ok(None);
        }
        let width = columns.len();
        for (heading, kind) in [("choice", Kind::Text), ("rank", Kind::Numbers)] {
            // A heading of the form's own gives way.
            let taken =
                columns.iter_mut().filter(|column| column.name().eq_ignore_ascii_case(heading));
            taken.for_each(|column| column.heading = Some(format!("{} (form)", column.name())));
            columns.push(Column { heading: Some(heading.into()), kind });
        }
        *request = request.clone().role(Role::Right, "choice");
        if matches!(request.weight, WeightColumn::Found | WeightColumn::Wanted) {
            request.weight = WeightColumn::Picked("rank".into());
        }
        let (due, lines, undecided) = Default::default();
        Ok(Some(Self { columns: chosen, width, due, lines, undecided }))
    }

    /// Makes a pair of each choice in `row`. A blank is none, and nor is one made a second time.
    pub(super) fn spread(&mut self, row: &Row, person: &str) -> Result<(), ReadError> {
        if let Some(earlier) = self.lines.insert(person.into(), row.line()) {
            let cause =
                format!("{} has also chosen on line {earlier}; keep one row", quoted(person));
            return Err(ReadError::at(row.line(), cause));
        }
        for (&column, rank) in self.columns.iter().zip(1_usize..) {
            let choice = normalized(row.cell(column));
            if !is_no_choice(&choice) && self.due.iter().all(|pair| pair.cell(self.width) != choice)
            {
                let (own, rank) =
                    ((0..self.width).map(|column| row.cell(column)), rank.to_string());
                let mut pair = Row::of(row.line(), own.chain([&*choice, &*rank]));
                pair.stored.clone_from(&row.stored);
                self.due.push_back(pair);
            }
        }
        self.undecided.extend(self.due.is_empty().then(|| person.into()));
        Ok(())
    }
}
