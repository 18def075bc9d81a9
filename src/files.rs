//! Writing a file so that no reader, and no crash, ever finds it half written.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};

/// Writes a hidden file beside `path`, syncs it, and renames it into place.
pub fn replace_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let attempt = || {
        // Made as any other file is, since a temporary file's own permissions would shut out a replica's user.
        let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        let mut buffered = BufWriter::new(draft.as_file_mut());
        write(&mut buffered)?;
        buffered.into_inner().map_err(io::Error::from)?.sync_all()?;
        draft.persist(path)?;
        sync_folder(folder);
        anyhow::Ok(())
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

/// Makes a folder's entries last through a power cut, on the systems that allow it.
pub fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}
