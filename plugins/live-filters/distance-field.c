/* Offers the distance map as a live filter. */
#include <math.h>
#include <string.h>

#include "effect/shape.h"
#include "operation/distance-map.h"
#include "spec.h"

/* Makers of textures know the maximum distance by this name. */
static const FurlongArgument spread = {
  .name = "spread",
  .kind = FURLONG_ARGUMENT_DOUBLE,
  .label = N_ ("Sprea_d"),
  .help = N_ ("The distance in pixels at which the grays end. 0 means the largest in the layer"),
  .greatest = 1e6,
  .slider_end = 256,
};

static const FurlongProperty properties[] = {
  { .name = "seeds" },
  { .name = "threshold" },
  FURLONG_FLAT_METRIC_PROPERTIES,
  { "max-distance", .shown_as = &spread },
  { .name = "signed" },
  { "antialias", .visible = "signed & metric {euclidean}" },
  { .name = "border-is-seed" },
  { .name = "wrap-x" },
  { .name = "wrap-y" },
  { "power", .visible = "metric {minkowski}" },
  { 0 },
};

/* A filter sees only its layer: no heights, points, paths or selection. */
static gboolean
offers (const gchar *argument, gint choice)
{
  return g_str_equal (argument, "seeds") ? furlong_class_uses_threshold (choice)
                                         : furlong_offer_flat_metrics (argument, choice);
}

static gboolean
check_subject (FurlongTask *task, const FurlongRaster *frame G_GNUC_UNUSED, GError **error)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  if (map->border_is_seed && !(map->ground.wrap_x && map->ground.wrap_y))
    return TRUE;

  g_autoptr (FurlongSetup) setup = furlong_setup_new (task, error);
  gboolean                 is_dark = map->seeds.pixels == FURLONG_PIXELS_DARK;

  if (!setup
      || !furlong_setup_add_seeds (setup, task, is_dark ? FURLONG_SEEDS_MAY_BE_NONE : 0, error))
    return FALSE;
  return memchr (setup->seeds, 1, (gsize) furlong_ground_size (&setup->ground))
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("There are no seeds: no opaque pixel is darker than the threshold. "
                             "For light text or shapes, measure from “Opaque pixels”."));
}

static void
paint_far_row (gint y G_GNUC_UNUSED, gdouble *const channels[4], gconstpointer data)
{
  const FurlongMapTask *map = data;

  for (gint x = 0; x < map->task.source->width; x++)
    channels[0][x] = map->is_signed ? 0 : 1;
}

/* A part with no seeds lies past the spread, since the layer has some elsewhere. */
static FurlongResult *
run (FurlongTask *task, GError **error)
{
  GError                   *failure = NULL;
  g_autoptr (FurlongResult) result = furlong_task_run (task, &failure);
  FurlongCanvas             canvas = furlong_task_canvas (task, task->source);

  if (result)
    return g_steal_pointer (&result);
  if (failure->code != FURLONG_ERROR_IMPOSSIBLE || check_subject (task, task->source, NULL))
    {
      g_propagate_error (error, failure);
      return NULL;
    }
  g_error_free (failure);
  result = g_new0 (FurlongResult, 1);
  result->picture = furlong_paint (&canvas, FURLONG_PAINT_GRAY, paint_far_row, task, error);
  return result->picture ? g_steal_pointer (&result) : NULL;
}

/* Returns the least that crossing one row or column can cost. */
static gdouble
least_cost (const FurlongMetric *metric)
{
  gdouble least = INFINITY;

  if (metric->family != FURLONG_FAMILY_MASK)
    return metric->family == FURLONG_FAMILY_SEQUENCE ? metric->sequence.straight * metric->scale
                                                     : 1;
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (metric->mask.weights[i] > 0)
      least = MIN (least, metric->mask.weights[i] / furlong_mask_points[i].x);
  return least * metric->scale;
}

static gdouble
reach (const FurlongTask *task)
{
  const FurlongMapTask     *map = (const FurlongMapTask *) task;
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&map->ground.metric, NULL);

  /* With no spread, the grays depend on the largest distance. A signed field measures a little
   * past its spread, to the pixels across the edge.
   */
  return metric && map->seeds.max_distance > 0
             ? (map->seeds.max_distance + metric->pixel) / least_cost (metric) + FURLONG_SHAPE_SLACK
             : INFINITY;
}

const FurlongFilterSpec furlong_distance_field_filter = {
  .name = "furlong:distance-field",
  .type_name = "FurlongDistanceField",
  .operation = &furlong_distance_map_operation,
  .menu_label = N_ ("Live Distance _Field…"),
  .title = N_ ("Live Distance Field"),
  .help = N_ ("Draw how far each pixel is from the nearest seed, or an SDF. With a selection, GIMP "
              "shows the filter only the rectangle around it, unless the entire layer is chosen as "
              "input"),
  .properties = properties,
  .check_subject = check_subject,
  .reach = reach,
  .run = run,
  .offers = offers,
};
