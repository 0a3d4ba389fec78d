import pytest

from tariffc.errors import InputError
from tariffc.importers.assumptions import load_assumptions


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("load: {loss_share: 2.2}", "loss_share is 2.2, and must be from 0 to 1"),
        ("fuel: {gas_price_factor: -1}", "gas_price_factor is -1, and must not be negative"),
        ("network: {controlled: J-K}", r"controlled must be a list\n.*\[J-K\]"),
        ("fuel: 0.7", r"fuel must be a block .*\n.*gas_price_factor"),
    ],
)
def test_an_assumption_that_cannot_hold_is_refused(tmp_path, text, message):
    (tmp_path / "mine.yaml").write_text(text)
    with pytest.raises(InputError, match=rf"mine\.yaml:1: {message}"):
        load_assumptions("nygrid", tmp_path / "mine.yaml")


@pytest.mark.parametrize("name", ["nygrid", "rts-gmlc"])
def test_a_copy_of_the_defaults_changes_nothing(pytestconfig, name):
    copy = pytestconfig.rootpath / "examples/importers" / f"{name}.yaml"
    assert load_assumptions(name, copy) == load_assumptions(name)
