//! An answer by its goals, its loads and who is left out.

use std::collections::{BTreeMap, HashMap};

use super::explanation::{Detail, Explanation, TABLE_ROLE};
use super::naming::Naming;
use super::phrases::{count, counted, plural, printable, some_of, verb};
use crate::Decimal;
use crate::model::{Goal, GoalValue, Group, Origin};

fn counts(key: &'static str, counts: impl Iterator<Item = (Decimal, usize)>) -> Detail {
    let record = |(value, count)| {
        Detail::Record(vec![(key, Detail::Number(value)), ("count", Detail::Count(count))])
    };
    Detail::List(counts.map(record).collect())
}

impl Naming<'_> {
    pub(super) fn summarise(&self, chosen: &[usize], out: &mut Explanation) {
        self.goals(chosen, out);
        self.choices(chosen, out);
        let (mut loads, mut unplaced) = (Vec::new(), Vec::new());
        for grouping in 0..self.task.model.groupings.len() {
            self.loads(grouping, chosen, (&mut loads, &mut unplaced), out);
        }
        for (key, list) in [("loads", loads), ("unplaced", unplaced)] {
            out.details.extend((!list.is_empty()).then_some((key, Detail::List(list))));
        }
        if let Some(Goal::Keep(kept)) =
            self.task.goals.iter().find(|goal| matches!(goal, Goal::Keep(_)))
        {
            self.moves(kept, chosen, out);
        }
    }

    fn goals(&self, chosen: &[usize], out: &mut Explanation) {
        let mut records = Vec::new();
        for (name, goal) in self.rules.goal_names().zip(&self.task.goals) {
            let (value, mut fields) =
                (goal.value(&self.task.model, chosen), vec![("goal", Detail::Text(name.into()))]);
            let (words, detail) = match &value {
                GoalValue::Number(number) => (number.to_string(), Detail::Number(number.clone())),
                GoalValue::Counts(all) => {
                    let used: Vec<_> = all.iter().filter(|&&(_, count)| count > 0).collect();
                    fields.push((
                        "levels",
                        Detail::List(all.iter().map(|own| Detail::Number(own.0.clone())).collect()),
                    ));
                    let words =
                        some_of(used.iter().map(|(level, count)| format!("{count} at {level}")));
                    (
                        words,
                        Detail::List(all.iter().map(|&(_, count)| Detail::Count(count)).collect()),
                    )
                }
                GoalValue::Nothing => (String::new(), Detail::Nothing),
            };
            fields.insert(1, ("value", detail));
            out.summary.push((
                "goal",
                format!(
                    "{} is {}",
                    printable(name),
                    if words.is_empty() { "none" } else { &words }
                ),
            ));
            out.values.push(value);
            records.push(Detail::Record(fields));
        }
        out.details.extend((!records.is_empty()).then_some(("goals", Detail::List(records))));
    }

    /// How many got their first choice, their second, and so on, if the table has a `rank`.
    fn choices(&self, chosen: &[usize], out: &mut Explanation) {
        let Ok(ranks) = self.rules.table.number_column("rank") else { return };
        let mut tally = BTreeMap::new();
        chosen.iter().for_each(|&row| *tally.entry(ranks.get(row)).or_insert(0) += 1);
        if !tally.is_empty() {
            let words = tally.iter().map(|(rank, count)| format!("{count} got choice {rank}"));
            out.summary.push(("choices", some_of(words)));
            out.details.push(("choices", counts("rank", tally.into_iter())));
        }
    }

    /// The spread of one column's loads, and its names that have no row, or fewer than their places.
    fn loads(
        &self,
        index: usize,
        chosen: &[usize],
        (all_loads, all_unplaced): (&mut Vec<Detail>, &mut Vec<Detail>),
        out: &mut Explanation,
    ) {
        let (grouping, noun) = (&self.task.model.groupings[index], self.shape.item().noun());
        let Some((role, column)) =
            self.column(index).filter(|_| grouping.origin != Origin::Role(2))
        else {
            return;
        };
        let (loads, heading) = (
            grouping.loads(chosen.iter().copied()),
            ("column", Detail::Text(column.noun().into())),
        );
        let (sizes, own) = (grouping.loads(0..self.task.model.rows), printable(column.noun()));
        let groups =
            || (0..loads.len()).filter(|&group| sizes[group] > 0 && grouping.most[group] > 0);
        let label = |number: usize| self.label(Group { grouping: index, number });
        if groups().any(|group| grouping.most[group] > 1) {
            let mut tally = BTreeMap::new();
            groups().for_each(|group| *tally.entry(loads[group]).or_insert(0) += 1);
            let words = tally.iter().map(|(&load, &groups)| {
                format!("{groups} {} {load}", verb(groups, ["has", "have"]))
            });
            out.summary.push(("loads", format!("{} by {own}: {}", plural(noun), some_of(words))));
            let spread =
                counts("load", tally.into_iter().map(|(load, groups)| (load.into(), groups)));
            all_loads.push(Detail::Record(vec![heading.clone(), ("spread", spread)]));
        }
        // A name of the problem itself is unplaced even if it has no row at all.
        let mut is_unplaced = vec![role < TABLE_ROLE; column.len()];
        for group in (0..loads.len()).filter(|&group| sizes[group] > 0) {
            is_unplaced[label(group)] = loads[group] == 0 && grouping.most[group] > 0;
        }
        let numbers: Vec<_> = (0..column.len()).filter(|&number| is_unplaced[number]).collect();
        if !numbers.is_empty() {
            out.summary.push((
                "unplaced",
                counted(numbers.iter().map(|&number| column.name(number)), &own),
            ));
            all_unplaced
                .push(Detail::Record(vec![heading, ("names", Detail::Names { role, numbers })]));
        }
        let has_places = self.shape.item() == super::shape::Item::Pair
            && matches!(grouping.origin, Origin::Role(_));
        let short: Vec<_> =
            groups().filter(|&g| has_places && (1..grouping.most[g]).contains(&loads[g])).collect();
        let words = short.iter().map(|&g| {
            format!("{} has {} of {}", column.name(label(g)), loads[g], grouping.most[g])
        });
        out.summary.extend((!short.is_empty()).then(|| ("short", counted(words, &own))));
    }

    /// What has changed since the answer whose rows are `kept`.
    fn moves(&self, kept: &[usize], chosen: &[usize], out: &mut Explanation) {
        let apart = |from: &[usize], into: &[usize]| {
            Vec::from_iter(from.iter().copied().filter(|row| into.binary_search(row).is_err()))
        };
        let (added, removed, noun) =
            (apart(chosen, kept), apart(kept, chosen), self.shape.item().noun());
        // Those who move are the names with the fewest places each.
        let groupings = self
            .task
            .model
            .groupings
            .iter()
            .enumerate()
            .filter(|&(index, _)| self.column(index).is_some());
        let movers = groupings.map(|(_, all)| all).min_by_key(|all| all.most.iter().max());
        let mut left: HashMap<_, Vec<_>> = HashMap::new();
        removed.iter().rev().for_each(|&row| {
            left.entry(movers.map(|all| all.group_of[row])).or_default().push(row)
        });
        let (mut moved, mut new) = (Vec::new(), Vec::new());
        for &row in &added {
            match movers.and_then(|all| left.get_mut(&Some(all.group_of[row]))?.pop()) {
                Some(earlier) => moved.push([earlier, row]),
                None => new.push(row),
            }
        }
        let mut dropped: Vec<_> = left.into_values().flatten().collect();
        dropped.sort_unstable();
        let words = moved
            .iter()
            .map(|&[from, to]| format!("{} becomes {}", self.item(from), self.item(to)));
        out.summary.push((
            "moved",
            if moved.is_empty() {
                "nobody".into()
            } else {
                format!("{}: {}", moved.len(), some_of(words))
            },
        ));
        for (label, rows) in [("added", &new), ("dropped", &dropped)] {
            out.summary
                .extend((!rows.is_empty()).then(|| {
                    (label, format!("{}: {}", count(rows.len(), noun), self.items(rows)))
                }));
        }
        let gone = &self.rules.gone;
        if !gone.is_empty() {
            let rows = some_of(gone.iter().map(|row| format!("({row})")));
            out.summary.push((
                "gone",
                format!(
                    "{} no longer in the table: {rows}",
                    count(gone.len(), &format!("earlier {noun}"))
                ),
            ));
        }
        let gone = Detail::List(gone.iter().cloned().map(Detail::Text).collect());
        let fields = vec![
            ("add", Detail::Places(added)),
            ("remove", Detail::Places(removed)),
            ("gone", gone),
        ];
        out.details.push(("moved", Detail::Record(fields)));
    }
}
