import contextlib

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffc.errors import InputError
from tariffc.files import yaml_reader
from tariffc.files.yaml_reader import parse_documents, parse_yaml, read_yaml

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)


def read(text, kind):
    return parse_yaml(f"key: {text}", "f.yaml").data({"properties": {"key": {"type": kind}}})["key"]


@pytest.mark.parametrize(
    ("text", "kind", "meant"),
    [
        ("15.10", "string", "15.10"),
        ("15.10", "number", 15.1),
        ("4:50", "string", "4:50"),
        ("4:50", "number", "4:50"),
        ("1e3", "number", 1000),
        ("1e3", "string", "1e3"),
        ("010", "string", "010"),
        ("010", "integer", 10),
        ("no", "string", "no"),
        ("no", "boolean", False),
        ("on", "string", "on"),
        ("On", "boolean", True),
        ("2017-02-28", "string", "2017-02-28"),
        ("$1,175.00", "number", 1175),
        ("'25'", "number", 25),
        (".nan", "number", ".nan"),
        ("1e999", "number", "1e999"),
        ("", "number", None),
        ("'null'", "string", "null"),
    ],
)
def test_the_schema_decides_what_a_scalar_means(text, kind, meant):
    value = read(text, kind)
    assert (value, type(value)) == (meant, type(meant))


def test_keys_are_text_and_know_their_lines():
    node = parse_yaml("# note\non:\n  010:\n    - a\n\n    - b\n", "f.yaml")
    assert node.data() == {"on": {"010": ["a", "b"]}}
    assert [node.at(*at).line for at in (["on"], ["on", "010"], ["on", "010", 1])] == [2, 3, 6]
    assert node.at("on", "absent").line == 2


def test_aliases_and_merge_keys():
    node = parse_yaml("a: &x {p: 1, q: 2}\nb: {q: 3, <<: *x}\nc: *x", "f.yaml")
    assert node.data() == {"a": {"p": 1, "q": 2}, "b": {"p": 1, "q": 3}, "c": {"p": 1, "q": 2}}


def test_several_documents():
    documents = parse_documents("---\na: 1\n---\n---\nb: 2\n", "f.yaml")
    assert [(each.data(), each.line) for each in documents] == [({"a": 1}, 2), ({"b": 2}, 5)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_notepad_and_mail_save_them(tmp_path, encoding):
    path = tmp_path / "f.yaml"
    path.write_bytes("bus:\r\n\u00a0\u00a0name:\u00a0Châteauguay\r\n".encode(encoding))
    assert read_yaml(path).data() == {"bus": {"name": "Châteauguay"}}


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30))
TOWER = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(60))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "f.yaml:3: the key 'a' appears twice; the first is on line 1"),
        ("a:\n\tb: 1", "f.yaml:2: this line is indented with a tab"),
        ("a: 1\nb: [1, 2\nc: 3", "f.yaml:2: this is not valid YAML"),
        ("a: 1\nb: x: y", "put quotes around text that holds a colon"),
        ("a: !!python/name:os.getcwd", "f.yaml:1: the tag !!python/name:os.getcwd is not allowed"),
        ("```yaml\na: 1\n```", "Remove the ``` lines"),
        ("a: *b", "*b refers to no finished anchor"),
        ("a: &a [*a]", "*a refers to no finished anchor"),
        ("[a]: 1", "a key must be a plain name"),
        ("<<: 3", "<< merges only mappings"),
        ("a: 1\n---\nb: 2", "f.yaml:3: a second YAML document begins here"),
        ("a: 1\nb: \x07", "f.yaml:2: this is not YAML: it holds a control character"),
        pytest.param("[" * 100_000, "the nesting passes 40 levels", id="deep"),
        pytest.param(TOWER, "the nesting passes 40 levels", id="deep by aliases"),
        pytest.param(BOMB, "aliases expand to more than 100,000 values", id="aliases"),
    ],
)
def test_bad_yaml_is_explained(text, message):
    with pytest.raises(InputError) as caught:
        parse_yaml(text, "f.yaml")
    assert message in str(caught.value)


def test_a_file_past_the_limit_is_not_read(tmp_path):
    path = tmp_path / "f.yaml"
    with path.open("wb") as file:
        file.truncate(yaml_reader.MAX_YAML_BYTES + 1)
    with pytest.raises(InputError, match="the limit is 16 MB"):
        read_yaml(path)


def test_the_parser_without_libyaml_reads_the_same(monkeypatch):
    monkeypatch.setattr(yaml_reader, "_LOADER", yaml.SafeLoader)
    assert parse_yaml("a: [010, '1', 1, ~]", "f.yaml").data() == {"a": ["010", "1", 1, None]}


PIECES = ["a", "b: ", "- ", "\n", "  ", "\t", "[", "]", "{", "}", ", ", "&x ", "*x", "<<: ", "? "]
PIECES += ["'", '"', "\\", "!", "|", ">-", "#", "---", "...", "%", "1e3", "\x85", "\ud800", "é"]


@SEEDED
@given(st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_any_text_gives_data_or_our_own_error(text):
    with contextlib.suppress(InputError):
        for document in parse_documents(text, "f.yaml"):
            document.data()
            assert document.line >= 1


WORDS = st.text("ab1:#- é'", min_size=1, max_size=5).map(str.strip).filter(bool)
SCALARS = st.integers(-99, 99) | st.booleans() | st.none() | WORDS
DATA = st.recursive(
    SCALARS, lambda x: st.lists(x, max_size=3) | st.dictionaries(WORDS, x), max_leaves=6
)


@SEEDED
@given(DATA, st.booleans())
def test_what_pyyaml_writes_is_read_back(data, flow):
    text = yaml.safe_dump({"key": data}, default_flow_style=flow, allow_unicode=True)
    assert parse_yaml(text, "f.yaml").data() == {"key": data}
