//! One printed ideal or list, and the system that it stands for.

use rustc_hash::FxHashMap;

use super::lines::{Flattened, is_wordy};
use super::ring;
use super::short::{self, Spelling};
use crate::read::Format;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault, line_number};
use crate::read::grammar::{Allowance, Gap, Kind, Span, Tokens};
use crate::read::unknowns::Unknowns;
use crate::read::variables::Variables;
use crate::system::StatedOrder;

/// What a run of lines turns out to be.
pub enum Recognised {
    Generators(Box<Printout>),
    /// A system that has no equations yet.
    Ring(Read<Draft>),
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PrintoutKind {
    Ideal,
    List,
    /// Perhaps one polynomial, and perhaps any other value.
    Single,
}

pub struct Printout {
    pub at: usize,
    pub shape: PrintoutKind,
    /// With commas between them.
    pub generators: Read<Flattened>,
    /// The polynomials that must not vanish, likewise.
    pub nonzero: Read<Flattened>,
    pub spelling: Spelling,
    /// Such as `o3`.
    pub label: Option<String>,
    /// The ring, where the text spells it out.
    pub ring: Option<Read<Draft>>,
    /// The ring, where the text only names it.
    pub ring_name: Option<String>,
    /// The variables in order, where the text lists them and names no ring.
    pub variables: Option<String>,
    /// The order of monomials, where the text states it for these variables.
    pub order: Option<StatedOrder>,
    /// Whether it is a variety that does not show how large its space is.
    pub lacks_space: bool,
    pub is_projective_if_forms: bool,
    /// Whether a script could hold the same text.
    pub may_be_code: bool,
}

impl Printout {
    pub fn new(at: usize, shape: PrintoutKind, generators: Read<Flattened>) -> Self {
        Self {
            at,
            shape,
            generators,
            nonzero: Ok(Flattened::default()),
            spelling: Spelling::Full,
            label: None,
            ring: None,
            ring_name: None,
            variables: None,
            order: None,
            lacks_space: false,
            is_projective_if_forms: false,
            may_be_code: false,
        }
    }

    /// Whether it is no ideal, and holds only names or only numbers.
    pub fn is_trivial(&self) -> bool {
        let is_name = |c: char| is_wordy(c) || c.is_whitespace() || ",[]()".contains(c);
        let is_trivial = |text: &str| {
            !text.contains(char::is_alphabetic)
                || (self.spelling == Spelling::Full && text.chars().all(is_name))
        };
        self.shape != PrintoutKind::Ideal
            && self.generators.as_ref().is_ok_and(|f| is_trivial(f.text()))
    }

    /// The system, in its own ring, or else in the one `around` it, or else in the given variables.
    pub fn draft(
        self,
        around: Option<Read<Draft>>,
        given: Option<&Variables>,
        source: &str,
        allowance: &mut Allowance,
    ) -> Read<Draft> {
        let mut generators = ring::numbered(self.generators?);
        let count = generators.tokens().all().entries().len();
        generators.add_entry(&self.nonzero?);
        refuse_abridged(&generators)?;
        let mut ring = match (self.ring, around) {
            // Macaulay2 does not print the options of a ring, not even that it is skew.
            (_, Some(Err(fault))) if self.label.is_some() => return Err(fault),
            (Some(own), Some(typed)) if self.order.is_none() => Some(with_order_of(own?, typed)),
            (own, around) => own.or(around).transpose()?,
        };
        if let Some(ring) = &mut ring {
            let given = given.map(|given| given.names().to_vec());
            if let Some(names) = given.as_ref().filter(|_| self.lacks_space && !ring.has_field) {
                ring.variables = names.clone();
            }
            ring::fill_in(
                ring,
                given.unwrap_or_else(|| ring::occurring(&generators, "")),
                self.at,
            )?;
        }
        let declared = match ring.as_ref().filter(|ring| !ring.variables.is_empty()) {
            Some(ring) => Some(Variables::declared(ring.variables.clone(), allowance, self.at)?),
            None if given.is_some() => given.cloned(),
            None => self
                .variables
                .as_ref()
                .map(|list| Variables::listed(list, allowance, self.at))
                .transpose()?,
        };
        let (generators, guess) = short::spelt_out(generators, self.spelling, declared.as_ref())?;
        let tokens = respelt(generators.tokens(), declared.as_ref());
        tokens.all().check_closed()?;
        refuse_gaps(tokens.all())?;
        let entries = tokens.all().entries();
        let mut read = Unknowns::new(declared, Format::Plain, allowance).draft(entries)?;
        let inequations = read.equations.split_off(count.min(read.equations.len()));
        let line = line_number(source, self.at);
        let mut remark = format!("The system is what is printed at line {line}");
        remark += if ring.is_some() { "." } else { "; no field is stated, so it is taken over Q." };
        let mut draft = ring.unwrap_or_default();
        if read.equations.is_empty() {
            return Err(ReadFault::new(self.at, "what is printed here has no generators"));
        }
        if let (Some(order), Some(list)) = (self.order, &self.variables) {
            let is_declared = given.is_some() || list.split(',').map(str::trim).eq(&read.variables);
            draft.order =
                if is_declared { order } else { StatedOrder::other(&format!("on {list}")) };
        }
        let are_forms = read.equations.iter().all(|(f, _)| f.is_form());
        draft.is_projective |= self.is_projective_if_forms && are_forms && read.variables.len() > 2;
        draft.inequations = inequations;
        draft.variables = read.variables;
        draft.equations.extend(read.equations);
        draft.remarks.extend([remark].into_iter().chain(guess));
        let unseen = "Its space is not printed, so it has only the variables that occur; --vars can add more.";
        draft.remarks.extend((self.lacks_space && given.is_none()).then(|| unseen.to_owned()));
        Ok(draft)
    }
}

/// Sage does not print the order of a ring, which the lines before may state.
fn with_order_of(printed: Draft, typed: Read<Draft>) -> Draft {
    match typed {
        Ok(typed) if typed.variables == printed.variables => {
            Draft { order: typed.order, ..printed }
        }
        Ok(_) => printed,
        Err(_) => Draft { order: StatedOrder::other("of a ring that cannot be told"), ..printed },
    }
}

impl From<Printout> for Recognised {
    fn from(printout: Printout) -> Self {
        Self::Generators(Box::new(printout))
    }
}

fn refuse_abridged(generators: &Flattened) -> Read<()> {
    let text = generators.text();
    text.find(['…', '⋮', '⋯']).or(text.find("...")).map_or(Ok(()), |dots| {
        Err(ReadFault::new(generators.at(dots), "a part of the generators was left out here")
            .hint("print them in full, with commas between them"))
    })
}

/// No system prints a product as a space, so a space marks something that was lost.
fn refuse_gaps(tokens: Span) -> Read<()> {
    let is_gap = |&i: &usize| {
        tokens.gap(i) != Gap::None
            && tokens.ends_operand(i - 1)
            && matches!(tokens.kind(i), Kind::Name | Kind::Number | Kind::Open)
    };
    (1..tokens.len()).find(is_gap).map_or(Ok(()), |i| {
        Err(ReadFault::new(
            tokens.at(i),
            "an exponent, an operator or a comma is missing before this",
        )
        .hint("paste the output exactly as it was printed"))
    })
}

/// Gives each name the declared spelling of its indices, such as `x_(1,2)` for `x_1_2`.
fn respelt(tokens: Tokens, declared: Option<&Variables>) -> Tokens {
    let Some(declared) = declared else { return tokens };
    let spellings: FxHashMap<String, &str> =
        declared.names().iter().map(|name| (short::subscripted(name), name.as_str())).collect();
    let tokens = tokens.all();
    let mut respelt = Tokens::default();
    for i in 0..tokens.len() {
        let text = tokens.content(i);
        let is_unknown = tokens.kind(i) == Kind::Name && !declared.contains(text);
        let spelling = is_unknown.then(|| spellings.get(&short::subscripted(text))).flatten();
        respelt.push(tokens.kind(i), spelling.unwrap_or(&text), tokens.at(i), tokens.gap(i));
    }
    respelt
}
