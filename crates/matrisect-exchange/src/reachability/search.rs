//! The state of one heavy/light search, and the steps that both categorizations share.

use matrisect_oracle::{Element, ElementSet, Matroid};

use super::Outcome;
use crate::event::Reachability;
use crate::{Event, Probe, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Member,
    Sink,
    /// Heavy when last categorized, or not categorized yet. Its heads may not all be known.
    Open,
    /// Heavy, with all its heads known.
    Listed,
    Light,
    /// Outside S, and in F.
    Found,
}

/// One search for an augmenting path, a step at a time. A phase categorizes, searches in reverse
/// and extends. S must not change meanwhile.
///
/// ```
/// use matrisect_exchange::reachability::{Outcome, Search};
/// use matrisect_exchange::{Options, Run};
/// use matrisect_families::Partition;
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let mut run = Run::start("example", &workers, &tasks, Options::new())?;
/// let (mut first, mut second) = (run.probe(&workers), run.probe(&tasks));
/// first.insert(0);
/// second.insert(0);
///
/// let mut search = Search::new(&mut second, 1);
/// search.categorize_by_weight(&mut run, &mut second);
/// assert!(search.is_heavy(2));
/// assert_eq!(search.reverse_search(&mut run, &mut first), Outcome::Path(vec![2]));
/// assert_eq!(search.extend(&mut second, &[2]), None);
/// assert!(search.is_found(0));
///
/// search.categorize_by_weight(&mut run, &mut second);
/// assert_eq!(search.reverse_search(&mut run, &mut first), Outcome::Path(vec![0, 1]));
/// assert_eq!(search.extend(&mut second, &[0, 1]), Some(vec![2, 0, 1]));
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search {
    pub(super) heavy_degree: usize,
    pub(super) kinds: Vec<Kind>,
    /// The members outside F (X).
    pub(super) unfound: ElementSet,
    /// For an element outside S, the heads of the arcs known from it (N_v). For a member, the
    /// tails of the arcs to it from light elements (LightEdges).
    pub(super) arcs: Vec<Vec<Element>>,
    /// For an element of F other than a source, the one before it on a path from s.
    parents: Vec<Option<Element>>,
    may_be_source: Vec<bool>,
}

impl Search {
    /// A search with F empty, in which `heavy_degree` is h. One query for each element outside S
    /// finds the sinks.
    pub fn new(second: &mut Probe<'_, impl Matroid + ?Sized>, heavy_degree: usize) -> Self {
        let size = second.ground_size();
        let kind = |element| {
            if second.contains(element) {
                Kind::Member
            } else if !second.should_stop() && second.can_insert(element) {
                Kind::Sink
            } else {
                Kind::Open
            }
        };
        Self {
            heavy_degree: heavy_degree.max(1),
            kinds: (0..size).map(kind).collect(),
            unfound: second.members().clone(),
            arcs: vec![Vec::new(); size],
            parents: vec![None; size],
            may_be_source: vec![true; size],
        }
    }

    /// Whether `element` is in F.
    pub fn is_found(&self, element: Element) -> bool {
        match self.kinds[element] {
            Kind::Member => !self.unfound.contains(element),
            kind => kind == Kind::Found,
        }
    }

    /// Whether `element` is outside S and F, and no categorization has found it light.
    pub fn is_heavy(&self, element: Element) -> bool {
        matches!(self.kinds[element], Kind::Sink | Kind::Open | Kind::Listed)
    }

    /// Finds a path from a source, or from a member in F, to a heavy element: `ReverseBFS`,
    /// Algorithm 3.5. O(n + r log r) queries.
    ///
    /// If there is none, what the search has visited holds every sink and has no arc into it,
    /// which makes it the cover.
    pub fn reverse_search(
        &mut self,
        run: &mut Run<'_>,
        first: &mut Probe<'_, impl Matroid + ?Sized>,
    ) -> Outcome {
        let size = self.kinds.len();
        let mut queue: Vec<_> = (0..size).filter(|&element| self.is_heavy(element)).collect();
        let mut unvisited = first.members().clone();
        let mut onward = vec![None; size];
        let (mut next, mut start) = (0, None);
        while start.is_none()
            && let Some(&head) = queue.get(next).filter(|_| !run.should_stop())
        {
            next += 1;
            if self.kinds[head] == Kind::Member {
                for &tail in &self.arcs[head] {
                    if onward[tail].is_none() && self.kinds[tail] == Kind::Light {
                        onward[tail] = Some(head);
                        queue.push(tail);
                    }
                }
                continue;
            }
            // Every member would seem to have an arc to a source, so s is asked about first.
            self.may_be_source[head] = self.may_be_source[head] && first.can_insert(head);
            start = self.may_be_source[head].then_some(head);
            while start.is_none()
                && !run.should_stop()
                && let Some(tail) = first.find_removable(head, &unvisited)
            {
                unvisited.remove(tail);
                onward[tail] = Some(head);
                queue.push(tail);
                start = self.is_found(tail).then_some(tail);
            }
        }
        if run.should_stop() {
            return Outcome::Stopped;
        }
        let path: Vec<_> = std::iter::successors(start, |&element| onward[element]).collect();
        let visited = queue.len();
        run.emit(|| {
            Event::Reachability(Reachability::ReverseSearch { visited, path: path.clone() })
        });
        if path.is_empty() { Outcome::Cover(queue) } else { Outcome::Path(path) }
    }

    /// Adds to F the path that the reverse search has just found, and every member with an arc
    /// from it. If it ends in a sink, returns the whole path from a source, which may have chords.
    pub fn extend(
        &mut self,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        link: &[Element],
    ) -> Option<Vec<Element>> {
        for (&tail, &head) in link.iter().zip(link.iter().skip(1)) {
            self.parents[head] = Some(tail);
            self.unfound.remove(head);
        }
        let &end = link.last()?;
        if self.kinds[end] == Kind::Sink {
            let back = std::iter::successors(Some(end), |&element| self.parents[element]);
            let mut path: Vec<_> = back.take(self.kinds.len()).collect();
            path.reverse();
            return Some(path);
        }
        for &tail in link {
            match self.kinds[tail] {
                Kind::Member => continue,
                Kind::Open => self.list_heads(second, tail),
                _ => {}
            }
            self.kinds[tail] = Kind::Found;
            for head in std::mem::take(&mut self.arcs[tail]) {
                if self.unfound.remove(head) {
                    self.parents[head] = Some(tail);
                }
            }
        }
        None
    }

    /// Finds all the arcs from an open element to members outside F: `OutEdge`, until it fails.
    pub(super) fn list_heads(
        &mut self,
        second: &mut Probe<'_, impl Matroid + ?Sized>,
        tail: Element,
    ) {
        let heads = &mut self.arcs[tail];
        heads.retain(|&head| self.unfound.remove(head));
        while !second.should_stop()
            && let Some(head) = second.find_removable(tail, &self.unfound)
        {
            self.unfound.remove(head);
            heads.push(head);
        }
        self.unfound.extend(heads.iter().copied());
        self.kinds[tail] = Kind::Listed;
    }

    /// Makes light each listed element with fewer than h heads left outside F, and counts the
    /// heavy and the light elements.
    pub(super) fn settle(&mut self) -> (usize, usize) {
        let (mut heavy, mut light) = (0, 0);
        for tail in 0..self.kinds.len() {
            if self.kinds[tail] == Kind::Listed {
                self.arcs[tail].retain(|&head| self.unfound.contains(head));
                if self.arcs[tail].len() < self.heavy_degree {
                    self.kinds[tail] = Kind::Light;
                    for head in self.arcs[tail].clone() {
                        self.arcs[head].push(tail);
                    }
                }
            }
            heavy += usize::from(self.is_heavy(tail));
            light += usize::from(self.kinds[tail] == Kind::Light);
        }
        (heavy, light)
    }
}
