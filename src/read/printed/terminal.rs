//! What a terminal adds to a paste: the prompts of the shell, and the colours of any prompt.

use super::lines::{SourceLine, lines};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::among;
use crate::read::markdown::blanked;
use crate::read::{Format, script};

const ESCAPE: char = '\x1b';

/// The commands whose output is a file, or a session.
const SHOWING: &str = "cat less more head tail bat type get-content gc m2 singular sage magma julia \
    oscar maple math python python3 ipython isympy";

/// No prompt of a shell has more bytes.
const LONGEST_PROMPT: usize = 200;

/// The text without the control sequences around its prompts. All others stay, to be refused.
pub fn uncoloured(text: String) -> String {
    if !text.contains(ESCAPE) {
        return text;
    }
    let mut clean = String::with_capacity(text.len());
    let mut after_prompt = false;
    for line in text.split_inclusive('\n') {
        let (bare, places) = without_sequences(line);
        let end = any_prompt(&bare).or((after_prompt || bare.trim().is_empty()).then_some(0));
        after_prompt = any_prompt(&bare).is_some() || (after_prompt && bare.trim().is_empty());
        let inner = |end: usize| {
            let typed = bare.len() - bare[end..].trim_start().len();
            places.iter().any(|&place| typed < place && place < bare.trim_end().len())
        };
        match end {
            Some(end) if inner(end) => {
                clean += &bare[..end];
                clean += &line[original_place(line, end)..];
            }
            Some(_) => clean += &bare,
            None => clean += line,
        }
    }
    clean
}

/// The true cause of a fault on a line that still has a control sequence.
pub fn blame_colour(fault: ReadFault, source: &str) -> ReadFault {
    let Some(at) = fault.at().map(|at| source.floor_char_boundary(at)) else { return fault };
    let start = source[..at].rfind('\n').map_or(0, |end| end + 1);
    let escape = source[start..].lines().next().and_then(|line| line.find(ESCAPE));
    escape.map_or(fault, |i| {
        ReadFault::new(start + i, "unexpected colour code or other control sequence (U+001B)")
            .hint("copy the text without its colours")
    })
}

/// The bytes of the control sequence with which a text starts.
fn sequence(text: &str) -> Option<usize> {
    let rest = match text.as_bytes() {
        // Readline marks off what takes no room.
        [1 | 2, ..] => return Some(1),
        [0x1b, b'(', b'B', ..] => return Some(3),
        [0x1b, b'[' | b']', rest @ ..] => rest,
        _ => return None,
    };
    let is_title = text.as_bytes()[1] == b']';
    let is_inner = |byte: &u8| if is_title { *byte >= b' ' } else { (b' '..b'@').contains(byte) };
    let length = rest.iter().take(LONGEST_PROMPT).take_while(|byte| is_inner(byte)).count();
    let ends = |&byte: &u8| if is_title { byte == 7 } else { byte.is_ascii_alphabetic() };
    rest.get(length).is_some_and(ends).then_some(length + 3)
}

/// A line without its control sequences, and the bytes of the result before which they stood.
fn without_sequences(line: &str) -> (String, Vec<usize>) {
    let mut bare = String::new();
    let mut places = Vec::new();
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        match sequence(rest) {
            Some(_) => places.push(bare.len()),
            None => bare.push(c),
        }
        rest = &rest[sequence(rest).unwrap_or(c.len_utf8())..];
    }
    (bare, places)
}

/// The byte of a line that has `visible` bytes and all adjoining sequences before it.
fn original_place(line: &str, visible: usize) -> usize {
    let mut place = 0;
    let mut left = visible;
    loop {
        let next = line[place..].chars().next().map_or(0, char::len_utf8);
        match sequence(&line[place..]) {
            Some(length) => place += length,
            None if left == 0 || next == 0 => return place,
            None => (place, left) = (place + next, left.saturating_sub(next)),
        }
    }
}

/// The byte after the prompt, of a shell or of any system, with which a line starts.
fn any_prompt(line: &str) -> Option<usize> {
    let shell = command(SourceLine { text: line.trim_end(), at: 0 }).map(|_| line.trim_end().len());
    shell.or_else(|| Format::ALL.into_iter().find_map(|format| script::any_prompt(line, format)))
}

/// The start of a shell's prompt, which stays the same, and the command that follows the prompt.
fn command(line: SourceLine<'_>) -> Option<(&str, &str)> {
    let mut text = line.text.trim_start();
    // An environment, as in `(sage) $`.
    if let Some((name, rest)) = text.strip_prefix('(').and_then(|rest| rest.split_once(") "))
        && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
    {
        text = rest;
    }
    let head = &text[..text.floor_char_boundary(LONGEST_PROMPT)];
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
    };
    let user =
        head.split_once('@').map(|pair| pair.0).filter(|u| is_name(u.trim_start_matches('[')));
    let is_windows = head.trim_start_matches("PS ").get(1..3) == Some(":\\");
    let is_path = ["~", "bash-", "sh-"].iter().any(|start| head.starts_with(start));
    let marks: &[char] = match user {
        _ if is_windows => &['>'],
        Some(_) => &['$', '%', '#', '>'],
        None => &['$', '❯', '%'],
    };
    let (prompt, _) = head.split_once(marks)?;
    let mark = head[prompt.len()..].chars().next()?;
    let typed = &text[prompt.len() + mark.len_utf8()..];
    let is_apart = typed.is_empty() || typed.starts_with(char::is_whitespace) || is_windows;
    let word = typed.split_whitespace().next().unwrap_or_default();
    let is_sound = match (prompt, mark) {
        // LaTeX starts a formula with `$`, and a comment with `%`.
        ("", '%') => word == "cat" && typed.split_whitespace().count() == 2,
        ("", '$') if among(SHOWING, word) => true,
        ("", '$') => {
            let is_formula =
                typed.contains(['$', '\\', '^', '+', '*', '=', '{']) || word.len() == 1;
            !is_formula && !word.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        }
        ("", _) => true,
        _ => (user.is_some() || is_windows || is_path) && !prompt.contains(['=', ';', '^', '*']),
    };
    (is_apart && is_sound).then(|| (user.unwrap_or(""), typed.trim()))
}

/// What the command printed that shows the system, in its place; or nothing if the text does not
/// start at the prompt of a shell.
pub fn shell_output(text: &str) -> Option<Read<String>> {
    let first = text.lines().find(|line| !line.trim().is_empty())?.trim_end();
    let (user, _) =
        command(SourceLine { text: first, at: 0 }).filter(|found| !found.1.is_empty())?;
    let typed = |line: SourceLine<'_>| {
        let (_, typed) = command(line).filter(|found| found.0 == user)?;
        let program = typed.split_whitespace().next().unwrap_or_default();
        Some(among(SHOWING, program.rsplit(['/', '\\']).next().unwrap_or(program)))
    };
    let lines = lines(text);
    let runs = lines.chunk_by(|_, &next| typed(next).is_none());
    let mut runs: Vec<_> =
        runs.filter(|run| run[1..].iter().any(|line| !line.is_blank())).collect();
    if runs.iter().any(|run| typed(run[0]) == Some(true)) {
        runs.retain(|run| typed(run[0]) == Some(true));
    }
    Some(match runs[..] {
        [] => Ok(blanked(text)),
        [run] => {
            let last = run[run.len() - 1];
            let start = run[1].at;
            let end = last.at + last.text.len();
            Ok(blanked(&text[..start]) + &text[start..end] + &blanked(&text[end..]))
        }
        [_, second, ..] => {
            Err(ReadFault::new(second[0].at, "this is a second command with output")
                .hint("keep only the output that holds the system"))
        }
    })
}
