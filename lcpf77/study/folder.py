"""Writing a set of files into a folder, without touching any that is not ours.

The folder keeps a list of the files that we wrote, with a digest of each. A file is ours if it is
on that list and has not been changed since.
"""

import hashlib
import json
import os
import tempfile
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from ..formats import json_file
from ..formats.source import PathLike

LIST = "export.json"

_BLOCK = 2**20
"""A file is read in blocks of this many bytes."""


def require_place(path: PathLike, names: Collection[str]) -> None:
    """Refuse a folder that cannot be written, or that has someone else's file under these names."""
    if not os.fspath(path):
        raise ValueError('the folder for an export needs a name; "." is the present one')
    folder = Path(path)
    nearest = next(place for place in (folder, *folder.parents) if os.path.lexists(place))
    if not nearest.is_dir():
        raise ValueError(f"{str(nearest)!r} is not a folder")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise ValueError(f"the folder {str(nearest)!r} cannot be written to")
    listed = _listed(folder)
    for name in names:
        file = folder / name
        if os.path.lexists(file) and not (_is_plain(file) and _digest(file) == listed.get(name)):
            raise _not_ours(file)


def write(
    path: PathLike,
    names: Collection[str],
    files: Iterable[tuple[str, Iterable[bytes]]],
    about: dict[str, Any],
) -> None:
    """Write `files`, whose names are among `names`, in place of all that we wrote there before.

    Nothing is replaced until every file is whole.
    """
    require_place(path, names)
    folder = Path(path)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".lcpf77-", dir=folder) as drafts:
        digests = {}
        for name, blocks in files:
            with open(Path(drafts, name), "wb") as stream:
                stream.writelines(blocks)
            digests[name] = _digest(Path(drafts, name))
        Path(drafts, LIST).write_bytes(b"".join(json_file.dump({**about, "files": digests})))
        require_place(path, names)  # writing takes a while
        for name in names:
            (folder / name).unlink(missing_ok=True)
        # With the old files gone and the list first, an interruption leaves no file unlisted.
        for name in (LIST, *digests):
            os.replace(Path(drafts, name), folder / name)


def _listed(folder: Path) -> dict[str, str]:
    file = folder / LIST
    if not os.path.lexists(file):
        return {}
    try:
        fields = json.loads(file.read_bytes()) if _is_plain(file) else None
    except ValueError:
        fields = None
    match fields:
        case {"format": "lcpf77", "files": dict(digests)}:
            return digests
    raise _not_ours(file)


def _is_plain(file: Path) -> bool:
    return file.is_file() and not file.is_symlink()


def _digest(file: Path) -> str:
    digest = hashlib.sha256()
    with open(file, "rb") as stream:
        for block in iter(lambda: stream.read(_BLOCK), b""):
            digest.update(block)
    return digest.hexdigest()


def _not_ours(file: Path) -> ValueError:
    return ValueError(
        f"{str(file)!r} was not written by lcpf77, or has been changed since, so nothing was "
        "exported. Move it, or export to another folder."
    )
