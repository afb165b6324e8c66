//! The rings that printed text states in words.

use num_bigint::BigInt;

use super::lines::{after, is_wordy};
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
    let variables = Variables::listed(variables, allowance, at)?.names().to_vec();
    if let Some(field) = number_field(field) {
        let typed = format!(
            "{field}\nR.<{}> = PolynomialRing(K, {})",
            variables.join(","),
            variables.len()
        );
        if let Some(ring) =
            script::ring_in_force(&typed, Format::Sage, Some("R"), &mut allowance.clone())
        {
            return ring.map_err(|fault| fault.moved_to(at));
        }
    }
    let characteristic = characteristic(&size(field, at, allowance)?, at)?;
    Ok(Draft { variables, characteristic, ..Draft::default() })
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

/// The statement with which Sage declares the number field that it prints in these words.
fn number_field(field: &str) -> Option<String> {
    let field: String = field.split_whitespace().collect();
    if let Some(rest) = after(&field, "Cyclotomic Field of order") {
        let (order, _) = rest.split_once("anddegree")?;
        return Some(format!("K.<zeta{order}> = CyclotomicField({order})"));
    }
    let (name, rest) = after(&field, "Number Field in")?.split_once("withdefiningpolynomial")?;
    // An embedding may follow, and the base field of a tower.
    let polynomial = rest.split("with").next().filter(|_| !rest.contains("over"))?;
    let unknown =
        polynomial.split(|c| !is_wordy(c)).find(|word| word.starts_with(char::is_alphabetic))?;
    Some(format!("P.<{unknown}> = QQ[]\nK.<{name}> = NumberField({polynomial})"))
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
    let size = size.unwrap_or(&squeezed).split("(using").next().unwrap_or_default();
    let (base, exponent) =
        size.trim_matches(['(', ')']).split_once(['^', ',']).unwrap_or((size, "1"));
    let base = base.trim_matches(['(', ')']);
    allowance.check_digits(base.len(), at)?;
    base.parse().ok().filter(|_| exponent.parse::<u32>().is_ok()).ok_or_else(|| {
        let message =
            format!("the coefficients lie in {}, which cannot be read", quoted(field.trim()));
        ReadFault::new(at, message).hint(
            "they must lie in Q, Z or a finite field; paste the generators alone to take a \
             parameter as a variable",
        )
    })
}
