//! Colours, from the terminal's own palette, and the symbol that goes with each.

use ratatui::style::Style;
use ratatui::text::Span;

use crate::diagnose::FateKind;
use crate::trace::{Side, Status, Verdict};

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dim();
pub const ACCENT: Style = Style::new().light_blue().bold();
pub const FORMULA: Style = Style::new().light_blue();
pub const CHOSEN: Style = Style::new().reversed();
pub const WRONG: Style = Style::new().red().bold();
pub const DOUBTFUL: Style = Style::new().yellow();
pub const RIGHT: Style = Style::new().green();

pub fn side(side: Side) -> Style {
    match side {
        Side::Rational => PLAIN.cyan(),
        Side::Modular => PLAIN.magenta(),
    }
}

pub fn status(status: Status) -> Span<'static> {
    match status {
        Status::Same => Span::styled("=", RIGHT),
        Status::Differs => Span::styled("≠", WRONG),
        Status::Unknown => Span::styled("?", DOUBTFUL),
    }
}

pub fn fate(kind: FateKind) -> Style {
    if kind == FateKind::Same { RIGHT } else { WRONG }
}

pub fn verdict(verdict: Verdict) -> (char, Style) {
    match verdict {
        Verdict::Good => ('✓', RIGHT.bold()),
        Verdict::Unlucky => ('!', DOUBTFUL.bold()),
        Verdict::Bad => ('✗', WRONG),
        Verdict::Undecided => ('?', DOUBTFUL.bold()),
    }
}
