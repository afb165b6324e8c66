//! Results that are kept for later questions, on any thread.

use std::hash::Hash;
use std::sync::Mutex;

use rustc_hash::FxHashMap;

use crate::parallel::lock;

pub struct Memo<Key, Value>(Mutex<FxHashMap<Key, Value>>);

impl<Key, Value> Default for Memo<Key, Value> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Key: Eq + Hash, Value: Clone> Memo<Key, Value> {
    pub fn get(&self, key: &Key) -> Option<Value> {
        lock(&self.0).get(key).cloned()
    }

    /// Keeps a value unless there is one already, and gives the one that is kept.
    pub fn keep(&self, key: Key, value: Value) -> Value {
        lock(&self.0).entry(key).or_insert(value).clone()
    }

    /// No lock is held while `make` runs, so two threads may both run it. A failure is not kept.
    pub fn get_or_try<E>(
        &self,
        key: Key,
        make: impl FnOnce() -> Result<Value, E>,
    ) -> Result<Value, E> {
        match self.get(&key) {
            Some(known) => Ok(known),
            None => Ok(self.keep(key, make()?)),
        }
    }
}
