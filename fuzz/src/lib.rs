//! What the targets for the generator share.

use std::path::PathBuf;
use std::sync::LazyLock;

/// A folder for this process alone, so that no import finds anything but the input itself.
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::temp_dir().join(format!("wsman-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    folder
});

/// Generates from any bytes. The outcome is bindings or an error about the input, never one about the output.
pub fn generate(file_name: &str, bytes: &[u8]) {
    let file = FOLDER.join(file_name);
    std::fs::write(&file, bytes).unwrap();
    if let Err(error) = wsman_codegen::Builder::new().input(file).document().serde().render() {
        assert!(!error.to_string().contains("not valid Rust"), "{error}");
    }
}
