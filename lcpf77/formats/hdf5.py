"""MATLAB's version 7.3, which is HDF5, through h5py. Arrays are stored transposed."""

import io
from typing import Any

import numpy as np

from . import compressed
from .libraries import loaded
from .limits import FileFault, require_room
from .matlab import Variable, wanted

_NUMERIC = ("double", "single", "logical", "int", "uint")


def parse(data: bytes) -> dict[str, Any]:
    h5py = loaded("h5py", "a version 7.3 MAT-file")
    with h5py.File(io.BytesIO(data), "r") as file:
        variables = [_described(name, node) for name, node in _members(h5py, file).items()]
        return {role: _loaded(h5py, variable) for role, variable in wanted(variables).items()}


def _members(h5py: Any, group: Any) -> dict[str, Any]:
    """Return what a group holds itself. A link could lead to another file, and is not followed."""
    own = (name for name in group if isinstance(group.get(name, getlink=True), h5py.HardLink))
    return {name: group[name] for name in own if not name.startswith("#")}


def _described(name: str, node: Any) -> Variable:
    kind = node.attrs.get("MATLAB_class", "double" if hasattr(node, "shape") else "struct")
    kind = kind.decode() if isinstance(kind, bytes) else str(kind)
    if not kind.startswith(_NUMERIC):
        return Variable(name, (), kind, node)
    if "MATLAB_sparse" in node.attrs:
        return Variable(name, (int(node.attrs["MATLAB_sparse"]),), "sparse", node)
    return Variable(name, node.shape, "dense", node)


def _loaded(h5py: Any, variable: Variable) -> Any:
    node = variable.content
    if variable.kind == "dense":
        return np.zeros((0, 0)) if node.attrs.get("MATLAB_empty") else _array(node).T
    parts = {name: _array(member).ravel() for name, member in _members(h5py, node).items()}
    starts = parts["jc"]
    count = int(starts[-1])
    arrays = {
        name: parts.get(key, starts[:0])[:count]
        for name, key in (("indices", "ir"), ("data", "data"))
    }
    shape = np.array([*variable.shape, len(starts) - 1])
    return compressed.assembled({"shape": shape, "indptr": starts, **arrays}, "csc")


def _array(dataset: Any) -> Any:
    if dataset.external or dataset.is_virtual:
        raise FileFault("a variable's numbers are kept in another file")
    if dataset.dtype.kind not in "biuf":
        raise FileFault("a variable is complex, or not numeric; it must be real")
    require_room(24 * dataset.size)
    return np.asarray(dataset[()])
