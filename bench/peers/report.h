/* What the peers that use Arb print: JSON with a time, and the ends of the sum of their results. */

#include <arb.h>
#include <stdio.h>

static void print_end(const char *key, const arf_t end) {
  fmpz_t mantissa, exponent;
  fmpz_init(mantissa);
  fmpz_init(exponent);
  arf_get_fmpz_2exp(mantissa, exponent, end);
  printf(", \"%s\": \"%sp%ld\"", key, fmpz_get_str(NULL, 10, mantissa), fmpz_get_si(exponent));
}

static void report(double seconds, arb_srcptr results, slong count, slong bits) {
  arb_t sum;
  arf_t lo, hi;
  arb_init(sum);
  arf_init(lo);
  arf_init(hi);
  for (slong k = 0; k < count; k++) arb_add(sum, sum, results + k, bits + 64);
  arb_get_interval_arf(lo, hi, sum, bits + 64);
  printf("{\"seconds\": %g", seconds);
  print_end("lo", lo);
  print_end("hi", hi);
  puts("}");
}
