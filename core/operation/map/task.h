/* The settings of a distance map, and its result. */
#pragma once

#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"
#include "published/algorithms.h"

#define FURLONG_MAX_FRAMES 200

/* The `glimpse` of a task that makes the whole result. */
#define FURLONG_WHOLE_MAP (-1)

typedef enum
{
  FURLONG_MAP_NORMALIZED,
  FURLONG_MAP_GRADIENT,
  FURLONG_MAP_CONTOURS,
  FURLONG_MAP_VALUES,
  FURLONG_MAP_STEPS,
  FURLONG_MAP_BANDS,
  FURLONG_MAP_UPDATES,
} FurlongMapRendering;

typedef struct
{
  FurlongTask           task;
  FurlongSeedSettings   seeds;
  FurlongGroundSettings ground;
  FurlongInkSettings    ink;
  gboolean              border_is_seed, is_signed, antialias;
  gdouble               interval;
  gint                  band_count;
  gint                  algorithm; /* FurlongAlgorithm */
  gint                  margin, downscale;
  gint                  frames;
  gdouble               slice_spacing;
  /* From 0 to 1, a dialog asks for one picture only: a state of a published algorithm, or a slice
   * of a volume.
   */
  gdouble glimpse;
  guint   edition; /* The dialog's own: glimpses of one edition can share a measurement. */
} FurlongMapTask;

typedef struct
{
  FurlongResult result;
  gdouble       largest_distance;
  gint          passes;
  gdouble       updates; /* They can be too many for an integer of GIMP's. */

  /* A glimpse shows picture `place`, of those from 0 to `last_place`. */
  gint   place, last_place;
  gchar *caption;
} FurlongMapResult;

static inline gboolean
furlong_map_is_published (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->algorithm != FURLONG_ALGORITHM_AUTO;
}

static inline gboolean
furlong_map_is_volume (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->slice_spacing > 0;
}

/* Whether a signed field of this task can place its edges from partial coverage. */
static inline gboolean
furlong_map_can_antialias (const FurlongTask *task)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  return map->is_signed && map->ground.metric.id == FURLONG_METRIC_EUCLIDEAN
         && furlong_seeds_have_coverage (&map->seeds) && !furlong_map_is_volume (task);
}
