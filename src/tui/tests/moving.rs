//! Stepping, divergences, breakpoints, search and the mouse.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

use super::open;
use crate::tui::headless::Headless;
use crate::tui::model::tree::Position::{self, Call, Equation, Line, Result};

impl Headless {
    /// Where each word of keys leads.
    pub fn visits(&mut self, keys: &str) -> Vec<Position> {
        keys.split(' ').map(|word| self.press(word).state.navigation.cursor).collect()
    }

    pub fn click_on(&mut self, text: &str) -> &mut Self {
        let screen = self.shows(text).text();
        let (row, line) = (0..).zip(screen.lines()).find(|line| line.1.contains(text)).unwrap();
        let column = line[..line.find(text).unwrap()].chars().count() as u16;
        let kind = MouseEventKind::Down(MouseButton::Left);
        self.send(&Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        self.settle();
        self
    }
}

#[test]
fn it_opens_on_what_changes() {
    let mut debugger = open("swallowed", "5");
    assert_eq!(debugger.state.navigation.cursor, Result);
    debugger.shows("Swallowed: modulo 5, the point (0, 5, 0) falls");
    assert_eq!(open("swallowed", "7").state.navigation.cursor, Result);
    assert_eq!(open("heals", "5").state.navigation.cursor, Call(5));
    // The first divergence heals, and the blame lies with the third equation.
    let mut debugger = open("heals-then-breaks", "5");
    assert_eq!(debugger.visits("w d"), [Call(33), Call(5)]);
    debugger.shows("No lasting harm");
}

#[test]
fn steps_go_into_over_and_out_in_both_directions() {
    let mut debugger = open("heals", "5");
    let forward =
        [Equation(0), Call(1), Line(1, 0), Line(1, 1), Call(5), Call(6), Equation(1), Result];
    assert_eq!(debugger.visits("g s s n f n f n"), forward);
    let back = [Equation(1), Call(6), Line(6, 0), Call(6), Call(5), Equation(0), Equation(0)];
    assert_eq!(debugger.visits("F SF s N N F S"), back);
    debugger.shows("This is the start of the run");
}

#[test]
fn idle_calls_are_passed_over_until_asked_for() {
    let mut debugger = open("heals", "5");
    assert_eq!(debugger.visits("gs n N e n e n"), [1, 5, 1, 1, 2, 2, 5].map(Call));
}

#[test]
fn why_walks_back_to_each_origin_and_forward_again() {
    let mut debugger = open("same-degrees", "5");
    assert_eq!(debugger.visits("G w W W"), [Result, Call(5), Call(6), Call(11)]);
    assert_eq!(debugger.visits("d ] [ ["), [5, 6, 5, 5].map(Call));
    debugger.shows("No earlier call diverges");
    open("swallowed", "7").press("w").shows("No set differs here");
}

#[test]
fn continue_stops_at_origins_until_a_breakpoint_is_set() {
    let mut debugger = open("heals-then-breaks", "5");
    assert_eq!(debugger.visits("g c c c C"), [Equation(0), Call(5), Call(33), Result, Call(33)]);
    assert_eq!(debugger.visits("gsb G C C"), [Call(1), Result, Call(1), Equation(0)]);
    assert_eq!(debugger.visits("sb c"), [Call(1), Call(5)]);
}

#[test]
fn conditions_and_watches_stop_where_they_hold() {
    let stops = |command: &str| {
        let mut debugger = open("swallowed", "5");
        let visits = debugger.command(command).press("g").visits("c c c c c");
        visits.into_iter().filter_map(Position::step).collect::<Vec<_>>()
    };
    assert_eq!(stops("break op=intersection"), [5, 27, 45, 50]);
    assert_eq!(stops("break op = intersect, k=2 degree>1"), [5]);
    assert_eq!(stops("break cause=swallowed"), [54]);
    assert_eq!(stops("break i>=2 op!=separate differs"), [0; 0]);
    assert_eq!(stops("break 2"), [2]);
    assert_eq!(stops("break F3 op=intersect"), [45, 50]);
    // The surface appears, loses a plane, and goes.
    assert_eq!(stops("watch 2"), [7, 25, 43]);
}

#[test]
fn search_finds_calls_and_values_that_were_not_yet_on_the_screen() {
    let mut debugger = open("swallowed", "5");
    debugger.press("g /intersectdim Enter");
    assert_eq!(debugger.visits(". , ,"), [27, 5, 50].map(Call));
    debugger.shows("match 4 of 4  (went round the end)").press(",").shows("match 3 of 4");
    assert_eq!(debugger.press("/J[1,1] Enter").state.navigation.cursor, Call(27));
    assert_eq!(debugger.press("g /(0,5,0) Enter").state.navigation.cursor, Call(50));
    debugger.press("/nowhere Enter").shows("No match for nowhere");
    // In the help it searches the help.
    debugger.press("? /OSC Enter").shows("Help: match 1 of").shows("copy the");
    assert_eq!(debugger.state.navigation.cursor, Call(50));
}

#[test]
fn clicks_select_fold_and_press_what_they_are_on() {
    let mut debugger = open("swallowed", "5");
    assert_eq!(debugger.press("w").click_on("50 intersect").state.navigation.cursor, Call(50));
    debugger.hides("├ form").click_on("50 intersect").shows("├ form");
    assert_eq!(debugger.click_on("1≠0").state.navigation.cursor, Call(54));
    debugger.click_on("dropped").shows("▸dropped").click_on("[fates]").shows("[brackets]");
    debugger.click_on("? help").shows("Find the cause");
}

#[test]
fn released_keys_and_pasted_text_do_nothing() {
    let mut debugger = open("swallowed", "5");
    let before = debugger.text();
    let release =
        KeyEvent::new_with_kind(KeyCode::Char('N'), KeyModifiers::SHIFT, KeyEventKind::Release);
    debugger.send(&Event::Key(release));
    debugger.send(&Event::Paste("gnq".to_owned()));
    assert_eq!(debugger.text(), before);
    assert!(debugger.state.effects.is_empty());
}

#[test]
fn a_key_right_after_escape_is_not_lost() {
    let mut debugger = open("swallowed", "5");
    debugger.press("d ?").key(KeyCode::Char('G'), KeyModifiers::ALT | KeyModifiers::SHIFT);
    debugger.shows("Over Q the zero set");
}

#[test]
fn alt_with_a_letter_edits_the_line_and_never_runs_the_letter() {
    let mut debugger = open("swallowed", "5");
    debugger.press(":goto Space end");
    for letter in ['q', 'b', 'd'] {
        debugger.key(KeyCode::Char(letter), KeyModifiers::ALT);
    }
    assert_eq!(debugger.visits("50 Enter"), [Result, Call(50)]);
    assert!(debugger.state.effects.is_empty());
}
