//! Which names a statement may change, judged from its tokens alone.

use rustc_hash::FxHashSet;

use super::statements::operators;
use crate::read::Format::{self, *};
use crate::read::grammar::{Gap, Kind, Span};

const METHODS_IN_PLACE: &str = "append extend insert pop remove clear sort reverse add update discard \
    __setitem__ __iadd__ __delitem__";

#[derive(Clone, Default)]
pub struct Effects {
    /// The names that may get another value.
    pub assigned: FxHashSet<String>,
    /// The names of lists that may be changed in place.
    pub changed: FxHashSet<String>,
    /// Whether it runs code from a string or a file, and so may change anything.
    pub unseen: bool,
}

impl Effects {
    pub fn of(tokens: Span, format: Format) -> Self {
        let mut effects = Self::default();
        let mut brackets: Vec<&str> = Vec::new();
        for i in 0..tokens.len() {
            let text = tokens.text(i);
            match tokens.kind(i) {
                Kind::Open => brackets.push(text),
                Kind::Close => drop(brackets.pop()),
                Kind::Symbol if assigns(text, format, &brackets) => {
                    effects.add_targets(tokens.part(0, i), format, text)
                }
                Kind::Symbol if text == "~" && format == Magma => effects.change(tokens, i + 1),
                Kind::Symbol if text == "!" && format == Oscar => effects.change(tokens, i + 2),
                Kind::Name => effects.add_call(tokens, i, format, brackets.is_empty()),
                _ => {}
            }
        }
        let reads_file = matches!((format, tokens.text(0)), (Singular, "<") | (Sage, "%"));
        effects.unseen |=
            reads_file && (format == Singular || tokens.is_word(1, "run runfile load attach"));
        effects
    }

    /// What calling a function with this body may change outside it.
    pub fn of_function(body: Span, format: Format) -> Self {
        let mut effects = Self::of(body, format);
        let global = body.names().any(|i| body.is_word(i, "global nonlocal export"));
        match format {
            _ if global => {}
            Singular | Macaulay2 => {
                // `poly f` in Singular and `f :=` in Macaulay2 make a name local.
                let local = |&i: &usize| match format {
                    Singular => {
                        i > 0 && body.kind(i - 1) == Kind::Name && !body.is_word(i - 1, "else")
                    }
                    _ => body.text(i + 1) == ":=",
                };
                for i in body.names().filter(local) {
                    effects.assigned.remove(body.text(i));
                    effects.changed.remove(body.text(i));
                }
            }
            Mathematica => {}
            _ => effects.assigned.clear(),
        }
        effects
    }

    pub fn include(&mut self, other: &Self) {
        self.assigned.extend(other.assigned.iter().cloned());
        self.changed.extend(other.changed.iter().cloned());
        self.unseen |= other.unseen;
    }

    fn change(&mut self, tokens: Span, i: usize) {
        self.changed.extend((tokens.kind(i) == Kind::Name).then(|| tokens.text(i).to_owned()));
    }

    /// Adds the names at the end of `left`, which stands before an assignment.
    fn add_targets(&mut self, mut left: Span, format: Format, operator: &str) {
        if format == Magma && left.is_word(left.last(), "cat join meet diff") {
            left = left.part(0, left.last());
        }
        // Python's `**=` and `//=`, and Julia's `.=`.
        if left.kind(left.last()) == Kind::Symbol {
            left = left.part(0, left.last());
        }
        let mut in_place = !matches!(operator, "=" | ":=");
        while !left.is_empty() {
            let last = left.last();
            let start = left.partner(last).unwrap_or(last);
            let before = start.checked_sub(1).filter(|_| left.gap(start) != Gap::Line);
            let attached = before
                .is_some_and(|i| left.ends_operand(i) || matches!(left.text(i), "." | "_" | "#"));
            let member = before.is_some_and(|i| matches!(left.text(i), "." | "_" | "#" | "::"));
            if left.kind(last) == Kind::Close && (!attached || left.text(last) == ">") {
                let tuple = left.from(start);
                self.assigned.extend(tuple.names().map(|i| tuple.text(i).to_owned()));
            }
            if member || (left.kind(last) == Kind::Close && attached) {
                // An entry or a field is assigned, and so what holds it changes.
                in_place = left.text(last) != ">";
                left = left.part(0, start - usize::from(member));
                continue;
            }
            if left.kind(last) == Kind::Name {
                let names = if in_place { &mut self.changed } else { &mut self.assigned };
                names.insert(left.text(last).to_owned());
            }
            match before.filter(|&i| left.text(i) == ",") {
                Some(comma) if !matches!(format, Macaulay2 | Mathematica) => {
                    left = left.part(0, comma)
                }
                _ => break,
            }
        }
    }

    /// Adds what the name at `i` does, if it is a keyword or a function that changes something.
    fn add_call(&mut self, tokens: Span, i: usize, format: Format, outside_brackets: bool) {
        let is = |words| tokens.is_word(i, words);
        let called = tokens.kind(i + 1) == Kind::Open || tokens.kind(i + 1) == Kind::Text;
        let method = i > 1 && tokens.text(i - 1) == ".";
        match format {
            Sage | Sympy if method && is(METHODS_IN_PLACE) => {
                self.add_targets(tokens.part(0, i - 1), format, "+=")
            }
            Sage | Sympy if is("del") => self.change(tokens, i + 1),
            Sage | Sympy if is("shuffle heappush insort") => self.change(tokens, i + 2),
            // In these languages the variable of a loop outlives it.
            Sage | Sympy | Maple if is("for as") && (outside_brackets || format == Maple) => {
                let rest = tokens.from(i + 1);
                let end = (0..rest.len()).find(|&k| {
                    rest.is_word(k, "in from to by while do")
                        || rest.text(k) == ":"
                        || rest.gap(k) == Gap::Line
                });
                let targets = rest.part(0, end.unwrap_or(0));
                self.assigned.extend(targets.names().map(|k| targets.text(k).to_owned()));
            }
            Mathematica if is("AppendTo PrependTo Set SetDelayed AddTo") => {
                self.change(tokens, i + 2)
            }
            Maple if is("assign") => {
                self.change(tokens, i + 2 + usize::from(tokens.text(i + 2) == "'"))
            }
            _ => {}
        }
        let runs_code = match format {
            Singular => "execute",
            Macaulay2 => "load input needs",
            Sage | Sympy => "exec load attach globals",
            Magma => "load iload eval",
            Maple => "read parse",
            Oscar => "include eval",
            _ => "ToExpression",
        };
        self.unseen |= is(runs_code) && !method && (called || (format == Maple && i == 0));
    }
}

fn assigns(symbol: &str, format: Format, brackets: &[&str]) -> bool {
    match format {
        // Within brackets, `=` names an argument.
        Sage | Sympy | Oscar if symbol == "=" => brackets.is_empty(),
        Magma if !brackets.is_empty() => false,
        Macaulay2 if symbol == ":=" => brackets.is_empty(),
        _ => operators(format).contains(&symbol) || matches!(symbol, "++" | "--" | "=."),
    }
}

/// The name of the function that a statement defines, if it defines one.
pub fn defined_function(tokens: Span<'_>, format: Format) -> Option<&str> {
    let start = usize::from(tokens.is_word(0, "static"));
    if tokens.is_word(start, "def class proc function procedure intrinsic macro example")
        && (format != Singular || !tokens.is_word(0, "def"))
    {
        return Some(tokens.text(start + 1));
    }
    let sign = tokens.find(&["=", ":="])?;
    let target = tokens.part(0, sign);
    let source = tokens.from(sign + 1);
    let arrow = source.find(&["->"]).is_some() && matches!(format, Macaulay2 | Maple | Oscar);
    let patterns = match format {
        Mathematica => {
            (0..target.len()).any(|i| target.text(i) == "_") || source.text(source.last()) == "&"
        }
        Oscar | Sage => target.text(1) == "(",
        _ => false,
    };
    (arrow || patterns || source.is_word(0, "proc function procedure func lambda"))
        .then(|| tokens.text(0))
}
