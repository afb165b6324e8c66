//! The rings that printed text states in words.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::lines::{Flattened, after, is_wordy};
use crate::read::draft::{Draft, characteristic};
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Allowance;
use crate::read::variables::Variables;
use crate::read::{Format, script};
use crate::text::quoted;

const CHARACTERISTIC_ZERO: [&str; 7] =
    ["rational field", "rationals", "integer ring", "integers", "algebraic field", "QQ", "ZZ"];

/// The words before the size of a finite field.
const FINITE: [&str; 10] = [
    "finite field of size",
    "finite field of characteristic",
    "prime field of characteristic",
    "galois field with characteristic",
    "ring of integers modulo",
    "residue class ring of integers modulo",
    "integers modulo",
    "integer ring",
    "GF",
    "ZZ/",
];

/// The ring with this list of variables over the field that these words name.
pub fn stated(variables: &str, field: &str, at: usize, allowance: &Allowance) -> Read<Draft> {
    of_names(Variables::listed(variables, allowance, at)?.names().to_vec(), field, at, allowance)
}

/// Empty names, which [`fill_in`] takes from the generators.
pub fn unnamed(count: usize, at: usize, allowance: &Allowance) -> Read<Vec<String>> {
    allowance.check_variables(count, at)?;
    Ok(vec![String::new(); count])
}

/// The generator of a number field comes last, and has the empty name unless the words give one.
pub fn of_names(
    mut variables: Vec<String>,
    field: &str,
    at: usize,
    allowance: &Allowance,
) -> Read<Draft> {
    let Some((generator, declaration)) = number_field(field) else {
        let characteristic = characteristic(&size(field, at, allowance)?, at)?;
        return Ok(Draft { variables, characteristic, ..Draft::default() });
    };
    let typed = format!("{declaration}\nR = PolynomialRing(K, {}, 'v_')", variables.len());
    let ring = script::ring_in_force(&typed, Format::Sage, Some("R"), &mut allowance.clone());
    let ring = ring.unwrap_or_else(|| Err(unread_field(field, at)));
    variables.push(generator);
    Ok(Draft { variables, ..ring.map_err(|fault| fault.moved_to(at))? })
}

/// The names in some generators, without that of a field, in the order of the alphabet and then
/// of their numbers.
pub fn occurring(generators: &Flattened, field: &str) -> Vec<String> {
    let tokens = numbered(generators.clone()).tokens();
    let tokens = tokens.all();
    let generator = number_field(field).map(|field| field.0);
    let is_coordinate = |name: &&str| {
        generator.as_ref().is_none_or(|it| it != name && !(it.is_empty() && is_zeta(name)))
    };
    let names: BTreeSet<&str> =
        BTreeSet::from_iter(tokens.names().map(|i| tokens.text(i)).filter(is_coordinate));
    let mut names = Vec::from_iter(names.into_iter().map(str::to_owned));
    names.sort_by_cached_key(|name| (name.replace(|c: char| c.is_ascii_digit(), ""), name.len()));
    names
}

/// How Sage and Magma call a root of unity that was given no name.
fn is_zeta(name: &str) -> bool {
    name.starts_with("zeta")
}

/// Gives the unnamed variables of a ring the `names` that it lacks, and new ones after those.
pub fn fill_in(ring: &mut Draft, mut names: Vec<String>, at: usize) -> Read<()> {
    if ring.variables.iter().all(|name| !name.is_empty()) {
        return Ok(());
    }
    let mut taken: FxHashSet<String> = ring.variables.iter().cloned().collect();
    names.retain(|name| taken.insert(name.clone()));
    let coordinates = ring.variables.len() - usize::from(ring.has_field);
    if ring.variables.get(coordinates).is_some_and(String::is_empty) {
        let are_named = ring.variables[..coordinates].iter().all(|name| !name.is_empty());
        let place = names.iter().position(|name| are_named || is_zeta(name));
        if place.is_none() && !are_named {
            return Err(ReadFault::new(at, "nothing tells which name generates this field")
                .hint("print the defining ideal"));
        }
        ring.variables[coordinates] = place.map(|place| names.remove(place)).unwrap_or_default();
    }
    let fresh = (1..).map(|k| format!("x{k}")).filter(|name| !taken.contains(name));
    let unnamed = ring.variables.iter_mut().filter(|name| name.is_empty());
    unnamed.zip(names.into_iter().chain(fresh)).for_each(|(variable, name)| *variable = name);
    Ok(())
}

/// The same from `x, y over Rational Field`.
pub fn variables_over_field(text: &str, at: usize, allowance: &Allowance) -> Read<Draft> {
    let text: String = text.split_whitespace().collect();
    let overs = text.char_indices().filter_map(|(i, _)| Some((i, after(&text[i..], "over")?)));
    // The name of a variable may hold `over` too, but no comma follows that of the field.
    let splits: Vec<_> = overs.take(100).collect();
    let is_field = |field: &&(usize, &str)| size(field.1, at, allowance).is_ok();
    let is_tower = |field: &&(usize, &str)| field.1.starts_with(char::is_uppercase);
    match splits.iter().find(|split| is_field(split) || is_tower(split)).or(splits.first()) {
        Some(&(end, field)) => stated(&text[..end], field, at, allowance),
        None => Err(ReadFault::new(at, "the description of this ring is cut short")),
    }
}

/// The generator of the number field that these words describe, and how Sage declares the field.
fn number_field(field: &str) -> Option<(String, String)> {
    let field: String = field.split_whitespace().collect();
    let is_numeral = |text: &str| text.chars().all(|c| c.is_ascii_digit() || ".+-*?Ie".contains(c));
    if let Some(rest) = after(&field, "Cyclotomic Field of order") {
        let (order, _) = rest.split_once("anddegree").filter(|pair| is_numeral(pair.1))?;
        return Some((String::new(), format!("K.<generator> = CyclotomicField({order})")));
    }
    let rest = after(&field, "Number Field").or(after(&field, "Quadratic Field"))?;
    let (name, rest) = rest.split_once("withdefiningpolynomial")?;
    let rest = rest.strip_suffix("overtheRationalField").unwrap_or(rest).replace("$.1", "x");
    // An embedding may follow, which only chooses one of the conjugate roots.
    let (polynomial, embedding) = rest.split_once("with").unwrap_or((&rest, "="));
    embedding.split_once('=').filter(|pair| is_numeral(pair.1) && !polynomial.contains("over"))?;
    let unknown =
        polynomial.split(|c| !is_wordy(c)).find(|word| word.starts_with(char::is_alphabetic))?;
    let declaration = format!("P.<{unknown}> = QQ[]\nK.<generator> = NumberField({polynomial})");
    let name = name.strip_prefix("in").unwrap_or(name);
    name.chars().all(is_wordy).then(|| (name.to_owned(), declaration))
}

pub fn quotient(at: usize) -> ReadFault {
    ReadFault::new(at, "this is in a quotient ring, which cannot be read")
        .hint("print the generators together with the relations, in the polynomial ring")
}

/// The characteristic of a field, or the modulus of a ring of residues.
fn size(field: &str, at: usize, allowance: &Allowance) -> Read<BigInt> {
    let is_all = |words: &&str| after(field, words).is_some_and(|rest| rest.trim().is_empty());
    if CHARACTERISTIC_ZERO.iter().any(is_all) {
        return Ok(BigInt::ZERO);
    }
    let squeezed: String = field.split_whitespace().collect();
    // Sage names the generator of GF(p^k), and the library that it uses.
    let named = after(&squeezed, "finite field in").and_then(|rest| rest.split_once("ofsize"));
    let size = named.map(|pair| pair.1).or(FINITE.iter().find_map(|words| after(&squeezed, words)));
    let size = size.unwrap_or(&squeezed);
    let is_library =
        |name: &str| name.strip_suffix(')').is_some_and(|name| name.chars().all(is_wordy));
    let size =
        size.split_once("(using").filter(|pair| is_library(pair.1)).map_or(size, |pair| pair.0);
    let (base, exponent) =
        size.trim_matches(['(', ')']).split_once(['^', ',']).unwrap_or((size, "1"));
    let base = base.trim_matches(['(', ')']);
    allowance.check_digits(base.len(), at)?;
    base.parse()
        .ok()
        .filter(|_| exponent.parse::<u32>().is_ok())
        .ok_or_else(|| unread_field(field, at))
}

fn unread_field(field: &str, at: usize) -> ReadFault {
    let message = format!("the coefficients lie in {}, which cannot be read", quoted(field.trim()));
    ReadFault::new(at, message).hint(
        "they must lie in Q, Z or a finite field; paste the generators alone to take a parameter as \
         a variable",
    )
}

/// The text with `x1` for `$.1`, which is how Magma prints a variable that has no name.
pub fn numbered(flat: Flattened) -> Flattened {
    let mut named = Flattened::default();
    let mut done = 0;
    for (i, mark) in flat.text().match_indices("$.") {
        named.extend(&flat.part(done..i));
        named.push('x', flat.at(i));
        done = i + mark.len();
    }
    named.extend(&flat.part(done..flat.text().len()));
    named
}
