//! Transcripts: what was typed at the prompts, without what was printed.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::statements::Statements;
use super::value::{Circumstances, List, ScriptValue};
use crate::read::Format;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Fraction, Kind, tokenize};
use crate::read::markdown::blanked;

/// The text with prompts and output blanked, or nothing if it has no prompts.
pub fn typed_lines(text: &str, format: Format) -> Option<String> {
    let starts_statement = |line: &str| {
        prompt(line, format)
            .is_some_and(|end| line[end..].trim_start().starts_with(char::is_alphabetic))
    };
    if !text.lines().any(starts_statement) {
        return None;
    }
    let mut typed = String::with_capacity(text.len());
    let mut depth = 0i64;
    let mut unfinished = false;
    let mut after_input = false;
    for line in text.split_inclusive('\n') {
        let open = depth > 0 || unfinished;
        // These systems line further input up under the first line, and print from the margin.
        let aligns = matches!(format, Format::Macaulay2 | Format::Oscar | Format::Mathematica);
        // Digits alone are the exponents of what Macaulay2 prints.
        let is_code = line.contains(|c: char| !c.is_whitespace() && !c.is_ascii_digit());
        let aligned = aligns && after_input && line.starts_with("     ") && is_code;
        let start = prompt(line, format).or_else(|| continuation(line, format, open));
        let start = start.or((open || aligned).then_some(0));
        after_input = start.is_some();
        let (output, input) = line.split_at(start.unwrap_or(line.len()));
        typed += &blanked(output);
        typed += input;
        let tokens = tokenize(input, 0, format);
        let tokens = tokens.all();
        let brackets = (0..tokens.len()).filter(|&i| !matches!(tokens.text(i), "<" | ">"));
        depth += brackets
            .map(|i| {
                i64::from(tokens.kind(i) == Kind::Open) - i64::from(tokens.kind(i) == Kind::Close)
            })
            .sum::<i64>();
        if !tokens.is_empty() {
            unfinished = match (format, tokens.text(tokens.last())) {
                (Format::Singular | Format::Magma | Format::Maple, last) => {
                    !matches!(last, ";" | ":" | "}")
                }
                (Format::Macaulay2, "*") if input.trim_end().ends_with("_*") => false,
                (_, last) => matches!(last, "+" | "-" | "*" | "," | "=" | "==" | "&&" | "\\"),
            };
        }
    }
    Some(typed)
}

/// The ring that these typed lines leave in force, or the one called `name`, as a system without
/// equations of its own. Nothing if they declare none.
pub fn ring_in_force(
    typed: &str,
    format: Format,
    name: Option<&str>,
    allowance: &mut Allowance,
) -> Option<Read<Draft>> {
    let tokens = tokenize(typed, 0, format);
    let at = typed.len();
    let mut interpreter = Interpreter::new(format, None, allowance);
    for statement in Statements::new(typed, tokens.all(), format).map_while(Result::ok) {
        interpreter.run(statement);
    }
    let rings = || interpreter.variables.all().iter().filter_map(|variable| variable.ring.as_ref());
    let is_alone = rings().zip(rings().skip(1)).all(|(one, next)| Rc::ptr_eq(one, next));
    let ring = match name.map(|name| interpreter.bindings.get(name)) {
        Some(Some(Ok(ScriptValue::Ring(ring)))) => Ok(ring.clone()),
        Some(Some(Err(fault))) => Err(fault.clone()),
        Some(_) => return None,
        // Only Singular prints everything in the ring that is in force.
        None if is_alone || format == Format::Singular => interpreter.variables.ring().clone()?,
        None => Err(ReadFault::new(at, "this may lie in any of the rings that are declared")
            .hint("print it as an ideal, or paste it without the lines before")),
    };
    Some(ring.and_then(|ring| {
        interpreter.candidates = Default::default();
        interpreter.variables.swap_ring(Some(Ok(ring.clone())));
        let setting = Circumstances { ring: Some(ring), ..Circumstances::default() };
        let zero = List::ideal(&[Fraction::integer(0).into()], setting, interpreter.allowance, at)?;
        interpreter.offer(None, &zero, at);
        let mut draft = interpreter.choose(None, typed)?;
        draft.equations.pop();
        // The first remark names the system that was chosen.
        draft.remarks.remove(0);
        Ok(draft)
    }))
}

/// The byte after the prompt with which a line starts, be it for a statement or for more of one.
pub fn any_prompt(line: &str, format: Format) -> Option<usize> {
    let more = continuation(line, format, line.trim_start().starts_with(". "));
    prompt(line, format).or(more.filter(|_| line.trim() != "..."))
}

/// The byte after the prompt with which a line starts.
fn prompt(line: &str, format: Format) -> Option<usize> {
    let text = line.trim_start();
    let numbered = |before: &str, after: &str| {
        let rest = text.strip_prefix(before)?;
        let tail = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        tail.strip_prefix(after).filter(|_| tail.len() < rest.len())
    };
    let word = |word: &str| {
        text.split_at_checked(word.len())
            .filter(|pair| pair.0.eq_ignore_ascii_case(word))
            .map(|pair| pair.1)
    };
    let rest = match format {
        Format::Sage | Format::Sympy => word("sage:").or(word(">>>")).or(numbered("In [", "]:")),
        Format::Macaulay2 => numbered("i", " :").filter(|rest| !rest.starts_with('=')),
        Format::Oscar => word("julia>"),
        Format::Mathematica => numbered("In[", "]:="),
        // The prompt may start with the time of day.
        Format::Pari => word("?").or_else(|| {
            let (time, rest) = text.split_once("gp >")?;
            time.chars().all(|c| c.is_ascii_digit() || "(:) ".contains(c)).then_some(rest)
        }),
        _ => word(">"),
    };
    rest.map(|rest| line.len() - rest.len())
}

/// The byte after the prompt that asks for more.
fn continuation(line: &str, format: Format, open: bool) -> Option<usize> {
    let marks: &[&str] = match format {
        Format::Sage | Format::Sympy => &["....:", "...:", "..."],
        Format::Singular if open => &["."],
        _ => &[],
    };
    let rest = marks.iter().find_map(|mark| line.trim_start().strip_prefix(mark))?;
    Some(line.len() - rest.len())
}
