//! The survey of one operand: a name or a bracket, with its calls, methods and indices.

use super::lexicon::{Role, role};
use super::survey::Standing::{self, *};
use super::survey::{Survey, combined};
use crate::read::Format::*;
use crate::read::fault::Reason;
use crate::read::grammar::{Kind, Span};
use crate::read::script::arguments::Call;
use crate::read::script::value::ScriptValue;

/// An argument with its standing.
pub type Operand<'t> = (Span<'t>, Standing);

impl Survey<'_, '_> {
    pub fn primary(&mut self, tokens: Span) -> Standing {
        let format = self.script.format;
        let mut standing = self.atom(tokens);
        // The name of a function that waits for its arguments, and where its receiver ends.
        let mut function = self.is_function(tokens, 0).then_some((0, None));
        let mut i = tokens.after(0);
        while i < tokens.len() {
            let mark = tokens.text(i);
            let mut next = tokens.after(i);
            let waiting = function.take();
            let opens_call = match format {
                Mathematica => mark == "[" && tokens.text(i + 1) != "[",
                _ => mark == "(" || (mark == "<" && waiting.is_some()),
            };
            standing = match (waiting, mark) {
                (_, "." | ":-" | "::") if tokens.kind(i + 1) == Kind::Name => {
                    let is_module = waiting.is_some_and(|(_, receiver)| receiver.is_none());
                    function = Some((i + 1, (!is_module).then_some(i)));
                    next = i + 2;
                    standing
                }
                // Julia's `push!`, and Maple's `Groebner[Basis]`.
                (Some(_), "!") => {
                    function = waiting;
                    standing
                }
                (Some(_), "[") if format == Maple && tokens.text(next) == "(" => {
                    function = Some((i + 1, None));
                    standing
                }
                (Some((name, receiver)), _) if opens_call || self.is_applied(tokens, i) => {
                    // Macaulay2 applies a function to all that follows it.
                    if !opens_call || format == Macaulay2 {
                        next = tokens.len();
                    }
                    let arguments = tokens.part(i, next);
                    let inside = arguments.unwrapped().filter(|_| opens_call).unwrap_or(arguments);
                    let receiver = receiver.map(|end| (tokens.part(0, end), standing));
                    let call = Call::new(tokens.text(name), tokens.at(name), inside, format);
                    let standing = self.call(call, receiver);
                    self.is_read &= name == 0 || receiver.is_some_and(|(it, _)| it.len() == 1);
                    standing
                }
                (_, "." | "_" | "#" | "^") => {
                    next = tokens.after(i + 1);
                    self.indexed((tokens.part(0, i), standing), tokens.part(i, next))
                }
                (_, "[") => self.indexed((tokens.part(0, i), standing), tokens.part(i, next)),
                (_, "(") if format == Singular && self.is_bound(tokens.part(0, next)) => {
                    self.indexed((tokens.part(0, i), standing), tokens.part(i, next))
                }
                // A value that is called, such as a polynomial at a point or a ring on an ideal.
                (_, "(") if format != Mathematica => {
                    let inside = self.expression(tokens.part(i + 1, next - 1));
                    computed(&[standing, inside])
                }
                _ => {
                    next = tokens.len();
                    combined(&[standing, self.expression(tokens.from(i))])
                }
            };
            i = next;
        }
        standing
    }

    fn atom(&mut self, tokens: Span) -> Standing {
        let format = self.script.format;
        let Some(inside) = tokens.inside(0) else {
            let is_value =
                tokens.kind(0) == Kind::Name && (tokens.len() == 1 || !self.is_function(tokens, 0));
            return if is_value { self.name(tokens.text(0)) } else { Foreign };
        };
        match (tokens.text(0), format) {
            ("<", Maple) => {
                let generators = self.list(inside);
                self.constructed(&[(inside, generators)])
            }
            ("(", _) if inside.find(&[","]).is_none() => self.expression(inside),
            ("{", Singular) => self.expression(inside),
            ("{", Sage | Sympy) if inside.find(&[":"]).is_some() => self.list(inside).min(Answer),
            _ => self.list(inside),
        }
    }

    /// Whether a token names a function or a module, and no value.
    fn is_function(&self, tokens: Span, i: usize) -> bool {
        let name = tokens.text(i);
        let script = &*self.script;
        let is_variable = script.variables.has_symbol(name) || script.variables.has_stem(name);
        let is_value =
            script.bindings.contains(name) || self.locals.contains_key(name) || is_variable;
        tokens.kind(i) == Kind::Name && (!is_value || script.bindings.function(name).is_some())
    }

    /// Whether an argument without parentheses starts here.
    fn is_applied(&self, tokens: Span, i: usize) -> bool {
        let is_operand = matches!(tokens.kind(i), Kind::Name | Kind::Number | Kind::Text);
        self.script.format != Mathematica && (is_operand || tokens.text(i) == "{")
    }

    /// Whether a name with its indices, such as `I(2)`, has a value or is a variable.
    fn is_bound(&mut self, tokens: Span) -> bool {
        self.name(tokens.text(0)) == Polynomial
    }

    /// `index` starts with its sign or its bracket.
    fn indexed(&mut self, (value, standing): Operand, index: Span) -> Standing {
        let inside = index.unwrapped().unwrap_or(index.from(1));
        let within = self.expression(inside);
        let brackets = usize::from(self.script.format == Mathematica);
        let is_arithmetic = |i| match (inside.kind(i), inside.text(i)) {
            (Kind::Name, name) => {
                !matches!(self.script.bindings.get(name), Some(Ok(ScriptValue::List(_))))
                    || inside.text(i + 1) == ")"
                    || (i > 0 && inside.text(i - 1) == "#")
            }
            (Kind::Symbol, sign) => matches!(sign, "+" | "-" | "*" | "/" | "#"),
            (Kind::Open, bracket) => bracket == "(" || i < brackets,
            _ => true,
        };
        let is_slice = !(0..inside.len()).all(is_arithmetic) || inside.text(0) == "All";
        match (standing, index.text(0)) {
            // Julia's `T[..]` is a list.
            (Foreign, "[") if self.script.format == Oscar => self.list(inside),
            (_, "^") => combined(&[standing, within]),
            (System, _) if inside.text(0) == "*" => System,
            (System | List, _) if is_slice => List,
            (System | List, _) => Polynomial,
            (Unknown, _) if !is_slice && self.script.format != Singular => Reworked,
            (Ideal, _) if self.script.format == Pari => {
                self.examine(value);
                Answer
            }
            _ => standing,
        }
    }

    fn call(&mut self, call: Call, receiver: Option<Operand>) -> Standing {
        let script = &*self.script;
        let own = script.bindings.function(call.name()).filter(|_| receiver.is_none());
        let own = own.map(|_| script.bindings.standing(call.name()));
        let role = role(call.name(), script.format).filter(|_| own.is_none());
        let spans: Vec<Span> = call.left().collect();
        if role == Some(Role::Loops) {
            self.note_counters(&spans);
        }
        let mut arguments = Vec::from_iter(receiver);
        arguments.extend(spans.into_iter().map(|span| (span, self.expression(span))));
        let length = arguments.iter().map(|(span, _)| span.len()).sum::<usize>();
        if let Err(fault) = self.script.allowance.spend(length / 64, call.at) {
            self.script.candidates.add_unread(None, call.at, fault);
            return Unknown;
        }
        let standings: Vec<_> = arguments.iter().map(|argument| argument.1).collect();
        let most = standings.iter().copied().max().unwrap_or(Foreign);
        let has_system = arguments.iter().any(|&(span, it)| it >= System && self.uses_system(span));
        self.is_read = false;
        match role {
            Some(Role::Asks(query)) => self.question(query, call, receiver.is_some(), &arguments),
            // An elliptic curve is often computed from the curve that is meant.
            Some(Role::Constructs) if has_system && call.is("ellipticcurve") => Answer,
            Some(Role::Constructs) if call.is("proj spec") && most > Foreign => Ideal,
            Some(Role::Constructs) => self.constructed(&arguments),
            Some(Role::Builds) if standings.contains(&Answer) || most == Reworked => Unknown,
            Some(Role::Builds) => Ideal,
            Some(Role::Saturates) => match standings.first() {
                Some(Ideal | List) => Ideal,
                _ if self.fault.reason != Reason::Unread && self.runs_once => Ideal,
                _ => Unknown,
            },
            // In a loop the ring is not known, and the system is taken to be the same in each.
            Some(Role::Moves) if self.has_loop && most <= System => Answer,
            Some(Role::Alters) if self.has_loop && self.is_into_a_ring(&call, &arguments) => Answer,
            Some(Role::Computes) if most == Ideal && !self.script.has_system() => Ideal,
            // The ring modulo the system as it stands.
            Some(Role::Computes)
                if most == System
                    && (call.is("quo quotient_ring")
                        || (call.is("quotient") && standings[0] == Foreign)) =>
            {
                Reworked
            }
            Some(Role::Keeps) if standings.len() == 1 => most,
            Some(Role::Answers | Role::Measures | Role::Computes) => {
                for &(span, standing) in &arguments {
                    let is_asked = self.uses_system(span) || !self.script.has_system();
                    if standing == Ideal && is_asked {
                        self.examine(span);
                    }
                }
                match role {
                    Some(Role::Measures) => Foreign,
                    Some(Role::Computes) => computed(&standings).min(Unknown),
                    _ => Answer,
                }
            }
            _ if own == Some(Answer) || own == Some(Ideal) => own.unwrap_or(Answer),
            _ if arguments
                .iter()
                .any(|&(span, it)| it == Ideal && (!has_system || self.uses_system(span))) =>
            {
                Ideal
            }
            Some(Role::Loops) if arguments.iter().any(|&(span, _)| self.names_a_measure(span)) => {
                Answer
            }
            Some(Role::Loops) if most >= Polynomial => List,
            Some(Role::Alters) if most >= System && !standings.contains(&Answer) => List,
            _ if own.is_some() && self.script.follows_list() => List,
            _ => computed(&standings).min(Unknown),
        }
    }

    /// Whether this is Macaulay2's `sub(I, S)`, and no substitution of values.
    fn is_into_a_ring(&self, call: &Call, arguments: &[Operand]) -> bool {
        let is_ring = |ring: Span| {
            ring.kind(0) == Kind::Name
                && call.peek_last().is_some_and(|last| last.at(0) == ring.at(0))
        };
        self.script.format == Macaulay2
            && matches!(arguments, &[(_, System), (ring, Foreign)] if is_ring(ring))
    }

    /// Notes the `k` of `{k, 3}` or `k = 1..3`, which is not what it is outside its loop.
    fn note_counters(&mut self, arguments: &[Span]) {
        let counters = arguments.iter().skip(1).filter(|argument| argument.text(0) == "{");
        for range in counters.filter(|_| self.script.format == Mathematica) {
            self.locals.insert(range.text(1).to_owned(), Foreign);
        }
    }

    /// Whether the function that a loop applies only measures or asks.
    fn names_a_measure(&self, function: Span) -> bool {
        let body = function.from(function.find(&["->", ":"]).map_or(0, |arrow| arrow + 1));
        let role = role(body.text(0), self.script.format).filter(|_| self.is_function(body, 0));
        let is_function =
            body.len() == 1 || body.len() < function.len() || body.text(body.last()) == "&";
        is_function && matches!(role, Some(Role::Measures | Role::Asks(_) | Role::Answers))
    }

    /// Of the ideal or variety of these arguments.
    pub fn constructed(&mut self, arguments: &[Operand]) -> Standing {
        let most = arguments.iter().map(|argument| argument.1).max().unwrap_or(Foreign);
        // There `ideal` also converts what a function has given.
        let converts = matches!(self.script.format, Singular | Macaulay2);
        match (most, arguments) {
            (Answer, _) => Answer,
            (Unknown | System, [_]) if converts && self.fault.reason == Reason::Unread => most,
            // A loop over primes gives the same generators to a new ring each time.
            _ if self.has_loop && self.repeats_a_system(arguments) => Answer,
            _ => Ideal,
        }
    }

    fn repeats_a_system(&mut self, arguments: &[Operand]) -> bool {
        let generators = arguments.iter().filter(|argument| argument.1 > Answer);
        let generators: Vec<_> = generators.map(|argument| argument.0).collect();
        let is_local = |span: &Span| span.names().any(|i| self.locals.contains_key(span.text(i)));
        !generators.iter().any(is_local) && self.script.is_given_already(&generators)
    }
}

/// Of what an unknown function makes of such arguments.
fn computed(arguments: &[Standing]) -> Standing {
    match arguments.iter().copied().max().unwrap_or(Foreign) {
        System | List => Unknown,
        Answer => Reworked,
        Polynomial if arguments.contains(&Answer) || arguments.contains(&Reworked) => Reworked,
        most => most,
    }
}
