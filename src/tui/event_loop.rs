//! The loop that waits for keys, signals and news, and draws after them.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, MouseEventKind};
#[cfg(unix)]
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::low_level::emulate_default_handler;

use super::draw::draw;
use super::editor;
use super::state::{Effect, State};
use super::terminal::{Terminal, give_back};
use super::work::{Job, News};
use crate::error::Error;
use crate::{atomic, parallel};

/// How often the screen is drawn while work is under way.
const TICK: Duration = Duration::from_millis(100);
/// How long a frame waits for the work that a key has started, so that quick work does not flicker.
const GRACE: Duration = Duration::from_millis(5);

enum Message {
    Input(io::Result<Event>),
    Signal(i32),
    News(u64, News),
    /// The text that the user left in the editor.
    Edited(Result<String, Error>),
}

struct Loop {
    terminal: Terminal,
    state: State,
    sender: Sender<Message>,
    /// Lets the thread that reads the terminal go on to the next event.
    listen: Sender<()>,
    /// Whether it waits for that, as it must while an editor has the terminal.
    is_deaf: bool,
    is_in_editor: bool,
    /// Whether something other than progress has happened since the last frame.
    stale: bool,
    finished: bool,
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> io::Result<()> {
    let mut signals =
        signal_hook::iterator::Signals::new([SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    let forward =
        move || signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal)).ok());
    thread::Builder::new().spawn(forward).map(drop)
}

/// Reads one event for each word that is sent to the result.
fn forward_input(sender: Sender<Message>) -> io::Result<Sender<()>> {
    let (listen, turns) = mpsc::channel();
    let forward =
        move || turns.iter().try_for_each(|()| sender.send(Message::Input(event::read())).ok());
    thread::Builder::new().spawn(forward).map(|_| listen)
}

pub fn run(state: State) -> io::Result<()> {
    let (sender, receiver) = mpsc::channel();
    #[cfg(unix)]
    forward_signals(sender.clone())?;
    let terminal = Terminal::open()?;
    let listen = forward_input(sender.clone())?;
    let mut event_loop = Loop {
        state,
        terminal,
        sender,
        listen,
        is_deaf: true,
        is_in_editor: false,
        stale: true,
        finished: false,
    };
    let outcome = event_loop.run(&receiver);
    drop(event_loop);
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
        self.is_deaf |= matches!(message, Message::Input(_));
        match message {
            Message::Input(Ok(Event::Mouse(mouse))) if mouse.kind == MouseEventKind::Moved => {}
            Message::Input(event) => {
                self.state.react(&event?);
                self.stale = true;
            }
            Message::Edited(text) => {
                self.is_in_editor = false;
                self.terminal.take_again()?;
                self.state.take_edited(text);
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
        match signal {
            // The keys that send these were meant for the editor, which has got them too.
            #[cfg(unix)]
            SIGCONT | SIGINT | SIGQUIT if self.is_in_editor => Ok(()),
            #[cfg(unix)]
            SIGCONT => {
                self.stale = true;
                self.terminal.take_again()
            }
            _ => {
                give_back();
                let _no_file_half_written = atomic::hold();
                emulate_default_handler(signal)
            }
        }
    }

    /// Stops the whole job, as the terminal would: a shell goes on only once a wrapper has stopped too.
    fn suspend(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        {
            give_back();
            rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        }
        Ok(())
    }

    fn open_editor(&mut self, text: String) -> io::Result<()> {
        give_back();
        self.is_in_editor = true;
        let sender = self.sender.clone();
        let edit = move || drop(sender.send(Message::Edited(editor::edit(&text))));
        thread::Builder::new().spawn(edit).map(drop)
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
                Effect::Suspend => self.suspend()?,
                Effect::Edit(text) => self.open_editor(text)?,
                Effect::Quit => self.finished = true,
            }
        }
        if self.is_deaf && !self.is_in_editor && !self.finished {
            self.is_deaf = self.listen.send(()).is_err();
        }
        Ok(())
    }

    fn spawn(&mut self, job: Job) {
        let id = job.id;
        let sender = self.sender.clone();
        let report = Arc::new(move |news| drop(sender.send(Message::News(id, news))));
        let failed = report.clone();
        let run = move || match job.is_asked.then(parallel::own_pool).flatten() {
            Some(pool) => pool.install(|| job.run(report)),
            None => job.run(report),
        };
        if let Err(cause) = parallel::engine_thread().spawn(run) {
            let reason = format!("cannot start a thread: {}", atomic::reason(&cause));
            failed(News::Ended(Err(Error::limit(reason))));
        }
    }
}
