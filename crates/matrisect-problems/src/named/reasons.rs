//! Limits in words: those that are used up, that collide, or that cross.

use super::explanation::{Detail, Explanation};
use super::naming::Naming;
use super::phrases::{clause, count, counted, plural, printable, verb};
use super::rules::Rules;
use crate::model::{Crossing, Group};
use crate::{Conflict, Error, FullGroups};

/// Some bounds in words and as data.
struct Listed {
    /// "2 quotas (team:sales=1, city:Oslo=2)".
    words: String,
    count: usize,
    sum: usize,
    records: Detail,
}

/// "a", "a and b", or "a, b and c".
fn all_of(mut parts: Vec<String>) -> String {
    match (parts.pop().unwrap_or_default(), parts.join(", ")) {
        (last, others) if others.is_empty() => last,
        (last, others) => format!("{others} and {last}"),
    }
}

impl Naming<'_> {
    fn listed(&self, lists: &[Vec<usize>], is_most: bool, noun: &str) -> Listed {
        let groups = lists.iter().enumerate().flat_map(|(grouping, list)| {
            list.iter().map(move |&number| Group { grouping, number })
        });
        let quota = |group| self.task.model.bounds(group)[usize::from(is_most)];
        let groups = Vec::from_iter(groups);
        Listed {
            words: counted(
                groups.iter().map(|&own| format!("{}={}", self.group(own), quota(own))),
                noun,
            ),
            count: groups.len(),
            sum: groups.iter().map(|&group| quota(group)).fold(0, usize::saturating_add),
            records: Detail::list(groups, |group| self.record(group, quota(group))),
        }
    }

    pub(super) fn explain_full(&self, FullGroups { groups }: &FullGroups, out: &mut Explanation) {
        let (full, model) = (self.listed(groups, true, "quota"), &self.task.model);
        let is_inside = |&row: &usize| {
            let mut lists = groups.iter().zip(&model.groupings);
            lists.any(|(full, all)| full.binary_search(&all.group_of[row]).is_ok())
        };
        let inside = self.task.allowed.among(model.rows).filter(is_inside).count();
        if full.count > 0 {
            let rows = clause(inside, self.shape.item().noun(), ["falls", "fall"]);
            let sentence =
                format!("{rows} under {} with {} in all", full.words, count(full.sum, "place"));
            out.blame(sentence, [("quotas", full.records), ("rows", Detail::Count(inside))]);
        }
    }

    /// What a [`Conflict::Quotas`] asks for and what it allows, with the fields of its record.
    fn collision(&self, conflict: &Conflict) -> Option<(String, Vec<(&'static str, Detail)>)> {
        let Conflict::Quotas { at_least, size, forced, quotas, total, spare } = conflict else {
            return None;
        };
        let (model, noun) = (&self.task.model, self.shape.item().noun());
        let (lower, upper) =
            (self.listed(at_least, false, "lower quota"), self.listed(quotas, true, "upper quota"));
        let whole = |bound: usize, own: &str| match model.demand == Some(bound) {
            true => "a tree that reaches every name".into(),
            false => format!("the {own}"),
        };
        let items = forced.iter().map(|&row| self.item(row));
        let demands = [
            (lower.count > 0).then_some(lower.words),
            size.map(|size| whole(size, "size")),
            (!forced.is_empty()).then(|| counted(items, &format!("forced {noun}"))),
        ];
        let wanted = lower.sum.saturating_add(size.unwrap_or(0) + forced.len());
        let need = verb(lower.count + size.iter().len() + forced.len(), ["needs", "need"]);
        let allow = verb(upper.count, ["allows", "allow"]);
        let mut against = Vec::new();
        against.extend(
            (upper.count > 0).then(|| format!("{} {allow} only {}", upper.words, upper.sum)),
        );
        against.extend(total.map(|total| format!("{} allows only {total}", whole(total, "total"))));
        let (is_alone, more) = (against.is_empty(), if against.is_empty() { "" } else { "more " });
        let rest = match *spare {
            _ if !model.matroids.is_empty() => {
                format!("{spare} {more}can be chosen without a cycle")
            }
            spare if is_alone => format!("{spare} {} there", verb(spare, ["is", "are"])),
            spare if total.is_some() => clause(spare, noun, ["counts", "count"]) + " twice",
            spare => format!(
                "{} of theirs {} elsewhere",
                count(spare, noun),
                verb(spare, ["lies", "lie"])
            ),
        };
        let rest = if *spare > 0 { format!("only {rest}") } else { "none can be chosen".into() };
        against.extend((is_alone || *spare > 0).then_some(rest));
        let demands = all_of(demands.into_iter().flatten().collect());
        let sentence =
            format!("{demands} {need} {}, but {}", count(wanted, noun), against.join(", and "));
        let [size, total] = [size, total].map(|bound| bound.map_or(Detail::Nothing, Detail::Count));
        let fields = [lower.records, size, upper.records, total, Detail::Count(*spare)];
        let keys = ["at_least", "size", "quotas", "total", "spare"];
        Some((sentence, keys.into_iter().zip(fields).collect()))
    }

    /// Says why there is no answer. Where forced items collide, `cause` has the limits that they break.
    pub(super) fn explain_conflict(
        &self,
        conflict: &Conflict,
        cause: Option<&Conflict>,
        out: &mut Explanation,
    ) {
        let (noun, thing) = (self.shape.item().noun(), self.shape.thing(self.ends));
        match conflict {
            Conflict::Forced { items } => {
                let (listed, number, nouns) = (self.items(items), items.len(), plural(noun));
                let sentence = match items[..] {
                    [item] if !self.task.allowed.has(item) => {
                        format!("the {noun} {listed} is both forced and forbidden")
                    }
                    [_] => format!("no {thing} has the forced {noun} {listed}"),
                    _ => format!("no {thing} has the {number} forced {nouns} ({listed}) together"),
                };
                let (forced, lines) = (Detail::Items(items.clone()), Detail::Places(items.clone()));
                out.blame(sentence, [("forced", forced), ("lines", lines)]);
                out.why.extend(cause.and_then(|cause| Some(self.collision(cause)?.0)));
            }
            Conflict::Disconnected { from, apart } => {
                let others = counted(apart.iter().cloned(), "name");
                let sentence = format!("no path leads from {} to {others}", printable(from));
                let apart = Detail::list(apart.clone(), Detail::Text);
                out.blame(sentence, [("from", Detail::Text(from.clone())), ("apart", apart)]);
            }
            &Conflict::Forests { size } => {
                let need = format!("a tree that reaches every name needs {}", count(size, noun));
                out.blame(
                    need + ", and no two forests share so many",
                    [("size", Detail::Count(size))],
                );
            }
            _ => match self.collision(conflict) {
                Some((sentence, fields)) => out.blame(sentence, fields),
                None => self.shape.explain_conflict(conflict, self.ends, out),
            },
        }
    }

    pub(super) fn crossing(&self, Crossing(groups): &Crossing) -> Error {
        const MOST_NAMED: usize = 7;
        let mut names: Vec<_> =
            groups.iter().take(MOST_NAMED).map(|&group| printable(&self.group(group))).collect();
        names.extend((groups.len() > MOST_NAMED).then(|| format!("... ({} in all)", groups.len())));
        let cause = match &names[..] {
            [only] => format!("two forests leave no room for a limit on {only}"),
            [one, other] => format!(
                "beside a forest all groups must nest, but {one} and {other} share rows and neither holds the other"
            ),
            _ => format!(
                "the groups {} cross in a ring of odd length: each shares rows with the next, and neither holds the other",
                names.join(", ")
            ),
        };
        let reason = format!("the rules do not fit two matroids: {cause}");
        Error::InvalidOption { option: Rules::CROSSING, reason }
    }
}
