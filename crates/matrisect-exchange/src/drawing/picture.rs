//! A scene in SVG: s, a column for each layer, t, and below them the other elements.

use std::fmt;

use matrisect_oracle::Element;

use super::Escaped;
use super::scene::{Graph, Scene};

/// The most letters of a label in a box. The whole label is the box's tooltip.
const MOST_LETTERS: usize = 16;

// In pixels.
const LETTER_WIDTH: usize = 8;
const BOX_HEIGHT: usize = 24;
const ROW_HEIGHT: usize = 34;
const ARC_LENGTH: usize = 52;
const TERMINAL_RADIUS: usize = 12;
const MARGIN: usize = 4;
const HEADING_HEIGHT: usize = 26;
/// The width up to which the other elements stay on one row, however few the layers.
const LEAST_ROW_WIDTH: usize = 720;

type Point = (usize, usize);

pub(super) struct Picture<'a> {
    pub(super) scene: &'a Scene,
    pub(super) graph: &'a Graph,
    pub(super) labels: &'a [Option<String>],
}

impl Picture<'_> {
    /// The element's number, which is what events show, and the start of its label.
    fn caption(&self, element: Element) -> String {
        match self.labels.get(element) {
            None => "pad".into(),
            Some(None) => element.to_string(),
            Some(Some(label)) if label.chars().count() <= MOST_LETTERS => {
                format!("{element} {label}")
            }
            Some(Some(label)) => {
                format!("{element} {}…", String::from_iter(label.chars().take(MOST_LETTERS - 1)))
            }
        }
    }

    fn layout(&self) -> Layout {
        // The scripts of East Asia take two places a letter.
        let places = |letter: char| if letter < '\u{2e80}' { 1 } else { 2 };
        let lengths = (0..=self.labels.len()).map(|at| self.caption(at).chars().map(places).sum());
        let box_width = LETTER_WIDTH * (lengths.max().unwrap_or(0_usize) + 2);
        let rows = self.scene.layers.iter().map(Vec::len).max().map_or(0, |rows| rows.max(1));
        Layout { box_width, columns: self.scene.layers.len(), rows }
    }

    /// The width and the height.
    pub(super) fn size(&self) -> Point {
        let layout = self.layout();
        let below = self.scene.unreached.len().checked_sub(1).map(|last| layout.unreached(last).1);
        let height = below.map_or(layout.layers_end(), |middle| middle + ROW_HEIGHT / 2);
        (layout.width(), height + MARGIN)
    }

    fn element(
        &self,
        out: &mut fmt::Formatter<'_>,
        element: Element,
        (x, y): Point,
        width: usize,
    ) -> fmt::Result {
        let class = |name, applies| if applies { name } else { "" };
        let is_removed = self.scene.removed.contains(&element);
        let member = class(" member", self.graph.set.contains(&element));
        let (marked, removed) =
            (class(" marked", self.scene.is_marked(element)), class(" removed", is_removed));
        write!(
            out,
            r#"<g class="element{}" data-element="{element}">"#,
            class(" faded", is_removed)
        )?;
        if let Some(Some(label)) = self.labels.get(element) {
            write!(out, "<title>{}</title>", Escaped(label))?;
        }
        let (left, top) = (x - width / 2, y - BOX_HEIGHT / 2);
        write!(
            out,
            r#"<rect class="box{member}{marked}{removed}" x="{left}" y="{top}" width="{width}" height="{BOX_HEIGHT}" rx="5"/><text class="name{member}" x="{x}" y="{y}">{}</text></g>"#,
            Escaped(&self.caption(element))
        )
    }

    /// Each arc's start and end, and whether it is marked.
    fn arcs(&self, layout: &Layout) -> Vec<(Point, Point, bool)> {
        let (Self { scene, graph, .. }, mut arcs) = (self, Vec::new());
        let (half, [source, sink]) = (layout.box_width / 2, layout.terminals());
        let is_free =
            |side: usize, element: Element| graph.is_free[side].get(element) == Some(&true);
        for (column, layer) in scene.layers.iter().enumerate() {
            let next = scene.layers.get(column + 1);
            for (row, &tail) in layer.iter().enumerate() {
                let (x, y) = layout.place(column, row, layer.len());
                let augments = scene.augments && scene.is_marked(tail);
                if column == 0 && (augments || is_free(0, tail)) {
                    arcs.push(((source.0 + TERMINAL_RADIUS, source.1), (x - half, y), augments));
                }
                if next.is_none() && (augments || is_free(1, tail)) {
                    arcs.push(((x + half, y), (sink.0 - TERMINAL_RADIUS, sink.1), augments));
                }
                for (row, &head) in next.into_iter().flatten().enumerate() {
                    let is_arc = graph.heads.get(tail).is_some_and(|heads| heads.contains(&head));
                    let is_on_path = scene.path.windows(2).any(|two| two == [tail, head]);
                    if is_arc || is_on_path {
                        let end = layout.place(column + 1, row, next.map_or(0, Vec::len));
                        let is_marked = is_on_path || augments && scene.selected.contains(&head);
                        arcs.push(((x + half, y), (end.0 - half, end.1), is_marked));
                    }
                }
            }
        }
        arcs
    }
}

impl fmt::Display for Picture<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layout = self.layout();
        let mut arcs = self.arcs(&layout);
        arcs.sort_by_key(|&(_, _, is_marked)| is_marked);
        for ((from_x, from_y), (to_x, to_y), is_marked) in arcs {
            let class = if is_marked { "arc marked" } else { "arc" };
            write!(out, r#"<path class="{class}" d="M{from_x} {from_y} {to_x} {to_y}"/>"#)?;
        }
        for (name, (x, y)) in
            ["s", "t"].into_iter().zip(layout.terminals()).filter(|_| layout.columns > 0)
        {
            write!(
                out,
                r#"<circle class="terminal" cx="{x}" cy="{y}" r="{TERMINAL_RADIUS}"/><text x="{x}" y="{y}">{name}</text>"#
            )?;
        }
        for (column, layer) in self.scene.layers.iter().enumerate() {
            let (x, y) = (layout.place(column, 0, 1).0, HEADING_HEIGHT / 2);
            write!(out, r#"<text class="note" x="{x}" y="{y}">layer {}</text>"#, column + 1)?;
            for (row, &element) in layer.iter().enumerate() {
                self.element(
                    out,
                    element,
                    layout.place(column, row, layer.len()),
                    layout.box_width,
                )?;
            }
        }
        if !self.scene.unreached.is_empty() {
            let y = layout.layers_end() + HEADING_HEIGHT / 2;
            write!(out, r#"<text class="note left" x="{MARGIN}" y="{y}">in no layer</text>"#)?;
        }
        let mut unreached = self.scene.unreached.iter().enumerate();
        unreached.try_for_each(|(at, &element)| {
            self.element(out, element, layout.unreached(at), layout.box_width)
        })
    }
}

/// Where things go. A place is the middle of a box.
struct Layout {
    box_width: usize,
    columns: usize,
    /// Of the longest layer.
    rows: usize,
}

impl Layout {
    fn column_start(&self, column: usize) -> usize {
        MARGIN + 2 * TERMINAL_RADIUS + ARC_LENGTH + column * (self.box_width + ARC_LENGTH)
    }

    fn layers_end(&self) -> usize {
        if self.rows == 0 { 0 } else { HEADING_HEIGHT + self.rows * ROW_HEIGHT }
    }

    fn width(&self) -> usize {
        (self.column_start(self.columns) + 2 * TERMINAL_RADIUS + MARGIN).max(LEAST_ROW_WIDTH)
    }

    /// In a layer of `count` elements, which is centred.
    fn place(&self, column: usize, row: usize, count: usize) -> Point {
        let half_rows = self.rows.saturating_sub(count) + 2 * row + 1;
        (
            self.column_start(column) + self.box_width / 2,
            HEADING_HEIGHT + half_rows * ROW_HEIGHT / 2,
        )
    }

    fn terminals(&self) -> [Point; 2] {
        [MARGIN, self.column_start(self.columns)]
            .map(|x| (x + TERMINAL_RADIUS, self.place(0, 0, 1).1))
    }

    fn unreached(&self, index: usize) -> Point {
        let pitch = self.box_width + 2 * MARGIN;
        let in_a_row = self.width() / pitch;
        let top = self.layers_end() + HEADING_HEIGHT + index / in_a_row * ROW_HEIGHT;
        (index % in_a_row * pitch + pitch / 2, top + BOX_HEIGHT / 2 + 2)
    }
}
