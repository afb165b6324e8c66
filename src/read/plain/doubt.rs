//! Readings that are in doubt while no variables are declared.

use rustc_hash::FxHashSet;

use crate::read::Format;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Gap, Kind, Span, is_greek};
use crate::read::unknowns::{FUNCTIONS, function};
use crate::text::quoted;

type NameSet<'a> = FxHashSet<&'a str>;

/// Fails on the first name or number in these polynomials that has two readings.
pub fn check(polynomials: &[Span], format: Format) -> Read<()> {
    let mut names = NameSet::default();
    let mut unapplied = NameSet::default();
    // The tokens to look at once all names are known.
    let mut suspects = Vec::new();
    for &tokens in polynomials {
        for i in 0..tokens.len() {
            let suspect = match tokens.kind(i) {
                Kind::Name if is_applied(tokens, i) => true,
                Kind::Name => unapplied.insert(tokens.text(i)) || may_be_prose(tokens, i),
                Kind::Number => has_bare_exponent(tokens.text(i)),
                _ => false,
            };
            if suspect {
                names.extend((tokens.kind(i) == Kind::Name).then(|| tokens.text(i)));
                suspects.push((tokens, i));
            }
        }
    }
    let has_e = names.iter().any(|name| is_e(name));
    for (tokens, i) in suspects {
        let text = tokens.text(i);
        let at = tokens.at(i);
        let other = match tokens.kind(i) {
            Kind::Number if has_e => return Err(number_or_multiple(text, at)),
            Kind::Number => None,
            _ if tokens.is_word(i, FUNCTIONS) => return Err(function(text, at)),
            _ if format == Format::Plain && may_be_prose(tokens, i) => {
                Some(("a word of a sentence", "put # before prose, and a comma in place of `and`"))
            }
            _ if is_applied(tokens, i) && may_be_function(tokens, i, &unapplied) => {
                Some(("a function", "write its value out"))
            }
            _ => other_reading(text, &names, format),
        };
        if let Some((other, way)) = other {
            let message = format!("{} may be one variable, or {other}", quoted(text));
            let fault = ReadFault::new(at, message);
            return Err(match way {
                "" => fault.advice("list the variables with --vars, such as --vars x,y"),
                _ => fault.hint(way).advice("if it is a variable, list them all with --vars"),
            });
        }
    }
    Ok(())
}

/// Fails on `P = ..` where each equation has such a left side, and no capital occurs elsewhere,
/// and on `p = ..` alone.
pub fn check_labels(equations: &[Vec<Span>]) -> Read<()> {
    let is_capital = |side: Span, i| side.text(i).starts_with(char::is_uppercase);
    let is_name_of_a_polynomial = |name: &str| {
        matches!(name.split(|c: char| !c.is_alphabetic()).next(), Some("h" | "p" | "q"))
    };
    let may_be_labelled = |sides: &Vec<Span>| match sides[..] {
        // One such equation would only give a graph.
        [left, right]
            if equations.len() == 1 && left.len() == 1 && is_name_of_a_polynomial(left.text(0)) =>
        {
            right.names().next().is_some()
                && right.names().all(|i| !is_name_of_a_polynomial(right.text(i)))
        }
        [left, right] if left.len() == 1 && is_capital(left, 0) => {
            let is_coordinate = left.text(0).starts_with(['T', 'U', 'V', 'W', 'X', 'Y', 'Z']);
            !is_coordinate
                && right.names().next().is_some()
                && !right.names().any(|i| is_capital(right, i))
        }
        _ => false,
    };
    let Some(first) = equations.first().filter(|_| equations.iter().all(may_be_labelled)) else {
        return Ok(());
    };
    let message = format!("{} may be a label, or a variable", quoted(first[0].text(0)));
    Err(ReadFault::new(first[0].at(0), message)
        .hint("remove the labels")
        .advice("if they are variables, list all the variables with --vars"))
}

/// Fails on `2e3` where a variable `e` is declared, since Singular prints 2·e³ in that way.
pub fn check_numbers(tokens: Span, variables: &[String]) -> Read<()> {
    let is_doubtful =
        |&i: &usize| tokens.kind(i) == Kind::Number && has_bare_exponent(tokens.text(i));
    let doubtful =
        (0..tokens.len()).find(is_doubtful).filter(|_| variables.iter().any(|name| is_e(name)));
    doubtful.map_or(Ok(()), |i| Err(number_or_multiple(tokens.text(i), tokens.at(i))))
}

fn has_bare_exponent(number: &str) -> bool {
    number.contains('e') && !number.contains('.')
}

fn is_e(name: &str) -> bool {
    name.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("e")
}

fn number_or_multiple(number: &str, at: usize) -> ReadFault {
    ReadFault::new(at, format!("{} may be a number, or a multiple of a variable", quoted(number)))
        .hint("write 2*e - 1, or 2.0e-1")
}

fn is_applied(tokens: Span, i: usize) -> bool {
    matches!(tokens.mark(i + 1), b'(' | b'[') && tokens.gap(i + 1) == Gap::None
}

/// Whether a name is `and` or its like, or a word that stands alone or beside another word.
fn may_be_prose(tokens: Span, i: usize) -> bool {
    let is_word = |i: usize| {
        let text = tokens.text(i);
        text.len() > 2 && text.bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_greek(text)
    };
    let joins =
        tokens.kind(i + 1) != Kind::Symbol && matches!(tokens.text(i), "and" | "or" | "in" | "is");
    joins
        || (is_word(i)
            && (tokens.len() == 1 || is_word(i + 1) || tokens.is_word(i, "and for where with the")))
}

/// Tells `f(x)` from the product `y(x - 1)`.
fn may_be_function(tokens: Span, i: usize, unapplied: &NameSet) -> bool {
    let name = tokens.text(i);
    let long = name.chars().take_while(char::is_ascii_alphabetic).count() > 1 && !is_greek(name);
    let lone_argument = tokens.inside(i + 1).is_some_and(|inside| inside.len() == 1);
    !unapplied.contains(name) && (long || lone_argument || tokens.is_word(i, "f g"))
}

/// What else a name may be, and how to write that, unless declaring the variables is enough.
fn other_reading(
    name: &str,
    names: &NameSet,
    format: Format,
) -> Option<(&'static str, &'static str)> {
    let complex = ("the complex unit", "for that, declare it and add the equation i^2 + 1");
    let occurs = |others: &[&str]| others.iter().any(|other| names.contains(other));
    let digit = |c: char| c.is_ascii_digit();
    let stem = name.trim_end_matches(|c: char| digit(c) || c == '_');
    let index = &name[stem.len()..];
    match name {
        // Among a, b, .. it is just the ninth letter.
        "i" if !occurs(&["h", "j"]) => return Some(complex),
        "I" if !occurs(&["H", "J", "S", "R", "V"]) => return Some(complex),
        "pi" | "Pi" | "π" => return Some(("the number π", "write a rational number")),
        _ => {}
    }
    if index.strip_prefix('_').is_some_and(|n| names.contains(format!("{stem}{n}").as_str())) {
        return Some(("the same as the name without `_`", "spell it in one way"));
    }
    if let Some((base, _)) = name.split_once('(')
        && names.contains(base)
    {
        return Some(("a product", "write * before the bracket"));
    }
    if index.starts_with(digit) && !matches!(index, "0" | "1") && names.contains(stem) {
        return Some(("a power", "write ^ for a power"));
    }
    // LaTeX has cut its words into letters already, and what is left was marked as one name.
    (format == Format::Plain && !is_greek(stem) && may_be_product(name, names))
        .then_some(("a product", ""))
}

/// Whether a name such as `xy`, `x2y` or `x1x2` may be letters that multiply.
fn may_be_product(name: &str, names: &NameSet) -> bool {
    let starts: Vec<usize> = name.match_indices(char::is_alphabetic).map(|found| found.0).collect();
    let bare = name.split(['_', '[', '(']).next().unwrap_or(name);
    let letters: Vec<&str> = bare.matches(char::is_alphabetic).collect();
    if letters.len() < 2 {
        return false;
    }
    let occurring = letters.iter().filter(|letter| names.contains(*letter)).count();
    let ends_occur = |&cut: &usize| names.contains(&name[..cut]) || names.contains(&name[cut..]);
    let coordinates =
        letters.iter().all(|letter| "xyzwXYZW".contains(letter)) && letters[0] != letters[1];
    let digit_within =
        bare.trim_end_matches(|c: char| !c.is_alphabetic()).contains(|c: char| c.is_ascii_digit());
    // A longer word, such as `speed` beside `d`, is in doubt only if most of its letters occur.
    let short = letters.len() <= 3 || (digit_within && starts.len() < 100);
    coordinates
        || 2 * occurring > letters.len()
        || (short && (occurring > 0 || starts[1..].iter().take(100).any(ends_occur)))
}
