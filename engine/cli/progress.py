"""A progress bar on standard error, where that is a terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Gives a function of a stage, its steps done and its steps in all."""
    from rich.console import Console
    from rich.progress import Progress, TaskID, TimeElapsedColumn

    console, tasks = Console(stderr=True), dict[str, TaskID]()
    columns = (*Progress.get_default_columns()[:-1], TimeElapsedColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:

        def report(stage: str, done: int, steps: int) -> None:
            name = stage.rpartition(": gap ")[0] or stage
            if name not in tasks:
                tasks[name] = bar.add_task(name)
            bar.update(tasks[name], description=stage, completed=done, total=steps)

        yield report
