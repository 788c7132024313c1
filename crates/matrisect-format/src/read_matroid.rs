//! Reading one matroid's description.

use matrisect_oracle::MAX_ELEMENTS;

use super::description::{Kind, LaminarSet};
use super::json::{Cursor, Fields, Parsed};
use super::{Description, MAX_NESTING, read_matrix};
use crate::Error;

/// Reads the fields of one type, given the number of matroids that it stands in.
type Reader = fn(&Fields<'_>, usize) -> Parsed<Description>;

/// Each type's name, its fields besides `type`, and its reader.
const TYPES: &[(&str, &[&str], Reader)] = &[
    ("uniform", &["size", "rank"], |fields, _| {
        Ok(Description::uniform(size(fields)?, fields.required("rank")?.natural()?))
    }),
    ("partition", &["block_of", "capacities"], |fields, _| {
        let block_of = fields.required("block_of")?.naturals()?;
        Ok(match fields.optional("capacities", Cursor::naturals)? {
            Some(capacities) => Description::partition_with_capacities(block_of, capacities),
            None => Description::partition(block_of),
        })
    }),
    ("laminar", &["size", "sets"], |fields, _| {
        let (size, sets) = (size(fields)?, fields.required("sets")?.list(laminar_set)?);
        Ok(Description(Kind::Laminar { size, sets }))
    }),
    ("graphic", &["edges"], |fields, _| Ok(Description::graphic(pairs(fields, "edges")?))),
    ("bicircular", &["edges"], |fields, _| Ok(Description::bicircular(pairs(fields, "edges")?))),
    ("sparsity", &["edges", "k", "l"], |fields, _| {
        let (k, l) = (fields.required("k")?.natural()?, fields.required("l")?.natural()?);
        Ok(Description::sparsity(pairs(fields, "edges")?, k, l))
    }),
    ("transversal", &["neighbors"], |fields, _| {
        Ok(Description::transversal(lists(fields, "neighbors")?))
    }),
    ("gammoid", &["arcs", "sources", "vertex_of"], |fields, _| {
        let (arcs, sources) = (pairs(fields, "arcs")?, fields.required("sources")?.naturals()?);
        Ok(Description::gammoid(arcs, sources, fields.required("vertex_of")?.naturals()?))
    }),
    ("linear", &["field", "columns", "tolerance", "precision"], |fields, _| {
        Ok(Description(Kind::Linear(read_matrix::matrix(fields)?)))
    }),
    ("bases", &["size", "bases"], |fields, _| {
        Ok(Description::bases(size(fields)?, lists(fields, "bases")?))
    }),
    ("circuits", &["size", "circuits"], |fields, _| {
        Ok(Description::circuits(size(fields)?, lists(fields, "circuits")?))
    }),
    ("dual", &["of"], |fields, depth| Ok(Description::dual(inner(fields, depth)?))),
    ("truncation", &["of", "rank"], |fields, depth| {
        Ok(Description::truncation(inner(fields, depth)?, fields.required("rank")?.natural()?))
    }),
    ("minor", &["of", "delete", "contract"], |fields, depth| {
        let list = |name| fields.optional(name, Cursor::naturals).map(Option::unwrap_or_default);
        Ok(Description::minor(inner(fields, depth)?, list("delete")?, list("contract")?))
    }),
    ("direct-sum", &["of"], |fields, depth| Ok(Description::direct_sum(parts(fields, depth)?))),
    ("union", &["of"], |fields, depth| Ok(Description::union(parts(fields, depth)?))),
];

/// The matroid at `cursor`, which stands inside `depth` others.
pub(super) fn matroid(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Description> {
    if depth >= MAX_NESTING {
        return Err(cursor.error(too_deep()));
    }
    let fields = cursor.fields()?;
    if fields.get("type").is_none() {
        // A misspelt `type` deserves a suggestion.
        let mut all: Vec<_> =
            TYPES.iter().flat_map(|kind| kind.1).chain(&["type"]).copied().collect();
        all.sort_unstable();
        all.dedup();
        fields.allow_only(&all)?;
    }
    let (_, known, read) = fields.required("type")?.named("type", TYPES, |(name, ..)| name)?;
    fields.allow_only(&[known, &["type"]].concat())?;
    read(&fields, depth)
}

pub(super) fn too_deep() -> String {
    format!("matroids are nested past the limit of {MAX_NESTING} levels")
}

fn inner(fields: &Fields<'_>, depth: usize) -> Parsed<Description> {
    matroid(&mut fields.required("of")?, depth + 1)
}

fn parts(fields: &Fields<'_>, depth: usize) -> Parsed<Vec<Description>> {
    fields.required("of")?.list(|part| matroid(part, depth + 1))
}

fn size(fields: &Fields<'_>) -> Parsed<usize> {
    let place = fields.required("size")?;
    match { place }.natural()? {
        size if size > MAX_ELEMENTS => {
            Err(place.error(Error::TooManyElements { size }.to_string()))
        }
        size => Ok(size),
    }
}

fn lists(fields: &Fields<'_>, name: &str) -> Parsed<Vec<Vec<usize>>> {
    fields.required(name)?.list(Cursor::naturals)
}

fn pairs(fields: &Fields<'_>, name: &str) -> Parsed<Vec<[usize; 2]>> {
    fields.required(name)?.list(|cursor| {
        let (start, mut ends, mut count) = (*cursor, [0; 2], 0);
        cursor.each(|end| {
            ends[count % 2] = end.natural()?;
            count += 1;
            Ok(())
        })?;
        if count == 2 {
            Ok(ends)
        } else {
            Err(start.error(format!("expected 2 vertices, found {count}")))
        }
    })
}

fn laminar_set(cursor: &mut Cursor<'_>) -> Parsed<LaminarSet> {
    let fields = cursor.fields()?;
    fields.allow_only(&["elements", "capacity"])?;
    let elements = fields.required("elements")?.naturals()?;
    Ok(LaminarSet { elements, capacity: fields.required("capacity")?.natural()? })
}
