//! Where a system or a trace comes from.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_traits::Zero;

use super::messages;
use crate::algebra::integer::Prime;
use crate::atomic::{self, reason};
use crate::error::{Error, Result};
use crate::read::{Format, ReadLimits, ReadOptions, number, read};
use crate::system::System;
use crate::text::printable;
use crate::trace::{Trace, is_trace};

#[derive(clap::Args)]
pub struct Input {
    /// A polynomial system or a saved trace; `-` for standard input
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,

    /// The equations themselves, in place of a file
    #[arg(short, long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    #[arg(help_heading = "Input")]
    equations: Vec<String>,

    /// The variables in order, such as x,y,z
    #[arg(long, value_name = "NAMES", help_heading = "Input")]
    vars: Option<Vec<String>>,

    /// The ideal or list to take from a script [default: the last]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    ideal: Option<String>,

    /// The syntax of the input [default: told from the content]
    #[arg(long, value_name = "FORMAT", alias = "input-format", help_heading = "Input")]
    #[arg(ignore_case = true, value_parser = formats())]
    from: Option<Format>,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.map(Format::name)).try_map(|name| name.parse())
}

/// What an input holds.
pub enum Loaded {
    System(System),
    Trace(Box<Trace>),
    /// The system of a trace with another question, and the prime of the trace.
    Reposed(System, Prime),
}

impl Input {
    pub fn is_given(&self) -> bool {
        self.file.is_some() || !self.equations.is_empty()
    }

    /// What messages and titles call the input.
    pub fn name(&self) -> String {
        self.file.as_deref().map_or_else(|| "-e".to_owned(), name)
    }

    pub fn bytes(&self, limits: ReadLimits) -> Result<Vec<u8>> {
        if !self.is_given() {
            let advice = "name a file, or give the equations as in -e 'x^2 - 5*y, x*y - 1'";
            return Err(Error::input(format!("there is no system to work on; {advice}")));
        }
        match &self.file {
            Some(path) => contents(path, limits),
            None => Ok(self.equations.join(",\n").into_bytes()),
        }
    }

    /// Fails if a result cannot be written there, or would replace the input.
    pub fn check_output(&self, path: &Path) -> Result<()> {
        let read = self.file.as_ref().and_then(|read| fs::canonicalize(read).ok());
        if read.is_some() && read == fs::canonicalize(path).ok() {
            return Err(Error::input(format!("{} is the input; give -o another file", name(path))));
        }
        atomic::check(path)
    }

    pub fn parse(&self, bytes: &[u8], limits: ReadLimits) -> Result<Loaded> {
        if !is_trace(bytes) {
            let variables = self.vars.clone();
            let ideal = self.ideal.clone();
            let options =
                ReadOptions { name: self.name(), format: self.from, variables, ideal, limits };
            return read(bytes, &options).map(Loaded::System);
        }
        if self.vars.is_some() || self.ideal.is_some() || self.from.is_some() {
            let problem = "is a trace, to which --vars, --ideal and --from do not apply";
            return Err(Error::input(format!("{} {problem}", self.name())));
        }
        let trace = Trace::from_ron(bytes).map_err(|error| located(&self.name(), error))?;
        Ok(Loaded::Trace(Box::new(trace)))
    }
}

impl Loaded {
    pub fn system(&self) -> &System {
        match self {
            Loaded::System(system) | Loaded::Reposed(system, _) => system,
            Loaded::Trace(trace) => &trace.system,
        }
    }

    pub fn into_system(self) -> System {
        match self {
            Loaded::System(system) | Loaded::Reposed(system, _) => system,
            Loaded::Trace(trace) => trace.system,
        }
    }

    /// The prime that was `given`, or else that of the input.
    pub fn required_prime(&self, given: Option<Prime>) -> Result<Prime> {
        let advice = "give one with -p, or list the bad ones with `chowder primes`";
        let missing = || Error::input(format!("a prime is needed; {advice}"));
        given.or_else(|| self.prime()).ok_or_else(missing)
    }

    /// The prime that the input itself names, with a note where that could surprise.
    pub fn prime(&self) -> Option<Prime> {
        match self {
            Loaded::Trace(trace) => Some(trace.prime.clone()),
            Loaded::Reposed(_, prime) => Some(prime.clone()),
            Loaded::System(system) => {
                let p = system.characteristic.clone()?;
                let taken = "its coefficients are taken as the integers written";
                messages::note(&format!("p = {p} is the characteristic of the input; {taken}"));
                Some(p)
            }
        }
    }
}

/// Its value is tested only once the clock runs, since that takes seconds for a long prime.
#[derive(clap::Args)]
pub struct PrimeFlag {
    /// The prime, such as 32003 or 2^127-1 [default: the characteristic of the input]
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: Option<String>,
}

impl PrimeFlag {
    pub fn given(&self) -> Result<Option<Prime>> {
        self.prime.as_deref().map(prime).transpose()
    }
}

fn prime(text: &str) -> Result<Prime> {
    number::prime(text).map_err(|error| located("-p", error))
}

/// For the commands that list all primes unless they are given one.
#[derive(clap::Args)]
pub struct PrimeOrListFlag {
    /// The prime, or 0 for the list of all [default: the characteristic of the input]
    #[arg(short, long, value_name = "P", allow_negative_numbers = true)]
    prime: Option<String>,
}

impl PrimeOrListFlag {
    /// Nothing if the list is wanted. `list_flag` is one that was given and only a list takes.
    pub fn prime(&self, source: &Loaded, list_flag: Option<&str>) -> Result<Option<Prime>> {
        match (&self.prime, list_flag) {
            (Some(text), _) if number::whole_number(text).is_ok_and(|n| n.is_zero()) => Ok(None),
            (Some(_), Some(flag)) => {
                Err(Error::input(format!("{flag} is for the list of primes; leave out -p")))
            }
            (Some(text), None) => prime(text).map(Some),
            (None, Some(_)) => Ok(None),
            (None, None) => Ok(source.prime()),
        }
    }
}

pub fn name(path: &Path) -> String {
    match path.as_os_str() == "-" {
        true => "<stdin>".to_owned(),
        false => printable(&path.to_string_lossy()),
    }
}

/// Nothing for standard input.
pub fn on_disk(path: &Path) -> Option<PathBuf> {
    (path.as_os_str() != "-").then(|| path.to_owned())
}

/// The bytes of a file or of standard input. An endless one is read only up to the limit.
pub fn contents(path: &Path, limits: ReadLimits) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let most = limits.size as u64;
    let read = match path.as_os_str() == "-" {
        true => io::stdin().take(most + 1).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes)),
    };
    let name = name(path);
    read.map_err(|cause| Error::input(format!("cannot read {name}: {}", reason(&cause))))?;
    if bytes.len() > limits.size {
        let advice = "raise it with --limit size=BYTES";
        return Err(Error::limit(format!("{name} is over the limit of {most} bytes; {advice}")));
    }
    Ok(bytes)
}

/// Puts a file's name before what is wrong with it.
pub fn located(name: &str, error: Error) -> Error {
    match error {
        Error::Input(problem) => Error::input(format!("{name}: {problem}")),
        other => other,
    }
}
