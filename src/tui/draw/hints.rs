//! The keys that the last line offers.

use crate::trace::{Status, Trace};
use crate::tui::input::action::{Action, Motion, PromptKind, Shortcut, Travel};
use crate::tui::model::entry::entries;
use crate::tui::model::inside::departures;
use crate::tui::model::tree::Direction::{Back, Forward};
use crate::tui::model::tree::{Position, Stride};
use crate::tui::state::State;
use crate::tui::view::{Pane, View};

/// Whether an action matters now, and what to call it.
type Offer = (bool, Action, &'static str);

const DOWN: Action = Action::Move(Motion::Row(Forward));

fn on_the_first_screen(state: &State) -> Vec<Offer> {
    let is_typed_in = state.welcome.is_typed_in();
    let leave = if state.opened.is_blank { "quit" } else { "back" };
    vec![
        (true, Action::Enter, "open"),
        (!is_typed_in, DOWN, "example"),
        (!is_typed_in, Action::Prompt(PromptKind::Command), "open FILE"),
        (true, Action::Escape, if is_typed_in { "clear" } else { leave }),
    ]
}

fn in_a_run(state: &State, trace: &Trace) -> Vec<Offer> {
    let go = Action::Travel;
    let step = |stride, direction| go(Travel::Step(stride, direction));
    let cursor = state.navigation.cursor;
    let entries = entries(trace, cursor);
    let is_origin = cursor.step().is_some_and(|step| trace.event(step).is_origin());
    let differs = entries.iter().any(|e| e.status == Status::Differs && e.slot.is_some());
    let in_calls = state.panes.focus == Pane::Calls;
    let in_values = state.panes.focus == Pane::Values;
    let is_inside = matches!(cursor, Position::Line(..));
    let is_on_an_equation = matches!(cursor, Position::Equation(_));
    let first = trace.first_divergence.or_else(|| departures(trace).first()?.step());
    let elsewhere = first.is_some_and(|step| cursor.step() != Some(step));
    let is_following = state.choice.is_following();
    let on_changes = state.is_on_changes() && !in_values;
    let has_fates = state.panes.view == View::Fates && differs;
    vec![
        (state.panes.zoomed, Action::Zoom, "back"),
        (on_changes, Action::Enter, "its step"),
        (on_changes && in_calls && trace.reasons_with_changes().len() > 1, DOWN, "next reason"),
        (state.has_a_check(trace) && !is_inside, Action::Shortcut(Shortcut::Check), "check"),
        (state.panes.view == View::Line, Action::NextView(Forward), "polygon"),
        (on_changes && state.panes.view != View::Line, Action::View(View::Line), "line"),
        (is_following, go(Travel::Why), "its past"),
        (is_following, go(Travel::Consequence), "its future"),
        (is_following, Action::Shortcut(Shortcut::Print), "print"),
        (is_following, Action::Escape, "let go"),
        (differs && !is_origin && !is_following && !on_changes, go(Travel::Why), "why"),
        (has_fates, Action::NextFate(Forward), "component"),
        (has_fates && in_values, Action::Enter, "fold"),
        (is_on_an_equation && in_calls, Action::Shortcut(Shortcut::Edit), "edit"),
        (elsewhere && in_calls && !on_changes, go(Travel::FirstDivergence), "divergence"),
        (
            in_calls && (is_inside || cursor.has_children(trace)),
            step(Stride::Into, Forward),
            "step in",
        ),
        (in_calls && cursor != Position::Result, step(Stride::Over, Forward), "next"),
        (in_calls && !is_inside && !on_changes, step(Stride::Over, Back), "back"),
        (in_calls && is_inside, step(Stride::Out, Back), "out"),
        (!in_calls, DOWN, "scroll"),
        (state.panes.view != View::Line, Action::NextView(Forward), "view"),
        (in_calls, Action::Primes, "primes"),
        (elsewhere && on_changes, go(Travel::FirstDivergence), "divergence"),
        (!state.panes.zoomed, Action::Zoom, "zoom"),
        (entries.len() > 1, Action::NextValue(Forward), "other value"),
        (in_values || state.panes.focus == Pane::Explanation, Action::Copy, "copy"),
        (!is_following && !is_inside, Action::Shortcut(Shortcut::Print), "print"),
        (true, Action::Shortcut(Shortcut::Editor), "editor"),
        (true, Action::NextPane(Forward), "pane"),
        (in_calls, go(Travel::Continue(Forward)), "continue"),
        (in_calls && cursor.step().is_some(), Action::Break, "break"),
        (true, Action::Prompt(PromptKind::Search), "search"),
        (true, Action::Prompt(PromptKind::Command), "command"),
    ]
}

/// The actions that matter now, the most useful first.
pub fn hints(state: &State) -> Vec<(Action, &'static str)> {
    let offers = match (state.panes.overlay, &state.opened.trace) {
        (Some(Pane::Help), _) => vec![
            (true, DOWN, "scroll"),
            (true, Action::Prompt(PromptKind::Search), "search"),
            (
                state.panes.help_search.is_some(),
                Action::Travel(Travel::Match(Forward)),
                "next match",
            ),
            (true, Action::Escape, "close"),
        ],
        (Some(Pane::Welcome), _) => on_the_first_screen(state),
        (Some(_), _) => vec![
            (true, Action::Enter, "open"),
            (true, Action::Digit('0'), "any other prime"),
            (state.opened.home().is_none(), Action::Escape, "back"),
        ],
        (None, None) => vec![
            (state.tasks.current().is_none(), Action::More, "run again"),
            (true, Action::Primes, "primes"),
        ],
        (None, Some(trace)) => in_a_run(state, trace),
    };
    offers.into_iter().filter(|offer| offer.0).map(|(_, action, label)| (action, label)).collect()
}
