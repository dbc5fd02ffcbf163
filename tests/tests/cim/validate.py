"""Validates a document by a class schema whose common types lie beside it: validate.py SCHEMA XML."""

import sys
from pathlib import Path

from lxml import etree

schema = Path(sys.argv[1])
imported = etree.parse(schema, etree.XMLParser(no_network=True))
for link in imported.iter("{http://www.w3.org/2001/XMLSchema}import"):
    link.set("schemaLocation", "common.xsd")
etree.XMLSchema(imported).assertValid(etree.fromstring(sys.argv[2]))
