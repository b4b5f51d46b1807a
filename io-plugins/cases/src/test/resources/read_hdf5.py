"""Prints what h5py finds in a file: JSON from each path, or path@attribute, to its type, shape and values."""
import json
import sys

import h5py
import numpy


def describe(value):
    array = numpy.asarray(value)
    values = [item.decode() if isinstance(item, bytes) else item for item in array.ravel().tolist()]
    return {"type": array.dtype.str[1:], "shape": array.shape, "values": values}


found = {}


def visit(path, node):
    found.update({f"{path}@{name}": describe(value) for name, value in node.attrs.items()})
    if isinstance(node, h5py.Dataset):
        found[path] = describe(node[()])


with h5py.File(sys.argv[1]) as file:
    visit("", file)
    file.visititems(visit)
json.dump(found, sys.stdout)
