"""Every proxy bus must have a price, whatever binds and however it is scheduled."""

from ..formulas import formula
from ..proxies import matching_rules
from .review import Review

_PROXIES = ("interchange", "proxies")
_RULES = ("interchange", "pricing", "rules")
_FROM_COMMITMENT = {
    "rtc_lbmp",
    "atc_congestion",
    "ramp_congestion",
    "area_ramp_congestion",
    "external_congestion",
    "constrained",
}
_HOURLY = {"variably_scheduled": False, "dynamically_scheduled": False}


def check_interchange(review: Review) -> None:
    review.distinct(_PROXIES, "ptid", "proxy buses")
    review.distinct(_RULES, "order", "pricing rules")
    for name, rule in review.entries(*_RULES).items():
        used = formula(rule["lbmp"]).names | formula(rule.get("when", True)).names
        if "run" not in rule and (read := sorted(used & _FROM_COMMITMENT)):
            cause = f"{name} reads {read[0]}, and does not say from which commitment run"
            review.fault((*_RULES, name), cause, "Add `run: rolling` or `run: hourly`.")
    rules = review.get(*_RULES)
    for name, proxy in review.entries(*_PROXIES).items():
        path = (*_PROXIES, name)
        for section, key, needed in (
            ("cts", "cts", proxy["cts"] != "none"),
            ("intra_hour", "variably_scheduled", proxy["variably_scheduled"]),
        ):
            if needed and not review.has("interchange", section):
                cause = f"{name} has {key}, and the tariff has no interchange.{section}"
                remedy = "Add that rule, or change the bus."
                review.fault((*path, key), cause, remedy, ("interchange", section))
        for flags, when in (
            ((proxy, ""), (proxy | _HOURLY, " once it reverts to hourly")) if rules else ()
        ):
            if all("when" in rules[rule] for rule in matching_rules(flags, rules)):
                dynamic = ", which is dynamically scheduled" * flags["dynamically_scheduled"]
                cause = f"no pricing rule always applies to the proxy bus {name}{dynamic}{when}"
                remedy = (
                    "Add one to interchange.pricing.rules, with matching `buses` and no `when`."
                )
                review.fault(path, cause, remedy, _RULES)
                break
