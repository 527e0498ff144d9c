/* Sorts pixels into those that count, as seeds or as obstacles, and the rest. */
#pragma once

#include "support/raster.h"

/* A class says which pixels count. XCF files store these numbers, so a new one goes at the end. */
typedef enum
{
  FURLONG_PIXELS_NONE,
  FURLONG_PIXELS_DARK,
  FURLONG_PIXELS_LIGHT,
  FURLONG_PIXELS_OPAQUE,
  FURLONG_PIXELS_TRANSPARENT,
  FURLONG_PIXELS_SELECTION,
  FURLONG_PIXELS_UNSELECTED,
  FURLONG_PIXELS_POINTS,
  FURLONG_PIXELS_PATH,
  FURLONG_PIXELS_GRID,
  FURLONG_PIXELS_RANDOM,
} FurlongPixelClass;

/* FurlongChoice items that pick pixels from a layer or the selection. */
/* clang-format off */
#define FURLONG_COVERAGE_CHOICES \
  { "dark",        FURLONG_PIXELS_DARK,        N_ ("Dark pixels"),        NULL }, \
  { "light",       FURLONG_PIXELS_LIGHT,       N_ ("Light pixels"),       NULL }, \
  { "opaque",      FURLONG_PIXELS_OPAQUE,      N_ ("Opaque pixels"),      NULL }, \
  { "transparent", FURLONG_PIXELS_TRANSPARENT, N_ ("Transparent pixels"), NULL }, \
  { "selection",   FURLONG_PIXELS_SELECTION,   N_ ("The selection"),      NULL }
/* clang-format on */

static inline gboolean
furlong_class_uses_threshold (gint pixels)
{
  return pixels == FURLONG_PIXELS_DARK || pixels == FURLONG_PIXELS_LIGHT
         || pixels == FURLONG_PIXELS_OPAQUE || pixels == FURLONG_PIXELS_TRANSPARENT;
}

static inline gboolean
furlong_class_uses_selection (gint pixels)
{
  return pixels == FURLONG_PIXELS_SELECTION || pixels == FURLONG_PIXELS_UNSELECTED;
}

/* For the classes that use the threshold or the selection. */
typedef struct
{
  FurlongPixelClass    pixels;
  gdouble              threshold;
  const FurlongRaster *frame;     /* The pixels to classify. */
  const FurlongRaster *raster;    /* Read in the frame's place, if not NULL. Transparent outside. */
  const FurlongRaster *selection; /* NULL if nothing is selected. */
} FurlongClassifier;

/* Returns 1 or 0 for each pixel of the frame. */
guint8 *furlong_classify_pixels (FurlongClassifier classifier, GError **error);

/* Returns how much of each pixel counts, from 0 to 1, with the threshold at ½. */
gfloat *furlong_classify_coverage (FurlongClassifier classifier, GError **error);
