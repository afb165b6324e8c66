//! Seeded random use: nothing panics, and a step back undoes a step.

use std::sync::LazyLock;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{SMALL, record, replay, start};
use crate::diagnose::Options;
use crate::trace::{Engine, Trace};
use crate::tui::headless::{Headless, tour};
use crate::tui::input::keys::{Key, MAIN, pairs};
use crate::tui::model::tree::{Position, is_idle};
use crate::tui::view::View;

const RUNS: [(&str, &str); 5] = [
    ("swallowed", "5"),
    ("heals-then-breaks", "5"),
    ("same-degrees", "5"),
    ("conic-splits", "2"),
    ("wild-multiplicity", "3"),
];

/// None of them names a file.
const COMMANDS: [&str; 20] = [
    "goto 9",
    "goto F2",
    "goto 0",
    "prime 3",
    "prime 4",
    "break k=0 degree>0",
    "break op=界",
    "watch 1",
    "list",
    "delete 1",
    "view locus",
    "export sage",
    "print F1 + x^2/5",
    "add x*y - 5",
    "drop",
    "nonzero x - 1",
    "projective",
    "smooth",
    "open",
    "view diff",
];

static TRACES: LazyLock<[Trace; 5]> = LazyLock::new(|| {
    RUNS.map(|(name, prime)| {
        let engine = if prime == "3" { Engine::Literal } else { Engine::Witness };
        record(name, prime, Options { engine, ..Options::default() })
    })
});

#[derive(Clone, Debug)]
enum Use {
    Event(Event),
    /// A click on one of the things that can be clicked.
    Click(Index),
    Command(&'static str),
    /// Lets the work under way finish.
    Wait,
}

fn key(key: Key) -> Event {
    Event::Key(match key {
        Key::Char(c) => KeyCode::Char(c).into(),
        Key::Ctrl(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
        Key::Code(code) => code.into(),
        Key::Digits => KeyCode::Char('7').into(),
    })
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

fn uses() -> impl Strategy<Value = Use> {
    use MouseEventKind::{Down, ScrollDown, ScrollRight, ScrollUp};
    // At a free prompt, random keys could spell a command that writes a file.
    let keys: Vec<_> =
        pairs(MAIN).map(|pair| pair.0).filter(|&key| key != Key::Char(':')).collect();
    let kinds = select(vec![Down(MouseButton::Left), ScrollUp, ScrollDown, ScrollRight]);
    let resize = |(width, height)| Use::Event(Event::Resize(width, height));
    prop_oneof![
        24 => select(keys).prop_map(|k| Use::Event(key(k))),
        3 => Just(Use::Event(key(Key::Code(KeyCode::Esc)))),
        3 => (kinds, 0..90u16, 0..30u16).prop_map(|(kind, x, y)| Use::Event(mouse(kind, x, y))),
        3 => any::<Index>().prop_map(Use::Click),
        1 => (1..12u16, 1..12u16).prop_map(resize),
        2 => (1..170u16, 1..55u16).prop_map(resize),
        1 => "[0-9é\u{1b}界]{0,3}".prop_map(|text| Use::Event(Event::Paste(text))),
        2 => select(&COMMANDS[..]).prop_map(Use::Command),
        4 => Just(Use::Wait),
    ]
}

fn apply(debugger: &mut Headless, using: &Use) {
    match using {
        Use::Event(event) => debugger.send(event),
        Use::Click(index) if !debugger.state.screen.targets.is_empty() => {
            let area = index.get(&debugger.state.screen.targets).0;
            debugger.send(&mouse(MouseEventKind::Down(MouseButton::Left), area.x, area.y));
            // A click on the hint for `:` opens a free prompt too.
            debugger.state.dialogue.prompt = None;
        }
        Use::Command(line) => _ = debugger.hurry("Esc").command(line),
        Use::Click(_) | Use::Wait => _ = debugger.settle(),
    }
    if debugger.state.dialogue.prompt.as_ref().is_some_and(|prompt| prompt.input.value().is_empty())
    {
        debugger.hurry("0");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_use_panics_and_a_step_back_undoes_a_step(
        run in 0..RUNS.len(),
        mode in 0..3,
        uses in prop::collection::vec(uses(), 0..120),
    ) {
        let (name, prime) = RUNS[run];
        let mut debugger = match mode {
            0 => replay(TRACES[run].clone()),
            _ => start(name, if mode == 1 { prime } else { "" }, Options::default(), SMALL),
        };
        for using in &uses {
            apply(&mut debugger, using);
            let state = &debugger.state;
            let faults = state.tasks.failures.values().filter(|e| e.to_string().contains("a fault"));
            prop_assert_eq!(faults.collect::<Vec<_>>(), Vec::<&crate::error::Error>::new());
            let Some(trace) = state.opened.trace.clone().filter(|_| state.dialogue.prompt.is_none() && state.panes.overlay.is_none()) else {
                continue;
            };
            let here = state.navigation.cursor;
            // A hidden call is left out of the steps, and the last place has no step forward.
            let hidden = here.step().is_some_and(|s| !state.navigation.show_idle && is_idle(&trace, trace.event(s)));
            if matches!(using, Use::Wait) && !hidden && here != Position::Result {
                prop_assert_ne!(debugger.hurry("s").state.navigation.cursor, here);
                prop_assert_eq!(debugger.hurry("S").state.navigation.cursor, here);
                if matches!(here, Position::Call(_)) {
                    prop_assert_eq!(debugger.hurry("nN").state.navigation.cursor, here);
                }
            }
        }
    }
}

#[test]
fn every_view_and_overlay_survives_small_sizes() {
    let mut debugger = replay(TRACES[1].clone());
    let views = View::ALL.map(|_| "v");
    for keys in views.iter().chain(&["z"]).chain(&views).chain(&[
        "Tab Tab",
        "Tab",
        "Tab",
        "?",
        "p",
        ": Tab",
        "Esc :open Enter x^2",
    ]) {
        debugger.press(keys);
        for width in [1, 2, 3, 4, 7, 13, 63, 64, 124] {
            for height in [1, 2, 3, 4, 5, 7, 11, 18, 19, 34] {
                debugger.send(&Event::Resize(width, height));
                assert_eq!(debugger.text().lines().count(), usize::from(height));
            }
        }
    }
}

#[test]
fn control_characters_in_a_trace_never_reach_the_screen() {
    let mut trace = TRACES[2].clone();
    let hostile = "\x1b]0;title\x07\u{9b}31m\u{202e}\r";
    trace.system.variables[0] += hostile;
    trace.remarks.push(hostile.into());
    for event in &mut trace.events {
        event.remarks.push(hostile.into());
        for line in &mut event.lines {
            for text in [&mut line.name, &mut line.formula, &mut line.rational.text] {
                *text += hostile;
            }
        }
    }
    replay(trace.clone()).shows("]0;title").hides("\u{202e}");
    tour(trace);
}
