//! `chowder completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::Program;
use super::{Exit, output};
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

pub fn run(arguments: Arguments) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Program::command(), "chowder", &mut script);
    output::print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Done)
}
