//! The diff by factors, for a value whose degrees differ.

use ratatui::text::{Line, Span};

use super::theme::{self, FAINT, PLAIN, STRONG};
use super::wrap::{fitting, paragraph};
use crate::trace::{Side, Trace};
use crate::tui::model::SIDES;
use crate::tui::model::fate::kind_name;
use crate::tui::model::figure::Factor;
use crate::tui::model::text::{field, prime_name};

/// The rows for one form. The view `brackets` has all of a long one.
const MOST_ROWS: usize = 6;

/// As `C1^2 · C∞ · C0`.
fn product(factors: &[Factor], side: Side) -> String {
    let power = |factor: &Factor| match factor.powers.on(side) {
        0 => None,
        1 => Some(factor.name.clone()),
        power => Some(format!("{}^{power}", factor.name)),
    };
    let powers: Vec<_> = factors.iter().filter_map(power).collect();
    if powers.is_empty() { "1".to_owned() } else { powers.join(" · ") }
}

pub fn lines(trace: &Trace, factors: &[Factor], width: usize) -> Vec<Line<'static>> {
    let name = |side| match side {
        Side::Rational => format!("Q mod {}", prime_name(&trace.prime, 9)),
        Side::Modular => field(side, &trace.prime.to_string(), 9),
    };
    let mut lines = Vec::new();
    for side in SIDES {
        let prefix = format!(" {:<1$}  ", name(side), name(Side::Rational).len());
        lines.extend(paragraph(
            &prefix,
            &product(factors, side),
            width,
            theme::side(side).patch(STRONG),
        ));
    }
    let margin = factors.iter().map(|factor| factor.name.chars().count()).fold(0, usize::max);
    for factor in factors {
        let size = if factor.forms.is_empty() { "  (not expanded; x tries)" } else { "" };
        lines.push(Line::from(vec![
            Span::styled(format!(" {:<margin$}  ", factor.name), STRONG),
            Span::styled(kind_name(factor.kind), theme::fate(factor.kind)),
            Span::raw(format!("  {}", fitting(&factor.subject, width))),
            Span::styled(size, FAINT),
        ]));
        for (index, form) in factor.forms.iter().enumerate() {
            let start = fitting(form, (MOST_ROWS + 1) * width);
            let is_bracketed = factor.forms.len() > 1 && form.contains(' ');
            let text = if is_bracketed { format!("({start})") } else { start.to_owned() };
            let prefix = format!(" {:margin$}  {} ", "", if index == 0 { '=' } else { '·' });
            let mut rows = paragraph(&prefix, &text, width, PLAIN);
            if rows.len() > MOST_ROWS {
                rows.splice(
                    MOST_ROWS - 1..,
                    [Line::styled(format!(" {:margin$}    …", ""), FAINT)],
                );
            }
            lines.extend(rows);
        }
    }
    lines
}
