"""Reads the answers to a notebook's exercises."""

import re
from dataclasses import dataclass
from pathlib import Path

MARK = re.compile(r"^// Exercise (\d+)(: a common mistake)?\n", re.MULTILINE)


@dataclass(frozen=True)
class Answers:
    right: str
    wrong: str


def read(notebook: Path) -> list[Answers]:
    """Those in the folder `solutions` beside the notebooks', in the exercises' order."""
    file = notebook.parent.parent / "solutions" / f"{notebook.stem}.jsh"
    parts = MARK.split(file.read_text(encoding="utf-8") if file.exists() else "")
    code = {
        (int(number), bool(mistake)): text
        for number, mistake, text in zip(parts[1::3], parts[2::3], parts[3::3])
    }
    numbers = range(1, (len(code) + 1) // 2 + 1)
    if set(code) != {(n, wrong) for n in numbers for wrong in (False, True)}:
        raise ValueError(f"{file}: each exercise needs a solution and a common mistake")
    return [Answers(code[n, False], code[n, True]) for n in numbers]
