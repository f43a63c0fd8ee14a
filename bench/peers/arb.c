/* The benchmark's work, done with Arb.

   exp|ln|sin|atan BITS ROUNDS CALLS reads lines of a mantissa and a binary exponent, times the function on them,
   and prints JSON with the ends of the sum of the results. With 0 rounds it prints each result instead. */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "report.h"

enum { MAX_ARGUMENTS = 1000 };

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  void (*function)(arb_t, const arb_t, slong) = arb_exp;
  if (strcmp(argv[1], "ln") == 0) function = arb_log;
  if (strcmp(argv[1], "sin") == 0) function = arb_sin;
  if (strcmp(argv[1], "atan") == 0) function = arb_atan;
  slong bits = atol(argv[2]), rounds = atol(argv[3]), calls = atol(argv[4]), count = 0, exponent;
  arb_ptr x = _arb_vec_init(MAX_ARGUMENTS), y = _arb_vec_init(MAX_ARGUMENTS);
  fmpz_t mantissa;
  fmpz_init(mantissa);
  for (; count < MAX_ARGUMENTS && fmpz_read(mantissa) > 0 && scanf("%ld", &exponent) == 1; count++) {
    arb_set_fmpz(x + count, mantissa);
    arb_mul_2exp_si(x + count, x + count, exponent);
  }

  if (rounds == 0) {
    for (slong k = 0; k < count; k++) {
      function(y, x + k, bits);
      report(0, y, 1, bits);
    }
    return 0;
  }

  double best = INFINITY;
  for (slong round = 0; round < rounds; round++) {
    clock_t start = clock();
    for (slong call = 0; call < calls; call++)
      for (slong k = 0; k < count; k++) function(y + k, x + k, bits);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / (calls * count);
    if (seconds < best) best = seconds;
  }
  report(best, y, count, bits);
  return 0;
}
