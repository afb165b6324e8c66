//! Which of the values that a session prints is its system.

use super::lines::is_wordy;
use super::printout::{Printout, PrintoutKind};
use crate::read::fault::ReadFault;
use crate::read::grammar::among;
use crate::read::script;

/// The words with which a command prints a value as it is, or lists its generators.
const SHOWING: &str = "print println printf show display string str repr toString toExternalString \
    net netList toList ideal gens generators basis list tuple collect entries flatten first transpose matrix \
    for foreach in do end join oo DefiningPolynomials defining_polynomials DefiningIdeal defining_ideal \
    DefiningEquations Equations expressions equation";

const CHANGING: &str = "for while append extend push scan";

/// What was typed at one prompt.
#[derive(Clone, Copy)]
pub struct Typed<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Typed<'a> {
    fn words(self) -> impl Iterator<Item = &'a str> {
        let outside_strings = self.text.split('"').step_by(2);
        outside_strings
            .flat_map(|code| code.split(|c| !is_wordy(c)))
            .filter(|word| word.starts_with(char::is_alphabetic))
    }

    /// The statement whose value is printed.
    fn last_statement(self) -> Self {
        let is_loop = self.words().any(|word| word == "for");
        let last = self.text.rsplit(';').find(|part| !part.trim().is_empty()).filter(|_| !is_loop);
        Self { text: last.unwrap_or(self.text), ..self }
    }

    fn assigns(self) -> bool {
        let is_assignment = |(i, _): (usize, &str)| {
            !self.text[..i].ends_with(['=', '!', '<', '>'])
                && !self.text[i + 1..].starts_with(['=', '>'])
        };
        self.text.match_indices('=').any(is_assignment)
    }

    /// Whether it computes a Gröbner basis or another answer about a system.
    fn asks(self) -> bool {
        self.words().any(|word| !among(SHOWING, word) && script::is_question(word))
    }

    /// Whether it prints what one name stands for.
    fn shows(self) -> bool {
        let mut names: Vec<&str> = self.words().filter(|word| !among(SHOWING, word)).collect();
        names.sort();
        names.dedup();
        let is_loop = self.words().any(|word| word == "for");
        let is_part = self.text.replace("_*", "").contains(['[', '#', '^', '*', '+']);
        let is_indexed =
            self.words().any(|word| word.contains('_') && word.ends_with(char::is_numeric));
        names.len() <= 1 + usize::from(is_loop) && !is_part && !is_indexed && !self.asks()
    }

    /// Whether a system that was printed before may be out of date after it.
    fn may_change(self) -> bool {
        let is_changing = self.words().any(|word| among(CHANGING, word)) && !self.shows();
        (self.assigns() || is_changing) && !self.asks()
    }

    pub fn names(self, name: &str) -> bool {
        let last = self.last_statement();
        let mut names = last.words().filter(|word| !among(SHOWING, word));
        names.next() == Some(name) && (last.shows() || last.assigns())
    }
}

/// The command after which something was printed.
pub fn cause<'a>(commands: &[Typed<'a>], at: usize) -> Option<Typed<'a>> {
    commands[..commands.partition_point(|command| command.at < at)].last().copied()
}

/// Whether a value can stand for the system that the typed lines failed to give with this `fault`.
/// It must be printed after the fault and after the last change, and must not be a mere result.
pub fn is_current(
    printout: &Printout,
    commands: &[Typed],
    changed: usize,
    fault: &ReadFault,
) -> bool {
    let Some(command) = cause(commands, printout.at) else { return printout.at >= changed };
    let last = command.last_statement();
    let is_blamed = fault.at().is_none_or(|at| at >= command.at);
    let is_meant = match printout.shape {
        PrintoutKind::Single => last.shows() && !last.assigns(),
        PrintoutKind::List => last.shows() || is_blamed,
        PrintoutKind::Ideal => last.shows() || (last.assigns() && !last.asks()) || is_blamed,
    };
    is_meant && printout.at >= changed
}

/// The byte of the last command that may change a system, or 0.
pub fn last_change(commands: &[Typed]) -> usize {
    commands.iter().rfind(|command| command.may_change()).map_or(0, |command| command.at)
}
