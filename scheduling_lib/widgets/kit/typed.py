"""Lists that the reader types on one line, with spaces or commas between the entries."""

import re

from ...model import InputError, Number, parse_number, quote, whole


def _words(text: str) -> list[str]:
    return text.replace(",", " ").split()


def typed_numbers(text: str, place: str, *, negative: bool = False) -> list[Number]:
    entries = enumerate(_words(text), 1)
    return [parse_number(word, f"{place}, entry {k},", negative=negative) for k, word in entries]


def typed_jobs(text: str, place: str, count: int) -> list[int]:
    """Numbers from 1 to `count`."""
    entries = enumerate(typed_numbers(text, place, negative=True), 1)
    return [whole(number, f"{place}, entry {k},", 1, count) for k, number in entries]


def typed_pairs(text: str, place: str = "Pairs", joint: str = "-") -> list[tuple[int, int]]:
    """Pairs typed as 1-3, 4-3. An arrow may stand for the joint."""
    pairs = []
    for word in _words(re.sub(rf"\s*[{joint}→]\s*", joint, text)):
        if not (found := re.fullmatch(rf"([0-9]{{1,4}}){joint}([0-9]{{1,4}})", word)):
            raise InputError(f"{place} must read like 1{joint}2 3{joint}4, but holds {quote(word)}.")
        pairs.append((int(found[1]), int(found[2])))
    return pairs
