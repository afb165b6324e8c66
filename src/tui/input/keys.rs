//! The key table. Lookup, the help and the key reference all come from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Action::{self, Move, Travel as Go};
use super::action::{Motion, PromptKind, Shortcut, Travel};
use crate::tui::model::tree::Direction::{Back, Forward};
use crate::tui::model::tree::Stride::{Into, Out, Over};
use crate::tui::view::View;
use Key::{Char, Code, Ctrl};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Code(KeyCode),
    Digits,
}

/// A row of the help: keys that belong together, each with its action.
pub struct Binding {
    pub keys: &'static [(Key, Action)],
    pub help: &'static str,
}

pub struct KeyGroup {
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

macro_rules! group {
    ($title:literal, $($($key:expr => $action:expr),+; $help:literal;)+) => {
        KeyGroup {
            title: $title,
            bindings: &[$(Binding { keys: &[$(($key, $action)),+], help: $help }),+],
        }
    };
}

pub const MAIN: &[KeyGroup] = &[
    group! { "Find the cause",
        Char('d') => Go(Travel::FirstDivergence);
            "go to the first divergence";
        Char(']') => Go(Travel::Divergence(Forward)), Char('[') => Go(Travel::Divergence(Back));
            "go to the next or the previous call that diverges";
        Char('w') => Go(Travel::Why), Char('W') => Go(Travel::Consequence);
            "why: back to the blame or along a component; on again";
        Char('J') => Action::NextFate(Forward), Char('K') => Action::NextFate(Back);
            "choose the next or the previous component, and follow it";
        Char('p') => Action::Primes;
            "list the divergent primes; choose one or type another";
    },
    group! { "Step (capitals go backwards)",
        Char('s') => Go(Travel::Step(Into, Forward)), Char('S') => Go(Travel::Step(Into, Back));
            "step into: the next line, inside calls too";
        Char('n') => Go(Travel::Step(Over, Forward)), Char('N') => Go(Travel::Step(Over, Back));
            "step over: the next call, or the next equation";
        Char('f') => Go(Travel::Step(Out, Forward)), Char('F') => Go(Travel::Step(Out, Back));
            "step out of this call or this equation";
        Char('c') => Go(Travel::Continue(Forward)), Char('C') => Go(Travel::Continue(Back));
            "continue to a breakpoint, or if none is set to an origin";
        Char('b') => Action::Break;
            "set or clear a breakpoint here";
        Key::Digits => Action::Digit('0');
            "go to a step by its number";
        Char('/') => Action::Prompt(PromptKind::Search);
            "search the calls and their values, or the help";
        Char('.') => Go(Travel::Match(Forward)), Char(',') => Go(Travel::Match(Back));
            "go to the next or the previous match";
    },
    group! { "Look at values",
        Char('v') => Action::NextView(Forward), Char('V') => Action::NextView(Back);
            "show the next or the previous view";
        Char('L') => Action::View(View::Line);
            "show the form on a line; v then draws its polygon";
        Char('o') => Action::NextValue(Forward), Char('O') => Action::NextValue(Back);
            "select another output or input of this call";
        Char('x') => Action::More;
            "compute what was too large, or retry what was stopped";
        Char('y') => Action::Copy;
            "copy the selected value, or the explanation (OSC 52)";
        Char('z') => Action::Zoom;
            "zoom the pane (from the calls, the values)";
        Char('e') => Action::ShowIdle;
            "show or hide the calls that have nothing to do";
    },
    group! { "Try things",
        Char('P') => Action::Shortcut(Shortcut::Print);
            "print a polynomial, on the chosen component if any";
        Char('t') => Action::Shortcut(Shortcut::Check);
            "test this reason: put its check at the prompt";
        Char('i') => Action::Shortcut(Shortcut::Edit), Char('E') => Action::Shortcut(Shortcut::Editor);
            "edit this equation; edit the system in $EDITOR";
        Char('a') => Action::Shortcut(Shortcut::Add), Char('D') => Action::Shortcut(Shortcut::Drop);
            "add an equation; drop this one";
        Char('<') => Action::Shortcut(Shortcut::Shift(Back)),
        Char('>') => Action::Shortcut(Shortcut::Shift(Forward));
            "move this equation up or down";
        Char('u') => Action::Shortcut(Shortcut::Undo), Char('U') => Action::Shortcut(Shortcut::Redo);
            "undo an edit; redo it";
    },
    group! { "Move in a pane",
        Char('j') => Move(Motion::Row(Forward)), Char('k') => Move(Motion::Row(Back)),
        Code(KeyCode::Down) => Move(Motion::Row(Forward)),
        Code(KeyCode::Up) => Move(Motion::Row(Back));
            "down, up; on the result, through its reasons";
        Char('h') => Move(Motion::Column(Back)), Char('l') => Move(Motion::Column(Forward)),
        Code(KeyCode::Left) => Move(Motion::Column(Back)),
        Code(KeyCode::Right) => Move(Motion::Column(Forward));
            "fold, unfold; or scroll along long integers";
        Code(KeyCode::PageDown) => Move(Motion::Page(Forward)),
        Code(KeyCode::PageUp) => Move(Motion::Page(Back));
            "a page down, a page up";
        Char('g') => Move(Motion::End(Back)), Char('G') => Move(Motion::End(Forward)),
        Code(KeyCode::Home) => Move(Motion::End(Back)),
        Code(KeyCode::End) => Move(Motion::End(Forward));
            "to the start, to the end";
        Code(KeyCode::Tab) => Action::NextPane(Forward),
        Code(KeyCode::BackTab) => Action::NextPane(Back);
            "go to the next or the previous pane";
        Code(KeyCode::Enter) => Action::Enter;
            "fold or unfold; choose a prime; go to a reason's step";
        Code(KeyCode::Esc) => Action::Escape;
            "close a list or the zoom; let a component go";
    },
    group! { "The program",
        Char(':') => Action::Prompt(PromptKind::Command);
            "type a command";
        Char('?') => Action::Help, Code(KeyCode::F(1)) => Action::Help;
            "show the help";
        Ctrl('l') => Action::Redraw;
            "draw the screen again";
        Ctrl('z') => Action::Suspend;
            "suspend";
        Ctrl('c') => Action::Interrupt;
            "cancel the work under way, or if there is none quit";
        Char('q') => Action::Quit;
            "quit, or close the help";
    },
];

/// While a prompt is open. Other keys edit its line.
pub const PROMPT: &[KeyGroup] = &[group! { "At a prompt",
    Code(KeyCode::Enter) => Action::Enter;
        "run the line";
    Code(KeyCode::Tab) => Action::Complete(Forward),
    Code(KeyCode::BackTab) => Action::Complete(Back);
        "complete the word, then go through the choices";
    Code(KeyCode::Up) => Action::History(Back), Code(KeyCode::Down) => Action::History(Forward);
        "recall an earlier or a later line";
    Code(KeyCode::Esc) => Action::Escape, Ctrl('c') => Action::Escape;
        "leave the prompt";
    Ctrl('z') => Action::Suspend;
        "suspend";
}];

/// On the first screen. Other keys edit the system that is being typed.
pub const WELCOME: &[KeyGroup] = &[group! { "On the first screen",
    Code(KeyCode::Enter) => Action::Enter;
        "open what is typed, or else the example";
    Code(KeyCode::Up) => Move(Motion::Row(Back)), Code(KeyCode::Down) => Move(Motion::Row(Forward));
        "choose an example";
    Code(KeyCode::Esc) => Action::Escape, Ctrl('c') => Action::Escape;
        "clear what is typed, or else leave";
    Code(KeyCode::F(1)) => Action::Help;
        "show the help; so does ? if nothing is typed";
    Ctrl('z') => Action::Suspend;
        "suspend";
}];

impl Key {
    fn of(event: &KeyEvent) -> Option<Self> {
        let held = event.modifiers - KeyModifiers::SHIFT;
        // Some keyboards make `[` with AltGr, which is reported as Ctrl and Alt together.
        let plain = held.is_empty() || held == KeyModifiers::CONTROL | KeyModifiers::ALT;
        match event.code {
            KeyCode::Char('j') if held == KeyModifiers::CONTROL => Some(Code(KeyCode::Enter)),
            KeyCode::Char(c) if held == KeyModifiers::CONTROL => Some(Ctrl(c)),
            KeyCode::Char(c) => plain.then_some(Char(c)),
            code => Some(Code(code)),
        }
    }

    pub fn name(self) -> String {
        match self {
            Char(c) => c.into(),
            Ctrl(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Self::Digits => "0-9".into(),
            Code(KeyCode::Up) => "↑".into(),
            Code(KeyCode::Down) => "↓".into(),
            Code(KeyCode::Left) => "←".into(),
            Code(KeyCode::Right) => "→".into(),
            Code(KeyCode::PageUp) => "PgUp".into(),
            Code(KeyCode::PageDown) => "PgDn".into(),
            Code(KeyCode::BackTab) => "Shift-Tab".into(),
            Code(KeyCode::F(number)) => format!("F{number}"),
            Code(code) => format!("{code:?}"),
        }
    }
}

pub fn pairs(table: &[KeyGroup]) -> impl Iterator<Item = (Key, Action)> {
    table.iter().flat_map(|group| group.bindings).flat_map(|binding| binding.keys).copied()
}

pub fn lookup(table: &[KeyGroup], event: &KeyEvent) -> Option<Action> {
    let pressed = Key::of(event)?;
    pairs(table).find_map(|(key, action)| match (key, pressed) {
        (Key::Digits, Char(digit @ '0'..='9')) => Some(Action::Digit(digit)),
        _ => (key == pressed).then_some(action),
    })
}

/// The name of the first key that is bound to an action, in one table or else in the main one.
pub fn name_for(first: &[KeyGroup], action: Action) -> String {
    let bound = pairs(first).chain(pairs(MAIN)).find(|pair| pair.1 == action);
    bound.map(|pair| pair.0.name()).unwrap_or_default()
}
