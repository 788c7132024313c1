//! An explanation in sentences, and as data.

use std::collections::HashMap;

use matrisect_solver::{Change, Explanation, LimitGain, Loosening};

use super::explanation::Detail;
use super::phrases::{clause, count, printable, some_of, verb};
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

fn loosened(Loosening { group, is_most, by }: &Loosening) -> String {
    let (way, end) = if *is_most { ("allowing", "more") } else { ("asking for", "fewer") };
    format!("{way} {by} {end} in {}", printable(group))
}

fn change_in_words(change: &Change, word: &str, name: &dyn Fn(usize) -> String) -> String {
    let asked = some_of(change.asked.iter().map(|&item| name(item)));
    let step = |&(item, is_added): &_| {
        format!("{} {}", if is_added { "take" } else { "drop" }, name(item))
    };
    let mut steps = Vec::from_iter(change.chain.iter().take(MOST_STEPS).map(step));
    let more = change.chain.len() - steps.len();
    steps.extend((more > 0).then(|| format!("and {more} more")));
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
        let mut say = |topic, sentence| sentences.push((topic, sentence));
        match (&facts.always, facts.sometimes.as_deref()) {
            (Some(_), Some([])) => say("certain", "this is the only best answer".into()),
            (Some(always), Some(sometimes)) => {
                let (all, are) = (count(size, &format!("chosen {noun}")), ["is", "are"]);
                let (certain, tied) = (always.len(), clause(sometimes.len(), noun, are));
                let (are, names) =
                    (verb(certain, are), some_of(sometimes.iter().map(|&item| name(item))));
                say("certain", format!("{certain} of the {all} {are} in every best answer"));
                say("tied", format!("{tied} in some best answers only: {names}"));
            }
            _ => {}
        }
        if let Some(limits) = &facts.limits {
            // One column must not crowd out the others.
            let (mut places, mut shown) = (HashMap::new(), Vec::from_iter(0..limits.len()));
            shown.sort_by_cached_key(|&index| {
                let Loosening { group, is_most, .. } = &limits[index].limit;
                let column = (group.split(':').next(), group.matches('+').count(), is_most);
                *places.entry(column).and_modify(|place| *place += 1).or_insert(0)
            });
            shown.truncate(MOST_LIMITS);
            shown.sort_unstable();
            for LimitGain { limit, gain, goal } in shown.into_iter().map(|index| &limits[index]) {
                say("limit", format!("{} gains {gain} in {}", loosened(limit), printable(goal)));
            }
            if limits.is_empty() {
                say("limit", "loosening any one limit by 1 gains nothing".into());
            } else if let more @ 1.. = limits.len().saturating_sub(MOST_LIMITS) {
                say("limit", clause(more, "other limit", ["gains", "gain"]) + " something too");
            }
        }
        for (word, change) in [("with", &facts.with), ("without", &facts.without)] {
            change.iter().for_each(|change| say(word, change_in_words(change, word, name)));
        }
        match facts.repair.as_ref().map(|repair| some_of(repair.iter().map(loosened))).as_deref() {
            Some("") => say("repair", "no loosening of the limits admits an answer".into()),
            Some(all) => say("repair", format!("the least change that admits an answer is {all}")),
            None => {}
        }
        Self { facts, sentences }
    }

    /// The facts as a record, with a field for each that was asked for.
    pub fn detail(&self) -> Detail {
        let Explanation { always, sometimes, limits, with, without, repair } = &self.facts;
        let limit = |limit: &Loosening, more: &[_]| {
            let side = Detail::Text(if limit.is_most { "most" } else { "least" }.into());
            Detail::Record(
                [&[("group", Detail::Text(limit.group.clone())), ("side", side)], more].concat(),
            )
        };
        let number = |number: &Decimal| Detail::Number(number.clone());
        let gain = |LimitGain { limit: own, gain, goal }: &_| {
            limit(own, &[("gain", number(gain)), ("goal", Detail::Text(goal.clone()))])
        };
        let loosening = |own: &Loosening| limit(own, &[("by", Detail::Count(own.by))]);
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
            ("limits", limits.as_ref().map(|all| Detail::list(all, gain))),
            ("with", with.as_ref().map(change)),
            ("without", without.as_ref().map(change)),
            ("repair", repair.as_ref().map(|all| Detail::list(all, loosening))),
        ];
        Detail::Record(fields.into_iter().filter_map(|(key, field)| Some((key, field?))).collect())
    }
}
