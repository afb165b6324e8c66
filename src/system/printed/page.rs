//! A text sorted into what was typed and what was printed.

use rustc_hash::FxHashSet;

use super::choice::{self, Command};
use super::lines::{Line, lines};
use super::printout::{Printed, Printout};
use super::{lists, macaulay2, magma, oscar, sage, singular};
use crate::system::draft::Draft;
use crate::system::fault::{Fault, Read};
use crate::system::grammar::{Budget, tokenize};
use crate::system::text::blanked;
use crate::system::{Format, script};

/// What the reader of a system may know beyond the lines.
pub struct Context<'a> {
    /// The system whose prompts the text has.
    pub session: Option<Format>,
    /// Whether the text is Singular's, with or without prompts.
    pub is_singular: bool,
    pub budget: &'a Budget,
}

#[derive(Default)]
pub struct Page<'a> {
    pub is_session: bool,
    pub printouts: Vec<Printout>,
    /// Outside a session, the first line that is neither printed nor a comment.
    pub stray: Option<usize>,
    /// The text with prompts and output blanked.
    pub typed: String,
    commands: Vec<Command<'a>>,
    rings: Vec<(usize, Read<Draft>)>,
}

impl<'a> Page<'a> {
    /// `prints` says whether the format is that of a system whose output can be read.
    pub fn new(text: &'a str, format: Format, prints: bool, budget: &Budget) -> Self {
        let mut lines = lines(text);
        lines.iter_mut().for_each(|line| *line = without_out(*line));
        let typed = script::typed_lines(text, format).filter(|_| prints);
        let context = Context {
            session: typed.as_ref().map(|_| format),
            is_singular: singular::is_spoken(format, &lines),
            budget,
        };
        match typed {
            Some(typed) => Self::of_session(text, typed, &lines, format, &context),
            None => {
                // A paste often ends at the next prompt.
                while lines.pop_if(|line| line.is_blank() || is_prompt(*line)).is_some() {}
                Self::without_prompts(text, &lines, format, &context)
            }
        }
    }

    fn of_session(
        text: &'a str,
        typed: String,
        lines: &[Line],
        format: Format,
        context: &Context,
    ) -> Self {
        let mut page = Self { is_session: true, ..Self::default() };
        let is_prompted = |line: &Line| script::any_prompt(line.text, format).is_some();
        let input = |line: &Line| typed[line.at..line.at + line.text.len()].trim_start().len();
        let is_typed = |line: &Line| input(line) > 0 || is_prompted(line);
        for run in lines.chunk_by(|a, b| is_typed(a) == is_typed(b)) {
            if !is_typed(&run[0]) {
                page.add(scan(run, context).0);
                continue;
            }
            for statement in run.chunk_by(|_, next| !is_prompted(next)) {
                let (first, last) = (statement[0], statement[statement.len() - 1]);
                let at = first.at + first.text.len() - input(&first);
                page.commands.push(Command { text: &text[at..last.at + last.text.len()], at });
            }
        }
        Self { typed, ..page }
    }

    fn without_prompts(text: &str, lines: &[Line], format: Format, context: &Context) -> Self {
        let (mut found, stray) = scan(lines, context);
        if stray.is_some() && !found.is_empty() {
            // Beside other lines, a printout may be a statement, or lie in a comment or a string.
            let tokens = tokenize(text, 0, format);
            let starts: FxHashSet<usize> =
                (0..tokens.all().len()).map(|i| tokens.all().at(i)).collect();
            found.retain(|(own, printed)| match printed {
                Printed::Generators(printout) if printout.may_be_code => false,
                Printed::Ring(_) => true,
                _ => starts.contains(&own[0].trimmed().at),
            });
        }
        let mut page = Self { stray, ..Self::default() };
        for (own, _) in &found {
            let (start, last) = (own[0].at, own[own.len() - 1]);
            page.typed += &text[page.typed.len()..start];
            page.typed += &blanked(&text[start..last.at + last.text.len()]);
        }
        if !found.is_empty() {
            page.typed += &text[page.typed.len()..];
        }
        page.add(found);
        page
    }

    fn add(&mut self, found: Vec<(&[Line], Printed)>) {
        for (own, printed) in found {
            match printed {
                Printed::Generators(printout) => self.printouts.push(*printout),
                Printed::Ring(ring) => self.rings.push((own[0].at, ring)),
                Printed::Other => {}
            }
        }
    }

    /// Keeps the last printout that has this label, or that a command prints under this name.
    pub fn keep_called(&mut self, name: Option<&str>) {
        let Some(name) = name else { return };
        let is_called = |printout: &Printout| {
            printout.label.as_deref() == Some(name)
                || choice::cause(&self.commands, printout.at).is_some_and(|cause| cause.names(name))
        };
        let last = std::mem::take(&mut self.printouts).into_iter().rfind(is_called);
        self.printouts.extend(last);
    }

    /// Keeps the printouts that can stand for the system which failed with this fault.
    pub fn keep_current(&mut self, fault: &Fault) {
        let changed = match self.is_session {
            true => choice::last_change(&self.commands),
            false => self.typed.trim_end().len(),
        };
        let changed = changed.max(fault.at().filter(|_| !self.is_session).unwrap_or(0));
        let commands = &self.commands;
        self.printouts.retain(|printout| choice::is_current(printout, commands, changed, fault));
    }

    /// The last ring that is printed before a byte, or else the only one.
    pub fn ring_for(&self, at: usize) -> Option<Read<Draft>> {
        let only = self.rings.first().filter(|_| self.rings.len() == 1);
        self.rings.iter().rfind(|ring| ring.0 < at).or(only).map(|ring| ring.1.clone())
    }
}

/// What is recognised among the lines, and the byte of the first other line that is no comment.
fn scan<'l, 'a>(
    lines: &'l [Line<'a>],
    context: &Context,
) -> (Vec<(&'l [Line<'a>], Printed)>, Option<usize>) {
    let (mut found, mut stray, mut rest) = (Vec::new(), None, lines);
    while let Some(&line) = rest.first() {
        let recognised = if line.is_blank() { None } else { recognise(rest, context) };
        let length = recognised.as_ref().map_or(1, |(length, _)| (*length).clamp(1, rest.len()));
        match recognised {
            Some((_, printed)) => found.push((&rest[..length], printed)),
            None if line.is_blank() || is_comment(line) => {}
            None => stray = stray.or(Some(line.trimmed().at)),
        }
        rest = &rest[length..];
    }
    (found, stray)
}

/// A line without the `Out[3]:` of a notebook.
fn without_out(line: Line) -> Line {
    line.after("Out[").and_then(Line::number).and_then(|(_, rest)| rest.after("]:")).unwrap_or(line)
}

fn is_prompt(line: Line) -> bool {
    Format::ALL
        .into_iter()
        .any(|format| script::any_prompt(line.text, format) == Some(line.text.len()))
}

fn is_comment(line: Line) -> bool {
    let starts = ["#", "//", "-- ", "%", "Auf Wiedersehen"];
    starts.iter().any(|start| line.text.trim_start().starts_with(start))
}

fn recognise(lines: &[Line], context: &Context) -> Option<(usize, Printed)> {
    let named = singular::scan(lines, context)
        .or_else(|| oscar::scan(lines, context))
        .or_else(|| sage::scan(lines, context))
        .or_else(|| magma::scan(lines, context));
    named.or_else(|| match context.session {
        _ if is_comment(lines[0]) => None,
        Some(Format::Singular) => singular::bare(lines),
        Some(Format::Macaulay2) => macaulay2::scan(lines, context),
        Some(_) => lists::matrix(lines, true).or_else(|| Some(lists::bare(lines))),
        None => macaulay2::scan(lines, context)
            .or_else(|| lists::matrix(lines, false))
            .or_else(|| lists::of_magma(lines)),
    })
}
