//! A solution in a few lines, for a person.

use std::io::{self, Write};

use matrisect::format::{BuiltInstance, SolutionFile};
use matrisect::{Algorithm, Status};

/// The most elements that a summary lists.
const MOST_LISTED: usize = 20;

/// The objective, with the limit on the size if there was one.
pub(crate) fn goal(solution: &SolutionFile) -> String {
    match solution.at_most() {
        Some(limit) => format!("{} among sets of size at most {limit}", solution.objective()),
        None => solution.objective().to_string(),
    }
}

/// `instance` is `None` if the run was stopped before there was one.
pub(crate) fn write(
    out: &mut dyn Write,
    solution: &SolutionFile,
    instance: Option<&BuiltInstance>,
) -> io::Result<()> {
    let mut line = |name: &str, value: String| writeln!(out, "{name:<10} {value}");
    let Some(instance) = instance else {
        line("status", "interrupted before the search began".into())?;
        return line("size", "0".into());
    };
    let optimal = solution.status() == Status::Optimal;
    let proof = match (optimal, solution.has_certificate()) {
        (true, true) => ", proved by a certificate",
        (true, false) => ", with no certificate",
        (false, _) => "",
    };
    line("status", format!("{}{proof}", solution.status()))?;
    line("objective", goal(solution))?;
    line("size", size(solution, instance))?;
    if let Some(weight) = solution.weight() {
        line("weight", weight.to_string())?;
    }
    if let Some(bound) = solution.bound().filter(|_| !optimal) {
        let measure = if solution.objective().is_weighted() { "weight" } else { "size" };
        line("bound", format!("no set has a better {measure} than {bound}"))?;
    }
    if let Some(error) = solution.rounding_error() {
        let cause = "the weights are too far apart in scale and were rounded";
        line("rounding", format!("{cause}, which changes no total by more than {error}"))?;
    }
    line("elements", elements(solution, instance))?;
    line(
        "algorithm",
        match solution.choice() {
            Some(choice) => format!("auto chose {choice}"),
            None => solution.algorithm().into(),
        },
    )?;
    let queries = solution.queries();
    // Where the aim was time, the counts would say little.
    if solution.choice().is_none_or(|choice| choice.algorithm() != Algorithm::Engine) {
        let asked = format!("{} independence, {} rank", queries.independence, queries.rank);
        line("queries", format!("{asked}, and {} for the certificate", queries.certificate))?;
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

fn elements(solution: &SolutionFile, instance: &BuiltInstance) -> String {
    let name = |&element: &usize| match instance.label(element) {
        // A label must not be able to break the line or steer the terminal.
        Some(label) => label.replace(char::is_control, " "),
        None => element.to_string(),
    };
    let listed: Vec<_> = solution.elements().iter().take(MOST_LISTED).map(name).collect();
    match solution.elements().len() - listed.len() {
        _ if listed.is_empty() => "none".into(),
        0 => listed.join(", "),
        more => format!("{} and {more} more (--json lists them all)", listed.join(", ")),
    }
}
