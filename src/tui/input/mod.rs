//! From keys, clicks and typed commands to actions. Nothing here changes the state.

pub mod action;
pub mod command;
pub mod complete;
pub mod keys;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use super::screen::Screen;
use action::Action;

/// More than any path or prime, and few enough to insert one by one.
const LONGEST_PASTE: usize = 8192;
const WHEEL_ROWS: isize = 3;

/// What the keys mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Keys,
    Prompt,
    Welcome,
}

/// What Alt with a letter does to a line, as in a shell.
fn word_edit(letter: char) -> Option<InputRequest> {
    match letter {
        'b' => Some(InputRequest::GoToPrevWord),
        'f' => Some(InputRequest::GoToNextWord),
        'd' => Some(InputRequest::DeleteNextWord),
        _ => None,
    }
}

/// What an event of the terminal asks for.
pub fn actions(event: &Event, mode: Mode, screen: &Screen) -> Vec<Action> {
    let typing = mode != Mode::Keys;
    match event {
        Event::Key(key) if key.kind == KeyEventKind::Release => Vec::new(),
        Event::Key(KeyEvent { code: code @ KeyCode::Char(letter), modifiers, .. })
            if *modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT =>
        {
            // A terminal sends Alt with a key as Esc and that key, and so a quick Esc arrives as Alt.
            // While a line is being typed, that reading would lose it.
            match typing {
                true => word_edit(*letter).map(Action::Edit).into_iter().collect(),
                false => [Action::Escape]
                    .into_iter()
                    .chain(keys::lookup(keys::MAIN, &(*code).into()))
                    .collect(),
            }
        }
        Event::Key(key) if typing => {
            let table = if mode == Mode::Prompt { keys::PROMPT } else { keys::WELCOME };
            let edit = || to_input_request(event).map(Action::Edit);
            keys::lookup(table, key).or_else(edit).into_iter().collect()
        }
        Event::Key(key) => keys::lookup(keys::MAIN, key).into_iter().collect(),
        Event::Paste(text) if typing => {
            // Lines must not run together, or `x` and `y` would become one word.
            let spaced = text
                .trim_matches(['\r', '\n'])
                .chars()
                .map(|c| if c.is_whitespace() { ' ' } else { c });
            let printable = spaced.filter(|c| !c.is_control()).take(LONGEST_PASTE);
            printable.map(InputRequest::InsertChar).map(Action::Edit).collect()
        }
        // Outside a prompt, pasted text must not run as keys. A number opens a prompt.
        Event::Paste(text) if text.trim().bytes().all(|byte| byte.is_ascii_digit()) => {
            text.trim().chars().take(LONGEST_PASTE).map(Action::Digit).collect()
        }
        Event::Mouse(mouse) if mode != Mode::Prompt => {
            let at = (mouse.column, mouse.row).into();
            let scroll = |rows, columns| {
                let pane = screen.pane_at(at);
                pane.map(|pane| Action::Scroll { pane, rows, columns }).into_iter().collect()
            };
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => screen.clicked(at),
                MouseEventKind::ScrollUp => scroll(-WHEEL_ROWS, 0),
                MouseEventKind::ScrollDown => scroll(WHEEL_ROWS, 0),
                MouseEventKind::ScrollLeft => scroll(0, -WHEEL_ROWS),
                MouseEventKind::ScrollRight => scroll(0, WHEEL_ROWS),
                _ => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}
