#include "route/planner/direct.h"

#include "field/compute/compute.h"
#include "route/planner/stepped.h"
#include "support/memory.h"

/* Two fields with their nearest seeds, and one grid of seeds. */
#define DETOUR_BYTES_PER_PIXEL 17.0

typedef struct
{
  FurlongPlanner  parent;
  FurlongPlanner *stepped;
} DirectPlanner;

gboolean
furlong_direct_applies (const FurlongGround *ground, const FurlongMetric *metric)
{
  return !ground->blocked
         && (furlong_family_is_straight (metric->family)
             || metric->family == FURLONG_FAMILY_SEQUENCE);
}

/* Returns the open-ground field of a stop, with nearest seeds. */
static FurlongField *
measure_from (const FurlongGround *ground, const FurlongMetric *metric, FurlongStop stop,
              GError **error)
{
  g_autofree guint8 *seeds = furlong_new0 (guint8, furlong_ground_size (ground), error);
  FurlongFieldJob    job = {
       .ground = *ground, .metric = metric, .seeds = seeds, .want_nearest = TRUE
  };

  if (!seeds)
    return NULL;
  for (gssize i = 0; i < stop.count; i++)
    seeds[furlong_point_index (stop.points[i], ground->width)] = 1;
  return furlong_field_compute (&job, error);
}

/* The sequence says which steps are diagonal. Each straight one goes the way nearer to the line. */
static gdouble
walk_sequence (const FurlongMetric *metric, FurlongPoint start, FurlongPoint end, GArray *line)
{
  gint         across = ABS (end.x - start.x), down = ABS (end.y - start.y), n_steps = 0;
  gdouble      sum = furlong_sequence_distance (&metric->sequence, across, down, &n_steps);
  gint         n_diagonals = across + down - n_steps;
  FurlongPoint way = { end.x > start.x ? 1 : -1, end.y > start.y ? 1 : -1 }, at = start;
  /* The straight steps left to take. */
  FurlongPoint       left = { across - n_diagonals, down - n_diagonals };
  g_autofree guint8 *is_diagonal = g_new (guint8, (gsize) n_steps + 1);

  furlong_sequence_pick_diagonals (&metric->sequence, n_steps, n_diagonals, is_diagonal);
  for (gint step = 0; step < n_steps; step++)
    {
      FurlongPoint sideways = { at.x + way.x, at.y }, vertical = { at.x, at.y + way.y };

      if (is_diagonal[step])
        at = (FurlongPoint) { sideways.x, vertical.y };
      else if (left.y == 0
               || (left.x > 0
                   && furlong_off_line (start, end, sideways)
                          <= furlong_off_line (start, end, vertical)))
        {
          at = sideways;
          left.x--;
        }
      else
        {
          at = vertical;
          left.y--;
        }
      furlong_line_add_pixel (line, at);
    }
  return sum * metric->scale;
}

/* Trying every pair is faster than a field while the pairs are fewer than the pixels. */
static void
find_nearest_pair (const FurlongMetric *metric, FurlongStop from, FurlongStop to,
                   FurlongPoint *start, FurlongPoint *end)
{
  gdouble least = INFINITY;

  for (gssize j = 0; j < to.count; j++)
    for (gssize i = 0; i < from.count; i++)
      {
        gdouble across = (to.points[j].x - from.points[i].x) * metric->pixel_width;
        gdouble down = (to.points[j].y - from.points[i].y) * metric->pixel_height;

        if (G_UNLIKELY (across * across + down * down < least))
          {
            least = across * across + down * down;
            *start = from.points[i];
            *end = to.points[j];
          }
      }
}

static gboolean
find_nearest_by_field (const FurlongPlanner *planner, FurlongStop from, FurlongStop to,
                       FurlongPoint *start, FurlongPoint *end, GError **error)
{
  g_autoptr (FurlongField) field = measure_from (&planner->ground, planner->metric, from, error);

  if (!field)
    return FALSE;
  for (gssize i = 1; i < to.count; i++)
    if (field->distance[furlong_point_index (to.points[i], field->width)]
        < field->distance[furlong_point_index (*end, field->width)])
      *end = to.points[i];
  *start =
      furlong_point_at (field->nearest[furlong_point_index (*end, field->width)], field->width);
  return TRUE;
}

static gboolean
find_leg (FurlongPlanner *planner, FurlongStop from, FurlongStop to, gboolean reverse G_GNUC_UNUSED,
          GArray *line, gdouble *length, FurlongProgress *progress G_GNUC_UNUSED, GError **error)
{
  const FurlongMetric *metric = planner->metric;
  FurlongPoint         start = from.points[0], end = to.points[0];
  gint64               n_pairs = (gint64) from.count * to.count;

  if (metric->family == FURLONG_FAMILY_EUCLIDEAN
      && n_pairs <= furlong_ground_size (&planner->ground))
    find_nearest_pair (metric, from, to, &start, &end);
  else if (n_pairs > 1 && !find_nearest_by_field (planner, from, to, &start, &end, error))
    return FALSE;
  furlong_line_add_pixel (line, start);
  if (metric->family == FURLONG_FAMILY_SEQUENCE)
    {
      *length = walk_sequence (metric, start, end, line);
      return TRUE;
    }
  *length = furlong_metric_straight_line (metric, end.x - start.x, end.y - start.y);
  if (*length > 0)
    furlong_line_add_pixel (line, end);
  return TRUE;
}

static gdouble
distance_to_seed (const FurlongMetric *metric, const FurlongField *field, gssize pixel)
{
  FurlongPoint point = furlong_point_at (pixel, field->width),
               seed = furlong_point_at (field->nearest[pixel], field->width);

  return furlong_metric_straight_line (metric, point.x - seed.x, point.y - seed.y);
}

/* Distances are taken again from the nearest seeds: as floats they are too coarse to compare. */
static gboolean
add_straight_detours (FurlongPlanner *planner, const FurlongDetourJob *leg,
                      FurlongProgress *progress G_GNUC_UNUSED, GError **error)
{
  if (!furlong_check_memory (
          DETOUR_BYTES_PER_PIXEL * (gdouble) furlong_ground_size (&planner->ground), error))
    return FALSE;

  g_autoptr (FurlongField) from =
      measure_from (&planner->ground, planner->metric, leg->from, error);
  g_autoptr (FurlongField) to =
      from ? measure_from (&planner->ground, planner->metric, leg->to, error) : NULL;

  for (gssize i = 0; to && i < furlong_ground_size (&planner->ground); i++)
    if ((gdouble) from->distance[i] + to->distance[i] <= (leg->length + leg->slack) * (1 + 1e-6))
      furlong_detour_offer (leg, i,
                            distance_to_seed (planner->metric, from, i)
                                + distance_to_seed (planner->metric, to, i));
  return to != NULL;
}

/* A sequence goes on through a pixel, so its detours are no sum of two fields, and need a search.
 */
static gboolean
add_sequence_detours (FurlongPlanner *planner, const FurlongDetourJob *leg,
                      FurlongProgress *progress, GError **error)
{
  FurlongPlanner *stepped = ((DirectPlanner *) planner)->stepped;

  return stepped->add_detours (stepped, leg, progress, error);
}

static void
free_planner (gpointer planner)
{
  furlong_planner_free (((DirectPlanner *) planner)->stepped);
  g_free (planner);
}

FurlongPlanner *
furlong_direct_planner_new (const FurlongGround *ground, const FurlongMetric *metric)
{
  gboolean      is_straight = furlong_family_is_straight (metric->family);
  DirectPlanner planner = {
    { *ground, metric, is_straight, find_leg,
      is_straight ? add_straight_detours : add_sequence_detours, free_planner },
    furlong_stepped_planner_new (ground, metric),
  };

  return g_memdup2 (&planner, sizeof planner);
}
