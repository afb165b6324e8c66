//! Bytes as text, and text as it may reach a terminal.

use encoding_rs::{UTF_8, WINDOWS_1252};

/// The characters of the user's text that a message quotes.
const QUOTED: usize = 36;

/// Decodes UTF-8, Latin-1, or what a byte-order mark says, and makes every line end in `\n` alone.
pub fn decode(bytes: &[u8]) -> String {
    // No detector is asked: on a few lines of formulas they take Latin-1's `·x` for a Chinese letter.
    let encoding = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let text = encoding.decode(bytes).0;
    // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
    let text = text.trim_end_matches(['\x1a', '\0']).replace("\r\r\n", "\n").replace("\r\n", "\n");
    // A web page keeps its columns with spaces that do not break.
    text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n").replace('\u{a0}', " ")
}

/// The text without control characters, line breaks included, and without the marks that reorder it.
pub fn printable(text: &str) -> String {
    text.chars().filter(|&c| is_printable(c)).collect()
}

fn is_printable(c: char) -> bool {
    let reorders = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2066}'..='\u{2069}');
    !c.is_control() && !reorders && !('\u{2028}'..='\u{202e}').contains(&c)
}

/// The first characters, with a mark for each that cannot be printed and for those left out.
pub fn shown(mut characters: impl Iterator<Item = char>) -> String {
    let visible = |c| match c {
        '\t' => ' ',
        _ if is_printable(c) => c,
        _ => char::REPLACEMENT_CHARACTER,
    };
    let mut text: String = characters.by_ref().take(QUOTED).map(visible).collect();
    text.extend(characters.next().map(|_| '…'));
    text
}

/// A piece of the input in backquotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shown(text.chars()))
}

/// The first few names with commas between them.
pub fn abridged<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> =
        names.by_ref().take(8).map(|name| name.chars().take(24).collect()).collect();
    shown.extend(names.next().map(|_| "…".to_owned()));
    shown.join(", ")
}
