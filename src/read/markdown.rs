//! The code in a Markdown text.

use super::fault::{Read, ReadFault};

/// What may stand on a line beside a span of code, as in a list or a quotation.
const MARGINS: [char; 8] = [' ', '\t', '-', '*', '>', '.', ',', ':'];

/// As many spaces as `text` has bytes, so that what follows keeps its place in the source.
pub fn blanked(text: &str) -> String {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect()
}

/// The code in its places with the prose blanked, or nothing if the text is no Markdown.
pub fn code(text: &str) -> Option<Read<String>> {
    fenced(text).map(Ok).or_else(|| in_backticks(text))
}

fn fenced(text: &str) -> Option<String> {
    let is_fence = |line: &str| line.trim_start().starts_with("```");
    text.lines().any(is_fence).then(|| {
        let mut inside = false;
        let line = |line: &str| {
            inside ^= is_fence(line);
            if inside && !is_fence(line) { line.to_owned() } else { blanked(line) }
        };
        text.split_inclusive('\n').map(line).collect()
    })
}

/// The spans between single backticks that have their lines to themselves.
fn in_backticks(text: &str) -> Option<Read<String>> {
    let ticks: Vec<usize> = text.match_indices('`').map(|found| found.0).collect();
    let is_alone = |pair: &&[usize]| {
        let before = text[..pair[0]].trim_end_matches(MARGINS);
        let after = text[pair[1] + 1..].trim_start_matches(MARGINS);
        (before.is_empty() || before.ends_with('\n'))
            && (after.is_empty() || after.starts_with('\n'))
    };
    let mut code = String::new();
    for pair in ticks.chunks_exact(2).filter(is_alone) {
        code += &blanked(&text[code.len()..=pair[0]]);
        code += &text[pair[0] + 1..pair[1]];
    }
    if code.is_empty() {
        return None;
    }
    code += &blanked(&text[code.len()..]);
    let is_lost = |&(i, _): &(usize, &str)| code.as_bytes()[i] == b' ';
    Some(match text.match_indices(['=', '^', '+']).find(is_lost) {
        Some((at, _)) => Err(ReadFault::new(at, "this may be a part of the code in backticks")
            .hint("give it a line and backticks of its own, or remove it")),
        None => Ok(code),
    })
}
