//! Making a path chordless: the post-processing of section 3.1.

use matrisect_oracle::{Element, ElementSet, Matroid};

use crate::Probe;

/// A chordless path made of some of the elements of `path`, which runs from a source to a sink
/// and repeats none. Only a chordless path is sure to augment. O(r log r) independence queries.
///
/// `None` if the run should stop. It should if `path` has no source before a sink.
///
/// ```
/// use matrisect_exchange::reachability::shorten;
/// use matrisect_exchange::{Options, Run};
/// use matrisect_families::Partition;
///
/// // Elements 0 and 4 are both sources.
/// let (workers, tasks) = (Partition::new([0, 1, 1, 2, 3]), Partition::new([0, 0, 1, 1, 2]));
/// let run = Run::start("example", &workers, &tasks, Options::new())?;
/// let (mut first, mut second) = (run.probe(&workers), run.probe(&tasks));
/// for element in [1, 3] {
///     first.insert(element);
///     second.insert(element);
/// }
/// assert_eq!(shorten(&mut first, &mut second, &[0, 1, 2, 3, 4]), Some(vec![4]));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
pub fn shorten(
    first: &mut Probe<'_, impl Matroid + ?Sized>,
    second: &mut Probe<'_, impl Matroid + ?Sized>,
    path: &[Element],
) -> Option<Vec<Element>> {
    // The text leaves out the chords from s and to t. They come first, because the searches for
    // the others would take every member for a neighbour of a free element.
    let mut path = path.to_vec();
    end_at_first_free(second, &mut path)?;
    path.reverse();
    end_at_first_free(first, &mut path)?;
    // Taking a chord makes no new one, so one pass for each matroid is enough.
    let mut path = take_chords(first, &path)?;
    path.reverse();
    take_chords(second, &path)
}

fn end_at_first_free(
    probe: &mut Probe<'_, impl Matroid + ?Sized>,
    path: &mut Vec<Element>,
) -> Option<()> {
    let mut outside = (0..path.len()).step_by(2);
    match outside.find(|&index| probe.should_stop() || probe.can_insert(path[index])) {
        Some(end) => path.truncate(end + 1),
        None => probe.meter.contradict("a path does not run from a source to a sink"),
    }
    (!probe.should_stop()).then_some(())
}

/// Goes from each element outside S to the furthest member on the path that it can replace.
fn take_chords(
    probe: &mut Probe<'_, impl Matroid + ?Sized>,
    path: &[Element],
) -> Option<Vec<Element>> {
    let mut ahead = ElementSet::new(probe.ground_size());
    ahead.extend(path.iter().skip(1).step_by(2).rev().copied());
    let mut rest = path.as_chunks().0.iter();
    let mut kept = Vec::new();
    while let Some(&[tail, mut head]) = rest.next() {
        if probe.should_stop() {
            return None;
        }
        ahead.remove(head);
        let furthest = probe.find_removable(tail, &ahead).unwrap_or(head);
        while head != furthest {
            [_, head] = *rest.next()?;
            ahead.remove(head);
        }
        kept.extend([tail, head]);
    }
    kept.extend(path.last());
    Some(kept)
}
