"""Small random cases that use most of the case format, the same for the same seed."""

import random
from datetime import datetime, timedelta

START = datetime(2021, 7, 20, 14)
ZONES = {"west": "A", "capital": "F", "valley": "G", "city": "J", "island": "K"}
PROXIES = {"PJM_GEN_KEYSTONE": "west", "HQ_GEN_WHEEL": "capital", "HQ_GEN_IMPORT": "capital"}
MODES = ["reserve_pickup", "maximum_generation", "base_points_asap", "base_points_asap_commit"]


def at(minutes):
    return (START + timedelta(minutes=minutes)).isoformat()


def random_case(seed, hours=2):
    rng = random.Random(seed)
    case = {"format": 1, "start": at(0), "hours": hours, "reference_bus": "west"}
    for part in (_network, _units, _demand, _interchange, _events):
        case |= part(rng, hours)
    return {key: value for key, value in case.items() if value != []}


def _network(rng, hours):
    buses, lossy = list(ZONES), rng.random() < 0.6
    pairs = [
        *zip(buses, buses[1:] + buses[:1], strict=True),
        ("west", "valley"),
        ("capital", "city"),
    ]
    lines = [
        {
            "line": f"{near}-{far}",
            "from_bus": near,
            "to_bus": far,
            "reactance": rng.randint(4, 20) / 100,
            "resistance": lossy * rng.randint(1, 8) / 1000,
            "limit_mw": rng.choice([150, 250, 400, 900]),
            "margin_mw": rng.choice([0, 20]),
            "shift_degrees": rng.choice([0, 0, 0, 2]),
        }
        for near, far in pairs
    ]
    return {
        "buses": [{"bus": bus, "zone": zone} for bus, zone in ZONES.items()],
        "lines": lines,
        "secure_all_lines": rng.random() < 0.3,
        "contingencies": [{"contingency": "tower", "line": line["line"]} for line in lines[-2:]][
            : rng.randint(0, 2)
        ],
        "interfaces": [{"interface": "east", "limit_mw": rng.choice([250, 600]), "margin_mw": 50}],
        "interface_lines": [
            {"interface": "east", "line": n} for n in ("west-capital", "west-valley")
        ],
        "dc_ties": [{"tie": "cable", "from_bus": "west", "to_bus": "island", "max_mw": 60}][
            : rng.randint(0, 1)
        ],
    }


def _unit(rng, kind):
    size = rng.randrange(60, 260, 10)
    unit = {
        "uol_mw": size,
        "response_rate": rng.choice([3, 5, 12]),
        "reserve_bid": rng.randint(0, 6),
    }
    if kind == "steam":
        unit |= {"min_mw": size // 3, "min_gen_bid": 8 * size, "startup_bid": rng.choice([0, 900])}
        unit |= {"start_minutes": rng.choice([30, 240]), "regulation_bid": rng.randint(2, 9)}
        unit |= {"min_run_hours": rng.randint(1, 3), "min_down_hours": rng.randint(1, 2)}
        unit |= rng.choice(
            [{}, {"initial_mw": size // 2, "initial_hours": 1}, {"initial_hours": -5}]
        )
        unit |= rng.choice([{}, {"response_rate_2": 2.6, "rate_2_from_mw": size // 2}])
        return unit | rng.choice([{}, {"emergency_rate": 15, "emergency_uol_mw": size + 20}])
    if kind == "turbine":
        unit |= {"uol_mw": 40, "fixed_block": True, "start_minutes": rng.choice([10, 30])}
        return unit | {
            "startup_bid": 200,
            "initial_hours": -3,
            "min_down_hours": rng.choice([0, 1]),
        }
    if kind == "battery":
        unit |= {"kind": "storage", "uol_mw": 40, "min_mw": -40, "max_mwh": rng.choice([30, 120])}
        return unit | {"charge_efficiency": 0.9, "response_rate": 40, "regulation_bid": 1}
    if kind == "wind":
        return {"kind": "wind", "uol_mw": size}
    if kind == "fixed":
        return unit | {
            "bid_mode": rng.choice(["self_fixed", "iso_fixed"]),
            "schedule_mw": size // 2,
        }
    return unit | {"bid_mode": "self_flexible", "regulation_bid": rng.randint(2, 9)}


def _units(rng, hours):
    kinds = [
        "steam",
        "turbine",
        "hydro",
        *rng.choices(["steam", "turbine", "battery", "wind", "fixed"], k=4),
    ]
    # The last resort keeps every case feasible.
    last = {"bid_mode": "self_flexible", "uol_mw": 1500, "response_rate": 15, "reserve_bid": 9}
    units = [{"resource": "last", "bus": rng.choice(list(ZONES)), **last}]
    offers, bids = [{"resource": "last", "to_mw": 1500, "price": rng.randint(40, 150)}], []
    for number, kind in enumerate(kinds):
        name, unit = f"{kind}_{number}", _unit(rng, kind)
        units.append({"resource": name, "bus": rng.choice(list(ZONES)), **unit})
        price = {"wind": -10, "turbine": 70}.get(kind, 15) + rng.randint(0, 40)
        offers.append({"resource": name, "to_mw": unit["uol_mw"] * 3 // 4, "price": price})
        top = unit.get("emergency_uol_mw", unit["uol_mw"])
        offers.append({"resource": name, "to_mw": top, "price": price + rng.randint(0, 25)})
        for minute in range(0, hours * 60, 30) if kind == "wind" else ():
            bids.append({"resource": name, "time": at(minute), "actual_mw": rng.randint(0, 60)})
    return {"resources": units, "offers": offers, "bids": bids}


def _demand(rng, hours):
    load = []
    for zone in ZONES.values():
        for hour in range(hours):
            mw = rng.randint(60, 240)
            load.append({"zone": zone, "time": at(hour * 60), "bid_mw": mw, "actual_mw": mw})
            load[-1]["forecast_mw"] = mw + rng.randint(0, 30)
            later = at(hour * 60 + rng.randrange(5, 60, 5))
            load.append({"zone": zone, "time": later, "actual_mw": mw + rng.randint(-20, 40)})
    targets = {"nyca_30": 900, "nyca_10": 300, "nyca_spin": 150, "east_30": 200, "east_10": 120}
    targets |= {"seny_30": 150, "li_30": 60, "regulation": 60}
    kinds = ["virtual_supply", "virtual_load", "price_capped_load"]
    return {
        "load": load,
        "reserve_targets": [
            {"requirement": n, "mw": rng.randint(0, mw)} for n, mw in targets.items()
        ],
        "virtual_bids": [
            {
                "bid": kind,
                "zone": rng.choice("AGJ"),
                "kind": kind,
                "mw": 30,
                "price": rng.randint(20, 90),
            }
            for kind in rng.sample(kinds, 2)
        ],
        "bilaterals": [{"bilateral": "deal", "resource": "hydro_2", "sink_zone": "J", "mw": 20}],
    }


def _interchange(rng, hours):
    transactions = [
        {
            "transaction": f"{direction}_{proxy}",
            "proxy": proxy,
            "direction": direction,
            "mw": rng.randrange(20, 160, 20),
            "price": rng.randint(10, 90),
            "variable": proxy != "HQ_GEN_WHEEL",
        }
        for proxy in PROXIES
        for direction in rng.sample(["import", "export"], rng.randint(1, 2))
    ]
    limits = [
        {
            "limit": "hq_chateauguay",
            "import_limit_mw": rng.choice([60, 300]),
            "export_limit_mw": 50,
        },
        {"limit": "all", "ramp_mw": rng.choice([40, 400]), "initial_mw": 0},
    ]
    return {
        "proxies": [{"proxy": proxy, "bus": bus} for proxy, bus in PROXIES.items()],
        "transactions": transactions,
        "interchange_limits": limits,
    }


def _events(rng, hours):
    def sometimes(**row):
        return [row] if rng.random() < 0.4 else []

    def window():
        start = rng.randrange(5, hours * 60 - 10)
        return {"start": at(start), "end": at(start + rng.randint(10, 60))}

    unit, action = rng.choice(["steam_0", "turbine_1", "hydro_2"]), rng.randrange(20, hours * 60)
    options = {name: rng.random() < 0.5 for name in ("large", "hold_output", "to_limit")}
    order = rng.choice(
        [{"action": "online"}, {"action": "offline"}, {"action": "at_most", "mw": 45}]
    )
    return {
        "outages": sometimes(resource=unit, market="rt", uol_mw=rng.choice([0, 30]), **window())
        + sometimes(line="valley-city", market=rng.choice(["rt", "both"]), **window()),
        "instructions": sometimes(
            resource=rng.choice(["steam_0", "turbine_1"]), **order, **window()
        ),
        "metered": sometimes(resource="hydro_2", time=at(rng.randrange(5, 55, 5)), mw=25),
        "missed_runs": sometimes(time=at(rng.choice([5, 10, 15]))),
        "corrective_actions": sometimes(time=at(action), mode=rng.choice(MODES), **options),
        "activations": sometimes(
            zones=rng.choice(["J", "K", "G H I J K", "A F"]), expected_mw=120, **window()
        ),
    }
