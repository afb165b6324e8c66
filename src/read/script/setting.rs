//! The unknowns, the characteristic and the order that a call states where there is no ring.

use super::arguments::Call;
use super::calls::orders::{LEX, written};
use super::interpreter::Interpreter;
use super::value::{Circumstances, ScriptValue};
use crate::algebra::integer::Prime;
use crate::read::Format::*;
use crate::read::draft::characteristic;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Span, tokenize};
use crate::system::StatedOrder;

/// The letters as SymPy ranks them where no generators are listed.
const LETTERS_OF_SYMPY: &str = "xyzpqrstuvwabcdefghijklmno";

const UNRANKED: &str = "of variables that only --vars could list";

impl Interpreter<'_> {
    /// From the options of a call.
    pub fn stated_setting(&mut self, call: &mut Call) -> Read<Circumstances> {
        let mut setting = Circumstances::default();
        if self.format.has_rings() && !matches!(self.format, Sympy | Oscar) {
            return Ok(setting);
        }
        if let Some(modulus) = call.option("modulus characteristic") {
            setting.characteristic = characteristic(&self.integer(modulus)?, modulus.at(0))?;
        } else if let Some(domain) = call.option("domain") {
            setting.characteristic = self.characteristic_of(domain)?;
        }
        if let Some(variables) = call.option("variables gens") {
            setting.unknowns = Some((self.listed_variables(variables)?, variables.at(0)));
        }
        Ok(setting)
    }

    /// Of SymPy's `GF(7)`, `'GF(7)'` or `'QQ(a)'`. A parameter shows among the variables.
    fn characteristic_of(&mut self, domain: Span) -> Read<Option<Prime>> {
        if domain.kind(0) != Kind::Text || domain.len() > 1 {
            return Ok(self.ring_value(domain)?.characteristic.clone());
        }
        let tokens = tokenize(domain.content(0), domain.at(0) + 1, self.format);
        let tokens = tokens.all();
        let has_parameters = tokens.is_word(0, "QQ ZZ") && tokens.from(1).unwrapped().is_some();
        let field = if has_parameters { tokens.part(0, 1) } else { tokens };
        Ok(self.ring_value(field)?.characteristic.clone())
    }

    /// The variables of `{x, y}` or `*gens`.
    pub fn listed_variables(&mut self, tokens: Span) -> Read<Vec<usize>> {
        let list = self.sequence(tokens)?;
        let variables = list.leaves().into_iter().map(ScriptValue::as_variable);
        let variables = variables.collect::<Option<_>>();
        variables.ok_or_else(|| ReadFault::unread(tokens.at(0), "this is no list of variables"))
    }

    /// Adds the order of a call for a basis. `lists` counts its lists of variables, unless one of
    /// them is computed.
    pub fn rank(
        &mut self,
        setting: &mut Circumstances,
        order: Option<Span>,
        lists: Option<usize>,
        system: Option<&ScriptValue>,
        at: usize,
    ) {
        let unranked = StatedOrder::other(UNRANKED);
        let stated = order.map(|order| match self.format {
            Maple => self.order_of_maple(order, setting),
            _ => self.order_in(order),
        });
        let has_ring = system
            .into_iter()
            .flat_map(ScriptValue::variables)
            .any(|v| self.variables[v].ring.is_some());
        setting.order = match (self.format, lists) {
            (Mathematica, Some(2..)) => Some(StatedOrder::other("that eliminates variables")),
            (Mathematica, Some(0) | None) | (Sympy, None) if self.given.is_none() => Some(unranked),
            (Sympy, _) if has_ring => stated,
            (Mathematica | Sympy, _) => stated.or(Some(LEX)),
            _ => stated,
        };
        if self.format == Sympy && setting.unknowns.is_none() && !has_ring && lists.is_some() {
            match system {
                Some(system) => setting.unknowns = Some((self.as_sympy_ranks(system), at)),
                None => setting.order = Some(StatedOrder::other(UNRANKED)),
            }
        }
    }

    /// Of `plex(x, y)`, which also lists the unknowns.
    fn order_of_maple(&mut self, order: Span, setting: &mut Circumstances) -> StatedOrder {
        let inside =
            order.from(1).unwrapped().filter(|_| order.is_word(0, "plex tdeg grlex lexdeg"));
        let variables = inside.and_then(|inside| self.listed_variables(inside).ok());
        let known = order.text(0).parse().ok().filter(|_| variables.is_some());
        setting.unknowns = variables.map(|all| (all, order.at(0))).or(setting.unknowns.take());
        known.map_or_else(|| StatedOrder::other(&written(order)), StatedOrder::Known)
    }

    /// By the letter, then by the name, and then by the number at its end.
    fn as_sympy_ranks(&self, system: &ScriptValue) -> Vec<usize> {
        let mut variables = Vec::from_iter(self.coordinates(system));
        variables.sort_by_cached_key(|&v| {
            let name = &self.variables[v].name;
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let letter = LETTERS_OF_SYMPY.find(stem).filter(|_| stem.len() == 1);
            let number: u64 = name[stem.len()..].parse().unwrap_or(0);
            (letter.unwrap_or(usize::MAX), stem.to_owned(), number)
        });
        variables
    }
}
