/* An octant holds a flat metric's distances on the open plane, for radius ≥ x ≥ y ≥ 0, and measures
   their errors against Euclidean. See B. Nagy, R. Strand and N. Normand, "Distance Transform Based
   on Weight Sequences", equations 4 to 7. */
#pragma once

#include "metric/metric.h"
#include "support/progress.h"

typedef enum
{
  FURLONG_MEAN_ABSOLUTE,
  FURLONG_MEAN_RELATIVE,
  FURLONG_MAX_ABSOLUTE,
  FURLONG_MAX_RELATIVE,
  FURLONG_BALANCED, /* The geometric mean of those four. */
} FurlongObjective;

#define FURLONG_N_ERRORS 4

static inline gboolean
furlong_objective_is_relative (FurlongObjective objective)
{
  return objective == FURLONG_MEAN_RELATIVE || objective == FURLONG_MAX_RELATIVE;
}

/* Doubles, unlike a field, because the triangle inequality often holds with nothing to spare. */
typedef struct
{
  gint     radius;
  gssize   stride;    /* The offset (x, y) is at x × stride + y. */
  gdouble *distances; /* 2 × radius + 1 rows, for a sequence's longest paths. */
  gdouble *euclidean, *reciprocals;
  gdouble *columns; /* Scratch space. */
} FurlongOctant;

FurlongOctant *furlong_octant_new (gint radius, GError **error);
void           furlong_octant_free (FurlongOctant *octant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongOctant, furlong_octant_free)

/* The distances of any flat metric whose pixels have size 1. */
FurlongOctant *furlong_octant_of (const FurlongMetric *metric, gint radius,
                                  FurlongProgress *progress, GError **error);

/* These replace the distances, and are quick enough to call a million times. */
void furlong_octant_fill_sequence (FurlongOctant *octant, const FurlongSequence *sequence);
void furlong_octant_fill_norm (FurlongOctant *octant, const FurlongNorm *norm);

/* Measures the mean and the largest error, both absolute or both relative. */
void furlong_octant_measure (FurlongOctant *octant, gboolean relative, gdouble *mean,
                             gdouble *largest);
void furlong_octant_errors (FurlongOctant *octant, gdouble errors[FURLONG_N_ERRORS]);

/* The offset may lie in any octant. */
static inline gdouble
furlong_octant_at (const FurlongOctant *octant, gint x, gint y)
{
  return octant->distances[MAX (ABS (x), ABS (y)) * octant->stride + MIN (ABS (x), ABS (y))];
}
