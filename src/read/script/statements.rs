//! Where a statement ends in each language.

use crate::read::Format::{self, *};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Gap, Kind, Span};
use crate::text::quoted;

#[derive(Clone, Copy)]
pub struct Statement<'a> {
    pub tokens: Span<'a>,
    /// Whether it is, or holds, a loop, a branch or the body of a function.
    pub block: bool,
    /// Where a line that starts with an operator follows it, which the language takes on its own.
    pub severed: Option<usize>,
}

pub struct Statements<'a> {
    text: &'a str,
    rest: Span<'a>,
    format: Format,
}

impl<'a> Statements<'a> {
    pub fn new(text: &'a str, tokens: Span<'a>, format: Format) -> Self {
        Self { text, rest: tokens, format }
    }

    fn statement(&mut self) -> Read<Statement<'a>> {
        let tokens = self.rest;
        let mut block = is(tokens, 0, self.headers());
        let mut depth = 0usize;
        let mut severed = None;
        let mut i = 0;
        let indented = block && self.format.is_python();
        let margin = if indented { self.column(0) } else { 0 };
        // In PARI the body of a function runs to the end of its line.
        let takes_line =
            self.format == Pari && tokens.text(1) == "(" && tokens.text(tokens.after(1)) == "=";
        while i < tokens.len() {
            if depth == 0
                && !indented
                && self.is_terminator(i)
                && (!takes_line || tokens.gap(i + 1) == Gap::Line)
            {
                break;
            }
            if depth == 0 && i > 0 && self.ends_at_line(i) {
                let operator = matches!(tokens.text(i), "+" | "-" | "*" | "/" | "==" | "!=" | "&&");
                if operator && !block {
                    severed = severed.or(Some(tokens.at(i)));
                } else if !indented || self.column(i) <= margin {
                    break;
                }
            }
            let (opens, closes) = self.block_words();
            // The `for` of `end for` opens nothing, and the `do` of `end do` neither.
            let named_end = || self.format != Oscar && i > 0 && tokens.text(i - 1) == "end";
            let expression = tokens.mark(i + 1) == b'<';
            if is(tokens, i, opens) && !named_end() && !expression {
                depth += 1;
                block = true;
            } else if is(tokens, i, closes) {
                depth = depth.saturating_sub(1);
            }
            let braced = self.format == Singular && tokens.mark(i) == b'{';
            i = tokens.after(i);
            if braced {
                block = true;
                break;
            }
        }
        self.rest = tokens.from(i);
        let tokens = tokens.part(0, i);
        tokens.check_closed()?;
        if depth > 0 {
            let message =
                format!("the block that starts at this {} never ends", quoted(tokens.text(0)));
            return Err(ReadFault::new(tokens.at(0), message));
        }
        Ok(Statement { tokens, block, severed })
    }

    fn is_terminator(&self, i: usize) -> bool {
        matches!((self.format, self.rest.mark(i)), (_, b';') | (Maple, b':') | (Singular, b'$'))
    }

    /// Whether a line break before this token ends a complete statement.
    fn ends_at_line(&self, i: usize) -> bool {
        let tokens = self.rest;
        tokens.gap(i) == Gap::Line
            && match self.format {
                Singular | Magma | Maple => false,
                // A list that runs on after a comma is no Python, but has only one meaning.
                Sage | Sympy => !matches!(tokens.text(i - 1), "," | "+" | "-"),
                Macaulay2 if is(tokens, i - 1, "do then else list in from to when if") => false,
                _ => {
                    tokens.ends_operand(i - 1)
                        || matches!(
                            tokens.text(i - 1),
                            "&" | "`" | "'" | "!" | "%" | "=." | "++" | "--" | "..." | "$" | "~"
                        )
                        || (tokens.text(i - 1) == "*" && i > 1 && tokens.text(i - 2) == "_")
                }
            }
    }

    /// The words with which a statement that governs others starts.
    fn headers(&self) -> &'static str {
        match self.format {
            Sage | Sympy => "for while if elif else def class with try except finally",
            Singular => "for while if else proc static example",
            Pari => "for forprime forstep foreach forvec while until if iferr",
            Mathematica => "For While If Do Table Module Block With",
            _ => "for while if try",
        }
    }

    /// The words that open a block, and those that close one.
    fn block_words(&self) -> (&'static str, &'static str) {
        match self.format {
            Oscar => ("for while if function begin let try do struct macro quote", "end"),
            Magma => ("for while if function procedure intrinsic try repeat case", "end until"),
            Maple => ("do if proc module try use", "end od fi"),
            _ => ("", ""),
        }
    }

    fn column(&self, i: usize) -> usize {
        self.text[..self.rest.at(i)].bytes().rev().take_while(|&byte| byte != b'\n').count()
    }
}

/// Keywords keep their case, since `If` or `DO` may be a name.
fn is(tokens: Span, i: usize, keywords: &str) -> bool {
    !keywords.is_empty()
        && tokens.kind(i) == Kind::Name
        && keywords.split(' ').any(|keyword| keyword == tokens.text(i))
}

impl<'a> Iterator for Statements<'a> {
    type Item = Read<Statement<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.is_terminator(0) {
            self.rest = self.rest.from(1);
        }
        (!self.rest.is_empty()).then(|| self.statement())
    }
}

/// The operators that assign.
pub fn operators(format: Format) -> &'static [&'static str] {
    match format {
        Magma => &[":=", "+:=", "-:=", "*:=", "/:=", "^:="],
        Maple => &[":=", "+=", "-=", "*=", ",="],
        _ => &["=", ":=", "+=", "-=", "*=", "/=", "^=", "|=", "<-"],
    }
}
