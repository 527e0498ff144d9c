/* A Minkowski distance is the root of a sum of two powers, and sums order as their roots do. So the
 * envelope compares sums from two tables, and takes one root for each pixel.
 */
#pragma once

#include "field/field.h"

/* A double's exponent takes this many values, and its fraction is cut into this many slices. */
#define FURLONG_EXPONENTS 2048
#define FURLONG_SLICES    128

typedef struct
{
  /* By the offset in pixels: (its length / unit) ^ power. The unit keeps all of them in range. */
  const gdouble *runs; /* Also for negative offsets. */
  const gdouble *rises;
  gdouble        series[3];                         /* The binomial coefficients of the root. */
  gdouble        exponent_roots[FURLONG_EXPONENTS]; /* Times the unit. */
  gdouble        slice_roots[FURLONG_SLICES];
  gdouble        table[];
} FurlongPowers;

/* Serves every offset between a pixel and a seed, with tiling too. Free it with g_free. */
FurlongPowers *furlong_powers_new (const FurlongFieldJob *job, GError **error);

/* Returns the distance for a sum, several times as fast as pow would. The sum is a power of two,
 * times the start of a slice, times 1 + a small rest. The root is right to 2e-10, far better than a
 * float, so a whole distance comes out whole.
 */
static inline gfloat
furlong_powers_root (const FurlongPowers *powers, gdouble sum)
{
  const guint64  exponent_unit = G_GUINT64_CONSTANT (1) << 52;
  const guint64  slice_width = exponent_unit / FURLONG_SLICES;
  const gdouble *series = powers->series;
  union
  {
    gdouble number;
    guint64 bits;
  } whole = { sum }, scaled = { 1 }, start;

  scaled.bits |= whole.bits % exponent_unit;
  start.bits = scaled.bits & -slice_width;

  gdouble rest = scaled.number / start.number - 1;
  gdouble root = 1 + rest * (series[0] + rest * (series[1] + rest * series[2]));

  return (gfloat) (root * powers->exponent_roots[whole.bits / exponent_unit]
                   * powers->slice_roots[whole.bits % exponent_unit / slice_width]);
}
