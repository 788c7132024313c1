//! What a problem command prints.

use std::collections::BTreeMap;
use std::io::{self, Write};

use matrisect::problems::named::{Detail, Outcome, Told};
use matrisect::{Decimal, Objective, Status};
use matrisect_tables::{Account, count};

use super::sheet::Sheet;
use super::source::Source;
use crate::details::{Legend, Shown};

pub(super) struct Report<'a> {
    /// Its place among the best answers, from 1.
    pub(super) rank: Option<usize>,
    objective: Objective,
    /// The objective in words.
    goal: String,
    pub(super) status: Status,
    /// The rows are an answer, and not just where a stopped search stood.
    pub(super) is_answer: bool,
    /// The size in words, with how near it comes to the full thing.
    pub(super) extent: String,
    weight: Option<Decimal>,
    bound: Option<Decimal>,
    /// Why the answer is not fuller, in sentences.
    reasons: Vec<String>,
    pub(super) notes: Vec<String>,
    /// The command's own fields in JSON.
    pub(super) fields: BTreeMap<&'static str, Detail>,
    /// Further lines of the summary, each after its topic.
    pub(super) summary: Vec<(&'static str, String)>,
    explanation: Vec<(&'static str, String)>,
    /// Whether goals stand in for the objective.
    pub(super) has_goals: bool,
    pub(super) legend: Legend<'a>,
    pub(super) answer: Sheet<'a>,
    pub(super) reading: Option<Account>,
}

#[derive(Clone, Copy, Default, serde::Serialize)]
pub(super) struct Seconds {
    pub(super) read: f64,
    pub(super) solve: f64,
}

impl<'a> Report<'a> {
    pub(super) fn new(goal: String, status: Status, sheet: Sheet<'a>) -> Self {
        Self {
            rank: None,
            objective: Objective::MaxSize,
            goal,
            status,
            is_answer: status != Status::Infeasible
                && (status != Status::Interrupted || sheet.len > 0),
            extent: sheet.len.to_string(),
            weight: None,
            bound: None,
            reasons: Vec::new(),
            notes: Vec::new(),
            fields: BTreeMap::new(),
            summary: Vec::new(),
            explanation: Vec::new(),
            has_goals: false,
            legend: Legend::default(),
            answer: sheet,
            reading: None,
        }
    }

    /// The report of a command that was stopped before it had read its file, with its own `fields`.
    pub(super) fn unread(fields: &[&'static str]) -> Self {
        let goal = "none, since the file was not read to its end".into();
        let fields = fields.iter().map(|&field| (field, Detail::Nothing)).collect();
        Self { fields, ..Self::new(goal, Status::Interrupted, Sheet::empty()) }
    }

    pub(super) fn of<L>(source: &'a Source, outcome: &Outcome<L>, rank: Option<usize>) -> Self {
        let Source { items, subject, .. } = source;
        let mut report = Self {
            rank,
            objective: outcome.objective(),
            extent: outcome.extent().into(),
            weight: outcome.weight().cloned(),
            summary: outcome.summary().to_vec(),
            legend: Legend { items: Some(items), table: None, is_row: subject.roles.is_empty() },
            bound: outcome.bound().cloned(),
            reasons: outcome.why().to_vec(),
            notes: [&items.notes, outcome.notes()].concat(),
            reading: Some(items.account.clone()),
            ..Self::new(outcome.goal().into(), outcome.status(), Sheet::of(source, outcome))
        };
        report.is_answer &= outcome.is_feasible();
        report.set("obstacle", Detail::Nothing);
        report.fields.extend(outcome.details().iter().cloned());
        let is_any_size = !outcome.objective().needs_max_size()
            && outcome.detail("goals").or(outcome.detail("saving")).is_none();
        // One of the later answers has heavier ones before it.
        let is_heaviest = outcome.solution().forced().is_empty() && rank.unwrap_or(1) == 1;
        if let Some(size) = outcome.largest().filter(|&size| size > outcome.chosen().len())
            && is_any_size
            && is_heaviest
        {
            report.notes.push(format!(
                "there is an answer with {}, but none heavier; \
                 --objective max-weight-max-size puts the size first",
                count(size, subject.noun)
            ));
        }
        report
    }

    pub(super) fn set(&mut self, field: &'static str, value: Detail) {
        self.fields.insert(field, value);
    }

    /// Adds the answers to the user's questions, of which a stop leaves none.
    pub(super) fn explain(&mut self, told: Option<Told>) {
        self.set("explanation", told.as_ref().map_or(Detail::Nothing, Told::detail));
        match told {
            Some(told) => self.explanation = told.sentences,
            None => self.notes.push("there is no explanation, since the run was stopped".into()),
        }
    }

    pub(super) fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        // What holds for all the best answers is said once.
        let is_first = self.rank.is_none_or(|rank| rank == 1);
        if !is_first {
            writeln!(out)?;
        }
        let mut line = |name: &str, value: &str| writeln!(out, "{name:<10} {value}");
        self.rank.iter().try_for_each(|rank| line("rank", &rank.to_string()))?;
        if is_first || self.status != Status::Optimal {
            line("status", self.status.name())?;
        }
        if is_first {
            line("objective", &self.goal)?;
        }
        line("size", &self.extent)?;
        if let Some(weight) = &self.weight {
            line("weight", &weight.to_string())?;
        }
        if let Some(bound) = self.bound.as_ref().filter(|_| self.status != Status::Optimal) {
            let measure = if self.objective.is_weighted() { "weight" } else { "size" };
            line("bound", &format!("no answer has a better {measure} than {bound}"))?;
        }
        if is_first {
            self.summary.iter().try_for_each(|(topic, text)| line(topic, text))?;
            self.reasons.iter().try_for_each(|reason| line("why", reason))?;
            self.explanation.iter().try_for_each(|(topic, text)| line(topic, text))?;
            self.notes.iter().try_for_each(|note| line("note", note))?;
            self.reading.iter().try_for_each(|reading| line("read", &reading.to_string()))?;
        }
        if self.answer.len > 0 {
            writeln!(out)?;
            self.answer.write_text(out)?;
        }
        Ok(())
    }

    pub(super) fn write_json(&self, out: &mut dyn Write, seconds: Seconds) -> io::Result<()> {
        #[derive(serde::Serialize)]
        struct File<'r, 'a> {
            version: u32,
            #[serde(skip_serializing_if = "Option::is_none")]
            rank: Option<usize>,
            objective: &'static str,
            goal: &'r str,
            status: &'static str,
            size: usize,
            weight: &'r Option<Decimal>,
            bound: &'r Option<Decimal>,
            #[serde(flatten)]
            fields: BTreeMap<&'r str, Shown<'r>>,
            why: &'r [String],
            notes: &'r [String],
            answer: &'r Sheet<'a>,
            read: &'r Option<Account>,
            seconds: Seconds,
        }

        let legend = self.legend;
        let file = File {
            version: matrisect::format::VERSION,
            rank: self.rank,
            objective: if self.has_goals { "goals" } else { self.objective.name() },
            goal: &self.goal,
            status: self.status.name(),
            size: self.answer.len,
            weight: &self.weight,
            bound: &self.bound,
            fields: self.fields.iter().map(|(&key, detail)| (key, Shown(detail, legend))).collect(),
            why: &self.reasons,
            notes: &self.notes,
            answer: &self.answer,
            read: &self.reading,
            seconds,
        };
        serde_json::to_writer(&mut *out, &file)?;
        writeln!(out)
    }
}
