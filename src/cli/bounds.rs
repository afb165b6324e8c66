//! `chowder bounds`.

use super::Exit;
use crate::error::{Error, Result};

pub const EXAMPLES: &str = "";

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_arguments: Arguments) -> Result<Exit> {
    Err(Error::Input("the bounds are not built yet".to_owned()))
}
