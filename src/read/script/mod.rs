//! Scripts and sessions of the computer algebra systems.
//!
//! One interpreter serves them all. It runs the declarations of rings and the assignments that it
//! understands. Any other statement spoils the names that it may change, so that it is an error
//! exactly when the system depends on it.

mod assignment;
mod bindings;
mod candidates;
mod choice;
mod classic;
mod declarations;
mod effects;
mod evaluate;
mod fields;
mod functions;
mod inequations;
mod interpreter;
mod names;
mod orders;
mod primary;
mod printing;
mod questions;
mod rings;
mod rivals;
mod session;
mod spelling;
mod statements;
mod table;
mod unread;
mod value;
mod varieties;
mod weights;

use super::Format;
use super::draft::Draft;
use super::fault::Read;
use super::grammar::{Allowance, tokenize};
use super::variables::Variables;
use interpreter::Interpreter;
use statements::Statements;
use value::Ring;

pub use session::{any_prompt, is_question, ring_in_force, typed_lines};

/// Reads the ideal or list called `wanted`, or else the last that is given by its generators.
pub fn read(
    text: &str,
    format: Format,
    given: Option<&Variables>,
    wanted: Option<&str>,
    allowance: &mut Allowance,
) -> Read<Draft> {
    let typed = session::typed_lines(text, format);
    let text = typed.as_deref().unwrap_or(text);
    let tokens = tokenize(text, 0, format);
    let mut interpreter = Interpreter::new(format, given, allowance);
    if let (Format::Singular, Some(variables)) = (format, given) {
        // Short monomials can be read only in a ring, which a fragment may lack.
        interpreter.new_ring(&Ring::default(), variables.names().to_vec(), 0)?;
    }
    for statement in Statements::new(text, tokens.all(), format) {
        let statement = statement?;
        // Notes often follow the end of a script, but so may the only example.
        let stops = statement.tokens.is_word(0, "end exit quit") && statement.tokens.len() <= 3;
        if stops && statement.tokens.find(&["=", ":="]).is_none() && interpreter.has_system() {
            break;
        }
        interpreter.run(statement);
    }
    interpreter.choose(wanted, text)
}
