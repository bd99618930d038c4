"""Writing files so that a failure leaves the old ones whole."""

import errno
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from workbook_engine.errors import OutputError

_MENDS = {
    errno.ENOENT: "Its folder does not exist.",
    errno.ENOSPC: "The disk is full.",
    errno.EISDIR: "It is a folder. Name a file.",
    errno.EROFS: "The folder is read-only. Choose another.",
    errno.EACCES: "It is open in another program, or it or its folder is read-only. Close it or choose another name.",
}


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target first, and rename only when all are complete."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = path.resolve()
            _check_replaceable(target)
            staged[path] = target.with_name(f".{os.urandom(6).hex()}.partial")
            with staged[path].open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, staged[path])
        for path, temporary in staged.items():
            temporary.replace(path.resolve())
    except OSError as error:
        raise _cannot_write(path, error) from error
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink(missing_ok=True)


def copy_beside(path: Path) -> dict[Path, bytes]:
    """A file's content under a name that is free. An empty file needs no copy."""
    names = (path.with_name(f"{path.stem} (kept {number}){path.suffix}") for number in count(1))
    try:
        _check_replaceable(path)
        content = path.read_bytes()
        return {next(name for name in names if not os.path.lexists(name)): content} if content else {}
    except OSError as error:
        raise _cannot_write(path, error) from error


def _cannot_write(path: Path, error: OSError) -> OutputError:
    return OutputError(f"Cannot write {path}. {_MENDS.get(error.errno or 0, f'{error.strerror or error}.')}")


def _check_replaceable(target: Path) -> None:
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, "")
    if target.exists():
        if not target.is_file():
            raise OSError(0, 'It is not an ordinary file. Use "-" for standard output')
        target.open("r+b").close()
        # Only Windows locks an open workbook. Elsewhere the program leaves a marker beside it.
        for marker in (f"~${target.name}", f".~lock.{target.name}#"):
            if os.path.lexists(target.with_name(marker)):
                raise OSError(0, f"It is open in a spreadsheet program. Close it or, if it is closed, delete {marker}")
