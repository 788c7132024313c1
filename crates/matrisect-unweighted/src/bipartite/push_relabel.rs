//! Push-relabel with global relabelling, as in Kaya, Langguth, Manne and Uçar, "Push-relabel based
//! algorithms for the maximum transversal problem" (2013).
//!
//! The *rows* are the side with fewer free vertices, and the *columns* the other. Each column has a
//! label, and the invariant is that no alternating path from it to a free column moves fewer rows
//! than that. A free row takes its column of the lowest label, whose row becomes free in turn: a
//! double push. Paths that are long and cross each other, as on a mesh, thus all advance together.
//!
//! A push raises its column's label, and no label passes the number of columns. So n vertices and m
//! edges take O(nm). The start is greedy, since matching leaves first costs as much as it saves.

use matrisect_exchange::Run;
use matrisect_oracle::groups::Groups;

/// No vertex.
pub(super) const NONE: u32 = u32::MAX;
/// The label of a column from which no free one can be reached.
pub(super) const CUT_OFF: u32 = u32::MAX;
/// The edges between two polls of the stop signal: well under a millisecond.
const BATCH: usize = 1 << 16;

/// The vertices of one side of the graph.
pub(super) struct Vertices {
    pub(super) neighbours: Groups<u32>,
    /// The partner of each, or [`NONE`].
    pub(super) mates: Vec<u32>,
}

impl Vertices {
    /// Those that have a neighbour but no partner.
    pub(super) fn free(&self) -> Vec<u32> {
        let is_free =
            |&vertex: &usize| self.mates[vertex] == NONE && !self.neighbours[vertex].is_empty();
        (0..self.mates.len()).filter(is_free).map(|vertex| vertex as u32).collect()
    }
}

/// Gives each left vertex without a partner its lowest free neighbour. Returns the matching's size.
pub(super) fn match_greedily([left, right]: &mut [Vertices; 2]) -> usize {
    for vertex in 0..left.mates.len() as u32 {
        let if_free =
            |&other: &u32| other | (NONE * u32::from(right.mates[other as usize] != NONE));
        let lowest = left.neighbours[vertex as usize].iter().map(if_free).min().unwrap_or(NONE);
        if lowest != NONE && left.mates[vertex as usize] == NONE {
            (left.mates[vertex as usize], right.mates[lowest as usize]) = (lowest, vertex);
        }
    }
    left.mates.iter().filter(|&&mate| mate != NONE).count()
}

/// Makes the matching largest, given the free vertices of both sides, and returns the columns'
/// exact labels. `None` if the run is stopped.
pub(super) fn enlarge(
    [rows, columns]: [&mut Vertices; 2],
    [mut waiting, mut free]: [Vec<u32>; 2],
    run: &mut Run<'_>,
) -> Option<Vec<u32>> {
    let (mut labels, mut next, mut reached) =
        (vec![CUT_OFF; columns.mates.len()], Vec::new(), Vec::new());
    let most_size = free.len() + columns.mates.iter().filter(|&&mate| mate != NONE).count();
    loop {
        reached.drain(..).for_each(|column: u32| labels[column as usize] = CUT_OFF);
        free.retain(|&column| columns.mates[column as usize] == NONE);
        reached.extend(&free);
        run.emit_phase(most_size - free.len());
        // Pushes get as much work as the relabelling took.
        let mut allowance = relabel(rows, columns, &mut reached, &mut labels, run)?;
        let can_move = |&column: &u32| labels[column as usize] != CUT_OFF;
        waiting.retain(|&row| rows.neighbours[row as usize].iter().any(can_move));
        if waiting.is_empty() {
            return Some(labels);
        }
        let mut unpolled = 0;
        while allowance > 0 && !waiting.is_empty() {
            for &row in &waiting {
                let work = rows.neighbours[row as usize].len();
                (allowance, unpolled) = (allowance.saturating_sub(work), unpolled + work);
                if unpolled > BATCH {
                    unpolled = (!run.should_stop()).then_some(0)?;
                }
                next.extend(push(rows, columns, &mut labels, row));
            }
            std::mem::swap(&mut waiting, &mut next);
            next.clear();
        }
    }
}

/// Matches `row`, unless all its columns are cut off. Returns the row that this frees.
#[inline]
fn push(rows: &mut Vertices, columns: &mut Vertices, labels: &mut [u32], row: u32) -> Option<u32> {
    // A tie goes to the lowest number, which keeps the order that a banded matrix has.
    let (mut lowest, mut second) = (u64::MAX, u64::MAX);
    for &column in &rows.neighbours[row as usize] {
        let key = u64::from(labels[column as usize]) << 32 | u64::from(column);
        (lowest, second) = (lowest.min(key), second.min(lowest.max(key)));
    }
    if (lowest >> 32) as u32 == CUT_OFF {
        return None;
    }
    let (best, further) = (lowest as u32, (second >> 32) + 1);
    debug_assert!(further > labels[best as usize].into(), "a push raises the label");
    labels[best as usize] = if further > labels.len() as u64 { CUT_OFF } else { further as u32 };
    rows.mates[row as usize] = best;
    let displaced = std::mem::replace(&mut columns.mates[best as usize], row);
    *rows.mates.get_mut(displaced as usize)? = NONE;
    Some(displaced)
}

/// Breadth-first search from the free columns in `reached`. Returns the edges that it looked at.
fn relabel(
    rows: &Vertices,
    columns: &Vertices,
    reached: &mut Vec<u32>,
    labels: &mut [u32],
    run: &Run<'_>,
) -> Option<usize> {
    reached.iter().for_each(|&column| labels[column as usize] = 0);
    let (mut done, mut work) = (0, 0);
    while let Some(&column) = reached.get(done) {
        if done % 1024 == 0 && run.should_stop() {
            return None;
        }
        let (neighbours, further) =
            (&columns.neighbours[column as usize], labels[column as usize] + 1);
        for &row in neighbours {
            let taken = rows.mates[row as usize];
            if let Some(label) = labels.get_mut(taken as usize).filter(|label| **label == CUT_OFF) {
                *label = further;
                reached.push(taken);
            }
        }
        (done, work) = (done + 1, work + neighbours.len());
    }
    Some(work)
}
