//! A trace as one HTML page, with a picture of the exchange graph under each event.
//!
//! The sets come from the trace, and the arcs from the matroids. The page has no script and loads
//! nothing.

mod picture;
mod scene;

use std::collections::HashMap;
use std::fmt::{self, Write};

use matrisect_oracle::{Element, Matroid};

use crate::{Event, Trace};
use picture::Picture;
use scene::{Graph, Scene};

/// The most elements that a picture can show legibly.
const MOST_ELEMENTS: usize = 200;
/// The longest page, which a browser still opens in seconds.
const MOST_BYTES: usize = 32 << 20;

/// Why [`draw`] made no page.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The ground set is too large.
    #[error("{0} elements are too many to draw; the limit is {MOST_ELEMENTS}")]
    TooManyElements(usize),
    /// The pictures together are too large.
    #[error("{0} events are too many to draw: the page would be over {mib} MiB", mib = MOST_BYTES >> 20)]
    TooManyEvents(usize),
    /// The trace has no events, or was not made with sets.
    #[error("the trace does not list the sets of its events")]
    NoSets,
    /// The trace is of a run on other matroids.
    #[error("event {event} does not belong to this instance: {cause}")]
    #[non_exhaustive]
    OtherInstance {
        /// Its number, from 1.
        event: usize,
        /// What does not fit.
        cause: String,
    },
}

/// The page for a `trace` of a run on these matroids, which was made
/// [with sets](Trace::with_sets). `label` gives an element's name, if it has one.
///
/// ```
/// use matrisect_exchange::{Options, Trace, draw};
/// use matrisect_families::Partition;
/// # use matrisect_exchange::{Guarantee, Run};
/// # let solve = |first, second, options| Run::start("example", first, second, options)?.finish(Guarantee::Exact, vec![1, 2], []);
///
/// let (workers, tasks) = (Partition::new([0, 0, 1]), Partition::new([0, 1, 0]));
/// let mut trace = Trace::with_sets();
/// solve(&workers, &tasks, Options::new().observer(&mut trace))?;
/// let page = draw([&workers, &tasks], &trace, |_| None)?;
/// assert_eq!(page.matches("<figure").count(), trace.events().len());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there are over 200 elements or the page would be over 32 MiB, or if the trace has no sets or
/// does not fit the matroids.
pub fn draw(
    matroids: [&dyn Matroid; 2],
    trace: &Trace,
    label: impl Fn(Element) -> Option<String>,
) -> Result<String, DrawError> {
    let size = matroids[0].size().min(matroids[1].size());
    if size > MOST_ELEMENTS {
        return Err(DrawError::TooManyElements(size));
    }
    let (Some(first), true) =
        (trace.events().first(), trace.sets().iter().any(|sets| sets.set.is_some()))
    else {
        return Err(DrawError::NoSets);
    };
    let labels = Vec::from_iter((0..size).map(label));
    let title = match first {
        Event::Start { algorithm, .. } => format!("{algorithm} on {size} elements"),
        _ => format!("A run on {size} elements"),
    };
    let mut page = include_str!("head.html").replace("TITLE", &Escaped(&title).to_string());
    let (mut graph, mut drawn) = (Graph::new(matroids, &[]), HashMap::new());
    for (number, (event, sets)) in (1..).zip(trace.events().iter().zip(trace.sets())) {
        let misfit = |cause| DrawError::OtherInstance { event: number, cause };
        scene::check(matroids, event, sets).map_err(misfit)?;
        let after = sets.set.as_ref().filter(|&set| *set != graph.set);
        let after = after.map(|set| Graph::new(matroids, set));
        // An augmentation is shown in the graph in which it was found.
        let shown = after.as_ref().filter(|_| !scene::augments(event)).unwrap_or(&graph);
        let scene = Scene::new(shown, event, sets);
        let picture = Picture { scene: &scene, graph: shown, labels: &labels };
        let (width, height) = picture.size();
        // A wide picture shrinks a little to fit the window, and then scrolls.
        let least_width = width * 2 / 3;
        let content = match drawn.get(&(shown.set.clone(), scene.clone())) {
            Some(earlier) => format!(r##"<use href="#step-{earlier}"/>"##),
            None => format!(r#"<g id="step-{number}">{picture}</g>"#),
        };
        drawn.entry((shown.set.clone(), scene)).or_insert(number);
        let line = Escaped(&event.to_string()).to_string();
        let note = match &sets.set {
            Some(set) if scene::augments(event) => format!("The set becomes {set:?}."),
            Some(set) => format!("The set is {set:?}."),
            None => "This step does not list its set; the picture has the last one listed.".into(),
        };
        let _ = writeln!(
            page,
            r#"<figure><figcaption><b>{number}</b> <code>{line}</code></figcaption><div><svg role="img" aria-label="{line}" viewBox="0 0 {width} {height}" width="{width}" style="min-width: {least_width}px">{content}</svg></div><p>{note}</p></figure>"#
        );
        if page.len() > MOST_BYTES {
            return Err(DrawError::TooManyEvents(trace.events().len()));
        }
        graph = after.unwrap_or(graph);
    }
    Ok(page + "</body></html>\n")
}

/// Text that stays text, in an element or in a quoted attribute.
struct Escaped<'t>(&'t str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' | '<' | '>' | '"' | '\'' => write!(out, "&#{};", u32::from(letter)),
            _ if letter.is_control() => out.write_char(' '),
            _ => out.write_char(letter),
        })
    }
}
