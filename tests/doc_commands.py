"""Run the fenced blocks of a page of the manual, in order, in the current folder.

- A block with `title="NAME"` after its language is saved as that file.
- In a `console` block, each `$ tariffc` line is run, and the lines after it must be its standard
  output. There `...` stands for any text, and runs of spaces count as one.
- In an `sh` block, each `tariffc` line is run. Other programs' lines are passed over.
- A `python` block is run.

Every command must exit 0, unless it ends with the comment `# exits N`.
"""

import re
import shlex
from pathlib import Path

from typer.testing import CliRunner

from tariffc.cli import app

_FENCE = re.compile(r"^```(\w*)([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page):
    """Each fenced block's language, the rest of its first line, and its text."""
    return _FENCE.findall(Path(page).read_text("utf-8"))


def run_page(page, stand_ins=None):
    """Returns the commands that were run. `stand_ins` replaces texts, such as dates, in them."""
    ran, names = [], {}
    for language, info, body in blocks(page):
        for text, stand_in in (stand_ins or {}).items():
            body = body.replace(text, stand_in)
        if title := re.search(r'title="([^"]+)"', info):
            Path(title[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(title[1]).write_text(body, "utf-8")
        elif language == "python":
            exec(compile(body, str(page), "exec"), names)
        elif language in ("console", "sh"):
            for command, shown in _commands(language, body.replace("\\\n", " ")):
                if command.startswith("tariffc "):
                    _run(command, shown)
                    ran.append(command)
    return ran


def _commands(language, body):
    if language == "sh":
        return [(line.strip(), "") for line in body.splitlines()]
    return [entry.partition("\n")[::2] for entry in re.split(r"(?m)^\$ ", body)[1:]]


def _run(command, shown):
    assert not re.search(r"--scheduler(?! tcp://127\.0\.0\.1:)", command), "Use a local stand-in."
    result = CliRunner().invoke(
        app, shlex.split(command, comments=True)[1:], catch_exceptions=False
    )
    status = re.search(r"# exits (\d+)", command)
    assert result.exit_code == (int(status[1]) if status else 0), f"{command}\n{result.output}"
    assert not shown or matches(shown, result.stdout), f"{command} printed:\n{result.stdout}"


def matches(shown, printed):
    shown, printed = (" ".join(text.replace("\\", "/").split()) for text in (shown, printed))
    pattern = ".*".join(re.escape(piece.strip()) for piece in shown.split("..."))
    return re.fullmatch(pattern, printed) is not None
