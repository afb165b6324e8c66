//! The debugger without a terminal, for tests and fuzzing.

use std::sync::{Arc, mpsc};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use super::Start;
use super::draw::draw;
use super::model::goal::Goal;
use super::model::tree::Position;
use super::state::{Effect, State};
use super::view::View;
use crate::diagnose::Options;
use crate::trace::Trace;

/// A state and a screen in memory. Work runs only when [`Headless::settle`] is called.
pub(super) struct Headless {
    pub state: State,
    pub terminal: Terminal<TestBackend>,
    pub colour: bool,
}

impl Headless {
    pub fn new(start: Start, options: Options, (width, height): (u16, u16)) -> Self {
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let mut debugger = Self { state: State::new(start, options, None), terminal, colour: true };
        debugger.draw();
        debugger
    }

    pub fn draw(&mut self) {
        let Ok(_) = self.terminal.draw(|frame| draw(frame, &mut self.state, self.colour));
    }

    pub fn send(&mut self, event: &Event) {
        if let Event::Resize(width, height) = *event {
            self.terminal.backend_mut().resize(width, height);
        }
        self.state.react(event);
        self.draw();
    }

    pub fn key(&mut self, code: KeyCode, modifiers: KeyModifiers) {
        self.send(&Event::Key(KeyEvent::new(code, modifiers)));
    }

    /// The first that is not work which has to wait.
    fn next_effect(&self) -> Option<usize> {
        let waits = |id| self.state.tasks.waiting().any(|task| task.id == id);
        self.state.effects.iter().position(|it| !matches!(it, Effect::Start(job) if waits(job.id)))
    }

    /// Does the work that the state asks for until none is left, and returns its other effects.
    pub fn settle(&mut self) -> Vec<Effect> {
        let mut others = Vec::new();
        while let Some(index) = self.next_effect() {
            match self.state.effects.remove(index) {
                Effect::Start(job) => {
                    let id = job.id;
                    let (sender, receiver) = mpsc::channel();
                    job.run(Arc::new(move |news| drop(sender.send(news))));
                    receiver.try_iter().for_each(|news| self.state.hear(id, news));
                }
                other => others.push(other),
            }
        }
        self.draw();
        others
    }
}

fn needs_the_engine(state: &State) -> bool {
    let computes = |goal: &Goal| matches!(goal, Goal::Figure(drawing, ..) if drawing.may_compute);
    state.panes.view == View::Basis
        || state
            .opened
            .trace
            .as_ref()
            .is_some_and(|trace| state.figure_goals(trace).iter().any(computes))
}

/// Steps through a trace and draws every view at every place, with the forms and pictures that
/// need no engine. Panics if a control character reaches the screen.
pub fn tour(trace: Trace) {
    let start = Start::Trace { file: None, trace };
    let mut debugger = Headless::new(start, Options::default(), (80, 24));
    let press = |debugger: &mut Headless, key| {
        debugger.key(KeyCode::Char(key), KeyModifiers::NONE);
        if !needs_the_engine(&debugger.state) {
            debugger.settle();
        }
        let mut cells = debugger.terminal.backend().buffer().content.iter();
        assert!(!cells.any(|cell| cell.symbol().contains(char::is_control)));
    };
    "wWdy][cCg".chars().for_each(|key| press(&mut debugger, key));
    debugger.key(KeyCode::Char('G'), KeyModifiers::NONE);
    debugger.key(KeyCode::Enter, KeyModifiers::NONE);
    press(&mut debugger, 'g');
    loop {
        for _ in View::offered(debugger.state.opened.analysis.system()) {
            press(&mut debugger, 'v');
        }
        if debugger.state.navigation.cursor == Position::Result {
            return press(&mut debugger, 'w');
        }
        press(&mut debugger, 's');
    }
}
