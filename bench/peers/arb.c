/* The benchmark's work, done with Arb.

   exp|ln BITS ROUNDS CALLS reads lines of a mantissa and a binary exponent, times the function on them,
   and prints JSON with the ends of the sum of the results. */

#include <arb.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_ARGUMENTS = 1000 };

static void print_end(const char *key, const arf_t end) {
  fmpz_t mantissa, exponent;
  fmpz_init(mantissa);
  fmpz_init(exponent);
  arf_get_fmpz_2exp(mantissa, exponent, end);
  printf(", \"%s\": \"%sp%ld\"", key, fmpz_get_str(NULL, 10, mantissa), fmpz_get_si(exponent));
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  void (*function)(arb_t, const arb_t, slong) = strcmp(argv[1], "exp") == 0 ? arb_exp : arb_log;
  slong bits = atol(argv[2]), rounds = atol(argv[3]), calls = atol(argv[4]), count = 0, exponent;
  arb_ptr x = _arb_vec_init(MAX_ARGUMENTS), y = _arb_vec_init(MAX_ARGUMENTS);
  fmpz_t mantissa;
  fmpz_init(mantissa);
  for (; count < MAX_ARGUMENTS && fmpz_read(mantissa) > 0 && scanf("%ld", &exponent) == 1; count++) {
    arb_set_fmpz(x + count, mantissa);
    arb_mul_2exp_si(x + count, x + count, exponent);
  }

  double best = INFINITY;
  for (slong round = 0; round < rounds; round++) {
    clock_t start = clock();
    for (slong call = 0; call < calls; call++)
      for (slong k = 0; k < count; k++) function(y + k, x + k, bits);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / (calls * count);
    if (seconds < best) best = seconds;
  }

  arb_t sum;
  arf_t lo, hi;
  arb_init(sum);
  arf_init(lo);
  arf_init(hi);
  for (slong k = 0; k < count; k++) arb_add(sum, sum, y + k, bits + 64);
  arb_get_interval_arf(lo, hi, sum, bits + 64);
  printf("{\"seconds\": %g", best);
  print_end("lo", lo);
  print_end("hi", hi);
  puts("}");
  return 0;
}
