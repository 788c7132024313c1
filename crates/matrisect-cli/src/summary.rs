//! A solution in a few lines, for a person.

use matrisect::format::{BuiltInstance, SolutionFile};
use matrisect::problems::named::Told;
use matrisect::{Algorithm, Element, OracleModel, Status};

/// The most elements that a summary lists.
const MOST_LISTED: usize = 20;

/// The objective, with the solution's own limit on the size and its own demands.
pub(crate) fn goal(solution: &SolutionFile) -> String {
    let mut goal = solution.objective().to_string();
    let limit = solution.at_most().map(|limit| format!("of size at most {limit}"));
    let demands =
        solution.among().into_iter().zip(["hold", "avoid"]).filter(|(list, _)| !list.is_empty());
    let demands =
        demands.map(|(list, verb)| format!("that {verb} {}", listed(list, |it| it.to_string())));
    let limits: Vec<_> = limit.into_iter().chain(demands).collect();
    if !limits.is_empty() {
        goal += &format!(" among sets {}", limits.join(" and "));
    }
    goal
}

/// One line for the answer at `position`, from 2 on, of `--best`.
pub(crate) fn later(position: usize, solution: &SolutionFile, instance: &BuiltInstance) -> String {
    let weight = solution.weight().map(|weight| format!(", weight {weight}")).unwrap_or_default();
    let doubt = if solution.status() == Status::Optimal { "" } else { " (approximate)" };
    let (name, size) = (format!("answer {position}"), solution.elements().len());
    format!("{name:<10} size {size}{weight}{doubt}: {}\n", elements(solution, instance))
}

/// `instance` is `None` if the run was stopped before there was one.
pub(crate) fn first(
    solution: &SolutionFile,
    instance: Option<&BuiltInstance>,
    oracle: OracleModel,
    told: Option<&Told>,
) -> String {
    let mut text = String::new();
    let mut line = |name: &str, value| text += &format!("{name:<10} {value}\n");
    describe(solution, instance, oracle, &mut line);
    told.iter().flat_map(|told| told.sentences.clone()).for_each(|(topic, text)| line(topic, text));
    text
}

fn describe(
    solution: &SolutionFile,
    instance: Option<&BuiltInstance>,
    oracle: OracleModel,
    mut line: impl FnMut(&str, String),
) {
    let Some(instance) = instance else {
        line("status", "interrupted before the search began".into());
        return line("size", "0".into());
    };
    if let Some(collision) = solution.obstacle() {
        line("status", solution.status().to_string());
        return line("reason", collision.describe(|element| name(instance, element)));
    }
    let optimal = solution.status() == Status::Optimal;
    let proof = match (optimal, solution.has_certificate()) {
        (true, true) => ", proved by a certificate",
        (true, false) => ", with no certificate",
        (false, _) => "",
    };
    line("status", format!("{}{proof}", solution.status()));
    line("objective", goal(solution));
    line("size", size(solution, instance));
    if let Some(weight) = solution.weight() {
        line("weight", weight.to_string());
    }
    if let Some(bound) = solution.bound().filter(|_| !optimal) {
        let measure = if solution.objective().is_weighted() { "weight" } else { "size" };
        line("bound", format!("no set has a better {measure} than {bound}"));
    }
    solution.goals().for_each(|(name, value)| {
        line("goal", format!("{} is {value}", crate::table::printable(name)))
    });
    line("elements", elements(solution, instance));
    let chosen = solution.choice().map(|choice| format!("auto chose {choice}"));
    line("algorithm", chosen.unwrap_or_else(|| solution.algorithm().into()));
    let queries = solution.queries();
    // Where the aim was time, the counts would say little.
    if oracle != OracleModel::Native
        || solution.choice().is_none_or(|choice| choice.algorithm() != Algorithm::Engine)
    {
        let asked = format!("{} independence, {} rank", queries.independence, queries.rank);
        line("queries", format!("{asked}, and {} for the certificate", queries.certificate));
    }
    line("time", format!("{:.3} s", solution.solve_seconds()))
}

/// The size, and for a largest set whether it spans the matroids.
fn size(solution: &SolutionFile, instance: &BuiltInstance) -> String {
    let size = solution.elements().len();
    let is_largest = solution.status() == Status::Optimal && solution.objective().needs_max_size();
    let share = format!("{size} of {} elements", instance.size());
    if !is_largest || solution.at_most() == Some(size) {
        return share;
    }
    let all: Vec<_> = (0..instance.size()).collect();
    let spans = match instance.matroids().map(|matroid| matroid.rank(&all)) {
        [first, second] if first == size && second == size => "a base of both matroids".into(),
        [first, second] if first == size => {
            format!("spans the first matroid, but not the second (rank {second})")
        }
        [first, second] if second == size => {
            format!("spans the second matroid, but not the first (rank {first})")
        }
        [first, second] => format!("spans neither matroid (ranks {first} and {second})"),
    };
    format!("{share}; {spans}")
}

pub(crate) fn name(instance: &BuiltInstance, element: Element) -> String {
    match instance.label(element) {
        // A label must not be able to break the line or steer the terminal.
        Some(label) => label.replace(char::is_control, " "),
        None => element.to_string(),
    }
}

fn listed(elements: &[Element], name: impl Fn(Element) -> String) -> String {
    let names: Vec<_> = elements.iter().copied().take(MOST_LISTED).map(name).collect();
    match elements.len() - names.len() {
        _ if names.is_empty() => "none".into(),
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

fn elements(solution: &SolutionFile, instance: &BuiltInstance) -> String {
    let hint =
        if solution.elements().len() > MOST_LISTED { " (--json lists them all)" } else { "" };
    listed(solution.elements(), |element| name(instance, element)) + hint
}
