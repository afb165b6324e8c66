//! The order of monomials in the declaration of a ring, or in a call that asks for a basis.
//!
//! Nothing here fails: an order matters to one command only, which refuses what is not known.

use super::interpreter::Interpreter;
use super::value::ScriptValue;
use crate::algebra::basis::MonomialOrder;
use crate::read::Format::*;
use crate::read::grammar::{Gap, Kind, Span};
use crate::system::StatedOrder;

const LEX: StatedOrder = StatedOrder::Known(MonomialOrder::Lex);

/// The tokens as they were typed, but for the width of spaces.
fn written(tokens: Span) -> String {
    let token = |i| match (i > 0 && tokens.gap(i) != Gap::None, tokens.content(i)) {
        (true, text) => format!(" {text}"),
        (false, text) => text.to_owned(),
    };
    (0..tokens.len().min(100)).map(token).collect()
}

/// The value of the option with one of these names.
pub fn option<'t>(arguments: &[Span<'t>], names: &str) -> Option<Span<'t>> {
    let is_it = |it: &&Span| it.is_word(0, names) && matches!(it.text(1), "=" | "->" | "=>" | ":=");
    arguments.iter().rfind(is_it).map(|argument| argument.from(2))
}

/// Whether a list of Macaulay2, such as `{1, 1}` or `{3:1}`, gives each variable the weight 1.
fn is_all_ones(list: Span) -> bool {
    let is_count = |i| list.text(i + 1) == ":";
    (0..list.len()).all(|i| match list.kind(i) {
        Kind::Number => is_count(i) || list.text(i) == "1",
        kind => kind != Kind::Name,
    })
}

/// Of `dp`, `(c, lp)` or `(dp(2), dp(1), C)`.
pub fn of_singular(tokens: Span) -> StatedOrder {
    // These say how modules are ordered, and how large exponents may be.
    let is_block = |block: &Span| !matches!(block.text(0), "c" | "C" | "L");
    let blocks = tokens.unwrapped().unwrap_or(tokens).entries().into_iter().filter(is_block);
    let blocks: Vec<_> = blocks.map(|block| StatedOrder::named(block.text(0))).collect();
    StatedOrder::of_blocks(&blocks, &written(tokens))
}

/// From the entries between the brackets of a ring in so many variables.
pub fn of_macaulay2(entries: &[Span], variables: usize) -> StatedOrder {
    if let Some(weights) = option(entries, "Weights") {
        return StatedOrder::other(&format!("Weights => {}", written(weights)));
    }
    let order = option(entries, "MonomialOrder").map_or_else(StatedOrder::default, |tokens| {
        let is_block = |block: &Span| !block.is_word(0, "Position MonomialSize");
        let list = tokens.from(usize::from(tokens.is_word(0, "VerticalList")));
        let blocks = list.unwrapped().unwrap_or(list).entries().into_iter().filter(is_block);
        let block = |block: Span| match block.kind(0) {
            Kind::Number => StatedOrder::default(),
            _ if block.from(2).unwrapped().is_some_and(|list| !is_all_ones(list)) => {
                StatedOrder::other("")
            }
            _ => StatedOrder::named(block.text(0)),
        };
        let mut orders: Vec<_> = blocks.clone().map(block).collect();
        // The variables that the blocks leave get one more, in grevlex.
        let size = |block: Span| block.text(block.last()).parse().unwrap_or(variables);
        if blocks.map(size).fold(0, usize::saturating_add) < variables {
            orders.push(StatedOrder::default());
        }
        StatedOrder::of_blocks(&orders, &written(tokens))
    });
    match option(entries, "Degrees") {
        Some(degrees) if order == StatedOrder::default() && !is_all_ones(degrees) => {
            StatedOrder::other(&format!("GRevLex with Degrees => {}", written(degrees)))
        }
        _ => order,
    }
}

impl Interpreter<'_> {
    /// Of a call such as `PolynomialRing(..)`, with what stands between its brackets.
    pub fn order_of_ring(&mut self, inside: Span) -> StatedOrder {
        let inside = if self.format == Magma { inside.split(&[":"])[0] } else { inside };
        let arguments = inside.split(&[",", ";"]);
        if let Some(tokens) = option(&arguments, "order ordering internal_ordering") {
            return self.order_in(tokens);
        }
        if let Some(weights) = option(&arguments, "weights") {
            return StatedOrder::other(&format!("weights = {}", written(weights)));
        }
        match (self.format, &arguments[..]) {
            (Magma, [_, weights]) if weights.text(0) == "[" => {
                StatedOrder::other(&format!("with the weights {}", written(*weights)))
            }
            (Magma | Sympy, [_, _, name]) => self.order_in(*name),
            (Magma, [_, _, name, ..]) => StatedOrder::other(&format!("{}, ..", name.content(0))),
            (Magma | Sympy, _) => LEX,
            _ => StatedOrder::default(),
        }
    }

    /// Of the call of a function, with its arguments after the system. Nothing if it leaves the
    /// order to the ring.
    pub fn order_of_question(&mut self, function: &str, arguments: &[Span]) -> Option<StatedOrder> {
        let is_order = |it: &&Span| it.is_word(0, "plex tdeg grlex lexdeg wdeg prod matrix");
        let positional = || arguments.iter().filter(|it| it.find(&["=", "->"]).is_none());
        match (self.format, function, option(arguments, "order ordering MonomialOrder")) {
            // A second list names variables to eliminate.
            (Mathematica, "GroebnerBasis", _) if positional().count() > 1 => {
                Some(StatedOrder::other("that eliminates variables"))
            }
            (Maple, _, keyed) => {
                // A name that has no value for us may hold any order.
                let is_unread = |it: &&Span| {
                    function == "Basis" && matches!(self.bindings.get(it.text(0)), Some(Err(_)))
                };
                let tokens =
                    keyed.or(positional().find(|it| is_order(it) || is_unread(it)).copied())?;
                let name = tokens.text(0).parse().ok().filter(|_| tokens.len() > 1);
                Some(name.map_or_else(|| StatedOrder::other(&written(tokens)), StatedOrder::Known))
            }
            (_, _, Some(tokens)) => Some(self.order_in(tokens)),
            (Mathematica, "GroebnerBasis", None) | (Sympy, "groebner", None) => Some(LEX),
            _ => None,
        }
    }

    /// Of `'lex'`, `:lex`, `lex`, `TermOrder('lex', 3)`, `Lex()`, `lex(R)` or `lex([x, y])`.
    fn order_in(&mut self, tokens: Span) -> StatedOrder {
        let tokens = tokens.from(usize::from(tokens.text(0) == ":"));
        let name = match (tokens.len(), tokens.from(1).unwrapped()) {
            (1, _) => match self.bindings.get(tokens.text(0)) {
                Some(Ok(ScriptValue::Text(name))) => name.to_string(),
                _ => tokens.content(0).to_owned(),
            },
            (_, Some(inside)) if tokens.is_word(0, "TermOrder") => inside.content(0).to_owned(),
            (_, Some(inside)) if self.keeps_the_variables(inside) => tokens.text(0).to_owned(),
            _ => String::new(),
        };
        name.parse().map_or_else(|_| StatedOrder::other(&written(tokens)), StatedOrder::Known)
    }

    /// Whether the arguments of an order take the variables as they were declared.
    fn keeps_the_variables(&mut self, arguments: Span) -> bool {
        let is_ring = |i| self.bindings.is_ring(arguments.text(i));
        if arguments.names().all(|i| is_ring(i) || arguments.is_word(i, "gens base_ring")) {
            return arguments.find(&["["]).is_none();
        }
        self.listed_variables(arguments).is_some_and(|places| places.is_sorted())
    }
}
