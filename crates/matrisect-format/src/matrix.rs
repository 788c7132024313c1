//! The field and columns of a `linear` matroid: holding, writing and building them.

use matrisect_families::FamilyError;
use matrisect_families::linear::{BigRational, Column, DEFAULT_TOLERANCE, Linear};
use serde::ser::{Serialize, SerializeMap, Serializer};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Matrix {
    pub(super) shapes: Vec<Shape>,
    /// The values of all the columns, end to end.
    pub(super) cells: Cells,
}

/// Which of the cells a column has, and for a sparse one their rows.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shape {
    pub(super) cells: std::ops::Range<usize>,
    pub(super) rows: Option<Vec<usize>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cells {
    /// Over GF(`prime`), or the rationals if there is none.
    Integers {
        prime: Option<u64>,
        values: Integers,
    },
    Fractions(Vec<BigRational>),
    Reals {
        tolerance: Option<f64>,
        /// Never beside a tolerance.
        precision: Option<f64>,
        values: Vec<f64>,
    },
}

/// Integers, a byte each for as long as they fit: most large matrices have small entries.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Integers {
    Narrow(Vec<i8>),
    Wide(Vec<i64>),
}

impl Integers {
    pub(super) fn new() -> Self {
        Self::Narrow(Vec::new())
    }

    #[inline]
    pub(super) fn push(&mut self, value: i64) {
        match (&mut *self, i8::try_from(value)) {
            (Self::Narrow(values), Ok(narrow)) => values.push(narrow),
            (Self::Narrow(_), Err(_)) => *self = Self::Wide(self.iter().chain([value]).collect()),
            (Self::Wide(values), _) => values.push(value),
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = i64> {
        let (narrow, wide): (&[i8], &[i64]) = match self {
            Self::Narrow(values) => (values, &[]),
            Self::Wide(values) => (&[], values),
        };
        narrow.iter().map(|&value| value.into()).chain(wide.iter().copied())
    }
}

impl FromIterator<i64> for Integers {
    fn from_iter<I: IntoIterator<Item = i64>>(values: I) -> Self {
        let mut all = Self::new();
        values.into_iter().for_each(|value| all.push(value));
        all
    }
}

impl Matrix {
    pub(super) fn dense<T>(columns: Vec<Vec<T>>, cells: impl FnOnce(Vec<T>) -> Cells) -> Self {
        let (mut shapes, mut values) = (Vec::new(), Vec::new());
        for column in columns {
            shapes.push(Shape { cells: values.len()..values.len() + column.len(), rows: None });
            values.extend(column);
        }
        Self { shapes, cells: cells(values) }
    }

    pub(super) fn cell_count(&self) -> usize {
        self.shapes.last().map_or(0, |shape| shape.cells.end)
    }

    fn columns<'a, T>(&'a self, values: &'a [T]) -> impl Iterator<Item = Column<'a, T>> {
        self.shapes.iter().map(|Shape { cells, rows }| match rows {
            Some(rows) => Column::sparse(rows, &values[cells.clone()]),
            None => Column::dense(&values[cells.clone()]),
        })
    }

    pub(super) fn build(&self) -> Result<Linear, FamilyError> {
        match &self.cells {
            Cells::Integers { prime, values } => match (*prime, values) {
                (Some(prime), Integers::Narrow(values)) => {
                    Linear::prime(prime, self.columns(values))
                }
                (Some(prime), Integers::Wide(values)) => Linear::prime(prime, self.columns(values)),
                (None, Integers::Narrow(values)) => Linear::integer(self.columns(values)),
                (None, Integers::Wide(values)) => Linear::integer(self.columns(values)),
            },
            Cells::Fractions(values) => Linear::rational(self.columns(values)),
            Cells::Reals { precision: Some(precision), values, .. } => {
                Linear::real_with_precision(self.columns(values), *precision)
            }
            Cells::Reals { tolerance, values, .. } => {
                let tolerance = tolerance.unwrap_or(DEFAULT_TOLERANCE);
                Linear::real_with_tolerance(self.columns(values), tolerance)
            }
        }
    }

    fn written<'a, T: Serialize>(&'a self, values: &'a [T]) -> Vec<Written<'a, T>> {
        let column = |Shape { cells, rows }: &'a Shape| match rows {
            Some(rows) => Written::Sparse { rows, values: &values[cells.clone()] },
            None => Written::Dense(&values[cells.clone()]),
        };
        self.shapes.iter().map(column).collect()
    }
}

#[derive(serde::Serialize)]
#[serde(untagged)]
enum Written<'a, T> {
    Dense(&'a [T]),
    Sparse { rows: &'a [usize], values: &'a [T] },
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        match self.cells {
            Cells::Integers { prime: Some(prime), .. } => map.serialize_entry("field", &prime),
            Cells::Reals { .. } => map.serialize_entry("field", "real"),
            _ => map.serialize_entry("field", "rational"),
        }?;
        if let Cells::Reals { precision: Some(precision), .. } = self.cells {
            map.serialize_entry("precision", &precision)?;
        }
        if let Cells::Reals { tolerance: Some(tolerance), .. } = self.cells {
            map.serialize_entry("tolerance", &tolerance)?;
        }
        match &self.cells {
            Cells::Integers { values: Integers::Narrow(values), .. } => {
                map.serialize_entry("columns", &self.written(values))
            }
            Cells::Integers { values: Integers::Wide(values), .. } => {
                map.serialize_entry("columns", &self.written(values))
            }
            Cells::Fractions(values) => {
                let text = |value: &BigRational| format!("{}/{}", value.numer(), value.denom());
                let texts: Vec<_> = values.iter().map(text).collect();
                map.serialize_entry("columns", &self.written(&texts))
            }
            Cells::Reals { values, .. } => map.serialize_entry("columns", &self.written(values)),
        }?;
        map.end()
    }
}
