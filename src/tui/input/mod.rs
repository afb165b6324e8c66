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

/// What an event of the terminal asks for. `typing` says that a prompt is open.
pub fn actions(event: &Event, typing: bool, screen: &Screen) -> Vec<Action> {
    match event {
        Event::Key(key) if key.kind == KeyEventKind::Release => Vec::new(),
        // A terminal sends Alt with a key as Esc and that key, and so a quick Esc arrives as Alt.
        Event::Key(KeyEvent { code: code @ KeyCode::Char(_), modifiers, .. })
            if *modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT =>
        {
            [Action::Escape].into_iter().chain(keys::lookup(keys::MAIN, &(*code).into())).collect()
        }
        Event::Key(key) if typing => {
            let edit = || to_input_request(event).map(Action::Edit);
            keys::lookup(keys::PROMPT, key).or_else(edit).into_iter().collect()
        }
        Event::Key(key) => keys::lookup(keys::MAIN, key).into_iter().collect(),
        Event::Paste(text) if typing => {
            let printable = text.chars().filter(|c| !c.is_control()).take(LONGEST_PASTE);
            printable.map(InputRequest::InsertChar).map(Action::Edit).collect()
        }
        // Outside a prompt, pasted text must not run as keys. A number opens a prompt.
        Event::Paste(text) if text.trim().bytes().all(|byte| byte.is_ascii_digit()) => {
            text.trim().chars().take(LONGEST_PASTE).map(Action::Digit).collect()
        }
        Event::Mouse(mouse) if !typing => {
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
