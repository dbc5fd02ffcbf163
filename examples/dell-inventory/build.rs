//! Generates the two classes that the inventory reads.

fn main() -> wsman_codegen::Result<()> {
    wsman_codegen::Builder::new().input("idrac.mof").only(["DCIM_FanView", "DCIM_MemoryView"]).generate("idrac")
}
