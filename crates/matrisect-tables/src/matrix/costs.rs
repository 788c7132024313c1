//! The costs of a matrix as they are read, and the table that they become.

use std::collections::HashMap;

use crate::account::Reading;
use crate::cells::Cells;
use crate::error::ReadError;
use crate::limits::{MAX_CELLS, MAX_ITEMS};
use crate::message::{Setting, quoted};
use crate::numbers::{CURRENCIES, Number, Numbers, ends_with_digit, forbids, is_dash, is_missing};
use crate::options::{DecimalMark, Options, Separator};
use crate::request::Request;
use crate::row::Row;
use crate::rules::column::{Column, Kind};
use crate::rules::sense::Sense;
use crate::source::Rows;
use crate::table::{Table, retain_marked};

pub(super) struct Costs<'r, N> {
    options: &'r Options,
    request: &'r Request,
    separator: Option<Separator>,
    corner: Option<String>,
    pub(super) sense: Sense,
    /// The row and the column of each cost.
    places: [Vec<usize>; 2],
    costs: Numbers<'r, N>,
    /// The rows and the columns up to the last cell that is not empty.
    extent: [usize; 2],
    /// Those up to the last cell.
    shape: [usize; 2],
    pub(super) reading: Reading,
}

impl<'r, N: Number> Costs<'r, N> {
    pub(super) fn new(
        rows: &Rows<'_>,
        options: &'r Options,
        request: &'r Request,
        corner: Option<String>,
    ) -> Result<Self, ReadError> {
        Ok(Self {
            options,
            request,
            separator: rows.schema.separator,
            sense: request.matrix_sense(corner.as_deref())?,
            corner,
            places: Default::default(),
            costs: Numbers::new(options),
            extent: [0; 2],
            shape: [0; 2],
            reading: rows.schema.reading.clone(),
        })
    }

    /// Refuses to grow to `cells` cells if that is too many.
    pub(super) fn make_room(&self, cells: usize, line: u64) -> Result<(), ReadError> {
        let is_full = cells > MAX_CELLS || self.places[0].len() > MAX_ITEMS;
        if is_full { Err(ReadError::too_large(line)) } else { Ok(()) }
    }

    /// Adds a cell of `row` at `place`, or says what is wrong with it.
    pub(super) fn push(
        &mut self,
        row: &Row,
        column: usize,
        place: [usize; 2],
    ) -> Result<(), ReadError> {
        let cell = row.cell(column);
        self.shape = place.map(|index| index + 1);
        if !cell.is_empty() {
            self.extent = [0, 1].map(|axis| self.extent[axis].max(place[axis] + 1));
        }
        let is_blank = !ends_with_digit(cell)
            && (is_missing(cell) || is_dash(cell))
            && self.options.meaning(cell).is_none();
        let is_aligned = matches!(self.separator, Some(Separator::Bar | Separator::Space));
        let is_padded = || row.is_padded(column) && !is_aligned || cell.contains(CURRENCIES);
        if is_blank && is_dash(cell) && is_padded() {
            let cause = format!(
                "{} could forbid its pair, or be the padded dash with which a spreadsheet shows 0",
                quoted(cell)
            );
            return Err(ReadError::new(cause).pass([Setting::Value(cell.into())]));
        } else if is_blank || forbids(cell, self.options, self.sense)? {
            self.reading.forbidden += u64::from(!cell.is_empty());
            return Ok(());
        }
        self.places[0].push(place[0]);
        self.places[1].push(place[1]);
        self.costs.push(cell, row.is_stored(column), row.line())
    }

    /// The table of the costs within the `named` rows and columns. An axis that has no names is
    /// numbered up to its last filled cell, less one if it `has_totals`.
    pub(super) fn into_table(
        mut self,
        rows: &Rows<'_>,
        named: [Option<Vec<Box<str>>>; 2],
        has_totals: [bool; 2],
    ) -> Result<Table<N>, ReadError> {
        self.reading.has_percentages = self.costs.are_percent();
        let (mut costs, decimal) = self.costs.finish(self.separator)?;
        let is_named = named.each_ref().map(Option::is_some);
        let order = named.iter().flatten().map(Vec::len).chain(self.extent).max().unwrap_or(0);
        let (mut names, is_graph) = (Vec::new(), self.request.is_graph());
        for (axis, named) in named.into_iter().enumerate() {
            // The last vertex of a graph may have an empty row or column.
            let length = if is_graph { self.shape[axis].min(order) } else { self.extent[axis] };
            let mut own = named.unwrap_or_else(|| numbered(length));
            if let Some(name) = own.pop_if(|_| has_totals[axis]) {
                self.reading.totals.push(format!("{} {}", ["row", "column"][axis], quoted(&name)));
            }
            names.push(own);
        }
        let places = self.places[0].iter().zip(&self.places[1]);
        let mut kept: Vec<_> =
            places.map(|(&row, &column)| row < names[0].len() && column < names[1].len()).collect();
        self.reading.rows = names[0].len() as u64;
        self.reading.decimal_comma = decimal == DecimalMark::Comma;
        if is_graph {
            let vertices = join_axes(&mut names, is_named)?;
            let [from, to] = &mut self.places;
            for ((kept, from), to) in
                kept.iter_mut().zip(from).zip(to).filter(|((kept, _), _)| **kept)
            {
                *to = vertices[*to];
                *kept = from != to;
            }
        }
        if kept.contains(&false) {
            retain_marked(&mut costs, &kept);
            self.places.iter_mut().for_each(|places| retain_marked(places, &kept));
        }
        let ends = if is_graph {
            ["from", "to"]
        } else {
            [self.corner.as_deref().unwrap_or("row"), "column"]
        };
        let weight = if self.sense == Sense::Small { "cost" } else { "score" };
        let columns = [(ends[0], Kind::Text), (ends[1], Kind::Text), (weight, Kind::Numbers)];
        let columns = columns.map(|(heading, kind)| Column { heading: Some(heading.into()), kind });
        let options = Options { decimal: Some(DecimalMark::Point), ..self.options.clone() };
        let mut table = Table {
            numbers: self.places.into(),
            names,
            kinds: vec![0, usize::from(!is_graph)],
            headings: ends.map(|heading| Some(heading.into())).into(),
            columns: vec![0, 1],
            weights: Some(costs),
            weight_column: Some(2),
            weight_heading: Some(weight.into()),
            sense: self.sense,
            lines: Vec::new(),
            account: rows.source.account(self.reading),
            cells: Cells::new(columns.into(), &options, None, self.request.keeps_cells),
        };
        (0..table.names.len()).try_for_each(|kind| table.settle_names(kind, false))?;
        for (item, cost) in
            table.weights.iter().flatten().enumerate().filter(|_| self.request.keeps_cells)
        {
            let row = Row::of(0, [table.name(item, 0), table.name(item, 1), &cost.to_string()]);
            table.cells.push(&row);
        }
        Ok(table)
    }
}

/// The names 1, 2 and so on.
pub(super) fn numbered(length: usize) -> Vec<Box<str>> {
    (1..=length).map(|number| number.to_string().into()).collect()
}

/// Makes the names of the rows and of the columns one list of vertices, and gives each column's. They
/// go by name if they share any, and else by position.
fn join_axes(names: &mut Vec<Vec<Box<str>>>, is_named: [bool; 2]) -> Result<Vec<usize>, ReadError> {
    let (columns, rows) = (names.pop().unwrap_or_default(), &mut names[0]);
    let numbers: HashMap<_, _> = rows.iter().cloned().zip(0..).collect();
    if is_named == [true; 2] && columns.iter().any(|name| numbers.contains_key(name)) {
        let vertex = |name: Box<str>| {
            numbers.get(&name).copied().unwrap_or_else(|| {
                rows.push(name);
                rows.len() - 1
            })
        };
        return Ok(columns.into_iter().map(vertex).collect());
    }
    let (height, width) = (rows.len(), columns.len());
    if height != width {
        let cause = "a graph's table is square, or has the same names on its rows and columns";
        return Err(ReadError::new(format!("{cause}; this is {height} by {width}")));
    } else if !is_named[0] {
        *rows = columns;
    }
    Ok((0..width).collect())
}
