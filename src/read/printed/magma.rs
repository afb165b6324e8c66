//! What Magma prints for a polynomial ring and for an ideal of one.

use super::lines::{Flattened, SourceLine, paragraph};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::surroundings::Surroundings;
use super::{lists, ring};
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Allowance;
use crate::system::StatedOrder;

/// The starts of the lines after the variables, which tell what Magma knows of an ideal.
const PROPERTIES: [&str; 11] = [
    "Variable weights",
    "Homogeneous",
    "Inhomogeneous",
    "Dimension",
    "Radical",
    "Non-",
    "Prim",
    "Size of variety",
    "Basis",
    "Groebner basis",
    "Time:",
];

pub fn starts_output(line: SourceLine) -> bool {
    ["Ideal of Polynomial ring", "Ideal of Graded Polynomial ring", "Ideal of Affine Algebra"]
        .iter()
        .any(|words| line.after(words).is_some())
}

pub fn scan(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    let at = lines[0].trimmed().at;
    if lines[0].after("Graded").unwrap_or(lines[0]).after("Polynomial ring of rank").is_some() {
        let is_header = |line: &&SourceLine| !line.is_blank() && line.after("[").is_none();
        let further = lines[1..].iter().take_while(is_header).take_while(|l| !starts_output(**l));
        let length = 1 + further.count();
        return Some((length, Recognised::Ring(stated(&lines[..length], context.allowance))));
    }
    if !starts_output(lines[0]) {
        return None;
    }
    let mut own = lines[1..].iter().take_while(|&&line| !starts_output(line));
    let Some(start) = own.position(|line| line.after("[").is_some()).map(|i| i + 1) else {
        let fault = ReadFault::new(at, "the basis of this ideal is missing").hint("print Basis(I)");
        return Some((paragraph(lines), Printout::new(at, PrintoutKind::Ideal, Err(fault)).into()));
    };
    let (length, generators) = lists::in_brackets(&lines[start..], lines[start]);
    let ring = stated(&lines[..start], context.allowance);
    let order = ring.as_ref().ok().map(|ring| ring.order.clone());
    Some((
        start + length,
        Printout { ring: Some(ring), order, ..Printout::new(at, PrintoutKind::Ideal, generators) }
            .into(),
    ))
}

/// The ring of a header, whose field and whose list of variables may each be wrapped.
fn stated(header: &[SourceLine], allowance: &Allowance) -> Read<Draft> {
    let at = header[0].trimmed().at;
    if header[0].after("Ideal of Affine Algebra").is_some() {
        return Err(ring::quotient(at));
    }
    let is_order = |line: &&SourceLine| line.text.to_ascii_lowercase().contains("order");
    let is_title = |line: &&SourceLine| !is_order(line) && line.after("Variables:").is_none();
    let title: Vec<&str> = header.iter().take_while(is_title).map(|line| line.text).collect();
    let title = title.join(" ");
    let field = title.to_ascii_lowercase().find(" over ").map_or("", |i| &title[i + 6..]);
    let Some(first) = header.iter().position(|line| line.after("Variables:").is_some()) else {
        return Err(ReadFault::new(at, "the line with the variables of this ring is missing"));
    };
    let last = header[first..].iter().position(|line| !line.text.ends_with(','));
    let (variables, rest) = header[first..].split_at(1 + last.unwrap_or(0));
    let is_known = |line: &&SourceLine| {
        line.is_blank() || PROPERTIES.iter().any(|words| line.after(words).is_some())
    };
    if let Some(line) = rest
        .iter()
        .take_while(|line| line.text.contains(char::is_alphabetic))
        .find(|line| !is_known(line))
    {
        return Err(ReadFault::new(
            line.trimmed().at,
            "this says something of the ring that cannot be read",
        ));
    }
    let variables = Flattened::joined(variables)?;
    let variables = ring::numbered(variables.after("Variables:").unwrap_or_default());
    let ring = ring::stated(variables.text(), field, at, allowance)?;
    Ok(Draft {
        order: header.iter().find(is_order).map(|line| order(line.text)).unwrap_or_default(),
        ..ring
    })
}

/// From `Order: Graded Lexicographical`, or the older `Graded Lexicographical Order`.
fn order(line: &str) -> StatedOrder {
    let words: Vec<_> = line.split_whitespace().filter(|word| !word.starts_with("Order")).collect();
    match words[..] {
        ["Lexicographical"] => StatedOrder::named("lex"),
        ["Graded", "Lexicographical"] => StatedOrder::named("deglex"),
        ["Graded", "Reverse", "Lexicographical"] => StatedOrder::default(),
        _ => StatedOrder::other(&words.join(" ")),
    }
}
