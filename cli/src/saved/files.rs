//! Lists a folder of saved files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The files in a folder and below it, in the order of their paths. Hidden ones are left out.
///
/// It fails if the folder itself cannot be read, and tells `skipped` of anything in it that cannot.
pub fn files_in(folder: &Path, mut skipped: impl FnMut(&Path, io::Error)) -> io::Result<Vec<PathBuf>> {
    // Links can lead in a circle.
    let mut seen = HashSet::from([folder.canonicalize()?]);
    let (mut pending, mut files) = (entries(folder)?, Vec::new());
    while let Some(path) = pending.pop() {
        let visited = path.canonicalize().and_then(|real| {
            if real.is_file() {
                files.push(path.clone());
            } else if real.is_dir() && seen.insert(real) {
                pending.extend(entries(&path)?);
            }
            Ok(())
        });
        visited.unwrap_or_else(|error| skipped(&path, error));
    }
    Ok(files)
}

/// The last one first.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.file_name().is_some_and(|name| !name.as_encoded_bytes().starts_with(b".")));
    paths.sort_by(|left, right| right.cmp(left));
    Ok(paths)
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
