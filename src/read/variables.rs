//! Lists of variables, and the ranges that abbreviate them.

use rustc_hash::FxHashMap;

use super::Format;
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Kind, tokenize};
use crate::text::quoted;

/// Distinct names in order.
#[derive(Clone, Default)]
pub struct Variables {
    names: Vec<String>,
    indices: FxHashMap<String, usize>,
}

impl Variables {
    /// Fails if a name is there twice.
    pub fn declared(names: Vec<String>, allowance: &Allowance, at: usize) -> Read<Self> {
        let mut variables = Self::default();
        for (index, name) in names.iter().enumerate() {
            if variables.intern(name, allowance, at)? != index {
                return Err(ReadFault::new(
                    at,
                    format!("the variable {} is declared twice", quoted(name)),
                ));
            }
        }
        Ok(variables)
    }

    /// Reads a list such as `x, y z1..z3`, with names spelt as plain text spells them.
    pub fn listed(list: &str, allowance: &Allowance, at: usize) -> Read<Self> {
        let mut depth = 0;
        let separates = |c: char| {
            depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
            depth == 0 && (c == ',' || c.is_whitespace())
        };
        let name = |text: &str| {
            let tokens = tokenize(text, 0, Format::Plain);
            let single = tokens.all().len() == 1 && tokens.all().kind(0) == Kind::Name;
            single.then(|| tokens.all().text(0).to_owned()).ok_or_else(|| {
                ReadFault::new(at, format!("{} cannot be the name of a variable", quoted(text)))
            })
        };
        let mut names = Vec::new();
        for entry in list.split(separates).filter(|entry| !entry.is_empty()) {
            let Some((first, last)) = entry.split_once("..") else {
                names.push(name(entry)?);
                continue;
            };
            // In x(1..3) and x1..3 the two ends share what stands around the numbers.
            let digit = |c: char| c.is_ascii_digit();
            let (stem, tail) = match last.starts_with(digit) {
                true => (first.trim_end_matches(digit), last.trim_start_matches(digit)),
                false => ("", ""),
            };
            let ends = [name(&format!("{first}{tail}"))?, name(&format!("{stem}{last}"))?];
            names.extend(range(&ends[0], &ends[1], allowance, at)?);
            allowance.check_variables(names.len(), at)?;
        }
        Self::declared(names, allowance, at)
    }

    /// The index of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str, allowance: &Allowance, at: usize) -> Read<usize> {
        if let Some(index) = self.index(name) {
            return Ok(index);
        }
        allowance.check_variables(self.names.len() + 1, at)?;
        self.indices.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub fn contains(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }
}

/// The names from `a` to `d`, or from `x_1_1` to `x_2_3` with the last number running fastest.
pub fn range(first: &str, last: &str, allowance: &Allowance, at: usize) -> Read<Vec<String>> {
    let fault =
        || ReadFault::new(at, format!("no range leads from {} to {}", quoted(first), quoted(last)));
    let starts = runs(first);
    let ends = runs(last);
    if starts.len() != ends.len() {
        return Err(fault());
    }
    let mut names = vec![String::new()];
    for (start, end) in starts.into_iter().zip(ends) {
        let choices: Vec<String> = match (start.parse::<u32>(), end.parse::<u32>()) {
            _ if start == end => vec![start.to_owned()],
            (Ok(from), Ok(to)) if from < to => {
                allowance.check_variables((to - from) as usize, at)?;
                (from..=to).map(|n| n.to_string()).collect()
            }
            _ => letters(start, end).ok_or_else(fault)?,
        };
        names = appended(&names, &choices, allowance, at)?;
    }
    Ok(names)
}

/// Each stem followed by each ending.
pub fn appended(
    stems: &[String],
    endings: &[String],
    allowance: &Allowance,
    at: usize,
) -> Read<Vec<String>> {
    let count = stems.len().saturating_mul(endings.len());
    allowance.check_variables(count, at)?;
    allowance.foresee(count.saturating_mul(stems.first().map_or(0, String::len)) / 8, at)?;
    Ok(stems
        .iter()
        .flat_map(|stem| endings.iter().map(move |end| format!("{stem}{end}")))
        .collect())
}

/// A name cut where digits begin and end.
fn runs(name: &str) -> Vec<&str> {
    let chunks = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    chunks.map(|chunk| str::from_utf8(chunk).unwrap_or_default()).collect()
}

/// From one letter to another, in the order a-z A-Z.
fn letters(first: &str, last: &str) -> Option<Vec<String>> {
    let alphabet: Vec<String> = ('a'..='z').chain('A'..='Z').map(String::from).collect();
    let place = |letter| alphabet.iter().position(|candidate| candidate == letter);
    alphabet.get(place(first)?..=place(last)?).filter(|run| !run.is_empty()).map(<[_]>::to_vec)
}
