//! The DIMACS formats for shortest paths, undirected graphs and assignment.

use std::collections::HashSet;

use super::graph::{Mirror, check_declared, push_index};

use crate::error::ReadError;
use crate::message::quoted;
use crate::request::{Request, Subject};
use crate::row::Row;
use crate::source::{Rows, Schema, Source};
use crate::text::lines::Lines;

#[derive(Clone, Copy, PartialEq)]
enum Problem {
    Paths,
    Edges,
    Assignment,
}

/// Whether a line is blank, a comment or a title.
fn is_idle(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [] | [b'c', ..] | [b't', b' ' | b'\t', ..])
}

/// The kind of problem, and the numbers of vertices and edges.
fn problem_line(line: &str) -> Option<(&str, usize, usize)> {
    match line.split_ascii_whitespace().take(4).collect::<Vec<_>>()[..] {
        ["p", kind, vertices, edges]
            if kind.len() > 1 && kind.bytes().all(|byte| byte.is_ascii_lowercase()) =>
        {
            Some((kind, vertices.parse().ok()?, edges.parse().ok()?))
        }
        _ => None,
    }
}

/// Whether a text that starts so poses a problem before anything but comments.
pub(super) fn opens(start: &str) -> bool {
    start.lines().find(|line| !is_idle(line.as_bytes())).and_then(problem_line).is_some()
}

struct Dimacs<'a> {
    lines: Lines<'a>,
    problem: Problem,
    subject: Subject,
    vertices: usize,
    edges: usize,
    declared_edges: usize,
    /// The numbers on the line of an edge. In a plain graph the first edge shows it.
    width: Option<usize>,
    /// The left side of an assignment.
    left: HashSet<usize>,
    mirror: Mirror,
}

pub(super) fn open<'a>(mut lines: Lines<'a>, request: &Request) -> Result<Rows<'a>, ReadError> {
    lines.advance_past(is_idle)?;
    let (kind, vertices, declared_edges) =
        problem_line(lines.text()?).ok_or_else(ReadError::no_table)?;
    let (problem, weight) = match kind {
        "sp" => (Problem::Paths, "length"),
        "edge" | "edges" | "col" => (Problem::Edges, "weight"),
        "asn" => (Problem::Assignment, "cost"),
        _ => {
            let cause =
                format!("the DIMACS problem {} is not one of sp, edge and asn", quoted(kind));
            return Err(lines.fault(cause));
        }
    };
    let source = Dimacs {
        lines,
        problem,
        subject: request.subject,
        vertices,
        edges: 0,
        declared_edges,
        width: (problem != Problem::Edges).then_some(3),
        left: HashSet::new(),
        mirror: Mirror::default(),
    };
    let format = format!("DIMACS {}", ["sp", "edge", "asn"][problem as usize]);
    let (schema, has_sides) = (Schema::graph(&format, []), problem == Problem::Assignment);
    let mut rows = Rows::new(source, Schema { is_numbered: true, has_sides, ..schema })?;
    let width = rows.ahead.front().map_or(2, Row::len);
    rows.schema.header = Some(Row::of(0, ["from", "to", weight].into_iter().take(width)));
    Ok(rows)
}

impl Dimacs<'_> {
    /// Takes in the line, and says whether it put an edge in `row`.
    fn parse(&mut self, row: &mut Row) -> Result<bool, String> {
        let line = str::from_utf8(&self.lines.line).map_err(|_| "the line is not ASCII")?;
        let mut words = line.split_ascii_whitespace();
        let (letter, found) = (words.next().unwrap_or(""), words.clone().count());
        let mut vertex = || push_index(row, "vertex", words.next().unwrap_or(""), self.vertices);
        match (self.problem, letter) {
            (Problem::Assignment, "n") => {
                return vertex().map(|left| self.left.insert(left)).map(|_| false);
            }
            (Problem::Paths | Problem::Assignment, "a") | (Problem::Edges, "e") => {}
            // These name a source, weigh or place a vertex, or say how the graph was made.
            (Problem::Paths | Problem::Edges, "n") | (_, "d" | "v" | "x") => return Ok(false),
            _ => return Err(format!("no line of this problem starts with {}", quoted(letter))),
        }
        let width = *self.width.get_or_insert(found.clamp(2, 3));
        if found != width {
            return Err(format!("an edge of this graph has {width} numbers, not {found}"));
        }
        let (from, to) = (vertex()?, vertex()?);
        let crosses = || self.left.contains(&from) && !self.left.contains(&to);
        if self.problem == Problem::Assignment && !crosses() {
            let cause = "an arc must lead from a vertex that has an n line to one that has none";
            return Err(cause.into());
        }
        words.for_each(|weight| row.push(weight));
        self.edges += 1;
        if self.problem == Problem::Edges && self.subject == Subject::Arcs {
            self.mirror.keep(row);
        }
        Ok(true)
    }

    fn check_counts(&self) -> Result<(), String> {
        let (found, declared) = (self.edges, self.declared_edges);
        // Published graphs differ on whether an edge that has two directions counts twice.
        let is_double = declared.checked_mul(2) == Some(found) || declared == 2 * found;
        if found != declared && !(self.problem == Problem::Edges && is_double) {
            return Err(format!("the file ends with {found} edges, but declares {declared}"));
        }
        check_declared(self.vertices, found)
    }
}

impl Source for Dimacs<'_> {
    fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        if self.mirror.take(row) {
            return Ok(true);
        }
        while self.lines.advance_past(is_idle)? {
            row.start(self.lines.number);
            if self.parse(row).map_err(|cause| self.lines.fault(cause))? {
                return Ok(true);
            }
        }
        self.check_counts().map(|()| false).map_err(|cause| self.lines.fault(cause))
    }

    fn vertices(&self, visit: &mut dyn FnMut(usize, &str)) {
        // Only an assignment says which side a vertex without edges is on.
        if self.subject != Subject::Pairs || self.problem == Problem::Assignment {
            (1..=self.vertices).for_each(|vertex| {
                visit(usize::from(!self.left.contains(&vertex)), &vertex.to_string())
            });
        }
    }
}
