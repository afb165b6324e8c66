//! The list of primes, below the system that they belong to.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inside, row, split_rows};
use super::theme::{self, ACCENT, DOUBTFUL, FAINT, PLAIN, STRONG};
use super::wrap::{paragraph, share_rows};
use crate::diagnose::Finding;
use crate::render::{primes, report, smooth, words};
use crate::system::System;
use crate::trace::{Doubt, Verdict};
use crate::tui::input::action::Action;
use crate::tui::model::goal::Goal;
use crate::tui::model::setting::{advised, in_commands};
use crate::tui::model::text::{abridged, equation};
use crate::tui::state::State;
use crate::tui::view::Pane;

const WIDTH: usize = 104;
/// What a row needs besides its prime.
const BESIDE_PRIME: usize = 60;
/// The equations have so many rows even when the primes need them.
const LEAST_ROWS: usize = 4;

/// A heading, the equations in at most `room` rows, and a gap.
fn system_lines(state: &State, width: usize, room: usize) -> Vec<Line<'static>> {
    let system = state.opened.atlas.system();
    let count = system.polynomials.len();
    let subject = if system.smooth.is_some() { "The singular points of " } else { "" };
    let size = words::count(system.own_equations().len(), "equation");
    let mut heading = format!(" {subject}{size} in {}", words::variables(system));
    if !system.nonzero.is_empty() {
        heading += &format!("; non-zero: {}", report::inequations(system));
    }
    let shown = if count > room { room - 1 } else { count };
    let texts: Vec<_> = (0..shown).map(|i| equation(system, i, room * width / 4)).collect();
    let mut lines = vec![Line::raw(heading)];
    for rows in share_rows(&texts, width.saturating_sub(6), room.saturating_sub(count)) {
        let line =
            |(index, row)| Line::raw(format!("{}{row}", if index == 0 { "   " } else { "     " }));
        lines.extend(rows.into_iter().enumerate().map(line));
    }
    lines.extend(
        (shown < count).then(|| Line::styled(format!("   … and {} more", count - shown), FAINT)),
    );
    lines.push(Line::default());
    lines
}

/// How far the list can be trusted.
fn completeness(state: &State) -> String {
    let primes = &state.primes;
    let Some(list) = &primes.list else {
        return match state.tasks.failures.get(&Goal::Primes) {
            Some(error) => {
                format!(
                    "The list may be incomplete: {}. x starts the search again.",
                    advised(error)
                )
            }
            None => "Searching. Primes appear as they are found.".to_owned(),
        };
    };
    let digits = list.unfactored.iter().map(|n| format!("{} digits", n.to_string().len()));
    let left = match list.unfactored.len() {
        0 => String::new(),
        _ => format!(" Not yet factored: {}.", words::list(digits)),
    };
    match (list.bad_complete(), list.unlucky_complete) {
        (true, true) if list.findings.is_empty() => {
            "No prime is bad or unlucky: all are good for the set of solutions.".to_owned()
        }
        (true, true) => {
            "The list is complete: every other prime is good for the set of solutions.".to_owned()
        }
        (false, _) if list.is_all_judged => {
            "Every bad prime is listed, as bad or as undecided.".to_owned()
        }
        (true, false) => format!(
            "These are all the bad primes, but more may be unlucky.{left} x tries for longer."
        ),
        _ => format!("There may be more bad primes.{left} x tries for longer."),
    }
}

fn meaning(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Good => "the sets of solutions agree at every call; a basis may not",
        Verdict::Unlucky => "the runs differ on the way, but the final result is right",
        Verdict::Bad => "the solutions over Q do not reduce to those modulo p",
        Verdict::Undecided => "a limit stopped the comparison",
    }
}

fn finding_line(system: &System, finding: &Finding, width: usize, is_here: bool) -> Line<'static> {
    let (symbol, style) = theme::verdict(finding.verdict);
    Line::from(vec![
        Span::styled(if is_here { "▶" } else { " " }, ACCENT),
        Span::styled(format!(" {:>width$}  ", abridged(&finding.prime.to_string(), width)), STRONG),
        Span::styled(format!("{symbol} {:<10}", finding.verdict.name()), style),
        Span::raw(primes::outcome(system, finding)),
    ])
}

impl Painter<'_> {
    pub fn primes(&mut self, body: Rect) {
        let state = self.state;
        let system = state.opened.atlas.system();
        let findings = &self.state.primes.findings;
        let width = WIDTH.min(body.width.into()).saturating_sub(2);
        let selected = state.primes.selected();
        let longest = findings.last().map_or(0, |finding| finding.prime.to_string().len());
        let digits = longest.min(width.saturating_sub(BESIDE_PRIME)).max(5);
        let mut below = vec![Line::default()];
        if let Some(Finding { prime, verdict, balance, doubt, .. }) = findings.get(selected) {
            let prime = abridged(&prime.to_string(), 2 * width);
            let meaning = match balance.is_empty() {
                true => doubt.map_or(meaning(*verdict), Doubt::words).to_owned(),
                false => words::balance(system, balance),
            };
            let text = format!("{prime} is {}: {meaning}.", verdict.name());
            below.extend(paragraph(" ", &text, width, PLAIN));
        }
        let style = if state.primes.is_complete() { PLAIN } else { DOUBTFUL };
        below.extend(paragraph(" ", &completeness(state), width, style));
        let list = state.primes.list.as_ref();
        for sentence in list.and_then(|list| primes::solvable(system, list, None)).iter() {
            below.extend(paragraph(" ", sentence, width, PLAIN));
        }
        let over_q = state.primes.over_q.as_deref();
        for sentence in smooth::closing(system, over_q.map_or(&[], |it| &it.degrees)) {
            below.extend(paragraph(" ", &in_commands(&sentence), width, FAINT));
        }
        let opening = over_q.map(|over_q| primes::opening(system, over_q));
        let opening = opening.map_or_else(Vec::new, |text| paragraph(" ", &text, width, PLAIN));
        let others = opening.len() + findings.len().max(1) + below.len() + 5;
        let room = usize::from(body.height).saturating_sub(others);
        let mut above = if body.height >= 18 {
            system_lines(state, width, room.max(LEAST_ROWS))
        } else {
            Vec::new()
        };
        above.extend(opening);
        let names = format!("  {:>digits$}  {:<12}what happens", "prime", "verdict");
        above.push(Line::styled(names, FAINT));
        let height = above.len() + findings.len().max(3) + below.len() + 2;
        let area = self.popup(Pane::Primes, body, WIDTH, height);
        self.title(area, "Primes at which the run diverges", ACCENT, true);
        let (top, rest) = split_rows(inside(area), above.len());
        let (list, bottom) = split_rows(
            rest,
            usize::from(rest.height).saturating_sub(below.len()).clamp(1, findings.len().max(1)),
        );
        for (part, lines) in [(top, above), (bottom, below)] {
            lines
                .into_iter()
                .enumerate()
                .for_each(|(index, line)| _ = self.put(row(part, index), line));
        }
        let shown = self.window(Pane::Primes, list, findings.len(), Some(selected..selected + 1));
        for (place, index) in list.rows().zip(shown) {
            self.put(place, finding_line(system, &findings[index], digits, index == selected));
            self.screen.targets.push((place, Action::Prime(index)));
            if index == selected {
                self.highlight(place, true);
            }
        }
    }
}
