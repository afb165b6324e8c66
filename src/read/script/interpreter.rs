//! The state of a script, and the running of one statement.

use super::arguments::Call;
use super::bindings::Bindings;
use super::candidates::Candidates;
use super::statements::Statement;
use super::table::VariableTable;
use super::unread::Standing;
use super::value::ScriptValue;
use crate::read::Format;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Kind, Span};
use crate::read::variables::Variables;

/// The other files of this folder each add the methods for one kind of statement or expression.
pub struct Interpreter<'a> {
    pub format: Format,
    /// Whether nothing in the text shows its language.
    pub is_guessed: bool,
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
        let mut variables = VariableTable::default();
        // PARI ranks these two before all other variables.
        if format == Format::Pari {
            variables.add_symbol("x", false);
            variables.add_symbol("y", false);
        }
        Self {
            format,
            is_guessed: false,
            given,
            allowance,
            bindings: Bindings::default(),
            variables,
            generators: None,
            candidates: Candidates::default(),
        }
    }

    pub fn run(&mut self, mut statement: Statement<'a>) {
        let is_timed = matches!(self.format, Format::Magma | Format::Macaulay2)
            && statement.tokens.is_word(0, "time elapsedTime")
            && statement.tokens.kind(1) == Kind::Name;
        statement.tokens = statement.tokens.from(usize::from(is_timed));
        let tokens = statement.tokens;
        let known = self.variables.len();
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
            // What it declared before it failed may not be what it seemed.
            for variable in
                self.variables.all()[known..].iter().filter(|variable| variable.declared)
            {
                let is_bound = |value: &Read<ScriptValue>| {
                    value.as_ref().is_ok_and(|value| value.as_variable() >= Some(known))
                };
                if self.bindings.get(&variable.name).is_some_and(is_bound) {
                    self.bindings.spoil(&variable.name, &fault, Standing::Polynomial);
                }
            }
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
        if !self.only_shows_the_system(&value) {
            self.offer(None, &value, tokens.at(0));
        }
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
        let name = match self.format {
            Sage | Sympy if tokens.text(1) == "." && tokens.is_word(2, "append extend") => 2,
            Oscar if tokens.text(1) == "!" && tokens.is_word(0, "push append") => 0,
            Magma if tokens.is_word(0, "append") && tokens.text(2) == "~" => 0,
            Mathematica if tokens.is_word(0, "appendto") => 0,
            _ => return Ok(self.forget(tokens)),
        };
        let Some(inside) = tokens.from(name + 1 + usize::from(self.format == Oscar)).unwrapped()
        else {
            return Ok(false);
        };
        let mut call = Call::new(tokens.text(name), tokens.at(name), inside, self.format);
        let list = if name > 0 { tokens.part(0, 1) } else { call.required()? };
        let list = list.from(usize::from(self.format == Magma));
        let spreads = call.is("extend") || (self.format == Oscar && call.is("append"));
        let added = if self.format == Oscar { call.rest() } else { vec![call.required()?] };
        let mut added = call.finish(self.values(&added))?;
        if !spreads {
            added = vec![ScriptValue::list(added, self.allowance, tokens.at(0))?];
        }
        let old = self.listed(list)?;
        if list.len() > 1 || old.ideal || added.iter().any(|it| it.as_condition().is_some()) {
            return Err(ReadFault::unread(tokens.at(0), "this change of a list cannot be read"));
        }
        let new = old.followed_by(&added, self.allowance, tokens.at(0))?;
        self.change_in_place(list.text(0), new, tokens.at(0))?;
        Ok(true)
    }

    /// Runs `Clear[x]`, `restart` and the like. Says whether the statement was one.
    fn forget(&mut self, tokens: Span) -> bool {
        let named = match self.format {
            Format::Mathematica if tokens.is_word(0, "clear clearall remove") => true,
            Format::Maple if tokens.is_word(0, "unassign") => true,
            Format::Singular | Format::Magma
                if tokens.is_word(0, "kill delete") && tokens.kind(1) == Kind::Name =>
            {
                true
            }
            Format::Maple | Format::Macaulay2
                if tokens.len() == 1 && tokens.is_word(0, "restart clearall") =>
            {
                false
            }
            _ => return false,
        };
        if (0..tokens.len())
            .any(|i| tokens.kind(i) == Kind::Symbol && !matches!(tokens.text(i), "," | "'"))
        {
            return false;
        }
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
