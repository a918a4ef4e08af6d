#!/usr/bin/env python3
"""Checks each published library against the release: its items, re-exports and features.

`cargo-semver-checks` sees one crate at a time, and so nothing that a crate re-exports from another.
Here such names must stay, and an item that has moved to another crate is compared with its new home.
"""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

RELEASE = "4e5a0379870a4fa3be2439b9ca408f11da3460e7"
# Each version reads the JSON of a few versions of rustdoc. This one reads that of Rust 1.95.
TOOL_VERSION = "0.51.0"

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
FOLDER = TARGET / "api"

Json = dict[str, Any]


@dataclass
class Library:
    features: set[str]
    rustdoc: Json


def output(command: str, *more: str | Path, cwd: Path = ROOT, **variables: str) -> bytes:
    arguments = [*command.split(), *more]
    return subprocess.check_output(arguments, cwd=cwd, env=os.environ | variables)


def install_tool() -> None:
    """No registry has it prebuilt. Unoptimised, it takes five minutes of processor time."""
    if f"cargo-semver-checks v{TOOL_VERSION}:".encode() not in output("cargo install --list"):
        output(
            f"cargo install cargo-semver-checks --version {TOOL_VERSION} --locked --quiet",
            CARGO_PROFILE_RELEASE_OPT_LEVEL="0",
            CARGO_PROFILE_RELEASE_LTO="off",
            CARGO_PROFILE_RELEASE_CODEGEN_UNITS="16",
        )


def unpack_release() -> Path:
    source = FOLDER / "release"
    output(f"git archive --prefix=release/ {RELEASE} --output", FOLDER / "release.tar")
    output("tar -xf release.tar", cwd=FOLDER)
    return source


def libraries(tree: Path) -> dict[str, Library]:
    """The published libraries of a workspace, with all their features on."""
    # Only rustdoc is told that it may write JSON, so that nothing else is rebuilt.
    wrapper = FOLDER / "rustdoc"
    wrapper.write_text('#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@"\n')
    wrapper.chmod(0o755)
    output(
        "cargo doc --workspace --lib --no-deps --all-features --quiet --target-dir",
        TARGET,
        cwd=tree,
        RUSTDOC=str(wrapper),
        RUSTDOCFLAGS="-Zunstable-options --output-format=json --cap-lints=allow "
        "--document-private-items --document-hidden-items",
    )
    found = {}
    metadata = json.loads(output("cargo metadata --no-deps --format-version 1", cwd=tree))
    for package in metadata["packages"]:
        for target in package["targets"]:
            if "lib" in target["kind"] and package["publish"] != []:
                path = TARGET / "doc" / f"{target['name']}.json"
                features = package["features"]
                defaults = {f"{name}, by default" for name in features.get("default", [])}
                found[target["name"]] = Library(
                    {*features, *defaults}, json.loads(path.read_bytes())
                )
                path.unlink()
    return found


def item(rustdoc: Json, number: int) -> Json:
    found: Json = rustdoc["index"][str(number)]
    return found


def exports(rustdoc: Json, module: int, prefix: str = "") -> Iterator[tuple[str, Json]]:
    """The path and entry of everything that a module and its public modules list."""
    for number in item(rustdoc, module)["inner"]["module"]["items"]:
        entry = item(rustdoc, number)
        if entry["visibility"] != "public" or "doc(hidden)" in str(entry["attrs"]):
            continue
        use = entry["inner"].get("use", {})
        if use.get("is_glob") and not home(rustdoc, entry):
            yield from exports(rustdoc, use["id"], prefix)
        else:
            path = prefix + (entry["name"] or use["name"])
            yield path, entry
            if "module" in entry["inner"]:
                yield from exports(rustdoc, number, f"{path}::")


def home(rustdoc: Json, entry: Json) -> str | None:
    """The other crate that an entry re-exports from, if it does."""
    number = str(entry["inner"].get("use", {}).get("id"))
    is_foreign = number in rustdoc["paths"] and rustdoc["paths"][number]["crate_id"] != 0
    return rustdoc["paths"][number]["path"][0] if is_foreign else None


def is_compatible(released: Json, current: Json) -> bool:
    for name, rustdoc in ("released", released), ("current", current):
        (FOLDER / f"{name}.json").write_text(json.dumps(rustdoc))
    command = "cargo semver-checks --release-type minor --quiet"
    command += " --baseline-rustdoc released.json --current-rustdoc current.json"
    return subprocess.run(command.split(), cwd=FOLDER, check=False).returncode == 0


def with_root(rustdoc: Json, name: str, numbers: list[int]) -> Json:
    """The same crate under another name, with other entries at its root."""
    root = item(rustdoc, rustdoc["root"])
    root = root | {"name": name, "inner": {"module": root["inner"]["module"] | {"items": numbers}}}
    return rustdoc | {"index": rustdoc["index"] | {str(rustdoc["root"]): root}}


def breaks(name: str, released: Library, current: dict[str, Library]) -> Iterator[str]:
    if name not in current:
        yield "it is no longer published"
        return
    for feature in sorted(released.features - current[name].features):
        yield f"it has lost the feature {feature}"
    old, new = released.rustdoc, current[name].rustdoc
    staying = list(item(old, old["root"])["inner"]["module"]["items"])
    entries = dict(exports(new, new["root"]))
    for path, entry in exports(old, old["root"]):
        if path not in entries:
            yield f"{path} is gone"
        elif entry["id"] in staying and not home(old, entry):
            crate = home(new, entries[path])
            if crate is not None and crate in current:
                staying.remove(entry["id"])
                if not is_compatible(with_root(old, crate, [entry["id"]]), current[crate].rustdoc):
                    yield f"{path} has changed on its way to {crate}"
    if not is_compatible(with_root(old, name, staying), new):
        yield "cargo-semver-checks refuses it"


def main() -> int:
    install_tool()
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    released, current = libraries(unpack_release()), libraries(ROOT)
    status = 0
    for name in sorted(released.keys() | current.keys()):
        faults = list(breaks(name, released[name], current)) if name in released else []
        verdict = "; ".join(faults) or ("compatible" if name in released else "new")
        print(f"{name}: {verdict}", flush=True)
        status |= bool(faults)
    return status


if __name__ == "__main__":
    sys.exit(main())
