//! What can be set for a whole analysis.

use crate::trace::{Engine, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub seed: u64,
    pub engine: Engine,
    pub limits: Limits,
    /// The bytes that one step may need before it is refused.
    pub max_memory: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 1,
            engine: Engine::default(),
            limits: Limits::default(),
            max_memory: 1536 << 20,
        }
    }
}
