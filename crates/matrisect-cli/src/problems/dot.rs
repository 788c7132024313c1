//! The graph in Graphviz's language, with the answer marked.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io::{self, Write};

use super::source::Link;
use crate::table::Items;

const COLOURS: [&str; 8] =
    ["red3", "blue3", "green4", "darkorange", "purple", "cyan4", "deeppink", "saddlebrown"];

/// The letters in a line of a long label, and of a huge one.
const LINE_LETTERS: usize = 200;
const MOST_LINE_LETTERS: usize = 2000;

/// Draws each item as an edge between its first two names, with one colour for each of `parts`.
pub(super) fn write(
    out: &mut dyn Write,
    items: &Items,
    parts: &[Vec<usize>],
    link: Link,
) -> io::Result<()> {
    let has_sides = link == Link::Sides;
    let (kind, link) = if link == Link::Arc { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{kind} {{\n  edge [color=gray70];")?;
    // Without sides, a name in both columns is one vertex.
    let (mut ids, prefixes) = (HashMap::new(), if has_sides { ["l", "r"] } else { ["v", "v"] });
    if has_sides {
        writeln!(out, "  rankdir=LR;")?;
    }
    let (roles, mut counts) = ([0, 1.min(items.kinds.len() - 1)], [0; 2]);
    for (end, role) in roles.into_iter().enumerate() {
        for name in items.names(role) {
            if let Entry::Vacant(entry) = ids.entry((prefixes[end], &**name)) {
                let count = &mut counts[end * usize::from(has_sides)];
                writeln!(out, "  {}{count} [label=\"{}\"];", prefixes[end], escaped(name))?;
                entry.insert(*count);
                *count += 1;
            }
        }
    }
    let mut part_of = vec![None; items.len()];
    for (number, part) in parts.iter().enumerate() {
        part.iter().for_each(|&item| part_of[item] = Some(number));
    }
    for (item, part) in part_of.into_iter().enumerate() {
        let mut label: Vec<_> =
            (2..items.kinds.len()).map(|it| items.name(item, it).into()).collect();
        label.extend(items.weights.as_ref().map(|weights| weights.get(item).to_string()));
        let mut marks = Vec::new();
        if let Some(part) = part {
            marks.push(format!("color={}, penwidth=3", COLOURS[part % COLOURS.len()]));
            label.extend((parts.len() > COLOURS.len()).then(|| format!("#{}", part + 1)));
        }
        if !label.is_empty() {
            marks.push(format!("label=\"{}\"", escaped(&label.join(", "))));
        }
        let [from, to] = [0, 1].map(|end| {
            format!("{}{}", prefixes[end], ids[&(prefixes[end], items.name(item, roles[end]))])
        });
        writeln!(out, "  {from} {link} {to} [{}];", marks.join(", "))?;
    }
    writeln!(out, "}}")
}

/// In a label, Graphviz gives a meaning to backslashes and to HTML entities. It refuses a long
/// string or a very wide vertex, so a long name is broken into lines, and those into strings that it
/// joins.
fn escaped(name: &str) -> String {
    let width = LINE_LETTERS.max(name.len().isqrt()).min(MOST_LINE_LETTERS);
    let mut text = String::with_capacity(name.len());
    for (index, letter) in name.chars().enumerate() {
        if index > 0 && index % width == 0 {
            text.push_str("\\n\" + \"");
        }
        match letter {
            '"' | '\\' => text.extend(['\\', letter]),
            '&' => text.push_str("&amp;"),
            '\n' => text.push_str("\\n"),
            _ if letter.is_control() => text.push(' '),
            _ => text.push(letter),
        }
    }
    text
}
