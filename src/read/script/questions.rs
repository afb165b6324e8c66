//! Calls that ask about a system, and may give it or name its unknowns.

use super::interpreter::Interpreter;
use super::value::{Circumstances, List, ScriptValue};
use super::varieties::declares_variety;
use crate::read::Format::*;
use crate::read::draft::characteristic;
use crate::read::fault::Read;
use crate::read::grammar::{Kind, Span};

/// The functions that ask about a system, which is their first argument.
pub const QUESTIONS: &str = "groebner groebnerbasis groebner_basis gb std slimgb stdfglm basis solve nsolve \
    fsolve reduce eliminate findinstance nonlinsolve solve_poly_system dim dimension degree codim vdim \
    decompose primarydecomposition primary_decomposition minimalprimes minimal_primes primdecgtz \
    primdecsy minassgtz associatedprimes radical radicaldecomposition variety triangularize isolate \
    hilbertdimension iszerodimensional real_solutions conductor badprimes genus is_smooth \
    is_singular issingular isnonsingular singular_points singularpoints singularsubscheme";

/// Those that may also ask about a polynomial, a module, a matrix or a field.
const VAGUE: &str = "basis reduce eliminate dim dimension degree codim decompose isolate conductor \
    genus is_singular issingular";

/// Further functions whose value is a result, and not a new system.
pub const ANSWERS: &str = "leadterm lead leading_ideal lt lm leadingterm leadingmonomial mingens trim \
    saturate sat saturation elimination_ideal eliminationideal maxideal vars";

pub fn asks_for_zeros(tokens: Span) -> bool {
    let solves = |i| tokens.is_word(i, QUESTIONS) && !tokens.is_word(i, VAGUE);
    // Maple's `Basis` is told by its order.
    tokens.names().any(|i| solves(i) || tokens.is_word(i, "plex tdeg"))
}

impl Interpreter<'_> {
    /// Whether an expression asks a question, or uses an answer.
    pub fn is_result(&self, source: Span) -> bool {
        source.names().any(|i| {
            source.is_word(i, QUESTIONS)
                || source.is_word(i, ANSWERS)
                || self.bindings.is_result(source.text(i))
        })
    }

    /// Finds a call such as `Solve[{..}, {x, y}]`, and takes from it the system or its unknowns.
    /// Says whether it gave a system.
    pub fn question(&mut self, source: Span, uses_system: bool) -> bool {
        let asked = |i| Some((source.text(i), self.asked(source, i)?));
        let Some((function, (subject, options))) = source.names().take(16).filter_map(asked).last()
        else {
            return false;
        };
        let at = subject.at(0);
        let order = self.order_of_question(function, &options);
        let setting = self.setting(&options).map(|setting| Circumstances { order, ..setting });
        let whole =
            subject.from(1).unwrapped().filter(|_| subject.is_word(0, "thread")).unwrap_or(subject);
        if whole.len() == 1 && asks_for_zeros(source) {
            self.blame_unread(whole.text(0), at);
        }
        if whole.len() == 1
            || (whole.len() == 3
                && whole.text(2) == "0"
                && self.candidates.is_system(whole.text(0)))
        {
            self.candidates.add_setting(whole.text(0), setting);
            return false;
        }
        if self.mentions(subject, |name| self.bindings.is_result(name)) {
            return false;
        }
        // A list that is put together from earlier ones, as in `F + [x != 0]`, is a new system.
        let is_list = |value: ScriptValue| matches!(value, ScriptValue::List(list) if !list.ideal);
        let computed = self.computes_system(subject);
        if uses_system && !computed && !self.value(subject).is_ok_and(is_list) {
            return false;
        }
        let tuple = subject
            .inside(0)
            .is_some_and(|inside| subject.text(0) != "(" || inside.find(&[","]).is_some());
        let listed = tuple
            || uses_system
            || computed
            || subject.find(&["&&"]).is_some()
            || subject
                .names()
                .any(|i| subject.is_word(i, "ideal system") || declares_variety(subject, i));
        let equation = subject.find(&["==", "="]).is_some();
        // One equation does not displace a list.
        if !(listed || (equation && !self.has_system())) {
            return false;
        }
        let system = self.value(subject).and_then(|value| {
            let mut value = value.opened();
            let mut setting = setting?;
            if let ScriptValue::List(list) = &value {
                setting.ring = list.setting.ring.clone();
                setting.space = list.setting.space;
                setting.unknowns = setting.unknowns.or(list.setting.unknowns.clone());
            }
            if self.format == Mathematica {
                value = ScriptValue::list(
                    value.leaves().into_iter().cloned().collect(),
                    self.allowance,
                    at,
                )?;
            }
            let mut list = List::new(value.entries().to_vec(), self.allowance, at)?;
            list.ideal = value.is_ideal();
            list.setting = setting;
            Ok(ScriptValue::from(list))
        });
        match system {
            Ok(system) => self.offer(None, &system, at),
            Err(fault) => self.candidates.add_unread(None, at, fault),
        }
        true
    }

    /// A name that could not be read and is then solved is the system, unless it came from an ideal.
    fn blame_unread(&mut self, name: &str, at: usize) {
        let Some(Err(fault)) = self.bindings.get(name) else { return };
        let derived = self.candidates.computed().iter().rev().take(100).any(|pair| pair.0 == name);
        let known = self.bindings.is_result(name) || self.candidates.is_system(name);
        if !known && (!derived || self.follows_list()) {
            self.candidates.add_unread(Some(name), at, fault.clone());
        }
    }

    /// What the question at `i` is about, and its other arguments.
    fn asked<'t>(&self, source: Span<'t>, i: usize) -> Option<(Span<'t>, Vec<Span<'t>>)> {
        if !source.is_word(i, QUESTIONS) {
            return None;
        }
        let method = i > 1 && source.text(i - 1) == "." && source.text(i + 2) == ")";
        if method {
            let outer = source.outer().any(|k| k == i)
                && !source.names().any(|k| k < i && source.is_word(k, QUESTIONS));
            return outer.then(|| (source.part(0, i - 1), Vec::new()));
        }
        // Maple also writes Groebner[Basis](..).
        let open = i + 1 + usize::from(self.format == Maple && source.text(i + 1) == "]");
        let arguments = |inside: Span<'t>| match self.format {
            Oscar => inside.split(&[";"]).into_iter().flat_map(Span::entries).collect(),
            _ => inside.entries(),
        };
        match source.inside(open).map(arguments) {
            Some(mut arguments) if !arguments.is_empty() => Some((arguments.remove(0), arguments)),
            _ => (self.format == Macaulay2 && source.is_word(open, "ideal"))
                .then(|| (source.from(open), Vec::new())),
        }
        .filter(|(subject, _)| {
            !source.is_word(i, "reduce") || self.format == Mathematica && !subject.is_empty()
        })
        .map(|(subject, options)| {
            (subject, if source.is_word(i, "eliminate") { Vec::new() } else { options })
        })
    }

    /// The unknowns and the characteristic that the arguments of a question name.
    pub fn setting(&mut self, arguments: &[Span]) -> Read<Circumstances> {
        let mut setting = Circumstances::default();
        for &argument in arguments {
            let keyed = matches!(argument.text(1), "=" | "->" | ":=" | "=>");
            let value = argument.from(if keyed { 2 } else { 0 });
            if keyed && argument.is_word(0, "modulus characteristic") {
                setting.characteristic = characteristic(&self.integer(value)?, value.at(0))?;
            } else if keyed && argument.is_word(0, "domain") && value.kind(0) == Kind::Name {
                setting.characteristic = self.ring_value(value)?.characteristic.clone();
            } else if (!keyed
                || argument.is_word(0, "variables")
                || value.is_word(0, "plex tdeg grlex"))
                && let Some(variables) = self.listed_variables(value)
            {
                setting.unknowns.get_or_insert((Vec::new(), value.at(0))).0.extend(variables);
            }
        }
        Ok(setting)
    }

    /// The variables of `{x, y}`, `plex(x, y)` or `*gens`, if that is what the tokens are.
    pub fn listed_variables(&mut self, tokens: Span) -> Option<Vec<usize>> {
        let tokens = match tokens.from(1).unwrapped() {
            Some(inside) if tokens.is_word(0, "plex tdeg grlex lexdeg") => inside,
            _ => tokens,
        };
        // A name that has not occurred, such as `Reals`, is no variable.
        if tokens.len() == 1
            && !self.variables.has_symbol(tokens.text(0))
            && !self.bindings.contains(tokens.text(0))
        {
            return None;
        }
        self.sequence(tokens).ok()?.leaves().into_iter().map(ScriptValue::as_variable).collect()
    }
}
