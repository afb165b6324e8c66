//! Transcripts: what was typed at the prompts, without what was printed.

use crate::system::Format;
use crate::system::grammar::{Kind, tokenize};
use crate::system::text::blanked;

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
    let (mut depth, mut unfinished, mut after_input) = (0i64, false, false);
    for line in text.split_inclusive('\n') {
        let open = depth > 0 || unfinished;
        // These systems line further input up under the first line, and print from the margin.
        let aligns = matches!(format, Format::Macaulay2 | Format::Oscar | Format::Mathematica);
        let aligned = aligns && after_input && line.starts_with("     ") && !line.trim().is_empty();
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
                (_, last) => matches!(last, "+" | "-" | "*" | "," | "=" | "==" | "&&" | "\\"),
            };
        }
    }
    Some(typed)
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
