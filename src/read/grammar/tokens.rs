//! Tokens, and runs of them.

use crate::read::fault::{Read, ReadFault};
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    /// A string, without its quotes.
    Text,
    Symbol,
    Open,
    Close,
    /// An exponent written without `^`, as in `x²`.
    Superscript,
    /// A string or comment that never ends.
    Broken,
    /// What lies past the end of a span.
    End,
}

/// What separates a token from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy)]
struct Token {
    /// The byte in the source.
    at: u32,
    /// The byte in the spelling. The text runs to the next token's.
    from: u32,
    /// For a bracket the index of its partner, and otherwise the token's own.
    partner: u32,
    kind: Kind,
    gap: Gap,
    /// The byte of a symbol or bracket that has only one, and otherwise 0.
    mark: u8,
}

/// A text as tokens in their standard spelling, so that `−` is `-` and `x₁` is `x_1`.
#[derive(Default)]
pub struct Tokens {
    spelling: String,
    list: Vec<Token>,
    unclosed: Vec<u32>,
}

impl Tokens {
    pub fn push(&mut self, kind: Kind, text: &str, at: usize, gap: Gap) {
        let index = self.list.len() as u32;
        let mut partner = index;
        if kind == Kind::Open {
            self.unclosed.push(index);
        } else if kind == Kind::Close
            && matches!((self.innermost(), text), ("(", ")") | ("[", "]") | ("{", "}") | ("<", ">"))
            && let Some(open) = self.unclosed.pop()
        {
            self.list[open as usize].partner = index;
            partner = open;
        }
        let from = self.spelling.len() as u32;
        self.spelling += text;
        let mark = match (kind, text.as_bytes()) {
            (Kind::Symbol | Kind::Open | Kind::Close, &[byte]) => byte,
            _ => 0,
        };
        self.list.push(Token { at: at as u32, from, partner, kind, gap, mark });
    }

    /// Adds a token of another list, with another gap before it.
    pub fn copy(&mut self, tokens: Span, i: usize, gap: Gap) {
        self.push(tokens.kind(i), tokens.content(i), tokens.at(i), gap);
    }

    /// The last bracket that is still open, or the empty string.
    pub fn innermost(&self) -> &str {
        self.unclosed.last().map_or("", |&open| self.text(open as usize))
    }

    pub fn all(&self) -> Span<'_> {
        Span { tokens: self, start: 0, end: self.list.len() }
    }

    fn text(&self, index: usize) -> &str {
        let to = self.list.get(index + 1).map_or(self.spelling.len(), |next| next.from as usize);
        &self.spelling[self.list[index].from as usize..to]
    }
}

/// Whether a word is one of these space-separated ones, in any letter case.
pub fn among(words: &str, word: &str) -> bool {
    words
        .as_bytes()
        .split(|&byte| byte == b' ')
        .any(|one| one.eq_ignore_ascii_case(word.as_bytes()))
}

/// Consecutive tokens. Any index may be asked for: past the end lie empty tokens of kind `End`.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    tokens: &'a Tokens,
    start: usize,
    end: usize,
}

impl<'a> Span<'a> {
    pub fn len(self) -> usize {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The index of the last token.
    pub fn last(self) -> usize {
        self.len().saturating_sub(1)
    }

    fn token(self, i: usize) -> Option<Token> {
        (i < self.len()).then(|| self.tokens.list[self.start + i])
    }

    pub fn kind(self, i: usize) -> Kind {
        self.token(i).map_or(Kind::End, |token| token.kind)
    }

    pub fn gap(self, i: usize) -> Gap {
        self.token(i).map_or(Gap::Line, |token| token.gap)
    }

    /// The byte of a symbol or bracket that has only one, and otherwise 0. Quicker than its text.
    pub fn mark(self, i: usize) -> u8 {
        self.token(i).map_or(0, |token| token.mark)
    }

    /// The text of a token of any kind.
    pub fn content(self, i: usize) -> &'a str {
        if i < self.len() { self.tokens.text(self.start + i) } else { "" }
    }

    /// The text of a token, but of a string nothing, so that `","` is never taken for a comma.
    pub fn text(self, i: usize) -> &'a str {
        if self.kind(i) == Kind::Text { "" } else { self.content(i) }
    }

    /// The byte of a token in the source; past the end, that of the last one before.
    pub fn at(self, i: usize) -> usize {
        let index = self.start.saturating_add(i).min(self.end.saturating_sub(1));
        self.tokens.list.get(index).map_or(0, |token| token.at as usize)
    }

    /// Whether a token is one of these space-separated words, in any letter case.
    pub fn is_word(self, i: usize, words: &str) -> bool {
        self.kind(i) == Kind::Name && among(words, self.text(i))
    }

    /// Whether a token can be the last of a polynomial.
    pub fn ends_operand(self, i: usize) -> bool {
        !matches!(self.kind(i), Kind::Symbol | Kind::Open | Kind::End)
    }

    pub fn part(self, from: usize, to: usize) -> Self {
        let to = to.min(self.len());
        Self { start: self.start + from.min(to), end: self.start + to, ..self }
    }

    pub fn from(self, from: usize) -> Self {
        self.part(from, self.len())
    }

    /// The other bracket of a pair, if the span holds it.
    pub fn partner(self, i: usize) -> Option<usize> {
        let partner = (self.token(i)?.partner as usize).checked_sub(self.start)?;
        (partner != i && partner < self.len()).then_some(partner)
    }

    /// The index after a token, or after the whole bracket that it opens.
    pub fn after(self, i: usize) -> usize {
        self.partner(i).map_or(i, |partner| partner.max(i)) + 1
    }

    /// What the bracket opened at `i` holds.
    pub fn inside(self, i: usize) -> Option<Self> {
        self.partner(i).filter(|&close| close > i).map(|close| self.part(i + 1, close))
    }

    /// What the span holds, if it is all one bracket.
    pub fn unwrapped(self) -> Option<Self> {
        self.inside(0).filter(|inside| inside.len() + 2 == self.len())
    }

    /// The tokens outside brackets, with the opening brackets themselves.
    pub fn outer(self) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(0), move |&i| Some(self.after(i)))
            .take_while(move |&i| i < self.len())
    }

    /// The first of these symbols outside brackets.
    pub fn find(self, symbols: &[&str]) -> Option<usize> {
        self.outer().find(|&i| match self.mark(i) {
            0 => self.kind(i) == Kind::Symbol && symbols.contains(&self.text(i)),
            mark => {
                self.kind(i) == Kind::Symbol
                    && symbols.iter().any(|symbol| symbol.as_bytes() == [mark])
            }
        })
    }

    /// The parts between these symbols outside brackets. There is at least one.
    pub fn split(self, symbols: &[&str]) -> Vec<Self> {
        let mut parts = Vec::with_capacity(1);
        let mut rest = self;
        while let Some(i) = rest.find(symbols) {
            parts.push(rest.part(0, i));
            rest = rest.from(i + 1);
        }
        parts.push(rest);
        parts
    }

    /// The entries of a list, which may be empty or end in a comma.
    pub fn entries(self) -> Vec<Self> {
        let mut entries = self.split(&[","]);
        entries.pop_if(|last| last.is_empty());
        entries
    }

    /// The indices of all names, at any depth.
    pub fn names(self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(move |&i| self.kind(i) == Kind::Name)
    }

    /// Fails on a bracket without a partner, and on a string or comment that never ends.
    pub fn check_closed(self) -> Read<()> {
        let lone = |&i: &usize| match self.kind(i) {
            Kind::Open | Kind::Close => self.partner(i).is_none(),
            kind => kind == Kind::Broken,
        };
        let lone: Vec<_> = (0..self.len()).filter(lone).collect();
        // Of the brackets that are open where the trouble shows, the innermost is the likeliest.
        let Some(&i) =
            lone.iter().take_while(|&&i| self.kind(i) == Kind::Open).last().or(lone.first())
        else {
            return Ok(());
        };
        let state = if self.kind(i) == Kind::Close { "closes nothing" } else { "is never closed" };
        Err(ReadFault::new(self.at(i), format!("this {} {state}", quoted(self.text(i)))))
    }
}
