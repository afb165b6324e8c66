//! The algorithm with its current line marked, or inside a call the procedure's own lines.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::painter::{Painter, inside};
use super::theme::{ACCENT, PLAIN};
use super::wrap::paragraph;
use crate::decompose::{Op, Shape};
use crate::trace::Trace;
use crate::tui::model::tree::Position;
use crate::tui::view::Pane;

/// Section 5.1 of Elliott and Schost, with the names that the call tree uses. Its index i is left
/// out, since it is one less than the number of the equation.
const LOOP: [&str; 10] = [
    "V[n] ← the whole space",
    "for each equation F:",
    "  for k = n … 0:",
    "    zero, proper ← split V[k] by F",
    "    J ← intersect proper[k+1] with F",
    "    Z = W[k] ← union of zero and J",
    "    for l = n … k+1:",
    "      Z ← separate Z from W[l]",
    "    V[k] ← Z",
    "return V[0] … V[n]",
];

/// With inequations, these come before the last line.
const EXCLUSION: [&str; 2] = ["  for k = n … 0:", "    V[k] ← exclude G = 0 from it"];

fn whole_loop(shape: Shape) -> Vec<&'static str> {
    let (body, last) = LOOP.split_at(LOOP.len() - 1);
    [body, if shape.excludes { &EXCLUSION } else { &[] }, last].concat()
}

/// The title, the text and the index of the current line.
fn listing(trace: &Trace, cursor: Position) -> (String, Vec<&str>, usize) {
    let lines = whole_loop(trace.shape());
    let current = match cursor {
        Position::Line(step, index) => {
            let event = trace.event(step);
            let formulas = event.lines.iter().map(|line| &line.formula[..]).collect();
            return (event.call.op.procedure().to_owned(), formulas, index);
        }
        Position::Equation(_) => 1,
        Position::Call(step) => match trace.event(step).call.op {
            Op::SeparateHypersurface => 3,
            Op::Intersection => 4,
            Op::Union => 5,
            Op::Separate => 7,
            Op::Exclude => 10,
        },
        Position::Result => lines.len() - 1,
    };
    ("Algorithm".to_owned(), lines, current)
}

fn counters(trace: &Trace, cursor: Position) -> String {
    match (cursor, cursor.step().map(|step| trace.event(step).call)) {
        (_, Some(call)) => {
            let l = call.l.map(|l| format!("l={l} ")).unwrap_or_default();
            format!(" {} k={} {l}", trace.system.symbol(call.i), call.k)
        }
        (Position::Equation(i), _) => format!(" {} ", trace.system.symbol(i)),
        _ => format!(" n={} ", trace.shape().dimension),
    }
}

impl Painter<'_> {
    pub fn algorithm(&mut self, area: Rect) {
        let state = self.state;
        let inner = inside(area);
        let (title, texts, current) = match &state.opened.trace {
            Some(trace) => listing(trace, state.navigation.cursor),
            None => ("Algorithm".to_owned(), whole_loop(state.opened.shape()), usize::MAX),
        };
        let border = self.pane_title(area, Pane::Algorithm, &title);
        if let Some(trace) = &state.opened.trace {
            self.put_right(
                border,
                ratatui::text::Span::styled(
                    counters(trace, state.navigation.cursor),
                    Style::reset(),
                ),
            );
        }
        let mut lines = Vec::new();
        let mut marked = None;
        for (index, text) in texts.into_iter().enumerate() {
            let (prefix, style) = if index == current { ("▶", ACCENT) } else { (" ", PLAIN) };
            let start = lines.len();
            lines.extend(paragraph(prefix, text, inner.width.into(), style));
            if index == current {
                let context = usize::from(inner.height).saturating_sub(lines.len() - start);
                marked = Some(start.saturating_sub(context.div_ceil(2))..lines.len() + context / 2);
            }
        }
        self.lines(Pane::Algorithm, inner, lines, marked);
    }
}
