"""Run tools/audits/check_search.py on many results, with one start of Python.

    audit_sites.py FOLDER...

Prints a line for each folder: its faults, or nothing if it has none.
"""

import contextlib
import io
import runpy
import sys
from pathlib import Path

AUDIT = Path(__file__).parent.parent / "tools" / "audits" / "check_search.py"


def main(folders: list[str]) -> None:
    check = runpy.run_path(str(AUDIT))["main"]
    for folder in folders:
        with contextlib.redirect_stdout(io.StringIO()) as report:
            check(str(Path(folder) / "scenario.toml"), folder)
        *faults, _figures = report.getvalue().splitlines()
        print("; ".join(faults))


if __name__ == "__main__":
    main(sys.argv[1:])
