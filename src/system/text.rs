//! Bytes as text, and text as it may reach a terminal.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text without control characters, line breaks included, and without the marks that reorder it.
pub fn printable(text: &str) -> String {
    text.chars().filter(|&c| is_printable(c)).collect()
}

pub(super) fn is_printable(c: char) -> bool {
    let reorders = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2066}'..='\u{2069}');
    !c.is_control() && !reorders && !('\u{2028}'..='\u{202e}').contains(&c)
}

/// Decodes UTF-8, UTF-16, UTF-32 or Latin-1, and makes every line end in `\n` alone.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        _ => encoding(bytes).decode(bytes).0.into_owned(),
    };
    // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    let other_ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains(other_ends) {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(other_ends, "\n");
    }
    // A web page keeps its columns with spaces that do not break.
    if text.contains('\u{a0}') { text.replace('\u{a0}', " ") } else { text }
}

/// The encoding of a file that has no byte-order mark.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let mostly_zero = |from| {
        head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        // A stray byte in a comment must not turn each `−` of a UTF-8 file into three letters.
        _ if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => UTF_8,
        _ => WINDOWS_1252,
    }
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> String {
    let character = |unit: &[u8]| char::from_u32(number(unit.try_into().ok()?));
    bytes.chunks(4).map(|unit| character(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// As many spaces as `text` has bytes, so that what follows keeps its place in the source.
pub(super) fn blanked(text: &str) -> String {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect()
}

/// The code blocks of a Markdown text in their places, or nothing if it has none.
pub(super) fn fenced_code(text: &str) -> Option<String> {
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
