//! Giving values to names.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::statements::operators;
use super::unread::Standing;
use super::value::{Circumstances, List, ScriptValue};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Fraction, Kind, Parser, Span};
use crate::text::quoted;

impl<'a> Interpreter<'a> {
    /// Runs an assignment. Says whether the statement was one.
    pub fn assignment(&mut self, tokens: Span<'a>) -> Read<bool> {
        let qualified = tokens.is_word(0, "const global local") && tokens.kind(1) == Kind::Name;
        let tokens = tokens.from(usize::from(qualified));
        let sign = tokens.find(operators(self.format));
        let target = tokens.part(0, sign.unwrap_or(tokens.len()));
        let source = sign.map(|i| tokens.from(i + 1));
        if self.format == Singular && target.kind(0) == Kind::Name && target.kind(1) == Kind::Name {
            return self.typed(target, source).and(Ok(true));
        }
        let (Some(sign), Some(source)) = (sign, source) else { return Ok(false) };
        let name = target.text(0);
        let at = target.at(0);
        match tokens.text(sign) {
            "=" | ":=" => {}
            "+=" | "+:=" if target.len() == 1 => {
                let old = self.value(target)?;
                let added = self.value(source)?;
                let in_place =
                    matches!(&old, ScriptValue::List(list) if !list.ideal && !list.is_tuple);
                let new = self.joined(old, "+", added, at)?;
                if in_place {
                    self.change_in_place(name, new, at)?
                } else {
                    self.bind(name, new, at)
                }
                return Ok(true);
            }
            other => {
                return Err(ReadFault::unread(
                    tokens.at(sign),
                    format!("{} cannot be read", quoted(other)),
                ));
            }
        }
        // `x := 'x'` in Maple and `x = symbol x` in Macaulay2 make a name a symbol again.
        let quote = source.text(0) == "'" || source.is_word(0, "symbol local global");
        if quote && target.len() == 1 && source.text(1) == name && source.len() <= 3 {
            self.bindings.remove(name);
            return Ok(true);
        }
        let angle = 1 + usize::from(target.text(1) == ".");
        self.generators = target.from(angle).unwrapped().filter(|_| target.text(angle) == "<");
        // In `a = b = c` the value goes to both.
        let mut further = source.split(&[tokens.text(sign)]);
        let source = further.pop().unwrap_or(source);
        if !further.is_empty() && target.text(1) == "(" {
            return Err(ReadFault::unread(at, "a function cannot be read"));
        }
        let mut value = self.value(source)?;
        if self.generators.take().is_some() {
            // Making a ring takes the names, so something else was made.
            return Err(ReadFault::unread(source.at(0), "this is not a ring that can be read"));
        }
        if self.format == Mathematica && tokens.text(sign) == ":=" {
            for i in source.names() {
                self.bindings.delay(source.text(i));
            }
        }
        let holds_ideal = matches!(self.bindings.get(name), Some(Ok(old)) if old.is_ideal());
        if self.format == Singular && target.len() == 1 && holds_ideal {
            value = List::ideal(&[value], Circumstances::default(), self.allowance, at)?;
        }
        for target in further {
            self.store(target, value.clone())?;
        }
        self.store(if target.text(angle) == "<" { target.part(0, 1) } else { target }, value)?;
        Ok(true)
    }

    /// Runs Singular's `poly f = ..`, `ideal i;` and the like.
    fn typed(&mut self, declaration: Span<'a>, source: Option<Span<'a>>) -> Read<()> {
        let targets = declaration.from(1);
        let at = declaration.at(0);
        let is = |types| declaration.is_word(0, types);
        if !is("poly number int bigint ideal list def") {
            return Err(ReadFault::unread(
                at,
                format!("{} cannot be read", quoted(declaration.text(0))),
            ));
        }
        let entries = targets.entries();
        let values = match source.map(|source| self.value(source)).transpose()? {
            Some(value) if entries.len() == 1 => vec![value],
            Some(value) => value.entries().to_vec(),
            None if is("ideal list") => vec![List::default().into(); entries.len()],
            None => vec![Fraction::integer(0).into(); entries.len()],
        };
        if values.len() != entries.len() {
            return Err(ReadFault::unread(at, "the names and the values are not as many"));
        }
        for (target, value) in entries.into_iter().zip(values) {
            let value = match value {
                _ if is("ideal") => {
                    List::ideal(&[value], Circumstances::default(), self.allowance, at)?
                }
                _ if is("list") => ScriptValue::list(value.entries().to_vec(), self.allowance, at)?,
                _ if is("def") => value,
                _ => value.into_polynomial(self.allowance, at)?.into(),
            };
            let whole = value.as_polynomial().and_then(Fraction::as_integer).is_some();
            if is("int bigint") && !whole {
                return Err(ReadFault::new(at, "this is not a whole number"));
            }
            if is("number") && !self.coordinates(&value).is_empty() {
                return Err(ReadFault::new(at, "this is not a number"));
            }
            self.bindings.mark_integer(target.text(0), is("int bigint def") && whole);
            self.store(target, value)?;
        }
        Ok(())
    }

    /// Stores into a name, an indexed name, an entry of a list, or a tuple of these.
    fn store(&mut self, target: Span<'a>, value: ScriptValue) -> Read<()> {
        let name = target.text(0);
        let at = target.at(0);
        let tuple = target.unwrapped().or(target.find(&[","]).map(|_| target));
        if let Some(targets) = tuple.map(Span::entries) {
            if targets.len() != value.entries().len() || value.is_ideal() || value.is_shuffled() {
                return Err(ReadFault::unread(at, "the names and the values are not as many"));
            }
            self.allowance.descend(at)?;
            let mut pairs = targets.into_iter().zip(value.entries());
            let stored = pairs.try_for_each(|(target, value)| self.store(target, value.clone()));
            self.allowance.ascend();
            return stored;
        }
        if let (Some(Ok(ScriptValue::List(list))), "[") =
            (self.bindings.get(name).cloned(), target.text(1))
        {
            let mut parser = Parser::new(target.from(1), self);
            let place = Self::place_in(&list, &mut parser)?;
            let grows = self.format == Singular && list.ideal && value.as_polynomial().is_some();
            let fits = place < list.entries.len() && (grows || !list.ideal);
            if target.after(1) < target.len()
                || !(fits || grows || (self.format == Magma && place == list.entries.len()))
            {
                return Err(ReadFault::unread(at, "this entry cannot be assigned"));
            }
            self.allowance.foresee(place, at)?;
            let mut entries = list.entries.clone();
            entries.resize(entries.len().max(place + 1), Fraction::integer(0).into());
            entries[place] = value;
            let new = list.with_entries(entries, self.allowance, at)?;
            return self.change_in_place(name, new, at);
        }
        let key = self.key(target)?;
        self.bind(&key, value, at);
        Ok(())
    }

    pub fn bind(&mut self, name: &str, value: ScriptValue, at: usize) {
        if self.variables.has_symbol(name) || self.bindings.is_awaited(name) {
            let message =
                format!("{} gets a value here, after it was used without one", quoted(name));
            self.spoil_uses(name, &ReadFault::new(at, message).hint("move this line up"));
        }
        self.variables.offer_name(&value, name);
        self.offer(Some(name), &value, at);
        self.bindings.insert(name.to_owned(), Ok(value));
    }

    /// Binds a changed list to its name, and to every other name that sees the change.
    pub fn change_in_place(&mut self, name: &str, new: ScriptValue, at: usize) -> Read<()> {
        self.allowance.spend(new.entries().len() / 64, at)?;
        if let Some(Ok(ScriptValue::List(old))) = self.bindings.get(name).cloned() {
            let holders = self.holders(std::slice::from_ref(&old), at)?;
            for other in holders.into_iter().filter(|other| other != name) {
                match self.bindings.get(&other) {
                    Some(Ok(ScriptValue::List(list))) if Rc::ptr_eq(list, &old) => {
                        self.bind(&other, new.clone(), at)
                    }
                    _ => {
                        let message = format!("this changes a list within {}", quoted(&other));
                        self.spoil(&other, &ReadFault::unread(at, message), Standing::Unknown);
                    }
                }
            }
        }
        self.bind(name, new, at);
        Ok(())
    }

    /// The names that see a change of these lists, in the languages where assignment does not copy.
    pub fn holders(&mut self, lists: &[Rc<List>], at: usize) -> Read<Vec<String>> {
        if lists.is_empty() || !self.format.shares_lists() {
            return Ok(Vec::new());
        }
        self.allowance.spend(self.bindings.len() / 64, at)?;
        Ok(self.bindings.holders(lists))
    }
}
