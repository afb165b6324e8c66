//! `chowder completions`.

use clap_complete::Shell;

use crate::cli::{Exit, output};
use crate::error::Result;

pub const EXAMPLES: &str = "\
Examples:
  source <(chowder completions bash)
  chowder completions fish > ~/.config/fish/completions/chowder.fish";

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell to write for
    shell: Shell,
}

pub fn run(arguments: Arguments, mut program: clap::Command) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut program, "chowder", &mut script);
    output::print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Done)
}
