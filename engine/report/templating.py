"""The one Jinja2 environment: sandboxed, escaping, and fed with plain data only."""

import traceback
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from datetime import date, datetime
from functools import cache
from importlib import resources
from pathlib import Path, PurePosixPath
from typing import Any

import jinja2
from jinja2.environment import TemplateModule
from jinja2.exceptions import SecurityError
from jinja2.runtime import BlockReference, Context, LoopContext, Macro, TemplateReference
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.utils import Cycler, Namespace

from ..errors import Fault, InputError, TariffcError
from ..files.text import read_text
from . import formats
from .budget import budget
from .zoom import script_for

MAX_TEMPLATE_BYTES = 2**20
MAX_REPORT_CHARACTERS = 64 * 2**20
MAX_REPEAT = 100_000
SUFFIXES = (".html", ".css", ".svg")
# A user's run.html extends ours as "tariffc/run.html".
BUNDLED = "tariffc/"

_TEXT_METHODS = {"capitalize", "endswith", "join", "lower", "replace", "split", "startswith"}
_ATTRIBUTES: dict[type, set[str]] = {
    str: _TEXT_METHODS | {"strip", "title", "upper"},
    dict: {"get", "items", "keys", "values"},
    tuple: {"grouper", "list"},
    LoopContext: {"changed", "cycle", "depth", "depth0", "first", "index", "index0", "last"}
    | {"length", "nextitem", "previtem", "revindex", "revindex0"},
    Cycler: {"current", "next", "reset"},
    BlockReference: {"super"},
    Macro: {"name"},
}


def render(name: str, context: Mapping[str, Any], templates: str | Path | None = None) -> str:
    """Fill the template `name`. A file in the folder `templates` replaces ours of its name."""
    environment = (
        _bundled_environment() if templates is None else _Sandbox(templates_folder(templates))
    )
    data = plain(context)
    data["script"] = script_for(data)
    try:
        parts, size = [], 0
        template = environment.get_template(name)
        with nullcontext() if templates is None else budget(SUFFIXES):
            for part in template.generate(data):
                parts.append(part)
                size += len(part)
                if size > MAX_REPORT_CHARACTERS:
                    raise SecurityError(f"the report passes {MAX_REPORT_CHARACTERS // 2**20} MB")
        return "".join(parts)
    except TariffcError:
        raise
    except Exception as error:  # a template is a program, and can fail in any way
        raise InputError(_fault(error, name)) from None


def plain(value: Any) -> Any:
    """A copy made of text, numbers, lists and dicts, through which no object can be reached."""
    if value is None or type(value) in (str, int, float, bool):
        return value
    if isinstance(value, Mapping):
        return {plain(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, datetime):
        return formats.when(value)
    if isinstance(value, date | Path | str):
        return "".join(str(value))
    if hasattr(value, "tolist"):  # numpy's arrays and scalars
        return plain(value.tolist())
    raise TypeError(f"a template's context holds plain data, not {type(value).__name__}")


def templates_folder(templates: str | Path) -> Path:
    folder = Path(templates)
    if not folder.is_dir():
        remedy = "Name the folder that holds your templates."
        cause = "this is a file, not a folder" if folder.exists() else "there is no such folder"
        raise InputError(Fault(cause, remedy, str(folder)))
    return folder


@cache
def _bundled_environment() -> "_Sandbox":
    return _Sandbox(None)


class _Loader(jinja2.BaseLoader):
    def __init__(self, folder: Path | None) -> None:
        self.folder = folder

    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        name = PurePosixPath(template.removeprefix(BUNDLED))
        outside = name.is_absolute() or ".." in name.parts or "\\" in template or ":" in template
        if outside or name.suffix not in SUFFIXES:
            kinds = ", ".join(SUFFIXES)
            raise SecurityError(f"'{template}' is not a file of the templates folder ({kinds})")
        if self.folder and not template.startswith(BUNDLED) and (self.folder / name).is_file():
            path = self.folder / name
            if not path.resolve().is_relative_to(self.folder.resolve()):
                raise SecurityError(f"'{template}' is a link that leaves the templates folder")
            return read_text(path, MAX_TEMPLATE_BYTES), str(path), lambda: True
        bundled = resources.files("tariffc.reports").joinpath(*name.parts)
        if not bundled.is_file():
            raise jinja2.TemplateNotFound(template, f"there is no template '{template}'")
        return bundled.read_text("utf-8"), f"{BUNDLED}{name}", lambda: True


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def __init__(self, folder: Path | None) -> None:
        super().__init__(
            loader=_Loader(folder),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        del self.globals["lipsum"]
        self.filters.update(formats.FILTERS, styled=formats.styled)

    def getattr(self, obj: Any, attribute: str) -> Any:
        # A column named "values" or "items" outranks the dict's method.
        if isinstance(obj, dict) and attribute in obj:
            return obj[attribute]
        return super().getattr(obj, attribute)

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if isinstance(obj, TemplateModule | Namespace | TemplateReference):
            return not attr.startswith("_")
        return any(isinstance(obj, kind) and attr in names for kind, names in _ATTRIBUTES.items())

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "**":
            return float(left) ** float(right)
        for sequence, times in ((left, right), (right, left)):
            repeats = isinstance(sequence, str | list | tuple) and isinstance(times, int)
            if repeats and len(sequence) * times > MAX_REPEAT:
                raise SecurityError(f"a repetition is longer than {MAX_REPEAT:,}")
        return super().call_binop(context, operator, left, right)


def _fault(error: Exception, name: str) -> Fault:
    if isinstance(error, jinja2.TemplateSyntaxError):
        cause = f"the template cannot be read: {error.message}"
        return Fault(cause, "Correct its Jinja2 syntax.", error.filename or name, error.lineno)
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith(SUFFIXES)]
    # A fault inside one of our macros is mended where the user's template calls it.
    frames = [f for f in frames if not f.filename.startswith(BUNDLED)] or frames
    file, line = (frames[-1].filename, frames[-1].lineno) if frames else (name, None)
    if isinstance(error, RecursionError):
        remedy = f'To build on the bundled template, extend "{BUNDLED}{name}".'
        return Fault("the template extends, includes or calls itself", remedy, file, line)
    if isinstance(error, SecurityError):
        remedy = "A template may use only the report's data and other templates."
        return Fault(f"the template is refused: {error}", remedy, file, line)
    remedy = "docs/reports.md lists the names, filters and macros that a template may use."
    return Fault(f"the template fails: {error}", remedy, file, line)
