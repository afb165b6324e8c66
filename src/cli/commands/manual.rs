//! `chowder manual`: one manual page for all commands, made from their help.

use std::io::{self, Write};

use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::cli::{Exit, output};
use crate::error::Result;

pub fn run(program: clap::Command) -> Result<Exit> {
    output::write(|out| page(program, out))?;
    Ok(Exit::Done)
}

fn page(program: clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    let notes = program.get_after_help().map(ToString::to_string).unwrap_or_default();
    verbatim(out, "EXAMPLES AND EXIT STATUS", &notes)?;
    for command in program.get_subcommands_mut() {
        let heading = format!("CHOWDER {}", command.get_name().to_uppercase());
        verbatim(out, &heading, &command.clone().term_width(72).render_long_help().to_string())?;
    }
    Ok(())
}

fn verbatim(out: &mut dyn Write, heading: &str, text: &str) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", [heading]).control("nf", []).text([roman(text)]).control("fi", []);
    roff.to_writer(out)
}
