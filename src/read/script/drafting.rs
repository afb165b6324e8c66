//! From the chosen value to a draft: its ring, its variables and its equations.

use std::collections::BTreeSet;

use num_traits::One;

use super::candidates::Candidate;
use super::interpreter::Interpreter;
use super::value::{Circumstances, Ring, ScriptValue, SpaceKind};
use crate::read::Format;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::variables::Variables;
use crate::system::Declared;
use crate::text::quoted;

impl Interpreter<'_> {
    pub fn draft(&mut self, candidate: Candidate) -> Read<Draft> {
        let value = candidate.value?;
        let at = candidate.at;
        let mut own = if let ScriptValue::List(list) = &value {
            list.setting.clone()
        } else {
            Circumstances::default()
        };
        let asked = candidate.setting.unwrap_or_default();
        let modulus = own.characteristic.clone().or(asked.characteristic.clone());
        own.complete(asked);
        let used = self.coordinates(&value);
        let owner = used.last().map(|&v| self.variables[v].ring.clone());
        let in_force = candidate.ring.clone().filter(|_| self.format == Format::Singular);
        let ring = own.ring.or(in_force).or(owner.unwrap_or(candidate.ring));
        let characteristic = ring.as_ref().and_then(|ring| ring.characteristic.clone());
        let characteristic = characteristic.or(modulus);
        let space = own.space.or(ring.as_ref().and_then(|ring| ring.space));
        let of_ring = ring.as_ref().map(|ring| {
            ring.internal_order.clone().filter(|_| !value.is_ideal()).unwrap_or(ring.order.clone())
        });
        let order = own.order.or(of_ring).unwrap_or_default();
        let root =
            self.needed_root(&BTreeSet::from_iter(value.variables()), ring.as_deref(), at)?;
        let coordinates: Vec<usize> = match (&ring, own.unknowns) {
            (Some(ring), _) => {
                // Sage maps a variable of another ring to the one of the same name.
                let by_name = self.format == Format::Sage;
                if let Some(&stranger) =
                    used.iter().find(|v| !ring.variables.contains(v) && !by_name)
                {
                    let name = quoted(&self.variables[stranger].name);
                    return Err(ReadFault::new(
                        at,
                        format!("the {name} in this system belongs to another ring"),
                    ));
                }
                ring.variables.clone().collect()
            }
            (None, Some((unknowns, at))) if self.given.is_none() => {
                if let Some(&other) = used.iter().find(|v| !unknowns.contains(v)) {
                    let name = quoted(&self.variables[other].name);
                    return Err(ReadFault::new(
                        at,
                        format!(
                            "{name} is not among these unknowns, and a parameter cannot be read"
                        ),
                    )
                    .advice("to take it as a variable, list all the variables with --vars"));
                }
                unknowns
            }
            (None, _) => {
                if !self.variables.is_strict() && self.given.is_none() {
                    refuse_doubtful(
                        &BTreeSet::from_iter(used.iter().map(|&v| self.variables[v].name.as_str())),
                        at,
                    )?;
                }
                let declared = |v: &usize| {
                    let variable = &self.variables[*v];
                    variable.declared && variable.ring.is_none() && variable.generator.is_none()
                };
                (0..self.variables.len()).filter(|v| used.contains(v) || declared(v)).collect()
            }
        };
        let mut variables = Variables::default();
        for v in coordinates {
            variables.intern(&self.variables[v].name, self.allowance, at)?;
        }
        let leaves: Vec<ScriptValue> = value.leaves().into_iter().cloned().collect();
        drop(value);
        let is_projective = space == Some(SpaceKind::Projective);
        let declared = match space {
            _ if own.is_curve => Declared::Curve,
            Some(_) => Declared::Variety,
            None => Declared::Equations,
        };
        let is_over_integers = ring.as_ref().is_some_and(|ring| ring.drops_remainders);
        let weights = match ring.map(|ring| named_weights(&ring, variables.names(), at)) {
            Some(Ok(weights)) => weights,
            Some(Err(fault)) if is_projective => return Err(fault),
            _ => Vec::new(),
        };
        let is_fraction = |leaf: &ScriptValue| {
            leaf.as_condition().is_some_and(|f| !f.clone().reduced().denominator.is_one())
        };
        if is_over_integers && leaves.iter().any(is_fraction) {
            return Err(ReadFault::new(
                at,
                "over the integers, Singular would drop the remainder of a division in this",
            )
            .hint("declare the ring in characteristic 0"));
        }
        let mut draft =
            Draft { characteristic, is_projective, weights, declared, order, ..Draft::default() };
        if let Some(root) = root {
            self.adjoin(root, &mut draft, &mut variables, at)?;
        }
        for leaf in leaves {
            match leaf {
                ScriptValue::Nonzero(g) => draft
                    .inequations
                    .push((ScriptValue::Polynomial(g).into_polynomial(self.allowance, at)?, at)),
                ScriptValue::Equation(f) => draft
                    .equations
                    .push((ScriptValue::Polynomial(f).into_polynomial(self.allowance, at)?, at)),
                _ => draft.equations.push((leaf.into_polynomial(self.allowance, at)?, at)),
            }
        }
        draft.variables =
            self.variables.all().iter().map(|variable| variable.name.clone()).collect();
        draft.in_variables(&variables, "a variable of its ring")
    }
}

/// None where all are 1. `names` are those of the ring.
fn named_weights(ring: &Ring, names: &[String], at: usize) -> Read<Vec<(String, u32)>> {
    let Some(weights) = ring.weights.clone().transpose()? else { return Ok(Vec::new()) };
    if weights.len() != names.len() {
        return Err(ReadFault::new(at, "the number of weights is not the number of variables"));
    }
    let is_weighted = weights.iter().any(|&weight| weight > 1);
    Ok(names.iter().cloned().zip(weights.iter().copied()).filter(|_| is_weighted).collect())
}

/// Where nothing is declared, `xy` beside `x` and `y`, or `x2` beside `x` alone, may be a slip.
fn refuse_doubtful(names: &BTreeSet<&str>, at: usize) -> Read<()> {
    let doubtful = |name: &&&str| {
        let letters: Vec<&str> = name.matches(|c: char| !c.is_ascii_digit()).collect();
        let indexed = matches!(letters[..], [stem] if ["0", "1"].iter().any(|n| names.contains(format!("{stem}{n}").as_str())));
        name.chars().count() > 1 && !indexed && letters.iter().all(|letter| names.contains(letter))
    };
    names.iter().find(doubtful).map_or(Ok(()), |name| {
        let message = format!("{} in this system may be one variable, or a product", quoted(name));
        Err(ReadFault::new(at, message).advice(
            "write * and ^ if it is a product, and else list all the variables with --vars",
        ))
    })
}
