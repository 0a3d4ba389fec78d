"""The names that a bid rule may use, by the kind of bid."""

from .vocabulary import BID_MODES, PROXY, RESOURCE, Text, Truth, Vocabulary

# Names with the first three prefixes have a meaning in real time only.
DAY_AHEAD, PREVIOUS, SCHEDULED, LIMITS = "day_ahead.", "previous.", "scheduled.", "limits."

_EVERY_BID = {
    "minute": "The minutes past the hour at which the bid is read: 0, and wherever it changes.",
    "notice_minutes": "How long before its hour it was submitted. Missing with no `submitted`.",
    "submitted_minute": (
        "When it was submitted, in minutes on the local clock from the midnight that begins the day"
        " before its own. Earlier days are negative."
    ),
    "submitted_for_real_time": Truth("The row that gives `submitted` is for real time alone."),
}
_DECIMALS = {"decimals": "The decimal places that a number needs; 0 for a missing one."}
_MW = {
    "mw": "The megawatts bid.",
    "day_ahead.mw": "The megawatts of the day-ahead bid. Missing where none was accepted.",
}

_RESOURCE = {name: meaning for name, meaning in RESOURCE.items() if name != "floor_mw"} | {
    "available": Truth("It bids some capacity."),
    "min_mw": "The minimum output that it bids, before any host load.",
    "uol_mw": "The normal upper operating limit that it bids, before any host load or outage.",
    "emergency_uol_mw": "Its emergency upper operating limit.",
    "schedule_mw": "Its self-schedule.",
    "schedule_changes": Truth("Its self-schedule changes here, within an hour."),
    "hour_before_mw": "Its output an hour earlier, where it was then self-committed fixed.",
    "bid_mode": Text('"iso_flexible", "self_flexible", "iso_fixed" or "self_fixed".'),
    "startup_bid": "Its start-up bid, in $, for its coldest start.",
    "host_load_mw": "The load that it serves before it injects.",
    "min_run_hours": "Its minimum run time, or its minimum period of demand reduction.",
    "slowest_rate": "The lowest of its normal response rates, up or down, in MW a minute.",
    "fastest_rate": "The highest of its normal response rates upward.",
    "down_rate": "Its normal response rate downward, where that differs.",
    "step_count": "The number of steps in its energy offer.",
    "step_decimals": "The most decimal places that the megawatts of a step need.",
    "lowest_price": "The lowest price of its steps, in $/MWh.",
    "highest_price": "The highest.",
    "price_fall": "The most by which a step's price is below the one before; 0 where none is.",
    "reserve_eligible": Truth("It could supply a product that is bought at its `reserve_bid`."),
    "reserve_bid_for_real_time": Truth("A row for real time alone gives its `reserve_bid`."),
    "mode_for_real_time": Truth("A row for real time alone gives its `bid_mode`."),
    "fuel_update": Truth("The bid revises its fuel type or fuel price."),
    "net_benefit_floor": "The case's monthly net benefit offer floor, in $/MWh.",
    "day_ahead.bid_mode": Text("The mode of its day-ahead bid, where one was accepted."),
    **{f"day_ahead.{mode}": Truth(f"That mode was {mode}.") for mode in BID_MODES},
    "day_ahead.uol_mw": "That bid's upper operating limit.",
    "day_ahead.min_gen_bid": "Its minimum generation bid.",
    "day_ahead.startup_bid": "Its start-up bid.",
    "day_ahead.regulation_bid": "Its regulation bid.",
    "day_ahead.price_rise": "The most by which the offer is above that bid's at any output.",
    "previous.min_gen_bid": (
        "The minimum generation bid that this one revises: that of its untimed real-time rows, if"
        " they were submitted at another time, and otherwise the day-ahead one."
    ),
    "previous.startup_bid": "The start-up bid that it revises.",
    "previous.price_rise": "The most by which the offer is above the one that it revises.",
    "scheduled.mw": "Its day-ahead energy schedule for the hour.",
    "scheduled.reserve_mw": "Its day-ahead schedule of the products bought at `reserve_bid`.",
    "scheduled.regulation_mw": "That of the products bought at `regulation_bid`.",
    "scheduled.any": Truth("It has a day-ahead schedule of any kind for the hour."),
    "scheduled.minutes_so_far": "The minutes from its day's first scheduled hour to this hour.",
}
_TRANSACTION = PROXY | {
    "is_import": Truth("The transaction is an import."),
    "is_export": Truth("It is an export."),
    "is_wheel": Truth("It is a wheel through the control area."),
    "to_designated_line": Truth("It is a wheel that leaves by a designated scheduled line."),
    "price": "The price bid, in $/MWh.",
    "variable": Truth("The bidder lets the ISO vary the schedule within the hour."),
    "cts_bid": Truth("It is a CTS bid."),
    "cts_suspended": Truth("An instruction has stopped CTS or intra-hour scheduling at its bus."),
    "wheels_next_door": Truth("It wheels through a neighbouring control area."),
    "min_run_hours": "Its minimum run time.",
    "changes": Truth("Its megawatts or price change here, within an hour."),
}
_TRANSACTION["variably_scheduled"] = Truth("The proxy bus can be scheduled within the hour.")
_TRANSACTION["dynamically_scheduled"] = Truth("It can be scheduled by each dispatch.")
_VIRTUAL = {
    "zone": Text("The bid's zone."),
    "kind": Text('"virtual_supply", "virtual_load" or "price_capped_load".'),
    "mw": _MW["mw"],
    "price": "The price bid, in $/MWh.",
}
_BILATERAL = {
    "from_hub": Truth("It begins at a trading hub."),
    "to_hub": Truth("It ends at a trading hub."),
}

# By the block of `bidding` that holds the rules.
BID_VOCABULARIES: dict[str, Vocabulary] = {
    f"bid_{kind}": Vocabulary(_EVERY_BID | names, functions=_DECIMALS)
    for kind, names in {
        "resources": _RESOURCE,
        "transactions": _MW | _TRANSACTION,
        "virtual_bids": _VIRTUAL,
        "bilaterals": _MW | _BILATERAL,
    }.items()
}
