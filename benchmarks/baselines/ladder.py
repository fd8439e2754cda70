"""The curve of a graph on a line, from one run of CaDiCaL for each number of failures and each loss.

Usage: ladder.py EDGES MOST_FAILURES, where EDGES has a line "u v" for each edge, with u < v.
"""
import collections
import itertools
import subprocess
import sys

SATISFIABLE, UNSATISFIABLE = 10, 20


def clauses(places, edges, failures, target, variable):
    """Says that at most that many failures make every increasing path miss `target` places."""

    def failed(v):
        return variable["failed", v]

    def misses(v, count):
        """Either v has failed, or every path that ends at v misses `count` earlier places."""
        return variable["misses", v, count]

    def spent(v, count):
        """At least `count` of the places up to v have failed."""
        return variable["spent", v, count]

    for v in range(places):
        for count in range(1, target + 1):
            if count > v:
                yield -misses(v, count), failed(v)
            if count > 1:
                yield -misses(v, count), misses(v, count - 1)

        # A path that ends here also misses all the later places.
        later = places - 1 - v
        if later < target:
            yield (misses(v, target - later),)

        yield -failed(v), spent(v, 1)
        for count in range(1, failures + 1 if v > 0 else 0):
            yield -spent(v - 1, count), spent(v, count)
            one_more = (spent(v, count + 1),) if count < failures else ()
            yield -spent(v - 1, count), -failed(v), *one_more

    for u, v in edges:
        skipped = v - u - 1
        for count in range(skipped + 1, target + 1):
            yield -misses(v, count), failed(v), misses(u, count - skipped)


def can_lose(places, edges, failures, loss):
    variable = collections.defaultdict(itertools.count(1).__next__)
    question = clauses(places, edges, failures, failures + loss, variable)
    lines = [" ".join(map(str, clause)) + " 0\n" for clause in question]
    formula = f"p cnf {len(variable)} {len(lines)}\n" + "".join(lines)
    code = subprocess.run(["cadical", "-q", "-n"], input=formula, text=True, stdout=subprocess.DEVNULL).returncode
    if code not in (SATISFIABLE, UNSATISFIABLE):
        sys.exit(f"cadical ended with exit code {code}.")
    return code == SATISFIABLE


def intact_loss(places, edges):
    path_to = [1] * places
    for u, v in sorted(edges):
        path_to[v] = max(path_to[v], path_to[u] + 1)
    return places - max(path_to)


def main(path, most_failures):
    with open(path) as file:
        edges = [tuple(map(int, line.split())) for line in file]
    places = 1 + max(v for _, v in edges)
    loss = intact_loss(places, edges)
    curve = [loss]
    for failures in range(1, min(places, int(most_failures)) + 1):
        # One more failure lowers the worst loss by at most one.
        loss = max(0, loss - 1)
        while failures + loss < places and can_lose(places, edges, failures, loss + 1):
            loss += 1
        curve.append(loss)
    print(*curve)


if __name__ == "__main__":
    main(*sys.argv[1:])
