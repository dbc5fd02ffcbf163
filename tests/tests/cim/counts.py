"""Prints how many properties, keys and methods pywbem finds in each class of a MOF file, as JSON."""

import json
import sys

import pywbem

repository = pywbem.MOFWBEMConnection()
pywbem.MOFCompiler(repository, log_func=None).compile_file(sys.argv[1], "root")
classes = repository.classes["root"]


def count(declared: pywbem.CIMClass) -> list[int]:
    lineage = [declared]
    while lineage[-1].superclass:
        lineage.append(classes[lineage[-1].superclass])
    properties = [each for owner in lineage for each in owner.properties.values()]
    keys = [each for each in properties if "Key" in each.qualifiers and each.qualifiers["Key"].value]
    methods = [each for owner in lineage for each in owner.methods.values()]
    return [len({each.name.lower() for each in features}) for features in (properties, keys, methods)]


json.dump({declared.classname: count(declared) for declared in classes.values()}, sys.stdout)
