//! The order of monomials in the declaration of a ring, or in a call that asks for a basis.
//!
//! An order that is not known is no fault here. It matters to one command only, which refuses it.

use crate::algebra::basis::MonomialOrder;
use crate::read::Format::Singular;
use crate::read::fault::Read;
use crate::read::grammar::{Gap, Kind, Span};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::ScriptValue;
use crate::system::StatedOrder;

pub const LEX: StatedOrder = StatedOrder::Known(MonomialOrder::Lex);

/// The tokens as they were typed, but for the width of spaces.
pub fn written(tokens: Span) -> String {
    let token = |i| match (i > 0 && tokens.gap(i) != Gap::None, tokens.content(i)) {
        (true, text) => format!(" {text}"),
        (false, text) => text.to_owned(),
    };
    (0..tokens.len().min(100)).map(token).collect()
}

/// Whether a list of Macaulay2, such as `{1, 1}` or `{3:1}`, gives each variable the weight 1.
fn is_all_ones(list: Span) -> bool {
    let is_count = |i| list.text(i + 1) == ":";
    (0..list.len()).all(|i| match list.kind(i) {
        Kind::Number => is_count(i) || list.text(i) == "1",
        kind => kind != Kind::Name,
    })
}

/// Fails on a block with anything but its sizes or weights.
pub fn check_singular(order: Span) -> Read<()> {
    order.names().try_for_each(|i| {
        let Some(inside) = order.inside(i + 1) else { return Ok(()) };
        let mut block = Call::new(order.text(i), order.at(i), inside, Singular);
        block.rest();
        block.finish(Ok(()))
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

/// From the options of a ring in so many variables, with these `degrees`.
pub fn of_macaulay2(call: &mut Call, degrees: Option<Span>, variables: usize) -> StatedOrder {
    let stated = call.option("MonomialOrder");
    let others = ["Weights", "Local"].map(|name| Some((name, call.option(name)?)));
    if let Some((name, value)) = others.into_iter().flatten().next() {
        return StatedOrder::other(&format!("{name} => {}", written(value)));
    }
    let order = stated.map_or_else(StatedOrder::default, |tokens| {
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
    match degrees {
        Some(degrees) if order == StatedOrder::default() && !is_all_ones(degrees) => {
            StatedOrder::other(&format!("GRevLex with Degrees => {}", written(degrees)))
        }
        _ => order,
    }
}

impl Interpreter<'_> {
    /// Of `'lex'`, `:lex`, `lex`, `TermOrder('lex', 3)`, `Lex()`, `lex(R)` or `lex([x, y])`.
    pub fn order_in(&mut self, tokens: Span) -> StatedOrder {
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
        let Ok(places) = self.listed_variables(arguments) else { return false };
        let ring = places.first().and_then(|&v| self.variables[v].ring.as_ref());
        ring.is_some_and(|ring| ring.variables.clone().eq(places))
    }
}
