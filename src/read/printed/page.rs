//! A text sorted into what was typed and what was printed.

use rustc_hash::FxHashSet;

use super::choice::{self, Typed};
use super::lines::{SourceLine, lines};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::surroundings::Surroundings;
use super::{lists, macaulay2, magma, oscar, realization, sage, schemes, singular};
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, tokenize};
use crate::read::markdown::blanked;
use crate::read::{Format, script};

#[derive(Default)]
pub struct Page<'a> {
    pub is_session: bool,
    pub printouts: Vec<Printout>,
    /// Outside a session, the first line that is neither printed nor a comment.
    pub stray: Option<usize>,
    /// The text with prompts and output blanked.
    pub typed: String,
    commands: Vec<Typed<'a>>,
    rings: Vec<(usize, Read<Draft>)>,
}

impl<'a> Page<'a> {
    /// `prints` says whether the format is that of a system whose output can be read.
    pub fn new(text: &'a str, format: Format, prints: bool, allowance: &Allowance) -> Self {
        let mut lines = lines(text);
        lines.iter_mut().for_each(|line| *line = without_out(*line));
        let typed = script::typed_lines(text, format).filter(|_| prints);
        let context = Surroundings {
            session: typed.as_ref().map(|_| format),
            is_singular: singular::is_spoken(format, &lines),
            allowance,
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
        lines: &[SourceLine],
        format: Format,
        context: &Surroundings,
    ) -> Self {
        let mut page = Self { is_session: true, ..Self::default() };
        let is_prompted = |line: &SourceLine| script::any_prompt(line.text, format).is_some();
        let input =
            |line: &SourceLine| typed[line.at..line.at + line.text.len()].trim_start().len();
        let is_typed = |line: &SourceLine| input(line) > 0 || is_prompted(line);
        for run in lines.chunk_by(|a, b| is_typed(a) == is_typed(b)) {
            if !is_typed(&run[0]) {
                page.add(scan(run, context).0);
                continue;
            }
            for statement in run.chunk_by(|_, next| !is_prompted(next)) {
                let first = statement[0];
                let last = statement[statement.len() - 1];
                let at = first.at + first.text.len() - input(&first);
                page.commands.push(Typed { text: &text[at..last.at + last.text.len()], at });
            }
        }
        Self { typed, ..page }
    }

    fn without_prompts(
        text: &str,
        lines: &[SourceLine],
        format: Format,
        context: &Surroundings,
    ) -> Self {
        let (mut found, stray) = scan(lines, context);
        if stray.is_some() && !found.is_empty() {
            // Beside other lines, a printout may be a statement, or lie in a comment or a string.
            let tokens = tokenize(text, 0, format);
            let starts: FxHashSet<usize> =
                (0..tokens.all().len()).map(|i| tokens.all().at(i)).collect();
            found.retain(|(own, printed)| match printed {
                Recognised::Generators(printout) if printout.may_be_code => false,
                Recognised::Ring(_) => true,
                _ => starts.contains(&own[0].trimmed().at),
            });
        }
        let mut page = Self { stray, ..Self::default() };
        for (own, _) in &found {
            let start = own[0].at;
            let last = own[own.len() - 1];
            page.typed += &text[page.typed.len()..start];
            page.typed += &blanked(&text[start..last.at + last.text.len()]);
        }
        if !found.is_empty() {
            page.typed += &text[page.typed.len()..];
        }
        page.add(found);
        page
    }

    fn add(&mut self, found: Vec<(&[SourceLine], Recognised)>) {
        for (own, printed) in found {
            match printed {
                Recognised::Generators(printout) => self.printouts.push(*printout),
                Recognised::Ring(ring) => self.rings.push((own[0].at, ring)),
                Recognised::Other => {}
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
    pub fn keep_current(&mut self, fault: &ReadFault) {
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
    lines: &'l [SourceLine<'a>],
    context: &Surroundings,
) -> (Vec<(&'l [SourceLine<'a>], Recognised)>, Option<usize>) {
    let mut found: Vec<(_, Recognised)> = Vec::new();
    let mut stray = None;
    let mut rest = lines;
    while let Some(&line) = rest.first() {
        let recognised = if line.is_blank() { None } else { recognise(rest, context) };
        let length = recognised.as_ref().map_or(1, |(length, _)| (*length).clamp(1, rest.len()));
        if context.session.is_some()
            && is_unexplained(line, recognised.as_ref().map(|it| &it.1))
            && let Some((_, Recognised::Generators(before))) = found.last_mut()
        {
            let message = "this follows the printed generators, and cannot be read";
            let fault = ReadFault::new(line.trimmed().at, message)
                .hint("remove it if it is no part of the system");
            before.generators = before.generators.clone().and(Err(fault));
        }
        match recognised {
            Some((_, printed)) => found.push((&rest[..length], printed)),
            None if line.is_blank() || is_comment(line) => {}
            None => stray = stray.or(Some(line.trimmed().at)),
        }
        rest = &rest[length..];
    }
    (found, stray)
}

/// Whether a line of output is in words, and so may say something of what is printed before it.
fn is_unexplained(line: SourceLine, recognised: Option<&Recognised>) -> bool {
    let is_known = match recognised {
        Some(Recognised::Generators(printout)) => {
            printout.shape == PrintoutKind::Ideal || printout.label.is_some()
        }
        Some(_) => true,
        None => is_comment(line) || line.after("?").is_some(),
    };
    let is_word =
        |word: &&str| word.len() > 1 && word.trim_end_matches(':').chars().all(char::is_alphabetic);
    !is_known && line.text.split_whitespace().filter(is_word).count() > 1
}

/// A line without the `Out[3]:` of a notebook.
fn without_out(line: SourceLine) -> SourceLine {
    line.after("Out[")
        .and_then(SourceLine::number)
        .and_then(|(_, rest)| rest.after("]:"))
        .unwrap_or(line)
}

fn is_prompt(line: SourceLine) -> bool {
    Format::ALL
        .into_iter()
        .any(|format| script::any_prompt(line.text, format) == Some(line.text.len()))
}

fn is_comment(line: SourceLine) -> bool {
    let starts = ["#", "//", "-- ", "%", "Auf Wiedersehen"];
    starts.iter().any(|start| line.text.trim_start().starts_with(start))
}

fn recognise(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    let named = singular::scan(lines, context)
        .or_else(|| realization::scan(lines, context))
        .or_else(|| schemes::scan(lines, context))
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
