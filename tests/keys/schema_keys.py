"""Every key of a revision and every column of a case, as the schemas give them."""

from functools import cache

from tariffc.rules.schema import branches, case_schema, properties, reserved_keys, revision_schema

ANY, ANY_BLOCK = "*", "any_block"


def _children(schema):
    children = properties(schema)
    for branch in branches(schema):
        if isinstance(branch.get("additionalProperties"), dict):
            children[ANY] = branch["additionalProperties"]
    return children


def _leaves(schema, path):
    children = _children(schema)
    # A block that holds only a title acts by being there.
    if children.keys() <= {"title"}:
        yield ".".join(path), schema
    for name, child in children.items():
        yield from _leaves(child, (*path, name))


@cache
def revision_keys():
    """By dotted path. A shared definition counts once for each place that uses it."""
    shared = {**reserved_keys("annotations"), **reserved_keys("overlay")}
    return dict(_leaves(revision_schema(), ())) | {f"{ANY_BLOCK}.{k}": s for k, s in shared.items()}


@cache
def case_keys():
    """The header's keys as `case.key`, and the tables' columns as `case.table.*.column`."""
    keys = {}
    for name, schema in case_schema()["properties"].items():
        if "$ref" in schema:
            columns = case_schema(name)["items"]["properties"]
            keys |= {f"case.{name}.{ANY}.{column}": each for column, each in columns.items()}
        else:
            keys[f"case.{name}"] = schema
    return keys


def key_of(path):
    """The schema's key for a path in a revision or a case: its names of entries become `*`."""
    names = path.removeprefix("parent.").split(".")
    if names[0] == "case":
        return ".".join(ANY if at == 2 else name for at, name in enumerate(names))
    if names[-1] in reserved_keys("overlay"):
        return f"{ANY_BLOCK}.{names[-1]}"
    schema, key = revision_schema(), []
    for name in names:
        children = _children(schema)
        key.append(name if name in children else ANY)
        schema = children.get(key[-1], {})
    return ".".join(key)
