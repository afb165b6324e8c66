//! The one grammar of polynomials that lies under every reader.

mod allowance;
mod characters;
mod divisors;
mod fraction;
mod lexer;
mod parser;
mod syntax;
mod term;
mod tokens;
mod trial;

pub use allowance::Allowance;
pub use characters::{GREEK, is_greek, is_letter};
pub use divisors::exact_quotient;
pub use fraction::{Fraction, LongSum};
pub use lexer::{Lexer, tokenize};
pub use parser::{Parser, Scope, polynomial};
pub use tokens::{Gap, Kind, Span, Tokens, among};
