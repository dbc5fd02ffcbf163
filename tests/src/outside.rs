//! Finds what ignored tests need from outside the repository, and fails when it is missing.

use std::path::{Path, PathBuf};
use std::process::Command;

/// A file or folder of the reference material that lies beside the repository.
pub fn shared(relative: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(relative);
    assert!(path.exists(), "this test needs ../shared/{relative}, which is missing");
    path
}

/// Every file below a folder, in name order.
pub fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries.into_iter().flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

/// The Python that has the peers of `.ci/requirements.txt`: `WSMAN_PYTHON`, or else `python3`.
pub fn python() -> Command {
    Command::new(std::env::var_os("WSMAN_PYTHON").unwrap_or_else(|| "python3".into()))
}
