"""Time a case's day-ahead market with and without a largest-loss rule over its whole fleet.

Exits 1 if the rule adds half or more to the CPU time. With `--beside PYTHON`, it also times the
plain revision under the tariffc that another interpreter has installed.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_RATIO = 1.5
RULE = """\
format: 1
extends: {tariff}
constraints:
  largest_loss:
    cite: benchmark
    for: resources
    require: sum(spin + nonsync_10, resources, resource != this.resource) >= {share} * mw
    curve: {{all: {{price: 750}}}}
    enters: [reserve_prices]
"""
# It prints the CPU seconds of the run alone, and the rule's rows and how many of them have a price.
_RUN = """
import sys, time, tariffc, tariffc.clearing
tariff = tariffc.load_tariff(sys.argv[2])
began = time.process_time()
results = tariffc.run(sys.argv[1], tariff, market=sys.argv[3])
spent, rows = time.process_time() - began, results["shadow_prices"].filter(kind="constraint")
print(spent, rows.height, (rows["shadow_price"] > 0).sum())
"""


def measure(python: str, case: Path, tariff: str, market: str, repeats: int) -> list[float]:
    threads = dict.fromkeys(("POLARS_MAX_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    command = [python, "-c", _RUN, str(case), tariff, market]
    runs = (subprocess.check_output(command, env=os.environ | threads) for _ in range(repeats))
    return min([float(word) for word in printed.split()] for printed in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path, help="as `tariffc import nygrid` writes one")
    parser.add_argument("--tariff", default="nyiso/2019-nyc-reserves")
    parser.add_argument("--share", type=float, default=1, help="of each schedule, to be covered")
    parser.add_argument("--market", default="da")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--beside", metavar="PYTHON")
    given = parser.parse_args()
    seconds = {}
    with tempfile.TemporaryDirectory() as scratch:
        rule = Path(scratch, "largest-loss.yaml")
        rule.write_text(RULE.format(tariff=given.tariff, share=given.share))
        runs = {
            "plain": (sys.executable, given.tariff),
            "with the rule": (sys.executable, str(rule)),
        }
        runs |= {"plain, beside": (given.beside, given.tariff)} if given.beside else {}
        for label, (python, tariff) in runs.items():
            seconds[label], rows, priced = measure(
                python, given.case, tariff, given.market, given.repeats
            )
            print(
                f"{label:15}{seconds[label]:7.1f} CPU s{rows:8,.0f} rows,{priced:5,.0f} priced",
                flush=True,
            )
    ratio = seconds["with the rule"] / seconds["plain"]
    print(f"The rule adds {ratio - 1:.0%}.")
    sys.exit(ratio >= MOST_RATIO)


if __name__ == "__main__":
    main()
