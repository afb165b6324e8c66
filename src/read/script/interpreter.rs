//! The state of a script, and the running of one statement.

use super::bindings::Bindings;
use super::candidates::Candidates;
use super::statements::Statement;
use super::table::VariableTable;
use super::value::ScriptValue;
use crate::read::Format;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Kind, Span};
use crate::read::variables::Variables;

/// The other files of this folder each add the methods for one kind of statement or expression.
pub struct Interpreter<'a> {
    pub format: Format,
    /// The variables that the user listed.
    pub given: Option<&'a Variables>,
    pub allowance: &'a mut Allowance,
    pub bindings: Bindings,
    pub variables: VariableTable,
    /// The names in the `R.<x,y>` or `P<x,y>` that is being assigned.
    pub generators: Option<Span<'a>>,
    pub candidates: Candidates,
}

impl<'a> Interpreter<'a> {
    pub fn new(format: Format, given: Option<&'a Variables>, allowance: &'a mut Allowance) -> Self {
        Self {
            format,
            given,
            allowance,
            bindings: Bindings::default(),
            variables: VariableTable::default(),
            generators: None,
            candidates: Candidates::default(),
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
            self.variables.restart();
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
