//! The debugger's state. Actions and news change it, and it asks the outside world for effects.

mod basis;
mod changes;
mod checking;
mod clipboard;
mod commands;
mod demand;
mod editing;
pub mod figures;
pub mod follow;
mod more;
mod news;
mod panes;
pub mod parts;
mod primes;
mod prompt;
mod settings;
mod travel;
mod welcome;

use std::sync::Arc;
use std::time::Duration;

use crossterm::event::Event;

use super::Start;
use super::input::action::{Action, Travel};
use super::input::{self, Mode};
use super::model::store::Store;
use super::model::tree::Direction;
use super::screen::Screen;
use super::view::Pane;
use super::work::{Job, JobBody};
use crate::diagnose::Options;
use crate::error::Error;
use crate::read::ReadLimits;
use crate::trace::Trace;
use crate::tui::model::goal::Goal;
use parts::breakpoints::Breakpoints;
use parts::choice::Choice;
use parts::dialogue::Dialogue;
use parts::edits::Edits;
use parts::navigation::Navigation;
use parts::opened::Opened;
use parts::panes::Panes;
use parts::primes::PrimePanel;
use parts::prompt::Prompt;
use parts::tasks::Tasks;
use parts::welcome::Welcome;

/// What the state cannot do itself.
pub enum Effect {
    Start(Job),
    Copy(String),
    /// Hands a text to the user's editor.
    Edit(String),
    Redraw,
    Suspend,
    Quit,
}

/// The other files of this folder each add the methods for one kind of action, which mostly
/// touches several parts.
pub struct State {
    pub opened: Opened,
    pub store: Store,
    pub primes: PrimePanel,
    pub navigation: Navigation,
    pub choice: Choice,
    breakpoints: Breakpoints,
    pub panes: Panes,
    pub screen: Screen,
    pub welcome: Welcome,

    // These last from one system to the next.
    /// As given at the start, or set since.
    options: Options,
    /// For all that is typed or opened.
    pub read_limits: ReadLimits,
    pub edits: Edits,
    pub dialogue: Dialogue,
    pub tasks: Tasks,
    pub effects: Vec<Effect>,
}

impl State {
    pub fn new(start: Start, options: Options, timeout: Option<Duration>) -> Self {
        let prime = start.prime();
        let mut state = Self::at_rest(start, options, Tasks::new(timeout));
        state.begin(prime);
        state
    }

    /// With no work started.
    fn at_rest(start: Start, options: Options, tasks: Tasks) -> Self {
        Self {
            opened: Opened::new(start, options),
            store: Store::default(),
            primes: PrimePanel::default(),
            navigation: Navigation::default(),
            choice: Choice::default(),
            breakpoints: Breakpoints::default(),
            panes: Panes::default(),
            screen: Screen::default(),
            welcome: Welcome::default(),
            options,
            read_limits: ReadLimits::default(),
            edits: Edits::default(),
            dialogue: Dialogue::default(),
            tasks,
            effects: Vec::new(),
        }
    }

    fn begin(&mut self, prime: Option<String>) {
        match (self.opened.recorded(), prime) {
            _ if self.opened.is_blank => self.panes.overlay = Some(Pane::Welcome),
            (Some(trace), _) => self.show(trace),
            (_, Some(prime)) => self.choose_prime(prime),
            _ => self.list_primes(),
        }
    }

    /// Turns to another system, with no work started on it.
    fn replace(&mut self, start: Start, options: Options) {
        let next = Self::at_rest(start, options, self.tasks.successor());
        let old = std::mem::replace(self, next);
        self.options = old.options;
        self.read_limits = old.read_limits;
        self.edits = old.edits;
        self.dialogue = old.dialogue.carried();
        self.effects = old.effects;
    }

    /// Starts work in place of any other for the same goal.
    fn start(&mut self, goal: Goal, asked: bool, label: impl Into<String>, work: JobBody) {
        let job = self.tasks.start(goal, asked, label.into(), work);
        self.effects.push(Effect::Start(job));
    }

    /// The trace, or a word that there is none yet.
    fn need_trace(&mut self) -> Option<Arc<Trace>> {
        match (&self.opened.trace, self.tasks.find(&Goal::Run)) {
            (None, Some(_)) => self.dialogue.ask_to_wait(),
            (None, None) => self.dialogue.say("There is no run yet. Choose a prime first."),
            _ => {}
        }
        self.opened.trace.clone()
    }

    /// Does what a key, a click or a paste asks for.
    pub fn react(&mut self, event: &Event) {
        let mode = match (&self.dialogue.prompt, self.panes.overlay) {
            (Some(_), _) => Mode::Prompt,
            (None, Some(Pane::Welcome)) => Mode::Welcome,
            _ => Mode::Keys,
        };
        if let (Mode::Welcome, Event::Paste(text)) = (mode, event) {
            self.dialogue.dismiss();
            return self.welcome.paste(text);
        }
        for action in input::actions(event, mode, &self.screen) {
            self.apply(action);
        }
        self.catch_up();
    }

    /// Brings the work in line with what the screen now shows.
    fn catch_up(&mut self) {
        self.demand();
        self.tasks.schedule(self.panes.overlay == Some(Pane::Primes));
    }

    fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Scroll { .. } | Action::Redraw | Action::Suspend) {
            self.dialogue.dismiss();
        }
        let insists = std::mem::take(&mut self.dialogue.quitting);
        let is_greeted =
            self.dialogue.prompt.is_none() && self.panes.overlay == Some(Pane::Welcome);
        let Some(action) = (if is_greeted { self.greet(action) } else { Some(action) }) else {
            return;
        };
        let is_in_the_help = self.panes.overlay == Some(Pane::Help);
        match action {
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Suspend => self.effects.push(Effect::Suspend),
            _ if self.dialogue.prompt.is_some() => self.type_in(action),
            Action::Prompt(kind) if is_in_the_help => {
                self.dialogue.prompt = Some(Prompt::new(kind, String::new()))
            }
            Action::Travel(Travel::Match(direction)) if is_in_the_help => {
                self.search_help(None, direction)
            }
            _ if self.opened.is_blank && !action.needs_no_system() => {}
            Action::Travel(travel) => self.travel(travel),
            Action::Move(motion) => self.move_in_pane(motion),
            Action::Scroll { pane, rows, columns } => {
                self.screen.viewport(pane).scroll(rows, columns)
            }
            Action::NextPane(direction) => self.panes.next_pane(direction),
            Action::Focus(Pane::Help | Pane::Primes | Pane::Welcome) => {}
            Action::Focus(pane) => self.panes.focus = pane,
            Action::Side(side) => self.panes.side = side,
            Action::Enter => self.enter(),
            Action::Escape => self.escape(),
            Action::Break => self.toggle_breakpoint(),
            Action::ShowIdle => self.toggle_idle(),
            Action::NextView(direction) => self.next_view(direction),
            Action::View(view) => self.set_view(view),
            Action::NextValue(direction) => self.next_value(direction),
            Action::Value(index) => self.select(index),
            Action::NextFate(Direction::Forward) => self.move_among_fates(1),
            Action::NextFate(Direction::Back) => self.move_among_fates(-1),
            Action::Fate { entry, index } => self.click_fate(entry, index),
            Action::ShowSame => self.choice.shows_same ^= true,
            Action::Change(index) => self.click_change(index),
            Action::Shortcut(_) if is_in_the_help => {}
            Action::Shortcut(shortcut) => self.shortcut(shortcut),
            Action::Zoom => self.panes.zoom(self.opened.trace.is_some()),
            Action::Copy => self.copy(),
            Action::More => self.more(),
            Action::Primes if self.panes.overlay == Some(Pane::Primes) => self.escape(),
            Action::Primes => self.list_primes(),
            Action::Prime(index) => self.click_prime(index),
            Action::Help | Action::Quit if is_in_the_help => self.escape(),
            Action::Help => self.panes.overlay = Some(Pane::Help),
            Action::Prompt(kind) => self.dialogue.prompt = Some(Prompt::new(kind, String::new())),
            Action::Digit(digit) => self.start_number(digit),
            Action::Edit(_) | Action::Complete(_) | Action::History(_) | Action::Example(_) => {}
            Action::Interrupt if self.tasks.current().is_some() => self.cancel(),
            Action::Interrupt | Action::Quit => self.quit(insists),
        }
    }

    fn cancel(&mut self) {
        self.edits.drop_waiting();
        for task in &mut self.tasks.running {
            task.draft
                .take()
                .into_iter()
                .for_each(|it| self.store.keep_figure(task.goal.clone(), it));
        }
        self.tasks.cancel_all();
        if let Some(trace) = self.opened.trace.clone() {
            self.opened.awaited = None;
            self.opened.restore_settings();
            // What waited for a free worker must not start in its place.
            let waiting = self.needs(&trace).into_iter().map(|need| (need.0, Error::Cancelled));
            self.tasks.failures.extend(waiting);
        }
        self.dialogue.say("Cancelled. Ctrl-C again quits.");
    }

    fn quit(&mut self, insists: bool) {
        if self.tasks.is_writing() && !insists {
            self.dialogue.quitting = true;
            self.dialogue
                .say("Quitting once the file is written. Press q again to quit without it.");
        } else if self.edits.is_unwritten() && !insists {
            self.dialogue.quitting = true;
            self.dialogue.say(
                "The edits are not written. :write keeps them, and q again quits without them.",
            );
        } else {
            self.tasks.cancel_all();
            self.effects.push(Effect::Quit);
        }
    }
}
