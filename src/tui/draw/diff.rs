//! The diff. By monomial, it has the form over Q, its reduction, and the form over F_p.

use num_traits::One;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::knowledge::Knowledge;
use super::painter::{Painter, inside, row, split_rows};
use super::theme::{self, FAINT, PLAIN, STRONG};
use super::wrap::{panned, paragraph};
use crate::algebra::chow::ChowForm;
use crate::render::form::Diff;
use crate::render::words::count;
use crate::trace::{Details, Side, Sides, Status, StoredForm, Trace};
use crate::tui::model::entry::Entry;
use crate::tui::model::figure::Figure;
use crate::tui::model::store::ONE;
use crate::tui::model::text::{abridged, prime_name};
use crate::tui::view::Pane;

const GAP: usize = 2;

/// Shrinks the widest columns until all fit.
fn share(mut widths: [usize; 4], room: usize) -> [usize; 4] {
    let mut order = [0, 1, 2, 3];
    order.sort_by_key(|&column| widths[column]);
    let mut room = room.saturating_sub(4 * GAP + 2);
    for (done, column) in order.into_iter().enumerate() {
        widths[column] = widths[column].min(room / (4 - done));
        room -= widths[column];
    }
    widths
}

/// The two forms of an entry and how they line up, or why that cannot be shown.
fn lined_up<'a>(
    knowledge: Knowledge<'a>,
    entry: &Entry,
) -> Result<(Sides<&'a ChowForm>, &'a Diff), String> {
    let Knowledge { state, trace } = knowledge;
    let Figure::Diff(diff) = knowledge.figure()? else { return Err(String::new()) };
    let form = |side| match entry.sets.on(side).and_then(|id| state.store.details(trace, id)) {
        Some(Details { form: StoredForm::Expanded(form), .. }) => form,
        _ => &*ONE,
    };
    Ok((Sides::from_fn(form), diff))
}

impl Painter<'_> {
    pub fn diff(&mut self, area: Rect, trace: &Trace, entry: &Entry) {
        let state = self.state;
        let inner = inside(area);
        let title = format!("Chow form of {}", entry.label);
        let rest = self.title(area, &title, PLAIN, state.panes.focus == Pane::Values);
        let (forms, diff) = match lined_up(Knowledge { state, trace }, entry) {
            Ok(both) => both,
            Err(reason) => {
                let lines = paragraph(" ", &reason, inner.width.into(), FAINT);
                return self.lines(Pane::Values, inner, lines, None);
            }
        };
        let size = count(diff.monomials(), "monomial");
        let summary = format!("─ differs in {} of {size} ", diff.differing);
        self.put(rest, Span::styled(summary, FAINT));
        let (heading, body) = split_rows(inner, 1);
        let row_of = |index| {
            let row = diff.row(index, &forms, &trace.prime);
            let status = if row.reduced == row.modular { Status::Same } else { Status::Differs };
            let monomial = if row.monomial.is_empty() { "1".to_owned() } else { row.monomial };
            let [a, b, c] = [row.rational, row.reduced, row.modular].map(|c| c.to_string());
            ([monomial, a, b, c], status)
        };
        let rows: Vec<_> =
            self.window(Pane::Values, body, diff.monomials(), None).map(row_of).collect();
        let scale =
            (!diff.scale.is_one()).then(|| format!(" × {}", abridged(&diff.scale.to_string(), 9)));
        let names = [
            "monomial".to_owned(),
            "Q".to_owned(),
            format!("Q mod {}", prime_name(&trace.prime, 9)),
            self.field(Side::Modular, 9) + &scale.unwrap_or_default(),
        ];
        let widest = |j: usize| {
            rows.iter().map(|row| row.0[j].len()).fold(names[j].chars().count().max(6), usize::max)
        };
        let needed = [0, 1, 2, 3].map(widest);
        let widths = share(needed, inner.width.into());
        let viewport = self.screen.viewport(Pane::Values);
        viewport.left = viewport.left.min((0..4).map(|j| needed[j] - widths[j]).max().unwrap_or(0));
        let pan = viewport.left;
        let rational = theme::side(Side::Rational);
        let styles = [PLAIN, rational, rational, theme::side(Side::Modular)];
        let line = |texts: &[String; 4], pan| {
            Line::from_iter((0..4).map(|j| {
                let text = panned(&texts[j], pan, widths[j]);
                let width = widths[j];
                let text =
                    if j == 0 { format!(" {text:<width$}  ") } else { format!("{text:>width$}  ") };
                Span::styled(text, styles[j])
            }))
        };
        self.put(heading, line(&names, 0).style(STRONG));
        for (index, (texts, status)) in rows.iter().enumerate() {
            let rest = self.put(row(body, index), line(texts, pan));
            self.put(rest, theme::status(*status));
        }
    }
}
