"""Let one case serve on both sides of a revision that declares a table or a column."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from ..files.table import Table
from ..files.values import nearest, quoted
from ..rules.declared import Declared
from .schema import Layout, layouts
from .sources import Source


@dataclass
class Foreign:
    """What only other revisions declare. They are read only if the case holds something unknown."""

    tariff: str
    others: Callable[[], list[Declared]]
    warnings: list[str] = field(default_factory=list)

    def settle_tables(self, source: Source, declared: Declared) -> None:
        own = [table.name for table in declared.tables if table.new]
        absent = [name for name in own if not source.adopt(name)]
        for other in self.others() if source.strangers else ():
            for table in other.tables:
                if table.new and source.adopt(table.name):
                    self._say(f"the table {table.name}")
        for key, stranger in source.strangers.items():
            if (guess := nearest(key, absent)) and stranger.complaint in source.faults:
                at = source.faults.index(stranger.complaint)
                remedy = f"Did you mean {quoted(guess)}?"
                source.faults[at] = replace(source.faults[at], remedy=remedy)
                source.misspelt.add(guess)

    def without(self, table: Table, layout: Layout) -> Table:
        unknown = [h for h in table.header if not (layout.find(h) or h.startswith("_"))]
        theirs = [layouts(other).get(layout.name) for other in (self.others() if unknown else ())]
        gone = [h for h in unknown if any(other and other.find(h) for other in theirs)]
        for heading in gone:
            self._say(f"the column {heading} of {layout.name}")
        return replace(table, cells=table.cells.drop(gone))

    def _say(self, what: str) -> None:
        self.warnings.append(f"{self.tariff} does not declare {what}, so it is not used.")
