//! Elliptic and hyperelliptic curves, y^2 + h(x) y = f(x).

use std::rc::Rc;

use super::parameters;
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Span};
use crate::read::script::arguments::Call;
use crate::read::script::interpreter::Interpreter;
use crate::read::script::value::{Ring, ScriptValue, SpaceKind};

/// The functions that declare such a curve.
pub const WEIERSTRASS: &str = "ellipticcurve elliptic_curve ellinit hyperellipticcurve \
    hyperelliptic_curve genus2red hyperelldisc hyperellminimaldisc";

impl Interpreter<'_> {
    /// The affine curve, from f and h, from its coefficients, or from its equation.
    pub(super) fn weierstrass(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let mut curve = self.affine_equation(call)?;
        if let ScriptValue::Variety(list) = &mut curve {
            Rc::make_mut(list).setting.is_curve = true;
        }
        self.name_coordinates(&curve)?;
        Ok(curve)
    }

    fn affine_equation(&mut self, call: &mut Call) -> Read<ScriptValue> {
        let at = call.at;
        let is_elliptic = call.is("ellipticcurve elliptic_curve ellinit");
        let (mut base, parts) = self.field_and_parts(call)?;
        let all = ScriptValue::list(parts.clone(), self.allowance, at)?;
        let used = self.coordinates(&all);
        let polynomials = all.leaves().into_iter().map(|leaf| leaf.as_polynomial().cloned());
        let mut given = polynomials.collect::<Option<Vec<_>>>().unwrap_or_default();
        let listed = matches!(parts[..], [ScriptValue::List(_)]) && is_elliptic;
        let x = self.variables.len();
        let y = self.variables.len() + 1;
        let [zero, one] = [0, 1].map(Fraction::integer);
        let mut in_x = |coefficients: &[&Fraction]| {
            let coefficients = Vec::from_iter(coefficients.iter().map(|&c| c.clone()));
            Fraction::from_coefficients(&coefficients, x, self.allowance, at)
        };
        let (f, h) = match (used.len(), &mut given[..]) {
            (0, [a4, a6]) if listed => (in_x(&[a6, a4, &zero, &one])?, zero),
            (0, [a1, a2, a3, a4, a6]) if listed => (in_x(&[a6, a4, a2, &one])?, in_x(&[a3, a1])?),
            (1, [f, h @ ..]) if !listed && h.len() < 2 => {
                let owner = used.first().and_then(|&v| self.variables[v].ring.as_deref());
                base = owner.cloned().unwrap_or(base);
                let moved = |v: usize| Some(if used.contains(&v) { x } else { v });
                h.iter_mut().chain([&mut *f]).for_each(|part| part.rename(moved));
                (f.clone(), h.first().cloned().unwrap_or(zero))
            }
            (2, _) if is_elliptic && matches!(&parts[..], [one] if one.as_equation().is_some()) => {
                return self.variety(&parts, Some(SpaceKind::Affine), at);
            }
            (1.., _) if listed => {
                return Err(parameters(at).hint(
                    "write its equation as an ideal, with the parameters among the variables",
                ));
            }
            _ => return Err(ReadFault::unread(at, "this curve is not given by its coefficients")),
        };
        base.weights = None;
        let ring = self.unbound_ring(&base, ["x", "y"].map(String::from).to_vec(), at)?;
        let equation = Fraction::from_coefficients(&[f.negated(), h, one], y, self.allowance, at)?;
        self.variety(&[ScriptValue::Ring(ring), equation.into()], Some(SpaceKind::Affine), at)
    }

    /// The field of a curve, which may show only in a coefficient such as `K(2)`, and the rest.
    fn field_and_parts(&mut self, call: &mut Call) -> Read<(Ring, Vec<ScriptValue>)> {
        if self.format == Pari {
            return self.parts_in_pari(call);
        }
        call.allow("names check check_squarefree");
        let mut arguments = call.rest();
        arguments.extend(["f", "h"].into_iter().filter_map(|name| call.option(name)));
        let mut field = Ring::default();
        if let Some(named) = arguments.iter().find_map(|&argument| self.named_field(argument)) {
            field = Ring::clone(&*self.ring_value(named)?);
        }
        let outer = self.variables.swap_ring(Some(Ok(Rc::new(field.clone()))));
        let parts = arguments.into_iter().map(|part| self.inner_value(part));
        let parts = parts.collect::<Read<Vec<_>>>();
        self.variables.swap_ring(outer);
        let mut parts = parts?;
        for part in &parts {
            match part {
                ScriptValue::Ring(ring) => field = Ring::clone(ring),
                ScriptValue::List(list) if list.setting.characteristic.is_some() => {
                    field.characteristic = list.setting.characteristic.clone();
                }
                _ => {}
            }
        }
        parts.retain(|part| !matches!(part, ScriptValue::Ring(_)));
        Ok((field, parts))
    }

    fn named_field<'t>(&self, argument: Span<'t>) -> Option<Span<'t>> {
        argument.names().find_map(|i| match self.bindings.is_ring(argument.text(i)) {
            true => Some(argument.part(i, i + 1)),
            false => argument
                .is_word(i, "gf finitefield")
                .then(|| argument.part(i, argument.after(i + 1))),
        })
    }

    /// Of `ellinit(v, p)`, `ellinit(v, nf)` or `genus2red([P, Q], p)`.
    fn parts_in_pari(&mut self, call: &mut Call) -> Read<(Ring, Vec<ScriptValue>)> {
        let mut curve = self.value(call.required()?)?;
        let mut field = Rc::default();
        match call.optional() {
            None => {}
            // This prime only says where the reduction is wanted.
            Some(prime) if !call.is("ellinit") => drop(self.prime_field(prime)?),
            Some(domain) => match self.value(domain)? {
                ScriptValue::Ring(number_field) => {
                    curve = self.over_pari_field(&curve, &number_field, call.at)?;
                    field = number_field;
                }
                _ if domain.len() == 1 && domain.text(0) == "1" => {}
                _ => field = self.prime_field(domain)?,
            },
        }
        Ok((Ring::clone(&field), vec![curve]))
    }

    /// PARI writes the elements of a number field in the variable of its polynomial.
    fn over_pari_field(
        &mut self,
        list: &ScriptValue,
        field: &Ring,
        at: usize,
    ) -> Read<ScriptValue> {
        let generator = field.generator.ok_or_else(|| parameters(at))?;
        let symbol = self.variables.symbol(&self.variables[generator].name);
        let mut coefficients = Vec::new();
        for entry in list.entries() {
            let mut c = entry.clone().into_polynomial(self.allowance, at)?;
            c.rename(|v| Some(if Some(v) == symbol { generator } else { v }));
            coefficients.push(c.into());
        }
        ScriptValue::list(coefficients, self.allowance, at)
    }
}
