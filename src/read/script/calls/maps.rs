//! Values that are taken into a ring.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Span};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::{List, Ring, ScriptValue};
use crate::system::StatedOrder;

fn unread_map(at: usize) -> ReadFault {
    ReadFault::unread(at, "this map from one ring to another cannot be read")
}

impl Interpreter<'_> {
    /// `R(f)`, `P!1` or `QQ(1, 2)`. A polynomial of another ring would be mapped, and is not read.
    pub fn coerced(&mut self, ring: &Ring, arguments: Span) -> Read<ScriptValue> {
        let at = arguments.at(0);
        let is_list = |this: &Self, argument: Span| {
            let named = this.bindings.get(argument.text(0));
            argument.text(0) == "[" || matches!(named, Some(Ok(ScriptValue::List(_))))
        };
        let value = match arguments.entries()[..] {
            [_, _, ..] | [] if !ring.variables.is_empty() => return Err(unread_map(at)),
            [above, below] => {
                self.polynomial(above)?.over(self.polynomial(below)?, self.allowance, at)?
            }
            [one] if is_list(self, one) => match self.inner_value(one)? {
                // A list holds the coefficients of the powers of the one generator.
                ScriptValue::List(list) if ring.generators().len() == 1 && ring.space.is_none() => {
                    self.with_coefficients(&list, ring.generators().start, at)?
                }
                entry => entry.into_polynomial(self.allowance, at)?,
            },
            _ => self.parsed(arguments)?,
        };
        // In a finite field a number is a residue, which no ring of another characteristic may get.
        let foreign_field = ring.characteristic.is_some()
            && !matches!(self.variables.ring(), Some(Ok(current)) if current.characteristic == ring.characteristic);
        if foreign_field
            || value.variables().any(|v| !ring.variables.contains(&v) && ring.generator != Some(v))
        {
            return Err(unread_map(at));
        }
        Ok(value.into())
    }

    /// Singular's `imap(r, i)`, which goes by the names of the variables, and `fetch`, by their places.
    pub(super) fn fetched(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let source = self.ring_value(call.required()?)?;
        let name = self.key(call.required()?)?;
        let target = self.variables.ring().clone().ok_or_else(|| unread_map(call.at))??;
        let value = self.bindings.shelved(&source, &name).ok_or_else(|| unread_map(call.at))??;
        let by_place = call.is("fetch").then_some(source.variables.start);
        self.mapped(&value, &target, by_place, call.at)
    }

    /// Macaulay2's `sub(I, S)`.
    pub(super) fn substituted(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let value = self.value(call.required()?)?;
        self.in_other_ring(&value, call.required()?)
    }

    /// Magma's `ChangeOrder(I, "lex")`.
    pub(super) fn reordered(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let mut ideal = List::clone(&*self.listed(call.required()?)?);
        let order = call.required()?;
        ideal.setting.order = Some(match call.rest()[..] {
            [] if order.kind(0) == Kind::Text => self.order_in(order),
            _ => StatedOrder::other("that ChangeOrder gives"),
        });
        Ok(ideal.into())
    }

    /// Sage's `R.change_ring(GF(7), order='lex')`.
    pub(super) fn changed_ring(&mut self, ring: &Ring, call: &mut Call) -> Read<ScriptValue> {
        let mut base = match call.argument("base_ring") {
            Some(field) => self.prime_field_instead(ring, field)?,
            None => ring.clone(),
        };
        base.order = call.option("order").map_or(base.order, |order| self.order_in(order));
        let names = ring.variables.clone().map(|v| self.variables[v].name.clone()).collect();
        self.unbound_ring(&base, names, call.at).map(ScriptValue::Ring)
    }

    /// Sage's `E.change_ring(GF(7))`.
    pub(super) fn variety_over(&mut self, variety: &List, call: &mut Call) -> Read<ScriptValue> {
        let ring = variety.setting.ring.clone().or_else(|| {
            self.variables[variety.entries.iter().flat_map(ScriptValue::variables).next()?]
                .ring
                .clone()
        });
        let ring =
            self.prime_field_instead(&*ring.ok_or_else(|| unread_map(call.at))?, call.required()?)?;
        let mut variety = variety.clone();
        variety.setting.ring = Some(Rc::new(ring));
        Ok(ScriptValue::Variety(Rc::new(variety)))
    }

    /// A ring over Q, taken over Q again or modulo a prime.
    fn prime_field_instead(&mut self, ring: &Ring, field: Span) -> Read<Ring> {
        let new = self.ring_value(field)?;
        if !new.generators().is_empty() || ring.generator.is_some() || ring.characteristic.is_some()
        {
            return Err(unread_map(field.at(0)));
        }
        Ok(Ring { characteristic: new.characteristic.clone(), ..ring.clone() })
    }

    pub(super) fn in_other_ring(&mut self, value: &ScriptValue, ring: Span) -> Read<ScriptValue> {
        let at = ring.at(0);
        let target = self.ring_value(ring).map_err(|_| unread_map(at))?;
        self.mapped(value, &target, None, at)
    }

    /// Each variable goes to that of its name, or to that at its place after `first`. A map that
    /// would lose a variable or lift a residue is not read.
    fn mapped(
        &mut self,
        value: &ScriptValue,
        target: &Rc<Ring>,
        first: Option<usize>,
        at: usize,
    ) -> Read<ScriptValue> {
        self.allowance.spend(target.variables.len() / 8, at)?;
        let named = |v: usize| (self.variables[v].name.as_str(), v);
        let by_name: FxHashMap<&str, usize> = target.variables.clone().map(named).collect();
        let image = |v: usize| {
            let field = &self.variables[v].ring.as_ref()?.characteristic;
            let image = match first {
                Some(first) => target.variables.clone().nth(v.checked_sub(first)?),
                None => by_name.get(self.variables[v].name.as_str()).copied(),
            };
            image.filter(|_| field.is_none() || *field == target.characteristic)
        };
        if value.variables().next().is_none() || value.variables().any(|v| image(v).is_none()) {
            return Err(unread_map(at));
        }
        let mut entries = Vec::new();
        for entry in value.entries() {
            let mut f = entry.clone().into_polynomial(self.allowance, at)?;
            f.rename(image);
            entries.push(ScriptValue::from(f));
        }
        let ScriptValue::List(old) = value else { return Ok(entries.remove(0)) };
        let mut list = List::new(entries, self.allowance, at)?;
        list.ideal = old.ideal;
        list.is_shuffled = old.is_shuffled;
        list.setting.ring = Some(target.clone());
        Ok(list.into())
    }
}
