//! The call tree.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inside, row};
use super::theme::{self, ACCENT, FAINT, PLAIN, STRONG, WRONG};
use super::wrap::share_rows;
use crate::decompose::Call;
use crate::render::words::{self, count};
use crate::trace::{Side, Sides, Status, Trace};
use crate::tui::input::action::{Action, Travel};
use crate::tui::model::SIDES;
use crate::tui::model::entry::{degree, entries, parts, worst};
use crate::tui::model::inside::procedure;
use crate::tui::model::text::equation;
use crate::tui::model::tree::{Position, is_idle};
use crate::tui::view::Pane;

/// More terms of an equation than the pane has room for.
const TERMS: usize = 200;
/// The columns of an equation's row that are not its text: the gutter, the arrows and the status.
const MARGINS: usize = 8;

#[derive(Clone, Default)]
struct CallRow {
    /// Whether it is an equation, which may take several rows, or goes on with one.
    is_equation: bool,
    continues: bool,
    node: Option<Position>,
    gutter: Span<'static>,
    text: String,
    /// Follows the text where there is room.
    procedure: &'static str,
    style: Style,
    degrees: Sides<String>,
    status: Option<Status>,
}

/// The degrees of a call's outputs, as `0+2`.
fn sum(degrees: impl Iterator<Item = usize>) -> String {
    degrees.map(|degree| degree.to_string()).collect::<Vec<_>>().join("+")
}

/// Gives the rows of an area that are not used to the equations that are too long for one.
fn with_wrapped_equations(rows: Vec<CallRow>, area: Rect) -> Vec<CallRow> {
    let texts: Vec<_> =
        rows.iter().filter(|row| row.is_equation).map(|row| row.text.clone()).collect();
    let spare = usize::from(area.height).saturating_sub(rows.len());
    let mut parts =
        share_rows(&texts, usize::from(area.width).saturating_sub(MARGINS), spare).into_iter();
    let mut all = Vec::new();
    for row in rows {
        let Some(parts) = row.is_equation.then(|| parts.next()).flatten() else {
            all.push(row);
            continue;
        };
        all.push(CallRow { text: parts[0].to_owned(), ..row.clone() });
        let further = |part: &&str| CallRow {
            text: format!("    {part}"),
            continues: true,
            status: None,
            ..row.clone()
        };
        all.extend(parts[1..].iter().map(further));
    }
    all
}

impl Painter<'_> {
    fn call_text(&self, step: usize, call: Call) -> String {
        let digits = self.state.opened.shape().steps().to_string().len();
        format!("{step:>digits$} {}", words::call(call))
    }

    fn tree_row(&self, trace: &Trace, node: Position) -> CallRow {
        let state = self.state;
        let fold = match node.has_children(trace) {
            true if state.navigation.is_open(trace, node) => '▾',
            true => '▸',
            false => ' ',
        };
        let row = CallRow { node: Some(node), ..CallRow::default() };
        match node {
            Position::Equation(i) => CallRow {
                is_equation: true,
                text: format!("{fold} {}", equation(&trace.system, i, TERMS)),
                status: Some(worst(parts(trace, i).map(|part| part.1))),
                ..row
            },
            Position::Call(step) => {
                let event = trace.event(step);
                let degrees =
                    |side| sum(event.compared().iter().map(|port| degree(trace, port, side)));
                let gutter = match state.breakpoint_at(trace, event) {
                    Some(_) => Span::styled("●", WRONG),
                    None if state.navigation.path.contains(&step) => Span::styled("┃", WRONG),
                    None => Span::default(),
                };
                let (mark, style) = match event.is_origin() {
                    true => (" ✗", WRONG),
                    false => ("", if is_idle(trace, event) { FAINT } else { PLAIN }),
                };
                CallRow {
                    gutter,
                    text: format!(" {fold} {}{mark}", self.call_text(step, event.call)),
                    style,
                    degrees: Sides::from_fn(degrees),
                    status: Some(worst(event.compared())),
                    ..row
                }
            }
            Position::Line(step, index) => {
                let lines = &trace.event(step).lines;
                let line = &lines[index];
                let given = entries(trace, node).remove(0).product();
                let degree = |side| sum(given.iter().map(|form| form.degree(trace, side)));
                let procedure = procedure(trace, trace.event(step), index);
                let branch = if index + 1 == lines.len() { '└' } else { '├' };
                let text = format!("    {branch} {}", line.name);
                CallRow {
                    text,
                    procedure,
                    degrees: Sides::from_fn(degree),
                    status: Some(line.status),
                    ..row
                }
            }
            Position::Result if trace.lacks_stages() => {
                let left = trace.system.polynomials.len() - trace.shape().equations;
                CallRow {
                    text: format!("  {} to come", count(left, "equation")),
                    style: STRONG,
                    ..row
                }
            }
            Position::Result => CallRow {
                text: format!("  Result: {}", trace.verdict.name()),
                style: STRONG,
                status: Some(worst(&trace.results)),
                ..row
            },
        }
    }

    fn tree_rows(&mut self, trace: &Trace, area: Rect) -> Vec<CallRow> {
        let nodes = self.state.navigation.rows(trace);
        let here = nodes.iter().position(|&node| node == self.state.navigation.cursor).unwrap_or(0);
        let margin = (usize::from(area.height).saturating_sub(1) / 2).min(2);
        let marked = here.saturating_sub(margin)..here + margin + 1;
        let mut shown = nodes[self.window(Pane::Calls, area, nodes.len(), Some(marked))].to_vec();
        // The equation stays in sight above its calls.
        if let [first, second, _, ..] = &mut shown[..]
            && second.depth() > 0
            && *first != self.state.navigation.cursor
        {
            *first = Position::Equation(second.equation(trace));
        }
        shown.into_iter().map(|node| self.tree_row(trace, node)).collect()
    }

    /// Until there is a trace.
    fn equation_rows(&mut self, area: Rect) -> Vec<CallRow> {
        let system = self.state.opened.system();
        let row = |i| CallRow {
            is_equation: true,
            text: format!("  {}", equation(system, i, TERMS)),
            ..CallRow::default()
        };
        self.window(Pane::Calls, area, system.polynomials.len(), None).map(row).collect()
    }

    pub fn calls(&mut self, area: Rect) {
        let state = self.state;
        let inner = inside(area);
        let rows = match &state.opened.trace {
            Some(trace) => self.tree_rows(trace, inner),
            None => self.equation_rows(inner),
        };
        let rows = with_wrapped_equations(rows, inner);
        let names = Sides::from_fn(|side| self.field(side, 3));
        let width = |side: Side| {
            let widths = rows.iter().map(|row| row.degrees.on(side).chars().count());
            widths.fold(names.on(side).len().max(3), usize::max)
        };
        let columns = |texts: &Sides<String>, style: fn(Side) -> Style| {
            SIDES.map(|side| {
                Span::styled(format!(" {:>1$}", texts.on(side), width(side)), style(side))
            })
        };
        let border = self.pane_title(area, Pane::Calls, "Calls");
        let heading = columns(&names, |side| Style::reset().patch(theme::side(side)));
        self.put_right(border, Line::from_iter(heading.into_iter().chain([" ─".into()])));
        for (index, item) in rows.iter().enumerate() {
            let line = row(inner, index);
            let is_here = item.node == Some(state.navigation.cursor);
            let status = item.status.map_or(" ".into(), theme::status);
            let mut rest = self.put_right(line, vec![" ".into(), status]);
            if item.degrees != Sides::default() {
                rest = self.put_right(rest, Vec::from(columns(&item.degrees, theme::side)));
            }
            let gutter =
                if item.gutter.content.is_empty() { " ".into() } else { item.gutter.clone() };
            let arrow = Span::styled(if is_here && !item.continues { "▶" } else { " " }, ACCENT);
            let rest = self.put(rest, vec![gutter, arrow, Span::styled(&item.text, item.style)]);
            if item.procedure.len() < rest.width.into() {
                self.put_right(rest, Span::styled(item.procedure, FAINT));
            }
            if is_here {
                self.highlight(line, state.panes.focus == Pane::Calls);
            }
            self.screen
                .targets
                .extend(item.node.map(|node| (line, Action::Travel(Travel::Row(node)))));
        }
    }
}
