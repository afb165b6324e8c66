//! Which names a statement may change, judged from its tokens alone.

use rustc_hash::FxHashSet;

use super::lexicon::{is_comparison, is_infix, is_keyword, is_question};
use crate::read::Format::{self, *};
use crate::read::grammar::{Gap, Kind, Span, tokenize};
use crate::read::script::statements::operators;

/// All the methods with which Python changes a list or a set, but for those that start with `__`.
const METHODS_IN_PLACE: &str = "append extend insert pop remove clear sort reverse add update discard \
    difference_update intersection_update symmetric_difference_update";

/// All the functions with which Mathematica assigns to its first argument.
const SETTERS: &str = "Set SetDelayed Unset AppendTo PrependTo AssociateTo AddTo SubtractFrom TimesBy \
    DivideBy Increment Decrement PreIncrement PreDecrement ApplyTo";

#[derive(Clone, Default)]
pub struct Effects {
    /// The names that may get another value.
    pub assigned: FxHashSet<String>,
    /// The names of lists that may be changed in place.
    pub changed: FxHashSet<String>,
    /// The names that it hands to other code, which may change them if they are lists.
    pub exposed: FxHashSet<String>,
    /// Of a function, in order.
    pub parameters: Vec<String>,
    /// Whether it takes in names that it does not list.
    pub imports: bool,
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
                Kind::Symbol if text == "~" && matches!(format, Magma | Pari) => {
                    effects.change(tokens, i + 1)
                }
                Kind::Symbol if text == "!" && format == Oscar => effects.change(tokens, i + 2),
                // Python runs what stands in the braces of an f-string.
                Kind::Text if format.is_python() && i > 0 && tokens.is_word(i - 1, "f rf fr") => {
                    let code = tokenize(&tokens.content(i).replace(['"', '\''], " "), 0, format);
                    effects.changed.extend(Self::of(code.all(), format).changed);
                }
                Kind::Name => effects.add_call(tokens, i, format, brackets.is_empty()),
                _ => {}
            }
        }
        effects.unseen |= match (format, tokens.text(0)) {
            (Singular, "<") => true,
            (Sage | Sympy, "%") => tokens.is_word(1, "run runfile load attach"),
            (Pari, "\\") => tokens.is_word(1, "r"),
            _ => false,
        };
        effects.add_command(tokens, format);
        effects
    }

    /// Adds what a statement that is no expression does to the names in it.
    fn add_command(&mut self, tokens: Span, format: Format) {
        let is_definition = |entry: &Span| entry.find(&["="]).is_some();
        let names = match (format, tokens.from(1).unwrapped()) {
            (Sage | Sympy, _) if tokens.is_word(0, "from") => {
                self.imports = tokens.text(tokens.last()) == "*";
                tokens.from(tokens.names().find(|&i| tokens.text(i) == "import").unwrap_or(0) + 1)
            }
            (Mathematica, _) => {
                self.imports = tokens.is_word(0, "Get") || tokens.text(0) == "<";
                self.unseen |= tokens.is_word(0, "SetOptions") && is_question(tokens.text(2));
                return;
            }
            // `macro(p = 5)`, `alias(p = 5)` and their like.
            (Maple, Some(inside)) if inside.entries().iter().all(is_definition) => {
                let targets = inside.entries().into_iter().map(|entry| entry.split(&["="])[0]);
                return targets.for_each(|target| self.assign_all(target));
            }
            // A keyword that is not known, such as the type in a declaration.
            _ if format != Macaulay2
                && [0, 1].map(|i| tokens.kind(i)) == [Kind::Name; 2]
                && !is_keyword(tokens.text(0), format)
                && !tokens.is_word(0, "print def class")
                && !is_comparison(tokens.text(1))
                && !is_infix(tokens.text(1))
                && tokens.find(operators(format)).is_none() =>
            {
                tokens.from(1)
            }
            _ => return,
        };
        self.assigned.extend(
            names
                .outer()
                .filter(|&i| names.kind(i) == Kind::Name)
                .map(|i| names.text(i).to_owned()),
        );
    }

    fn assign_all(&mut self, tokens: Span) {
        self.assigned.extend(tokens.names().map(|i| tokens.text(i).to_owned()));
    }

    /// What calling a function with this body may change outside it.
    pub fn of_function(body: Span, format: Format) -> Self {
        let mut effects = Self::of(body, format);
        // Before an arrow, one parameter needs no brackets.
        let arrow =
            body.find(&["->"]).filter(|&arrow| arrow > 0 && body.kind(arrow - 1) == Kind::Name);
        let signature = arrow.map(|arrow| body.part(arrow - 1, arrow));
        let signature =
            signature.or_else(|| body.outer().find_map(|i| body.inside(i))).map(Span::entries);
        let parameter = |entry: Span| {
            let place =
                if format == Singular { entry.names().last() } else { entry.names().next() };
            entry.text(place.unwrap_or(0)).to_owned()
        };
        effects.parameters = signature.unwrap_or_default().into_iter().map(parameter).collect();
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
            Mathematica | Pari => {
                effects.assigned.retain(|name| !effects.parameters.contains(name))
            }
            _ => effects.assigned.clear(),
        }
        effects
    }

    /// Adds what a call of a function does to names other than its parameters.
    pub fn include(&mut self, function: &Self) {
        let is_global = |name: &&String| !function.parameters.contains(name);
        self.assigned.extend(function.assigned.iter().cloned());
        self.changed.extend(function.changed.iter().filter(is_global).cloned());
        self.exposed.extend(function.exposed.iter().filter(is_global).cloned());
        self.unseen |= function.unseen;
    }

    /// Whether a function neither changes nor hands on the argument at this place.
    pub fn only_reads(&self, place: usize) -> bool {
        let is_read = |name: &String| !self.changed.contains(name) && !self.exposed.contains(name);
        self.parameters.get(place).is_some_and(is_read)
    }

    pub fn changes_a_parameter(&self) -> bool {
        self.parameters.iter().any(|name| self.changed.contains(name))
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
                self.assign_all(left.from(start));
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
            Sage | Sympy
                if method && (is(METHODS_IN_PLACE) || tokens.text(i).starts_with("__")) =>
            {
                self.add_targets(tokens.part(0, i - 1), format, "+=")
            }
            Sage | Sympy if is("del") => self.change(tokens, i + 1),
            // In these languages the variable of a loop outlives it.
            Sage | Sympy | Maple if is("for as") && (outside_brackets || format == Maple) => {
                let rest = tokens.from(i + 1);
                let end = (0..rest.len()).find(|&k| {
                    rest.is_word(k, "in from to by while do")
                        || rest.text(k) == ":"
                        || rest.gap(k) == Gap::Line
                });
                self.assign_all(rest.part(0, end.unwrap_or(0)));
            }
            Mathematica if is(SETTERS) && called => self.change(tokens, i + 2),
            Maple if is("assign") => self.change(tokens, i + 2),
            // A procedure may assign to a name that it gets in quotes.
            Maple
                if i > 0
                    && [i - 1, i + 1].map(|k| tokens.text(k)) == ["'"; 2]
                    && tokens.text(i + 2) != "=" =>
            {
                self.change(tokens, i)
            }
            Pari if is("listput listinsert listpop listsort kill") => self.change(tokens, i + 2),
            _ => {}
        }
        let runs_code = match format {
            Singular => "execute",
            Macaulay2 => "load input needs value",
            Sage | Sympy => "exec eval load attach globals locals reset preparser",
            Magma => "load iload eval",
            Maple => "read parse",
            Oscar => "include eval",
            Pari => "read eval extern",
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
        _ => operators(format).contains(&symbol) || matches!(symbol, "++" | "--" | "=." | "//="),
    }
}

/// The name of the function that a statement defines, if it defines one.
pub fn defined_function(tokens: Span<'_>, format: Format) -> Option<&str> {
    let start = usize::from(tokens.is_word(0, "static"));
    let keywords = match format {
        Sage | Sympy => "def class",
        Singular => "proc example",
        Magma | Oscar => "function procedure intrinsic macro",
        _ => "",
    };
    if tokens.is_word(start, keywords) {
        return Some(tokens.text(start + 1));
    }
    let sign = tokens.find(&["=", ":="])?;
    let target = tokens.part(0, sign);
    let source = tokens.from(sign + 1);
    let arrow =
        source.find(&["->"]).is_some() && matches!(format, Macaulay2 | Maple | Oscar | Pari);
    let patterns = match format {
        Mathematica => {
            (0..target.len()).any(|i| target.text(i) == "_") || source.text(source.last()) == "&"
        }
        Oscar | Sage | Pari => target.text(1) == "(",
        _ => false,
    };
    (arrow || patterns || source.is_word(0, "proc function procedure func lambda"))
        .then(|| tokens.text(0))
}
