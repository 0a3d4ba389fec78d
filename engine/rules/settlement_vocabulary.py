"""The names that settlement's formulas may use, by what a charge is `for`."""

from . import typed
from .vocabulary import RESOURCE, Text, Truth, Vocabulary

# Prefixes that read a name in one market, whichever market the formula settles.
MARKET_PREFIXES = {"day_ahead": "da", "real_time": "rt"}


def priced_passes(rules: typed.Rules) -> dict[str, list[str]]:
    """By market, the passes whose prices settle. A name that both have means the rule's own."""
    real_time = list(rules.real_time.dispatch.passes) if rules.real_time else []
    return {"da": list(rules.day_ahead.passes), "rt": real_time}


def _price(prefix: str, where: str) -> dict[str, str]:
    return {
        f"{prefix}lbmp": f"The LBMP {where}, in $/MWh.",
        f"{prefix}losses": "Its losses component.",
        f"{prefix}congestion": "Its congestion component.",
    }


_EVERY = {"hours": "The length of the interval."}
_ENDS = _price("source_", "where its energy enters") | _price("sink_", "where its energy leaves")
_RESOURCES = (
    RESOURCE
    | _price("", "at its bus")
    | _price("zone_", "of its zone")
    | _price("withdrawal_", "at which `withdrawals` bills it")
    | {
        "mw": "Its energy schedule; in real time, its physical base point.",
        "online": Truth("It runs for that schedule."),
        "own_outage": Truth(
            "An outage or derate holds it below its day-ahead schedule; or, while that schedule"
            " lasts, it is waiting to restart after one, restarting, or climbing back."
        ),
        "signal_mw": "The base point signal that it was sent, in real time.",
        "actual_mw": "Its actual output, in real time.",
        "paid_mw": "The output that it settles on: its schedule day-ahead, then `paid_output`.",
        "withdrawal_mw": "What it draws from the grid that `withdrawals` bills; never negative.",
        "bilateral_mw": "The bilateral transactions that it supplies.",
        "reserve_mw": "The sum of its reserve and regulation schedules.",
        "reserve_revenue": "Their value in $; in real time, that of their change from day-ahead.",
        "energy_cost": "Its energy and minimum generation bids for the interval, in $.",
        "reserve_cost": "Its availability bids for the interval, in $.",
        "startup_cost": "Its start-up bid, in an interval in which it starts, in $.",
        "offered_energy_cost": "`energy_cost` before mitigation and the revision's `offers`.",
        "offered_startup_cost": "`startup_cost` before those too.",
        "unbid_cost": "Its `unbid_costs` in the interval, in $.",
        "large": Truth("The interval belongs to a corrective action classed as a large event."),
        "fuel_mmbtu_per_hour": "The alternate fuel that a reliability rule makes it burn.",
        "fuel_price": "That fuel's price, in $/MMBtu.",
        "gas_price": "The price of the gas that it displaces, in $/MMBtu.",
        "fuel_in_reference": Truth("Its reference levels reflect that fuel's cost."),
    }
)
_BID_COSTS = {
    "bid_cost": "Its bids in this market, as used, for running at an output, in $ an hour.",
    "day_ahead_bid_cost": "The same by its day-ahead bids.",
}
_NAMES: dict[str, dict[str, str]] = {
    "resources": _RESOURCES,
    "reserves": RESOURCE
    | {
        "zone": Text("The resource's load zone."),
        "product": Text("The reserve product."),
        "mw": "The resource's schedule of it.",
        "price": "The product's price in that zone, in $/MW an hour.",
        "settlement_price": "The price that suppliers there are paid.",
        "movement_price": "The price of a MW of movement, where the product has a `movement_bid`.",
        "self_supplied": Truth("A customer has placed the resource in `self_supply`."),
    },
    "loads": {
        "zone": Text("The load zone."),
        "mw": "The load that the market served, with bilaterals and without price-capped load.",
        "actual_mw": "Its actual load, in real time, less what was shed.",
        "shed_mw": "The load that was shed, which neither of those counts.",
        "bilateral_mw": "The part of it that bilateral transactions serve.",
        "price_capped_mw": "The price-capped load that cleared in the zone, day-ahead.",
        "withdrawal_mw": "Its actual load in real time, and all its scheduled load day-ahead.",
    }
    | _price("", "of the zone"),
    "transactions": {
        "is_import": Truth("The transaction is an import."),
        "is_export": Truth("It is an export."),
        "is_wheel": Truth("It is a wheel through the control area."),
        "virtual_supply": Truth("It is virtual supply."),
        "virtual_load": Truth("It is virtual load."),
        "price_capped": Truth("It is price-capped load."),
        "mw": "Its schedule. A day-ahead bid has none in real time.",
        "bid_mw": "The megawatts bid.",
        "bid_price": "The price bid, in $/MWh.",
    }
    | _ENDS,
    "bilaterals": {
        "from_hub": Truth("Its point of injection is a trading hub."),
        "to_hub": Truth("Its point of withdrawal is a trading hub."),
        "mw": "Its schedule.",
    }
    | _ENDS,
    "claims": {"amount": "What a row of `uplift_claims` that names this charge asks for, in $."},
    "owners": {"share": "The transmission owner's share."},
    "constraints": {
        "kind": Text('"line", "interface" or "transfer", for a limit that has a shadow price.'),
        "shadow_price": "Its shadow price, in $/MWh.",
        "flow_mw": "The flow that the pricing pass put on it, without the phase shifters' part.",
        "day_ahead_flow_mw": "In real time, the flow that the day-ahead schedules put on it.",
        "actual_flow_mw": "In real time, the flow that the physical dispatch puts on it.",
        "billed_share": (
            "The share of the interval's whole rent that parties pay. Nobody pays that on expected"
            " flows, or what a price cap takes off."
        ),
        "storm_watch": Truth("The case associates it with a Storm Watch at the time."),
    },
    "system": {
        "energy": "The energy component of every LBMP, in $/MWh.",
        "losses_mw": "The losses on the grid.",
        "losses_collected": "What the energy charges collect through the losses component, in $.",
    },
}

SUBJECTS = {
    subject: Vocabulary(_EVERY | names, functions=_BID_COSTS if subject == "resources" else {})
    for subject, names in _NAMES.items()
}
# Who may be paid for a subject, beside the subject itself.
PARTIES = {"resources": ("provider", "load_serving_entity"), "reserves": ("self_supplier",)}

# For the reference pages.
SETTLEMENT_VOCABULARIES = {
    "settlement": Vocabulary(
        _EVERY
        | {
            "day_ahead.<name>": "A number or condition below, as it stood day-ahead at the time.",
            "<constraint>.price": (
                "For resources, reserves and transactions: what a declared constraint adds to the"
                " worth of one of its megawatts, beyond the posted price, in $/MWh."
            ),
            "<constraint>.shadow_price": (
                "The shadow price of a constraint that holds once, or of the subject's own row in"
                " one that holds for each resource, transaction or zone."
            ),
            "real_time.<name>": "Its mean in real time; missing where real time was not run.",
            "<pass>.<price>": (
                "An LBMP or component below as a day-ahead or dispatch pass found it, though"
                " another pass's is posted: `pass_6.lbmp`, `second.zone_lbmp`."
            ),
        }
    )
} | {f"settlement of {subject}": words for subject, words in SUBJECTS.items()}
