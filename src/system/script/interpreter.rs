//! The state of a script, and the running of one statement.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::Candidates;
use super::effects::Effects;
use super::fields::Generator;
use super::statements::Statement;
use super::value::{Ring, ScriptValue};
use crate::system::Format;
use crate::system::fault::{Read, ReadFault};
use crate::system::grammar::{Allowance, Kind, Span};
use crate::system::variables::Variables;

/// A variable of the script.
pub struct Variable {
    pub name: String,
    /// Absent for a symbol that belongs to no ring.
    pub ring: Option<Rc<Ring>>,
    /// Whether the script declares it, and does not just use it.
    pub declared: bool,
    /// Present if it generates a field of coefficients.
    pub generator: Option<Generator>,
}

pub struct Interpreter<'a> {
    pub format: Format,
    pub given: Option<&'a Variables>,
    pub allowance: &'a mut Allowance,
    /// The value of each name, or why it is not known.
    pub bindings: FxHashMap<String, Read<ScriptValue>>,
    pub variables: Vec<Variable>,
    /// The variables that belong to no ring, by name.
    pub symbols: FxHashMap<String, usize>,
    /// The ring in force, or why it cannot be read. Absent before the first.
    pub ring: Option<Read<Rc<Ring>>>,
    /// Whether a name must be declared before it is used.
    pub strict: bool,
    /// The names in the `R.<x,y>` or `P<x,y>` that is being assigned.
    pub generators: Option<Span<'a>>,
    pub candidates: Candidates,
    /// What calling each function of the script may change.
    pub functions: FxHashMap<String, Effects>,
    /// The names of results, such as a Gröbner basis.
    pub results: FxHashSet<String>,
    /// The names that Singular holds as machine or big integers.
    pub integers: FxHashSet<String>,
    /// The names that a delayed definition of Mathematica will read when it is used.
    pub awaited: FxHashSet<String>,
    /// A statement that ran code which we cannot see.
    pub unseen: Option<ReadFault>,
    /// The statement to blame if the script gives no system.
    pub unread: Option<ReadFault>,
}

impl<'a> Interpreter<'a> {
    pub fn new(format: Format, given: Option<&'a Variables>, allowance: &'a mut Allowance) -> Self {
        Self {
            format,
            given,
            allowance,
            bindings: FxHashMap::default(),
            variables: Vec::new(),
            symbols: FxHashMap::default(),
            ring: None,
            strict: false,
            generators: None,
            candidates: Candidates::default(),
            functions: FxHashMap::default(),
            results: FxHashSet::default(),
            integers: FxHashSet::default(),
            awaited: FxHashSet::default(),
            unseen: None,
            unread: None,
        }
    }

    pub fn run(&mut self, statement: Statement<'a>) {
        let tokens = statement.tokens;
        let outcome = match statement.severed {
            _ if statement.block => Err(ReadFault::unread(
                tokens.at(0),
                "a loop, a branch or a function cannot be read",
            )),
            Some(at) => Err(ReadFault::new(
                at,
                "this line does not continue the one before, which is complete",
            )
            .hint("end the line before with the operator, or use parentheses")),
            None => self.execute(tokens),
        };
        self.generators = None;
        if let Err(fault) = outcome {
            self.pass_over(statement, fault);
        }
    }

    fn execute(&mut self, tokens: Span<'a>) -> Read<()> {
        if self.declaration(tokens)? || self.command(tokens)? || self.assignment(tokens)? {
            return Ok(());
        }
        // A name alone only prints its value, and a help request or a string does nothing.
        if tokens.len() == 1 {
            return Ok(());
        }
        let value = self.value(tokens)?;
        self.offer(None, &value, tokens.at(0));
        Ok(())
    }

    /// The value of a part of a declaration, which must leave the declared names to the whole.
    pub fn inner_value(&mut self, tokens: Span) -> Read<ScriptValue> {
        let names = self.generators.take();
        let value = self.value(tokens);
        self.generators = names;
        value
    }

    /// Runs a statement that changes a list in place or forgets names. Says whether it was one.
    fn command(&mut self, tokens: Span<'a>) -> Read<bool> {
        use Format::*;
        let arguments =
            |from: usize| tokens.from(from).unwrapped().map(Span::entries).unwrap_or_default();
        let (list, added, spread) = match self.format {
            Sage | Sympy if tokens.text(1) == "." && tokens.is_word(2, "append extend") => {
                (tokens.part(0, 1), arguments(3), tokens.is_word(2, "extend"))
            }
            Oscar if tokens.text(1) == "!" && tokens.is_word(0, "push append") => {
                let mut added = arguments(2);
                (take_first(&mut added, tokens), added, tokens.is_word(0, "append"))
            }
            Magma | Mathematica if tokens.is_word(0, "append appendto") => {
                let mut added = arguments(1);
                let list = take_first(&mut added, tokens);
                let in_place = list.text(0) == "~" || tokens.is_word(0, "appendto");
                if !in_place {
                    return Ok(false);
                }
                (list.from(usize::from(list.text(0) == "~")), added, false)
            }
            _ => return Ok(self.forget(tokens)),
        };
        let Some(Ok(ScriptValue::List(old))) =
            self.bindings.get(list.text(0)).cloned().filter(|_| list.len() == 1)
        else {
            return self.value(list).and(Ok(false));
        };
        if added.is_empty() {
            return Ok(false);
        }
        let mut entries = old.entries.clone();
        for entry in added {
            let value = self.value(entry)?;
            if spread { entries.extend_from_slice(value.entries()) } else { entries.push(value) }
        }
        let new = old.with_entries(entries, self.allowance, tokens.at(0))?;
        self.change_in_place(list.text(0), new, tokens.at(0))?;
        Ok(true)
    }

    /// Runs `Clear[x]`, `restart` and the like. Says whether the statement was one.
    fn forget(&mut self, tokens: Span) -> bool {
        let named = match self.format {
            Format::Mathematica if tokens.is_word(0, "clear clearall remove") => true,
            Format::Maple if tokens.is_word(0, "unassign") => true,
            Format::Maple | Format::Macaulay2
                if tokens.len() == 1 && tokens.is_word(0, "restart clearall") =>
            {
                false
            }
            _ => return false,
        };
        if !named || (0..tokens.len()).any(|i| tokens.kind(i) == Kind::Text) {
            self.bindings.clear();
            self.symbols.clear();
            (self.ring, self.strict, self.unseen) = (None, false, None);
        }
        for i in tokens.names() {
            self.bindings.remove(tokens.text(i));
        }
        true
    }
}

fn take_first<'a>(entries: &mut Vec<Span<'a>>, tokens: Span<'a>) -> Span<'a> {
    if entries.is_empty() { tokens.part(0, 0) } else { entries.remove(0) }
}
