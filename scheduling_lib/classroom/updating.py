"""A student's copy of the course: bringing in the instructor's changes, and starting a notebook afresh."""

import subprocess
import sys
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from tempfile import mkdtemp
from time import strftime

from ..files.writing import write_whole
from ..model import InputError, quote
from .merging import NOTE, merged_files


def _git(root: Path, *arguments: str) -> bytes:
    # A merge with a student's own commits needs a name, which many have never given to git.
    command = ["git", "--literal-pathspecs", "-c", "user.name=update", "-c", "user.email=", *arguments]
    try:
        return subprocess.run(command, cwd=root, capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise InputError("This needs git, and a copy of the course that was made by `git clone`.") from None
    except subprocess.CalledProcessError as error:
        reason = (error.stderr or error.stdout).decode(errors="replace").strip()
        raise InputError(f"`git {arguments[0]}` failed: {reason}") from None


def _names(root: Path, *arguments: str) -> set[str]:
    return set(_git(root, arguments[0], "-z", *arguments[1:]).decode().split("\0")) - {""}


def _files(root: Path, commit: str) -> set[str]:
    return _names(root, "ls-tree", "-r", "--name-only", commit)


def _changed(root: Path, *commits: str) -> set[str]:
    return _names(root, "diff", "--name-only", "--no-renames", *commits, "--")


def _last_shared(root: Path) -> str:
    """The instructor's newest commit that this copy has taken in."""
    if not (root / ".git").exists():
        raise InputError(
            "This copy was not made by `git clone`. Download a fresh one, and put it beside this."
        )
    return _git(root, "merge-base", "HEAD", "@{upstream}").decode().strip()


def _keep_beside(path: Path, content: bytes) -> str:
    names = (path.with_name(f"{path.stem}.mine-{number}{path.suffix}") for number in count(1))
    write_whole(copy := next(name for name in names if not name.exists()), content)
    return copy.name


def _back_up(root: Path, own: dict[str, bytes]) -> Path:
    (root / ".backups").mkdir(exist_ok=True)
    folder = Path(mkdtemp(prefix=strftime("%Y-%m-%d-"), dir=root / ".backups"))
    for name, content in own.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_whole(folder / name, content)
    return folder.relative_to(root)


def _advance(root: Path, own: dict[str, bytes]) -> None:
    """Move to the instructor's commit, with these files out of the way. If that fails, they are put back."""
    committed = _files(root, "HEAD")
    try:
        for name in own:
            if name in committed:
                _git(root, "checkout", "HEAD", "--", name)
            else:
                _git(root, "rm", "--cached", "--force", "--ignore-unmatch", "--", name)
                (root / name).unlink()
        _git(root, "merge", "--ff", "--no-edit", "--strategy-option=theirs", "@{upstream}")
    except BaseException:
        if (root / ".git" / "MERGE_HEAD").exists():
            _git(root, "merge", "--abort")
        for name, content in own.items():
            write_whole(root / name, content)
        raise


def _put_back(root: Path, name: str, old: bytes | None, own: bytes, new: bytes | None) -> str:
    path = root / name
    if new is None or new == own:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, own)
        return "yours is the same as the new one" if new else "it has left the course; yours stays"
    joined = merged_files(old, own, new) if old and path.suffix == ".ipynb" else None
    if joined is None:
        copy = _keep_beside(path, own)
        write_whole(path, new)
        return f"this is the new version; yours is beside it, as {copy}"
    write_whole(path, joined)
    clashes = joined.count(NOTE.encode()) > own.count(NOTE.encode())
    return "updated, with your work in it" + "; a note marks each cell that you both changed" * clashes


def update(root: Path) -> Iterator[str]:
    """Bring in the instructor's changes, and tell what became of each file that the student changed too."""
    _last_shared(root)
    if (root / ".git" / "MERGE_HEAD").exists():
        raise InputError("A merge is under way. Finish it, or undo it with `git merge --abort`.")
    _git(root, "fetch")
    base = _last_shared(root)
    if not (incoming := _changed(root, base, "@{upstream}")):
        yield "You have the newest version."
        return
    before, after, edited = _files(root, base), _files(root, "@{upstream}"), _changed(root, base)
    shared = (name for name in sorted(incoming) if name in edited or name not in before)
    own = {name: (root / name).read_bytes() for name in shared if (root / name).is_file()}
    if own:
        yield f"Your files, as they are now, are kept in {_back_up(root, own)}."
    _advance(root, own)
    for name, content in own.items():
        old = _git(root, "show", f"{base}:{name}") if name in before else None
        new = _git(root, "show", f"@{{upstream}}:{name}") if name in after else None
        yield f"{name}: {_put_back(root, name, old, content, new)}."
    yield "Up to date. If a notebook is open, choose File ▸ Reload Notebook from Disk before you save it."


def restore(root: Path, wanted: str) -> Iterator[str]:
    """A fresh copy of the notebook that has this path, or whose name begins so, such as "6.2"."""
    base = _last_shared(root)
    notebooks = sorted(name for name in _files(root, base) if name.endswith(".ipynb"))
    found = [name for name in notebooks if Path(name).name.startswith(Path(wanted).name)]
    if len(found) != 1:
        names = ", ".join(Path(name).stem for name in found or notebooks)
        raise InputError(f"{quote(wanted)} is not one notebook of the course. Choose from: {names}.")
    path, fresh = root / found[0], _git(root, "show", f"{base}:{found[0]}")
    if path.is_file() and path.read_bytes() != fresh:
        yield f"Your copy is kept beside it, as {_keep_beside(path, path.read_bytes())}."
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, fresh)
    yield f"{found[0]} is fresh. If it is open, choose File ▸ Reload Notebook from Disk."


if __name__ == "__main__":
    try:
        for line in restore(Path.cwd(), sys.argv[1]) if sys.argv[1:] else update(Path.cwd()):
            print(line, flush=True)
    except (InputError, OSError) as refusal:
        sys.exit(str(refusal))
