"""Checks that the time to translate a program grows in step with its size, for programs that grow in many ways."""

import subprocess
import sys
import time
from collections.abc import Callable

SMALL, LARGE = 500, 4000
MOST_GROWTH = 2 * LARGE / SMALL


def each(size: int, line: str) -> str:
    """The line once for each number, which stands for `#`; `@` is the next, and `$` one of a hundred."""
    return "\n".join(
        line.replace("#", str(number)).replace("@", str(number + 1)).replace("$", str(number % 100))
        for number in range(size)
    )


def in_main(body: str) -> str:
    return f"func main(graph G) {{ int total = 0; {body} }}"


SHAPES: dict[str, Callable[[int], str]] = {
    "statements": lambda size: in_main(each(size, "total += # * total;")),
    "variables": lambda size: in_main("int v0 = 1;" + each(size, "int v@ = v# + 1;")),
    "variables_with_no_value": lambda size: in_main(each(size, "node v#;") + each(size, "v# = G:(#);")),
    "aliased_lists": lambda size: in_main("int list v0;" + each(size, "int list v@ = v#; append(#, v@);")),
    "else_if": lambda size: in_main(each(size, "if total == # { total = @; } else") + "{ total = 0; }"),
    "loops": lambda size: in_main(each(size, "for node a in a x#-> b where b.p# > 0 in G { a.q# = total; }")),
    "queries": lambda size: in_main(each(size, "total += count(a x-> b y-> c where a.p > # in G);")),
    "edits": lambda size: in_main(each(size, "G { (total) x#-> @ where p = total; }")),
    "list_items": lambda size: in_main("int list all = [" + each(size, "total + #,") + "0];"),
    "prints": lambda size: in_main(each(size, 'print("%d %d", total, total + #);')),
    "conditions": lambda size: in_main("count(a where " + each(size // 5, "p$ = #,") + "q = 0 in G);"),
    "globals": lambda size: "int g0 = 1;" + each(size, "int g@ = g# + 1;") + in_main(f"total = g{size};"),
    "graphs": lambda size: each(size, "graph G# { a x-> b#; }") + in_main(""),
    "named_nodes": lambda size: each(size, "node t# = a in a x#-> b;") + in_main(each(size, "for node:t# n in G { }")),
    "calls": lambda size: (
        each(size, "func f#(int i) { f@(i + 1); }") + f"func f{size}(int i) {{ }}" + in_main("f0(1);")
    ),
    "calls_with_properties": lambda size: (
        each(size, "func f#(node n) { n.p$ = 1; f@(n); }") + f"func f{size}(node n) {{ }}" + in_main("f0(G:(1));")
    ),
    "recursion": lambda size: (
        each(size, "func f#(node n) { n.p$ = 1; f@(n); }")
        + f"func f{size}(node n) {{ f0(n); }}"
        + in_main("f0(G:(1));")
    ),
}


def seconds(plog: str, source: str) -> float:
    """The better of two tries."""
    times = []
    for _ in range(2):
        start = time.perf_counter()
        subprocess.run([plog, "emit-rust", "-"], input=source.encode(), check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> int:
    plog, *names = sys.argv[1:]
    failed = 0
    for name in names or SHAPES:
        small, large = (seconds(plog, SHAPES[name](size)) for size in (SMALL, LARGE))
        verdict = "ok" if large <= MOST_GROWTH * small else "TOO STEEP"
        failed += verdict != "ok"
        print(f"{name:<26}{small:8.3f} s{large:8.3f} s{large / small:7.1f} times  {verdict}", flush=True)
    print(f"{len(names or SHAPES) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
