//! The choice of the system, and of its variables.

use std::collections::BTreeSet;

use num_traits::One;

use super::candidates::{Candidate, Candidates, Likelihood};
use super::interpreter::Interpreter;
use super::printing;
use super::table::Generator;
use super::value::{Circumstances, Ring, ScriptValue, SpaceKind};
use crate::arrange::ordered;
use crate::read::Format;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault, line_number};
use crate::read::grammar::Span;
use crate::read::variables::Variables;
use crate::system::Declared;
use crate::text::abridged;
use crate::text::quoted;

/// So many of the last systems are compared with the subject of a question.
const RECENT: usize = 8;

impl Interpreter<'_> {
    pub fn has_system(&self) -> bool {
        self.candidates.of_rank(Likelihood::System).next().is_some()
    }

    /// Whether the system so far is a plain list, which may be only a step on the way to another.
    pub fn follows_list(&self) -> bool {
        let last = self.candidates.systems().next();
        last.is_some_and(|(_, last)| last.value.as_ref().is_ok_and(|value| !value.is_ideal()))
    }

    /// The candidates that a value only repeats, in their order: the one that is `named`, and recent ones.
    pub fn places_of_same(&mut self, value: &ScriptValue, named: Option<usize>) -> Vec<usize> {
        let value = value.opened();
        if self.allowance.spend(value.entries().len() / 8, 0).is_err() {
            return Vec::from_iter(named);
        }
        let setting = |value: &ScriptValue| match value {
            ScriptValue::List(list) => (
                list.setting.space,
                list.setting
                    .ring
                    .as_ref()
                    .map(|ring| (ring.variables.start, ring.characteristic.clone())),
            ),
            _ => (None, None),
        };
        let (space, ring) = setting(&value);
        let is_same = |other: &ScriptValue| {
            let (other_space, other_ring) = setting(other);
            (space.is_none() || space == other_space)
                && (ring.is_none() || other_ring.is_none() || ring == other_ring)
                && other.states_the_same(&value)
        };
        let recent = self.candidates.systems().take(RECENT).map(|(place, _)| place);
        let is_it = |&place: &usize| {
            self.candidates.at(place).is_some_and(|it| it.value.as_ref().is_ok_and(is_same))
        };
        let places: BTreeSet<usize> = ordered(named.into_iter().chain(recent).filter(is_it));
        places.into_iter().collect()
    }

    /// Whether these generators are those of a recent system.
    pub fn is_given_already(&mut self, generators: &[Span]) -> bool {
        let value =
            self.spread(generators).and_then(|all| ScriptValue::list(all, self.allowance, 0));
        value.is_ok_and(|value| !self.places_of_same(&value, None).is_empty())
    }

    /// Notes a value that was given, as a system if it could be one.
    pub fn offer(&mut self, name: Option<&str>, value: &ScriptValue, at: usize) {
        let value = &value.opened();
        let leaves = value.leaves();
        let equation = |leaf: &&ScriptValue| {
            let is_coordinate = |v: usize| self.variables[v].generator.is_none();
            leaf.as_variable().is_none()
                && leaf.as_equation().is_some_and(|f| f.variables().any(is_coordinate))
        };
        // In Maple a sequence within a list is a part of it.
        let flat = self.format == Format::Maple
            || value.entries().iter().all(|entry| entry.as_equation().is_some());
        // Beside an inequation, a variable alone is an equation too.
        let mixed = value.has_inequation() && leaves.iter().any(|leaf| !leaf.is_inequation());
        let rank = match value {
            _ if !leaves.iter().all(|leaf| leaf.as_condition().is_some()) => None,
            ScriptValue::List(list) if list.ideal && !leaves.is_empty() => Some(Likelihood::System),
            // A list of lists is a matrix or a list of points.
            ScriptValue::List(_) if mixed || (flat && leaves.iter().any(equation)) => {
                Some(Likelihood::System)
            }
            ScriptValue::List(_) => name.map(|_| Likelihood::Names),
            ScriptValue::Nonzero(g) => (!g.is_constant()).then_some(Likelihood::Polynomial),
            _ => equation(&value).then_some(Likelihood::Polynomial),
        };
        let Some(rank) = rank else {
            if let Some(name) = name {
                let message = format!("{} is no longer a system after this", quoted(name));
                self.candidates.spoil(name, "", &ReadFault::new(at, message));
            }
            return;
        };
        self.add_candidate(name, rank, value, at);
    }

    /// Notes a list that a question is asked about.
    pub fn offer_system(&mut self, value: &ScriptValue, at: usize) {
        self.add_candidate(None, Likelihood::System, value, at);
    }

    fn add_candidate(
        &mut self,
        name: Option<&str>,
        rank: Likelihood,
        value: &ScriptValue,
        at: usize,
    ) {
        // Elsewhere a polynomial says which ring it is in, whichever was made last.
        let binding = matches!(self.format, Format::Singular | Format::Macaulay2);
        let (value, ring) = match self.variables.ring().clone().transpose() {
            Err(fault)
                if binding
                    || self.variables.all().iter().all(|variable| variable.ring.is_none()) =>
            {
                (Err(fault), None)
            }
            ring => (Ok(value.clone()), ring.unwrap_or_default()),
        };
        self.candidates.add(Candidate {
            name: name.map(str::to_owned),
            at,
            rank,
            value,
            ring,
            setting: None,
        });
    }

    /// The system, with a remark that says which it is.
    pub fn choose(mut self, wanted: Option<&str>, text: &str) -> Read<Draft> {
        self.bindings.clear();
        let mut candidates = std::mem::take(&mut self.candidates);
        let Some(chosen) = candidates.take(wanted) else {
            let Some(name) = wanted else { return self.without_system(candidates, text) };
            let systems =
                candidates.of_rank(Likelihood::System).filter_map(|it| it.name.as_deref());
            let hint = format!("those given by their generators are: {}", abridged(systems));
            let message = format!("no ideal or list is called {}", quoted(name));
            return Err(ReadFault::new(None, message).hint(hint));
        };
        let others = candidates.of_rank(Likelihood::System).filter(|other| other.value.is_ok());
        let others = abridged(others.filter_map(|other| other.name.as_deref()));
        let name = chosen
            .name
            .as_deref()
            .map_or_else(String::new, |name| format!(" {}", abridged([name])));
        let noun = match &chosen.value {
            Err(fault) => {
                let fault = self.with_printing(fault, Some(&chosen), text);
                let way = format!("choose with --ideal among {others}");
                return Err(if others.is_empty() { fault } else { fault.or_else_try(&way) });
            }
            Ok(ScriptValue::Polynomial(_) | ScriptValue::Equation(_)) => "polynomial",
            Ok(ScriptValue::List(list)) if list.setting.space.is_some() => "variety",
            Ok(value) => {
                if value.is_ideal() {
                    "ideal"
                } else {
                    "list"
                }
            }
        };
        let mut remark =
            format!("The system is the {noun}{name} of line {}", line_number(text, chosen.at));
        remark += &if others.is_empty() {
            ".".to_owned()
        } else {
            format!("; --ideal can choose {others} instead.")
        };
        let skipped = remark_on_skipped(&candidates, chosen.at, text);
        let states_one =
            |candidate: &Candidate| candidate.value.as_ref().is_ok_and(ScriptValue::has_inequation);
        let stray =
            candidates.iter().find(|other| other.rank != Likelihood::System && states_one(other));
        let stray = stray.filter(|_| !states_one(&chosen)).map(|other| line_number(text, other.at));
        let assumes_one = |line: &str| {
            line.trim_start().starts_with("assume(") && (line.contains("!=") || line.contains("<>"))
        };
        let stray = stray.or_else(|| Some(text.lines().position(assumes_one)? + 1));
        drop(candidates);
        let mut draft = self.draft(chosen)?;
        draft.remarks.insert(0, remark);
        draft.remarks.extend(stray.map(|line| {
            format!("The inequation of line {line} is no part of it; --nonzero can add one.")
        }));
        draft.remarks.extend(skipped);
        Ok(draft)
    }

    /// The fault, with a hint on how to print the system if it has none.
    fn with_printing(
        &self,
        fault: &ReadFault,
        system: Option<&Candidate>,
        text: &str,
    ) -> ReadFault {
        if !fault.lacks_way_out() {
            return fault.clone();
        }
        let statement = system.map_or("", |system| &text[text.floor_char_boundary(system.at)..]);
        let name = system.and_then(|system| system.name.as_deref());
        let mut hint = match self.is_guessed {
            true => "have the script print its polynomials, and give chowder those; or name its language with --from".to_owned(),
            false => printing::hint(self.format, name, statement),
        };
        if self
            .variables
            .all()
            .iter()
            .any(|variable| matches!(variable.generator, Some(Generator::Root(_))))
        {
            hint += ", with the number field declared as it is here";
        }
        fault.clone().hint(hint)
    }

    /// A script with no list is taken as its polynomials, if nothing else is done with them.
    fn without_system(&mut self, candidates: Candidates, text: &str) -> Read<Draft> {
        let spoilt = candidates.iter().rfind(|candidate| candidate.value.is_err());
        if let Some(fault) = spoilt
            .and_then(|candidate| candidate.value.as_ref().err())
            .or(self.variables.ring().as_ref().and_then(|ring| ring.as_ref().err()))
            .or(candidates.unread())
        {
            let list = spoilt.filter(|candidate| candidate.rank == Likelihood::Names);
            return Err(self.with_printing(fault, list, text));
        }
        let skipped = remark_on_skipped(&candidates, 0, text);
        let (polynomials, lists): (Vec<_>, Vec<_>) =
            candidates.into_all().partition(|candidate| candidate.rank == Likelihood::Polynomial);
        let Some(last) = polynomials.last() else {
            return match lists.into_iter().next_back() {
                Some(list)
                    if list
                        .value
                        .as_ref()
                        .is_ok_and(|value| value.variables().next().is_some()) =>
                {
                    self.draft(list).map(|mut draft| {
                        draft.remarks.extend(skipped);
                        draft
                    })
                }
                _ => Err(ReadFault::new(
                    None,
                    match self.is_guessed {
                        true => format!("it shows no sign of its language, and read as {} it holds no ideal and no list of polynomials", self.format),
                        false => format!(
                            "read as {}, it holds no ideal and no list of polynomials",
                            self.format
                        ),
                    },
                )
                .hint("if it is in another syntax, name that with --from")),
            };
        };
        let entries =
            polynomials.iter().filter_map(|candidate| candidate.value.clone().ok()).collect();
        let value = ScriptValue::list(entries, self.allowance, last.at);
        let mut draft = self.draft(Candidate {
            name: None,
            value,
            ring: last.ring.clone(),
            setting: None,
            ..*last
        })?;
        draft.remarks.push(
            "There is no ideal or list, so the system is every polynomial that is given."
                .to_owned(),
        );
        draft.remarks.extend(skipped);
        Ok(draft)
    }

    fn draft(&mut self, candidate: Candidate) -> Read<Draft> {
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
        let root = self.needed_root(&ordered(value.variables()), ring.as_deref(), at)?;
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
                    .hint("to take it as a variable, list all the variables with --vars"));
                }
                unknowns
            }
            (None, _) => {
                if !self.variables.is_strict() && self.given.is_none() {
                    refuse_doubtful(
                        &ordered(used.iter().map(|&v| self.variables[v].name.as_str())),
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

/// Counts the statements that were not run, and names what those after the byte `system` compute.
fn remark_on_skipped(candidates: &Candidates, system: usize, text: &str) -> Option<String> {
    let skipped = candidates.skipped();
    let mut lines: Vec<_> =
        skipped.iter().take(9).map(|it| line_number(text, it.0).to_string()).collect();
    lines.dedup();
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    let lines = abridged(lines.iter().map(String::as_str));
    let mut remark = match skipped.len() {
        0 => return None,
        1 => format!("1 statement is skipped ({noun} {lines})"),
        count => format!("{count} statements are skipped ({noun} {lines})"),
    };
    let later = skipped.iter().filter(|it| it.0 > system).filter_map(|it| it.1.as_deref());
    let later = abridged(later);
    if !later.is_empty() {
        remark += &format!(", and what the script goes on to compute ({later}) is left aside");
    }
    Some(remark + ".")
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
        Err(ReadFault::new(at, message)
            .hint("write * and ^ if it is a product, and else list all the variables with --vars"))
    })
}
