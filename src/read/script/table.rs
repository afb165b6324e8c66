//! The variables that a script has made, and the ring that is in force.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::value::{Ring, ScriptValue};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Fraction;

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

/// What is known of the generator of a field.
#[derive(Clone)]
pub enum Generator {
    /// It has no minimal polynomial, at least not yet. With the byte that declares it.
    Parameter(usize),
    Finite,
    /// It is a root of this polynomial over Q.
    Root(Fraction),
}

/// Variables are numbered through the whole script, and a number is never given again.
#[derive(Default)]
pub struct VariableTable {
    variables: Vec<Variable>,
    /// Those that belong to no ring, by name.
    symbols: FxHashMap<String, usize>,
    /// The `x` of each `x(1)`, `x[1]` or `x_1`.
    stems: FxHashSet<String>,
    ring: Option<Read<Rc<Ring>>>,
    is_strict: bool,
}

impl Index<usize> for VariableTable {
    type Output = Variable;

    fn index(&self, number: usize) -> &Variable {
        &self.variables[number]
    }
}

impl VariableTable {
    pub fn all(&self) -> &[Variable] {
        &self.variables
    }

    /// The number that the next variable will get.
    pub fn len(&self) -> usize {
        self.variables.len()
    }

    /// The ring in force, or why it cannot be read. Nothing before the first.
    pub fn ring(&self) -> &Option<Read<Rc<Ring>>> {
        &self.ring
    }

    /// Whether a name must be declared before it is used.
    pub fn is_strict(&self) -> bool {
        self.is_strict
    }

    pub fn require_declarations(&mut self) {
        self.is_strict = true;
    }

    pub fn enter(&mut self, ring: Result<Rc<Ring>, ReadFault>) {
        self.ring = Some(ring);
        self.is_strict = true;
    }

    /// For a ring that is in force only while a part of a statement is read. Gives the last one.
    pub fn swap_ring(&mut self, ring: Option<Read<Rc<Ring>>>) -> Option<Read<Rc<Ring>>> {
        std::mem::replace(&mut self.ring, ring)
    }

    /// A ring over the field of `base`, in new variables.
    pub fn add_ring(&mut self, base: &Ring, names: &[String]) -> Rc<Ring> {
        let first = self.len();
        let ring = Rc::new(Ring { variables: first..first + names.len(), ..base.clone() });
        self.stems.extend(names.iter().filter_map(|name| stem(name)));
        self.variables.extend(names.iter().map(|name| Variable {
            name: name.clone(),
            ring: Some(ring.clone()),
            declared: true,
            generator: None,
        }));
        ring
    }

    pub fn add_generator(&mut self, name: String, declared: bool, generator: Generator) {
        self.variables.push(Variable { name, ring: None, declared, generator: Some(generator) });
    }

    pub fn set_generator(&mut self, number: usize, generator: Generator) {
        self.variables[number].generator = Some(generator);
    }

    /// A generator that its field left unnamed is called by the first name that it gets.
    pub fn offer_name(&mut self, value: &ScriptValue, name: &str) {
        if let Some(variable) = value.as_variable().map(|v| &mut self.variables[v])
            && variable.generator.is_some()
            && !variable.declared
            && name.starts_with(char::is_alphabetic)
        {
            variable.name = name.to_owned();
            variable.declared = true;
        }
    }

    /// Lengthens the name of a variable until it is free.
    pub fn free_name(&mut self, number: usize, is_taken: impl Fn(&str) -> bool) -> &str {
        let name = &mut self.variables[number].name;
        while is_taken(name) {
            name.push('0');
        }
        name
    }

    pub fn symbol(&self, name: &str) -> Option<usize> {
        self.symbols.get(name).copied()
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.symbols.contains_key(name)
    }

    /// Whether some variable is this name with an index.
    pub fn has_stem(&self, name: &str) -> bool {
        self.stems.contains(name)
    }

    pub fn symbols(&self) -> impl ExactSizeIterator<Item = usize> {
        self.symbols.values().copied()
    }

    /// The number of the symbol with this name, which is made if there is none.
    pub fn add_symbol(&mut self, name: &str, declared: bool) -> usize {
        let number = self.symbol(name).unwrap_or(self.len());
        if number == self.len() {
            self.symbols.insert(name.to_owned(), number);
            self.stems.extend(stem(name));
            let name = name.to_owned();
            self.variables.push(Variable { name, ring: None, declared, generator: None });
        }
        self.variables[number].declared |= declared;
        number
    }

    pub fn remove_symbol(&mut self, name: &str) -> Option<usize> {
        self.symbols.remove(name)
    }

    /// The variables stay, since earlier candidates hold their numbers.
    pub fn restart(&mut self) {
        self.symbols.clear();
        self.ring = None;
        self.is_strict = false;
    }
}

fn stem(name: &str) -> Option<String> {
    name.split_once(['(', '[', '_']).map(|pair| pair.0.to_owned())
}
