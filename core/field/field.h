/* A distance field, and what an algorithm is given to compute one. */
#pragma once

#include "field/ground.h"
#include "metric/metric.h"
#include "support/progress.h"

#define FURLONG_NO_SEED G_MAXUINT32

typedef struct FurlongFieldJob FurlongFieldJob;
typedef struct FurlongField    FurlongField;

/* Every algorithm fills a field that is already allocated, from at least one seed. */
typedef gboolean FurlongAlgorithmFunc (const FurlongFieldJob *job, FurlongField *field,
                                       GError **error);

struct FurlongFieldJob
{
  FurlongGround         ground;
  const FurlongMetric  *metric;
  const guint8         *seeds; /* 1 or 0, and never 1 on an obstacle. */
  gboolean              border_is_seed;
  gdouble               max_distance; /* 0 means no limit. */
  gboolean              want_nearest, want_steps;
  FurlongProgress      *progress;
  FurlongAlgorithmFunc *algorithm; /* NULL picks the fastest that is exact. */
  /* NULL, or a grid with the distance, finite and at least 0, that each seed starts with. Only a
   * search and travel at any angle read it, and not with `border_is_seed`.
   */
  const gfloat *starts;
};

struct FurlongField
{
  gint    width, height;
  gfloat *distance; /* Infinite at obstacles, out of reach and past max_distance. */
  /* NULL unless wanted, and meaningful only where the distance is finite: */
  /* Pixel index of a nearest seed, or FURLONG_NO_SEED for the border. */
  guint32 *nearest;
  guint32 *steps; /* Number of steps of a cheapest path. */
};

void furlong_field_free (FurlongField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongField, furlong_field_free)
