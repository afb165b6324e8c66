//! The names of variables in LaTeX, where each letter is one unless it is marked otherwise.

use super::lexer::Math;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, among, is_greek, is_letter};
use crate::read::unknowns::FUNCTIONS;
use crate::text::quoted;

const FONTS: &str = "mathrm mathit mathsf mathtt operatorname";
const ACCENTS: &str = "hat widehat bar overline tilde widetilde dot check mathbf boldsymbol";

impl<'a> Math<'a> {
    /// Steps over the letter or the marked word with which a name starts.
    pub fn stem(&mut self) -> Read<Option<String>> {
        let rest = self.lexer.rest;
        let at = self.lexer.position();
        if let Some(word) = self.next_command() {
            let accent = among(ACCENTS, word);
            if !(is_greek(word) || word == "ell" || accent || among(FONTS, word)) {
                return Ok(None);
            }
            self.lexer.rest = &rest[1 + word.len()..];
            return Ok(Some(match (accent, among(FONTS, word)) {
                (true, _) => format!("{word}_{}", spelt(self.raw_argument()?, at)?),
                (_, true) => lettered(self.raw_argument()?, at)?,
                _ => word.to_owned(),
            }));
        }
        if rest.starts_with("{\\it ") || rest.starts_with("{\\rm ") {
            return lettered(&self.raw_argument()?[4..], at).map(Some);
        }
        if let [b'{', letter, b'}', ..] = *rest.as_bytes()
            && letter.is_ascii_alphabetic()
        {
            return self.raw_argument().map(|letter| Some(letter.to_owned()));
        }
        let Some(letter) = self.lexer.peek().filter(|&c| is_letter(c)) else { return Ok(None) };
        let word = &rest[..rest.bytes().take(24).take_while(u8::is_ascii_alphabetic).count()];
        let declared = self.given.is_some_and(|variables| variables.contains(word));
        if word.len() <= 3 && is_greek(word) && !declared {
            return Err(ReadFault::new(
                at,
                format!("{} may be a Greek letter, or a product", quoted(word)),
            )
            .hint("write a backslash before it, or spaces between its letters"));
        }
        if word.len() > 1 && (declared || is_greek(word) || among(FUNCTIONS, word) || word == "eq")
        {
            self.lexer.rest = &rest[word.len()..];
            return Ok(Some(word.to_owned()));
        }
        self.lexer.advance();
        let mut stem = String::from(letter);
        stem += self.digits();
        stem += &self.lexer.subscript();
        Ok(Some(stem))
    }

    fn digits(&mut self) -> &'a str {
        let (digits, rest) = self
            .lexer
            .rest
            .split_at(self.lexer.rest.bytes().take_while(u8::is_ascii_digit).count());
        self.lexer.rest = rest;
        digits
    }

    /// Adds the primes and the subscript to a name, also one that follows the exponent.
    pub fn name(&mut self, mut name: String, at: usize) -> Read<()> {
        while self.lexer.eat("'") {
            name.push('\'');
        }
        let before = self.lexer.rest;
        self.skip_spaces();
        let raised = self.lexer.eat("^") && self.raw_argument().is_ok();
        self.skip_spaces();
        if !self.lexer.eat("_") {
            self.lexer.rest = before;
            self.lexer.push(Kind::Name, &name, at);
            return Ok(());
        }
        self.skip_spaces();
        let digits = self.digits();
        let index = if digits.is_empty() { self.raw_argument()? } else { digits };
        name = format!("{name}_{}", spelt(index, at)?);
        while self.lexer.eat("'") {
            name.push('\'');
        }
        self.lexer.push(Kind::Name, &name, at);
        if raised {
            let after = std::mem::replace(&mut self.lexer.rest, before.trim_start());
            self.exponent()?;
            self.lexer.rest = after;
        }
        Ok(())
    }
}

/// An index such as `{1,2}` or `\mathrm{max}` as a part of a name.
fn spelt(source: &str, at: usize) -> Read<String> {
    let bare = ["\\mathrm", "\\text", "\\,"]
        .iter()
        .fold(source.to_owned(), |text, font| text.replace(font, ""));
    let name: String = bare
        .chars()
        .filter(|c| !"\\{} ".contains(*c))
        .map(|c| if c == ',' { '_' } else { c })
        .collect();
    if name.is_empty() || !name.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_') {
        return Err(ReadFault::new(at, format!("{} cannot be a part of a name", quoted(source))));
    }
    Ok(name)
}

/// A word in a font of its own, which is one name.
fn lettered(source: &str, at: usize) -> Read<String> {
    let word = spelt(source, at).ok().filter(|word| word.starts_with(is_letter));
    word.ok_or_else(|| ReadFault::new(at, format!("{} cannot be a name", quoted(source))))
}
