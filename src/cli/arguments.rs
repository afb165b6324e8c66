//! The list of commands, and the top of `--help`.

use std::process;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, CommandFactory, FromArgMatches, Parser, Subcommand};

use super::commands::{
    basis, bounds, completions, debug, decompose, diagnose, primes, prove, reduction, replay, show,
    trace,
};
use super::messages;
use crate::error::{Error, abridged};
use crate::render::words;

const EXAMPLES: &str = "\
Examples:
  chowder -e 'x^2 - 5*y, x*y - 1' -p 5      step through the runs over Q and F_5
  chowder diagnose system.ms -p 32003       is this prime bad, where and why?
  chowder primes system.ms                  which primes are bad at all?
  chowder reduction curve.txt               where does a curve turn singular, and how?
  chowder prove system.ms -o proof.json     prove the list, where there is no solution over Q
  chowder basis system.ms -p 32003          does the Gröbner basis reduce modulo this prime?
  chowder decompose system.sing --slice     the components over Q, exactly

Exit status:
  0  done
  1  a bad prime (diagnose, reduction), a basis that does not reduce, or a failed check
  2  wrong input or usage
  3  a limit was hit, or the verdict is undecided";

/// A debugger for primes: find the step at which a polynomial system breaks modulo p.
///
/// Without a command, opens the debugger on a system or a saved trace. A system without a prime
/// opens on its list of divergent primes. With no argument, it offers examples and a place to type.
#[derive(Parser)]
#[command(
    name = "chowder",
    version,
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true,
    max_term_width = 100,
    after_help = EXAMPLES
)]
pub struct Program {
    #[command(subcommand)]
    pub command: Option<Verb>,
    #[command(flatten)]
    pub debug: debug::Arguments,
}

impl Program {
    /// Ends the process on `--help` and on wrong usage.
    pub fn from_process() -> Self {
        let parsed = match debug::is_bare_on_a_terminal() {
            true => Self::command()
                .arg_required_else_help(false)
                .try_get_matches()
                .and_then(|matches| Self::from_arg_matches(&matches)),
            false => Self::try_parse(),
        };
        parsed.unwrap_or_else(|error| {
            // A misspelt or misplaced command is taken as a file, and clap blames the next word.
            if error.kind() == ErrorKind::ArgumentConflict
                && error.get(ContextKind::InvalidSubcommand).is_some()
            {
                let mut program = Self::command();
                let names = words::list(program.get_subcommands().map(|one| one.get_name()));
                let problem = format!("the first word is no command; the commands are {names}");
                program.error(ErrorKind::InvalidSubcommand, problem).exit();
            }
            let message = error.to_string();
            if error.use_stderr()
                && error.kind() != ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
                && abridged(&message) != message
            {
                let problem = message.trim_start_matches("error: ").to_owned();
                messages::error(&Error::input(problem));
                process::exit(error.exit_code());
            }
            error.exit()
        })
    }
}

#[derive(Subcommand)]
pub enum Verb {
    /// Say whether a prime is good, unlucky or bad for the set of solutions, and why
    #[command(after_help = diagnose::EXAMPLES)]
    Diagnose(diagnose::Arguments),
    /// List every prime that is bad or unlucky for the set of solutions
    #[command(after_help = primes::EXAMPLES)]
    Primes(primes::Arguments),
    /// List the primes of bad reduction of a curve or a variety, and describe each fibre
    #[command(after_help = reduction::EXAMPLES)]
    Reduction(reduction::Arguments),
    /// Prove in which characteristics a system has a solution, or check such a proof
    #[command(after_help = prove::EXAMPLES)]
    Prove(prove::Arguments),
    /// Say at which primes the Gröbner basis over Q does not reduce, and why
    #[command(after_help = basis::EXAMPLES)]
    Basis(basis::Arguments),
    /// Split the zero set into its equidimensional parts, over Q or F_p
    #[command(after_help = decompose::EXAMPLES)]
    Decompose(decompose::Arguments),
    /// Record both runs in a file, without a terminal
    #[command(after_help = trace::EXAMPLES)]
    Trace(trace::Arguments),
    /// Open a saved trace, or check it
    #[command(after_help = replay::EXAMPLES)]
    Replay(replay::Arguments),
    /// Print the system as it was understood, or in another program's syntax
    #[command(after_help = show::EXAMPLES)]
    Show(show::Arguments),
    /// Print the a priori bounds on the product of the bad primes
    #[command(after_help = bounds::EXAMPLES, disable_help_flag = true, arg = long_help_only())]
    Bounds(bounds::Arguments),
    /// Print a completion script for a shell
    #[command(after_help = completions::EXAMPLES)]
    Completions(completions::Arguments),
    /// Print the manual page, for `chowder manual | man -l -`
    #[command(alias = "man")]
    Manual,
}

/// In `bounds`, -h is the height.
fn long_help_only() -> Arg {
    Arg::new("help").long("help").action(ArgAction::Help).help("Print help")
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn no_flags_clash() {
        super::Program::command().debug_assert();
    }
}
