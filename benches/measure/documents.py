"""Makes instances of the benchmark's class, and tells whether two documents hold the same values."""

import random
from pathlib import Path
from xml.etree import ElementTree

XS = "{http://www.w3.org/2001/XMLSchema}"
XSI = "http://www.w3.org/2001/XMLSchema-instance"
CIM = "http://schemas.dmtf.org/wbem/wscim/1/common"
WORDS = "Disk.Bay.3 Enclosure.Internal.0-1 RAID.Slot.2 OK Online Ready SAS 12Gbps Backplane rack:unit-7 Solid State".split()
BITS = {"cimUnsignedShort": 8, "cimUnsignedInt": 17, "cimUnsignedLong": 33}
SHARE_NIL, SHARE_LEFT_OUT = 0.25, 0.22


def write_instances(schema: Path, out: Path, count: int) -> None:
    """Writes `items.xml`, compact with prefixes, and `sparse.xml`, indented with gaps and a default namespace."""
    root = ElementTree.parse(schema).getroot()
    namespace = root.attrib["targetNamespace"]
    types = {it.attrib["name"]: it.get("type", "").split(":")[-1] for it in root.findall(XS + "element")}
    *properties, item = [it for it in root.iter(XS + "element") if "ref" in it.attrib]
    class_name = item.attrib["ref"].split(":")[-1]
    rng = random.Random(1)
    compact, sparse = [f'<p:Items xmlns:p="{namespace}">'], [f'<Items xmlns="{namespace}">']
    for _ in range(count):
        compact.append(f'<p:{class_name} xmlns:xsi="{XSI}" xmlns:p="{namespace}" xmlns:cim="{CIM}">')
        sparse.append(f'<{class_name} xmlns:xsi="{XSI}" xmlns="{namespace}" xmlns:cim="{CIM}">')
        for declaration in properties:
            name = declaration.attrib["ref"].split(":")[-1]
            entries = 0 if rng.random() < SHARE_NIL else rng.randint(1, 3) if "maxOccurs" in declaration.attrib else 1
            values = [_value(rng, types[name]) for _ in range(entries)]
            compact += [f"<p:{name}>{value}</p:{name}>" for value in values] or [f'<p:{name} xsi:nil="true"/>']
            if rng.random() >= SHARE_LEFT_OUT:
                sparse += [f"<{name}>{value}</{name}>" for value in values] or [f"<{name} xsi:nil='true' />"]
        compact.append(f"</p:{class_name}>")
        sparse.append(f"</{class_name}>")
    prolog = '<?xml version="1.0" encoding="UTF-8"?>\n'
    (out / "items.xml").write_text(prolog + "".join(compact) + "</p:Items>")
    (out / "sparse.xml").write_text(prolog + "\n  ".join(sparse) + "\n</Items>")


def _value(rng: random.Random, kind: str) -> str:
    if kind in BITS:
        return str(rng.getrandbits(BITS[kind]))
    if kind == "cimBoolean":
        return rng.choice(["true", "false"])
    if kind == "cimDateTime":
        return f"<cim:Datetime>2025-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}T08:{rng.randrange(60):02}:00Z</cim:Datetime>"
    return " ".join(rng.choices(WORDS, k=rng.randint(1, 4)))


def values(xml: str) -> list[list[tuple[str, str]]]:
    """The values of each instance. Nil does not count, since two peers cannot tell it from absence."""
    texts = ([(it.tag.split("}")[-1], "".join(it.itertext())) for it in item] for item in ElementTree.fromstring(xml))
    return [[(name, text) for name, text in item if text] for item in texts]
