//! Our time over that of the best peer, and the plot of it.

use std::fmt;
use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::peers::Peer;
use super::row::{Outcome, Row};

const NAME: &str = "ratios.svg";
const FONT: (&str, u32) = ("sans-serif", 16);
const LINE_HEIGHT: i32 = 22;
/// Where the bars' field starts and ends, and the width of the page.
const EDGES: [i32; 3] = [190, 680, 910];
/// The powers of ten at the two ends of the field. Longer bars are cut there.
const DECADES: [i32; 2] = [-5, 2];
/// Okabe and Ito's blue and vermilion.
const WIN: RGBColor = RGBColor(0, 114, 178);
const LOSS: RGBColor = RGBColor(213, 94, 0);

pub(super) struct Ratio {
    value: f64,
    /// Says so if one of the two times is only a cap.
    qualifier: &'static str,
    peer: &'static str,
}

impl Ratio {
    /// `None` unless a peer has a time on the same instance, and one of the two finished.
    pub(super) fn of(ours: &Row, rows: &[&Row]) -> Option<Self> {
        let instance = |row: &Row| (row.suite, row.family, row.elements);
        let peers = rows.iter().filter(|row| Peer::ran(row) && instance(row) == instance(ours));
        let timed = peers.filter(|row| matches!(row.outcome, Outcome::Checked | Outcome::Capped));
        let best = timed.min_by(|one, other| one.seconds.total_cmp(&other.seconds))?;
        let qualifier = match (ours.is_checked(), best.is_checked()) {
            (true, true) => "",
            (true, false) => "under ",
            (false, true) => "over ",
            (false, false) => return None,
        };
        Some(Self { value: ours.seconds / best.seconds, qualifier, peer: best.solver })
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = (1.0 - self.value.log10().floor()).clamp(0.0, 6.0) as usize;
        write!(out, "{}{:.decimals$} × {}", self.qualifier, self.value, self.peer)
    }
}

/// Draws a bar for each instance that has a ratio, and returns the file's name if any has.
pub(super) fn draw(rows: &[Row], folder: &Path) -> Result<Option<String>> {
    let rows = Vec::from_iter(rows);
    let ours = rows.iter().filter(|row| !Peer::ran(row));
    let mut bars =
        Vec::from_iter(ours.filter_map(|row| Some((row.family, Ratio::of(row, &rows)?))));
    if bars.is_empty() {
        return Ok(None);
    }
    bars.sort_by(|one, other| one.1.value.total_cmp(&other.1.value));
    let ([left, right, width], [least, most]) = (EDGES, DECADES.map(f64::from));
    let across = |decades: f64| {
        let share = (decades.clamp(least, most) - least) / (most - least);
        left + (share * f64::from(right - left)) as i32
    };
    let (top, path) = (2 * LINE_HEIGHT, folder.join(NAME));
    let bottom = top + LINE_HEIGHT * bars.len() as i32;
    let page = SVGBackend::new(&path, (width as u32, (bottom + top) as u32)).into_drawing_area();
    let write = |text: &str, at, align| {
        page.draw_text(text, &TextStyle::from(FONT).pos(Pos::new(align, VPos::Center)), at)
    };
    page.fill(&WHITE)?;
    write("Our time over the best other solver's", (width / 2, LINE_HEIGHT), HPos::Center)?;
    for decade in DECADES[0]..=DECADES[1] {
        let (x, shade) = (across(decade.into()), if decade == 0 { 1.0 } else { 0.2 });
        page.draw(&PathElement::new([(x, top), (x, bottom)], BLACK.mix(shade)))?;
        write(&10_f64.powi(decade).to_string(), (x, bottom + LINE_HEIGHT / 2), HPos::Center)?;
    }
    for ((family, ratio), line) in bars.iter().zip(0..) {
        let y = top + line * LINE_HEIGHT + LINE_HEIGHT / 2;
        let (ends, colour) =
            ([0.0, ratio.value.log10()].map(across), [WIN, LOSS][usize::from(ratio.value > 1.0)]);
        let corners = [(ends[0].min(ends[1]), y - 7), (ends[0].max(ends[1]), y + 7)];
        page.draw(&Rectangle::new(corners, colour.filled()))?;
        write(family, (left - 10, y), HPos::Right)?;
        write(&ratio.to_string(), (right + 10, y), HPos::Left)?;
    }
    page.present()?;
    Ok(Some(NAME.into()))
}
