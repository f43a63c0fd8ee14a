"""Write reference.tsv: values of formulas by Arb, each confirmed by mpmath.

Run it as `/usr/bin/python3 reference.py > reference.tsv`, with Debian's libflint-arb-dev and python3-mpmath.
A row has a formula, a number of digits, and the value rounded to those, of which only both ends are kept if it is long.
"""

import ctypes
import ctypes.util
import random
from collections.abc import Iterator
from fractions import Fraction

import mpmath

ARB = ctypes.CDLL(ctypes.util.find_library("flint-arb"))
ARB.arb_get_str.restype = ctypes.c_char_p
NAMES = {"lngamma": ("lgamma", "loggamma"), "digamma": ("digamma", "digamma")}
PI = "3.14159265358979323846264338327950288419716939937510582097494459"
HALF_PI = "1.57079632679489661923132169163975144209858469968755291048747229"


def by_arb(function: str, argument: str, digits: int) -> str:
    """Return Arb's value, to 10 more digits than asked for."""
    ball = ctypes.create_string_buffer(64)
    ARB.arb_init(ball)
    bits = ctypes.c_long(4 * digits + 20000)
    ARB.arb_set_str(ball, argument.encode(), bits)
    getattr(ARB, "arb_" + function)(ball, ball, bits)
    return str(ARB.arb_get_str(ball, ctypes.c_long(digits + 10), ctypes.c_ulong(2)).decode())


def row(function: str, argument: str, digits: int) -> str:
    """Return one line of the table."""
    in_arb, in_mpmath = NAMES.get(function, (function, function))
    mpmath.mp.dps = digits + 200 + (0 if function in NAMES else 3000)
    value = mpmath.mpf(by_arb(in_arb, argument, digits))
    other = getattr(mpmath, in_mpmath)(mpmath.mpf(argument))
    assert abs(value / other - 1) < mpmath.mpf(10) ** (-digits - 8), (function, argument)
    figures, _, power = mpmath.nstr(value, digits, strip_zeros=False, min_fixed=1, max_fixed=0).partition("e")
    if digits > 60:
        figures = figures[:20] + "…" + figures[-20:]
    formula = f"polygamma(0, {argument})" if function == "digamma" else f"{function}({argument})"
    return f"{formula}\t{digits}\t{figures}\t{int(power or 0)}"


def cases() -> Iterator[tuple[str, str, int]]:
    """Yield hard arguments, then random ones, then high precisions."""
    angles = f"1 -2 1e-40 1e22 -1e300 1e2000 355 1073741823.5 1073741825 {PI} {HALF_PI} -{HALF_PI[:20]}"
    edges = "0.3 -0.7 1e-50 0.99999999999999999999999999999999999 -0.9999999999999999999999999"
    gammas = "1e-300 0.5 1.0000000000000000000000001 1.4616321449683623 1.99999999999999999999 3.7 65 1e12 1e400"
    hard = {"sin": angles, "cos": angles, "tan": angles, "asin": edges, "acos": edges,
            "atan": "0.999 1.001 -3 1e-30 1e9 2e9 -1e400", "lngamma": gammas, "digamma": gammas}
    rng = random.Random(1)
    for function, arguments in hard.items():
        for argument in arguments.split():
            yield function, argument, 40
        for digits in (3, 20, 20, 77, 308, 1000, 1500):
            scale = 1 if function in ("asin", "acos") else 10 ** rng.randrange(3)
            yield function, str(float(Fraction(rng.randrange(1, 10**6) * scale, 10**6))), digits


if __name__ == "__main__":
    for case in cases():
        print(row(*case))
