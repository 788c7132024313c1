//! From descriptions to matroids.

use matrisect_exchange::side_by_side;
use matrisect_families::{
    Bases, Bicircular, Circuits, DirectSum, Dual, FamilyError, Gammoid, Graphic, Laminar, Minor,
    Partition, Sparsity, Transversal, Truncation, Uniform, Union,
};
use matrisect_oracle::MAX_ELEMENTS;

use super::description::Kind;
use super::{Description, FormatError, MAX_NESTING, json, read_matroid};
use crate::{Error, Rank};

pub(super) type Built = Box<dyn Rank + Send + Sync>;

/// The entries that each matroid must have for a second thread to pay.
const WORTH_A_THREAD: usize = 1 << 15;

/// About what a search for a largest set takes.
const BYTES_PER_ELEMENT: usize = 128;

/// Refuses what is past a limit, before anything is allocated for it.
pub(super) fn check_limits(matroid: &Description) -> Result<(), FormatError> {
    let refuse = |cause: String| Err(FormatError::in_entry("", cause));
    if matroid.walk().any(|(_, depth)| depth >= MAX_NESTING) {
        return refuse(read_matroid::too_deep());
    }
    let leaves = matroid.walk().filter(|(part, _)| part.parts().is_empty());
    let size = leaves.map(|(leaf, _)| leaf.size()).fold(0, usize::saturating_add);
    if size > MAX_ELEMENTS {
        return refuse(Error::TooManyElements { size }.to_string());
    }
    // A few bytes can declare millions of elements, and a failed allocation later would abort.
    let declared = matroid.walk().filter_map(|(part, _)| part.declared_size()).sum();
    let mut room = Vec::<[u8; BYTES_PER_ELEMENT]>::new();
    if room.try_reserve_exact(declared).is_err() {
        return refuse(format!("there is not enough memory for {declared} elements"));
    }
    std::hint::black_box(room);
    Ok(())
}

/// Builds both matroids, side by side if they are large.
pub(super) fn build_pair([first, second]: [Description; 2]) -> Result<[Built; 2], FormatError> {
    let large = [&first, &second].iter().all(|matroid| entries(matroid) >= WORTH_A_THREAD);
    let mut waiting = Some(second);
    let first = || build(first).map_err(|error| error.within("matroids[0]"));
    let mut second = || waiting.take().map(build);
    let (first, built) = if large { side_by_side(first, &mut second)? } else { (first()?, None) };
    let second = built.flatten().or_else(second).expect("one of the two calls has built it");
    Ok([first, second.map_err(|error| error.within("matroids[1]"))?])
}

/// Roughly how much data there is to go through.
fn entries(matroid: &Description) -> usize {
    let own = |part: &Description| match &part.0 {
        Kind::Uniform { .. } => 0,
        Kind::Linear(matrix) => matrix.cell_count(),
        _ => part.size(),
    };
    matroid.walk().map(|(part, _)| own(part)).sum()
}

impl From<FamilyError> for FormatError {
    fn from(error: FamilyError) -> Self {
        Self::in_entry(error.entry(), error.cause())
    }
}

fn build(description: Description) -> Result<Built, FormatError> {
    Ok(match description.0 {
        Kind::Uniform { size, rank } => Box::new(Uniform::new(size, rank)),
        Kind::Partition { block_of, capacities: None } => Box::new(Partition::new(block_of)),
        Kind::Partition { block_of, capacities: Some(capacities) } => {
            Box::new(Partition::with_capacities(block_of, capacities)?)
        }
        Kind::Laminar { size, sets } => {
            Box::new(Laminar::new(size, sets.into_iter().map(|set| (set.elements, set.capacity)))?)
        }
        Kind::Graphic { edges } => Box::new(Graphic::new(edges)),
        Kind::Bicircular { edges } => Box::new(Bicircular::new(edges)),
        Kind::Sparsity { edges, k, l } => Box::new(Sparsity::new(edges, k, l)?),
        Kind::Transversal { neighbors } => Box::new(Transversal::new(neighbors)?),
        Kind::Gammoid { arcs, sources, vertex_of } => {
            Box::new(Gammoid::new(arcs, sources, vertex_of)?)
        }
        Kind::Linear(matrix) => Box::new(matrix.build()?),
        Kind::Bases { size, bases } => Box::new(Bases::new(size, bases)?),
        Kind::Circuits { size, circuits } => Box::new(Circuits::new(size, circuits)?),
        Kind::Dual { of } => Box::new(Dual::new(build_inner(*of)?)),
        Kind::Truncation { of, rank } => Box::new(Truncation::new(build_inner(*of)?, rank)),
        Kind::Minor { of, delete, contract } => {
            Box::new(Minor::new(build_inner(*of)?, delete, contract)?)
        }
        Kind::DirectSum { of } => Box::new(DirectSum::new(json::items("of", of, build)?)?),
        Kind::Union { of } => Box::new(Union::new(json::items("of", of, build)?)?),
    })
}

fn build_inner(of: Description) -> Result<Built, FormatError> {
    build(of).map_err(|error| error.within("of"))
}
