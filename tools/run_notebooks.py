"""Run notebooks on the Java kernel, and fail if any cell does."""

import argparse
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

SECONDS_PER_CELL = 600


def run(path: Path, store: bool) -> bool:
    """Execute one notebook in its own folder, and say whether it passed."""
    notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    client = NotebookClient(
        notebook,
        kernel_name="java",
        timeout=SECONDS_PER_CELL,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        print(f"{path}: {error}", file=sys.stderr)
        return False
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # Without its renderers the kernel prints a chart's title and reports no error.
            shown = output.get("data", {})
            if output.output_type == "display_data" and list(shown) == ["text/plain"]:
                print(
                    f"{path}: displayed only as text: {shown['text/plain']}",
                    file=sys.stderr,
                )
                return False
    if store:
        # The kernel's description names the JDK, which differs between machines.
        notebook.metadata.language_info = {"name": "java"}
        nbformat.write(notebook, path)  # type: ignore[no-untyped-call]
    print(f"{path}: passed", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--store", action="store_true", help="save the output in the notebooks"
    )
    parser.add_argument("notebooks", type=Path, nargs="+")
    arguments = parser.parse_args()
    passed = [run(path, arguments.store) for path in arguments.notebooks]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
