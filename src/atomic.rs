//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};

static WRITING: Mutex<()> = Mutex::new(());

/// Waits for any write under way and keeps others from starting, so that the process can end
/// without leaving a temporary file behind.
pub fn hold() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Replaces the file at `path`. If this fails or the process dies, the old file is untouched.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let written = match fs::metadata(path) {
        // A pipe or a device cannot be replaced, and has nothing to lose.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        old => replace(&target(path), bytes, old.ok()),
    };
    written.map_err(|cause| failure(path, &cause))
}

/// Fails if [`write`] plainly would, so that long work is not done in vain.
pub fn check(path: &Path) -> Result<()> {
    let _writing = hold();
    let checked = match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => Ok(()),
        old => draft(&target(path), old.ok()).map(drop),
    };
    checked.map_err(|cause| failure(path, &cause))
}

/// The file that a symbolic link stands for, so that the link survives.
fn target(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn replace(path: &Path, bytes: &[u8], old: Option<fs::Metadata>) -> io::Result<()> {
    let _writing = hold();
    let mut draft = draft(path, old)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// An empty file beside `path`, with the permissions that a plain write would leave.
fn draft(path: &Path, old: Option<fs::Metadata>) -> io::Result<tempfile::NamedTempFile> {
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let create = |path: &Path| fs::File::create_new(path);
    let draft = tempfile::Builder::new()
        .prefix(".chowder-")
        .make_in(folder.unwrap_or(Path::new(".")), create)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    Ok(draft)
}

fn failure(path: &Path, cause: &io::Error) -> Error {
    let name = path.display().to_string();
    Error::Input(format!("cannot write {}: {}", name.escape_debug(), reason(cause)))
}

/// An operating system's complaint, without its error number.
pub fn reason(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}
