//! Lines of the source, and text that is put together from them.

use std::ops::Range;

use crate::read::Format;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Tokens, tokenize};

/// No terminal is narrower, so a shorter line was not cut at the margin.
const NARROWEST_TERMINAL: usize = 30;

/// A line, or a part of one.
#[derive(Clone, Copy)]
pub struct SourceLine<'a> {
    pub text: &'a str,
    /// The byte in the source.
    pub at: usize,
}

/// The lines without the spaces at their ends.
pub fn lines(text: &str) -> Vec<SourceLine<'_>> {
    let mut end = 0;
    let line = |line| {
        let at = end;
        end += str::len(line);
        SourceLine { text: line.trim_end(), at }
    };
    text.split_inclusive('\n').map(line).collect()
}

impl<'a> SourceLine<'a> {
    pub fn is_blank(self) -> bool {
        self.text.trim_start().is_empty()
    }

    pub fn width(self) -> usize {
        self.text.chars().count()
    }

    pub fn indent(self) -> usize {
        self.text.chars().take_while(|c| c.is_whitespace()).count()
    }

    /// The part that is `rest`, with which the line must end.
    pub fn tail(self, rest: &'a str) -> Self {
        Self { text: rest, at: self.at + self.text.len() - rest.len() }
    }

    pub fn trimmed(self) -> Self {
        self.tail(self.text.trim_start())
    }

    /// What follows these words at the start.
    pub fn after(self, words: &str) -> Option<Self> {
        after(self.text, words).map(|rest| self.tail(rest))
    }

    /// What follows a number at the start.
    pub fn number(self) -> Option<(usize, Self)> {
        let text = self.text.trim_start();
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        Some((text[..text.len() - rest.len()].parse().ok()?, self.tail(rest)))
    }
}

/// What follows these words at the start of a text. Letter case and spaces do not count, since a
/// wrapped line may break anywhere.
pub fn after<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    words.chars().filter(|&c| c != ' ').try_fold(text, |rest, wanted| {
        rest.trim_start().strip_prefix(|c: char| c.eq_ignore_ascii_case(&wanted))
    })
}

/// How many lines come before the first blank one.
pub fn paragraph(lines: &[SourceLine]) -> usize {
    lines.iter().take_while(|line| !line.is_blank()).count()
}

/// How many lines it takes to close the brackets that they open, or all of them.
pub fn bracketed(lines: &[SourceLine]) -> usize {
    let mut depth = 0;
    let closes = |line: &SourceLine| {
        depth += line.text.chars().map(depth_change).sum::<isize>();
        depth <= 0
    };
    lines.iter().position(closes).map_or(lines.len(), |last| last + 1)
}

pub fn depth_change(c: char) -> isize {
    isize::from("([{".contains(c)) - isize::from(")]}".contains(c))
}

/// Whether a name or a number may hold this character.
pub fn is_wordy(c: char) -> bool {
    c.is_alphanumeric() || "_'@".contains(c)
}

/// Text on one line, which knows where each of its bytes came from.
#[derive(Clone, Default)]
pub struct Flattened {
    text: String,
    places: Vec<u32>,
}

impl Flattened {
    /// Wrapped lines as one. A name or a number may be cut only by a backslash, or at the margin.
    pub fn joined(lines: &[SourceLine]) -> Read<Self> {
        let margin = lines.iter().map(|line| line.width()).max().unwrap_or(0);
        let mut flat = Self::default();
        let mut may_cut = true;
        for line in lines.iter().filter(|line| !line.is_blank()) {
            let part = line.trimmed();
            let meets =
                flat.text.ends_with(is_wordy) && part.text.starts_with(char::is_alphanumeric);
            if meets && !may_cut && !flat.text.ends_with('_') {
                return Err(ReadFault::new(
                    part.at,
                    "this line may go on with the one before, or not",
                )
                .hint("join the two lines, or put a comma between them"));
            }
            let marked = part.text.strip_suffix('\\');
            flat.append(SourceLine { text: marked.unwrap_or(part.text), ..part });
            may_cut = marked.is_some() || line.width() >= margin.max(NARROWEST_TERMINAL);
        }
        Ok(flat)
    }

    /// Lines with spaces between them, but for those that a backslash cuts.
    pub fn spaced(lines: &[SourceLine]) -> Self {
        let mut flat = Self::default();
        for line in lines.iter().map(|line| line.trimmed()) {
            let cut = line.text.strip_suffix('\\');
            flat.append(SourceLine { text: cut.unwrap_or(line.text), ..line });
            flat.imply(if cut.is_some() { "" } else { " " });
        }
        flat
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The byte of the source from which a byte came; past the end, that of the last.
    pub fn at(&self, byte: usize) -> usize {
        self.places.get(byte).or(self.places.last()).map_or(0, |&at| at as usize)
    }

    pub fn push(&mut self, c: char, at: usize) {
        self.text.push(c);
        self.places.resize(self.text.len(), at as u32);
    }

    /// Adds text that the source only implies.
    pub fn imply(&mut self, text: &str) {
        let at = self.at(self.text.len());
        text.chars().for_each(|c| self.push(c, at));
    }

    pub fn append(&mut self, line: SourceLine) {
        line.text.char_indices().for_each(|(i, c)| self.push(c, line.at + i));
    }

    pub fn extend(&mut self, other: &Self) {
        self.text += &other.text;
        self.places.extend(&other.places);
    }

    /// Adds an entry to a list with commas.
    pub fn add_entry(&mut self, entry: &Self) {
        if !self.text.is_empty() && !self.text.ends_with(',') {
            self.imply(",");
        }
        self.extend(entry);
    }

    pub fn part(&self, bytes: Range<usize>) -> Self {
        Self { text: self.text[bytes.clone()].to_owned(), places: self.places[bytes].to_vec() }
    }

    /// What follows these words at the start, without the spaces before it.
    pub fn after(&self, words: &str) -> Option<Self> {
        let rest = after(&self.text, words)?.trim_start();
        Some(self.part(self.text.len() - rest.len()..self.text.len()))
    }

    /// What the bracket at the start holds, and what follows it.
    pub fn bracket(&self) -> Option<(Self, Self)> {
        let mut depth = 0;
        let close = self.text.find(|c| {
            depth += depth_change(c);
            depth <= 0
        })?;
        let is_pair = close > 0 && depth == 0;
        is_pair.then(|| (self.part(1..close), self.part(close + 1..self.text.len())))
    }

    /// What the text holds, if it is all one bracket.
    pub fn unwrapped(&self) -> Option<Self> {
        self.bracket().filter(|(_, rest)| rest.text.trim().is_empty()).map(|(inside, _)| inside)
    }

    /// The tokens, each with its place in the source.
    pub fn tokens(&self) -> Tokens {
        let own = tokenize(&self.text, 0, Format::Plain);
        let mut placed = Tokens::default();
        let own = own.all();
        for i in 0..own.len() {
            placed.push(own.kind(i), own.content(i), self.at(own.at(i)), own.gap(i));
        }
        placed
    }
}

impl From<SourceLine<'_>> for Flattened {
    fn from(line: SourceLine) -> Self {
        let mut flat = Self::default();
        flat.append(line);
        flat
    }
}
