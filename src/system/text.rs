//! Bytes as text, and text as it may reach a terminal.

/// The text without control characters, line breaks included, and without the marks that reorder it.
pub fn printable(text: &str) -> String {
    let hidden = |c: char| matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().filter(|&c| !c.is_control() && !hidden(c)).collect()
}
