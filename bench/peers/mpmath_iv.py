"""The benchmark's work, done with mpmath.iv.

exp|ln BITS ROUNDS  reads lines of a mantissa and a binary exponent, and times the function on them
sum DIGITS          reads a sum of terms exp(A/B) and ln(A/B)

Both print JSON with the ends of the sum of the results.
"""

import json
import re
import sys
import time

from mpmath import iv

FUNCTIONS = {"exp": iv.exp, "ln": iv.ln}


def report(total: iv.mpf, seconds: float) -> None:
    lo, hi = (f"{'-' * sign}{mantissa}p{exponent}" for sign, mantissa, exponent, _ in total._mpi_)
    print(json.dumps({"seconds": seconds, "lo": lo, "hi": hi}))


def time_function(name: str, bits: int, rounds: int) -> None:
    iv.prec = bits
    function = FUNCTIONS[name]
    arguments = [iv.ldexp(iv.mpf(int(m)), int(e)) for m, e in map(str.split, sys.stdin)]
    best = float("inf")
    for _ in range(rounds):
        start = time.process_time()
        results = [function(x) for x in arguments]
        best = min(best, time.process_time() - start)
    iv.prec = bits + 64
    report(sum(results), best / len(arguments))


def add_terms(digits: int) -> None:
    iv.dps = digits
    terms = re.findall(r"(exp|ln)\((\d+)/(\d+)\)", sys.stdin.read())
    report(sum(FUNCTIONS[name](iv.mpf(int(a)) / int(b)) for name, a, b in terms), 0)


if __name__ == "__main__":
    if sys.argv[1] == "sum":
        add_terms(int(sys.argv[2]))
    else:
        time_function(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
