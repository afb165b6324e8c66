//! From the commands of a formula to tokens. Rows, columns and rings leave marks for `rows`.

use super::formulas::{Formula, is_display};
use crate::algebra::integer::Prime;
use crate::read::Format;
use crate::read::draft::characteristic;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Fraction, Gap, Kind, Lexer, Span, Tokens, among, is_greek};
use crate::read::unknowns::{FUNCTIONS, function};
use crate::read::variables::Variables;
use crate::text::quoted;

pub const ROW: &str = "\\\\";
pub const QUAD: &str = "\\quad";
pub const RING: &str = "\\ring";

const IGNORED: &str = "big bigg bigl bigr biggl biggr displaystyle textstyle nonumber notag allowbreak mathopen mathclose , ; : ! > /";
const IGNORED_WITH_ARGUMENT: &str = "label tag phantom hphantom vphantom hspace vspace";
const ARRAYS: &str = "aligned alignedat gathered split cases dcases rcases array";
const SYMBOLS: [(&str, Kind, &str); 9] = [
    ("cdot times ast", Kind::Symbol, "*"),
    ("coloneqq", Kind::Symbol, ":="),
    ("neq ne", Kind::Symbol, "!="),
    ("dots ldots cdots vdots dotsc dotsb", Kind::Symbol, "..."),
    ("quad qquad", Kind::Symbol, QUAD),
    ("{ lbrace", Kind::Open, "{"),
    ("} rbrace", Kind::Close, "}"),
    ("langle", Kind::Open, "<"),
    ("rangle", Kind::Close, ">"),
];

/// The variables of a ring, unless dots abbreviate them, and its characteristic.
pub type StatedRing = (Option<Vec<String>>, Option<Prime>);

pub struct Lexed {
    pub tokens: Tokens,
    pub ring: Option<StatedRing>,
}

/// Whether a word after a backslash marks a text as LaTeX.
pub fn is_command(word: &str) -> bool {
    let known = "begin frac dfrac tfrac cdot times left langle mathbb mathrm mathit quad qquad dots \
        ldots cdots sqrt sin cos documentclass text hat bar tilde neq ne not";
    among(known, word) || is_greek(word)
}

pub fn lex(
    text: &str,
    formula: &Formula,
    given: Option<&Variables>,
    allowance: &mut Allowance,
) -> Read<Lexed> {
    let lexer = Lexer::new(&text[formula.inner.clone()], formula.inner.start, Format::Latex);
    let mut math = Math { lexer, given, allowance, ring: None };
    while !math.lexer.rest.is_empty() {
        math.step()?;
    }
    Ok(Lexed { tokens: math.lexer.tokens, ring: math.ring })
}

pub(super) struct Math<'a> {
    pub lexer: Lexer<'a>,
    pub given: Option<&'a Variables>,
    allowance: &'a mut Allowance,
    ring: Option<StatedRing>,
}

impl<'a> Math<'a> {
    fn step(&mut self) -> Read<()> {
        let at = self.lexer.position();
        if let Some(stem) = self.stem()? {
            return self.name(stem, at);
        }
        match self.lexer.peek() {
            Some('\\') => return self.command(),
            Some('{') => return self.argument(),
            Some('}') => return Err(ReadFault::new(at, "this `}` closes nothing")),
            Some('^') => return self.exponent(),
            Some('~') => self.lexer.advance(),
            _ => self.lexer.step(),
        }
        Ok(())
    }

    pub fn skip_spaces(&mut self) {
        self.lexer.rest = self.lexer.rest.trim_start();
    }

    /// Reads a group in braces, or else one digit or letter, into parentheses.
    fn argument(&mut self) -> Read<()> {
        self.skip_spaces();
        let at = self.lexer.position();
        self.allowance.descend(at)?;
        self.open(at);
        if self.lexer.eat("{") {
            while !self.lexer.eat("}") {
                if self.lexer.rest.is_empty() {
                    return Err(ReadFault::new(at, "this `{` is never closed"));
                }
                self.step()?;
            }
        } else if let Some(digit) = self.lexer.peek().filter(char::is_ascii_digit) {
            self.lexer.advance();
            self.lexer.push(Kind::Number, &digit.to_string(), at);
        } else {
            self.step()?;
        }
        self.lexer.push(Kind::Close, ")", at);
        self.allowance.ascend();
        Ok(())
    }

    /// A parenthesis that the source does not have, and that makes no name before it a function.
    fn open(&mut self, at: usize) {
        self.lexer.gap = self.lexer.gap.max(Gap::Space);
        self.lexer.push(Kind::Open, "(", at);
    }

    pub fn exponent(&mut self) -> Read<()> {
        let at = self.lexer.position();
        self.lexer.advance();
        self.skip_spaces();
        let rest = self.lexer.rest;
        if rest.bytes().take_while(u8::is_ascii_digit).count() > 1 {
            return Err(ReadFault::new(at, "LaTeX raises only the first digit after this `^`")
                .hint("put the exponent in braces"));
        }
        if rest.starts_with("{(") {
            return Err(ReadFault::new(at, "this may be an upper index, and not an exponent"));
        }
        self.lexer.push(Kind::Symbol, "^", at);
        self.argument()
    }

    /// The word or the one character after a backslash, without moving on.
    pub fn next_command(&self) -> Option<&'a str> {
        let rest = self.lexer.rest.strip_prefix('\\')?;
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        Some(&rest[..rest.ceil_char_boundary(letters.max(1).min(rest.len()))])
    }

    /// Steps over a group in braces, or else one character or command, and gives its source.
    pub fn raw_argument(&mut self) -> Read<&'a str> {
        self.skip_spaces();
        let rest = self.lexer.rest;
        let (argument, length) = split_argument(rest, self.next_command()).ok_or_else(|| {
            ReadFault::new(self.lexer.position(), "an argument is missing or never closed")
        })?;
        self.lexer.rest = &rest[length..];
        Ok(argument)
    }

    fn command(&mut self) -> Read<()> {
        let at = self.lexer.position();
        let word = self.next_command().unwrap_or_default();
        self.lexer.rest = &self.lexer.rest[1 + word.len()..];
        self.lexer.gap = self.lexer.gap.max(Gap::Space);
        if let Some(&(_, kind, text)) = SYMBOLS.iter().find(|symbol| among(symbol.0, word)) {
            self.lexer.push(kind, text, at);
            return Ok(());
        }
        match word.to_ascii_lowercase().as_str() {
            "\\" | "cr" => {
                self.lexer.eat("*");
                self.skip_length();
                self.lexer.push(Kind::Symbol, ROW, at);
            }
            "not" if self.lexer.rest.trim_start().starts_with('=') => {
                self.skip_spaces();
                self.lexer.advance();
                self.lexer.push(Kind::Symbol, "!=", at);
            }
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" => {
                if is_derivative(self.lexer.rest) {
                    return Err(ReadFault::new(at, "this may be a derivative, or a quotient")
                        .hint("if d is a variable, write d \\cdot x"));
                }
                self.open(at);
                self.argument()?;
                self.lexer.push(Kind::Symbol, "/", at);
                self.argument()?;
                self.lexer.push(Kind::Close, ")", at);
            }
            "left" | "right" => self.skip_fence(),
            "begin" | "end" => self.environment(word == "begin", at)?,
            "text" | "mbox" | "textrm" => match self.raw_argument()?.trim() {
                "" | "." => {}
                "and" | "," | ", and" => self.lexer.push(Kind::Symbol, ",", at),
                _ => return Err(ReadFault::new(at, "words in a formula cannot be read")),
            },
            "subset" | "subseteq" | "in" | "mathbb" | "qq" | "zz" | "q" | "z" => {
                self.ring(word, at)?
            }
            _ if word.trim().is_empty() || among(IGNORED, word) => {}
            _ if among(IGNORED_WITH_ARGUMENT, word) => {
                self.lexer.eat("*");
                self.raw_argument()?;
            }
            _ if among(FUNCTIONS, word) => return Err(function(word, at)),
            _ => {
                return Err(ReadFault::new(
                    at,
                    format!("{} cannot be read", quoted(&format!("\\{word}"))),
                ));
            }
        }
        Ok(())
    }

    /// Steps over the `[2pt]` of a row.
    fn skip_length(&mut self) {
        let length = self.lexer.rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let units = ["pt", "ex", "em", "mm", "cm", "jot"];
        if let Some((_, rest)) =
            length.filter(|pair| units.iter().any(|unit| pair.0.ends_with(unit)))
        {
            self.lexer.rest = rest;
        }
    }

    /// Steps over the `.` of `\left.`, and over a brace that only gathers the rows of an array.
    fn skip_fence(&mut self) {
        self.skip_spaces();
        let after =
            ["\\{", "\\lbrace"].iter().find_map(|brace| self.lexer.rest.strip_prefix(brace));
        match after.filter(|rest| rest.trim_start().starts_with("\\begin")) {
            Some(rest) => self.lexer.rest = rest,
            None => drop(self.lexer.eat(".")),
        }
    }

    fn environment(&mut self, begins: bool, at: usize) -> Read<()> {
        let name = self.raw_argument()?.trim_end_matches('*');
        if !is_display(name) && !among(ARRAYS, name) {
            return Err(ReadFault::new(
                at,
                format!("the environment {} cannot be read", quoted(name)),
            ));
        }
        if begins {
            let _ = ["[t]", "[b]", "[c]"].iter().any(|place| self.lexer.eat(place));
            if among("array alignat alignedat", name) {
                self.raw_argument()?;
            }
        } else if let Some(rest) = self.lexer.rest.trim_start().strip_prefix("\\right") {
            let after =
                ["\\}", "\\rbrace"].iter().find_map(|brace| rest.trim_start().strip_prefix(brace));
            self.lexer.rest = after.unwrap_or(self.lexer.rest);
        }
        Ok(())
    }

    /// Reads `\mathbb{Q}[x, y]` or `\subset k[x, y]`, of which `word` is the first command.
    fn ring(&mut self, word: &str, at: usize) -> Read<()> {
        let fault = || ReadFault::new(at, "this is not a polynomial ring over Q or a prime field");
        self.skip_spaces();
        let field = match word {
            "subset" | "subseteq" | "in" if self.next_command().is_some() => return Ok(()),
            "subset" | "subseteq" | "in" | "mathbb" => self.raw_argument()?,
            _ => word,
        };
        let order = if self.lexer.eat("_") { self.raw_argument()? } else { "" };
        let stated = match (field, order.starts_with(|c: char| c.is_ascii_digit())) {
            ("F", true) => {
                Fraction::number(order, self.allowance, at)?.as_integer().ok_or_else(fault)?
            }
            (_, false) => 0.into(),
            (_, true) => return Err(fault()),
        };
        self.skip_spaces();
        if self.lexer.peek() != Some('[') {
            return Err(fault());
        }
        // The names are lexed as everywhere, but into tokens of their own.
        let outer = std::mem::take(&mut self.lexer.tokens);
        self.allowance.descend(at)?;
        while self.lexer.tokens.all().unwrapped().is_none() && !self.lexer.rest.is_empty() {
            self.step()?;
        }
        self.allowance.ascend();
        let list = std::mem::replace(&mut self.lexer.tokens, outer);
        let entries = list.all().unwrapped().ok_or_else(fault)?.entries();
        let name = |entry: &Span| {
            (entry.len() == 1 && entry.kind(0) == Kind::Name).then(|| entry.text(0).to_owned())
        };
        self.ring = Some((entries.iter().map(name).collect(), characteristic(&stated, at)?));
        self.lexer.push(Kind::Symbol, RING, at);
        Ok(())
    }
}

/// Whether the arguments of a fraction are like `{dx}{dt}`.
fn is_derivative(arguments: &str) -> bool {
    let differential = |text: &str| {
        let rest = ["d", "\\mathrm{d}"].iter().find_map(|d| text.trim().strip_prefix(d));
        rest.filter(|rest| !rest.contains("\\cdot") && !rest.contains(['+', '-', '_']))
            .map(str::len)
    };
    split_argument(arguments, None).is_some_and(|(above, length)| {
        let below = split_argument(&arguments[length..], None);
        differential(above).is_some() && below.and_then(|below| differential(below.0)) > Some(0)
    })
}

/// The first argument in a text, and the bytes that it takes up.
fn split_argument<'a>(text: &'a str, command: Option<&str>) -> Option<(&'a str, usize)> {
    if !text.starts_with('{') {
        let length = command.map_or(text.chars().next()?.len_utf8(), |word| word.len() + 1);
        return Some((&text[..length], length));
    }
    let mut depth = 0;
    let close = text.bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    Some((&text[1..close], close + 1))
}
