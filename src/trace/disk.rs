//! A trace as a file.

use std::path::Path;

use super::Trace;
use crate::error::Result;

/// Whether these bytes are meant as a trace, sound or not, and not as a system.
pub fn is_trace(bytes: &[u8]) -> bool {
    bytes.starts_with(b"Trace(")
}

impl Trace {
    /// The text of the file. Equal traces give equal bytes.
    pub fn to_ron(&self) -> String {
        todo!()
    }

    /// Reads a file. Fails if it is cut short, inconsistent or of a newer format, and says which.
    pub fn from_ron(_bytes: &[u8]) -> Result<Self> {
        todo!()
    }

    /// Writes the file whole or not at all.
    pub fn save(&self, path: &Path) -> Result<()> {
        crate::atomic::write(path, self.to_ron().as_bytes())
    }
}
