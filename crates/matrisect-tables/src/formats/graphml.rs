//! GraphML: one graph, whose edges have their attributes as columns.
//!
//! Nodes and edges may come in any order, so the whole graph is read before any edge is given.

use std::collections::{HashMap, HashSet};

use super::graph::Listed;
use super::xml::{Tag, Xml};
use crate::error::ReadError;
use crate::limits::{MAX_ATTRIBUTES, MAX_CELLS};
use crate::message::quoted;
use crate::request::{Request, Subject};
use crate::source::{Rows, Schema};

/// An attribute. NetworkX declares one key for each type that its values have.
struct Attribute {
    name: String,
    /// `node`, `edge`, `all` or another part of the file.
    domain: String,
    default: Option<String>,
}

/// A node or an edge.
struct Element {
    line: u64,
    /// A node's id, or an edge's two ends.
    ids: Vec<String>,
    is_directed: bool,
    /// Attributes by their indexes, and their values.
    data: Vec<(usize, String)>,
}

#[derive(Default)]
struct Graph {
    attributes: Vec<Attribute>,
    /// The attribute of each key.
    keys: HashMap<String, usize>,
    is_directed: Option<bool>,
    nodes: Vec<Element>,
    edges: Vec<Element>,
}

pub(super) fn open<'a>(text: &str, request: &Request) -> Result<Rows<'a>, ReadError> {
    let (mut xml, mut graph) = (Xml::new(text), Graph::default());
    if !xml.child()?.is_some_and(|root| root.is("graphml")) {
        return Err(xml.fault("this is XML, but not GraphML"));
    }
    while let Some(tag) = xml.child()? {
        if tag.is("graph") {
            graph.read_graph(&mut xml, &tag)?;
        } else if tag.is("key") {
            graph.read_key(&mut xml, &tag)?;
        } else {
            xml.text()?;
        }
    }
    let is_directed =
        graph.is_directed.ok_or_else(|| xml.fault("there is no graph in this file"))?;
    graph.into_rows(is_directed, request.subject)
}

impl Graph {
    fn read_key(&mut self, xml: &mut Xml<'_>, tag: &Tag<'_>) -> Result<(), ReadError> {
        let id = xml.required(tag, "id")?;
        let name =
            xml.attribute(tag, "attr.name")?.map_or_else(|| id.clone(), |name| name.trim().into());
        // What yEd draws is no attribute of the graph.
        let drawing = xml.attribute(tag, "yfiles.type")?;
        let domain = drawing.or(xml.attribute(tag, "for")?).unwrap_or_else(|| "all".into());
        let known =
            self.attributes.iter().position(|known| known.name == name && known.domain == domain);
        let index = known.unwrap_or(self.attributes.len());
        if index == MAX_ATTRIBUTES {
            let cause = format!("the graph is over the limit of {MAX_ATTRIBUTES} attributes");
            return Err(xml.fault(cause));
        } else if known.is_none() {
            self.attributes.push(Attribute { name, domain, default: None });
        }
        self.keys.insert(id, index);
        while let Some(child) = xml.child()? {
            let text = xml.text()?;
            if child.is("default") {
                self.attributes[index].default = Some(text);
            }
        }
        Ok(())
    }

    fn read_graph(&mut self, xml: &mut Xml<'_>, tag: &Tag<'_>) -> Result<(), ReadError> {
        let is_directed = xml.attribute(tag, "edgedefault")?.as_deref() != Some("undirected");
        if self.is_directed.replace(is_directed).is_some() {
            return Err(xml.fault("a second graph starts here; keep one in a file"));
        }
        while let Some(tag) = xml.child()? {
            if tag.is("node") {
                self.nodes.push(self.read_element(xml, &tag, &["id"])?);
            } else if tag.is("edge") {
                self.edges.push(self.read_element(xml, &tag, &["source", "target"])?);
            } else if tag.is("hyperedge") {
                return Err(xml.fault("a hyperedge is not read"));
            } else {
                xml.text()?;
            }
        }
        Ok(())
    }

    fn read_element(
        &self,
        xml: &mut Xml<'_>,
        tag: &Tag<'_>,
        ids: &[&str],
    ) -> Result<Element, ReadError> {
        let ids = ids.iter().map(|name| xml.required(tag, name)).collect::<Result<_, _>>()?;
        let own = xml.attribute(tag, "directed")?.and_then(|text| truth(&text));
        let (line, is_directed, mut data) =
            (xml.line, own.or(self.is_directed) == Some(true), Vec::new());
        while let Some(child) = xml.child()? {
            if child.is("graph") {
                return Err(xml.fault("a graph inside another is not read; flatten it first"));
            } else if child.is("data") {
                let key = xml.required(&child, "key")?;
                let undeclared = || xml.fault(format!("the key {} is not declared", quoted(&key)));
                data.push((*self.keys.get(&key).ok_or_else(undeclared)?, xml.text()?));
            } else {
                xml.text()?;
            }
        }
        Ok(Element { line, ids, is_directed, data })
    }

    fn value<'g>(&'g self, element: &'g Element, index: usize) -> &'g str {
        let own = element.data.iter().find(|(other, _)| *other == index).map(|(_, text)| text);
        own.or(self.attributes[index].default.as_ref()).map_or("", String::as_str)
    }

    /// The attributes of the nodes or of the edges. One for `all` belongs to those that use it.
    fn attributes_of(&self, domain: &str) -> Vec<usize> {
        let used = |elements: &[Element]| -> HashSet<_> {
            elements.iter().flat_map(|element| &element.data).map(|&(index, _)| index).collect()
        };
        let (own, other) =
            if domain == "node" { (&self.nodes, &self.edges) } else { (&self.edges, &self.nodes) };
        let (own, other) = (used(own), used(other));
        let belongs = |index: &usize| match &self.attributes[*index] {
            Attribute { domain: stated, default, .. } if stated == "all" => {
                own.contains(index) || default.is_some() && !other.contains(index)
            }
            attribute => attribute.domain == domain,
        };
        (0..self.attributes.len()).filter(belongs).collect()
    }

    /// Each node's value of the attribute with this name, if there is one.
    fn node_values(&self, name: &str) -> Option<Vec<&str>> {
        let is_named = |&index: &usize| self.attributes[index].name == name;
        let index = self.attributes_of("node").into_iter().find(is_named)?;
        Some(self.nodes.iter().map(|node| self.value(node, index)).collect())
    }

    /// Whether each node is on the right. NetworkX calls that `bipartite`, and igraph `type`.
    fn sides(&self, indexes: &HashMap<&str, usize>) -> Result<Option<Vec<bool>>, ReadError> {
        let Some(values) = self.node_values("bipartite") else {
            let Some(types) = self.node_values("type") else { return Ok(None) };
            // Two other types are the sides if every edge joins them.
            let kind = |edge: &Element, end: usize| Some(types[*indexes.get(&*edge.ids[end])?]);
            let are_sides = HashSet::<_>::from_iter(&types).len() == 2
                && self.edges.iter().all(|edge| kind(edge, 0) != kind(edge, 1));
            let left = self.edges.first().and_then(|edge| kind(edge, 0)).filter(|_| are_sides);
            let stated: Option<_> = types.iter().copied().map(truth).collect();
            return Ok(stated.or_else(|| types.iter().map(|&own| Some(own != left?)).collect()));
        };
        let side = |(node, value): (&Element, &str)| {
            truth(value).ok_or_else(|| {
                let [id, value] = [&node.ids[0], value].map(quoted);
                ReadError::at(
                    node.line,
                    format!("the side of the node {id} is {value}, not 0 or 1"),
                )
            })
        };
        self.nodes.iter().zip(values).map(side).collect::<Result<_, _>>().map(Some)
    }

    /// The names of the nodes, if igraph has made up their ids: `n0`, `n1` and so on.
    fn names(&self) -> Option<Vec<&str>> {
        let is_made_up =
            self.nodes.iter().enumerate().all(|(index, node)| node.ids[0] == format!("n{index}"));
        let (names, mut seen) = (self.node_values("name")?, HashSet::new());
        (is_made_up && names.iter().all(|name| !name.is_empty() && seen.insert(*name)))
            .then_some(names)
    }

    fn into_rows<'a>(self, is_directed: bool, subject: Subject) -> Result<Rows<'a>, ReadError> {
        let (columns, names) = (self.attributes_of("edge"), self.names());
        if self.edges.len() * columns.len() > MAX_CELLS / 4 {
            return Err(ReadError::too_large(self.edges[0].line));
        }
        let indexes: HashMap<_, _> = self.nodes.iter().map(|node| &*node.ids[0]).zip(0..).collect();
        let is_twice = |(node, at): &(&Element, usize)| indexes[&*node.ids[0]] != *at;
        if let Some((node, _)) = self.nodes.iter().zip(0..).find(is_twice) {
            return Err(ReadError::at(node.line, "this node is declared twice"));
        }
        let sides = if subject == Subject::Pairs { self.sides(&indexes)? } else { None };
        let mut listed = Listed::default();
        for edge in &self.edges {
            let mut ends = [&*edge.ids[0], &*edge.ids[1]];
            let fault = |cause: String| ReadError::at(edge.line, cause);
            let unknown = |id| fault(format!("there is no node {}", quoted(id)));
            let index = |id| indexes.get(id).copied().ok_or_else(|| unknown(id));
            if let Some(sides) = &sides {
                let [first, second]: [usize; 2] = [index(ends[0])?, index(ends[1])?];
                if sides[first] == sides[second] {
                    let [one, other] = ends.map(quoted);
                    let cause = format!("the edge joins {one} and {other}, which are on one side");
                    return Err(fault(cause));
                }
                ends.rotate_left(usize::from(sides[first]));
            }
            if let Some(names) = &names {
                ends = [names[index(ends[0])?], names[index(ends[1])?]];
            }
            let values = || columns.iter().map(|&index| self.value(edge, index));
            listed.push(edge.line, ends.into_iter().chain(values()));
            if subject == Subject::Arcs && !edge.is_directed && ends[0] != ends[1] {
                listed.push(edge.line, ends.into_iter().rev().chain(values()));
            }
        }
        if sides.is_some() || subject != Subject::Pairs {
            for (index, node) in self.nodes.iter().enumerate() {
                let column = sides.as_ref().map_or(0, |sides| usize::from(sides[index]));
                let name = names.as_ref().map_or(&*node.ids[0], |names| names[index]);
                listed.vertices.push((column, name.into()));
            }
        }
        let naming = if names.is_some() { " with vertices by their names" } else { "" };
        let format = format!("{}directed GraphML{naming}", if is_directed { "" } else { "un" });
        let headings = columns.iter().map(|&index| &*self.attributes[index].name);
        let schema = Schema::graph(&format, ["source", "target"].into_iter().chain(headings));
        Rows::new(listed, Schema { has_sides: sides.is_some(), ..schema })
    }
}

/// A truth value in any letter case, or 0 or 1 as any type of number.
fn truth(text: &str) -> Option<bool> {
    let number = text.parse::<f64>().ok().filter(|number| [0.0, 1.0].contains(number));
    number.map(|number| number == 1.0).or_else(|| text.to_ascii_lowercase().parse().ok())
}
