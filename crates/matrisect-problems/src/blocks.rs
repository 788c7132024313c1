//! The Dulmage–Mendelsohn decomposition of a sparse matrix.

use matrisect_solver::{Components, strong_components};

use crate::bipartite::{Bipartite, columns};
use crate::graph::Buckets;
use crate::statement::Allowed;
use crate::{Error, Options, Status, matching};

/// Some rows of a matrix and some of its columns, each ascending.
pub type Block = [Vec<usize>; 2];

/// The parts of a system whose equations are the rows of a matrix, and whose unknowns its columns.
/// They are the same for every largest matching.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blocks {
    /// The irreducible blocks of the square part. The rows of each have only its own columns, those of
    /// earlier blocks and those of the overdetermined part, so they can be solved in this order.
    pub square: Vec<Block>,
    /// Each connected piece of the part with more rows than columns. An empty row is one.
    pub overdetermined: Vec<Block>,
    /// Each connected piece of the part with more columns than rows. An empty column is one.
    pub underdetermined: Vec<Block>,
}

/// The decomposition of Dulmage and Mendelsohn, *Coverings of Bipartite Graphs*, 1958, for the matrix
/// of this `shape` with these `[row, column]` entries. `None` after a stop.
///
/// ```
/// use matrisect::problems::dulmage_mendelsohn;
///
/// // The first equation needs the unknown that the second one fixes.
/// let entries = [[0, 0], [0, 1], [1, 1], [2, 2], [3, 2]];
/// let blocks = dulmage_mendelsohn(&entries, [4, 3], Default::default())?.expect("there is no stop");
/// assert_eq!(blocks.square, [[[1], [1]], [[0], [0]]]);
/// assert_eq!(blocks.overdetermined, [[vec![2, 3], vec![2]]]);
/// # Ok::<(), matrisect::Error>(())
/// ```
///
/// # Errors
/// If an entry lies outside the shape, or that has more than 2²⁸ rows or columns.
pub fn dulmage_mendelsohn(
    entries: &[[usize; 2]],
    shape: [usize; 2],
    options: Options<'_>,
) -> Result<Option<Blocks>, Error> {
    let answer = matching(entries).solve_with(options)?;
    (answer.status() == Status::Optimal)
        .then(|| Blocks::new(entries, shape, answer.chosen()))
        .transpose()
}

impl Blocks {
    /// The decomposition from the numbers of the entries of a `largest` matching.
    ///
    /// # Errors
    /// As for [`dulmage_mendelsohn`], or if `largest` is no largest matching.
    pub fn new(
        entries: &[[usize; 2]],
        shape: [usize; 2],
        largest: &[usize],
    ) -> Result<Self, Error> {
        shape.iter().try_for_each(|&count| Error::check_sizes(count, count).map(drop))?;
        let graph = Bipartite::new(
            columns(entries),
            Some(shape.map(|count| vec![1; count].into())),
            "shape",
        )?;
        graph.check_largest(largest)?;
        let all = Allowed::default();
        let (tall, [wide_columns, wide_rows]) =
            (graph.reach(0, largest, &all), graph.reach(1, largest, &all));
        let (wide, mut mates) = ([wide_rows, wide_columns], vec![None; shape[1]]);
        largest.iter().for_each(|&entry| mates[entries[entry][1]] = Some(entries[entry][0]));
        let is_square = |side: usize, vertex: usize| !tall[side][vertex] && !wide[side][vertex];

        let inner =
            entries.iter().filter(|&&[row, column]| is_square(0, row) && is_square(1, column));
        let needs =
            Buckets::new(shape[0], inner.filter_map(|&[row, column]| Some([row, mates[column]?])));
        let components = strong_components(shape[0], |row| needs.get(row).iter().copied());
        let square = gather(shape, |side, vertex| {
            let row = if side == 0 { Some(vertex) } else { mates[vertex] };
            Some(components[row.filter(|_| is_square(side, vertex))?] as usize)
        });
        let [overdetermined, underdetermined] = [&tall, &wide].map(|part| {
            let mut pieces = Components::new(shape[0] + shape[1]);
            for &[row, column] in
                entries.iter().filter(|&&[row, column]| part[0][row] && part[1][column])
            {
                pieces.join([row, shape[0] + column]);
            }
            gather(shape, |side, vertex| {
                part[side][vertex].then(|| pieces.root(side * shape[0] + vertex))
            })
        });
        Ok(Self { square, overdetermined, underdetermined })
    }
}

/// The rows and columns that `key` gives the same number, by rising number.
fn gather(shape: [usize; 2], mut key: impl FnMut(usize, usize) -> Option<usize>) -> Vec<Block> {
    let vertices = (0..2).flat_map(|side| (0..shape[side]).map(move |vertex| (side, vertex)));
    let mut keyed: Vec<_> =
        vertices.filter_map(|(side, vertex)| Some((key(side, vertex)?, side, vertex))).collect();
    keyed.sort_unstable();
    let block = |all: &[(usize, usize, usize)]| {
        [0, 1].map(|side| all.iter().filter(|own| own.1 == side).map(|own| own.2).collect())
    };
    keyed.chunk_by(|one, other| one.0 == other.0).map(block).collect()
}
