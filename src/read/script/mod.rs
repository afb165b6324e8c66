//! Scripts and sessions of the computer algebra systems.
//!
//! One interpreter serves them all. It runs the declarations of rings and the assignments that it
//! understands, with every argument of their calls. Any other statement goes to `unread`.

mod arguments;
mod assignment;
mod bindings;
mod calls;
mod candidates;
mod choice;
mod classic;
mod declarations;
mod drafting;
mod evaluate;
mod inequations;
mod interpreter;
mod names;
mod offers;
mod primary;
mod printing;
mod session;
mod setting;
mod spelling;
mod statements;
mod table;
#[cfg(test)]
mod tests;
mod unread;
mod value;

use super::Format;
use super::detect::Language;
use super::draft::Draft;
use super::fault::Read;
use super::grammar::{Allowance, tokenize};
use super::variables::Variables;
use interpreter::Interpreter;
use statements::Statements;
use value::Ring;

pub use session::{any_prompt, ring_in_force, typed_lines};
pub use unread::is_question;

/// A statement takes about as long as so many terms.
const TERMS_OF_A_STATEMENT: usize = 16;

/// Reads the ideal or list called `wanted`, or else the last that is given or asked about.
pub fn read(
    text: &str,
    Language { format, is_guessed }: Language,
    given: Option<&Variables>,
    wanted: Option<&str>,
    allowance: &mut Allowance,
) -> Read<Draft> {
    let typed = session::typed_lines(text, format);
    let text = typed.as_deref().unwrap_or(text);
    let tokens = tokenize(text, 0, format);
    let mut interpreter = Interpreter::new(format, given, allowance);
    interpreter.is_guessed = is_guessed;
    if let (Format::Singular, Some(variables)) = (format, given) {
        // Short monomials can be read only in a ring, which a fragment may lack.
        interpreter.new_ring(&Ring::default(), variables.names().to_vec(), 0)?;
    }
    for (count, statement) in Statements::new(text, tokens.all(), format).enumerate() {
        let statement = statement?;
        // Notes often follow the end of a script, but so may the only example.
        let stops = statement.tokens.is_word(0, "end exit quit") && statement.tokens.len() <= 3;
        if stops && statement.tokens.find(&["=", ":="]).is_none() && interpreter.has_system() {
            break;
        }
        interpreter.allowance.check_written(count * TERMS_OF_A_STATEMENT)?;
        interpreter.run(statement);
    }
    interpreter.choose(wanted, text)
}
