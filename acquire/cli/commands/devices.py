import sys
from collections import defaultdict


def command() -> None:
    """List the amplifiers that are plugged in, and the installed drivers."""
    from acquire.device import Attached
    from acquire.errors import describe
    from acquire.plugins import DRIVERS, load_driver, plugin_names

    drivers_for: dict[Attached, list[str]] = defaultdict(list)
    summaries = {}
    for name in plugin_names(DRIVERS):
        try:
            driver = load_driver(name)
            summaries[name] = (driver.__doc__ or "").strip().partition("\n")[0]
            for device in driver.attached():
                drivers_for[device].append(name)
        except Exception as error:  # One broken plugin must not hide the others.
            print(f"warning: {name}: {describe(error)}", file=sys.stderr)
    print("Plugged in:" if drivers_for else "No USB receiver or serial port is plugged in.")
    for device, names in drivers_for.items():
        print(f"  {device.address}\n    {device.description}; try {' or '.join(names)}")
        if device.problem:
            print(f"    PROBLEM: {device.problem}")
    print("\nDrivers, for `bspm init --driver NAME`:")
    for name, summary in summaries.items():
        print(f"  {name:<15}{summary}".rstrip())
