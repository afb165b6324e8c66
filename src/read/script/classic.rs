//! Macaulay2's classic strings, as in `ideal"2xy-z[1]2"`, where a number after a factor is a power.

use super::interpreter::Interpreter;
use super::value::ScriptValue;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Gap, Kind, Tokens};
use crate::text::quoted;

impl Interpreter<'_> {
    /// The polynomials of a string that starts at byte `start` of the source.
    pub fn classic(&mut self, text: &str, start: usize) -> Read<Vec<ScriptValue>> {
        let mut tokens = Tokens::default();
        let mut rest = text.trim_start();
        while let Some(c) = rest.chars().next() {
            let at = start + text.len() - rest.len();
            let follows = tokens.all().ends_operand(tokens.all().last());
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let (piece, tail) = rest.split_at(digits.max(c.len_utf8()));
            let (kind, joint) = match c {
                '0'..='9' => (Kind::Number, "^"),
                'a'..='z' | 'A'..='Z' => (Kind::Name, "*"),
                '(' => (Kind::Open, "*"),
                '[' => (Kind::Open, "_"),
                ')' | ']' => (Kind::Close, ""),
                '+' | '-' | '/' | ',' => (Kind::Symbol, ""),
                _ => {
                    let message = format!("{} is no part of the classic notation", quoted(piece));
                    return Err(
                        ReadFault::new(at, message).hint("write ideal(x^2*y), or ideal\"x2y\"")
                    );
                }
            };
            let spaced = text[..text.len() - rest.len()].ends_with(char::is_whitespace);
            if follows
                && kind == Kind::Number
                && (spaced || tokens.all().kind(tokens.all().last()) == Kind::Number)
            {
                return Err(ReadFault::new(at, "an operator is missing before this number"));
            }
            if follows && !joint.is_empty() {
                tokens.push(Kind::Symbol, joint, at, Gap::None);
            }
            tokens.push(kind, piece, at, Gap::None);
            rest = tail.trim_start();
        }
        tokens.all().check_closed()?;
        self.values(&tokens.all().entries())
    }
}
