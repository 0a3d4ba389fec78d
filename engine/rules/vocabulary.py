"""The names that a formula may use, by the place in a revision where it stands.

A schema property names its vocabulary with `x-formula`. Each name maps to its meaning, which the
reference pages print. A name is a number unless its meaning is marked `Truth` or `Text`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .schema import case_schema


class Truth(str):
    """The meaning of a name that is true or false."""


class Text(str):
    """The meaning of a name that holds text. Words in double quotes are its only values."""


class Measured(str):
    """The meaning of a number whose unit is stated, and not just carried by its name."""

    unit: str | None

    def __new__(cls, meaning: str, unit: str | None = None) -> "Measured":
        made = super().__new__(cls, meaning)
        made.unit = unit
        return made


@dataclass(frozen=True)
class Vocabulary:
    names: Mapping[str, str]
    # What `<pass>.<attribute>` may read of an earlier pass.
    pass_attributes: Mapping[str, str] = field(default_factory=dict)
    functions: Mapping[str, str] = field(default_factory=dict)
    # The tables that a sum may run over, with their names, and the one that `this` is a member of.
    tables: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    member: str | None = None

    @property
    def knows_resources(self) -> bool:
        """Its formulas are about a resource, so they may also use the columns that are declared."""
        return "resource" in self.names and "bus" in self.names


def columns_of(table: str) -> dict[str, str]:
    """The columns of one of a case's tables, as names."""
    names: dict[str, str] = {}
    for name, column in case_schema(table)["items"]["properties"].items():
        meaning = column["description"]
        if "enum" in column:
            names[name] = Text("One of " + ", ".join(f'"{word}"' for word in column["enum"]) + ".")
        elif column["type"] == "number":
            names[name] = Measured(meaning, column.get("x-unit"))
        elif "format" not in column:
            names[name] = Truth(meaning) if column["type"] == "boolean" else Text(meaning)
    return names


BID_MODES = ("iso_flexible", "self_flexible", "iso_fixed", "self_fixed")
MODE_GROUPS = {
    "flexible": ("iso_flexible", "self_flexible"),
    "fixed": ("iso_fixed", "self_fixed"),
    "iso_committed": ("iso_flexible", "iso_fixed"),
}

RESOURCE = columns_of("resources") | {
    "min_run_hours": "Its minimum run time; 0 where the case gives none.",
    "min_down_hours": "Its minimum down time; 0 where the case gives none.",
    "forecast_mw": "The output that wind or sun is forecast to allow. Blank: `uol_mw`.",
    "available": Truth("No outage, and no upper limit of zero, keeps it out of the market."),
    "zone": Text("The resource's load zone."),
    "generator": Truth("It is an ordinary generator."),
    "wind": Truth("It is a wind unit."),
    "solar": Truth("It is a solar unit."),
    "intermittent": Truth("It is a wind or solar unit."),
    "storage": Truth("It stores energy."),
    "demand_side": Truth("It is a demand-side resource."),
    "behind_meter": Truth("It is a behind-the-meter net generation resource."),
    "iso_flexible": Truth("Its bid mode is ISO-committed flexible."),
    "self_flexible": Truth("Its bid mode is self-committed flexible."),
    "iso_fixed": Truth("Its bid mode is ISO-committed fixed."),
    "self_fixed": Truth("Its bid mode is self-committed fixed."),
    "flexible": Truth("Its bid mode is one of the flexible two."),
    "fixed": Truth("Its bid mode is one of the fixed two."),
    "iso_committed": Truth("Its bid mode is one of the ISO-committed two."),
    "fixed_block": Truth("It runs at its upper operating limit or not at all."),
    "aggregate": Truth("It is several behind-the-meter units dispatched as one."),
    "local_generator": Truth("It is a demand-side resource that runs a local generator."),
    "ancillary": Truth("It is a demand-side resource that offers reserves or regulation."),
    "emergency_program": Truth("It is also enrolled in an emergency demand response program."),
    "minimum_run_qualified": Truth(
        "It is a gas turbine qualified for the longer real-time minimum run."
    ),
    "iso_fixed_approved": Truth("It may use the ISO-committed fixed mode in real time."),
    "in_service_year": "The year in which it entered commercial operation.",
    "nameplate_mw": "Its nameplate capacity.",
    "start_minutes": "The time that it takes to start.",
    "min_mw": "Its minimum output while on line.",
    "floor_mw": "The output that its minimum generation bid pays for; offer steps begin here.",
    "uol_mw": "Its upper operating limit, as it applies at the time.",
    "schedule_mw": "Its self-schedule, or the schedule that the commitment gave a fixed unit.",
    "response_rate": Measured("Its first normal response rate, in MW a minute.", "MW/min"),
    "emergency_rate": Measured("Its emergency response rate, in MW a minute.", "MW/min"),
    "startup_bid": Measured("Its start-up bid, in $.", "$"),
    "min_gen_bid": Measured("Its minimum generation bid, in $ an hour.", "$/h"),
    "first_price": "The price of its first offer step, in $/MWh.",
    "reserve_bid": Measured("Its availability bid for reserves, in $/MW.", "$/MW"),
    "regulation_bid": Measured("Its bid for regulation capacity, in $/MW.", "$/MW"),
    "regulation_mw": "The regulation capacity that it offers.",
}
STATUS = {
    "online": Truth("It is on line in this pass."),
    "starting": Truth("It starts in this interval. False while a pass is still deciding that."),
    "minutes_since_start": "From its start to this interval's beginning. Blank while off line.",
}
_OF_A_MARKET = RESOURCE | STATUS | {"real_time": Truth("This is the real-time market.")}
_AVERAGE_COST = {
    "least_average_cost": (
        "Its least cost for each MWh, from its minimum to its upper limit: the minimum generation"
        " bid, the steps and the given dollars an hour, over the output."
    ),
    "least_average_mw": "The highest output at which it has that cost.",
}
_RISING = {"rising": "A price for each step, lifted where it would fall below an earlier step's."}
_OF_A_STEP = {
    "price": Measured("The step's price so far, in $/MWh.", "$/MWh"),
    "reference_price": Measured("Its reference level.", "$/MWh"),
    "from_mw": "The output at which the step begins.",
    "to_mw": "The output at which it ends.",
}
_LIMIT = {
    "name": Text("The name of the line or interface."),
    "is_line": Truth("It is a line."),
    "is_interface": Truth("It is an interface."),
    "limit_mw": "Its standing limit.",
    "margin_mw": "Its constraint reliability margin.",
}
_IN_A_PASS = _OF_A_MARKET | {
    "initially_online": Truth("The case says that it is on line as the case begins."),
    "cost_at_min": "Its bid for running at its minimum output, in $ an hour.",
    "lower_mw": "Its lower dispatch limit in this pass.",
    "upper_mw": "Its upper dispatch limit in this pass.",
}
_IN_REAL_TIME = _IN_A_PASS | {
    "can_start": Truth(
        "It is available, and neither its down time nor an order keeps it off line."
    ),
    "instructed": Truth("An operator has told it to be on line."),
    "mitigated": Truth("An earlier commitment run found that its bids must be mitigated."),
    "activated": Truth("Emergency demand response is activated in its zone in this hour."),
    "day_ahead.mw": "Its day-ahead energy schedule.",
    "day_ahead.reserve_mw": "The sum of its day-ahead reserve and regulation schedules.",
    "day_ahead.online": Truth("It was committed day-ahead."),
    "base_point": "Its latest physical base point.",
    "earlier_base_point": "Its physical base point from the run before the previous one.",
    "pricing_base_point": "Its pricing base point from the previous run.",
    "metered_mw": "Its metered output when this run began.",
    "output_mw": "Its output as the interval begins.",
    "lowest_reachable_mw": "The least that it could have come down to from its metered output.",
    "highest_reachable_mw": "The most that it could have come up to from its metered output.",
    "in_area": Truth("It lies in the area that a corrective action targets."),
    "large": Truth("The operator classed the corrective action as a large event."),
    "hold_output": Truth("The operator chose signals no lower than actual output."),
    "to_limit": Truth("The operator chose to send targeted units toward their emergency limits."),
}
_OF_A_PASS = {
    "mw": "The resource's energy schedule in that pass.",
    "reserve_mw": "The sum of its reserve and regulation schedules there.",
    "online": Truth("It was on line there."),
    "mitigated": Truth("Its bids were mitigated there."),
    "lower_mw": "Its lower dispatch limit there.",
    "upper_mw": "Its upper dispatch limit there.",
    "lbmp": "The price at its bus there.",
    "zone_lbmp": "The price of its zone there.",
    "zone_shadow_price": "The highest shadow price of a constraint that raised its zone's price.",
}
_RAMPS = {
    "ramp_up": "In a dispatch, the output reached from the given one, rising for one interval.",
    "ramp_down": "The same, falling.",
}
PROXY = {
    "non_competitive": Truth("The proxy bus is non-competitive."),
    "designated_line": Truth("It belongs to a designated scheduled line."),
    "variably_scheduled": Truth("It is scheduled within the hour, and has not reverted to hourly."),
    "dynamically_scheduled": Truth(
        "It is scheduled by each dispatch, and has not reverted to hourly."
    ),
    "cts": Text('Whether CTS bids are "required", "permitted" or "none".'),
    "hourly": Text(
        'What is scheduled hourly there: "all", "wheels" or "wheels_here_or_next_door".'
    ),
}
_TRANSACTION = {
    "is_import": Truth("The transaction is an import."),
    "is_export": Truth("It is an export."),
    "is_wheel": Truth("It is a wheel through the control area."),
    "virtual": Truth("It is virtual supply or virtual load."),
    "price_capped": Truth("It is price-capped load."),
    "mw": "The megawatts bid.",
    "price": "The price bid, in $/MWh.",
}
_EXTERNAL = (
    _TRANSACTION
    | PROXY
    | {
        "variable": Truth("The bidder lets the ISO vary the schedule within the hour."),
        "cts_bid": Truth("It is a CTS bid, and CTS bids are being evaluated."),
        "wheels_next_door": Truth("It wheels through a neighbouring control area."),
        "neighbour_price": "The neighbour's forecast price at the proxy bus.",
    }
)
_AUDITED_ROW = {
    "market": Text('"da" or "rt"; in posted prices also "rt_hourly" and "rtc".'),
    "location": Text("The location's name, in `lbmp` and in posted files."),
    "location_type": Text('"bus", "zone", "proxy" or "external_zone", in `lbmp`.'),
    "ptid": "The location's point identifier, in posted files.",
    "lbmp": "The LBMP, in `lbmp` and `posted_lbmp`.",
    "energy": "Its energy component.",
    "losses": "Its losses component.",
    "congestion": "Its congestion component, with the tariff's sign.",
    "spin": "The price of spinning reserve, in `posted_reserves`.",
    "nonsync_10": "That of 10-minute non-synchronized reserve.",
    "reserve_30": "That of 30-minute reserve.",
    "regulation": "That of regulation capacity.",
    "zone": Text("The zone, in `reserve_prices`."),
    "product": Text("The product, in `reserve_prices` and `schedules`."),
    "price": "The reserve price, in `reserve_prices`.",
    "settlement_price": "The reserve price that suppliers are paid.",
    "constraint": Text("The constraint's name, in `shadow_prices`."),
    "kind": Text("Its kind there; in `schedules`, the resource's."),
    "shadow_price": "Its shadow price.",
    "shortage_mw": "The megawatts by which it is missed.",
    "resource": Text("The resource, in `schedules`. Its other names are known only there."),
    "mw": "Its schedule.",
    "party": Text("The party, in `settlement`."),
    "charge": Text("The charge's name."),
    "amount": "What is paid to the party, in $.",
}

VOCABULARIES: dict[str, Vocabulary] = {
    "resource": Vocabulary(RESOURCE),
    "offer": Vocabulary(_OF_A_MARKET, functions=_AVERAGE_COST),
    "offer_step": Vocabulary(_OF_A_MARKET | _OF_A_STEP, functions=_AVERAGE_COST | _RISING),
    "limit": Vocabulary(_LIMIT),
    "day_ahead_pass": Vocabulary(_IN_A_PASS, _OF_A_PASS),
    "real_time_pass": Vocabulary(_IN_REAL_TIME, _OF_A_PASS, _RAMPS),
    "pass_transaction": Vocabulary(
        _TRANSACTION,
        {"mw": "Its schedule in that pass.", "lbmp": "The price at its location there."},
    ),
    "external_transaction": Vocabulary(_EXTERNAL),
    "conduct": Vocabulary(
        {
            "bid": "The bid under test.",
            "reference": "Its reference level.",
            "mw": "The resource's minimum output.",
        }
    ),
    "scarcity_curve": Vocabulary(
        {
            "target_mw": "The requirement's standing target.",
            "scarcity_mw": "The scarcity requirement that selects this curve.",
        }
    ),
    "scarcity_expected": Vocabulary(
        {
            "edrp_mw": "The zone's expected emergency demand response.",
            "scr_voluntary_mw": "Its special case resources' expected voluntary reduction.",
            "scr_mandatory_mw": "Their expected mandatory reduction.",
            "mandatory": Truth("Notice was given for some activation on that day."),
        }
    ),
    "scarcity_requirement": Vocabulary(
        {
            "expected_mw": "The reduction expected in the region.",
            "available_capacity_mw": "The region's available operating capacity.",
        }
    ),
    "audit_row": Vocabulary(RESOURCE | _AUDITED_ROW),
    "reserve_margin": Vocabulary(
        {
            "peak_mw": "The day's forecast peak load.",
            "reserve_mw": "Its normal reserve requirement.",
            "short_start_mw": "The capacity of the units that `short_start` picks.",
        }
    ),
    "aborted_start": Vocabulary(
        {
            "startup_bid": "The unit's start-up bid, in $.",
            "start_minutes": "The time that it takes to start.",
            "elapsed_minutes": "The whole days for which it has been starting, in minutes.",
        }
    ),
    "fuel_adjustment": Vocabulary(
        {
            "price": "An offer's price in the reference month, in $/MWh.",
            "reference_gas_price": "The price of gas on the day of that offer.",
            "study_gas_price": "The price of gas expected in the study month.",
        }
    ),
    "proxy": Vocabulary(PROXY),
    "proxy_price": Vocabulary(
        PROXY
        | {
            "rtd_lbmp": "The dispatch's price at the proxy bus.",
            "rtc_lbmp": "The price there in the commitment run that the rule reads.",
            "atc_congestion": "That price's part from transfer limits; negative for imports.",
            "ramp_congestion": "Its part from the ramp limit of the bus or its interface.",
            "area_ramp_congestion": "Its part from the ramp limit of the whole control area.",
            "external_congestion": "The sum of those three, times the congestion factor.",
            "constrained": Truth("Any of those three is not zero."),
        }
    ),
    "proxy_components": Vocabulary(
        {
            "lbmp": "The price that the rule set.",
            "energy": "The dispatch's energy component.",
            "losses": "The dispatch's losses component at the proxy bus.",
        }
    ),
}
