"""TOML and JSON files, read so that every refusal names the file, the place and the cause."""

import difflib
import json
import math
import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")

# A value that is one number. With three decimals the comma might mark thousands.
DECIMAL_COMMA = re.compile(r"^([\w \t]+=[ \t]*\d+),(?!\d{3}\b)(\d+)", re.MULTILINE)

KINDS = {
    str: "text in quotes",
    bool: "true or false",
    int: "a whole number",
    list: "a list",
    dict: "a table",
}


class BadInput(Exception):
    """The message is all that the user needs to see."""


def suggestion(word: str, choices: Collection[str]) -> str:
    close = difflib.get_close_matches(word.lower(), choices, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(choices)}"


def read_bytes(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise BadInput(f"{file}: cannot be read: {error.strerror}") from None


def read_text(file: Path) -> str:
    content = read_bytes(file)
    try:
        # The detection is the json module's, and knows every form of UTF.
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        # Misread letters do no harm in a comment, and a misread name matches no agent.
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise BadInput(f"{file}: this is not text; save it as UTF-8")
    return re.sub("\r\n?", "\n", text).replace("\xa0", " ")


def is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < math.inf


@dataclass(frozen=True)
class Table:
    file: Path
    source: str
    values: dict[str, Any]
    prefix: str = ""

    @staticmethod
    def read(file: Path) -> "Table":
        source = read_text(file)
        try:
            values = (
                json.loads(source)
                if file.suffix == ".json"
                else tomllib.loads(DECIMAL_COMMA.sub(r"\1.\2", source))
            )
        except ValueError as error:
            raise BadInput(f"{file}: {error}") from None
        if not isinstance(values, dict):
            raise BadInput(f"{file}: must hold keys and values")
        return Table(file, source, values)

    def refusal(self, key: str, cause: str) -> BadInput:
        sets_key = re.compile(
            rf"""[\s\["']*{re.escape(key)}["'\s]*[=:\]]""", re.IGNORECASE
        )
        lines = enumerate(self.source.split("\n"), 1)
        found = [number for number, line in lines if sets_key.match(line)]
        line = f":{found[0]}" if len(found) == 1 and key in self.values else ""
        return BadInput(f"{self.file}{line}: {self.prefix}{key}: {cause}")

    def in_lower_case(self) -> "Table":
        """For a table whose keys are ours, and not the user's names."""
        values = {key.lower(): value for key, value in self.values.items()}
        if len(values) < len(self.values):
            raise BadInput(f"{self.file}: a key is given twice, in different case")
        return replace(self, values=values)

    def allow_only(self, keys: Collection[str]) -> None:
        for key in self.values:
            if key not in keys:
                raise self.refusal(key, f"unknown key; {suggestion(key, keys)}")

    def require_format(self) -> None:
        if self.get("format", int) != 1:
            raise self.refusal("format", "only format 1 can be read")

    def get(self, key: str, kind: type[T]) -> T:
        value = self._present(key)
        if type(value) is not kind:
            raise self.refusal(key, f"must be {KINDS[kind]}, not {value!r}")
        return value

    def number(self, key: str, low: float = 0, high: float = math.inf) -> float:
        value = self._present(key)
        if not (is_number(value) and low <= value <= high):
            bounds = f"from {low:g} " + ("up" if high == math.inf else f"to {high:g}")
            raise self.refusal(key, f"must be a number {bounds}, not {value!r}")
        return float(value)

    def numbers(self, key: str) -> list[float]:
        values = self.get(key, list)
        if not (values and all(map(is_number, values))):
            raise self.refusal(key, "must be a list of numbers")
        return values

    def columns(self, key: str, count: int) -> list[list[float]]:
        rows = self.get(key, list)
        if not rows or not all(
            isinstance(row, list) and len(row) == count and all(map(is_number, row))
            for row in rows
        ):
            raise self.refusal(key, f"must be rows of {count} numbers")
        return [list(column) for column in zip(*rows)]

    def table(self, key: str) -> "Table":
        return replace(self, values=self.get(key, dict), prefix=f"{self.prefix}{key}.")

    def optional_table(self, key: str) -> "Table":
        """An empty one if the key is absent."""
        return self.table(key) if key in self.values else replace(self, values={})

    def tables(self, key: str) -> list["Table"]:
        items = self.get(key, list)
        if not (items and all(isinstance(item, dict) for item in items)):
            raise self.refusal(key, "must be a list of one or more tables")
        return [
            replace(self, values=item, prefix=f"{self.prefix}{key}[{index}].")
            for index, item in enumerate(items)
        ]

    def word(self, key: str, choices: Collection[str]) -> str:
        """One of our own words, in any case."""
        word = self.get(key, str).strip().lower()
        if word not in choices:
            raise self.refusal(key, f"{word} is unknown; {suggestion(word, choices)}")
        return word

    def choice(self, key: str, choices: dict[str, T]) -> T:
        name = self.get(key, str)
        if name not in choices:
            raise self.refusal(key, f"{name} is unknown; {suggestion(name, choices)}")
        return choices[name]

    def _present(self, key: str) -> Any:
        if key not in self.values:
            raise self.refusal(key, "is missing")
        return self.values[key]
