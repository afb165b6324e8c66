//! Calls that ask about a system, and may give it or name its unknowns.

use super::lexicon::{DOMAINS, Query, harmless_options};
use super::operands::Operand;
use super::survey::Standing::{self, *};
use super::survey::Survey;
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Kind, Span};
use crate::read::script::arguments::Call;
use crate::read::script::value::{Circumstances, ScriptValue};
use crate::system::StatedOrder;

impl Survey<'_, '_> {
    /// Takes from a call such as `Solve[{..}, {x, y}]` the system or its unknowns.
    pub fn question(
        &mut self,
        query: Query,
        mut call: Call,
        is_method: bool,
        arguments: &[Operand],
    ) -> Standing {
        let result = if call.is("eliminate") { Unknown } else { Answer };
        let Some(&(subject, standing)) = arguments.first() else { return result };
        if !is_method {
            call.optional();
        }
        // No polynomial has a dimension, so what was made of polynomials is an ideal.
        let is_geometry = standing == Polynomial && call.is("dim dimension codim krull_dim");
        let query = if is_geometry { Query::Geometry } else { query };
        if let Some(asks) = self.asks_of_its_own {
            self.asks_of_its_own = Some(asks || (standing > System && query > Query::Vague));
            return result;
        }
        let is_beside = |last: &String| subject.names().all(|i| subject.text(i) != last);
        let is_a_means = standing == System || (standing != Unknown && !self.uses_system(subject));
        if self.last.as_ref().is_some_and(is_beside) && is_a_means {
            return result;
        }
        // `std(G, f)` adds a generator to a basis.
        if standing == Answer
            && query == Query::Basis
            && self.script.format == Singular
            && let Some(&(more, _)) = arguments.iter().find(|argument| argument.1 >= Polynomial)
        {
            self.block(None, more);
        }
        let value = (standing != Answer).then(|| self.value(subject));
        let value = match value {
            Some(Ok(value)) if self.is_asked_as_a_system(query, &value) => Some(value),
            Some(Err(_)) if standing == System => None,
            Some(Err(fault)) if self.may_be_a_system(query, subject, standing) => {
                let name = Some(subject.text(0)).filter(|_| subject.len() == 1);
                self.script.candidates.add_unread(name, subject.at(0), fault);
                return result;
            }
            _ => return result,
        };
        let setting = self.setting(query, &mut call, &arguments[1..], value.as_ref());
        let setting = call.finish(setting);
        self.is_read =
            setting.as_ref().is_ok_and(|it| !matches!(it.order, Some(StatedOrder::Other(_))));
        self.take(subject, value, setting);
        result
    }

    /// Reads an expression that a statement does something with, or else refuses it.
    pub fn examine(&mut self, subject: Span) {
        if self.asks_of_its_own.is_some() {
            return;
        }
        match self.value(subject) {
            Ok(value) => self.take(subject, Some(value), Ok(Circumstances::default())),
            Err(fault) => self.script.candidates.add_unread(None, subject.at(0), fault),
        }
    }

    fn value(&mut self, tokens: Span) -> Read<ScriptValue> {
        let is_local = |i| self.locals.contains_key(tokens.text(i));
        if tokens.names().any(is_local) {
            return Err(self.fault.clone());
        }
        let value = self.script.value(tokens);
        if self.runs_once {
            return value;
        }
        // What may not run at all can only repeat a system.
        let named = self.script.candidates.place_of(tokens.text(0));
        let value = value.ok().filter(|value| !self.script.places_of_same(value, named).is_empty());
        value.ok_or_else(|| self.fault.clone())
    }

    /// One polynomial or equation does not displace a list, unless its basis is asked for.
    fn is_asked_as_a_system(&self, query: Query, value: &ScriptValue) -> bool {
        let has_variables = !self.script.coordinates(value).is_empty();
        match value {
            ScriptValue::List(list) => list.ideal || has_variables,
            ScriptValue::Variety(_) => true,
            ScriptValue::Polynomial(_) | ScriptValue::Equation(_) if has_variables => {
                let last = self.script.candidates.systems().next().map(|last| &last.1.value);
                let is_single =
                    |value: &ScriptValue| !value.is_ideal() && value.entries().len() == 1;
                let is_first = last.is_none_or(|last| last.as_ref().is_ok_and(is_single));
                query == Query::Basis || (query > Query::Vague && is_first)
            }
            _ => false,
        }
    }

    /// Of a subject that cannot be read.
    fn may_be_a_system(&self, query: Query, subject: Span, standing: Standing) -> bool {
        let is_local = self.locals.contains_key(subject.text(0));
        let is_first = !self.script.has_system();
        match (standing, query) {
            (Unknown | List | Ideal, _) => true,
            (_, Query::Vague) => false,
            (Reworked, _) | (_, Query::Geometry | Query::Basis) => query != Query::Solutions,
            _ => {
                (subject.len() == 1 && !is_local && self.script.bindings.contains(subject.text(0)))
                    || is_first
            }
        }
    }

    /// Makes the subject the system, or adds the setting to the system that it is. Without a
    /// `value`, it is the system that it names in some other container.
    fn take(&mut self, subject: Span, value: Option<ScriptValue>, setting: Read<Circumstances>) {
        let script = &mut *self.script;
        let at = subject.at(0);
        let named = subject.names().find_map(|i| script.candidates.place_of(subject.text(i)));
        let mut places = match &value {
            Some(value) => script.places_of_same(value, named.filter(|_| subject.len() == 1)),
            None => Vec::from_iter(named),
        };
        if let Some(value) = value.filter(|_| places.is_empty()) {
            match script.as_system(value, at) {
                Ok(system) => script.offer_system(&system, at),
                Err(fault) => script.candidates.add_unread(None, at, fault),
            }
            places.extend(script.candidates.last_place());
        }
        for place in places {
            script.candidates.ask(place, setting.clone(), self.runs_once && self.last.is_none());
        }
    }

    /// What the arguments after the system say. Each must be known to leave the system as it is.
    fn setting(
        &mut self,
        query: Query,
        call: &mut Call,
        arguments: &[Operand],
        system: Option<&ScriptValue>,
    ) -> Read<Circumstances> {
        let script = &mut *self.script;
        call.allow(harmless_options(script.format));
        if call.is("eliminate") {
            call.rest();
        }
        // A loop over primes has no one characteristic.
        let varies = |modulus: Span| {
            modulus.names().any(|i| {
                self.locals.contains_key(modulus.text(i))
                    || !script.bindings.contains(modulus.text(i))
            })
        };
        call.allow_if("modulus characteristic domain", |modulus| self.has_loop && varies(modulus));
        let mut setting = script.stated_setting(call)?;
        let mut order = call.option("order ordering MonomialOrder");
        let mut lists = 0;
        let mut is_ranked = true;
        while let Some(argument) = call.peek() {
            let standing = arguments.iter().find(|it| it.0.at(0) == argument.at(0)).map(|it| it.1);
            let is_domain =
                argument.is_word(0, DOMAINS) && !script.bindings.contains(argument.text(0));
            if script.format == Maple && query == Query::Basis && order.is_none() {
                order = Some(argument);
            } else if is_domain || argument.kind(0) == Kind::Text || standing == Some(Answer) {
                is_ranked &= standing != Some(Answer);
            } else if !script
                .sequence(argument)
                .is_ok_and(|value| value.variables().next().is_none())
            {
                let variables = match script.listed_variables(argument) {
                    Ok(variables)
                        if variables.iter().all(|&v| script.variables[v].ring.is_none()) =>
                    {
                        variables
                    }
                    Err(_) if script.given.is_some() && !script.format.has_rings() => Vec::new(),
                    Err(fault) if !script.format.has_rings() || script.format.is_python() => {
                        return Err(unread_unknowns(fault));
                    }
                    _ => break,
                };
                setting.unknowns.get_or_insert((Vec::new(), argument.at(0))).0.extend(variables);
                lists += 1;
            }
            call.optional();
        }
        // SymPy solves for the symbols that occur, whatever else is declared.
        if let (Sympy, Query::Solutions, None, Some(system)) =
            (script.format, query, &setting.unknowns, system)
        {
            setting.unknowns = Some((Vec::from_iter(script.coordinates(system)), call.at));
        }
        if query == Query::Basis {
            script.rank(
                &mut setting,
                order,
                if is_ranked { Some(lists) } else { None },
                system,
                call.at,
            );
        }
        Ok(setting)
    }
}

fn unread_unknowns(fault: ReadFault) -> ReadFault {
    fault.advice("if these are the unknowns, write them out, or list them with --vars")
}
