//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use crate::error::{Error, Result};
use crate::parallel::lock;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

static WRITING: Mutex<()> = Mutex::new(());

/// Waits for any write under way and keeps others from starting, so that the process can end
/// without leaving a temporary file behind.
pub fn hold() -> MutexGuard<'static, ()> {
    lock(&WRITING)
}

/// Replaces the file at `path`. If this fails or the process dies, the old file is untouched.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let written = match fs::metadata(path) {
        // A pipe or a device cannot be replaced, and has nothing to lose.
        Ok(old) if !old.is_file() => fs::write(path, bytes),
        old => target(path).and_then(|target| replace(&target, bytes, old.ok())),
    };
    written.map_err(|cause| failure(path, &cause))
}

/// Fails if [`write`] plainly would, so that long work is not done in vain.
pub fn check(path: &Path) -> Result<()> {
    let _writing = hold();
    let checked = match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => Ok(()),
        old => target(path).and_then(|target| draft(&target, old.ok())).map(drop),
    };
    checked.map_err(|cause| failure(path, &cause))
}

/// The file that a symbolic link stands for, so that the link survives. That file need not exist.
fn target(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path = folder(&path).join(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, bytes: &[u8], old: Option<fs::Metadata>) -> io::Result<()> {
    let _writing = hold();
    let mut draft = draft(path, old)?;
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map_err(|failure| failure.error)?;
    // The new name outlasts a power cut only once its folder is on the disk. Not every system can
    // open or sync a folder, and the file is in place either way.
    fs::File::open(folder(path)).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// An empty file beside `path`, with the permissions that a plain write would leave.
fn draft(path: &Path, old: Option<fs::Metadata>) -> io::Result<tempfile::NamedTempFile> {
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let create = |path: &Path| fs::File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".chowder-").make_in(folder(path), create)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    Ok(draft)
}

fn failure(path: &Path, cause: &io::Error) -> Error {
    let name = path.display().to_string();
    Error::input(format!("cannot write {}: {}", name.escape_debug(), reason(cause)))
}

/// An operating system's complaint, without its error number.
pub fn reason(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn a_write_goes_through_links_to_a_file_that_is_not_there_yet() {
        let root = tempfile::tempdir().unwrap();
        let at = |name: &str| root.path().join(name);
        fs::create_dir(at("inner")).unwrap();
        symlink("inner/second", at("first")).unwrap();
        symlink("../file", at("inner/second")).unwrap();
        check(&at("first")).unwrap();
        for text in ["new", "replaced"] {
            write(&at("first"), text.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(at("file")).unwrap(), text);
            assert!(at("first").is_symlink() && at("inner/second").is_symlink());
        }
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 3);
    }

    #[test]
    fn a_link_that_leads_nowhere_is_refused_and_left_as_it_is() {
        let root = tempfile::tempdir().unwrap();
        let at = |name: &str| root.path().join(name);
        symlink("loop", at("loop")).unwrap();
        symlink("missing/file", at("astray")).unwrap();
        for (name, cause) in [("loop", "symbolic links"), ("astray", "no such file")] {
            for outcome in [check(&at(name)), write(&at(name), b"text")] {
                assert!(outcome.unwrap_err().to_string().contains(cause), "{name}");
            }
            assert!(at(name).is_symlink());
        }
    }
}
