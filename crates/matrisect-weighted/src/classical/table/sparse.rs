//! Shortest augmenting paths in 128 bits, over a short list of cells for each row.
//!
//! A row also has a *bound*: no cell outside its list has a lower cost plus price. Prices only
//! rise, so a bound stays true. Dijkstra's search queues the bound like a cell, and asks for a
//! longer list only if it gets that far. Its distances are therefore those of the whole table.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::matching::{DUMMY, Priced, Step};

/// The lists of all rows.
pub(super) struct Lists {
    /// Columns with their costs.
    pub(super) cells: Vec<(usize, i128)>,
    /// For each row, where its list lies in `cells`, and its bound unless the list is complete.
    pub(super) rows: Vec<(Range<usize>, Option<i128>)>,
}

impl Lists {
    pub(super) fn of(&self, row: usize) -> &[(usize, i128)] {
        &self.cells[self.rows[row].0.clone()]
    }
}

/// What a search found when it asked for more of a row.
pub(super) enum More {
    /// The row has a new list, and a higher bound.
    Listed,
    /// This free column costs just the bound, so that no other cell of the row can be better.
    Tie(usize),
    /// The search is to be given up.
    Refused,
}

/// A column, or the bound of a step's row, that waits in the queue.
struct Queued {
    /// Twice the distance, plus one for a column: a bound goes first, as it may hide a free column.
    key: i128,
    /// The column, or the step.
    number: u32,
}

impl Ord for Queued {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.key.cmp(&self.key)
    }
}

impl PartialOrd for Queued {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Queued {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Queued {}

/// How a path ends.
#[derive(Clone, Copy)]
enum End {
    FreeColumn(usize),
    /// The row of this step is left out.
    Unpaired(usize),
}

#[derive(Clone, Copy, Default)]
struct Label {
    distance: i128,
    /// The search that set the distance, counted from 1.
    search: u32,
    /// The step of that search that did.
    cause: u32,
}

/// The state of Dijkstra's search. It keeps its space from one row to the next.
pub(super) struct Search {
    /// The cost of leaving a row out, if that is allowed.
    unpaired: Option<i128>,
    count: u32,
    labels: Vec<Label>,
    queue: BinaryHeap<Queued>,
    /// The nearest end so far, and its distance. Nothing as far as that is queued.
    end: Option<End>,
    cutoff: i128,
    pub(super) steps: Vec<Step<i128>>,
    /// The cells that all searches have looked at.
    pub(super) relaxed: usize,
}

impl Search {
    pub(super) fn new(columns: usize, unpaired: Option<i128>) -> Self {
        let (labels, queue) = (vec![Label::default(); columns], BinaryHeap::with_capacity(32));
        let steps = Vec::with_capacity(16);
        Self { unpaired, count: 0, labels, queue, end: None, cutoff: 0, steps, relaxed: 0 }
    }

    /// Serves `row` by a shortest path. `false` if there is none or `more` refuses, and `priced` is
    /// then unchanged.
    pub(super) fn serve(
        &mut self,
        priced: &mut Priced,
        lists: &mut Lists,
        row: usize,
        mut more: impl FnMut(&mut Lists, usize) -> More,
    ) -> bool {
        (self.count, self.end, self.cutoff) = (self.count + 1, None, i128::MAX);
        self.queue.clear();
        self.steps.clear();
        self.scan(priced, lists, Step { row: row as u32, column: 0, distance: 0, base: 0 });
        while let Some(Queued { key, number }) = self.queue.pop()
            && key >> 1 < self.cutoff
        {
            let (distance, number) = (key >> 1, number as usize);
            if key & 1 == 0 {
                match more(lists, self.steps[number].row as usize) {
                    More::Listed => self.relax_list(priced, lists, number),
                    More::Tie(column) => self.offer(priced, column, distance, number),
                    More::Refused => return false,
                }
            } else if self.labels[number].distance == distance {
                let (column, row) = (number, priced.matching.holder(number));
                // This closes the column, whatever a rewritten table may offer later.
                self.labels[column].distance = i128::MIN;
                let dual = priced.row_duals.get(row as usize).unwrap_or(&priced.prices[column]);
                self.scan(priced, lists, Step { row, column, distance, base: distance - dual });
            }
        }
        self.end.inspect(|&end| self.augment(priced, end)).is_some()
    }

    fn scan(&mut self, priced: &Priced, lists: &Lists, step: Step<i128>) {
        let number = self.steps.len();
        self.steps.push(step);
        if step.row == DUMMY {
            for (column, price) in priced.prices.iter().enumerate() {
                if priced.matching.holder(column) == DUMMY {
                    let label = &mut self.labels[column];
                    (label.distance, label.search) = (i128::MIN, self.count);
                } else {
                    self.offer(priced, column, step.base + price, number);
                }
            }
            return;
        }
        if let Some(unpaired) = self.unpaired.filter(|cost| step.base + cost < self.cutoff) {
            (self.end, self.cutoff) = (Some(End::Unpaired(number)), step.base + unpaired);
        }
        self.relax_list(priced, lists, number);
    }

    fn relax_list(&mut self, priced: &Priced, lists: &Lists, step: usize) {
        let Step { row, base, .. } = self.steps[step];
        let cells = lists.of(row as usize);
        for &(column, cost) in cells {
            self.offer(priced, column, base + cost + priced.prices[column], step);
        }
        self.relaxed += cells.len();
        if let Some(bound) = lists.rows[row as usize].1.filter(|bound| base + bound < self.cutoff) {
            self.queue.push(Queued { key: 2 * (base + bound), number: step as u32 });
        }
    }

    #[inline]
    fn offer(&mut self, priced: &Priced, column: usize, distance: i128, step: usize) {
        let label = &mut self.labels[column];
        if distance >= self.cutoff || (label.search == self.count && label.distance <= distance) {
            return;
        }
        *label = Label { distance, search: self.count, cause: step as u32 };
        if priced.matching.is_free(column) {
            (self.end, self.cutoff) = (Some(End::FreeColumn(column)), distance);
        } else {
            self.queue.push(Queued { key: 2 * distance + 1, number: column as u32 });
        }
    }

    /// Raises the duals of what was scanned until the path is tight, and moves its rows.
    fn augment(&self, Priced { matching, row_duals, prices }: &mut Priced, end: End) {
        row_duals[self.steps[0].row as usize] = self.cutoff;
        for step in &self.steps[1..] {
            let rise = self.cutoff - step.distance;
            if step.row == DUMMY {
                matching.dummy_columns().for_each(|column| prices[column] += rise);
            } else {
                row_duals[step.row as usize] += rise;
                prices[step.column] += rise;
            }
        }
        let cause = |column: usize, _| self.labels[column].cause as usize;
        match end {
            End::FreeColumn(column) => matching.augment(&self.steps, column, cause),
            End::Unpaired(0) => {}
            End::Unpaired(step) => matching.augment(&self.steps, self.steps[step].column, cause),
        }
    }
}
