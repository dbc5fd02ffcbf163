//! Generates `Disk` from its schema, as a resource whose key is `Lun`.

fn main() -> wsman_codegen::Result<()> {
    wsman_codegen::Builder::new()
        .input("disk.xsd")
        .resource("Disk", "http://example.org/2026/Disk", ["Lun"])
        .generate("storage")
}
