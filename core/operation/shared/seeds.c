#include "operation/shared/seeds.h"

#include <math.h>
#include <string.h>

#include "field/search/corners.h"
#include "operation/shared/strokes.h"
#include "support/memory.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongSeedSettings, member)

/* clang-format off */
static const FurlongChoice classes[] = {
  FURLONG_COVERAGE_CHOICES,
  { "points",      FURLONG_PIXELS_POINTS,      N_ ("Points"),             NULL },
  { "path",        FURLONG_PIXELS_PATH,        N_ ("A path"),             NULL },
  { "grid",        FURLONG_PIXELS_GRID,        N_ ("A grid of points"),   NULL },
  { "random",      FURLONG_PIXELS_RANDOM,      N_ ("Random points"),      NULL },
  { 0 },
};

const FurlongArgument furlong_random_arguments[] = {
  { "random-seed", FURLONG_ARGUMENT_INT, 0, N_ ("Random seed"),
    N_ ("The same number always gives the same random result"),
    .least = G_MININT32, .greatest = G_MAXINT32 },
  { 0 },
};

const FurlongArgument furlong_seed_arguments[] = {
  { "seeds", IN (CHOICE, pixels), N_ ("Meas_ure from"),
    N_ ("The seeds: the pixels that distances are measured from"), .choices = classes,
    .initial = FURLONG_PIXELS_DARK, .scope = FURLONG_FACT },
  { "seed-drawable", IN (DRAWABLE, source), N_ ("O_n layer"),
    N_ ("Read the seeds from this layer or channel instead"), .not_saved = TRUE,
    .scope = FURLONG_FACT },
  FURLONG_GROUP (FurlongSeedSettings, places, furlong_place_arguments),
  { "spacing", IN (INT, spacing), N_ ("S_pacing"),
    N_ ("The distance between seeds in pixels; for random ones, on average"),
    .least = 1, .greatest = FURLONG_MAX_SIDE,
    .initial = 32, .scope = FURLONG_FACT, .unit = FURLONG_UNIT_PIXEL },
  FURLONG_GROUP (FurlongSeedSettings, random_seed, furlong_random_arguments),
  { "max-distance", IN (DOUBLE, max_distance), N_ ("Ma_ximum distance"),
    N_ ("Stop measuring here. 0 means no limit"), .greatest = 1e30,
    .default_label = N_ ("No limit"), .scope = FURLONG_FACT, .unit = FURLONG_UNIT_DISTANCE },
  { 0 },
};
/* clang-format on */

gboolean
furlong_seeds_ignore_path (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels != FURLONG_PIXELS_PATH;
}

static void
add_site (FurlongSetup *setup, FurlongPoint site)
{
  setup->seeds[furlong_point_index (site, setup->ground.width)] = 1;
  if (setup->sites)
    g_array_append_val (setup->sites, site);
}

static gboolean
place_points (FurlongSetup *setup, const GArray *points, GError **error)
{
  if (!furlong_points_check (points, error))
    return FALSE;
  for (guint i = 0; i < points->len / 2; i++)
    {
      FurlongPoint site;

      if (!furlong_points_locate (points, i, setup->source, &site, error))
        return FALSE;
      add_site (setup, site);
    }
  return TRUE;
}

/* A drawable too small to hold the first centre gets its own middle. */
static gint
first_centre (gint spacing, gint size)
{
  return spacing / 2 < size ? spacing / 2 : size / 2;
}

static void
place_grid (FurlongSetup *setup, gint spacing)
{
  for (gint y = first_centre (spacing, setup->ground.height); y < setup->ground.height;
       y += spacing)
    for (gint x = first_centre (spacing, setup->ground.width); x < setup->ground.width;
         x += spacing)
      add_site (setup, (FurlongPoint) { x, y });
}

/* Floyd's sampling picks distinct pixels, each as likely as any other, with no retries. */
static void
place_random (FurlongSetup *setup, const FurlongSeedSettings *seeds)
{
  g_autoptr (GRand) random = g_rand_new_with_seed ((guint32) seeds->random_seed);
  gint              size = (gint) furlong_ground_size (&setup->ground);
  gint count = MAX (1, (gint) round (size / ((gdouble) seeds->spacing * seeds->spacing)));

  for (gint last = size - count; last < size; last++)
    {
      gint pixel = g_rand_int_range (random, 0, last + 1);

      add_site (setup, furlong_point_at (setup->seeds[pixel] ? last : pixel, setup->ground.width));
    }
}

static FurlongClassifier
make_classifier (const FurlongTask *task)
{
  const FurlongSeedSettings *seeds = furlong_task_seeds (task);

  return (FurlongClassifier) { (FurlongPixelClass) seeds->pixels,
                               furlong_task_ground (task)->threshold, task->source, seeds->source,
                               task->selection };
}

gfloat *
furlong_seed_coverage (const FurlongTask *task, GError **error)
{
  return furlong_classify_coverage (make_classifier (task), error);
}

static gboolean
place_seeds (FurlongSetup *setup, const FurlongTask *task, gboolean as_sites, GError **error)
{
  const FurlongSeedSettings *seeds = furlong_task_seeds (task);
  gssize                     size = furlong_ground_size (&setup->ground);

  setup->seeds = furlong_seeds_have_coverage (seeds)
                     ? furlong_classify_pixels (make_classifier (task), error)
                     : furlong_new0 (guint8, size, error);
  if (!setup->seeds)
    return FALSE;
  if (seeds->pixels == FURLONG_PIXELS_POINTS)
    {
      setup->sites = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
      return place_points (setup, seeds->places.points, error);
    }
  if (as_sites && furlong_seeds_are_spaced (seeds))
    {
      if ((gdouble) size / seeds->spacing / seeds->spacing > FURLONG_MAX_POINTS)
        return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                             _ ("At most %d seeds can be evened out. Widen the spacing."),
                             FURLONG_MAX_POINTS);
      setup->sites = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
    }
  if (seeds->pixels == FURLONG_PIXELS_PATH)
    furlong_mark_strokes (seeds->places.strokes, setup->source, setup->seeds);
  else if (seeds->pixels == FURLONG_PIXELS_GRID)
    place_grid (setup, seeds->spacing);
  else if (seeds->pixels == FURLONG_PIXELS_RANDOM)
    place_random (setup, seeds);
  return TRUE;
}

static const gchar *
explain_no_seeds (gint pixels)
{
  switch (pixels)
    {
    case FURLONG_PIXELS_DARK:
      return _ ("There are no seeds: no opaque pixel is darker than the threshold. Raise it, or "
                "choose other seeds.");
    case FURLONG_PIXELS_LIGHT:
      return _ ("There are no seeds: no opaque pixel is as light as the threshold. Lower it, or "
                "choose other seeds.");
    case FURLONG_PIXELS_OPAQUE:
      return _ ("There are no seeds: no pixel is as opaque as the threshold. Lower it, or choose "
                "other seeds.");
    case FURLONG_PIXELS_TRANSPARENT:
      return _ ("There are no seeds: no pixel is transparent. Erase some, or choose other seeds.");
    case FURLONG_PIXELS_SELECTION:
      return _ ("There are no seeds: nothing on the layer is selected. Select something, or choose "
                "other seeds.");
    case FURLONG_PIXELS_PATH:
      return _ ("There are no seeds: no path runs over the layer. Draw or choose one, or choose "
                "other seeds.");
    default:
      return _ (
          "There are no seeds: the list of points is empty. Add a point, or choose other seeds.");
    }
}

gboolean
furlong_setup_add_seeds (FurlongSetup *setup, const FurlongTask *task, guint flags, GError **error)
{
  gsize    size = (gsize) furlong_ground_size (&setup->ground);
  gint     pixels = furlong_task_seeds (task)->pixels;
  gboolean needs_one = !(flags & FURLONG_SEEDS_MAY_BE_NONE);

  if (!furlong_class_uses_selection (pixels)
      && !furlong_class_uses_selection (furlong_task_ground (task)->obstacles.pixels))
    setup->canvas.selection = setup->selection = furlong_raster_ref (task->selection);
  if (!place_seeds (setup, task, (flags & FURLONG_SEEDS_AS_SITES) != 0, error))
    return FALSE;
  if (needs_one && !memchr (setup->seeds, 1, size))
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, "%s", explain_no_seeds (pixels));
  if (!setup->blocked)
    return TRUE;

  guint8 *restrict seeds = setup->seeds;
  const guint8 *blocked = setup->blocked;

  for (gsize i = 0; i < size; i++)
    seeds[i] &= !blocked[i];
  if (needs_one && !memchr (seeds, 1, size))
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("Every seed lies on an obstacle, in water or on ground with no height. "
                            "Move one, or choose other seeds or other obstacles."));
  return TRUE;
}

gboolean
furlong_setup_warn_of_corners (const FurlongSetup *setup, FurlongResult *result, GError **error)
{
  gssize count = 0;
  gssize n_free = furlong_ground_size (&setup->ground);

  if (!furlong_count_past_corners (&setup->ground, setup->metric, setup->seeds, NULL, 0, &count,
                                   error))
    return FALSE;
  for (gssize i = 0; count > 0 && i < furlong_ground_size (&setup->ground); i++)
    n_free -= setup->blocked[i] != FURLONG_FREE;
  /* The voids of real terrain always enclose a few stray pixels, which nobody misses. */
  if (count > n_free / 1000)
    furlong_result_warn (
        result,
        _ ("Some pixels are not reached because they touch the rest only at a corner, as along a "
           "thin diagonal line. Turn on “Slip between corners” (cut-corners) to reach them."));
  return TRUE;
}
