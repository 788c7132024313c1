//! Demands that no answer meets.

/// Why a problem has no answer at all. Forbidden items count for nothing in any of these.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conflict {
    /// No answer holds all of some forced items. If one of them is forbidden too, it is the only
    /// one listed. Otherwise none of them can be spared, unless thousands were forced.
    #[non_exhaustive]
    Forced {
        /// The edges, pairs or rows, ascending.
        items: Vec<usize>,
    },
    /// Fewer arcs enter some vertices than there are to be
    /// [`arborescences`](super::arborescences), each of which needs its own.
    #[non_exhaustive]
    FewArcs {
        /// The vertices, ascending. The root is not among them.
        vertices: Vec<usize>,
        /// All arcs that lead to them from other vertices, ascending.
        entering: Vec<usize>,
    },
    /// The root of a [`single_child_arborescence`](super::single_child_arborescence) would need a
    /// child in each of several groups, or no arc leaves it and there is no group.
    #[non_exhaustive]
    Children {
        /// Disjoint sets of vertices that the root reaches. Of the vertices that it reaches, no
        /// other has an arc into any of them.
        groups: Vec<Vec<usize>>,
    },
    /// Some lower quotas, the size and some forced rows add up to more than some upper quotas, the
    /// total and `spare` together.
    #[non_exhaustive]
    Quotas {
        /// For each column or key, the groups whose lower quotas take part, ascending.
        at_least: Vec<Vec<usize>>,
        /// The least number of all rows, if it takes part.
        size: Option<usize>,
        /// The forced rows that do.
        forced: Vec<usize>,
        /// For each column or key, the groups whose upper quotas do, ascending.
        quotas: Vec<Vec<usize>>,
        /// The limit on all rows, if it takes part.
        total: Option<usize>,
        /// The rows that count towards more of these demands than of these limits, or as many of
        /// them as a forest can hold. None counts towards two more.
        spare: usize,
    },
    /// A tree cannot span names that no rows connect.
    #[non_exhaustive]
    Disconnected {
        /// One name.
        from: String,
        /// Those to which no path leads from it.
        apart: Vec<String>,
    },
    /// Two forests have no common set as large as one of them must be.
    #[non_exhaustive]
    Forests {
        /// That size.
        size: usize,
    },
}

/// The items that [`shrink`] may have looked at, over all its questions.
const MOST_WORK: usize = 30_000_000;

/// A part of `items` that still `collides`, as they all do. No item of it can be spared, unless the
/// questions, which cost `cost` and their own length each, would be too much work.
pub(super) fn shrink<E>(
    mut items: Vec<usize>,
    cost: usize,
    mut collides: impl FnMut(&[usize]) -> Result<bool, E>,
) -> Result<Vec<usize>, E> {
    let mut questions = (MOST_WORK / (cost + items.len() + 1)).max(16);
    let mut stride = items.len();
    while stride > 1 {
        stride = stride.div_ceil(2);
        let mut start = 0;
        while start < items.len() && items.len() > 1 && questions > 0 {
            questions -= 1;
            let rest = [&items[..start], items.get(start + stride..).unwrap_or(&[])].concat();
            if !rest.is_empty() && collides(&rest)? {
                items = rest;
            } else {
                start += stride;
            }
        }
    }
    Ok(items)
}
