//! Checks a user's columns, and reads them into a field.

use matrisect_oracle::{MAX_ELEMENTS, Rank, checkpoint};

use super::Column;
use super::factored::Lists;
use super::field::{Field, is_zero};
use super::tableau::Tableau;
use crate::support::numbering::Places;
use crate::{FamilyError, Fault, Graphic};

/// The index of an entry that has no value in the field, and why.
pub(super) type BadEntry = (usize, String);

/// Appends the values of one column's entries. It may scale the column as a whole.
pub(super) trait Convert<T, V>: Fn(&[T], &mut Vec<V>) -> Result<(), BadEntry> {}

impl<T, V, C: Fn(&[T], &mut Vec<V>) -> Result<(), BadEntry>> Convert<T, V> for C {}

/// Columns of a consistent shape.
pub(super) struct Input<'a, T> {
    columns: Vec<Column<'a, T>>,
    rows: usize,
    /// The places of the row numbers, if no dense column fixes them.
    places: Option<Places>,
}

impl<'a, T> Input<'a, T> {
    pub(super) fn new(
        columns: impl IntoIterator<Item = impl Into<Column<'a, T>>>,
    ) -> Result<Self, FamilyError> {
        let check_count = |count: usize, lines: &str| match count {
            ..=MAX_ELEMENTS => Ok(()),
            _ => {
                let cause = format!("there are more than {MAX_ELEMENTS} {lines}");
                Err(FamilyError::new(Fault::TooLarge, "columns", cause))
            }
        };
        let columns = columns.into_iter();
        check_count(columns.size_hint().0, "columns")?;
        let columns: Vec<Column<'a, T>> = columns.map(Into::into).collect();
        check_count(columns.len(), "columns")?;
        let first_dense = columns.iter().position(|column| column.rows.is_none());
        let height = first_dense.map(|first| (first, columns[first].values.len()));
        let mut sorted = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            checkpoint(16 + column.rows.map_or(0, <[_]>::len));
            check_length(index, column, height)?;
            if let Some(rows) = column.rows {
                check_rows(index, rows, height, &mut sorted)?;
            }
        }
        let numbers = columns.iter().filter_map(|column| column.rows).flatten().copied();
        let (places, distinct) = height.is_none().then(|| Places::new(numbers)).unzip();
        let rows = height.map(|(_, rows)| rows).or(distinct).unwrap_or(0);
        check_count(rows, "rows")?;
        Ok(Self { columns, rows, places })
    }

    /// The numbers of distinct rows and of columns.
    pub(super) fn shape(&self) -> [usize; 2] {
        [self.rows, self.columns.len()]
    }

    /// The edges of the graph, if this is an incidence matrix up to the scale of each column and
    /// the sign of each row. A column with one nonzero leads to an extra vertex.
    pub(super) fn as_edges<V: Default + PartialEq>(
        &self,
        negate: impl Fn(&V) -> V,
        convert: &impl Convert<T, V>,
    ) -> Result<Option<Vec<[usize; 2]>>, FamilyError> {
        let (mut edges, mut values, mut links) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..self.columns.len() {
            self.read(index, convert, &mut values)?;
            let mut nonzeros = self.nonzeros(index, values.drain(..));
            edges.push(match [(); 3].map(|()| nonzeros.next()) {
                [None, ..] => [self.rows; 2],
                [Some((row, _)), None, _] => [row as usize, self.rows],
                [Some((tail, out)), Some((head, into)), None] => {
                    let opposite = negate(&out) == into;
                    if !opposite && out != into {
                        return Ok(None);
                    }
                    let ends = [tail as usize, head as usize];
                    links.push((ends, opposite));
                    ends
                }
                _ => return Ok(None),
            });
        }
        Ok(is_balanced(&links).then_some(edges))
    }

    /// The matrix, as the tableau of the basis of unit vectors.
    pub(super) fn tableau<F: Field>(
        &self,
        field: F,
        convert: &impl Convert<T, F::Value>,
    ) -> Result<Tableau<F>, FamilyError> {
        let mut tableau = Tableau::zero(field, self.rows, self.columns.len());
        let mut values = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            self.read(index, convert, &mut values)?;
            let words = tableau.column_mut(index);
            if column.rows.is_none() {
                F::pack(&mut values, words);
            } else {
                let nonzeros = self.nonzeros(index, values.drain(..));
                nonzeros.for_each(|(row, value)| F::set(words, row as usize, value));
            }
        }
        Ok(tableau)
    }

    /// The nonzeros of each column, unless there are more than `most` in all.
    pub(super) fn sparse_columns<V: Clone + Default + PartialEq>(
        &self,
        convert: &impl Convert<T, V>,
        most: usize,
    ) -> Result<Option<Lists<V>>, FamilyError> {
        let (mut lists, mut values) = (Lists::default(), Vec::new());
        for index in 0..self.columns.len() {
            self.read(index, convert, &mut values)?;
            lists.add_list(self.nonzeros(index, values.drain(..)));
            if lists.footprint() > most {
                return Ok(None);
            }
        }
        Ok(Some(lists))
    }

    #[cfg(feature = "real")]
    pub(super) fn nonzero_count(&self) -> usize
    where
        T: Default + PartialEq,
    {
        let values = self.columns.iter().flat_map(|column| column.values);
        values.filter(|&value| !is_zero(value)).count()
    }

    fn read<V>(
        &self,
        index: usize,
        convert: &impl Convert<T, V>,
        values: &mut Vec<V>,
    ) -> Result<(), FamilyError> {
        let column = self.columns[index];
        checkpoint(16 + column.values.len());
        values.clear();
        convert(column.values, values).map_err(|(at, cause)| {
            let list = if column.rows.is_some() { ".values" } else { "" };
            FamilyError::new(Fault::InvalidValue, format!("columns[{index}]{list}[{at}]"), cause)
        })
    }

    /// The nonzeros among a column's `values`, each with its row counted from zero without gaps.
    fn nonzeros<V: Default + PartialEq>(
        &self,
        index: usize,
        values: impl Iterator<Item = V>,
    ) -> impl Iterator<Item = (u32, V)> {
        let rows = self.columns[index].rows;
        values.enumerate().filter(|(_, value)| !is_zero(value)).map(move |(at, value)| {
            let number = rows.map_or(at, |rows| rows[at]);
            (self.places.as_ref().map_or(number as u32, |places| places.of(number)), value)
        })
    }
}

/// Whether negating some rows makes the two entries of every link opposite. That is so when the
/// graph with a vertex for each sign of each row falls into two copies of the links' own graph.
fn is_balanced(links: &[([usize; 2], bool)]) -> bool {
    if links.iter().all(|&(_, opposite)| opposite) {
        return true;
    }
    let rank = |edges: Vec<_>| Graphic::new(&edges).rank(&Vec::from_iter(0..edges.len()));
    let signed = links.iter().flat_map(|&([tail, head], opposite)| {
        [0, 1].map(|sign| [2 * tail + sign, 2 * head + (sign ^ usize::from(!opposite))])
    });
    rank(signed.collect()) == 2 * rank(links.iter().map(|&(ends, _)| ends).collect())
}

/// `height` is the index and the length of the first dense column.
fn check_length<T>(
    index: usize,
    column: &Column<'_, T>,
    height: Option<(usize, usize)>,
) -> Result<(), FamilyError> {
    let length = column.values.len();
    let cause = match (column.rows, height) {
        (Some(rows), _) if rows.len() != length => {
            format!("it lists {} rows but {length} values", rows.len())
        }
        (None, Some((first, height))) if height != length => {
            format!("its length is {length}, but that of columns[{first}] is {height}")
        }
        _ => return Ok(()),
    };
    Err(FamilyError::new(Fault::SizeMismatch, format!("columns[{index}]"), cause))
}

fn check_rows(
    index: usize,
    rows: &[usize],
    height: Option<(usize, usize)>,
    sorted: &mut Vec<(usize, usize)>,
) -> Result<(), FamilyError> {
    let error = |fault, at, cause| {
        Err(FamilyError::new(fault, format!("columns[{index}].rows[{at}]"), cause))
    };
    if let Some((first, height)) = height
        && let Some(at) = rows.iter().position(|&row| row >= height)
    {
        let cause =
            format!("row {} is not below {height}, the length of columns[{first}]", rows[at]);
        return error(Fault::OutOfRange, at, cause);
    }
    sorted.clear();
    sorted.extend(rows.iter().copied().zip(0..));
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(&[_, (row, at)]) => error(Fault::Repeated, at, format!("row {row} is listed twice")),
        _ => Ok(()),
    }
}
