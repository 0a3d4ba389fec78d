"""Every key of a revision is read by the engine. One that is accepted and ignored is a fault."""

import ast
from dataclasses import fields, is_dataclass
from fnmatch import fnmatch
from pathlib import Path

from tariffc.case.offers import CONDUCT_TESTS
from tariffc.rules import typed
from tariffc.rules.proxies import PROXY_FLAGS, PROXY_WORDS

ENGINE = Path(__file__).parents[2] / "engine"

# The fields that no code reads as attributes, by the reason.
EXCUSED = {
    "documentation, which `show` and the book print": ["*.assumes"],
    "loading applies or checks them": ["Rules.temporary_changes", "TemporaryChange.*"],
    "formulas read them by name": [f"Proxy.{name}" for name in (*PROXY_FLAGS, *PROXY_WORDS)],
    "read in turn, by name": [f"Conduct.{name}" for name in CONDUCT_TESTS],
}
PATTERNS = [pattern for patterns in EXCUSED.values() for pattern in patterns]
FIELDS = [
    f"{name}.{field.name}"
    for name, kind in vars(typed).items()
    if isinstance(kind, type) and is_dataclass(kind)
    for field in fields(kind)
]


def test_every_field_is_read():
    """This goes by name alone, so it misses a key that is named like another attribute."""
    read = {
        node.attr
        for file in ENGINE.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Load)
    }
    unread = [field for field in FIELDS if field.partition(".")[2] not in read]
    assert [field for field in unread if not any(fnmatch(field, p) for p in PATTERNS)] == []


def test_every_excuse_is_for_some_field():
    assert [p for p in PATTERNS if not any(fnmatch(field, p) for field in FIELDS)] == []
