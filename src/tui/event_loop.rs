//! The loop that waits for keys, signals and news, and draws after them.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, MouseEventKind};
use signal_hook::low_level::emulate_default_handler;

use super::draw::draw;
use super::state::{Effect, State};
use super::terminal::{Terminal, give_back};
use super::work::{Job, News};
use crate::atomic;

/// How often the screen is drawn while work is under way.
const TICK: Duration = Duration::from_millis(100);
/// How long a frame waits for the work that a key has started, so that quick work does not flicker.
const GRACE: Duration = Duration::from_millis(5);
/// The engine recurses as deeply here as on the main thread of a command.
const WORKER_STACK: usize = 16 << 20;

enum Message {
    Input(io::Result<Event>),
    Signal(i32),
    News(u64, News),
}

struct Loop {
    terminal: Terminal,
    state: State,
    sender: Sender<Message>,
    /// Whether something other than progress has happened since the last frame.
    stale: bool,
    finished: bool,
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    let forward =
        move || signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal)).ok());
    thread::Builder::new().spawn(forward).map(drop)
}

fn forward_input(sender: Sender<Message>) -> io::Result<()> {
    let forward = move || while sender.send(Message::Input(event::read())).is_ok() {};
    thread::Builder::new().spawn(forward).map(drop)
}

pub fn run(state: State) -> io::Result<()> {
    let (sender, receiver) = mpsc::channel();
    #[cfg(unix)]
    forward_signals(sender.clone())?;
    let terminal = Terminal::open()?;
    forward_input(sender.clone())?;
    let outcome = Loop { state, terminal, sender, stale: true, finished: false }.run(&receiver);
    // A file that is being written gets finished, so that no draft of it is left behind.
    drop(atomic::hold());
    outcome
}

impl Loop {
    fn run(&mut self, receiver: &Receiver<Message>) -> io::Result<()> {
        let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        while !self.finished {
            self.terminal.draw(|frame| draw(frame, &mut self.state, colour))?;
            self.stale = false;
            // The first frame comes before the first job, which would compete with it.
            self.carry_out_effects()?;
            self.wait(receiver)?;
        }
        Ok(())
    }

    /// Takes messages until a frame is due. Without work under way it sleeps until one comes.
    fn wait(&mut self, receiver: &Receiver<Message>) -> io::Result<()> {
        let mut due = Instant::now() + TICK;
        while !self.finished {
            if self.stale {
                due = due.min(Instant::now() + GRACE);
            }
            let next =
                match (self.state.tasks.current(), due.checked_duration_since(Instant::now())) {
                    (Some(_), Some(left)) => receiver.recv_timeout(left).ok(),
                    (None, _) if !self.stale => receiver.recv().ok(),
                    _ => None,
                };
            let Some(message) = next else { break };
            self.receive(message)?;
            self.carry_out_effects()?;
        }
        Ok(())
    }

    fn receive(&mut self, message: Message) -> io::Result<()> {
        match message {
            Message::Input(Ok(Event::Mouse(mouse))) if mouse.kind == MouseEventKind::Moved => {}
            Message::Input(event) => {
                self.state.react(&event?);
                self.stale = true;
            }
            Message::Signal(signal) => self.obey(signal)?,
            Message::News(id, news) => {
                self.stale |= !matches!(news, News::Progress(_));
                self.state.hear(id, news);
            }
        }
        Ok(())
    }

    /// Lets a signal stop or end the process, with the terminal as the shell expects it.
    fn obey(&mut self, signal: i32) -> io::Result<()> {
        give_back();
        let _no_file_half_written = atomic::hold();
        emulate_default_handler(signal)?;
        self.stale = true;
        self.terminal.refresh()
    }

    fn carry_out_effects(&mut self) -> io::Result<()> {
        for effect in std::mem::take(&mut self.state.effects) {
            match effect {
                Effect::Start(job) => self.spawn(job),
                Effect::Copy(text) => self.terminal.copy(&text)?,
                Effect::Redraw => {
                    self.terminal.refresh()?;
                    self.stale = true;
                }
                #[cfg(unix)]
                Effect::Suspend => self.obey(signal_hook::consts::SIGTSTP)?,
                #[cfg(not(unix))]
                Effect::Suspend => {}
                Effect::Quit => self.finished = true,
            }
        }
        Ok(())
    }

    fn spawn(&mut self, job: Job) {
        let (id, sender) = (job.id, self.sender.clone());
        let report = Arc::new(move |news| drop(sender.send(Message::News(id, news))));
        let failed = report.clone();
        if let Err(cause) =
            thread::Builder::new().stack_size(WORKER_STACK).spawn(|| job.run(report))
        {
            let reason = format!("cannot start a thread: {}", atomic::reason(&cause));
            failed(News::Ended(Err(crate::error::Error::Limit(reason))));
        }
    }
}
