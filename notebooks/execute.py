"""Registers the Deno kernel in this virtual environment and runs the notebooks on it. Started by ./run."""

import argparse
import copy
import json
import subprocess
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from traitlets.config import Config

FOLDER = Path(__file__).resolve().parent
KERNEL = "deno"
CELL_SECONDS = 300


def register_kernel():
    """Jupyter started from this environment finds the kernel; nothing is written to the home folder."""
    launcher = FOLDER / "node_modules" / "deno" / "bin.cjs"
    # The launcher puts the binary beside itself on first use. Jupyter must start the binary, to be able to stop it.
    subprocess.run(["node", launcher, "--version"], check=True, stdout=subprocess.DEVNULL)
    spec = {
        "argv": [str(launcher.with_name("deno")), "jupyter", "--kernel", "--conn", "{connection_file}"],
        "display_name": "Deno",
        "language": "typescript",
        "env": {"DENO_DIR": str(Path(sys.prefix) / "deno"), "DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"},
    }
    place = Path(sys.prefix) / "share" / "jupyter" / "kernels" / KERNEL
    place.mkdir(parents=True, exist_ok=True)
    (place / "kernel.json").write_text(json.dumps(spec, indent=2))


def executed(notebook):
    client = NotebookClient(
        copy.deepcopy(notebook),
        kernel_name=KERNEL,
        timeout=CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(FOLDER)}},
        config=Config({"KernelManager": {"ip": "127.0.0.1"}}),
    )
    fresh = client.execute()
    # The kernel sends printed text and figures by separate routes, so their order in a cell is chance.
    for cell in fresh.cells:
        cell.get("outputs", []).sort(key=lambda output: output.output_type != "stream")
    return fresh


def gist(cell):
    """A cell's text in full, and its figures by type only: another path of the same barrier draws differently."""
    return [
        output.get("text") or {kind: "svg" in kind or value for kind, value in output.get("data", {}).items()}
        for output in cell.get("outputs", [])
    ]


def faults_of(saved, fresh, check):
    for number, (old, new) in enumerate(zip(saved.cells, fresh.cells, strict=True), start=1):
        if any(output.get("name") == "stderr" for output in new.get("outputs", [])):
            yield f"cell {number} writes to standard error: {gist(new)}"
        if str(FOLDER.parent) in json.dumps(new, ensure_ascii=False):
            yield f"cell {number} shows a path of this machine"
        if check and gist(old) != gist(new):
            yield f"cell {number} is out of date; run notebooks/run\n  saved: {gist(old)}\n  now:   {gist(new)}"


def main():
    parser = argparse.ArgumentParser(prog="notebooks/run", description="Runs every notebook.")
    parser.add_argument("--check", action="store_true", help="compare with the saved outputs, and save nothing")
    check = parser.parse_args().check
    register_kernel()
    files = sorted(FOLDER.glob("*.ipynb"))
    if not files:
        sys.exit("there are no notebooks to run")
    failed = False
    for file in files:
        saved = nbformat.read(file, as_version=4)
        try:
            fresh = executed(saved)
            faults = list(faults_of(saved, fresh, check))
        except CellExecutionError as error:
            faults = [str(error)]
        print(f"{file.name}: " + ("\n".join(faults) or "ok"), flush=True)
        failed = failed or bool(faults)
        if not faults and not check:
            nbformat.write(fresh, file)
    sys.exit(failed)


if __name__ == "__main__":
    main()
