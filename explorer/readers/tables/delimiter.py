"""Guess what separates the columns of a text.

`csv.Sniffer` is misled by titles, ragged lines and decimal commas.
"""

from __future__ import annotations

import re
from itertools import islice

from explorer.readers.files.text import DecodedText
from explorer.readers.tables.cells import commonest, is_number


def guess_delimiter(text: DecodedText, literal: bool = False) -> str:
    """A tab, a semicolon, a comma or a bar; or a space, which stands for any run of blanks."""
    if declared := re.match(r'"?sep=([\t,;| ])"?\n', text.start(10)):  # As Excel writes and reads it.
        return declared[1]
    lines = _unquoted_lines(text, literal)
    if all(re.fullmatch(r"\S+ \S+ \{.*\}\s*", line) for line in lines):  # As networkx writes edges.
        return " "
    evenness = {}
    for mark in "\t;,|":
        counts = [line.count(mark) for line in lines if mark in line]
        last_lines = sum(mark in line for line in lines[-2:])  # A short table may stand under long titles.
        if 2 * len(counts) >= len(lines) or (last_lines == 2 and len(lines) < 20):
            evenness[mark] = commonest(counts)[1] * len(counts) / len(lines)
    remarks = [line for line in text.start().split("\n", 200)[:200] if line.startswith("#")]
    for mark in evenness:  # A header may be written as a comment, and settles a tie.
        if remarks and remarks[-1].count(mark) == lines[-1].count(mark) > 1:
            evenness[mark] += 0.01
    best = "\t" if "\t" in evenness else max(evenness, key=evenness.__getitem__, default=" ")
    word_count, share = commonest(len(line.split()) for line in lines)
    spaces_fit = share == 1 and word_count > 1 and not any(re.search(r"[,;|] ", line) for line in lines)
    spaces_fit = spaces_fit and (best == " " or lines[-1].count(best) < 2 * word_count)
    decimal_commas = (
        best == "," and word_count > 2 and all(is_number(line.split()[-1]) for line in lines if line.strip())
    )
    return " " if spaces_fit and (evenness.get(best, 0) < 1 or decimal_commas) else best


def _unquoted_lines(text: DecodedText, literal: bool) -> list[str]:
    """The first lines of data, with a letter in place of each quoted cell."""
    start = [line for line in islice(text.lines(), 1_000) if line.strip()]
    idle = ("#", "%", "!") if literal else ("#", "%", "!", "---", "===")
    data = [line for line in start if not line.startswith(idle)] or start
    unquoted = "".join(re.sub(r'"[^"]*"', "q", line[:20_000]).rstrip("\n") + "\n" for line in data[:200])
    return re.sub(r'"[^"]{0,200}"(?=[\t,;\n])', "q", unquoted).split("\n")[:-1]  # A cell may hold line ends.
