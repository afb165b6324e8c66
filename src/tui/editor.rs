//! Handing a text to the user's editor.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::atomic::reason;
use crate::error::{Error, Result};
use crate::text::decode;

/// The editor with its arguments, as the environment names it.
fn editor() -> String {
    let mut named = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| std::env::var(name).ok());
    let usual = if cfg!(unix) { "vi" } else { "notepad" };
    named.find(|editor| !editor.trim().is_empty()).unwrap_or(usual.to_owned())
}

/// The command, but for the name of the file.
fn command(editor: &str) -> Command {
    if !cfg!(unix) {
        return Command::new(editor);
    }
    let mut command = Command::new("sh");
    command.arg("-c").arg(format!("exec {editor} \"$1\"")).arg("sh");
    // Standard input may be the pipe that the system came through.
    command.stdin(std::fs::File::open("/dev/tty").map_or(Stdio::inherit(), Stdio::from));
    command
}

/// Runs the editor on a temporary copy, and returns what it leaves there.
pub fn edit(text: &str) -> Result<String> {
    let editor = editor();
    let failure =
        |why: String| Error::input(format!("the editor {editor} {why}; nothing is changed"));
    let unusable = |cause| failure(format!("cannot be used: {}", reason(&cause)));
    let mut file =
        tempfile::Builder::new().prefix("chowder-").suffix(".txt").tempfile().map_err(unusable)?;
    file.write_all(text.as_bytes()).map_err(unusable)?;
    let path = file.into_temp_path();
    let status = command(&editor).arg(&*path).status().map_err(unusable)?;
    match status.code() {
        Some(0) => Ok(decode(&std::fs::read(&path).map_err(unusable)?)),
        Some(127) => Err(failure("was not found, and $EDITOR can name another".to_owned())),
        _ => Err(failure(format!("ended with {status}"))),
    }
}
