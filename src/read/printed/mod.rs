//! Ideals, lists and matrices of generators as the computer algebra systems print them.
//!
//! A reader for each system finds its printouts among the lines and puts their generators on one
//! line, which the common grammar then reads. In a session what was typed comes first, and what was
//! printed counts only if that gives no system.

mod bars;
mod choice;
mod lines;
mod lists;
mod macaulay2;
mod magma;
mod net;
mod oscar;
mod page;
mod printout;
mod realization;
mod ring;
mod sage;
mod schemes;
mod short;
mod singular;
mod surroundings;
mod terminal;

use super::Format::{self, *};
use super::detect::Language;
use super::draft::Draft;
use super::fault::{Read, ReadFault, Reason, line_number};
use super::grammar::Allowance;
use super::variables::Variables;
use super::{ReadOptions, script};
use lines::SourceLine;
use page::Page;
use printout::{Printout, PrintoutKind};

pub use terminal::{blame_colour, shell_output, uncoloured};

/// More printouts than this are not compared with each other.
const MOST_COMPARED: usize = 16;

/// The system of a text that holds printed generators, or nothing if it is for another reader.
pub fn read(
    text: &str,
    language: Language,
    given: Option<&Variables>,
    options: &ReadOptions,
    allowance: &mut Allowance,
) -> Option<Read<Draft>> {
    let format = language.format;
    let prints = matches!(format, Singular | Macaulay2 | Sage | Oscar | Magma);
    if matches!(format, Msolve | Phcpack | SymbolicData) || (options.format.is_some() && !prints) {
        return None;
    }
    let mut page = Page::new(text, format, prints, allowance);
    if page.printouts.is_empty() {
        return None;
    }
    let wanted = options.ideal.as_deref();
    let reader = Reader { text, format, given };
    if !page.is_session && page.stray.is_none() {
        page.keep_called(wanted);
        return Some(reader.only_system(page, None, allowance));
    }
    if !prints {
        // Other systems print nets as well, and their sessions are read from what was typed.
        let is_labelled = page.printouts.iter().any(|printout| printout.label.is_some());
        return page.stray.filter(|_| format == Plain || is_labelled).map(|stray| {
            Err(ReadFault::new(stray, "this line is no part of the printed generators beside it")
                .hint("remove it, or start it with #"))
        });
    }
    let fault = match script::read(
        &page.typed,
        language,
        given,
        wanted,
        &mut Allowance::new(options.limits),
    ) {
        Err(fault) if fault.reason != Reason::Limit => fault,
        typed => return Some(typed),
    };
    // A line that its colours hide may be the one that states the ring.
    if let Some(at) = text.find('\x1b') {
        return Some(Err(blame_colour(fault.moved_to(at), text)));
    }
    page.keep_called(wanted);
    if wanted.is_none() {
        page.keep_current(&fault);
    }
    Some(reader.only_system(page, Some(fault), allowance))
}

/// The system whose session this is, where only its output shows that.
pub fn session_format(text: &str) -> Option<Format> {
    let lines = lines::lines(&text[..text.floor_char_boundary(1 << 18)]);
    let format = |pair: &[SourceLine]| {
        let command = pair[0].text.strip_suffix(';')?.trim();
        let output = pair[1];
        let is_prompted = command.starts_with('>');
        let is_named = output.after(command).is_some_and(|rest| rest.text.starts_with("[1"));
        let is_entry = output.text.ends_with(',') && !output.text.contains(' ');
        if singular::starts_output(output) && !output.text.contains(';') {
            (is_prompted || is_named).then_some(Singular)
        } else if magma::starts_output(output) || output.text == "[" {
            is_prompted.then_some(Magma)
        } else {
            (is_prompted && is_entry).then_some(Singular)
        }
    };
    lines.windows(2).find_map(format)
}

struct Reader<'a> {
    text: &'a str,
    format: Format,
    given: Option<&'a Variables>,
}

impl Reader<'_> {
    /// The system on which all printouts agree. `fault` is why the typed lines gave none.
    fn only_system(
        &self,
        mut page: Page,
        fault: Option<ReadFault>,
        allowance: &mut Allowance,
    ) -> Read<Draft> {
        let mut printouts = std::mem::take(&mut page.printouts);
        let rank =
            |printout: &Printout| (!printout.is_trivial(), printout.shape != PrintoutKind::Single);
        let best = printouts.iter().map(rank).max().unwrap_or_default();
        printouts.retain(|printout| rank(printout) == best);
        // A list of names or numbers is an answer to some other question.
        if let Some(fault) = fault.filter(|_| !best.0) {
            return Err(fault);
        }
        // An ideal or a list spells its names out, and so says more than a matrix.
        printouts.sort_by_key(|printout| printout.spelling == short::Spelling::Matrix);
        let places: Vec<usize> = printouts.iter().map(|printout| printout.at).collect();
        let mut printouts = printouts.into_iter();
        let Some(first) = printouts.next() else {
            return Err(ReadFault::new(None, "nothing that is printed has this name"));
        };
        let around = self.ring(&page, &first, allowance);
        let system = first.draft(around, self.given, self.text, allowance)?;
        let variables = Variables::declared(system.variables.clone(), allowance, places[0])?;
        let equations = |draft: &Draft| {
            let all = draft.equations.iter().chain(&draft.inequations);
            let reduced = all.map(|(equation, _)| equation.clone().reduced());
            reduced.map(|f| (f.numerator, f.denominator)).collect::<Vec<_>>()
        };
        for (k, other) in printouts.enumerate() {
            let at = other.at;
            let around = self.ring(&page, &other, allowance);
            let other = other.draft(around, Some(&variables), self.text, allowance);
            let other = other.and_then(|other| other.in_variables(&variables, ""));
            let is_same = |other: Draft| {
                equations(&other) == equations(&system)
                    && other.characteristic == system.characteristic
            };
            if k >= MOST_COMPARED || !other.is_ok_and(is_same) {
                let line = line_number(self.text, places[0]);
                return Err(ReadFault::new(
                    at,
                    format!("this prints another system than line {line}"),
                )
                .advice("keep one of them, or choose by its name or label with --ideal"));
            }
        }
        Ok(system)
    }

    /// The ring that the typed lines declare before a printout, or else the one that is printed.
    fn ring(
        &self,
        page: &Page,
        printout: &Printout,
        allowance: &mut Allowance,
    ) -> Option<Read<Draft>> {
        let typed = page.typed.get(..printout.at).filter(|_| self.format.is_script());
        let name = printout.ring_name.as_deref();
        let declared =
            typed.and_then(|typed| script::ring_in_force(typed, self.format, name, allowance));
        declared.or_else(|| page.ring_for(printout.at))
    }
}
