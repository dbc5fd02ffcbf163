//! Finds the file that a location names, however sloppily it is spelled.

use std::path::{Component, Path, PathBuf};

/// A file that exists.
pub(super) struct Found {
    pub path: PathBuf,
    /// What had to be forgiven.
    pub liberty: Option<&'static str>,
}

/// Whether it names something on a network. A drive letter is no scheme.
pub(super) fn is_remote(location: &str) -> bool {
    let is_scheme = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    location.split_once(':').is_some_and(|(scheme, _)| is_scheme(scheme) && !scheme.eq_ignore_ascii_case("file"))
}

/// The file at `location`, seen from `folder`.
pub(super) fn find(folder: &Path, location: &str) -> Option<Found> {
    if is_remote(location) {
        return None;
    }
    let slashed = without_scheme(location).replace('\\', "/");
    let backslashes = location.contains('\\').then_some("it has backslashes");
    let paths = [unescape(&slashed), slashed].map(|spelling| join(folder, &spelling));
    let exact = paths.iter().find(|path| path.is_file()).map(|path| Found { path: path.clone(), liberty: backslashes });
    exact.or_else(|| {
        let path = paths.iter().find_map(|path| ignoring_case(path).filter(|path| path.is_file()))?;
        Some(Found { path, liberty: Some("its letter case differs") })
    })
}

/// What follows the last separator.
pub(super) fn file_name(location: &str) -> &str {
    location.rsplit(['/', '\\']).next().unwrap_or(location)
}

/// The folder that holds a file.
pub(super) fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The entries of a folder, in an order that does not depend on the file system.
pub(super) fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let paths = listed.read_dir()?.map(|entry| Ok(folder.join(entry?.file_name())));
    let mut paths = paths.collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// The path in a `file:` URI, or else the location itself.
pub(super) fn without_scheme(location: &str) -> &str {
    let Some(rest) = location.strip_prefix("file:") else { return location };
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    if matches!(path.as_bytes(), [b'/', _, b':', ..]) { &path[1..] } else { path }
}

/// Joins as URIs do, but leaves `..` after a link to the file system.
fn join(folder: &Path, relative: &str) -> PathBuf {
    let mut path = folder.to_owned();
    for component in Path::new(relative).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if path.file_name().is_some() && !path.is_symlink() => _ = path.pop(),
            other => path.push(other),
        }
    }
    path
}

fn unescape(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&part.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn ignoring_case(path: &Path) -> Option<PathBuf> {
    let folded = |path: &Path| path.file_name().map(|name| name.to_string_lossy().to_lowercase());
    path.components().try_fold(PathBuf::new(), |folder, component| {
        let next = folder.join(component);
        if next.exists() {
            return Some(next);
        }
        entries(&folder).ok()?.into_iter().find(|entry| folded(entry) == folded(&next))
    })
}
