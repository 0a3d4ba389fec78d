"""A key or column has a witness, or is documentation and says so. None is accepted and ignored."""

import re
from fnmatch import fnmatchcase

import pytest

from .scenes import witnesses
from .schema_keys import case_keys, revision_keys
from .test_audit_keys import AUDIT_KEYS

# `*` is any name here too.
DOCUMENTATION = [
    "id",
    "title",
    *(
        f"any_block.{key}"
        for key in ("cite", "basis", "title", "evidence", "reading", "description")
    ),
    "audit.*.*.title",
    "real_time.assumes.*",
    "real_time.commitment.assumes.*",
    "real_time.dispatch.assumes.*",
    "real_time.corrective.assumes.*",
    "settlement.charges.*.unit",
    "settlement.costs.*.unit",
    "settlement.allocations.*.unit",
    "case.name",
    "case.notes",
    "case.long_starts.*.capacity_mw",
    "case.long_starts.*.startup_bid",
    "case.long_starts.*.cite",
]
SAYS_SO = re.compile("reader|[Rr]eports")


def documentation():
    keys = revision_keys() | case_keys()
    return {key for key in keys if any(fnmatchcase(key, each) for each in DOCUMENTATION)}


@pytest.mark.parametrize("keys", [revision_keys, case_keys], ids=["revision", "case"])
def test_every_key_has_a_witness(keys):
    witnessed = {witness.key for witness in witnesses()} | set(AUDIT_KEYS)
    lacking = sorted(keys().keys() - witnessed - documentation())
    assert not lacking, "Add to tests/keys/witnesses a change of each of:\n" + "\n".join(lacking)


@pytest.mark.parametrize("pattern", DOCUMENTATION)
def test_documentation_says_that_it_is(pattern):
    keys = {k: s for k, s in (revision_keys() | case_keys()).items() if fnmatchcase(k, pattern)}
    assert keys
    assert [key for key, schema in keys.items() if not SAYS_SO.search(schema["description"])] == []
