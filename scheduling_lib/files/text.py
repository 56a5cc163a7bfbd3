"""Bytes to text: the one place where a file's encoding is settled."""

import codecs
import re

from ..model import InputError, quote
from .headers import field_of, squeeze
from .reading import Options

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _proved_by_headings(data: bytes) -> str | None:
    """The code page in which the first lines have most headings that we know, if any has."""

    def known(encoding: str) -> int:
        try:
            head = data.decode(encoding)[:1000].split("\n")[:3]
        except UnicodeDecodeError:
            return 0
        cells = (cell for line in head for cell in re.split("[,;\t]", line) if not cell.isascii())
        return sum(
            len(squeeze(cell)) > 1 and not squeeze(cell).isascii() and bool(field_of(cell)) for cell in cells
        )

    best = max(("cp1251", "cp1252", "gbk", "cp932", "cp949", "cp1254"), key=known)
    return best if known(best) else None


def _code_page(data: bytes) -> str:
    """Russian words are made of high bytes alone; Western ones have a few among ASCII letters."""
    words = [word for word in re.findall(rb"[A-Za-z\xa8\xb8\xc0-\xff]+", data) if not word.isascii()]
    russian = any(re.search(rb"[\x80-\xff]{3}", word) for word in words)
    western = any(re.search(rb"[A-Za-z]", word) and not re.search(rb"[\x80-\xff]{3}", word) for word in words)
    # Broken UTF-8 and East Asian text give, in either code page, marks or capitals inside words.
    foreign = re.search(
        rb"[\xc0-\xdf][\x80-\x84\x86-\x90\xa1-\xa7\xa9-\xb7\xbc-\xbf]|[\xe0-\xff][\xc0-\xde]", data
    )
    if russian != western and not foreign:
        return "cp1251" if russian else "cp1252"
    for number, line in enumerate(data.splitlines(), 1):
        one, other = line.decode("cp1251", "replace"), line.decode("cp1252", "replace")
        if one != other:
            raise InputError(
                f"Line {number} is not UTF-8, and could be {quote(one)} or {quote(other)}. "
                "Give encoding='cp1251' for the first, 'cp1252' for the second, or if neither is right, "
                "another such as 'gbk' or 'cp932'."
            )
    return "cp1252"


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    if data[:200].count(0) > len(data[:200]) // 10:
        return "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _proved_by_headings(data) or _code_page(data)
    return "utf-8"


def decode(data: bytes, options: Options) -> str:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls file, or one with a password. Save it as .xlsx or CSV.")
    encoding = options.encoding or _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        bad = quote(data[error.start : error.end])
        raise InputError(
            f"Line {line} has {bad}, which is not {encoding}. Give the right encoding=."
        ) from None
    except (LookupError, TypeError, ValueError):
        raise InputError(f"Unknown encoding {quote(encoding)}. Try 'utf-8', 'cp1251' or 'cp1252'.") from None
    options.notes.append(f"Text in {encoding}.")
    if encoding.startswith("cp") and not options.encoding and not _proved_by_headings(data):
        for word in [word for word in re.findall(r"\w+", text[:100_000]) if not word.isascii()][:1]:
            options.tell(
                f"The text is taken for {encoding}, which gives {quote(word)}; encoding= changes that."
            )
    return text


def plain_lines(text: str) -> str:
    """The text with one kind of line end, and without marks at its two ends."""
    text = re.sub(r"\r\r\n|\r\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a")
    if stray := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, stray.start()) + 1
        raise InputError(f"Line {line} has the control code {quote(stray[0])}. Is this text? Try encoding=.")
    return text
