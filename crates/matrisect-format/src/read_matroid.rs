//! Reading one matroid's description.

use matrisect_oracle::MAX_ELEMENTS;
use serde::Deserialize;

use super::description::{Kind, LaminarSet};
use super::json::{self, Natural, Naturals, Pair, Value};
use super::{Description, FormatError, MAX_NESTING, read_matrix};
use crate::Error;

const TYPES: &[&str] = &[
    "uniform",
    "partition",
    "laminar",
    "graphic",
    "bicircular",
    "sparsity",
    "transversal",
    "gammoid",
    "linear",
    "bases",
    "circuits",
    "dual",
    "truncation",
    "minor",
    "direct-sum",
    "union",
];

macro_rules! fields {
    ($($name:ident: $type:ty,)*) => {
        /// The fields of every type at once. An enum tagged by `type` would first copy all numbers,
        /// which took twice as long for a million edges, and would round the long ones.
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields, expecting = "an object", bound(deserialize = "'de: 't"))]
        pub(super) struct Fields<'t> {
            r#type: String,
            $($name: Option<$type>,)*
        }

        impl Fields<'_> {
            /// A field that has not been taken.
            fn left_over(&self) -> Option<&'static str> {
                None$(.or(self.$name.as_ref().map(|_| stringify!($name))))*
            }
        }
    };
}

fields! {
    size: Natural,
    rank: Natural,
    k: Natural,
    l: Natural,
    block_of: Naturals,
    capacities: Naturals,
    sources: Naturals,
    vertex_of: Naturals,
    delete: Naturals,
    contract: Naturals,
    edges: Vec<Pair>,
    arcs: Vec<Pair>,
    neighbors: Vec<Naturals>,
    bases: Vec<Naturals>,
    circuits: Vec<Naturals>,
    sets: Vec<SetFields>,
    field: Value<'t>,
    columns: Vec<Value<'t>>,
    tolerance: Value<'t>,
    precision: Value<'t>,
    of: Value<'t>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
struct SetFields {
    elements: Naturals,
    capacity: Natural,
}

/// The matroid with these `fields`, which stands inside `depth` others.
pub(super) fn matroid(mut fields: Fields<'_>, depth: usize) -> Result<Description, FormatError> {
    macro_rules! required {
        ($name:ident) => {{
            let missing = concat!("missing field `", stringify!($name), "`");
            fields.$name.take().ok_or_else(|| FormatError::in_entry("", missing))?
        }};
    }
    if let Some(Natural(size)) = fields.size.filter(|size| size.0 > MAX_ELEMENTS) {
        return Err(FormatError::in_entry("size", Error::TooManyElements { size }));
    }
    let pairs = |list: Vec<Pair>| list.into_iter().map(|pair| pair.0).collect();
    let lists = |list: Vec<Naturals>| list.into_iter().map(|list| list.0).collect();
    let part = |value: Value<'_>| match depth + 1 < MAX_NESTING {
        true => matroid(value.read()?, depth + 1),
        false => Err(FormatError::in_entry("", too_deep())),
    };
    let inner = |of: Value<'_>| part(of).map(Box::new).map_err(|error| error.within("of"));
    let parts = |of: Value<'_>| {
        json::items("of", of.read::<Vec<_>>().map_err(|error| error.within("of"))?, part)
    };

    let name = json::named("type", &fields.r#type, TYPES, |name| name)?;
    let kind = match name {
        "uniform" => Kind::Uniform { size: required!(size).0, rank: required!(rank).0 },
        "partition" => {
            let capacities = fields.capacities.take().map(|list| list.0);
            Kind::Partition { block_of: required!(block_of).0, capacities }
        }
        "laminar" => {
            let set =
                |set: SetFields| LaminarSet { elements: set.elements.0, capacity: set.capacity.0 };
            let sets = required!(sets).into_iter().map(set).collect();
            Kind::Laminar { size: required!(size).0, sets }
        }
        "graphic" => Kind::Graphic { edges: pairs(required!(edges)) },
        "bicircular" => Kind::Bicircular { edges: pairs(required!(edges)) },
        "sparsity" => {
            Kind::Sparsity { edges: pairs(required!(edges)), k: required!(k).0, l: required!(l).0 }
        }
        "transversal" => Kind::Transversal { neighbors: lists(required!(neighbors)) },
        "gammoid" => {
            let (arcs, sources) = (pairs(required!(arcs)), required!(sources).0);
            Kind::Gammoid { arcs, sources, vertex_of: required!(vertex_of).0 }
        }
        "linear" => {
            let rounding = [fields.tolerance.take(), fields.precision.take()];
            Kind::Linear(read_matrix::matrix(required!(field), rounding, required!(columns))?)
        }
        "bases" => Kind::Bases { size: required!(size).0, bases: lists(required!(bases)) },
        "circuits" => {
            Kind::Circuits { size: required!(size).0, circuits: lists(required!(circuits)) }
        }
        "dual" => Kind::Dual { of: inner(required!(of))? },
        "truncation" => Kind::Truncation { of: inner(required!(of))?, rank: required!(rank).0 },
        "minor" => {
            let lists = [fields.delete.take(), fields.contract.take()];
            let [delete, contract] = lists.map(|list| list.unwrap_or_default().0);
            Kind::Minor { of: inner(required!(of))?, delete, contract }
        }
        "direct-sum" => Kind::DirectSum { of: parts(required!(of))? },
        _ => Kind::Union { of: parts(required!(of))? },
    };
    match fields.left_over() {
        Some(field) => {
            Err(FormatError::in_entry(field, format!("the type `{name}` has no field `{field}`")))
        }
        None => Ok(Description(kind)),
    }
}

pub(super) fn too_deep() -> String {
    format!("matroids are nested past the limit of {MAX_NESTING} levels")
}
