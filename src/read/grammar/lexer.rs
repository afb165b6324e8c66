//! From characters to tokens.

use super::characters::{from_subscript, from_superscript, is_invisible, is_letter, ordinary};
use super::{GREEK, Gap, Kind, Tokens};
use crate::read::Format;

/// The tokens of a text that starts at byte `offset` of the source. Nothing fails here: what makes
/// no sense becomes a symbol, since a script may hold it in a statement that does not matter.
pub fn tokenize(text: &str, offset: usize, format: Format) -> Tokens {
    let mut lexer = Lexer::new(text, offset, format);
    while !lexer.rest.is_empty() {
        lexer.step();
    }
    lexer.tokens
}

pub struct Lexer<'a> {
    pub rest: &'a str,
    pub tokens: Tokens,
    /// What has been skipped since the last token.
    pub gap: Gap,
    /// The byte of the source at which the text ends.
    end: usize,
    format: Format,
    /// Whether PARI's braces hold a statement together over its lines.
    is_braced: bool,
    /// The token under way.
    word: String,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize, format: Format) -> Self {
        let tokens = Tokens::default();
        let end = offset + text.len();
        Self {
            rest: text,
            tokens,
            gap: Gap::Line,
            end,
            format,
            is_braced: false,
            word: String::new(),
        }
    }

    pub fn position(&self) -> usize {
        self.end - self.rest.len()
    }

    pub fn push(&mut self, kind: Kind, text: &str, at: usize) {
        self.tokens.push(kind, text, at, std::mem::replace(&mut self.gap, Gap::None));
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next().map(ordinary)
    }

    pub fn advance(&mut self) {
        let mut characters = self.rest.chars();
        characters.next();
        self.rest = characters.as_str();
    }

    /// Reads one token, space or comment.
    pub fn step(&mut self) {
        let (Some(c), at) = (self.peek(), self.position()) else { return };
        self.word.clear();
        let kind = if c.is_whitespace() || is_invisible(c) {
            self.advance();
            self.gap =
                self.gap.max(if c == '\n' && !self.is_braced { Gap::Line } else { Gap::Space });
            return;
        } else if self.format == Format::Oscar && self.eat("÷") {
            // Julia drops the remainder, so this is no `/`.
            self.word.push('÷');
            Kind::Symbol
        } else if self.format == Format::Pari && matches!(c, '{' | '}') {
            self.advance();
            self.is_braced = c == '{';
            self.gap = self.gap.max(Gap::Space);
            return;
        } else if self.format == Format::Pari
            && c == '\''
            && self.rest.chars().nth(1).map(ordinary).is_some_and(is_letter)
            && !(self.gap == Gap::None && self.follows_operand())
        {
            // `'x` is the variable, whatever value its name has.
            self.advance();
            self.word.push(c);
            self.name()
        } else if c.is_ascii_digit() || (c == '.' && self.starts_decimal()) {
            self.number()
        } else if is_letter(c) || (c != '\'' && self.format.is_name_mark(c)) {
            self.name_or_operator()
        } else if matches!(c, '+' | '-' | '*' | '^' | ',') && !self.before_punctuation() {
            self.symbol(c)
        } else if from_superscript(c).is_some() {
            self.take(from_superscript);
            Kind::Superscript
        } else if self.eat("\\\n") || self.comment() {
            self.gap = self.gap.max(Gap::Space);
            return;
        } else {
            self.string().or_else(|| self.named_letter()).unwrap_or_else(|| self.symbol(c))
        };
        self.tokens.push(kind, &self.word, at, std::mem::replace(&mut self.gap, Gap::None));
    }

    /// Adds to the word each next character that `pick` turns into one. Says if there was any.
    fn take(&mut self, pick: impl Fn(char) -> Option<char>) -> bool {
        let before = self.word.len();
        loop {
            match self.peek().map(|c| (c, pick(c))) {
                Some((_, Some(picked))) => self.word.push(picked),
                Some((c, None)) if is_invisible(c) => {}
                Some(('\\', None)) if self.format.breaks_words() && self.eat("\\\n") => continue,
                _ => return self.word.len() > before,
            }
            self.advance();
        }
    }

    fn digits(&mut self) {
        let grouped = matches!(self.format, Format::Sage | Format::Sympy | Format::Oscar);
        while self.take(|c| c.is_ascii_digit().then_some(c)) && grouped && self.digit_after("_") {
            self.advance();
        }
    }

    fn digit_after(&self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    }

    fn follows_operand(&self) -> bool {
        let tokens = self.tokens.all();
        tokens.ends_operand(tokens.last())
    }

    /// `.5` is a number, but not in `R.1`.
    fn starts_decimal(&self) -> bool {
        self.digit_after(".") && !(self.gap == Gap::None && self.follows_operand())
    }

    fn number(&mut self) -> Kind {
        self.digits();
        // `0x1f` is in another base, and no multiple of a variable.
        let has_bases = self.format.is_script()
            && !matches!(self.format, Format::Singular | Format::Mathematica);
        if has_bases && self.word == "0" && self.rest.starts_with(['x', 'X', 'b', 'B', 'o', 'O']) {
            self.take(|c| c.is_ascii_alphanumeric().then_some(c));
            return Kind::Number;
        }
        let point = !self.rest.starts_with("..") && self.eat(".");
        if point {
            self.word.push('.');
            self.digits();
        } else if self.format == Format::Singular && self.digit_after("/") {
            // Singular reads a fraction of digits as one number, so that x/2/3 is x/(2/3).
            self.advance();
            self.word.push('/');
            self.digits();
            return Kind::Number;
        }
        let marks: &[&str] = match self.format {
            Format::Mathematica => &["*^"],
            // Fortran's double precision, where it cannot be a variable.
            Format::Phcpack if point => &["e", "E", "D"],
            format if point || format.has_bare_exponents() => &["e", "E"],
            _ => &[],
        };
        if let Some(after) = marks.iter().find_map(|mark| self.rest.strip_prefix(mark)) {
            let sign = after.chars().next().filter(|&c| matches!(ordinary(c), '+' | '-'));
            let unsigned = &after[sign.map_or(0, char::len_utf8)..];
            if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                self.word.push('e');
                self.word.extend(sign.map(ordinary));
                self.rest = unsigned;
                self.digits();
            }
        }
        Kind::Number
    }

    fn name_or_operator(&mut self) -> Kind {
        let kind = self.name();
        // A list of Magma with no declaration looks like Maple.
        let has_word = matches!(self.format, Format::Magma | Format::Maple);
        if has_word && self.word == "ne" && self.follows_operand() {
            self.word.replace_range(.., "!=");
            return Kind::Symbol;
        }
        kind
    }

    fn name(&mut self) -> Kind {
        let format = self.format;
        let part = |c: char| is_letter(c) || c.is_ascii_digit() || format.is_name_mark(c);
        while self.take(|c| part(c).then_some(c))
            && self.peek().is_some_and(|c| from_subscript(c).is_some())
        {
            self.word.push('_');
            self.take(from_subscript);
        }
        // A script may compute an index, so there the brackets stay tokens.
        while !format.is_script() && self.index() {}
        Kind::Name
    }

    /// Steps over characters such as `₁₂`, and gives them as `_12`.
    pub fn subscript(&mut self) -> String {
        self.word.clear();
        if self.take(from_subscript) { format!("_{}", self.word) } else { String::new() }
    }

    /// Steps over Mathematica's `\[Alpha]`, and makes the letter the word.
    fn named_letter(&mut self) -> Option<Kind> {
        let rest = self.rest.strip_prefix("\\[").filter(|_| self.format == Format::Mathematica)?;
        if let Some(rest) = rest.strip_prefix("NotEqual]") {
            self.rest = rest;
            self.word = "!=".to_owned();
            return Some(Kind::Symbol);
        }
        let word = rest.split(|c: char| !c.is_ascii_alphabetic()).next()?;
        let (first, name) = word.strip_prefix("Capital").map_or(('α', word), |name| ('Α', name));
        let place = GREEK.iter().position(|greek| greek.eq_ignore_ascii_case(name))?;
        self.rest = rest[word.len()..].strip_prefix(']')?;
        self.word.extend(char::from_u32(first as u32 + place as u32));
        Some(self.name())
    }

    /// Adds `(1)` or `[1,2]` to a name.
    fn index(&mut self) -> bool {
        let close = match self.peek() {
            Some('(') => ')',
            Some('[') => ']',
            _ => return false,
        };
        let Some(inner) = self.rest.get(1..) else { return false };
        let after = inner.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
        let digits = &inner[..inner.len() - after.len()];
        let sound =
            after.starts_with(close) && digits.split(',').all(|n| n.trim().parse::<u32>().is_ok());
        if sound {
            self.word.extend(self.rest[..digits.len() + 2].chars().filter(|&c| c != ' '));
            self.rest = &after[1..];
        }
        sound
    }

    fn comment(&mut self) -> bool {
        let at = self.position();
        let starts = |block: &&(&str, &str, bool)| self.rest.starts_with(block.0);
        if let Some(&(open, close, nests)) = self.format.block_comments().iter().find(starts) {
            self.eat(open);
            let mut depth = 1usize;
            while depth > 0 && !self.rest.is_empty() {
                if self.eat(close) {
                    depth -= 1;
                } else if nests && self.eat(open) {
                    depth += 1;
                } else {
                    if self.rest.starts_with('\n') {
                        self.gap = Gap::Line;
                    }
                    self.advance();
                }
            }
            if depth > 0 {
                self.push(Kind::Broken, open, at);
            }
            return true;
        }
        let starts = |mark: &&str| self.rest.starts_with(mark);
        // Plain text borrows the comments of other languages where they cannot be operators.
        let before_words = |mark: &&str| {
            let rest = self.rest.strip_prefix(mark).and_then(|rest| rest.strip_prefix(' '));
            rest.is_some_and(|rest| rest.chars().take_while(|c| c.is_alphabetic()).count() > 1)
        };
        let borrows = |mark: &&str| match self.gap {
            Gap::Line => starts(mark) && (*mark != "--" || self.rest.starts_with("-- ")),
            gap => gap == Gap::Space && before_words(mark),
        };
        let found = self.format.line_comments().iter().any(starts)
            || (self.format == Format::Plain && ["%", "//", "--"].iter().any(borrows));
        if found {
            self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
        }
        found
    }

    fn string(&mut self) -> Option<Kind> {
        let quote = *self.format.quotes().iter().find(|quote| self.rest.starts_with(**quote))?;
        self.eat(quote);
        while !self.eat(quote) {
            if quote != "///" && self.eat("\\") && self.eat("\n") {
                continue;
            }
            let Some(c) = self.rest.chars().next() else {
                self.word.replace_range(.., quote);
                return Some(Kind::Broken);
            };
            self.word.push(c);
            self.advance();
        }
        Some(Kind::Text)
    }

    /// If not, the next symbol starts no longer operator and no comment, which spares the search.
    fn before_punctuation(&self) -> bool {
        self.rest.as_bytes().get(1).is_some_and(u8::is_ascii_punctuation)
    }

    fn symbol(&mut self, c: char) -> Kind {
        let tokens = self.tokens.all();
        let opens_angle = || match self.format {
            Format::Magma => true,
            Format::Sage => tokens.text(tokens.last()) == ".",
            format => format.has_angle_brackets() && !self.follows_operand(),
        };
        let kind = match c {
            '(' | '[' | '{' => Kind::Open,
            ')' | ']' | '}' => Kind::Close,
            '<' if opens_angle() => Kind::Open,
            '>' if self.tokens.innermost() == "<" => Kind::Close,
            _ => Kind::Symbol,
        };
        let mut operators = self.format.operators().iter();
        if kind == Kind::Symbol
            && self.before_punctuation()
            && let Some(operator) = operators.find(|text| self.eat(text))
        {
            let unequal = matches!(*operator, "<>" | "=/=")
                || (*operator == "=!=" && self.format != Format::Mathematica);
            self.word += if unequal { "!=" } else { operator };
        } else {
            self.advance();
            match c {
                '≔' => self.word += ":=",
                '≠' => self.word += "!=",
                // A combining stroke through the sign.
                '=' if self.eat("\u{338}") => self.word += "!=",
                _ => self.word.push(c),
            }
        }
        kind
    }
}
