//! Names in the formats that have nothing to name but variables.

use super::Format;
use super::draft::Draft;
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Fraction, Gap, Kind, Parser, Scope, Span, among, polynomial};
use super::variables::Variables;
use crate::text::{abridged, quoted};

/// The functions that are refused by name, with or without a bracket after them.
pub const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan asin acos \
    atan exp log ln sqrt abs det diff sum prod mod";

/// Variables that are either declared, or taken in their order of appearance.
pub struct Unknowns<'b> {
    pub variables: Variables,
    declared: bool,
    format: Format,
    allowance: &'b mut Allowance,
}

impl<'b> Unknowns<'b> {
    pub fn new(declared: Option<Variables>, format: Format, allowance: &'b mut Allowance) -> Self {
        Self {
            declared: declared.is_some(),
            variables: declared.unwrap_or_default(),
            format,
            allowance,
        }
    }

    /// A draft with one equation for each run of tokens.
    pub fn draft<'a>(mut self, items: impl IntoIterator<Item = Span<'a>>) -> Read<Draft> {
        let equation = |item: Span| {
            item.check_closed()?;
            Ok((polynomial(item, &mut self)?, item.at(0)))
        };
        let equations = items.into_iter().map(equation).collect::<Read<_>>()?;
        Ok(Draft { variables: self.variables.names().to_vec(), equations, ..Draft::default() })
    }

    fn variable(&mut self, name: &str, at: usize) -> Read<usize> {
        if !self.declared {
            return self.variables.intern(name, self.allowance, at);
        }
        self.variables.index(name).ok_or_else(|| undeclared(name, self.variables.names(), at))
    }
}

impl Scope for Unknowns<'_> {
    fn format(&self) -> Format {
        self.format
    }

    fn allowance(&mut self) -> &mut Allowance {
        self.allowance
    }

    fn known_variable(&self, name: &str) -> Option<usize> {
        self.variables.index(name)
    }

    fn operand(parser: &mut Parser<Self>) -> Read<Fraction> {
        let name = parser.text();
        let at = parser.at();
        if name == "<" {
            return Err(parser.unexpected());
        }
        if parser.kind() == Kind::Open {
            let inside = parser.bracket()?;
            return polynomial(inside, parser.scope);
        }
        parser.next += 1;
        let known = parser.scope.variables.index(name);
        let applied = parser.text() == "(" && parser.gap() == Gap::None;
        let products = matches!(parser.scope.format, Format::Plain | Format::Latex);
        let called = if products { among(FUNCTIONS, name) } else { applied };
        if known.is_none() && (called || is_call(name)) {
            return Err(function(name, at));
        }
        known.map_or_else(|| parser.scope.variable(name, at), Ok).map(Fraction::variable)
    }
}

/// Tells `sqrt(2)` and `Sqrt[2]` from the variables `x(2)` and `xx[2]`.
pub fn is_call(name: &str) -> bool {
    let word = |(stem, _): (&str, &str)| stem.chars().filter(|c| c.is_alphabetic()).count() > 1;
    name.split_once('(').is_some_and(word)
        || name.split_once('[').is_some_and(|pair| among(FUNCTIONS, pair.0))
}

pub fn function(name: &str, at: usize) -> ReadFault {
    let root = name.get(..4).is_some_and(|start| among("sqrt", start));
    ReadFault::new(at, format!("the function {} does not give a polynomial", quoted(name))).hint(
        match root {
            true => "take a new variable for the root, with an equation such as a^2 - 2",
            false => "if it is a variable, declare it, and write * after it",
        },
    )
}

pub fn undeclared(name: &str, variables: &[String], at: usize) -> ReadFault {
    let what = match name {
        "i" | "I" | "ii" | "im" => "is not a declared variable, and complex numbers cannot be read",
        "pi" | "Pi" | "π" => "is not a declared variable, and the number π is not rational",
        _ => "is not a declared variable",
    };
    let variables = abridged(variables.iter().map(String::as_str));
    ReadFault::new(at, format!("{} {what}", quoted(name)))
        .hint(format!("the variables are {variables}; if it is one too, add it to their list"))
}
