"""Reads an answer as a student typed it. It is called wrong only where the reading is beyond doubt."""

import html
import re
from fractions import Fraction
from itertools import combinations
from unicodedata import normalize

Answer = list[list[int]]
KINDS, MAX_LETTERS = ("order", "lists", "set", "groups", "number", "choice"), 400

# Any other word, such as "reversed", may change what the numbers mean.
_HARMLESS = re.compile(
    r"[a-i]|[tzωδ]|[cm]?max|lb|ans(wer)?|my|the|is|it|of|on|with|in|gives?|best|optimal|optimum|least|final|order|"
    r"sequence|schedule|tour|set|size|chains?|machines?|total|weighted|tardiness|makespan|late|length|cost|value|"
    r"time|peak|penalty|bound|about|yes|goes|first|last|no"
)
_JOB_WORDS = r"(?<![a-z])(?:jobs?|j|types?|elements?|then|and)(?![a-z])_?"
_SOFT = re.compile(r"[\s,.;|/<>&#'\"→⇒⟶➜≺、。‐-―−-]*")  # what may stand between the jobs of one list
_LABEL = re.compile(r"\b[a-i]\b")
# What may stand between lists, the surest first.
_BETWEEN_LISTS = (_LABEL, r"\|", r"[)\]}][^(\[{]*[(\[{]", r"\n", ";", "/", "[|;/]", "&", ",", r"\s")
_NUMBER = re.compile(r"(?<![\w.])-?(?:\d+ ?/ ?0*[1-9]\d*|(?:\d*[.,]\d+|\d+)(?:e[+-]?\d\d?\b)?)")


def written(answer: Answer) -> str:
    return " | ".join(" ".join(map(str, jobs)) for jobs in answer)


def _plain(text: str) -> str:
    text = re.sub(r"</(?:p|div|li)>|<br ?/?>", "\n", text)
    text = html.unescape(re.sub(r"</?[a-z]+(?: [^<>]*)?>", "", text))
    return re.sub(r"[=-]+>|\\(?:to|rightarrow)|\$", " ", normalize("NFKC", text).casefold()).strip()


def _harmless(text: str) -> bool:
    return all(map(_HARMLESS.fullmatch, re.findall(r"[^\W\d_]+", text)))


def _split(tokens: list[str], gaps: list[str], count: int) -> Answer | None:
    """`count` lists of jobs. `gaps[k]` stands before `tokens[k]`, and may name a machine."""
    for between in _BETWEEN_LISTS if count > 1 else ["(?!)"]:
        starts = [0, *(k for k in range(1, len(tokens)) if re.search(between, gaps[k]))]
        if len(starts) == count:
            ends = [*starts[1:], len(tokens)]
            lists = [list(map(int, "".join(tokens[a:b]))) for a, b in zip(starts, ends, strict=True)]
            labels = [_LABEL.findall(gaps[start])[-1:] for start in starts]
            if not any(labels[1:]):
                return lists
            if all(labels):
                return [jobs for _, jobs in sorted(zip(labels, lists, strict=True))]
    return None


def lists_in(text: str, kind: str, model: str) -> tuple[Answer | None, bool]:
    """The jobs in the text, laid out as in the right answer `model`, and whether that reading is sure.

    No sheet has a job above 9, so each digit is one. Other numbers may stand before and after.

    >>> lists_in("Order: J3 -> J1 -> J2 (T=23)", "order", "1 2 3")
    ([[3, 1, 2]], True)
    """
    text, jobs, count = _plain(text), sorted(re.findall(r"\d", model)), model.count("|") + 1
    if count > 1:  # "M2:" becomes "b", as machines are lettered
        text = re.sub(r"\b(?:machine|chain|m|c) ?([1-9]) ?[:=]|\bm([1-9])\b", _as_letter, text)
        text = re.sub(r"\band\b", "&", text)
    text = re.sub(_JOB_WORDS, " ", text)
    *gaps, _ = re.split(r"[0-9]+", text)
    tokens = [token.strip("0") if len(token) > 3 else token for token in re.findall(r"[0-9]+", text)]
    spans: dict[int, list[tuple[int, int]]] = {}
    for a, b in combinations(range(len(tokens) + 1), 2):
        digits = sorted("".join(tokens[a:b]))
        if digits == jobs or (kind == "set" and len(digits) == len(jobs) and "0" not in digits):
            breaks = sum(not _SOFT.fullmatch(gap) for gap in gaps[a + 1 : b])
            if kind != "set" or not breaks:  # any digits make a set, so its size could pass for a job
                spans.setdefault(breaks, []).append((a, b))
    if not spans:  # a job left out or given twice is a mistake; anything else may be another notation
        digits, known = list("".join(tokens)), "123456789" if kind == "set" else jobs
        near = len(jobs) - 1 <= len(digits) <= len(jobs) and set(digits) <= set(known)
        spans = {0: [(0, len(tokens))] * (near and all(map(_SOFT.fullmatch, gaps[1:])))}
    readings = [_split(tokens[a:b], gaps[a:b], count) for a, b in spans[min(spans)]]
    if not readings or any(reading != readings[0] for reading in readings):
        return None, False
    a, b = spans[min(spans)][0]
    others = [token for token in tokens[:a] + tokens[b:] if token != "0"]
    return readings[0], len(others) <= 2 and _harmless(text) and not re.search("first|last", text)


def _as_letter(label: re.Match[str]) -> str:
    return f" {'abcdefghi'[int(label[1] or label[2]) - 1]}: "


def _judge_lists(text: str, kind: str, right: list[str]) -> tuple[bool, bool]:
    answer, sure = lists_in(text, kind, right[0])
    if answer and kind in ("set", "groups"):
        answer = sorted(map(sorted, answer))
    return bool(answer) and written(answer or []) in right, bool(answer) and sure


def _judge_number(text: str, right: Fraction) -> tuple[bool, bool]:
    def fits(typed: str) -> bool:
        miss, places = abs(Fraction(typed) - right), len(typed.partition(".")[2]) * ("e" not in typed)
        return not miss or (places > 1 and miss * 10**places < 1)

    def numbers(text: str) -> list[str]:
        return [typed.replace(",", ".").replace(" ", "") for typed in _NUMBER.findall(text)]

    text = re.sub("[−–]", "-", _plain(text))
    result = numbers(re.split(r"[=≈]|(?<!\d):", text)[-1])
    if result and all(map(fits, result)):
        return True, True
    # A spreadsheet turns 3/2 into a date, and that into five digits.
    alone = len(result) == 1 and len(result[0].partition(".")[0]) < 5 and not any(map(fits, numbers(text)))
    coarse = alone and "." in result[0] and abs(Fraction(result[0]) - right) < 0.1
    return False, alone and not coarse and _harmless(text)


def _judge_choice(text: str, right: list[str]) -> tuple[bool, bool]:
    def said(text: str) -> set[str]:
        text = re.sub(r"\b(front|start|beginning)\b", "first", re.sub(r"\b(back|end)\b", "last", text))
        return set(re.findall(r"\d+|\b(?:first|last|no)\b", re.sub(r"\bno(ne|t)\b", "no", text)))

    text = re.sub(_JOB_WORDS, " ", _plain(text))
    given, options = said(text), [said(_plain(label)) for label in right]
    clear = len(given) == len(options[0]) and not any(option < given for option in options)
    return given in options, clear and _harmless(text)


def judge(text: str, kind: str, right: list[str]) -> int | None:
    """1 if the text is one of the right answers, 0 if it is surely none, or None.

    >>> [judge(text, "order", ["2 1 3"]) for text in ("J2, J1, J3 = 9", "1-2-3", "3 1 2, backwards")]
    [1, 0, None]
    """
    if len(text) > MAX_LETTERS:
        return None
    if kind == "number":
        good, sure = _judge_number(text, Fraction(right[0]))
    elif kind == "choice":
        good, sure = _judge_choice(text, right)
    else:
        good, sure = _judge_lists(text, kind, right)
    return 1 if good else 0 if sure else None
