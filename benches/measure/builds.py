"""What generated code and the generator cost to build."""

import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

from .report import Report
from .tools import BENCHES, PROJECT, SHARED, WORK, cpu_seconds, folder, release, run

CLASSES = 50
ONVIF = SHARED / "corpus/general/onvif"
DMTF = SHARED / "corpus/cim-mof/dmtf-2.49.0/cim_schema_2.49.0.mof"
TEN_CLASSES = (
    "CIM_ComputerSystem CIM_Processor CIM_Fan CIM_PowerSupply CIM_NumericSensor CIM_PhysicalMemory CIM_Chassis "
    "CIM_PowerManagementService CIM_SoftwareIdentity CIM_EthernetPort"
).split()
OUR_RUNTIME = f'wsman = {{ path = "{PROJECT / "wsman"}", default-features = false }}'
PEER_RUNTIME = 'xsd-parser-types = { version = "0.2.1", features = ["quick-xml"] }'
UNCACHED = {"CARGO_INCREMENTAL": "0", "RUSTC_WRAPPER": ""}
VERBS = {"cargo check": ["check"], "debug build": ["build"], "release build": ["build", "--release"]}

# Both sides leave unused code uncompiled, so each class is read and written once.
OUR_USE = "pub fn copy{n}(xml: &str) -> Option<String> {{ use wsman::Xml; BenchDrive{n}::from_xml(xml.as_bytes()).ok()?.to_xml().ok() }}\n"
PEER_USE = """pub fn copy{n}(xml: &str) -> Option<Vec<u8>> {{
    use xsd_parser_types::quick_xml::{{DeserializeSync, SerializeSync, SliceReader, Writer}};
    let mut writer = Writer::new(Vec::new());
    p{n}::BenchDrive{n}::deserialize(&mut SliceReader::new(xml)).ok()?.serialize("p:Drive", &mut writer).ok()?;
    Some(writer.into_inner())
}}
"""


def generators() -> tuple[Path, Path]:
    """wsman's generator and xsd-parser's."""
    return release("generator", "generator"), release("peer", "peer")


def classes(report: Report) -> None:
    generator, peer = generators()
    schemas = _class_schemas(CLASSES)
    ours, theirs = run(generator, *schemas), run(peer, *schemas)
    report.heading(f"{CLASSES} classes of 40 properties, each read and written")
    _compare(report, "lines emitted, without docs", _lines(ours), _lines(theirs), "", 8, 15)
    uses = lambda template, count: "".join(template.format(n=n) for n in range(count))
    crates = _crate("ours", OUR_RUNTIME, ours + uses(OUR_USE, CLASSES)), _crate("theirs", PEER_RUNTIME, theirs + uses(PEER_USE, CLASSES))
    usual = {}
    for label, verb in VERBS.items():
        usual[label] = _compile_time(crates[0], verb)
        _compare(report, label, usual[label], _compile_time(crates[1], verb), " s", 8, 20)
    larger = run(generator, *_class_schemas(10 * CLASSES))
    crate = _crate("ours", OUR_RUNTIME, larger + uses(OUR_USE, 10 * CLASSES))
    report.figure("growth of lines at ten times the classes", f"{_lines(larger) / _lines(ours):.1f}×")
    for label, verb in VERBS.items():
        report.figure(f"growth of {label}", f"{_compile_time(crate, verb) / usual[label]:.1f}×")


def onvif(report: Report) -> None:
    report.heading("ONVIF's onvif.xsd")
    if not report.has("cargo check of ONVIF", ONVIF):
        return
    generator, peer = generators()
    schema = _with_local_imports(ONVIF) / "ver10/schema/onvif.xsd"
    ours = _compile_time(_crate("ours", OUR_RUNTIME, run(generator, schema)), ["check"])
    theirs = _compile_time(_crate("theirs", PEER_RUNTIME, run(peer, schema, env={"EXPLICIT_NAMING": "1"})), ["check"])
    _compare(report, "cargo check of ONVIF", ours, theirs, " s", 4, 10)


def cold(report: Report) -> None:
    report.heading("Cold build of the generator as a build-dependency")
    costs = []
    for name, dependency in (("ours", f'wsman-codegen.path = "{PROJECT / "codegen"}"'), ("theirs", 'xsd-parser = "=1.5.2"')):
        crate = _crate(f"cold-{name}", f"[build-dependencies]\n{dependency}", "", "fn main() {}")
        run("cargo", "fetch", cwd=crate)
        shutil.rmtree(crate / "target", ignore_errors=True)
        tree = run("cargo", "tree", "--edges=normal,build", "--prefix=none", "--format={p}", cwd=crate)
        count = len({tuple(line.split()[:2]) for line in tree.splitlines()}) - 1
        costs.append((cpu_seconds("cargo", "build", cwd=crate, env=UNCACHED), count))
    _compare(report, "cold build", costs[0][0], costs[1][0], " s", 3, 5)
    report.at_most(f"crates in it (xsd-parser has {costs[1][1]})", costs[0][1], 20)


def dmtf(report: Report) -> None:
    report.heading("The DMTF schema 2.49")
    if not report.has("generating all of DMTF", DMTF):
        return
    generator = release("generator", "generator")
    compile_it = f"import pywbem; pywbem.MOFCompiler(pywbem.MOFWBEMConnection()).compile_file({str(DMTF)!r}, 'root')"
    rounds = [(cpu_seconds(generator, DMTF), cpu_seconds(sys.executable, "-c", compile_it)) for _ in range(3)]
    _compare(report, "generating all of DMTF, beside pywbem", *map(min, zip(*rounds)), " s", 5, 20)
    run("cargo", "build", "-p", "generator")
    selection = min(cpu_seconds(BENCHES / "target/debug/generator", DMTF, env={"ONLY": ",".join(TEN_CLASSES)}) for _ in range(3))
    report.figure("selecting ten classes, unoptimised as in build.rs", f"{selection:.2f} s")


def _compare(report: Report, label: str, ours: float, theirs: float, unit: str, floor: float, goal: float) -> None:
    digits = 2 if unit else 0
    report.figure(f"{label}: wsman / peer", f"{ours:.{digits}f}{unit} / {theirs:.{digits}f}{unit}")
    report.ratio(label, theirs / ours, floor, goal)


def _lines(code: str) -> int:
    return sum(not line.lstrip().startswith("//") and line.strip() != "" for line in code.splitlines())


def _class_schemas(count: int) -> list[Path]:
    """Copies of the class under different names, without the element that holds a list of them."""
    work = folder("classes")
    shutil.copy(BENCHES / "input/common.xsd", work)
    text = (BENCHES / "input/class.xsd").read_text().split('  <xs:element name="Items">')[0] + "</xs:schema>\n"
    for n in range(count):
        numbered = text.replace("BENCH_Drive", f"BENCH_Drive{n}").replace('"p:', f'"p{n}:').replace("xmlns:p=", f"xmlns:p{n}=")
        (work / f"class{n}.xsd").write_text(numbered)
    return [work / f"class{n}.xsd" for n in range(count)]


def _with_local_imports(source: Path) -> Path:
    """A copy of a folder in which URLs are replaced as its catalog says, since xsd-parser reads no catalog."""
    copy = folder("onvif")
    entries = ElementTree.parse(source / "catalog.xml").getroot()
    targets = {it.attrib["name"]: (source / it.attrib["uri"]).resolve() for it in entries if "name" in it.attrib}
    local = lambda path: copy / (path.relative_to(source.resolve()) if path.is_relative_to(source.resolve()) else path.name)
    for path in {*source.resolve().rglob("*.xsd"), *targets.values()}:
        text = path.read_bytes()
        for url, target in targets.items():
            text = text.replace(f'schemaLocation="{url}"'.encode(), f'schemaLocation="{local(target)}"'.encode())
        local(path).parent.mkdir(parents=True, exist_ok=True)
        local(path).write_bytes(text)
    return copy


def _crate(name: str, dependencies: str, source: str, build_script: str | None = None) -> Path:
    """A library with cargo's default profiles."""
    crate = WORK / "crates" / name
    (crate / "src").mkdir(parents=True, exist_ok=True)
    (crate / "Cargo.toml").write_text(f'[workspace]\n[package]\nname = "{name}"\nedition = "2024"\n[dependencies]\n{dependencies}\n')
    (crate / "src/lib.rs").write_text("#![allow(unused)]\n" + source)
    if build_script:
        (crate / "build.rs").write_text(build_script)
    return crate


def _compile_time(crate: Path, verb: list[str]) -> float:
    """The time for the crate alone, from scratch, with its dependencies built."""
    source = (crate / "src/lib.rs").read_text()
    (crate / "src/lib.rs").write_text("")
    run("cargo", *verb, cwd=crate, env=UNCACHED)
    (crate / "src/lib.rs").write_text(source)
    return cpu_seconds("cargo", *verb, cwd=crate, env=UNCACHED)
