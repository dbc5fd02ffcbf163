fn main() -> wsman_codegen::Result<()> {
    let uri = "http://example.org/wbem/wscim/1/bench-schema/1/BENCH_Drive";
    wsman_codegen::Builder::new()
        .input("../input/class.xsd")
        .resource("BENCH_Drive", uri, ["InstanceID"])
        .generate("class")
}
