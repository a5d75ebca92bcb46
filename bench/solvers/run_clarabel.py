"""Native Clarabel on the problem whose raw arrays are in the folder given, with its result in the form of ours.

Only Clarabel's own set-up and solve are timed, not the conversion to its form:  min ½xᵀPx + qᵀx,  b − Ax in the cones.
"""
import json
import resource
import sys
import time
from pathlib import Path

import clarabel
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

STATUSES = {"Solved": "optimal", "AlmostSolved": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "unbounded"}
LARGEST_DENSE_BLOCK = 3000
ROUNDING = 1e-9

folder = Path(sys.argv[1])
header = json.loads((folder / "problem.json").read_text())
n, m = header["n"], header["m"]
sign = -1 if header["sense"] == "maximize" else 1


def load(name):
    return np.fromfile(folder / name, dtype=np.int32 if name.endswith((".i", ".j", ".start", ".index")) else np.float64)


def peak_bytes():
    """On Linux ru_maxrss starts from the size of the parent process, so the process's own mark is read instead."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def give_up(reason):
    print(json.dumps({"status": reason, "skipped": True}))
    sys.exit()


def squares(i, j, value):
    """Pairs (columns, coefficients) of linear forms whose squares add up to xᵀQx, from Q's lower triangle."""
    used, local = np.unique(np.concatenate([i, j]), return_inverse=True)
    row, column = local[: len(i)], local[len(i) :]
    if len(used) <= 50:
        lower = np.zeros((len(used), len(used)))
        lower[row, column] = value
        blocks = [(used, lower)]
    else:
        lower = sparse.csr_matrix((value, (row, column)), shape=(len(used), len(used)))
        labels = connected_components(lower, directed=False)[1]
        if np.bincount(labels).max() > LARGEST_DENSE_BLOCK:
            give_up("row too large to convert")
        groups = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
        blocks = [(used[group], lower[group][:, group].toarray()) for group in groups]
    for columns, block in blocks:
        try:
            factor = np.linalg.cholesky(block).T
        except np.linalg.LinAlgError:
            values, vectors = np.linalg.eigh(block)
            if values[0] < -ROUNDING * abs(values[-1]):
                give_up("row not semidefinite")
            kept = values > ROUNDING * values[-1]
            factor = (vectors[:, kept] * np.sqrt(values[kept])).T
        for form in factor:
            yield columns[form != 0], form[form != 0]


def conic_rows(rows, lower, upper, start):
    """With t = u − aᵀx, the row ½‖Fx‖² + aᵀx ≤ u is the cone ‖(t − ½, Fx)‖ ≤ t + ½."""
    i, j, value = load("rowQ.i"), load("rowQ.j"), load("rowQ.value")
    forms, b, cones = [(np.zeros(0, dtype=np.int32), np.zeros(0))], [], []
    for k in np.flatnonzero(np.diff(start)):
        if np.isinf(lower[k]) and np.isinf(upper[k]):
            continue
        side, bound = (1, upper[k]) if np.isfinite(upper[k]) else (-1, -lower[k])
        own, entries = slice(start[k], start[k + 1]), slice(rows.indptr[k], rows.indptr[k + 1])
        factor = list(squares(i[own], j[own], side * value[own]))
        forms += [(rows.indices[entries], side * rows.data[entries])] * 2 + factor
        b += [bound + 0.5, bound - 0.5] + [0] * len(factor)
        cones.append(clarabel.SecondOrderConeT(2 + len(factor)))
    columns, values = zip(*forms)
    pointers = np.cumsum([len(part) for part in columns])
    return sparse.csr_matrix((np.concatenate(values), np.concatenate(columns), pointers), shape=(len(b), n)), b, cones


rows = sparse.vstack([sparse.csr_matrix((load("A.value"), load("A.index"), load("A.start")), shape=(m, n)), sparse.eye(n)]).tocsr()
lower, upper = (np.concatenate([load(f"row{side.title()}"), load(side)]) for side in ("lower", "upper"))
quadratic_start = load("rowQ.start")
linear = np.concatenate([np.diff(quadratic_start) == 0, np.ones(n, dtype=bool)])
equal = linear & (lower == upper)
below, above = (linear & ~equal & np.isfinite(bound) for bound in (upper, lower))
cone_matrix, cone_b, cones = conic_rows(rows, lower, upper, quadratic_start)

data = (
    sparse.csc_matrix((sign * load("Q.value"), (load("Q.j"), load("Q.i"))), shape=(n, n)),
    sign * load("c"),
    sparse.vstack([rows[equal], rows[below], -rows[above], cone_matrix]).tocsc(),
    np.concatenate([upper[equal], upper[below], -lower[above], cone_b]),
    [clarabel.ZeroConeT(int(equal.sum())), clarabel.NonnegativeConeT(int(below.sum() + above.sum())), *cones],
)
settings = clarabel.DefaultSettings()
settings.verbose = False

started = time.perf_counter()
solution = clarabel.DefaultSolver(*data, settings).solve()
seconds = time.perf_counter() - started

result = {
    "status": STATUSES.get(str(solution.status), str(solution.status)),
    "iterations": solution.iterations,
    "seconds": {"solve": seconds},
    "peakBytes": peak_bytes(),
}
if result["status"] == "optimal":
    result["objective"] = sign * solution.obj_val + header["constant"]
print(json.dumps(result))
