//! Writing files whole or not at all.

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
    write_all_atomically(&[(path, contents)])
}

/// [`write_atomically`] for files that belong together: all are replaced, or none. Each is written
/// in full under another name before the first takes its place.
///
/// # Errors
///
/// [`Error::Io`] for the first file that fails. The files before it have their old contents again.
pub fn write_all_atomically(files: &[(impl AsRef<Path>, impl AsRef<str>)]) -> Result<(), Error> {
    let failed = |path: &Path, source| Error::Io {
        path: path.to_owned(),
        source,
    };
    let mut drafts = Vec::new();
    for (path, contents) in files {
        let (path, contents) = (path.as_ref(), contents.as_ref().as_bytes());
        let draft = Draft::new(path, contents).map_err(|source| failed(path, source))?;
        drafts.extend(draft.map(|draft| (path, draft)));
    }
    for (done, (path, draft)) in drafts.iter().enumerate() {
        if let Err(source) = draft.install() {
            for (_, installed) in &drafts[..done] {
                // The first error is the one to report.
                let _ = installed.undo();
            }
            return Err(failed(path, source));
        }
    }
    Ok(())
}

/// New contents beside the file that they are to replace. They are removed unless they do.
struct Draft {
    path: PathBuf,
    target: PathBuf,
    /// What the target held, or why it could not be read.
    old: io::Result<Vec<u8>>,
}

impl Draft {
    /// `None` if nothing is left to do.
    fn new(path: &Path, contents: &[u8]) -> io::Result<Option<Self>> {
        static WRITES: AtomicU32 = AtomicU32::new(0);
        let metadata = fs::metadata(path).ok();
        // A device or a pipe must not be replaced by a file.
        if metadata.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(path, contents).map(|()| None);
        }
        let old = fs::read(path);
        if old.as_ref().is_ok_and(|old| old == contents) {
            return Ok(None);
        }
        let target = past_links(path)?;
        let count = WRITES.fetch_add(1, Ordering::Relaxed);
        let path = target.with_file_name(format!(".minweight-{}-{count}.tmp", process::id()));
        let draft = Self { path, target, old };
        fs::write(&draft.path, contents)?;
        if let Some(metadata) = metadata {
            fs::set_permissions(&draft.path, metadata.permissions())?;
        }
        Ok(Some(draft))
    }

    fn install(&self) -> io::Result<()> {
        fs::rename(&self.path, &self.target)
    }

    /// Puts back what was there before [`install`](Self::install), if it could be read.
    fn undo(&self) -> io::Result<()> {
        match &self.old {
            Ok(old) => Self::new(&self.target, old)?.map_or(Ok(()), |draft| draft.install()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => fs::remove_file(&self.target),
            Err(error) => Err(error.kind().into()),
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // After `install` there is no such file.
        let _ = fs::remove_file(&self.path);
    }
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
