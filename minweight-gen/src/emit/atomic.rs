//! Writing a file whole or not at all.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{fs, io, process};

use crate::Error;

/// Replaces the file at `path` in one step, so that no reader sees half of it. A file that already
/// has these contents is left alone, and so triggers no rebuild. A symbolic link stays, and its
/// target is written, also if that does not exist yet.
///
/// # Errors
///
/// [`Error::Io`], in which case the old file is untouched.
pub fn write_atomically(path: impl AsRef<Path>, contents: &str) -> Result<(), Error> {
    let path = path.as_ref();
    replace(path, contents).map_err(|source| Error::Io {
        path: path.to_owned(),
        source,
    })
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    static WRITES: AtomicU32 = AtomicU32::new(0);
    let old = fs::metadata(path).ok();
    // A device or a pipe must not be replaced by a file.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    if fs::read(path).is_ok_and(|old| old == contents.as_bytes()) {
        return Ok(());
    }
    let target = past_links(path)?;
    let count = WRITES.fetch_add(1, Ordering::Relaxed);
    let draft = target.with_file_name(format!(".minweight-{}-{count}.tmp", process::id()));
    let written = fs::write(&draft, contents)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &target));
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    written
}

/// The path that a chain of symbolic links ends in, whether or not a file is there.
fn past_links(path: &Path) -> io::Result<PathBuf> {
    /// As many links as Linux follows.
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}
