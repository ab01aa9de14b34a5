"""Measures how long a user waits for the compiler. Usage: waiting.py PATH_TO_PLOG [PROGRAM [ARGS...]]"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = [str(ROOT / "examples/routes.plg"), "Oslo", "Bergen"]
FUNCTION = """func busiest_{0}(graph G, int least) return node {{
    node best = NIL(node);
    for node n in n knows-> m where m.age > {0} in G order by n.age desc {{
        if out_degree(n, G) > least {{
            n.age += 1;
            best = n;
        }}
    }}
    return best;
}}
"""
HOST = """plog::plog! { graph G { a to-> b; } func edges() return int { return count(x -> y in G); } }
fn main() { assert_eq!(Program::new().unwrap().edges(), Ok(1)); }
"""


def timed(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def measurements(plog: str, source: str, args: list[str], folder: Path) -> Iterator[tuple[str, float, float]]:
    """Each wait, with its seconds and the most that it may be."""

    def written(name: str, text: str) -> Path:
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def run(edit: int) -> float:
        return timed(plog, "run", written("program.plg", f"{source}\n// edit {edit}\n"), *args)

    yield "run, with an empty cache", run(0), 30
    yield "run, after an edit", min(run(edit) for edit in (1, 2, 3)), 1.5
    yield "run, unchanged", min(run(3) for _ in range(5)), 0.03

    long = written("long.plg", "".join(map(FUNCTION.format, range(100))))
    yield "check of 1,000 lines", min(timed(plog, "check", long) for _ in range(5)), 0.05

    edges = "".join(f"    n{i} road-> n{i * 7919 % 20011} where km = {i % 97};\n" for i in range(20_000))
    large = written("large.plg", f'graph G {{\n{edges}}}\nfunc main() {{ assert(edge_count(G) == 20000, "lost"); }}\n')
    yield "run of a graph block of 20,000 edges", timed(plog, "run", large), 10

    dependency = f"plog-lang = {{ path = {json.dumps(str(ROOT))}, default-features = false }}"
    manifest = written("host/Cargo.toml", f'[package]\nname = "host"\nedition = "2024"\n[dependencies]\n{dependency}\n')
    written("host/Cargo.lock", (ROOT / "Cargo.lock").read_text())
    written("host/src/main.rs", HOST)
    build = timed("cargo", "build", "--release", "--manifest-path", manifest, "--target-dir", folder / "target")
    yield "clean release build of a host, without `files`", build, 45


def main() -> int:
    if len(sys.argv) < 2:
        print(__doc__, file=sys.stderr)
        return 2
    program, *args = sys.argv[2:] or EXAMPLE
    verdicts = []
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PLOG_CACHE"] = folder
        for wait, seconds, most in measurements(sys.argv[1], Path(program).read_text(), args, Path(folder)):
            verdicts.append(seconds <= most)
            print(f"{'ok  ' if verdicts[-1] else 'MISS'} {wait}: {seconds:.3f} s, of at most {most}", flush=True)
    print(f"{sum(verdicts)} passed, {verdicts.count(False)} failed")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
