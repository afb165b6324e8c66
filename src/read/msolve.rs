//! The input of msolve: a line of variables, the characteristic, and polynomials between commas.

use super::Format;
use super::draft::{Draft, characteristic};
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Fraction, Gap, Kind, Span, tokenize};
use super::unknowns::Unknowns;
use super::variables::Variables;

/// Whether the first two lines are a list of names and a number, and more follows.
pub fn is_msolve(head: &str) -> bool {
    let tokens = tokenize(head, 0, Format::Msolve);
    header(tokens.all()).is_ok_and(|(_, number)| number + 1 < tokens.all().len())
}

/// The variables, and the index of the characteristic.
fn header(tokens: Span) -> Read<(Vec<String>, usize)> {
    let mut names = Vec::new();
    let mut i = 0;
    while tokens.kind(i) == Kind::Name && (i == 0 || tokens.text(i - 1) == ",") {
        names.push(tokens.text(i).to_owned());
        i += if tokens.text(i + 1) == "," { 2 } else { 1 };
    }
    let alone = tokens.gap(i) == Gap::Line && tokens.gap(i + 1) == Gap::Line;
    let number = tokens.text(i).bytes().all(|byte| byte.is_ascii_digit());
    if names.is_empty() || !alone || !(number || tokens.is_word(i, "ZZ QQ")) {
        let message =
            "an msolve file starts with a line of variables and a line with the characteristic";
        return Err(ReadFault::new(tokens.at(i), message));
    }
    Ok((names, i))
}

pub fn read(text: &str, allowance: &mut Allowance) -> Read<Draft> {
    let tokens = tokenize(text, 0, Format::Msolve);
    let tokens = tokens.all();
    let (names, number) = header(tokens)?;
    let variables = Variables::declared(names, allowance, tokens.at(0))?;
    let at = tokens.at(number);
    let stated = match tokens.kind(number) {
        Kind::Number => Fraction::number(tokens.text(number), allowance, at)?.as_integer(),
        _ => None,
    };
    let characteristic = characteristic(&stated.unwrap_or_default(), at)?;
    let mut body = tokens.from(number + 1);
    // Files written from Maple may keep its terminator.
    if matches!(body.text(body.last()), ";" | ":") {
        body = body.part(0, body.last());
    }
    let draft = Unknowns::new(Some(variables), Format::Msolve, allowance).draft(body.entries())?;
    Ok(Draft { characteristic, ..draft })
}
