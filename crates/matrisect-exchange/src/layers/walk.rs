//! Depth-first search through the layers, from a sink back to a source.
//!
//! Every arc is asked of the set as it is now. A path with one element in each layer is as short
//! as the labels allow, so it is a shortest path even after others have been augmented. Each
//! element that the search enters leaves its layer: it is a dead end, or it is on the path.

use matrisect_oracle::{Element, Matroid, Rank};

use super::Layers;
use super::shelves::Shelf;
use crate::{Candidates, Probe};

impl Layers {
    /// A shortest augmenting path, from source to sink, that enters each member by the arc that
    /// the update found. Augment along it before asking for the next.
    ///
    /// After [`Reach::Sink`](super::Reach::Sink) there is at least one. `None` means that it is
    /// time for an update, which may find more of the same length. All the calls between two
    /// updates take O(n log r) independence queries together.
    pub fn next_path(
        &mut self,
        first: &mut Probe<'_, impl Matroid + ?Sized>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
    ) -> Option<Vec<Element>> {
        self.walk_back(first, second, |_, _, _, _| None)
    }

    /// Like [`next_path`](Self::next_path), but tries every arc into a member, so that `None`
    /// means that no path of this length is left. O(n r) independence queries between two updates.
    pub fn next_path_by_scan(
        &mut self,
        first: &mut Probe<'_, impl Matroid + ?Sized>,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
    ) -> Option<Vec<Element>> {
        self.walk_back(first, second, |second, member, tails, tried| {
            *tried = second.scan_for_replacement(member, tails, *tried)?;
            Some(tails.at(*tried))
        })
    }

    /// Like [`next_path_by_scan`](Self::next_path_by_scan), in O(n log n) queries between two
    /// updates.
    pub fn next_path_by_rank(
        &mut self,
        first: &mut Probe<'_, impl Matroid + ?Sized>,
        second: &mut Probe<'_, impl Rank + ?Sized>,
    ) -> Option<Vec<Element>> {
        self.walk_back(first, second, |second, member, tails, _| {
            second.find_replacement(member, tails)
        })
    }

    /// `other_tail` finds an arc into a member whose parent is gone. It has one number per member
    /// in which to keep its place.
    fn walk_back<'m, M: Matroid + ?Sized>(
        &mut self,
        first: &mut Probe<'_, impl Matroid + ?Sized>,
        second: &mut Probe<'m, M>,
        mut other_tail: impl FnMut(&mut Probe<'m, M>, Element, &Shelf, &mut usize) -> Option<Element>,
    ) -> Option<Vec<Element>> {
        let last = self.count();
        let mut trail: Vec<(Element, usize)> = Vec::new();
        while last % 2 == 1 && !first.should_stop() {
            let distance = last - trail.len();
            let tails = self.shelves.view(distance);
            let tail = match trail.last_mut() {
                None => {
                    let &end = self.layer(last).last()?;
                    self.shelves.remove(last, end);
                    trail.extend(self.is_sink(second, end).then_some((end, 0)));
                    continue;
                }
                Some(&mut (source, _)) if distance == 0 => {
                    if first.can_insert(source) {
                        return Some(trail.iter().rev().map(|&(element, _)| element).collect());
                    }
                    None
                }
                Some(&mut (head, _)) if distance.is_multiple_of(2) => {
                    first.find_removable(head, &tails)
                }
                Some((member, tried)) => self
                    .parent_in(distance, *member)
                    .filter(|&tail| *tried == 0 && second.has_removable(tail, &[*member][..]))
                    .or_else(|| other_tail(second, *member, &tails, tried)),
            };
            match tail {
                Some(tail) => {
                    self.shelves.remove(distance, tail);
                    trail.push((tail, 0));
                }
                None => drop(trail.pop()),
            }
        }
        None
    }
}
