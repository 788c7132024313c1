//! Two partition matroids of capacity one, as the rows and the columns of a table.

use matrisect_exchange::Run;
use matrisect_oracle::{Element, Error, Split, reserved};

use super::costs::{Costs, Number};
use super::solved::{Solved, solve};
use crate::described::{Blocks, Described};
use crate::weighted_run::{Answer, Problem};

/// The most cells for each element. On sparser tables a flow is faster, and takes less memory.
const MOST_CELLS: usize = 12;
const NONE: u32 = u32::MAX;

/// The row or column of each block, or [`NONE`] for one that has no element or no room.
pub(crate) struct Layout {
    lines: [Vec<u32>; 2],
    shape: [usize; 2],
}

fn both_blocks<'s>(sides: &'s [Option<Described<'_>>; 2]) -> Option<[Blocks<'s>; 2]> {
    let blocks = |side: usize| sides[side].as_ref()?.untruncated()?.blocks();
    Some([blocks(0)?, blocks(1)?])
}

impl Layout {
    /// `None` unless the elements fill a good part of a table.
    pub(crate) fn find(sides: &[Option<Described<'_>>; 2]) -> Option<Self> {
        let blocks = both_blocks(sides)?;
        let mut layout = Self { lines: Default::default(), shape: [0; 2] };
        for (side, Blocks { block_of, capacities }) in blocks.into_iter().enumerate() {
            let mut lines = vec![NONE; capacities.len()];
            block_of.iter().for_each(|&block| lines[block as usize] = 0);
            for (line, &capacity) in
                lines.iter_mut().zip(capacities).filter(|(line, _)| **line != NONE)
            {
                *line = [NONE, layout.shape[side] as u32].get(capacity as usize).copied()?;
                layout.shape[side] += capacity as usize;
            }
            layout.lines[side] = lines;
        }
        let cells = layout.shape[0].checked_mul(layout.shape[1])?;
        (cells / MOST_CELLS <= blocks[0].block_of.len()).then_some(layout)
    }

    pub(crate) fn solve(
        &self,
        run: &Run<'_>,
        problem: Problem<'_>,
        sides: &[Option<Described<'_>>; 2],
    ) -> Result<Answer, Error> {
        let Some(blocks) = both_blocks(sides) else { return Ok(Answer::default()) };
        let [rows, columns] = [0, 1]
            .map(|side| Lines { of_block: &self.lines[side], block_of: blocks[side].block_of });
        let weights = problem.weights.as_slice();
        let any = weights.first().copied().unwrap_or(0);
        let (least, most) = weights
            .iter()
            .fold((any, any), |(least, most), &weight| (least.min(weight), most.max(weight)));
        let [low, high] =
            if problem.objective.sign() < 0 { [least, most] } else { [-most, -least] };
        let elements = Elements { problem, rows, columns, shape: self.shape, low };
        if high - low < u32::MAX.into() {
            elements.solve::<u32>(run)
        } else if high - low < u64::MAX.into() {
            elements.solve::<u64>(run)
        } else {
            elements.solve::<i128>(run)
        }
    }
}

/// One matroid's blocks, as rows or as columns.
#[derive(Clone, Copy)]
struct Lines<'a> {
    of_block: &'a [u32],
    block_of: &'a [u32],
}

impl Lines<'_> {
    fn of_elements(self) -> impl Iterator<Item = u32> {
        self.block_of.iter().map(move |&block| self.of_block[block as usize])
    }

    /// Each element's share of a split: that of its line, or `ample` in a block without room.
    fn shares(self, duals: &[i128], ample: i128) -> Vec<i128> {
        self.of_elements()
            .map(|line| duals.get(line as usize).map_or(ample, |dual| -dual))
            .collect()
    }
}

struct Elements<'a> {
    problem: Problem<'a>,
    rows: Lines<'a>,
    columns: Lines<'a>,
    shape: [usize; 2],
    /// The least cost of all elements, in a cell or not.
    low: i128,
}

impl Elements<'_> {
    /// The row and the column of each element.
    fn places(&self) -> impl Iterator<Item = (Element, (u32, u32))> {
        self.rows.of_elements().zip(self.columns.of_elements()).enumerate()
    }

    fn solve<C: Cell>(&self, run: &Run<'_>) -> Result<Answer, Error> {
        let (problem, [height, width]) = (self.problem, self.shape);
        let mut cells = reserved(height * width)?;
        cells.resize(height * width, C::EMPTY);
        for (element, (row, column)) in self.places() {
            if row != NONE && column != NONE {
                let cell = &mut cells[row as usize * width + column as usize];
                *cell = C::new(-problem.gain(element) - self.low).min(*cell);
            }
        }
        let table = Table { shape: self.shape, cells };
        // The table's costs are counted from the least, which keeps them short.
        let needs_max_size = problem.objective.needs_max_size();
        let limit = if needs_max_size { Number::FORBIDDEN } else { Number::Whole(-self.low) };
        let mut solved = solve(&table, limit, run.wants_certificate(), run)?;

        let mut answer = Answer { elements: self.chosen(&table, &solved), ..Answer::default() };
        if let Some(mut duals) = solved.duals.take() {
            if needs_max_size {
                answer.cover = self.cover(&table, &solved, run);
            }
            drop(table);
            duals[usize::from(height > width)].iter_mut().for_each(|dual| *dual += self.low);
            // A block without room adds nothing to any bound, so it can pay for all its elements.
            let ample = duals.iter().flatten().copied().fold(0, i128::max) - self.low.min(0);
            let (first, second) =
                (self.rows.shares(&duals[0], ample), self.columns.shares(&duals[1], ample));
            answer.split = Some(Split::new(1, first, second));
        }
        Ok(answer)
    }

    /// For each pair, the first of the cheapest elements in its cell.
    fn chosen(&self, table: &dyn Costs, solved: &Solved) -> Vec<Element> {
        let (mut wanted, mut chosen) = (vec![None; self.shape[0]], Vec::new());
        solved.pairs.iter().for_each(|&[row, column]| wanted[row] = Some(column as u32));
        for (element, (row, column)) in self.places() {
            if let Some(wanted) =
                wanted.get_mut(row as usize).filter(|wanted| **wanted == Some(column))
                && table.cost(row as usize, column as usize)
                    == Number::Whole(-self.problem.gain(element) - self.low)
            {
                *wanted = None;
                chosen.push(element);
            }
        }
        chosen
    }

    /// `None` if the run is stopped.
    fn cover(&self, table: &dyn Costs, solved: &Solved, run: &Run<'_>) -> Option<Vec<Element>> {
        if solved.pairs.len() == self.shape[1] {
            return Some(Vec::new());
        } else if solved.pairs.len() == self.shape[0] {
            return Some((0..self.rows.block_of.len()).collect());
        }
        let [is_violator, _] = solved.hall_violator(table, 0, run)?;
        let is_covered =
            |row: u32, column| row == NONE || (column != NONE && !is_violator[row as usize]);
        let covered = self.places().filter(|&(_, (row, column))| is_covered(row, column));
        Some(covered.map(|(element, _)| element).collect())
    }
}

/// How far a cost is above the least, in as few bytes as the range allows.
trait Cell: Copy + Ord + Into<i128> {
    /// Above the range.
    const EMPTY: Self;

    fn new(above: i128) -> Self;

    #[inline]
    fn number(self) -> Number {
        if self == Self::EMPTY { Number::FORBIDDEN } else { Number::Whole(self.into()) }
    }
}

macro_rules! cells {
    ($($cell:ty),*) => {$(
        impl Cell for $cell {
            const EMPTY: Self = Self::MAX;

            #[inline]
            fn new(above: i128) -> Self {
                above as Self
            }
        }
    )*};
}

cells!(u32, u64, i128);

/// The cheapest cost in each cell.
struct Table<C> {
    shape: [usize; 2],
    cells: Vec<C>,
}

impl<C: Cell> Costs for Table<C> {
    fn shape(&self) -> [usize; 2] {
        self.shape
    }

    #[inline]
    fn cost(&self, row: usize, column: usize) -> Number {
        self.cells[row * self.shape[1] + column].number()
    }

    fn row<'a>(&'a self, row: usize, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        let cells = &self.cells[row * self.shape[1]..][..self.shape[1]];
        buffer.clear();
        buffer.extend(cells.iter().map(|cell| cell.number().float_below()));
        buffer
    }
}
