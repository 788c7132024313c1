//! Limits in words: those that are used up, that collide, or that cross.

use super::explanation::{Detail, Explanation};
use super::naming::Naming;
use super::phrases::{count, counted, plural, printable, verb};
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
        let all: Vec<_> = groups
            .map(|group| (group, self.task.model.bounds(group)[usize::from(is_most)]))
            .collect();
        Listed {
            words: counted(
                all.iter().map(|&(group, quota)| format!("{}={quota}", self.group(group))),
                noun,
            ),
            count: all.len(),
            sum: all.iter().map(|&(_, quota)| quota).fold(0, usize::saturating_add),
            records: Detail::List(
                all.iter().map(|&(group, quota)| self.record(group, quota)).collect(),
            ),
        }
    }

    pub(super) fn explain_full(&self, FullGroups { groups }: &FullGroups, out: &mut Explanation) {
        let (full, model) = (self.listed(groups, true, "quota"), &self.task.model);
        let is_inside = |&row: &usize| {
            groups
                .iter()
                .zip(&model.groupings)
                .any(|(full, all)| full.binary_search(&all.group_of[row]).is_ok())
        };
        let inside = self.task.allowed.among(model.rows).filter(is_inside).count();
        let (rows, fall) =
            (count(inside, self.shape.item().noun()), verb(inside, ["falls", "fall"]));
        if full.count > 0 {
            let sentence = format!(
                "{rows} {fall} under {} with {} in all",
                full.words,
                count(full.sum, "place")
            );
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
        let demands = [
            (lower.count > 0).then_some(lower.words),
            size.map(|size| whole(size, "size")),
            (!forced.is_empty()).then(|| {
                format!(
                    "{} ({})",
                    count(forced.len(), &format!("forced {noun}")),
                    self.items(forced)
                )
            }),
        ];
        let wanted = lower.sum.saturating_add(size.unwrap_or(0) + forced.len());
        let need = verb(lower.count + size.iter().len() + forced.len(), ["needs", "need"]);
        let mut against = Vec::new();
        if upper.count > 0 {
            against.push(format!(
                "{} {} only {}",
                upper.words,
                verb(upper.count, ["allows", "allow"]),
                upper.sum
            ));
        }
        against.extend(total.map(|total| format!("{} allows only {total}", whole(total, "total"))));
        let (rows, is_alone) = (count(*spare, noun), against.is_empty());
        against.extend(match spare {
            0 if !is_alone => None,
            _ if !model.matroids.is_empty() => Some(format!(
                "only {spare} {}can be chosen without a cycle",
                if is_alone { "" } else { "more " }
            )),
            _ if is_alone => Some(format!("only {spare} {} there", verb(*spare, ["is", "are"]))),
            _ if total.is_some() => {
                Some(format!("only {rows} {} twice", verb(*spare, ["counts", "count"])))
            }
            _ => Some(format!("only {rows} of theirs {} elsewhere", verb(*spare, ["lies", "lie"]))),
        });
        let demands = all_of(demands.into_iter().flatten().collect());
        let sentence =
            format!("{demands} {need} {}, but {}", count(wanted, noun), against.join(", and "));
        let [size, total] = [size, total].map(|bound| bound.map_or(Detail::Nothing, Detail::Count));
        let (lower, upper, spare) = (lower.records, upper.records, Detail::Count(*spare));
        Some((
            sentence,
            vec![
                ("at_least", lower),
                ("size", size),
                ("quotas", upper),
                ("total", total),
                ("spare", spare),
            ],
        ))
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
                let listed = self.items(items);
                let sentence = match items[..] {
                    [item] if !self.task.allowed.has(item) => {
                        format!("the {noun} {listed} is both forced and forbidden")
                    }
                    [_] => format!("no {thing} has the forced {noun} {listed}"),
                    _ => format!(
                        "no {thing} has the {} forced {} ({listed}) together",
                        items.len(),
                        plural(noun)
                    ),
                };
                out.blame(
                    sentence,
                    [
                        ("forced", Detail::Items(items.clone())),
                        ("lines", Detail::Places(items.clone())),
                    ],
                );
                out.why.extend(
                    cause.and_then(|cause| self.collision(cause)).map(|(sentence, _)| sentence),
                );
            }
            Conflict::Disconnected { from, apart } => {
                let sentence = format!(
                    "no path leads from {} to {}",
                    printable(from),
                    counted(apart.iter().cloned(), "name")
                );
                let apart = Detail::List(apart.iter().cloned().map(Detail::Text).collect());
                out.blame(sentence, [("from", Detail::Text(from.clone())), ("apart", apart)]);
            }
            &Conflict::Forests { size } => {
                let sentence = format!(
                    "a tree that reaches every name needs {}, and no two forests share so many",
                    count(size, noun)
                );
                out.blame(sentence, [("size", Detail::Count(size))]);
            }
            _ => match self.collision(conflict) {
                Some((sentence, fields)) => out.blame(sentence, fields),
                None => self.shape.explain_conflict(conflict, self.ends, out),
            },
        }
    }

    pub(super) fn crossing(&self, Crossing(groups): &Crossing) -> Error {
        const MOST_NAMED: usize = 7;
        let names: Vec<_> =
            groups.iter().take(MOST_NAMED).map(|&group| printable(&self.group(group))).collect();
        let cause = match (&names[..], groups.len()) {
            ([only], _) => format!("two forests leave no room for a limit on {only}"),
            ([one, other], _) => format!(
                "beside a forest all groups must nest, but {one} and {other} share rows and neither holds the other"
            ),
            (_, length) => {
                let more = if length > MOST_NAMED {
                    format!(", ... ({length} in all)")
                } else {
                    String::new()
                };
                format!(
                    "the groups {}{more} cross in a ring of odd length: each shares rows with the next, and neither holds the other",
                    names.join(", ")
                )
            }
        };
        Error::InvalidOption {
            option: Rules::CROSSING,
            reason: format!("the rules do not fit two matroids: {cause}"),
        }
    }
}
