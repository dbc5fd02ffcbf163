"""Drives the service on the given loopback port with python-dracclient, and prints what it sees."""

import re
import sys

from dracclient import client, exceptions, wsman

DISK = "http://example.org/2026/Disk"
WSEN = "http://schemas.xmlsoap.org/ws/2004/09/enumeration"
ADDRESS = {"host": "127.0.0.1", "port": int(sys.argv[1]), "protocol": "http", "username": "root"}


def luns(reply):
    return [found.text for found in reply.iter(f"{{{DISK}}}Lun")]


processors = client.DRACClient(password="secret", **ADDRESS).list_cpus()
print("cpus", *(f"{cpu.id}:{cpu.cores}:{cpu.arch64}" for cpu in processors))

raw = wsman.Client(password="secret", **ADDRESS)
everything = luns(raw.enumerate(DISK))
print("all", len(everything), len(set(everything)))
context = raw.enumerate(DISK, optimization=False, auto_pull=False).findtext(f".//{{{WSEN}}}EnumerationContext")
print("batch", len(luns(raw.pull(DISK, context, max_elems=7))))
print("query", *luns(raw.enumerate("urn:queried", filter_query="select * from Disk where Lun = 3")))
print("resize", raw.invoke(DISK, "Resize", {"Lun": "1"}, {"Size": "7"}).findtext(f".//{{{DISK}}}Previous"))
try:
    wsman.Client(password="wrong", **ADDRESS).enumerate(DISK)
except exceptions.WSManInvalidResponse as error:
    print("refused", re.search(r"\d{3}", str(error)).group())
