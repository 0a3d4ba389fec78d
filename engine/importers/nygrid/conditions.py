"""What is known of one day before any unit bids."""

import numpy as np

from ...arrays import Array
from ...rules import typed
from ..assumptions import Assumptions
from ..days import MarketDay
from .source import History

GAS = "NG"


class Conditions:
    def __init__(
        self, day: MarketDay, history: History, assumed: Assumptions, rules: typed.Rules
    ) -> None:
        self.day, self.history, self.assumed, self.rules = day, history, assumed, rules
        self.hours = day.stamps()
        self.load_mw = {zone: history.load.hourly(zone, day) for zone in rules.zones}
        total_mw: Array = np.sum(list(self.load_mw.values()), axis=0)
        output_mw = np.sum([self.output_mw(fuel) for fuel in history.output.names], axis=0)
        self.net_import_mw: Array = total_mw - output_mw
        rule = assumed["marginal_value"]
        rise = np.maximum(total_mw - rule["from_load_mw"], 0) / 1000 * rule["rise_per_gw"]
        # By hour, in $/MWh. It rests on fuel and load alone, never on a posted price.
        gas_price = self.fuel_price(rule["gas_column"]) + self.allowance_price(GAS)
        self.marginal_value: Array = gas_price * (rule["heat_rate"] + rise) + rule["variable_cost"]

    def output_mw(self, category: str) -> Array:
        return self.history.output.hourly(category, self.day)

    def fuel_price(self, column: str) -> float:
        """The week's price in $/MMBtu."""
        fuel = self.assumed["fuel"]
        factor = fuel["gas_price_factor"] if column in fuel["columns"][GAS].values() else 1
        factor *= fuel["hub_factors"].get(column, 1)
        return float(factor * self.history.fuel_prices.latest(column, self.day.date, 7))

    def allowance_price(self, fuel: str, unit_mw: float = np.inf) -> float:
        """What the fuel's carbon dioxide costs a unit of that size, in $/MMBtu."""
        rule = self.assumed["allowances"]
        return float(rule["price"] * rule["tons_per_mmbtu"][fuel] * (unit_mw >= rule["from_mw"]))
