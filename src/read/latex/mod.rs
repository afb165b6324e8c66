//! LaTeX, which becomes the tokens of plain text.

mod formulas;
mod lexer;
mod names;
mod rows;

use super::draft::Draft;
use super::fault::{Read, ReadFault, line_number};
use super::grammar::{Allowance, Kind, Span, Tokens};
use super::variables::Variables;
use super::{Format, plain};
use formulas::Formula;
use lexer::Lexed;

pub use lexer::is_command;

/// A formula with its tokens.
type Taken<'a> = (&'a Formula, Span<'a>);

pub fn read(source: &str, given: Option<&Variables>, allowance: &mut Allowance) -> Read<Draft> {
    // Each letter is a token, and the tokens are copied several times.
    allowance.check_written(source.len() / 2)?;
    let text = formulas::body(source);
    let mut ring = None;
    let mut all = Vec::new();
    for formula in formulas::find(&text)? {
        let Lexed { tokens, ring: stated } = lexer::lex(&text, &formula, given, allowance)?;
        if stated.is_some() && ring.is_some() && stated != ring {
            return Err(ReadFault::new(formula.inner.start, "a second ring is named here"));
        }
        ring = stated.or(ring);
        let tokens = rows::without_ring(tokens.all());
        all.extend((!tokens.all().is_empty()).then_some((formula, tokens)));
    }
    let (taken, remarks) = system_formulas(&text, &all)?;
    let tokens = rows::resolve(&taken)?;
    let (names, characteristic) = ring.unwrap_or_default();
    let stated = names.map(|names| Variables::declared(names, allowance, 0)).transpose()?;
    let mut draft =
        plain::equations(tokens.all(), given.cloned().or(stated), Format::Latex, allowance)?;
    draft.remarks.extend(remarks);
    Ok(Draft { characteristic, ..draft })
}

/// The formulas that make up the system, and a remark if another might have.
/// Displayed ones go before those in the text, and no sentence may stand between them.
fn system_formulas<'a>(
    text: &str,
    all: &'a [(Formula, Tokens)],
) -> Read<(Vec<Taken<'a>>, Option<String>)> {
    let displays = all.iter().any(|(formula, _)| formula.displayed);
    let mut taken = Vec::<Taken>::new();
    let mut remark = None;
    for (formula, tokens) in all {
        let tokens = tokens.all();
        let at = formula.inner.start;
        let mention =
            (0..tokens.len()).all(|i| tokens.kind(i) == Kind::Name || tokens.text(i) == ",");
        let adjoins = taken
            .last()
            .map(|last| formulas::is_filler(&text[last.0.outer.end..formula.outer.start]));
        if formula.displayed || (!displays && (!mention || adjoins == Some(true))) {
            if adjoins == Some(false) {
                return Err(ReadFault::new(
                    at,
                    "text stands between this formula and the one before",
                )
                .hint("keep only the formulas of the system"));
            }
            taken.push((formula, tokens));
        } else if (0..tokens.len()).any(|i| rows::is_relation(tokens.text(i))) {
            return Err(ReadFault::new(
                at,
                "this equation in the text may belong to the displayed system",
            )
            .hint("move it into the display, or remove it"));
        } else if remark.is_none() && (!mention || !displays) {
            let line = line_number(text, at);
            remark = Some(format!(
                "The formula in the text of line {line} is not taken as an equation."
            ));
        }
    }
    Ok((taken, remark))
}
