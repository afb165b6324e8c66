//! The debugger's state. Actions and news change it, and it asks the outside world for effects.

mod basis;
mod clipboard;
mod commands;
mod demand;
pub mod more;
mod news;
mod panes;
pub mod primes;
pub mod prompt;
pub mod tasks;
mod travel;

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use super::Start;
use super::input::{self, action::Action};
use super::model::breakpoint::Breakpoint;
use super::model::live::Live;
use super::model::store::Store;
use super::model::tree::{Position, Tree};
use super::screen::{Pane, Screen, View};
use super::work::{Figure, Job};
use crate::algebra::basis::MonomialOrder;
use crate::decompose::Shape;
use crate::diagnose::{Analysis, Options};
use crate::error::Error;
use crate::trace::{Side, Trace};
use primes::Primes;
use prompt::{History, Prompt};
use tasks::{Goal, Tasks};

/// What the state cannot do itself.
pub enum Effect {
    Start(Job),
    Copy(String),
    Redraw,
    Suspend,
    Quit,
}

/// A message that stays until the next key.
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub struct State {
    pub name: String,
    pub analysis: Arc<Analysis>,
    /// As given at the start. A recorded trace brings its own.
    options: Options,
    /// The trace that was read from a file, if any.
    recorded: Option<Arc<Trace>>,
    pub trace: Option<Arc<Trace>>,
    /// The prime that was last asked for, until its trace is there.
    pub awaited: Option<String>,
    pub live: Live,
    pub store: Store,
    pub primes: Primes,
    /// The last figure that was made, with the goal that it answers.
    figure: Option<(Goal, Figure)>,

    pub cursor: Position,
    /// Which of the entries at the cursor is selected, and on which side.
    pub selected: usize,
    pub side: Side,
    /// The nodes that the user unfolded. Those above the cursor are open in any case.
    unfolded: HashSet<Position>,
    pub show_idle: bool,
    pub breakpoints: Vec<Breakpoint>,
    /// The steps that the last `w` walked through, in the order of the run.
    pub path: Vec<usize>,
    search: Option<String>,

    pub view: View,
    /// The order of the bases, if it is not left to the input.
    chosen_order: Option<MonomialOrder>,
    pub focus: Pane,
    pub zoomed: bool,
    /// The help or the prime list, over the panes.
    pub overlay: Option<Pane>,
    pub prompt: Option<Prompt>,
    history: History,
    pub notice: Option<Notice>,
    /// Whether the last action was a quit that unfinished writing held back.
    quitting: bool,
    pub screen: Screen,

    pub tasks: Tasks,
    pub effects: Vec<Effect>,
}

impl State {
    pub fn new(start: Start, options: Options, timeout: Option<Duration>) -> Self {
        Self::with_tasks(start, options, Tasks::new(timeout))
    }

    fn with_tasks(start: Start, options: Options, tasks: Tasks) -> Self {
        let (name, analysis, prime, recorded) = match start {
            Start::System { name, system, prime } => {
                (name, Analysis::new(system, options), prime, None)
            }
            Start::Trace { name, trace } => {
                let Trace { seed, engine, limits, .. } = trace;
                let options = Options { seed, engine, limits, ..options };
                (name, Analysis::new(trace.system.clone(), options), None, Some(Arc::new(trace)))
            }
        };
        let mut state = Self {
            name,
            analysis: Arc::new(analysis),
            options,
            recorded: recorded.clone(),
            trace: None,
            awaited: None,
            live: Live::default(),
            store: Store::default(),
            primes: Primes::default(),
            figure: None,
            cursor: Position::Result,
            selected: 0,
            side: Side::Rational,
            unfolded: HashSet::new(),
            show_idle: false,
            breakpoints: Vec::new(),
            path: Vec::new(),
            search: None,
            view: View::Equations,
            chosen_order: None,
            focus: Pane::Calls,
            zoomed: false,
            overlay: None,
            prompt: None,
            history: History::default(),
            notice: None,
            quitting: false,
            screen: Screen::default(),
            tasks,
            effects: Vec::new(),
        };
        match (recorded, prime) {
            (Some(trace), _) => state.show(trace),
            (_, Some(prime)) => state.choose_prime(prime.to_string()),
            _ => state.list_primes(),
        }
        state
    }

    pub fn shape(&self) -> Shape {
        Shape::of(self.analysis.system())
    }

    pub fn tree<'a>(&self, trace: &'a Trace) -> Tree<'a> {
        Tree { trace, cursor: self.cursor, show_idle: self.show_idle }
    }

    /// Whether the trace on the screen came from a file, so that nothing is computed unasked.
    pub fn is_replay(&self) -> bool {
        self.trace.as_ref().zip(self.recorded.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: false });
    }

    fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_error: true });
    }

    /// The trace, or a word that there is none yet.
    fn need_trace(&mut self) -> Option<Arc<Trace>> {
        match (&self.trace, self.tasks.find(&Goal::Run)) {
            (None, Some(_)) => self.say("The run is not finished yet. Ctrl-C cancels it."),
            (None, None) => self.say("There is no run yet. Choose a prime first."),
            _ => {}
        }
        self.trace.clone()
    }

    /// Does what a key, a click or a paste asks for.
    pub fn react(&mut self, event: &crossterm::event::Event) {
        for action in input::actions(event, self.prompt.is_some(), &self.screen) {
            self.apply(action);
        }
    }

    fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Scroll { .. } | Action::Redraw | Action::Suspend) {
            self.notice = None;
        }
        let insists = std::mem::take(&mut self.quitting);
        match action {
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Suspend => self.effects.push(Effect::Suspend),
            _ if self.prompt.is_some() => self.type_in(action),
            Action::Travel(travel) => self.travel(travel),
            Action::Move(motion) => self.move_in_pane(motion),
            Action::Scroll { pane, rows, columns } => {
                self.screen.viewport(pane).scroll(rows, columns)
            }
            Action::NextPane(direction) => self.next_pane(direction),
            Action::Focus(Pane::Help | Pane::Primes) => {}
            Action::Focus(pane) => self.focus = pane,
            Action::Side(side) => self.side = side,
            Action::Enter => self.enter(),
            Action::Escape => self.escape(),
            Action::Break => self.toggle_breakpoint(),
            Action::ShowIdle => self.toggle_idle(),
            Action::NextView(direction) => self.next_view(direction),
            Action::View(view) => self.set_view(view),
            Action::NextValue(direction) => self.next_value(direction),
            Action::Value(index) => self.select(index),
            Action::Zoom => self.zoom(),
            Action::Copy => self.copy(),
            Action::More => self.more(),
            Action::Primes if self.overlay == Some(Pane::Primes) => self.escape(),
            Action::Primes => self.list_primes(),
            Action::Prime(index) => self.click_prime(index),
            Action::Help | Action::Quit if self.overlay == Some(Pane::Help) => self.escape(),
            Action::Help => self.overlay = Some(Pane::Help),
            Action::Prompt(kind) => self.prompt = Some(Prompt::new(kind, String::new())),
            Action::Digit(digit) => self.start_number(digit),
            Action::Edit(_) | Action::Complete(_) | Action::History(_) => {}
            Action::Interrupt if self.tasks.current().is_some() => self.cancel(),
            Action::Interrupt | Action::Quit => self.quit(insists),
        }
        self.demand();
    }

    fn cancel(&mut self) {
        self.tasks.cancel_all();
        if let Some(trace) = self.trace.clone() {
            self.awaited = None;
            // What waited for a free worker must not start in its place.
            let waiting = self.needs(&trace).into_iter().map(|need| (need.0, Error::Cancelled));
            self.tasks.failures.extend(waiting);
        }
        self.say("Cancelled. Ctrl-C again quits.");
    }

    fn quit(&mut self, insists: bool) {
        if self.tasks.is_writing() && !insists {
            self.quitting = true;
            self.say("Quitting once the file is written. Press q again to quit without it.");
        } else {
            self.tasks.cancel_all();
            self.effects.push(Effect::Quit);
        }
    }
}
