//! Plain polynomials with named variables, to check printed answers with.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Each monomial is the sorted list of its variables, with repeats.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exact(BTreeMap<Vec<String>, BigInt>);

impl Exact {
    pub fn term(coefficient: impl Into<BigInt>, mut variables: Vec<String>) -> Self {
        variables.sort();
        Self(BTreeMap::from([(variables, coefficient.into())]))
    }

    /// Reads a flat sum of products, where `atom` gives the value of each name or bracket.
    pub fn parse(text: &str, atom: &impl Fn(&str) -> Self) -> Self {
        let text = text.replace(' ', "").replace('-', "+-1*");
        let terms = text.split('+').filter(|term| !term.is_empty()).map(|term| {
            term.split('*').fold(Self::term(1, vec![]), |product, factor| {
                let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
                let base =
                    base.parse::<BigInt>().map_or_else(|_| atom(base), |c| Self::term(c, vec![]));
                (0..power.parse::<u32>().unwrap()).fold(product, |product, _| product.times(&base))
            })
        });
        Self::sum(terms)
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut total = BTreeMap::<_, BigInt>::new();
        for (monomial, coefficient) in parts.into_iter().flat_map(|part| part.0) {
            *total.entry(monomial).or_default() += coefficient;
        }
        total.retain(|_, coefficient| !coefficient.is_zero());
        Self(total)
    }

    fn times(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        Self::sum(pairs.map(|(a, b)| Self::term(a.1 * b.1, [&a.0[..], b.0].concat())))
    }

    /// Up to sign where p is 0, so that a content shows; up to a scalar modulo a prime p.
    pub fn normalised(mut self, p: &BigInt) -> Self {
        if !p.is_zero() {
            self.0.retain(|_, c| !c.is_multiple_of(p));
        }
        let lead = self.0.values().next_back().cloned().unwrap_or_else(BigInt::one);
        let inverse = (!p.is_zero()).then(|| lead.modinv(p).unwrap());
        for c in self.0.values_mut() {
            *c = inverse.as_ref().map_or_else(|| &*c * lead.signum(), |by| (&*c * by).mod_floor(p));
        }
        self
    }

    /// The degrees that its terms have.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees: Vec<_> = self.0.keys().map(Vec::len).collect();
        degrees.sort_unstable();
        degrees.dedup();
        degrees
    }
}

pub fn variable(name: &str) -> Exact {
    Exact::term(1, vec![name.to_owned()])
}

/// The minor of [I | A] that a bracket names, where A has the entries `a{row}_{column}`.
pub fn minor_on_chart(bracket: &str) -> Exact {
    let columns: Vec<usize> = serde_json::from_str(bracket).unwrap();
    expand_along_row(0, &columns, columns.len())
}

fn expand_along_row(row: usize, columns: &[usize], rows: usize) -> Exact {
    if columns.is_empty() {
        return Exact::term(1, vec![]);
    }
    let entries =
        columns.iter().enumerate().filter(|&(_, &column)| column == row || column >= rows);
    Exact::sum(entries.map(|(place, &column)| {
        let name = Vec::from_iter((column != row).then(|| format!("a{row}_{column}")));
        let others = [&columns[..place], &columns[place + 1..]].concat();
        let entry = Exact::term(if place % 2 == 0 { 1 } else { -1 }, name);
        entry.times(&expand_along_row(row + 1, &others, rows))
    }))
}
