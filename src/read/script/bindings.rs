//! What the names of a script stand for.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::unread::{Effects, Standing};
use super::value::{List, Ring, ScriptValue};
use crate::read::fault::{Read, ReadFault};

#[derive(Default)]
pub struct Bindings {
    values: FxHashMap<String, Read<ScriptValue>>,
    functions: FxHashMap<String, Effects>,
    /// Of the names whose values could not be read.
    standings: FxHashMap<String, Standing>,
    /// What Singular keeps with each ring that is not in force, by its first variable.
    shelves: FxHashMap<usize, FxHashMap<String, Read<ScriptValue>>>,
    integers: FxHashSet<String>,
    /// The names that a delayed definition of Mathematica will read when it is used.
    awaited: FxHashSet<String>,
    unseen: Option<ReadFault>,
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
        self.standings.remove(&name);
        self.values.insert(name, value);
    }

    pub fn remove(&mut self, name: &str) {
        self.values.remove(name);
    }

    pub fn clear(&mut self) {
        self.values.clear();
        self.shelves.clear();
        self.unseen = None;
    }

    pub fn spoil_where(&mut self, test: impl Fn(&ScriptValue) -> bool, fault: &ReadFault) {
        for value in self.values.values_mut() {
            if value.as_ref().is_ok_and(&test) {
                *value = Err(fault.clone());
            }
        }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The names whose values are one of these very lists, or hold one.
    pub fn holders(&self, lists: &[Rc<List>]) -> Vec<String> {
        let lists = lists.iter().map(Rc::as_ptr).collect();
        let holds =
            |value: &Read<ScriptValue>| value.as_ref().is_ok_and(|value| value.holds(&lists));
        let mut names =
            Vec::from_iter(self.values.iter().filter(|it| holds(it.1)).map(|it| it.0.clone()));
        names.sort();
        names
    }

    /// Puts away what belongs to Singular's `old` ring, and takes out what belongs to the `new`.
    /// Gives the number of names that it went through.
    pub fn change_ring(&mut self, old: Option<&Ring>, new: &Ring) -> usize {
        let count = self.values.len();
        let mut shelf = FxHashMap::default();
        self.values.retain(|name, value| {
            let is_global = self.integers.contains(name)
                || value.as_ref().is_ok_and(|value| {
                    value.as_polynomial().is_none()
                        && !value.is_ideal()
                        && value.variables().next().is_none()
                });
            shelf.extend((!is_global).then(|| (name.clone(), value.clone())));
            // What could not be read may be of either kind.
            is_global || value.is_err()
        });
        self.shelves.extend(old.map(|old| (old.variables.start, shelf)));
        self.values.extend(self.shelves.remove(&new.variables.start).unwrap_or_default());
        count
    }

    /// The value of a name in a ring of Singular that is not in force.
    pub fn shelved(&self, ring: &Ring, name: &str) -> Option<Read<ScriptValue>> {
        self.shelves.get(&ring.variables.start)?.get(name).cloned()
    }

    /// What calling a function of the script may change.
    pub fn function(&self, name: &str) -> Option<&Effects> {
        self.functions.get(name)
    }

    pub fn define(&mut self, name: &str, effects: Effects) {
        self.functions.insert(name.to_owned(), effects);
    }

    /// Of a name whose value could not be read.
    pub fn standing(&self, name: &str) -> Standing {
        self.standings.get(name).copied().unwrap_or(Standing::Unknown)
    }

    pub fn spoil(&mut self, name: &str, fault: &ReadFault, standing: Standing) {
        self.values.insert(name.to_owned(), Err(fault.clone()));
        self.standings.insert(name.to_owned(), standing);
    }

    /// Whether Singular holds it as a machine or big integer.
    pub fn is_integer(&self, name: &str) -> bool {
        self.integers.contains(name)
    }

    pub fn mark_integer(&mut self, name: &str, is_integer: bool) {
        if is_integer {
            self.integers.insert(name.to_owned());
        } else {
            self.integers.remove(name);
        }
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
