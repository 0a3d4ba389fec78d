import pytest

from tariffc.errors import InputError
from tariffc.files.text import decode


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Станция 2", "cp1251"), ("ГЭС", "cp1251"), ("Αθήνα", "cp1253"), ("タービン", "cp932")],
)
def test_another_code_page_is_not_taken_for_windows_1252(name, encoding):
    with pytest.raises(InputError, match=r"(?s)units\.csv:2: .*CSV UTF-8"):
        decode(f"resource\n{name}\n".encode(encoding), "units.csv")


@pytest.mark.parametrize("text", ["Conceição", "«été»", "Hääyö à Côte", "€5 ———— ½", "Þýðing"])
def test_western_text_is_read_as_windows_1252(text):
    assert decode(text.encode("cp1252"), "units.csv") == text
