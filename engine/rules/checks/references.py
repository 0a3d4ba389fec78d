"""Every name must lead somewhere, and every rule must say where it comes from."""

from ...files.values import quoted
from ..names import suggest
from ..tree import Entry, KeyPath, dotted
from .review import Review

_ANNOTATIONS = {
    "cite": 'Add the tariff section, as in `cite: "4.2"`. Inner blocks inherit it.',
    "basis": "Add `basis:` with tariff, procedure or assumed. Inner blocks inherit it.",
}
# These declare data. The rules that use them carry the cite.
_EXEMPT = {"cite": ("parameters", "tables", "columns"), "basis": ("tables", "columns")}


def check_annotations(review: Review) -> None:
    for note, remedy in _ANNOTATIONS.items():
        if note not in review.tree.notes:
            for name, section in review.tree.children.items():
                held = section.is_block and name not in _EXEMPT[note]
                for path in _lacking((name,), section, note) if held else []:
                    review.fault(path, f"{dotted(path)} has no {note}", remedy)


def _lacking(path: KeyPath, entry: Entry, note: str) -> list[KeyPath]:
    """The outermost blocks in which a written value goes without the annotation."""
    if note in entry.notes or entry.default:
        return []
    written = {name: child for name, child in entry.children.items() if not child.default}
    inner = {name: _lacking((*path, name), child, note) for name, child in written.items()}
    whole = all(inner.values()) or any(inner[n] and not c.is_block for n, c in written.items())
    return [path] if whole else [at for paths in inner.values() for at in paths]


def check_references(review: Review) -> None:
    for path, name, schema in review.marked("x-refers"):
        if isinstance(name, str):
            _check_name(review, path, name, schema["x-refers"])
    for path, _, schema in review.marked("x-keys-refer"):
        for name in review.names(*path):
            _check_name(review, (*path, name), name, schema["x-keys-refer"])
    for key in ("name", "ptid"):
        review.distinct(("zones",), key, "zones")


def _check_name(review: Review, path: KeyPath, name: str, section: str) -> None:
    target = tuple(section.split("."))
    known = review.names(*target)
    # A tariff that lists no zones takes any, and a broken section has been reported already.
    if name in known or (not known and (section == "zones" or not review.sound(*target))):
        return
    cause = f"{dotted(path)} names {quoted(name)}, which is not in {section}"
    review.fault(path, cause, suggest(name, known, "It has"), (*target, name))
    review.spoil(path)
