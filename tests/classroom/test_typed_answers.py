import re
from itertools import permutations
from random import Random

import pytest

from scheduling_lib.classroom.sheets.answers import judge

ORDERS = [
    "a b c d e f", "a,b,c,d,e,f", "(a, b, c, d, e, f)", "abcdef", "abcdef.0", "abc def", "a-b-c-d-e-f", "a—b—c—d—e—f",
    "Ja, Jb, Jc, Jd, Je, Jf", "JaJbJcJdJeJf", "job a, job b, job c, job d, job e and job f",
    "J_a → J_b → J_c → J_d → J_e → J_f",
    "a -> b -> c -> d -> e -> f", "a => b => c => d => e => f", "a then b then c then d then e then f",
    "#a #b #c #d #e #f",
    "a，b，c，d，e，f", "<p>a b c d e f</p>", "<p>a&nbsp;b c</p><p>d e f</p>", "a\nb\nc\nd\ne\nf", "a; b; c; d; e; f.",
    "Order: a b c d e f", "a b c d e f = 9", "a b c d e f (T=23)", "a b c d e f (2 late)", "1) a b c d e f",
    "['Ja', 'Jb', 'Jc', 'Jd', 'Je', 'Jf']", "(a, b, c), (d), (e, f)", "0-a-b-c-d-e-f-0", "0abcdef0", "a<b<c<d<e<f",
    r"$a \to b \to c \to d \to e \to f$",
]  # fmt: skip
LISTS = [
    "a b c | d e f", "abc|def", "(a, b, c); (d, e, f)", "[[a, b, c], [d, e, f]]", "abc def", "a b c, d e f",
    "a;b;c | d;e;f", "a b c / d e f", "a b c\nd e f", "a, b, c and d, e, f", "A: a b c B: d e f", "B: d e f; A: a b c",
    "M1: Ja Jb Jc, M2: Jd Je Jf", "machine 2: d e f, machine 1: a b c", "{'B': [d, e, f], 'A': [a, b, c]}",
    "a b c | d e f (total 31)",
]  # fmt: skip


def typed(style, jobs):
    """The style with these jobs for its lone letters a to f."""

    def filled(run):
        return run[0].translate(str.maketrans("abcdef", "".join(map(str, jobs))))

    return re.sub(r"(?<![a-z\\])[a-f]+(?![a-z])", filled, style)


@pytest.mark.parametrize(("style", "kind"), [*((s, "order") for s in ORDERS), *((s, "lists") for s in LISTS)])
def test_each_way_of_writing_is_read_whether_right_or_wrong(style, kind):
    for right, wrong in zip(*[iter(Random(1).sample(list(permutations(range(1, 7))), 120))] * 2, strict=True):
        key = [typed("a b c d e f" if kind == "order" else "a b c | d e f", right)]
        assert (judge(typed(style, right), kind, key), judge(typed(style, wrong), kind, key)) == (1, 0), right


@pytest.mark.parametrize(
    ("kind", "right", "text", "expected"),
    [
        *(("order", "3 1 4 2", text, None) for text in [
            "2 4 1 3 reversed", "2 last, 4, 1, 3", "3 1 4 2 or 1 3 4 2", "2 0 3 1", "three one four two", "C A D B",
            "J1=2, J2=4, J3=1, J4=3", "see my photo", "17", "2026-03-01 00:00:00", "1 " * 500, "4 2 0 3 1",
        ]),
        ("order", "3 1 4 2", "3 1 4", 0), ("order", "3 1 4 2", "3 1 4 4", 0), ("order", "3 1 4 2", "I get 3 1 4 2!", 1),
        ("order", "2 1 2 1 3", "type 2, type 1, 2, 1, 3", 1), ("order", "2 1 2 1 3", "3 1 4 2 5", None),
        ("lists", "1 2 | 2 1", "1 2 2 1", None), ("lists", "1 2 | 2 1", "2 1 (B), 1 2 (A)", None),
        ("set", "2 5 9", "{9, 2, 5}, size 3", 1), ("set", "2 5 9", "2 5 8", 0), ("set", "2 5 9", "2 5", 0),
        ("set", "2 3 5", "2 5, size 3", None), ("set", "2 3 5", "0 1 4", None),
        ("lists", "1 2 | 2 1 | 1 2", "1 2 | 2 1; 1 2", 1),
        ("groups", "1 4 | 2 3 5", "5→2→3; 4→1", 1), ("groups", "1 4 | 2 3 5", "chain 1: 2 3 5, chain 2: 1 4", 1),
        ("groups", "1 4 | 2 3 5", "1 2 | 3 4 5", 0),
        *(("number", "7/3", text, 1) for text in ["7/3", "14 / 6", "2.33", "2,333", "ω1 = 7/3 ≈ 2.33", "<p>7/3</p>"]),
        *(("number", "7/3", text, None) for text in ["2.3", "2 1/3", "2⅓", "46088", "7-Mar", "7/0", "7:3"]),
        *(("number", "38", text, 1) for text in ["38", "38.0", "LB(1) = 8 + 30 = 38", "38 hours", "38."]),
        ("number", "38", "３８", 1), ("number", "38", "3.8E+01", 1),
        *(("number", "38", text, None) for text in ["8 + 30", "38 or 39", "38 (C=31)", "thirty-eight"]),
        ("number", "38", "39", 0), ("number", "38", "-38", 0), ("number", "-4", "−4", 1), ("number", "7/3", "3/7", 0),
        ("choice", "6 first", "J6 goes to the front", 1), ("choice", "6 first", "6 last", 0),
        ("choice", "6 first", "6", None), ("choice", "4", "Yes, job 4", 1), ("choice", "4", "no", 0),
        ("choice", "No", "None", 1), ("choice", "No", "3", 0), ("choice", "4", "yes", None),
    ],
)  # fmt: skip
def test_what_is_in_doubt_gets_no_mark(kind, right, text, expected):
    assert judge(text, kind, [right]) == expected


def test_no_text_breaks_the_reader():
    chance, pieces = Random(2), [*"0123456789 ,.|/=-()\n:aAmj²٣½", "machine ", "chain ", "<p>", "no", "e"]
    keys = {
        "order": "2 1 3",
        "lists": "1 | 2 3",
        "set": "1 3",
        "groups": "1 | 2 3",
        "number": "2.5",
        "choice": "2",
    }
    for _ in range(2000):
        text = "".join(chance.choices(pieces, k=chance.randint(0, 9)))
        assert {judge(text, kind, [right]) for kind, right in keys.items()} <= {0, 1, None}
