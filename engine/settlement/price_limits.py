"""What a cap or a floor on prices does to the money that the pricing pass's schedules collect."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..arrays import Array
from .subjects import Names

# The most that a price or a quantity, and a delivery factor, differ from the solver's as written.
_WRITTEN, _WRITTEN_FACTOR = 5e-5, 5e-9


def price_limits(names: Mapping[str, Names]) -> tuple[Array, Array]:
    """By interval, in $ an hour: what the ISO gains, and the most that rounding can add to that."""
    system = names["system"]
    market = system.market
    gain, doubt = np.zeros((2, len(market.starts)))
    limited = market.table("lbmp").drop_nulls("uncapped_lbmp")
    if limited.is_empty():
        return gain, doubt
    at_proxies = market.name == "da" and "proxy" in limited["location_type"]
    for own, injected_mw in _injections(names, at_proxies):
        for prefix, sign in (("", 1), ("source_", 1), ("sink_", -1)):
            if place := own.subject.places.get(prefix):
                sheet = market.prices(place.kinds, place.locations)
                energy = sheet("uncapped_energy")
                uncapped = sheet("uncapped_lbmp") - (sheet("delivery_factor") - 1) * energy
                cut = uncapped - (sheet("lbmp") - sheet("losses"))
                gain += sign * np.nansum(injected_mw * cut, axis=0)
                each_mw = 3 * _WRITTEN + _WRITTEN_FACTOR * np.abs(energy)
                doubt += np.nansum(np.abs(injected_mw) * each_mw + 3 * _WRITTEN * np.abs(cut), 0)
    rows, energy_cut = limited.unique("interval"), np.zeros(len(gain))
    energy_cut[rows["interval"].to_numpy()] = rows["uncapped_energy"] - rows["energy"]
    losses_mw = system.change("pricing_losses_mw")[0]
    return gain - energy_cut * losses_mw, doubt + 2 * _WRITTEN * np.abs(energy_cut)


def _injections(names: Mapping[str, Names], at_proxies: bool) -> Iterator[tuple[Names, Array]]:
    loads = names["loads"]
    yield loads, loads.change("pricing_unserved_mw") - loads.change("mw") - loads.change("shed_mw")
    yield names["shunts"], -names["shunts"].change("mw")
    traded = ("transactions", "pricing_mw") if at_proxies else ("inland", "mw")
    for kind, mw in (("resources", "pricing_mw"), traded, ("ties", "mw"), ("flows", "mw")):
        yield names[kind], names[kind].change(mw)
