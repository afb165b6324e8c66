//! What the names of a script stand for.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::Effects;
use super::value::ScriptValue;
use crate::read::fault::{Read, ReadFault};

#[derive(Default)]
pub struct Bindings {
    values: FxHashMap<String, Read<ScriptValue>>,
    functions: FxHashMap<String, Effects>,
    results: FxHashSet<String>,
    integers: FxHashSet<String>,
    /// The names that a delayed definition of Mathematica will read when it is used.
    awaited: FxHashSet<String>,
    unseen: Option<ReadFault>,
}

fn mark(names: &mut FxHashSet<String>, name: &str, is_marked: bool) {
    if is_marked {
        names.insert(name.to_owned());
    } else {
        names.remove(name);
    }
}

impl Bindings {
    /// The value of a name, or why it is not known. Nothing if it was never given one.
    pub fn get(&self, name: &str) -> Option<&Read<ScriptValue>> {
        self.values.get(name)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    pub fn is_ring(&self, name: &str) -> bool {
        matches!(self.get(name), Some(Ok(ScriptValue::Ring(_))))
    }

    pub fn insert(&mut self, name: String, value: Read<ScriptValue>) {
        self.values.insert(name, value);
    }

    pub fn remove(&mut self, name: &str) {
        self.values.remove(name);
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.unseen = None;
    }

    pub fn spoil_where(&mut self, test: impl Fn(&ScriptValue) -> bool, fault: &ReadFault) {
        for value in self.values.values_mut() {
            if value.as_ref().is_ok_and(&test) {
                *value = Err(fault.clone());
            }
        }
    }

    /// The other names that hold the very same list.
    pub fn aliases(&self, name: &str) -> Vec<String> {
        let Some(Ok(ScriptValue::List(list))) = self.get(name) else { return Vec::new() };
        // The name itself holds one reference, and its candidate another.
        if Rc::strong_count(list) <= 2 {
            return Vec::new();
        }
        let is_same = |value: &Read<ScriptValue>| match value {
            Ok(ScriptValue::List(other)) => Rc::ptr_eq(list, other),
            _ => false,
        };
        let others = self.values.iter().filter(|(other, value)| *other != name && is_same(value));
        others.map(|(other, _)| other.clone()).collect()
    }

    /// What calling a function of the script may change.
    pub fn function(&self, name: &str) -> Option<&Effects> {
        self.functions.get(name)
    }

    pub fn define(&mut self, name: &str, effects: Effects) {
        self.functions.insert(name.to_owned(), effects);
    }

    /// Whether it holds an answer, such as a Gröbner basis.
    pub fn is_result(&self, name: &str) -> bool {
        self.results.contains(name)
    }

    pub fn mark_result(&mut self, name: &str, is_result: bool) {
        mark(&mut self.results, name, is_result);
    }

    /// Whether Singular holds it as a machine or big integer.
    pub fn is_integer(&self, name: &str) -> bool {
        self.integers.contains(name)
    }

    pub fn mark_integer(&mut self, name: &str, is_integer: bool) {
        mark(&mut self.integers, name, is_integer);
    }

    /// Notes that a delayed definition uses a name. Only one with a value matters.
    pub fn delay(&mut self, name: &str) {
        if self.contains(name) {
            self.awaited.insert(name.to_owned());
        }
    }

    pub fn is_awaited(&self, name: &str) -> bool {
        self.awaited.contains(name)
    }

    /// Says whether it was awaited.
    pub fn stop_awaiting(&mut self, name: &str) -> bool {
        self.awaited.remove(name)
    }

    /// A statement that ran code which we cannot see, and so may have bound any name.
    pub fn unseen(&self) -> Option<&ReadFault> {
        self.unseen.as_ref()
    }

    pub fn note_unseen(&mut self, statement: ReadFault) {
        self.unseen = Some(statement);
    }
}
