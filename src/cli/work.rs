//! The flags that govern a computation, and the invocation that they set up.

use std::thread;
use std::time::Duration;

use super::input::{Input, Loaded};
use super::{messages, number, progress, watchdog};
use crate::algebra::transform::is_accelerated;
use crate::control::Control;
use crate::diagnose::Options;
use crate::error::{Error, Result};
use crate::read::ReadLimits;
use crate::trace::{Engine, Limits};
use crate::{memory, parallel};

const NOT_ACCELERATED: &str = "this processor or virtual machine lacks AVX2 or FMA, and without \
    them chowder is up to 50 times slower; a virtual machine may offer them with the CPU type \"host\"";

/// Work that ends sooner than this gets no warning of a slow processor.
const NOTICED_AFTER: Duration = Duration::from_millis(500);

/// What any computation takes.
#[derive(clap::Args)]
pub struct Resources {
    /// The seed of all random choices; only slices and the integers cited on them depend on it
    #[arg(long, value_name = "N", help_heading = "Work")]
    #[arg(default_value_t = Options::default().seed)]
    seed: u64,

    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", help_heading = "Work")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    /// Give up after this long, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = number::seconds, help_heading = "Work")]
    pub timeout: Option<Duration>,

    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', help_heading = "Work")]
    #[arg(help = format!("Change a limit: {}; for example memory=8G", limit_names()))]
    limit: Vec<String>,
}

/// The same, with what the runs and their values take.
#[derive(clap::Args)]
pub struct EngineFlags {
    #[command(flatten)]
    resources: Resources,

    /// Whose steps to run inside each call
    #[arg(long, value_enum, default_value = "witness", help_heading = "Work")]
    engine: EngineName,

    /// Expand a Chow form only if it can have at most this many terms
    #[arg(long, value_name = "N", help_heading = "Work")]
    #[arg(default_value_t = Limits::default().max_terms)]
    max_terms: u64,

    /// Write out sets up to this degree in full; larger ones are split if that is quick
    #[arg(long, value_name = "N", help_heading = "Work")]
    #[arg(default_value_t = Limits::default().max_degree)]
    max_degree: usize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum EngineName {
    /// Points on random hyperplanes, which reaches real systems
    Witness,
    /// The paper's procedures on expanded polynomials, for very small systems
    Literal,
}

fn limit_names() -> String {
    format!("memory, {}", ReadLimits::NAMES.join(", "))
}

/// A command's work under way.
pub struct Invocation {
    pub options: Options,
    pub limits: ReadLimits,
    pub control: Control,
}

impl EngineFlags {
    pub fn timeout(&self) -> Option<Duration> {
        self.resources.timeout
    }

    /// Applies the settings, with no clock and no progress: the debugger has its own.
    pub fn prepare(&self) -> Result<Invocation> {
        self.resources.prepare().map(|invocation| self.applied(invocation))
    }

    /// Applies the settings and starts the clock.
    pub fn start(&self) -> Result<Invocation> {
        self.resources.start().map(|invocation| self.applied(invocation))
    }

    fn applied(&self, mut invocation: Invocation) -> Invocation {
        invocation.options.engine = match self.engine {
            EngineName::Witness => Engine::Witness,
            EngineName::Literal => Engine::Literal,
        };
        invocation.options.limits =
            Limits { max_terms: self.max_terms, max_degree: self.max_degree, ..Limits::default() };
        invocation
    }
}

impl Resources {
    fn prepare(&self) -> Result<Invocation> {
        let options = Options { seed: self.seed, ..Options::default() };
        let mut invocation =
            Invocation { options, limits: ReadLimits::default(), control: Control::guarded() };
        self.limit.iter().try_for_each(|setting| invocation.set_limit(setting))?;
        parallel::start_workers(self.threads.map(usize::from))?;
        memory::watch(invocation.options.max_memory, watchdog::end);
        Ok(invocation)
    }

    /// Applies the settings and starts the clock.
    pub fn start(&self) -> Result<Invocation> {
        let mut invocation = self.prepare()?;
        invocation.control = progress::attach(invocation.control);
        if !is_accelerated() {
            thread::spawn(|| {
                thread::sleep(NOTICED_AFTER);
                messages::warning(NOT_ACCELERATED);
            });
        }
        if let Some(time) = self.timeout {
            invocation.control = invocation.control.with_timeout(time);
            watchdog::start(time);
        }
        Ok(invocation)
    }
}

impl Invocation {
    fn set_limit(&mut self, setting: &str) -> Result<()> {
        let (name, value) = setting.split_once('=').unwrap_or((setting, ""));
        match name.trim().to_ascii_lowercase().as_str() {
            "memory" => number::bytes(value).map(|bytes| self.options.max_memory = bytes),
            "size" => self.limits.set(&format!("size={}", number::bytes(value)?)),
            known if ReadLimits::NAMES.contains(&known) => self.limits.set(setting),
            _ => {
                let names = limit_names();
                Err(Error::input(format!("{name:?} is not a limit; the limits are {names}")))
            }
        }
    }

    /// Reads the input and notes how it was read. Progress starts once nobody is typing it.
    pub fn source(&self, input: &Input) -> Result<Loaded> {
        let bytes = input.bytes(self.limits)?;
        progress::show_soon();
        let source = input.parse(&bytes, self.limits)?;
        if let Loaded::System(system) = &source {
            system.remarks.iter().for_each(|remark| messages::note(remark));
        }
        Ok(source)
    }
}
