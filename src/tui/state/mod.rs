//! The debugger's state. Actions and news change it, and it asks the outside world for effects.

mod basis;
mod changes;
mod clipboard;
mod commands;
mod demand;
mod editing;
pub mod follow;
pub mod more;
mod news;
mod panes;
pub mod primes;
pub mod prompt;
pub mod tasks;
mod travel;
mod welcome;

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crossterm::event::Event;

use super::Start;
use super::input::{self, Mode, action::Action};
use super::model::breakpoint::Breakpoint;
use super::model::examples::EXAMPLES;
use super::model::live::Live;
use super::model::store::Store;
use super::model::tree::{CallTree, Direction, Position};
use super::screen::{Pane, Screen, View};
use super::work::{Figure, Job};
use crate::algebra::basis::MonomialOrder;
use crate::decompose::Shape;
use crate::diagnose::{Analysis, Options};
use crate::error::Error;
use crate::trace::{Side, Trace};
use editing::Edits;
use follow::Choice;
use primes::PrimePanel;
use prompt::{Prompt, Recall};
use tasks::{Goal, Tasks};
use welcome::Welcome;

const NOT_FINISHED: &str = "The run is not finished yet. Ctrl-C cancels it.";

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

/// A message that stays until the next key.
pub struct Notice {
    pub text: String,
    pub tone: Tone,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Message,
    Error,
    /// What `print` found.
    Answer,
}

pub struct State {
    pub file: Option<PathBuf>,
    /// Whether nothing has been opened yet. The analysis is then a stand-in, and is never shown.
    pub is_blank: bool,
    pub welcome: Welcome,
    pub edits: Edits,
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
    pub primes: PrimePanel,
    /// The last figure that was made, with the goal that it answers.
    figure: Option<(Goal, Figure)>,

    pub cursor: Position,
    /// Which of the entries at the cursor is selected, and on which side.
    pub selected: usize,
    pub side: Side,
    pub choice: Choice,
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
    /// The help, the prime list or the first screen, over the panes.
    pub overlay: Option<Pane>,
    pub prompt: Option<Prompt>,
    history: Recall,
    pub notice: Option<Notice>,
    /// Whether the last action was a quit that unfinished writing or unwritten edits held back.
    quitting: bool,
    pub screen: Screen,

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
        let is_blank = matches!(start, Start::Welcome);
        let (file, analysis, recorded) = match start {
            Start::Welcome => (None, Analysis::new(EXAMPLES[0].system(), options), None),
            Start::System { file, system, .. } => (file, Analysis::new(system, options), None),
            Start::Trace { file, trace } => {
                let Trace { seed, engine, limits, .. } = trace;
                let options = Options { seed, engine, limits, ..options };
                (file, Analysis::new(trace.system.clone(), options), Some(Arc::new(trace)))
            }
        };
        Self {
            file,
            is_blank,
            welcome: Welcome::default(),
            edits: Edits::default(),
            analysis: Arc::new(analysis),
            options,
            recorded,
            trace: None,
            awaited: None,
            live: Live::default(),
            store: Store::default(),
            primes: PrimePanel::default(),
            figure: None,
            cursor: Position::Result,
            selected: 0,
            side: Side::Rational,
            choice: Choice::default(),
            unfolded: HashSet::new(),
            show_idle: false,
            breakpoints: Vec::new(),
            path: Vec::new(),
            search: None,
            view: View::Fates,
            chosen_order: None,
            focus: Pane::Calls,
            zoomed: false,
            overlay: None,
            prompt: None,
            history: Recall::default(),
            notice: None,
            quitting: false,
            screen: Screen::default(),
            tasks,
            effects: Vec::new(),
        }
    }

    fn begin(&mut self, prime: Option<String>) {
        match (self.recorded.clone(), prime) {
            _ if self.is_blank => self.overlay = Some(Pane::Welcome),
            (Some(trace), _) => self.show(trace),
            (_, Some(prime)) => self.choose_prime(prime),
            _ => self.list_primes(),
        }
    }

    /// Turns to another system, with no work started on it. Returns what is left of the old state.
    fn replace(&mut self, start: Start, options: Options) -> Self {
        let next = Self::at_rest(start, options, self.tasks.successor());
        let mut old = std::mem::replace(self, next);
        self.options = old.options;
        self.edits = std::mem::take(&mut old.edits);
        self.history = std::mem::take(&mut old.history);
        self.effects = std::mem::take(&mut old.effects);
        self.prompt = old.prompt.take();
        old
    }

    pub fn shape(&self) -> Shape {
        Shape::of(self.analysis.system())
    }

    pub fn tree<'a>(&self, trace: &'a Trace) -> CallTree<'a> {
        CallTree { trace, cursor: self.cursor, show_idle: self.show_idle }
    }

    /// Whether the trace on the screen came from a file, so that nothing is computed unasked.
    pub fn is_replay(&self) -> bool {
        self.trace.as_ref().zip(self.recorded.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), tone: Tone::Message });
    }

    fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), tone: Tone::Error });
    }

    /// The trace, or a word that there is none yet.
    fn need_trace(&mut self) -> Option<Arc<Trace>> {
        match (&self.trace, self.tasks.find(&Goal::Run)) {
            (None, Some(_)) => self.say(NOT_FINISHED),
            (None, None) => self.say("There is no run yet. Choose a prime first."),
            _ => {}
        }
        self.trace.clone()
    }

    /// Does what a key, a click or a paste asks for.
    pub fn react(&mut self, event: &Event) {
        let mode = match (&self.prompt, self.overlay) {
            (Some(_), _) => Mode::Prompt,
            (None, Some(Pane::Welcome)) => Mode::Welcome,
            _ => Mode::Keys,
        };
        if let (Mode::Welcome, Event::Paste(text)) = (mode, event) {
            self.notice = None;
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
        self.tasks.schedule(self.overlay == Some(Pane::Primes));
    }

    fn apply(&mut self, action: Action) {
        if !matches!(action, Action::Scroll { .. } | Action::Redraw | Action::Suspend) {
            self.notice = None;
        }
        let insists = std::mem::take(&mut self.quitting);
        let is_greeted = self.prompt.is_none() && self.overlay == Some(Pane::Welcome);
        let Some(action) = (if is_greeted { self.greet(action) } else { Some(action) }) else {
            return;
        };
        match action {
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Suspend => self.effects.push(Effect::Suspend),
            _ if self.prompt.is_some() => self.type_in(action),
            _ if self.is_blank && !action.needs_no_system() => {}
            Action::Travel(travel) => self.travel(travel),
            Action::Move(motion) => self.move_in_pane(motion),
            Action::Scroll { pane, rows, columns } => {
                self.screen.viewport(pane).scroll(rows, columns)
            }
            Action::NextPane(direction) => self.next_pane(direction),
            Action::Focus(Pane::Help | Pane::Primes | Pane::Welcome) => {}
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
            Action::NextFate(Direction::Forward) => self.move_among_fates(1),
            Action::NextFate(Direction::Back) => self.move_among_fates(-1),
            Action::Fate { entry, index } => self.click_fate(entry, index),
            Action::ShowSame => self.choice.shows_same ^= true,
            Action::Change(index) => self.click_change(index),
            Action::Shortcut(_) if self.overlay == Some(Pane::Help) => {}
            Action::Shortcut(shortcut) => self.shortcut(shortcut),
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
            Action::Edit(_) | Action::Complete(_) | Action::History(_) | Action::Example(_) => {}
            Action::Interrupt if self.tasks.current().is_some() => self.cancel(),
            Action::Interrupt | Action::Quit => self.quit(insists),
        }
    }

    fn cancel(&mut self) {
        self.drop_waiting_edits();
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
        } else if self.edits.is_unwritten && !insists {
            self.quitting = true;
            self.say(
                "The edits are not written. :write keeps them, and q again quits without them.",
            );
        } else {
            self.tasks.cancel_all();
            self.effects.push(Effect::Quit);
        }
    }
}
