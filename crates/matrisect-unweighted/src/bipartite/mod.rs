//! Maximum bipartite matching, for two partition matroids of capacity one.
//!
//! [`push_relabel`] ends when no free row can reach a free column. By König's theorem the columns
//! that are cut off from the free ones then give a cover as large as the matching.

mod push_relabel;

use std::borrow::Cow;
use std::{fmt, thread};

use matrisect_exchange::{Guarantee, Options, Run};
use matrisect_oracle::groups::Groups;
use matrisect_oracle::{Element, Error, Matroid, Objective, Solution, Structure};

use push_relabel::{CUT_OFF, NONE, Vertices};

/// Below this, starting a thread takes about as long as listing one side's edges.
const LEAST_EDGES_FOR_THREADS: usize = 100_000;

/// Two matroids whose [structures](Matroid::structure) make their elements the edges of a
/// bipartite graph. It is solved by push-relabel, and has the same certificate as
/// [`engine`](crate::engine).
///
/// ```
/// use matrisect_families::Partition;
/// use matrisect_unweighted::{Bipartite, Options};
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let graph = Bipartite::select(&workers, &tasks).expect("every block has room for one");
/// assert_eq!(graph.solve(Options::new())?.elements(), [1, 2]);
/// # Ok::<(), matrisect_oracle::Error>(())
/// ```
pub struct Bipartite<'a> {
    matroids: [&'a dyn Matroid; 2],
    ends: [Cow<'a, [u32]>; 2],
    capacities: [Cow<'a, [u32]>; 2],
    /// The most edges that a truncation allows.
    limit: usize,
}

impl<'a> Bipartite<'a> {
    /// `None` unless both matroids are blocks with room for at most one, perhaps truncated.
    pub fn select(first: &'a dyn Matroid, second: &'a dyn Matroid) -> Option<Self> {
        let mut limit = usize::MAX;
        let mut blocks = |matroid: &'a dyn Matroid| {
            let mut structure =
                matroid.structure().filter(|structure| structure.fits(first.size()))?;
            while let Structure::Truncated { of, rank } = structure {
                (structure, limit) = (*of, limit.min(rank));
            }
            let Structure::Blocks { block_of, capacities } = structure else { return None };
            capacities.iter().all(|&room| room <= 1).then_some((block_of, capacities))
        };
        let (left, right) = (blocks(first)?, blocks(second)?);
        let (ends, capacities) = ([left.0, right.0], [left.1, right.1]);
        Some(Self { matroids: [first, second], ends, capacities, limit })
    }

    /// A largest common independent set.
    ///
    /// # Errors
    /// If the options are invalid, or a matroid contradicts itself or its structure.
    pub fn solve(self, options: Options<'_>) -> Result<Solution, Error> {
        let mut run = Run::start("engine", self.matroids[0], self.matroids[1], options)?;
        run.emit_stage("push-relabel");
        if run.should_stop() {
            let start = run.warm_start().to_vec();
            return run.finish(Guarantee::Exact, start, None);
        }
        let mut sides = self.sides();
        for &element in run.warm_start() {
            let [left, right] = self.ends.each_ref().map(|ends| ends[element]);
            if self.full_side([left, right]).is_some()
                || std::mem::replace(&mut sides[0].mates[left as usize], right) != NONE
                || std::mem::replace(&mut sides[1].mates[right as usize], left) != NONE
            {
                return Err(Error::Inconsistent {
                    symptom: "a set is independent, but not in its structure",
                });
            }
        }

        let size = push_relabel::match_greedily(&mut sides);
        run.emit_greedy(size);

        // Rows that can find no column push in vain until the next relabelling.
        let free = sides.each_ref().map(Vertices::free);
        let column_side = usize::from(free[0].len() <= free[1].len());
        let ([left, right], [free_left, free_right]) = (&mut sides, free);
        let labels = match column_side {
            0 => push_relabel::enlarge([right, left], [free_right, free_left], &mut run),
            _ => push_relabel::enlarge([left, right], [free_left, free_right], &mut run),
        };
        let [Vertices { mates, .. }, _] = sides;
        let mut elements = self.matched(mates);
        let is_limited = elements.len() >= self.limit;
        elements.truncate(self.limit);
        match labels.filter(|_| run.wants_certificate() && !is_limited) {
            Some(labels) => {
                let (cover, bound) = self.cover(column_side, &labels);
                let status = run.status(Guarantee::Exact, bound == elements.len());
                let solution = Solution::new(Objective::MaxSize, status, elements);
                run.deliver(solution.with_bound(bound as i128).with_cover(cover))
            }
            None => run.finish(Guarantee::Exact, elements, None),
        }
    }

    /// The lists of the edges whose blocks have room, made side by side if they are long.
    fn sides(&self) -> [Vertices; 2] {
        let (ends, capacities) = (&self.ends, &self.capacities);
        let all_have_room = capacities.iter().all(|all| !all.contains(&0));
        let build = move |near: usize| {
            let edges = ends[near].iter().copied().zip(ends[1 - near].iter().copied());
            let (own, other) = (&*capacities[near], &*capacities[1 - near]);
            let has_room =
                move |&(near, far): &(u32, u32)| own[near as usize] & other[far as usize] == 1;
            let neighbours = match all_have_room {
                true => Groups::new(own.len(), edges),
                false => Groups::new(own.len(), edges.filter(has_room)),
            };
            Vertices { neighbours, mates: vec![NONE; own.len()] }
        };
        if ends[0].len() < LEAST_EDGES_FOR_THREADS {
            return [0, 1].map(build);
        }
        thread::scope(|scope| {
            let helper = thread::Builder::new().spawn_scoped(scope, move || build(1));
            [
                build(0),
                helper.ok().and_then(|helper| helper.join().ok()).unwrap_or_else(|| build(1)),
            ]
        })
    }

    /// The first edge from each left vertex to its partner.
    fn matched(&self, mut mates: Vec<u32>) -> Vec<Element> {
        let (mut elements, mut count) = (vec![0; mates.len() + 1], 0);
        // With no branch, which would be a coin toss.
        for (element, [left, right]) in self.edges().enumerate() {
            let is_matched = mates[left as usize] == right;
            mates[left as usize] |= NONE * u32::from(is_matched);
            elements[count] = element;
            count += usize::from(is_matched);
        }
        elements.truncate(count);
        elements
    }

    /// The cover, and its bound. The rows pay for the edges of columns that lead to a free one,
    /// and a block without room pays for its own.
    fn cover(&self, column_side: usize, labels: &[u32]) -> (Vec<Element>, usize) {
        let all_have_room = self.capacities.iter().all(|all| !all.contains(&0));
        let mut pays = self.capacities.each_ref().map(|blocks| vec![false; blocks.len()]);
        let (mut cover, mut count) = (vec![0; self.ends[0].len()], 0);
        for (element, edge) in self.edges().enumerate() {
            let mut payer =
                column_side ^ usize::from(labels[edge[column_side] as usize] != CUT_OFF);
            if !all_have_room {
                payer = self.full_side(edge).unwrap_or(payer);
            }
            pays[payer][edge[payer] as usize] = true;
            cover[count] = element;
            count += 1 - payer;
        }
        cover.truncate(count);
        let blocks =
            pays.iter().zip(&self.capacities).flat_map(|(pays, all)| pays.iter().zip(&**all));
        (cover, blocks.map(|(&pays, &room)| usize::from(pays) * room as usize).sum())
    }

    fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.ends[0].iter().zip(&*self.ends[1]).map(|(&left, &right)| [left, right])
    }

    /// A side on which the edge's block has no room.
    fn full_side(&self, edge: [u32; 2]) -> Option<usize> {
        (0..2).find(|&side| self.capacities[side][edge[side] as usize] == 0)
    }
}

impl fmt::Debug for Bipartite<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Bipartite").field("edges", &self.ends[0].len()).finish_non_exhaustive()
    }
}
