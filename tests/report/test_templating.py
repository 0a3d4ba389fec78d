from datetime import UTC, datetime
from itertools import count

import numpy as np
import pytest

from tariffc.errors import InputError
from tariffc.report import budget, formats
from tariffc.report.templating import plain, render


@pytest.fixture
def fill(tmp_path):
    def fill(source, **context):
        (tmp_path / "mine.html").write_text(source)
        return render("mine.html", context, tmp_path)

    return fill


def test_names_stay_text():
    html = render("base.html", {"title": "<b>Smith & Sons</b>"})
    assert "<h1>&lt;b&gt;Smith &amp; Sons&lt;/b&gt;</h1>" in html


def test_a_users_file_replaces_ours_and_can_extend_it(tmp_path):
    (tmp_path / "style.css").write_text("body { color: teal }")
    (tmp_path / "base.html").write_text(
        '{% extends "tariffc/base.html" %}{% block footer %}Docket 7{{ super() }}{% endblock %}'
    )
    html = render("base.html", {"title": "T"}, tmp_path)
    assert "color: teal" in html and "Docket 7" in html and "the tariff governs" in html
    assert "--ink" not in html


def test_a_column_outranks_a_method_of_the_same_name(fill):
    assert fill("{{ row.values }} {{ row.keys() | list | length }}", row={"values": 3}) == "3 1"


@pytest.mark.parametrize(
    "source",
    [
        "{{ title.__class__ }}",
        "{{ title.encode() }}",
        "{{ rows.append(1) }}",
        "{{ (title | attr('__class__')).mro }}",
        "{% include '../outside.html' %}",
        "{% include 'notes.txt' %}",
        "{{ 'a' * 10000000 }}",
    ],
)
def test_a_template_reaches_only_data_and_templates(fill, source):
    with pytest.raises(InputError, match=r"mine\.html:2: the template is refused"):
        fill("\n" + source, title="T", rows=[])


def test_a_link_out_of_the_folder_is_refused(tmp_path):
    (tmp_path / "outside.html").write_text("private")
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "style.css").symlink_to(tmp_path / "outside.html")
    with pytest.raises(InputError, match="leaves the templates folder"):
        render("base.html", {"title": "T"}, tmp_path / "mine")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("{% if %}", "cannot be read"),
        ("{{ titel }}", "'titel' is undefined"),
        ("{{ 1 / 0 }}", "division by zero"),
        ("{% include 'gone.html' %}", "no template 'gone.html'"),
        ("{% include 'mine.html' %}", "calls itself"),
        ("{% import 'macros.html' as ui %}{{ ui.table([{}], [('a', 'A', 'x')]) }}", "style"),
    ],
)
def test_a_faulty_template_is_named_with_its_line(fill, source, message):
    with pytest.raises(InputError, match=rf"mine\.html:3: .*{message}"):
        # Blank lines would be output, which a template that includes itself hands up every level.
        fill("{#\n\n#}" + source)


def test_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="no such folder"):
        render("base.html", {"title": "T"}, tmp_path / "gone")


def test_a_context_is_plain_data():
    context = {"a": (np.float64(1.5), np.arange(2)), "t": datetime(2019, 1, 2, 3, tzinfo=UTC)}
    assert plain(context) == {"a": [1.5, [0, 1]], "t": "2019-01-02 03:00 UTC"}
    with pytest.raises(TypeError, match="plain data"):
        plain({"a": object()})


def test_numbers_are_written_for_reading():
    assert formats.money(-1175) == "\N{MINUS SIGN}$1,175.00"
    assert formats.number(-0.001) == "0.00"
    assert formats.signed(0.5) == "+0.50"
    assert formats.percent(0.0123) == "1.2%"
    assert formats.number(float("nan")) == formats.money(None) == "\N{EN DASH}"


def test_a_template_that_never_ends_is_stopped(fill, monkeypatch):
    monkeypatch.setattr(budget, "MAX_SECONDS", 0.05)
    with pytest.raises(InputError, match=r"mine\.html: the template runs for more than"):
        fill("{% for _ in range(100000) %}" * 3 + "{% endfor %}" * 3)


def test_a_template_that_keeps_growing_is_stopped(fill, monkeypatch):
    peaks = count(step=budget.MAX_GROWTH_BYTES // 10)
    monkeypatch.setattr(budget, "_peak_bytes", lambda: next(peaks))
    with pytest.raises(InputError, match=r"mine\.html: the template takes more than 512 MB"):
        fill("{% for _ in range(100) %}{% endfor %}")


def test_a_table_of_sentences_is_stacked_on_a_phone_and_one_of_figures_is_not(fill):
    table = "{% import 'macros.html' as ui %}{{ ui.table([row], columns) }}"
    columns = [("a", "Posting"), ("b", "Rule"), ("c", "Amount", "money")]
    row = {"a": "first", "b": "20 days after the end of the month", "c": 5}
    html = fill(table, row=row, columns=columns)
    assert 'class="stacked"' in html and 'data-label="Amount">$5.00' in html
    assert "stacked" not in fill(table, row=row | {"b": "20 days"}, columns=columns)
