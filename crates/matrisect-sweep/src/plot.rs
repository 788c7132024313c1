//! A log-log plot of the queries an element, with a panel for each family and order.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::table::{Spread, grouped, hardest, lines};
use crate::{Axis, Order, Row, Table};

const PANEL: (u32, u32) = (320, 210);
const TITLE_HEIGHT: u32 = 40;
const LEGEND_LINE: u32 = 22;
const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which most colour-blind readers can tell apart, with grey for yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(204, 121, 167),
    RGBColor(140, 140, 140),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn std::error::Error>>;

/// One contender in every panel.
struct Curve<'r> {
    name: &'r str,
    rows: Vec<&'r Row>,
    style: ShapeStyle,
    proved: Option<f64>,
}

impl Table {
    /// An SVG picture of the queries an element along `axis`. A line joins the medians over the
    /// seeds, and a bar shows their range. Where other parameters vary too, each contender has the
    /// line of the most points, and of those the last. Empty if nothing varies along `axis`.
    pub fn plot(&self, title: &str, axis: Axis) -> String {
        let mut curves = Vec::new();
        for (contender, rows, bound) in self.by_contender() {
            let ended = rows.into_iter().filter(|row| row.queries.is_some());
            let families = grouped(ended, |row| &*row.family).into_iter();
            let longest = families.filter_map(|(_, rows)| {
                lines(rows, axis).into_iter().max_by_key(|(_, line)| line.len())
            });
            let rows = Vec::from_iter(longest.flat_map(|(_, line)| line));
            // Every other line is thinner, so that equal ones both show.
            let style = COLOURS[curves.len() % COLOURS.len()]
                .stroke_width(if curves.len() % 2 == 0 { 4 } else { 2 });
            // The plot is of the queries over n.
            let proved = bound
                .and_then(|bound| bound.exponent(axis))
                .map(|proved| proved - f64::from(axis == Axis::Elements));
            if !rows.is_empty() {
                curves.push(Curve { name: &contender.name, rows, style, proved });
            }
        }
        let mut picture = String::new();
        if !curves.is_empty() {
            draw(&mut picture, title, axis, &self.orders(), &curves)
                .expect("a string takes any drawing");
        }
        picture
    }
}

fn draw(
    picture: &mut String,
    title: &str,
    axis: Axis,
    orders: &[Order],
    curves: &[Curve<'_>],
) -> Drawn {
    let families =
        grouped(curves.iter().flat_map(|curve| curve.rows.iter().copied()), |row| &*row.family);
    let width = PANEL.0 * orders.len().max(2) as u32;
    let legend_columns = (width / PANEL.0) as usize;
    let legend_height = LEGEND_LINE * (curves.len().div_ceil(legend_columns) as u32 + 1) + 10;
    let size = (width, TITLE_HEIGHT + legend_height + PANEL.1 * families.len() as u32);
    let page = SVGBackend::with_string(picture, size).into_drawing_area();
    page.fill(&WHITE)?;
    let (legend, body) = page.titled(title, (FONT, 24))?.split_vertically(legend_height);
    let note = "Queries an element. Bars: the range over seeds. Dashed: the proved slope, where it asks most.";
    legend.draw(&Text::new(note, (16, 4), (FONT, 15)))?;
    for (index, curve) in curves.iter().enumerate() {
        let x = 16 + (index % legend_columns) as i32 * PANEL.0 as i32;
        let y = LEGEND_LINE as i32 * (index / legend_columns + 1) as i32 + 12;
        legend.draw(&PathElement::new([(x, y), (x + 24, y)], curve.style))?;
        legend.draw(&Text::new(curve.name, (x + 32, y - 6), (FONT, 16)))?;
    }
    let panels = body.split_evenly((families.len(), orders.len()));
    for ((family, rows), panels) in families.iter().zip(panels.chunks(orders.len())) {
        // Whole decades, the same in all the panels of a family.
        let Range { start, end } = span(rows.iter().filter_map(|row| row.per_element()));
        let up = 10_f64.powf(start.log10().floor())..10_f64.powf(end.log10().ceil());
        for (&order, panel) in orders.iter().zip(panels) {
            let across = span(rows.iter().map(|row| row.position(axis)));
            draw_panel(panel, (family, order), axis, [across, up.clone()], curves)?;
        }
    }
    Ok(page.present()?)
}

fn span(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    values.clone().fold(f64::MAX, f64::min).max(0.2) / 1.1..values.fold(1.0, f64::max) * 1.1
}

fn draw_panel(
    area: &Area<'_>,
    (family, order): (&str, Order),
    axis: Axis,
    [across, up]: [Range<f64>; 2],
    curves: &[Curve<'_>],
) -> Drawn {
    let (bottom, top) = (up.start, up.end);
    let mut chart = ChartBuilder::on(area)
        .caption(format!("{family}, {}", order.name()), (FONT, 17))
        .margin(10)
        .x_label_area_size(36)
        .y_label_area_size(44)
        .build_cartesian_2d(across.log_scale().base(2.0), up.log_scale())?;
    chart
        .configure_mesh()
        .x_desc(axis.name())
        .y_labels(6)
        .label_style((FONT, 14))
        .x_label_formatter(&|value| format!("{value:.0}"))
        .y_label_formatter(&|value| format!("{value:.*}", usize::from(*value < 1.0)))
        .max_light_lines(0)
        .draw()?;
    for curve in curves {
        let rows =
            curve.rows.iter().copied().filter(|row| row.family == family && row.order == order);
        let place = |(_, rows): (_, Vec<&Row>)| {
            let position = Spread::of(rows.iter().map(|row| row.position(axis)))?.median;
            Some((position, Spread::of(rows.iter().filter_map(|row| row.per_element()))?))
        };
        let mut points =
            Vec::from_iter(grouped(rows, |row| row.point).into_iter().filter_map(place));
        points.sort_by(|one, other| one.0.total_cmp(&other.0));
        let thin = curve.style.stroke_width(1);
        if let (Some(slope), Some(&(left, _)), Some(&(right, end))) =
            (curve.proved, points.first(), points.last())
            && hardest(&curve.rows, axis) == Some((family, order))
        {
            let start = (left, (end.median * (left / right).powf(slope)).clamp(bottom, top));
            chart.draw_series(DashedLineSeries::new([start, (right, end.median)], 5, 4, thin))?;
        }
        let varying = points.iter().filter(|(_, counts)| counts.most > 1.02 * counts.least);
        let bars = varying.map(|&(x, counts)| [(x, counts.least), (x, counts.most)]);
        chart.draw_series(bars.map(|bar| PathElement::new(bar, thin)))?;
        let medians = points.iter().map(|&(x, counts)| (x, counts.median));
        chart.draw_series(LineSeries::new(medians, curve.style))?;
    }
    Ok(())
}
