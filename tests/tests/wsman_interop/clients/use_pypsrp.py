"""Drives the service on the given loopback port with pypsrp's WSMan, and prints what it sees."""

import sys
import xml.etree.ElementTree as ET

from pypsrp.exceptions import AuthenticationError, WSManFaultError
from pypsrp.wsman import NAMESPACES, OptionSet, SelectorSet, WSMan

sys.stdout.reconfigure(encoding="utf-8")
DISK = "http://example.org/2026/Disk"
WSEN = NAMESPACES["wsen"]


def connect(password):
    port = int(sys.argv[1])
    return WSMan("127.0.0.1", port=port, username="root", password=password, ssl=False, auth="basic", encryption="never")


def lun(number):
    selectors = SelectorSet()
    selectors.add_option("Lun", str(number))
    return selectors


def element(namespace, name, **children):
    parent = ET.Element(f"{{{namespace}}}{name}")
    for child, text in children.items():
        ET.SubElement(parent, f"{{{namespace}}}{child}").text = text
    return parent


def text(reply, namespace, name):
    return reply.findtext(f".//{{{namespace}}}{name}")


def luns(**children):
    reply = wsman.enumerate(DISK, element(WSEN, "Enumerate", **children))
    while context := text(reply, WSEN, "EnumerationContext"):
        reply = wsman.pull(DISK, element(WSEN, "Pull", EnumerationContext=context, MaxElements="2"))
        yield from (found.text for found in reply.iter(f"{{{DISK}}}Lun"))


wsman = connect("secret")
options = OptionSet()
options.add_option("Verbose", "true")
print("get", text(wsman.get(DISK, selector_set=lun(2), option_set=options), DISK, "Label"))
print("put", text(wsman.put(DISK, element(DISK, "Disk", Label="a < b \u00e9"), selector_set=lun(2)), DISK, "Label"))
print("create", text(wsman.create(DISK, element(DISK, "Disk", Lun="9")), NAMESPACES["wsman"], "Selector"))
wsman.delete(DISK, selector_set=lun(1))
resized = wsman.invoke(f"{DISK}/Resize", DISK, element(DISK, "Resize_INPUT", Size="7"), selector_set=lun(2))
print("resize", text(resized, DISK, "Previous"))
print("enumerate", *luns())
print("filter", *luns(Filter="Size > 300"))
try:
    wsman.get(DISK, selector_set=lun(1))
except WSManFaultError as fault:
    print("fault", fault.reason)
try:
    connect("wrong").get(DISK, selector_set=lun(2))
except AuthenticationError:
    print("refused")
