//! From bytes to a system.

use std::str::FromStr;

use num_traits::One;

use super::detect::Language;
use super::draft::Draft;
use super::fault::{Read, ReadFault};
use super::foreign;
use super::grammar::{Allowance, polynomial, tokenize};
use super::unknowns::Unknowns;
use super::variables::Variables;
use super::{
    Format, ReadLimits, detect, latex, markdown, marks, msolve, phcpack, plain, printed, script,
    symbolicdata,
};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result, public};
use crate::system::System;
use crate::text;

/// The stack that one level of nesting may need, even unoptimised.
const STACK_OF_A_LEVEL: usize = 40 << 10;

/// What the user can say of an input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// What errors call the input, such as its path.
    pub name: String,
    /// The syntax, which is otherwise told from the content.
    pub format: Option<Format>,
    /// The variables in order. An entry may be a list or a range, such as `x,y` or `x1..x4`.
    pub variables: Option<Vec<String>>,
    /// The name of the ideal or list to take from a script, instead of the last.
    pub ideal: Option<String>,
    /// The sizes beyond which the input is refused.
    pub limits: ReadLimits,
}

/// Reads a system in any known syntax and encoding.
///
/// Fails with [`Error::Input`](public::Error::Input) on what is not a polynomial system over Q or has two readings, and
/// with [`Error::Limit`](public::Error::Limit) on what is too large. The message shows the line and is safe to print.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<System> {
    let limits = options.limits;
    if bytes.len() > limits.size {
        let fault = ReadFault::limit(None, "the number of bytes", "size", limits.size);
        return Err(fault.into_error(&options.name, ""));
    }
    let given = options.variables.as_ref().map(|entries| {
        Variables::listed(&entries.join(","), &Allowance::new(limits), 0)
            .map_err(|fault| fault.moved_to(None).into_error("--vars", ""))
    });
    let given = given.transpose()?;
    let source = printed::uncoloured(text::decode(bytes));
    with_stack(limits, || {
        read_text(&source, given.as_ref(), options).map_err(|fault| {
            printed::blame_colour(fault, &source).into_error(&options.name, &source)
        })
    })
}

fn read_text(source: &str, given: Option<&Variables>, options: &ReadOptions) -> Read<System> {
    if source.chars().take(4).any(|c| c == '\0') {
        let message = "this is UTF-32, UTF-16 without its byte-order mark, or no text at all";
        return Err(ReadFault::new(None, message).hint("save the file as UTF-8"));
    }
    check_length(source, &Allowance::new(options.limits))?;
    let code = markdown::code(source).transpose()?;
    let text = code.as_deref().unwrap_or(source);
    let output = printed::shell_output(text).transpose()?;
    let text = output.as_deref().unwrap_or(text);
    let language = options.format.map_or_else(
        || detect::language(text, &options.name, options.ideal.is_some()),
        Language::from,
    );
    let allowance = &mut Allowance::new(options.limits);
    let draft = printed::read(text, language, given, options, allowance).unwrap_or_else(|| {
        read_written(text, language, given, options.ideal.as_deref(), allowance)
    });
    let mut draft = draft.map_err(|fault| match options.format {
        None => foreign::blame(fault, text),
        Some(_) => fault,
    })?;
    marks::read(text, given.is_none(), &mut draft)?;
    match given {
        Some(variables) => draft.in_variables(variables, "in --vars")?.finish(),
        None => draft.finish(),
    }
}

/// Refuses a text with too many terms before its tokens fill the memory. The least term or equation
/// takes far more room than it does in the text.
fn check_length(text: &str, allowance: &Allowance) -> Read<()> {
    // In sixteenths of a term.
    let cost = |byte: &u8| match byte {
        b'\n' | b',' | b';' => 32,
        b'+' | b'-' => 12,
        _ if byte.is_ascii_alphanumeric() => 0,
        _ => 3,
    };
    allowance.check_written(text.as_bytes().iter().map(cost).sum::<usize>() / 16)
}

/// Reads a text that was written as input, and not printed by a system.
fn read_written(
    text: &str,
    language: Language,
    given: Option<&Variables>,
    ideal: Option<&str>,
    allowance: &mut Allowance,
) -> Read<Draft> {
    let format = language.format;
    if ideal.is_some() && !format.is_script() {
        let message =
            format!("--ideal chooses among the ideals of a script, and this is read as {format}");
        return Err(ReadFault::new(None, message));
    }
    match format {
        Format::Plain => plain::read(text, given, allowance),
        Format::Latex => latex::read(text, given, allowance),
        Format::Msolve => msolve::read(text, allowance),
        Format::Phcpack => phcpack::read(text, allowance),
        Format::SymbolicData => symbolicdata::read(text, allowance),
        _ => script::read(text, language, given, ideal, allowance),
    }
}

/// Runs the parser on a stack that holds the deepest nesting allowed, whatever the caller's is.
pub(super) fn with_stack<T: Send>(
    limits: ReadLimits,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    std::thread::scope(|scope| {
        let size = limits.nesting.saturating_add(64).saturating_mul(STACK_OF_A_LEVEL);
        let thread = std::thread::Builder::new()
            .stack_size(size)
            .spawn_scoped(scope, work)
            .map_err(|error| {
                Error::limit(format!(
                    "there is no room for the limit nesting={}: {error}",
                    limits.nesting
                ))
            })?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Reads what [`Polynomial::text`] writes with these names.
pub fn parse_polynomial(text: &str, variables: &[String]) -> Result<Polynomial> {
    // The text was accepted or computed before, so only what could make it grow is limited.
    let defaults = ReadLimits::default();
    let digits = defaults.digits.max(text.len());
    let limits =
        ReadLimits { nesting: 16, degree: 1 << 30, variables: usize::MAX, digits, ..defaults };
    let parse = || {
        let allowance = &mut Allowance::new(limits);
        let variables = Variables::declared(variables.to_vec(), allowance, 0)?;
        let tokens = tokenize(text, 0, Format::Plain);
        let value = polynomial(
            tokens.all(),
            &mut Unknowns::new(Some(variables), Format::Plain, allowance),
        )?;
        let whole =
            (value.denominator.is_one() && value.divisors.is_empty()).then_some(value.numerator);
        whole.ok_or_else(|| ReadFault::new(0, "a coefficient is not an integer"))
    };
    parse().map_err(|fault| fault.into_error("polynomial", text))
}

impl FromStr for System {
    type Err = public::Error;

    fn from_str(text: &str) -> public::Result<Self> {
        Ok(read(text.as_bytes(), &ReadOptions::default())?)
    }
}
