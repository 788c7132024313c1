//! An explanation in sentences, and as data.

use std::collections::HashMap;

use matrisect_solver::{Change, Explanation, Loosening};

use super::explanation::Detail;
use super::phrases::{count, printable, some_of, verb};
use crate::Decimal;

/// The most limits that a summary names.
const MOST_LIMITS: usize = 5;

/// The most steps of a chain of changes that a sentence lists.
const MOST_STEPS: usize = 12;

/// An [`Explanation`], with the sentences that say it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Told {
    /// The facts.
    pub facts: Explanation,
    /// Each sentence, after a word for its topic. They stay few on a large table.
    pub sentences: Vec<(&'static str, String)>,
}

fn side(limit: &Loosening) -> &'static str {
    if limit.is_most { "most" } else { "least" }
}

fn loosened(limit: &Loosening) -> String {
    let way = if limit.is_most { "allowing" } else { "asking for" };
    format!(
        "{way} {} {} in {}",
        limit.by,
        if limit.is_most { "more" } else { "fewer" },
        printable(&limit.group)
    )
}

fn change_in_words(change: &Change, word: &str, name: &dyn Fn(usize) -> String) -> String {
    let asked = some_of(change.asked.iter().map(|&item| name(item)));
    let steps = change.chain.iter().take(MOST_STEPS);
    let mut steps: Vec<_> = steps
        .map(|&(item, is_added)| {
            format!("{} {}", if is_added { "take" } else { "drop" }, name(item))
        })
        .collect();
    steps.extend(
        change.chain.len().checked_sub(MOST_STEPS + 1).map(|more| format!("and {} more", more + 1)),
    );
    let steps = printable(&steps.join(", "));
    match (&change.loss, &change.goal) {
        (None, _) => format!("there is no answer {word} {asked}"),
        _ if change.chain.is_empty() => format!("the answer is already one {word} {asked}"),
        (Some(loss), Some(goal)) => format!(
            "the best answer {word} {asked} is worse by {loss} in {}: {steps}",
            printable(goal)
        ),
        _ => format!("an answer {word} {asked} is just as good: {steps}"),
    }
}

impl Told {
    /// Puts `facts` about an answer of `size` items into words. An item is a `noun`, and has a `name`.
    pub fn new(
        facts: Explanation,
        size: usize,
        noun: &str,
        name: &dyn Fn(usize) -> String,
    ) -> Self {
        let mut sentences = Vec::new();
        let names = |items: &[usize]| some_of(items.iter().map(|&item| name(item)));
        if let (Some(always), Some(sometimes)) = (&facts.always, &facts.sometimes) {
            if sometimes.is_empty() {
                sentences.push(("certain", "this is the only best answer".into()));
            } else {
                let (all, are) =
                    (count(size, &format!("chosen {noun}")), verb(always.len(), ["is", "are"]));
                sentences.push((
                    "certain",
                    format!("{} of the {all} {are} in every best answer", always.len()),
                ));
                let (tied, are) =
                    (count(sometimes.len(), noun), verb(sometimes.len(), ["is", "are"]));
                sentences.push((
                    "tied",
                    format!("{tied} {are} in some best answers only: {}", names(sometimes)),
                ));
            }
        }
        if let Some(limits) = &facts.limits {
            let gain = |own: &matrisect_solver::LimitGain| {
                (
                    "limit",
                    format!(
                        "{} gains {} in {}",
                        loosened(&own.limit),
                        own.gain,
                        printable(&own.goal)
                    ),
                )
            };
            // One column must not crowd out the others.
            let (mut places, mut shown) = (HashMap::new(), Vec::from_iter(0..limits.len()));
            shown.sort_by_cached_key(|&index| {
                let Loosening { group, is_most, .. } = &limits[index].limit;
                let column = (group.split(':').next(), group.matches('+').count(), is_most);
                *places.entry(column).and_modify(|place| *place += 1).or_insert(0)
            });
            shown.truncate(MOST_LIMITS);
            shown.sort_unstable();
            sentences.extend(shown.into_iter().map(|index| gain(&limits[index])));
            match limits.len().saturating_sub(MOST_LIMITS) {
                _ if limits.is_empty() => {
                    sentences.push(("limit", "loosening any one limit by 1 gains nothing".into()))
                }
                0 => {}
                more => sentences.push((
                    "limit",
                    format!(
                        "{} {} something too",
                        count(more, "other limit"),
                        verb(more, ["gains", "gain"])
                    ),
                )),
            }
        }
        for (word, change) in [("with", &facts.with), ("without", &facts.without)] {
            sentences
                .extend(change.as_ref().map(|change| (word, change_in_words(change, word, name))));
        }
        sentences.extend(facts.repair.as_ref().map(|repair| match &repair[..] {
            [] => ("repair", "no loosening of the limits admits an answer".into()),
            _ => (
                "repair",
                format!(
                    "the least change that admits an answer is {}",
                    some_of(repair.iter().map(loosened))
                ),
            ),
        }));
        Self { facts, sentences }
    }

    /// The facts as a record, with a field for each that was asked for.
    pub fn detail(&self) -> Detail {
        let Explanation { always, sometimes, limits, with, without, repair } = &self.facts;
        let limit = |limit: &Loosening| {
            vec![
                ("group", Detail::Text(limit.group.clone())),
                ("side", Detail::Text(side(limit).into())),
            ]
        };
        let number = |number: &Decimal| Detail::Number(number.clone());
        let gain = |own: &matrisect_solver::LimitGain| {
            Detail::Record(
                [
                    limit(&own.limit),
                    vec![("gain", number(&own.gain)), ("goal", Detail::Text(own.goal.clone()))],
                ]
                .concat(),
            )
        };
        let loosening = |own: &Loosening| {
            Detail::Record([limit(own), vec![("by", Detail::Count(own.by))]].concat())
        };
        let change = |change: &Change| {
            Detail::Record(vec![
                ("loss", change.loss.as_ref().map_or(Detail::Nothing, number)),
                ("goal", change.goal.clone().map_or(Detail::Nothing, Detail::Text)),
                ("add", Detail::Places(change.elements(true))),
                ("remove", Detail::Places(change.elements(false))),
            ])
        };
        let fields = [
            ("always", always.clone().map(Detail::Places)),
            ("sometimes", sometimes.clone().map(Detail::Places)),
            ("limits", limits.as_ref().map(|all| Detail::List(all.iter().map(gain).collect()))),
            ("with", with.as_ref().map(change)),
            ("without", without.as_ref().map(change)),
            (
                "repair",
                repair.as_ref().map(|all| Detail::List(all.iter().map(loosening).collect())),
            ),
        ];
        Detail::Record(fields.into_iter().filter_map(|(key, field)| Some((key, field?))).collect())
    }
}
