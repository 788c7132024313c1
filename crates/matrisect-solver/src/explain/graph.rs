//! The exchange graph of a set, in the form of a residual network.

use matrisect_oracle::groups::Groups;
use matrisect_oracle::{Element, Error, MAX_ELEMENTS, Matroid, Structure, checkpoint, hold};

use super::forest::RootedForest;
use crate::Nesting;

/// One of the two constraints on a set.
#[derive(Clone, Copy)]
pub enum Constraint<'a> {
    /// The set is independent.
    Matroid(&'a dyn Matroid),
    /// The set has a least and a most in each group.
    Groups(&'a Nesting),
}

impl std::fmt::Debug for Constraint<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(if matches!(self, Self::Matroid(_)) { "Matroid" } else { "Groups" })
    }
}

/// The least or the most of one group. Group 0 of side 0 stands for the size of the set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Limit {
    /// Which constraint has the group: 0 or 1.
    pub side: usize,
    /// Its number in that [`Nesting`].
    pub group: usize,
    /// Whether this is its most.
    pub is_most: bool,
}

/// The arc that adds an element to a group or takes one out. A limit may bar it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// The limit that the step moves towards.
    pub(super) limit: Limit,
    pub(super) ends: [u32; 2],
    pub(super) load: u32,
    /// By how much the load is past the limit, if it has reached it.
    pub(super) excess: Option<u32>,
}

/// An arc, as one of its ends lists it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub(super) other: u32,
    /// An element, or the size of the ground set plus the number of a step, or [`EXCHANGE`].
    pub(super) label: u32,
}

/// The label of an arc within a matroid, from a member to what may replace it or back.
pub(super) const EXCHANGE: u32 = u32::MAX;

/// The changes that a set allows, as the cycles of a digraph.
///
/// A unit of flow runs from the root of the first constraint to an element, on to the root of the
/// second, and back. An element outside the set is an arc from the first constraint to the second,
/// and a member an arc the other way. Within nested groups the flow follows the tree. Within a
/// matroid it leads from a member to the elements that may replace it. A cycle with no shortcut
/// turns the set into another that is allowed, and every other allowed set is a sum of cycles.
#[derive(Debug)]
pub struct ExchangeGraph {
    pub(super) is_member: Vec<bool>,
    /// Per side, the node of group 0, which is followed by the other groups or by the elements.
    pub(super) roots: [u32; 2],
    /// Per side and element, the node that its arc meets.
    pub(super) ends: [Vec<u32>; 2],
    /// Per side that is a matroid: each node that stands for several members, with each of its parts.
    pub(super) segments: [Option<Vec<[u32; 2]>>; 2],
    pub(super) steps: Vec<Step>,
    pub(super) is_fixed: Vec<bool>,
    pub(super) nodes: usize,
    pub(super) leaving: Groups<Link>,
}

/// What holds a set back: see [`ExchangeGraph::cut`].
#[derive(Clone, Debug, Default)]
pub struct Cut {
    /// The limits that the cut crosses, all of which are reached or passed.
    pub limits: Vec<Limit>,
    /// The forced members that would have to leave.
    pub forced: Vec<Element>,
    /// The members that count towards its lower limits and pass its upper ones by.
    pub spare: usize,
}

#[derive(Default)]
struct Builder {
    nodes: u32,
    /// The tail and the head of each arc within a matroid.
    arcs: Vec<[u32; 2]>,
    steps: Vec<Step>,
}

/// Flow runs away from the root in the first constraint, and towards it in the second.
fn directed(side: usize, [near, far]: [u32; 2]) -> [u32; 2] {
    if side == 0 { [near, far] } else { [far, near] }
}

impl Builder {
    /// The two steps of a group, whose load rises along the arc `[tail, head]`.
    fn bound(&mut self, (side, group): (usize, usize), [tail, head]: [u32; 2], counts: [u32; 3]) {
        let [least, load, most] = counts;
        let limit = |is_most| Limit { side, group, is_most };
        let (over, under) = (load.checked_sub(most), least.checked_sub(load));
        self.steps.push(Step { limit: limit(true), ends: [tail, head], load, excess: over });
        self.steps.push(Step { limit: limit(false), ends: [head, tail], load, excess: under });
    }

    fn groups(&mut self, side: usize, groups: &Nesting, members: &[Element]) -> Vec<u32> {
        let (root, loads) = (self.nodes, groups.loads(members.iter().copied()));
        self.nodes += loads.len() as u32;
        for (group, &load) in loads.iter().enumerate().skip(1) {
            let ends = directed(side, [root + groups.parents[group], root + group as u32]);
            self.bound((side, group), ends, [groups.least[group], load, groups.most[group]]);
        }
        groups.group_of.iter().map(|group| root + group).collect()
    }

    fn matroid(
        &mut self,
        side: usize,
        matroid: &dyn Matroid,
        members: &[Element],
        others: impl Iterator<Item = Element>,
    ) -> Result<Vec<[u32; 2]>, Error> {
        let (root, first) = (self.nodes, self.nodes + 1);
        self.nodes = first + matroid.size() as u32;
        let mut held = hold(matroid);
        for &member in members {
            held.insert(member);
            self.arcs.push(directed(side, [first + member as u32, root]));
        }
        let forest = match matroid.structure().filter(|found| found.fits(matroid.size())) {
            Some(Structure::Graph { edges, vertices }) => {
                Some((RootedForest::new(&edges, vertices, members, first, self.nodes), edges))
            }
            _ => None,
        };
        let mut segments = Vec::new();
        if let Some((forest, _)) = &forest {
            (self.nodes, segments) = (self.nodes + forest.len() as u32, forest.segments());
        }
        self.arcs.extend(segments.iter().map(|&[all, part]| directed(side, [part, all])));
        let (mut circuit, mut sources) = (Vec::new(), Vec::new());
        for element in others {
            if held.can_insert(element) {
                sources.push(root);
            } else if let Some((forest, edges)) = &forest {
                forest.path(edges[element], &mut sources);
            } else {
                held.circuit(element, &mut circuit);
                sources.extend(circuit.drain(..).map(|member| first + member as u32));
            }
            checkpoint(1 + sources.len());
            if self.arcs.len() > MAX_ELEMENTS {
                let reason = format!("the answer allows more than {MAX_ELEMENTS} exchanges");
                return Err(Error::InvalidOption { option: "explain", reason });
            }
            let arc = |source| directed(side, [source, first + element as u32]);
            self.arcs.extend(sources.drain(..).map(arc));
        }
        Ok(segments)
    }
}

impl ExchangeGraph {
    /// The graph of `set`, whose size has the bounds `total`, and in which the elements that
    /// `is_fixed` marks may neither enter nor leave. The set may be past the limits of groups.
    ///
    /// # Errors
    /// If the circuits of a matroid that is no graph have more than 2²⁸ elements in all.
    pub fn new(
        constraints: [Constraint<'_>; 2],
        total: [usize; 2],
        set: &[Element],
        is_fixed: Vec<bool>,
    ) -> Result<Self, Error> {
        let size = is_fixed.len();
        let is_member = Error::check_subset("the set", set, size)?;
        let (mut builder, mut roots) = (Builder::default(), [0; 2]);
        let (mut ends, mut segments) = ([Vec::new(), Vec::new()], [None, None]);
        for (side, constraint) in constraints.into_iter().enumerate() {
            roots[side] = builder.nodes;
            match constraint {
                Constraint::Groups(groups) => ends[side] = builder.groups(side, groups, set),
                Constraint::Matroid(matroid) => {
                    let others = (0..size).filter(|&e| !is_member[e] && !is_fixed[e]);
                    segments[side] = Some(builder.matroid(side, matroid, set, others)?);
                    ends[side] = (roots[side] + 1..).take(size).collect();
                }
            }
        }
        let counts = [total[0], set.len(), total[1]].map(|n| n.try_into().unwrap_or(u32::MAX));
        builder.bound((0, 0), [roots[1], roots[0]], counts);

        let Builder { nodes, arcs, steps } = builder;
        let elements = (0..size).filter(|&element| !is_fixed[element]).map(|element| {
            let both = [ends[0][element], ends[1][element]];
            (directed(is_member[element].into(), both), element as u32)
        });
        let open = steps.iter().zip(size as u32..).filter(|(step, _)| step.excess.is_none());
        let labelled = elements.chain(open.map(|(step, label)| (step.ends, label)));
        let all = labelled.chain(arcs.iter().map(|&ends| (ends, EXCHANGE)));
        let links = all.map(|([tail, other], label)| (tail, Link { other, label }));
        let leaving = Groups::new(nodes as usize, links);
        let nodes = nodes as usize;
        Ok(Self { is_member, roots, ends, segments, steps, is_fixed, nodes, leaving })
    }

    /// The tail and the head of an element's arc.
    pub(super) fn arc(&self, element: Element) -> [u32; 2] {
        directed(self.is_member[element].into(), [self.ends[0][element], self.ends[1][element]])
    }

    /// The limits that the set is past, each with by how much.
    pub fn broken(&self) -> impl Iterator<Item = (Limit, usize)> {
        self.steps.iter().filter_map(|step| match step.excess? {
            0 => None,
            excess => Some((step.limit, excess as usize)),
        })
    }

    /// The arcs by their heads.
    pub(super) fn entering(&self) -> Groups<Link> {
        let reversed = |tail: usize| {
            let links = self.leaving[tail].iter();
            links.map(move |link| (link.other, Link { other: tail as u32, label: link.label }))
        };
        Groups::new(self.nodes, (0..self.nodes).flat_map(reversed))
    }

    /// What keeps the load of a group from moving one step away from `limit`, as in Hoffman's
    /// circulation theorem. `None` if nothing does, but perhaps the group's other limit.
    ///
    /// The lower limits of the cut and its forced members ask for as many elements as its upper
    /// limits allow, together with the elements that pass them by, and for more if one is broken.
    pub fn cut(&self, limit: Limit) -> Option<Cut> {
        let mut ends = self.steps.iter().find(|step| step.limit == limit)?.ends;
        // A search from the group, and not from the root, meets only the limits that bear on it.
        let is_backward = limit.group > 0 && limit.is_most == (limit.side == 0);
        ends.rotate_left(is_backward.into());
        let entering = is_backward.then(|| self.entering());
        let ([start, goal], arcs) = (ends, entering.as_ref().unwrap_or(&self.leaving));
        let (mut is_reached, mut waiting) = (vec![false; self.nodes], vec![start as usize]);
        is_reached[start as usize] = true;
        let own = |label: u32| {
            let step = (label as usize).checked_sub(self.is_member.len());
            step.and_then(|step| self.steps.get(step)).is_some_and(|step| step.limit == limit)
        };
        while let Some(node) = waiting.pop() {
            let links = arcs[node].iter().filter(|link| !own(link.label));
            let heads = links.map(|link| link.other as usize);
            waiting.extend(heads.filter(|&head| !std::mem::replace(&mut is_reached[head], true)));
        }
        let leaves = |ends: [u32; 2]| {
            ends.map(|end| is_reached[end as usize]) == [!is_backward, is_backward]
        };
        let crossed = self.steps.iter().filter(|step| leaves(step.ends));
        let is_forced = |&element: &Element| self.is_member[element] && leaves(self.arc(element));
        let forced: Vec<_> = (0..self.is_member.len()).filter(is_forced).collect();
        let [wanted, allowed] = [false, true].map(|is_most| {
            let steps = crossed.clone().filter(|step| step.limit.is_most == is_most);
            steps.map(|step| step.load as usize).sum::<usize>()
        });
        let spare = (wanted + forced.len()).saturating_sub(allowed);
        let limits = crossed.map(|step| step.limit).collect();
        (!is_reached[goal as usize]).then_some(Cut { limits, forced, spare })
    }
}
