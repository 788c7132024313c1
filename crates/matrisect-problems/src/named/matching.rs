//! Matching over names.

use std::hash::Hash;

use super::explanation::{Detail, Explanation};
use super::limits::Limits;
use super::names::{NameError, Pairs};
use super::phrases::{count, plural, verb};
use super::problem::Named;
use super::shape::{Ends, Facts, Item, Obstacle, Shape};
use crate::bipartite::Bipartite;
use crate::graph::{marks, positions};
use crate::matching::paired;
use crate::reduction::Shared;
use crate::{Crowd, Decimal, Problem};

const SIDES: [&str; 2] = ["left", "right"];

/// The kind of [`Named`] problem that [`matching`] states.
#[derive(Clone, Debug)]
pub struct Matching {
    /// `None` if all are 1.
    capacities: Option<[Shared<usize>; 2]>,
}

/// Pairs `(left, right)` of which no two share a name, or no more than its
/// [capacity](Named::capacities). With weights the default is the heaviest, of any size.
///
/// | Detail | Fields |
/// |---|---|
/// | `obstacle` | for `left` and `right`: the `names` that outnumber their `partners`, and a count of `unnamed` ones. With capacities also their `places`, the `partner_places` and their `other_pairs` |
/// | `vertex_cover` | the `left` and `right` names that touch every pair. With capacities, the `pairs` that they miss; those and their capacities add up to a largest matching |
pub fn matching<L, R>(pairs: impl Into<Pairs<L, R>>) -> Named<Matching, L, R> {
    let pairs = pairs.into().called(["left name", "right name"]);
    Named::new(Matching { capacities: None }, pairs)
}

impl<L: Hash + Eq, R: Hash + Eq> Named<Matching, L, R> {
    /// How many partners each name takes at most. The default is 1.
    ///
    /// # Errors
    /// If a name is unknown, or has two capacities.
    pub fn capacities(
        mut self,
        left: impl Into<Limits<L>>,
        right: impl Into<Limits<R>>,
    ) -> Result<Self, NameError> {
        let sides =
            [left.into().resolve(&self.pairs.0, 1)?, right.into().resolve(&self.pairs.1, 1)?];
        let are_ones = sides.iter().flatten().all(|&capacity| capacity == 1);
        self.shape.capacities = (!are_ones).then(|| sides.map(Shared::new));
        Ok(self)
    }
}

impl<L, R> Named<Matching, L, R> {
    /// Takes the weights for costs, and makes a pair worth `limit` less its cost. This replaces the
    /// objective. The outcome's weight is still the cost, and its detail `saving` the total worth.
    pub fn cost_limit(mut self, limit: impl Into<Option<Decimal>>) -> Self {
        self.cost_limit = limit.into();
        self
    }
}

impl Matching {
    fn capacity(&self, side: usize, name: usize) -> usize {
        self.capacities.as_ref().map_or(1, |capacities| capacities[side][name])
    }

    fn places(&self, side: usize, names: &[usize]) -> usize {
        names.iter().map(|&name| self.capacity(side, name)).fold(0, usize::saturating_add)
    }

    /// Why the `crowded` names of a side cannot all be served, by the partners of their `crowd`.
    fn shortage(&self, ends: Ends<'_>, side: usize, crowded: &[usize], crowd: &Crowd) -> String {
        let (near, far, partners) = (ends[side], ends[1 - side], crowd.neighbors());
        let (who, whom) = (near.counted(crowded), far.counted(partners));
        if self.capacities.is_none() {
            return match partners.len() == far.len() + far.unnamed() {
                true => {
                    format!("there are more {} than {}", plural(near.noun()), plural(far.noun()))
                }
                false => format!("{who} can be paired with only {whom}"),
            };
        }
        let (places, offered) = (self.places(side, crowded), self.places(1 - side, partners));
        let wanted =
            format!("{who} {} {}", verb(crowded.len(), ["has", "have"]), count(places, "place"));
        let taken = format!("{whom} {} only {offered}", verb(partners.len(), ["takes", "take"]));
        match (partners.len(), crowd.other_pairs().len()) {
            (0, others) => format!("{wanted} but only {}", count(others, "pair")),
            (_, 0) => format!("{wanted}, but {taken}"),
            (_, others) => {
                let (are, others) = (verb(others, ["is", "are"]), count(others, "other pair"));
                format!("{wanted}, but {taken}, and there {are} only {others}")
            }
        }
    }

    /// The record of a side's names that stay short of partners, if any do.
    fn explain_side(
        &self,
        ends: Ends<'_>,
        side: usize,
        is_paired: &[bool],
        crowd: Option<&Crowd>,
        why: &mut Vec<String>,
    ) -> Option<Detail> {
        let (near, unnamed) = (ends[side], ends[side].unnamed());
        let is_lone = |&name: &usize| !is_paired[name] && self.capacity(side, name) > 0;
        let mut names: Vec<_> = (0..near.len()).filter(is_lone).collect();
        if unnamed > 0 || !names.is_empty() {
            // The empty rows of a sparse matrix may be too many to name.
            let all = count(unnamed.saturating_add(names.len()), near.noun());
            let who = if unnamed > 0 { all } else { near.counted(&names) };
            why.push(format!("{who} can be paired with nothing"));
        }
        let (mut partners, mut others) = (&[][..], &[][..]);
        if let Some(crowd) = crowd {
            let crowded: Vec<_> =
                crowd.vertices().iter().copied().filter(|&it| is_paired[it]).collect();
            why.extend((!crowded.is_empty()).then(|| self.shortage(ends, side, &crowded, crowd)));
            names.extend(crowded);
            (partners, others) = (crowd.neighbors(), crowd.other_pairs());
        }
        let mut fields = vec![
            ("names", Detail::names(side, &names)),
            ("partners", Detail::names(1 - side, partners)),
            ("unnamed", Detail::Count(unnamed)),
        ];
        if self.capacities.is_some() {
            fields.extend([
                ("places", Detail::Count(self.places(side, &names))),
                ("partner_places", Detail::Count(self.places(1 - side, partners))),
                ("other_pairs", Detail::Items(others.to_vec())),
            ]);
        }
        (unnamed > 0 || !names.is_empty()).then_some(Detail::Record(fields))
    }

    /// The left names outside their crowd, and its partners.
    fn cover(&self, mut is_in_cover: Vec<bool>, crowd: Option<&Crowd>) -> Detail {
        crowd.iter().flat_map(|crowd| crowd.vertices()).for_each(|&name| is_in_cover[name] = false);
        let mut fields = vec![
            ("left", Detail::Names { role: 0, numbers: positions(is_in_cover) }),
            ("right", Detail::names(1, crowd.map_or(&[], Crowd::neighbors))),
        ];
        let missed = || Detail::Items(crowd.map_or(&[][..], Crowd::other_pairs).to_vec());
        fields.extend(self.capacities.is_some().then(|| ("pairs", missed())));
        Detail::Record(fields)
    }
}

impl Shape for Matching {
    fn state(&self, ends: Ends<'_>) -> Problem<Obstacle> {
        let ends = ends.map(|names| names.numbers().clone());
        paired(Bipartite::new(ends, self.capacities.clone(), "capacities"))
            .map(Obstacle::Bottleneck)
    }

    fn item(&self) -> Item {
        Item::Pair
    }

    fn thing(&self, _: Ends<'_>) -> String {
        if self.capacities.is_some() { "matching within the capacities" } else { "matching" }.into()
    }

    fn explain(&self, facts: &Facts<'_>, out: &mut Explanation) {
        let (ends, size) = (facts.ends, facts.chosen.len());
        let [left, right] = [0, 1].map(|side| {
            let (noun, names) =
                (ends[side].noun(), ends[side].len().saturating_add(ends[side].unnamed()));
            let places = || self.places(side, &Vec::from_iter(0..ends[side].len()));
            match self.capacities.is_some().then(places) {
                Some(places) if places > size => {
                    format!("{size} of the {places} places of {}", count(names, noun))
                }
                None if names > size || size == 0 => format!("{size} of {}", count(names, noun)),
                _ => format!("every {noun}"),
            }
        });
        out.extent = count(size, "pair");
        if facts.task.has_rules {
            return;
        }
        out.extent += &format!(", for {left} and {right}");

        let crowds = match facts.obstacle {
            Some(Obstacle::Bottleneck(why)) => [why.left(), why.right()],
            _ => [None; 2],
        };
        let pairs = facts.task.allowed.among(ends[0].numbers().len());
        let touched =
            |count, numbers: &[usize]| marks(count, pairs.clone().map(|pair| numbers[pair]));
        let is_paired = ends.map(|end| touched(end.len(), end.numbers()));
        let record = |side: usize| {
            let record =
                self.explain_side(ends, side, &is_paired[side], crowds[side], &mut out.why);
            Some((SIDES[side], record?))
        };
        let sides: Vec<_> = (0..2).filter_map(record).collect();
        out.details.extend((!sides.is_empty()).then_some(("obstacle", Detail::Record(sides))));
        let [is_paired, _] = is_paired;
        let cover = facts.is_explained.then(|| self.cover(is_paired, crowds[0]));
        out.details.push(("vertex_cover", cover.unwrap_or(Detail::Nothing)));
    }
}
