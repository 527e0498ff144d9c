/* The seeds are the pixels that distances are measured from. */
#pragma once

#include "operation/shared/points.h"
#include "operation/shared/setup.h"

typedef struct
{
  gint                 pixels; /* FurlongPixelClass */
  FurlongRaster       *source;
  FurlongPlaceSettings places;
  gint                 spacing, random_seed;
  gdouble              max_distance;
} FurlongSeedSettings;

extern const FurlongArgument furlong_seed_arguments[];

/* Declares `random-seed` for a lone gint. */
extern const FurlongArgument furlong_random_arguments[];

#define FURLONG_SEED_NAMES                                                                         \
  "seeds", "threshold", "seed-drawable", "points", "path", "spacing", "random-seed"

static inline const FurlongSeedSettings *
furlong_task_seeds (const FurlongTask *task)
{
  return furlong_task_group (task, furlong_seed_arguments);
}

/* Tells whether Furlong places the seeds itself, `spacing` apart. */
static inline gboolean
furlong_seeds_are_spaced (const FurlongSeedSettings *seeds)
{
  return seeds->pixels == FURLONG_PIXELS_GRID || seeds->pixels == FURLONG_PIXELS_RANDOM;
}

/* Tells whether each seed is a point of its own, and no part of a shape. */
static inline gboolean
furlong_seeds_are_separate (const FurlongSeedSettings *seeds)
{
  return seeds->pixels == FURLONG_PIXELS_POINTS || furlong_seeds_are_spaced (seeds);
}

/* Tells whether the seeds are read from a layer or the selection, and so can cover part of a
 * pixel. */
static inline gboolean
furlong_seeds_have_coverage (const FurlongSeedSettings *seeds)
{
  return furlong_class_uses_threshold (seeds->pixels)
         || furlong_class_uses_selection (seeds->pixels);
}

/* The `ignores_path` of an operation with seeds. */
gboolean furlong_seeds_ignore_path (const FurlongTask *task);

typedef enum
{
  FURLONG_SEEDS_MAY_BE_NONE = 1 << 0,
  FURLONG_SEEDS_AS_SITES = 1 << 1, /* Spaced seeds are listed too. Given points always are. */
} FurlongSeedFlags;

/* Adds the task's seeds. A selection that has no other use then masks the result. */
gboolean furlong_setup_add_seeds (FurlongSetup *setup, const FurlongTask *task, guint flags,
                                  GError **error);

/* Returns how much of each pixel the seeds cover, for antialiasing. */
gfloat *furlong_seed_coverage (const FurlongTask *task, GError **error);

/* If cutting corners would let the setup's seeds reach noticeably more pixels, the result's warning
 * says so.
 */
gboolean furlong_setup_warn_of_corners (const FurlongSetup *setup, FurlongResult *result,
                                        GError **error);
