//! From tokens to a polynomial, by recursive descent.

use super::characters::is_garbled;
use super::fraction::LongSum;
use super::syntax::{Juxtaposition, Tower};
use super::trial::Trial;
use super::{Allowance, Fraction, Gap, Kind, Span};
use crate::read::Format;
use crate::read::fault::{Read, ReadFault};
use crate::text::quoted;

/// What names and brackets mean to one reader.
pub trait Scope: Sized {
    fn format(&self) -> Format;

    fn allowance(&mut self) -> &mut Allowance;

    /// Reads the operand that starts with the next token, a name or an opening bracket.
    fn operand(parser: &mut Parser<Self>) -> Read<Fraction>;

    /// The variable that a name already stands for, if it does.
    fn known_variable(&self, name: &str) -> Option<usize>;

    /// The powers that an unbound word such as Singular's `x2yz` stands for, if it does.
    fn short_powers(&self, _word: &str) -> Option<Vec<(usize, u32)>> {
        None
    }

    /// Whether this is surely Python without Sage, where `^` between numbers is an exclusive or.
    fn is_plain_python(&self) -> bool {
        false
    }

    /// Whether the language would divide the numbers in these tokens with a remainder.
    fn divides_whole(&self, _tokens: Span) -> bool {
        false
    }
}

/// The value of tokens that are exactly one polynomial.
pub fn polynomial<S: Scope>(tokens: Span, scope: &mut S) -> Read<Fraction> {
    Parser::new(tokens, scope).finish()
}

pub struct Parser<'a, 's, S> {
    pub tokens: Span<'a>,
    pub next: usize,
    pub scope: &'s mut S,
    /// The first operand, where the caller has already read it.
    pub first: Option<Fraction>,
    format: Format,
    /// Where the factor after the last coefficient with no `*` starts.
    last_scaled: usize,
}

impl<'a, 's, S: Scope> Parser<'a, 's, S> {
    pub fn new(tokens: Span<'a>, scope: &'s mut S) -> Self {
        Self { tokens, next: 0, format: scope.format(), scope, first: None, last_scaled: 0 }
    }

    pub fn kind(&self) -> Kind {
        self.tokens.kind(self.next)
    }

    pub fn text(&self) -> &'a str {
        self.tokens.text(self.next)
    }

    pub fn gap(&self) -> Gap {
        self.tokens.gap(self.next)
    }

    pub fn at(&self) -> usize {
        self.tokens.at(self.next)
    }

    /// Steps over the bracket that the next token opens, and gives what it holds.
    pub fn bracket(&mut self) -> Read<Span<'a>> {
        let inside = self.tokens.inside(self.next).ok_or_else(|| self.unexpected())?;
        self.next = self.tokens.after(self.next);
        Ok(inside)
    }

    /// Runs `read` one level deeper.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let at = self.at();
        self.scope.allowance().descend(at)?;
        let value = read(self);
        self.scope.allowance().ascend();
        value
    }

    /// Reads all the remaining tokens as a sum.
    pub fn finish(&mut self) -> Read<Fraction> {
        let at = self.at();
        let mut sum = LongSum::default();
        loop {
            if self.first.is_none()
                && let Some(term) = self.simple_term()
            {
                sum.whole.push(term);
            } else {
                let term = self.product()?;
                if self.kind() == Kind::End && sum.is_empty() {
                    return Ok(term.reduced());
                }
                sum.add(term, self.scope.allowance(), at)?;
            }
            match self.tokens.mark(self.next) {
                b'+' | b'-' => {}
                _ if self.kind() == Kind::End => return sum.total(self.scope.allowance(), at),
                _ => return Err(self.unexpected()),
            }
        }
    }

    fn product(&mut self) -> Read<Fraction> {
        let start = if self.first.is_some() { 0 } else { self.next };
        let mut groups = Vec::new();
        let mut product = self.factor(&mut groups)?;
        // The sums after the first wait, so that their whole cost is known before it is paid.
        let mut sums = Vec::new();
        let mut last = "*";
        loop {
            let operator = self.text();
            let at = self.at();
            // Julia's `//` binds more tightly than `/`.
            let rational = matches!(self.format, Format::Oscar | Format::Plain) && last != "/";
            if operator == "/" || (operator == "//" && rational) {
                let divisor = self.divisor()?;
                product = product.over(divisor, self.scope.allowance(), at)?;
                let tokens = self.tokens.part(start, self.next);
                if product.as_integer().is_none() && self.scope.divides_whole(tokens) {
                    return Err(ReadFault::new(
                        at,
                        "Singular would drop the remainder of this division",
                    )
                    .hint("write a fraction as digits with no spaces, such as 1/2"));
                }
                last = operator;
                continue;
            }
            if operator == "*" {
                self.next += 1;
            } else if !self.is_juxtaposed() {
                return self.expand(product, &sums);
            } else if last == "/" && !product.is_constant() && self.format != Format::Mathematica {
                return Err(ReadFault::new(at, "this factor may belong above or below the `/`")
                    .hint("write x/2*y if it multiplies"));
            }
            let factor = self.factor(&mut groups)?;
            if [&product, &factor].iter().all(|f| f.numerator.terms().len() > 1) {
                sums.push((factor, at));
            } else {
                product = product.times(&factor, self.scope.allowance(), at)?;
            }
            last = "*";
        }
    }

    /// Reads one factor. Brackets that only group factors are stepped through, so that their
    /// product is foreseen as a whole. `groups` holds the ends of those that are open.
    fn factor(&mut self, groups: &mut Vec<usize>) -> Read<Fraction> {
        while self.first.is_none() && self.is_group() {
            groups.push(self.tokens.after(self.next) - 1);
            self.next += 1;
        }
        let factor = self.signed(Self::scaled)?;
        while groups.pop_if(|end| *end == self.next).is_some() {
            self.next += 1;
        }
        Ok(factor)
    }

    /// Whether the next bracket is like the first in `((a + b)*(c + d))*e`.
    pub fn is_group(&self) -> bool {
        let tokens = self.tokens;
        let after = self.tokens.after(self.next);
        let ends = matches!(tokens.mark(after), b'*' | b'+' | b'-' | b')') || after == tokens.len();
        let inside = tokens.inside(self.next).filter(|_| ends && self.text() == "(");
        inside.is_some_and(|inside| {
            let alternates = |(k, i): (usize, usize)| inside.mark(i) == [b'(', b'*'][k % 2];
            inside.mark(inside.after(0)) == b'*'
                && inside.mark(inside.last()) == b')'
                && inside.outer().enumerate().all(alternates)
        })
    }

    /// Multiplies by factors, each with the byte at which it stands.
    fn expand(&mut self, mut product: Fraction, factors: &[(Fraction, usize)]) -> Read<Fraction> {
        let allowance = self.scope.allowance();
        let mut trial = Trial::default();
        for (k, (factor, at)) in factors.iter().enumerate() {
            trial.check(&product, factors[k..].iter().map(|pair| &pair.0), allowance, *at)?;
            product = product.times(factor, allowance, *at)?;
        }
        Ok(product)
    }

    /// Reads a `/` or `//` and what follows it.
    fn divisor(&mut self) -> Read<Fraction> {
        let operator = self.text();
        let at = self.at();
        self.next += 1;
        let start = self.next;
        let divisor = self.signed(Self::scaled)?;
        let has_coefficient = self.last_scaled > start;
        match self.format {
            _ if divisor.is_constant() => Ok(divisor),
            Format::Singular => Err(ReadFault::new(
                at,
                "Singular would drop the remainder of this division by a variable",
            )
            .advice("multiply the equation by the divisor, and give that to --nonzero")),
            Format::Plain if operator == "//" => {
                Err(ReadFault::new(at, "this `//` may divide, or start a comment")
                    .hint("write / for a division, and # before a comment"))
            }
            _ if has_coefficient => Err(ReadFault::new(
                at,
                "the variable after this division may belong above or below",
            )
            .hint("write (1/2)*x or 1/(2*x)")),
            _ => Ok(divisor),
        }
    }

    fn is_juxtaposed(&self) -> bool {
        let starts = match self.kind() {
            Kind::Name | Kind::Open => true,
            // Elsewhere `x 2` is more likely a lost exponent or comma.
            Kind::Number => self.format == Format::Mathematica,
            _ => false,
        };
        starts && self.format.juxtaposition() == Juxtaposition::Free
    }

    fn signed(&mut self, read: impl FnOnce(&mut Self) -> Read<Fraction>) -> Read<Fraction> {
        let mut negative = false;
        while self.first.is_none() && matches!(self.text(), "+" | "-") {
            negative ^= self.text() == "-";
            self.next += 1;
        }
        read(self).map(|value| if negative { value.negated() } else { value })
    }

    /// A power, or a coefficient directly before one.
    fn scaled(&mut self) -> Read<Fraction> {
        let value = self.power()?;
        let follows = match (self.kind(), self.format) {
            (Kind::Name, format) => format.juxtaposition() == Juxtaposition::Coefficient,
            (Kind::Open, Format::Oscar) => self.text() == "(",
            _ => false,
        };
        if !follows || self.gap() != Gap::None || !value.is_constant() {
            return Ok(value);
        }
        let at = self.at();
        self.last_scaled = self.next;
        if self.format == Format::Singular {
            self.refuse_short_power(self.next + 1)?;
        }
        value.times(&self.power()?, self.scope.allowance(), at)
    }

    /// Fails if the token at `after`, which follows a short monomial of Singular, is `^`.
    pub fn refuse_short_power(&self, after: usize) -> Read<()> {
        if !matches!(self.tokens.text(after), "^" | "**") {
            return Ok(());
        }
        let message = "Singular raises the whole monomial before this `^`, so that 2x^2 is 4*x^2";
        Err(ReadFault::new(self.tokens.at(after), message)
            .hint("write 2*x^2 or 2x2, or (2x)^2 if that is meant"))
    }

    pub fn power(&mut self) -> Read<Fraction> {
        let mut value = self.atom()?;
        let mut raised = false;
        loop {
            let at = self.at();
            let exponent = match (self.text(), self.format.tower()) {
                (digits, _) if self.kind() == Kind::Superscript && !raised => {
                    self.next += 1;
                    let unsigned = digits.strip_prefix('-');
                    let size =
                        Fraction::number(unsigned.unwrap_or(digits), self.scope.allowance(), at)?;
                    if unsigned.is_some() { size.negated() } else { size }
                }
                ("**", _) if !self.format.has_star_power() => return Ok(value),
                ("^", _) if value.is_constant() && self.scope.is_plain_python() => {
                    return Err(ReadFault::new(
                        at,
                        "between numbers, this `^` is Python's exclusive or",
                    )
                    .hint("write ** for a power"));
                }
                ("^" | "**", Tower::Refused) if raised => {
                    return Err(ReadFault::new(at, "a power of a power needs parentheses here"));
                }
                ("^" | "**", tower) => {
                    self.next += 1;
                    self.refuse_fraction_exponent()?;
                    let read = match tower {
                        // Julia reads x^2y as x^(2y).
                        Tower::Right if self.format == Format::Oscar => Self::scaled,
                        Tower::Right => Self::power,
                        Tower::Left | Tower::Refused => Self::atom,
                    };
                    self.nested(|parser| parser.signed(read))?
                }
                _ => return Ok(value),
            };
            value = value.power(&exponent, self.scope.allowance(), at)?;
            raised = true;
        }
    }

    /// Singular takes the `2/2` of `x^2/2` for one number, and then refuses it as an exponent.
    fn refuse_fraction_exponent(&self) -> Read<()> {
        let i = self.next + usize::from(matches!(self.text(), "+" | "-"));
        match self.tokens.text(i).split_once('/') {
            Some((above, below)) if self.tokens.kind(i) == Kind::Number => {
                let number = quoted(self.tokens.text(i));
                let at = self.tokens.at(i);
                let repaired = quoted(&format!("(x^{above})/{below}"));
                Err(ReadFault::new(at, format!("Singular takes all of {number} as the exponent"))
                    .hint(format!("to divide the power, put it in parentheses, as in {repaired}")))
            }
            _ => Ok(()),
        }
    }

    fn atom(&mut self) -> Read<Fraction> {
        if let Some(first) = self.first.take() {
            return Ok(first);
        }
        match self.kind() {
            Kind::Number => {
                let text = self.text();
                let at = self.at();
                self.next += 1;
                let number = Fraction::number(text, self.scope.allowance(), at)?;
                // Macaulay2 writes the 1 of a ring R as 1_R.
                if self.format == Format::Macaulay2 && self.text() == "_" {
                    self.next += if self.tokens.kind(self.next + 1) == Kind::Name { 2 } else { 0 };
                }
                Ok(number)
            }
            Kind::Name | Kind::Open => self.nested(S::operand),
            _ => Err(self.unexpected()),
        }
    }

    /// The fault of a next token that does not belong.
    pub fn unexpected(&self) -> ReadFault {
        let at = self.at();
        let text = self.text();
        let shown = quoted(text);
        let fault = |message: String| ReadFault::new(at, message);
        match (self.kind(), text) {
            (Kind::End, _) if self.tokens.is_empty() => {
                fault("a polynomial is missing here".into())
            }
            (Kind::End, _) => fault(format!(
                "nothing follows this {}",
                quoted(self.tokens.text(self.tokens.last()))
            )),
            (Kind::Text, _) => ReadFault::unread(at, "a string is not a polynomial"),
            (Kind::Open, _) if self.tokens.partner(self.next).is_none() => {
                fault(format!("this {shown} is never closed"))
            }
            (Kind::Name | Kind::Number | Kind::Open, _) if self.gap() == Gap::Line => {
                fault(format!("{shown} follows a complete polynomial"))
                    .hint("is a separator or an operator missing at the end of the line before?")
            }
            (Kind::Name | Kind::Number | Kind::Open, _) => {
                fault(format!("an operator is missing before {shown}"))
                    .hint("write * for a product and ^ for a power")
            }
            (_, "..." | "…" | "⋯") => {
                fault("dots cannot be filled in".into()).hint("write every term")
            }
            (_, "<" | ">" | "<=" | ">=" | "≤" | "≥") => {
                fault(format!("{shown} makes an inequality, and only `=` and `!=` can be read"))
            }
            (_, "!=") => ReadFault::unread(at, "an inequation cannot stand here")
                .advice("give it as an entry of its own, or with --nonzero"),
            _ if text.starts_with(is_garbled) => {
                fault(format!("{shown} starts a character of UTF-8 that is taken for Latin-1"))
                    .hint("save all of the file as UTF-8, and write this character again")
            }
            (_, "\u{fffd}") => {
                fault("these bytes are not text".into()).hint("save the file as UTF-8")
            }
            _ => match text.chars().next().filter(|c| !c.is_ascii_graphic()) {
                Some(c) => fault(format!("unexpected character {shown} (U+{:04X})", c as u32)),
                None => ReadFault::unread(at, format!("unexpected {shown}")),
            },
        }
    }
}
