//! Names that are in both columns, and edges that are listed both ways.

use crate::error::ReadError;
use crate::message::{Setting, quoted};
use crate::numbers::plain_parts;

/// Checks the names that are in both columns of a list of pairs. Each side may well be numbered from
/// 1, so numbers pass.
///
/// # Errors
/// If there is any other, since the pairs may then be the edges of one graph.
pub fn check_two_sides<'n>(shared: impl IntoIterator<Item = &'n str>) -> Result<(), ReadError> {
    let word = shared.into_iter().find(|name| plain_parts(name).is_none());
    word.map_or(Ok(()), |name| Err(on_both_sides(name)))
}

pub(crate) fn on_both_sides(name: &str) -> ReadError {
    let cause = format!(
        "{} is in both columns, so it could be paired twice; a matching needs two separate sides",
        quoted(name)
    );
    ReadError::new(cause).naming("; if it is two things, pass ", Setting::TwoSides)
}

/// Checks the edges of an undirected graph, given as the numbers of their ends and of any colours.
///
/// # Errors
/// If every edge is listed both ways, since each may then be one edge or two.
pub fn check_one_way(
    from: &[usize],
    to: &[usize],
    colours: Option<&[usize]>,
) -> Result<(), ReadError> {
    let edges = || {
        let ends = from.iter().zip(to).enumerate().filter(|(_, (from, to))| from != to);
        ends.map(|(edge, (&from, &to))| [from, to, colours.map_or(0, |colours| colours[edge])])
    };
    let has_reverse =
        |[from, to, colour]: [usize; 3]| edges().any(|edge| edge == [to, from, colour]);
    let one_way = |is_forward: bool| {
        let edges = edges().filter(|[from, to, _]| (from < to) == is_forward);
        let mut keys: Vec<_> =
            edges.map(|[from, to, colour]| [from.min(to), from.max(to), colour]).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    };
    // Two edges settle it for most graphs, with no sorting.
    let outer = [edges().next(), edges().next_back()];
    if outer.into_iter().all(|edge| edge.is_some_and(has_reverse))
        && one_way(true) == one_way(false)
    {
        let cause = ReadError::new("every edge is listed both ways, and could count once or twice");
        return Err(cause.pass_whether(Setting::Simple));
    }
    Ok(())
}
