//! The arguments of a call. Each is taken by the function that reads it, or else is an error.

use std::collections::VecDeque;

use crate::read::Format::{self, *};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Span, among};
use crate::text::quoted;

pub struct Call<'t> {
    /// The function as it is written.
    name: &'t str,
    pub at: usize,
    positional: VecDeque<Span<'t>>,
    options: Vec<Keyword<'t>>,
}

#[derive(Clone, Copy)]
struct Keyword<'t> {
    name: &'t str,
    at: usize,
    value: Span<'t>,
}

impl<'t> Call<'t> {
    /// `inside` is what stands between the brackets.
    pub fn new(name: &'t str, at: usize, inside: Span<'t>, format: Format) -> Self {
        let bar = match format {
            Magma => inside.find(&[":"]),
            Oscar => inside.find(&[";"]),
            _ => None,
        };
        let bar = bar.unwrap_or(inside.len());
        let mut call = Self { name, at, positional: VecDeque::new(), options: Vec::new() };
        for entry in inside.part(0, bar).entries() {
            // The first argument in Maple may be an equation.
            match keyword(entry, format).filter(|_| format != Maple || call.peek().is_some()) {
                Some(option) => call.options.push(option),
                None => call.positional.push_back(entry),
            }
        }
        for entry in inside.from(bar + 1).entries() {
            let bare = Keyword { name: entry.content(0), at: entry.at(0), value: entry };
            call.options.push(keyword(entry, format).unwrap_or(bare));
        }
        call
    }

    /// Whether the function is one of these, in any letter case.
    pub fn is(&self, names: &str) -> bool {
        among(names, self.name)
    }

    pub fn name(&self) -> &'t str {
        self.name
    }

    /// The next argument without a keyword, which is not taken yet.
    pub fn peek(&self) -> Option<Span<'t>> {
        self.positional.front().copied()
    }

    pub fn peek_last(&self) -> Option<Span<'t>> {
        self.positional.back().copied()
    }

    /// All that is not taken yet, the values of options included.
    pub fn left(&self) -> impl Iterator<Item = Span<'t>> {
        self.positional.iter().copied().chain(self.options.iter().map(|option| option.value))
    }

    pub fn optional(&mut self) -> Option<Span<'t>> {
        self.positional.pop_front()
    }

    pub fn optional_if(&mut self, test: impl FnOnce(Span<'t>) -> bool) -> Option<Span<'t>> {
        self.positional.pop_front_if(|next| test(*next))
    }

    pub fn required(&mut self) -> Read<Span<'t>> {
        let missing = || format!("{} lacks an argument here", quoted(self.name));
        self.positional.pop_front().ok_or_else(|| ReadFault::unread(self.at, missing()))
    }

    /// All further arguments without a keyword.
    pub fn rest(&mut self) -> Vec<Span<'t>> {
        self.positional.drain(..).collect()
    }

    /// The value of the option with one of these names.
    pub fn option(&mut self, names: &str) -> Option<Span<'t>> {
        let place = self.options.iter().position(|option| among(names, option.name))?;
        Some(self.options.remove(place).value)
    }

    /// An argument that may be given by its keyword or by its place.
    pub fn argument(&mut self, names: &str) -> Option<Span<'t>> {
        self.option(names).or_else(|| self.optional())
    }

    /// Takes the options that are known to leave the system as it is.
    pub fn allow(&mut self, harmless: &str) {
        self.allow_if(harmless, |_| true);
    }

    /// The same for options that are harmless only with some values.
    pub fn allow_if(&mut self, names: &str, is_harmless: impl Fn(Span) -> bool) {
        self.options.retain(|option| !(among(names, option.name) && is_harmless(option.value)));
    }

    /// What was made of the call, unless an argument is left. Where one is missing, an option
    /// that is left is blamed, since it probably stands in its place.
    pub fn finish<T>(self, made: Read<T>) -> Read<T> {
        let is_missing = |fault: &ReadFault| fault.at() == Some(self.at) && self.peek().is_none();
        let (at, what) = match (self.options.first(), self.peek(), &made) {
            (_, _, Err(fault)) if !is_missing(fault) => return made,
            (Some(option), ..) => (option.at, format!("the option {}", quoted(option.name))),
            (None, Some(argument), _) => (argument.at(0), "this argument".to_owned()),
            (None, None, _) => return made,
        };
        Err(ReadFault::new(at, format!("{what} of {} cannot be read", quoted(self.name)))
            .hint("remove it if it leaves the system as it is, or else give the equations"))
    }
}

fn keyword(entry: Span<'_>, format: Format) -> Option<Keyword<'_>> {
    let signs: &[&str] = match format {
        Sage | Sympy if entry.text(0) == "**" => {
            return Some(Keyword { name: "**", at: entry.at(0), value: entry.from(1) });
        }
        Macaulay2 => &["=>"],
        Mathematica => &["->", ":>"],
        Magma => &[":="],
        Pari => &[],
        _ => &["="],
    };
    // Maple protects a keyword with quotes.
    let quotes = usize::from(entry.text(0) == "'" && entry.text(2) == "'");
    let sign = 1 + 2 * quotes;
    (matches!(entry.kind(quotes), Kind::Name | Kind::Text) && signs.contains(&entry.text(sign)))
        .then(|| Keyword {
            name: entry.content(quotes),
            at: entry.at(0),
            value: entry.from(sign + 1),
        })
}
