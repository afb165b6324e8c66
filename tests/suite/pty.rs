//! The program in a pseudo-terminal. Tests wait for what the screen shows, never for a time.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

use crate::support::BINARY;

/// Only a hang comes near this.
const PATIENCE: Duration = Duration::from_secs(120);
const COLUMNS: NonZeroU16 = NonZeroU16::new(80).unwrap();
const ROWS: NonZeroU16 = NonZeroU16::new(24).unwrap();

pub struct Pty {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    /// The line discipline before the program started.
    settings: String,
    /// All that the program wrote.
    pub bytes: Vec<u8>,
}

impl Pty {
    pub fn chowder(arguments: &[&str], folder: &Path) -> Self {
        Self::shell("exec \"$0\" \"$@\"", arguments, folder)
    }

    /// Runs a shell script, in which `$0` is the program.
    pub fn shell(script: &str, arguments: &[&str], folder: &Path) -> Self {
        let size = PtySize { rows: ROWS.get(), cols: COLUMNS.get(), ..PtySize::default() };
        let pair = native_pty_system().openpty(size).unwrap();
        let settings = format!("{:?}", pair.master.get_termios().unwrap());
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", script, BINARY].iter().chain(arguments));
        command.cwd(folder);
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 14];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                sender.send(chunk[..length].to_vec()).ok();
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        let parser = vt100::Parser::new(ROWS, COLUMNS, 0);
        Self { master: pair.master, keyboard, child, output, parser, settings, bytes: Vec::new() }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Sends it to the job in the foreground.
    pub fn signal(&mut self, name: &str) -> &mut Self {
        let id = format!("-{}", self.master.process_group_leader().unwrap());
        let kill = Command::new("sh").args(["-c", "kill -s \"$0\" -- \"$1\"", name, &id]).status();
        assert!(kill.unwrap().success());
        self
    }

    pub fn text(&self) -> String {
        let rows = self.parser.screen().rows(0, COLUMNS.get());
        rows.map(|row| row.trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    pub fn until(&mut self, wanted: &str, holds: impl Fn(&mut Self) -> bool) -> &mut Self {
        let started = Instant::now();
        let mut is_over = false;
        while !holds(self) {
            let has_hope = !is_over && started.elapsed() < PATIENCE;
            assert!(has_hope, "waited for\n{wanted}\nbut saw\n{}", self.text());
            match self.output.recv_timeout(Duration::from_millis(10)) {
                Ok(chunk) => {
                    self.parser.process(&chunk);
                    self.bytes.extend(chunk);
                }
                Err(RecvTimeoutError::Disconnected) => is_over = self.child.wait().is_ok(),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text, |pty| pty.text().contains(text))
    }

    /// Waits until the screen, the cursor, the mouse and the line discipline are as at the start.
    #[track_caller]
    pub fn is_restored(&mut self) -> &mut Self {
        self.until("the terminal to be restored", |pty| {
            let screen = pty.parser.screen();
            !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
                && format!("{:?}", pty.master.get_termios().unwrap()) == pty.settings
        })
    }

    #[track_caller]
    pub fn ends(&mut self) -> ExitStatus {
        self.is_restored().until("the end", |pty| pty.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.child.kill().ok();
        }
    }
}
