#include "route/planner/pass.h"

#include <math.h>

#include "field/search/flood.h"
#include "route/planner/stepped.h"
#include "support/array.h"
#include "support/memory.h"

typedef struct
{
  FurlongPlanner  parent;
  FurlongFlood   *flood;   /* Made when first needed. */
  GArray         *seeds;   /* FurlongPoint: what the flood has been given. */
  FurlongMetric   flooded; /* The metric, with the water at the last pass. */
  FurlongPlanner *stepped; /* Travels by that metric. */
} PassPlanner;

/* Goes on from the last flood if the stop begins with its seeds. */
static gboolean
flood_from (PassPlanner *planner, FurlongStop stop, FurlongProgress *progress, GError **error)
{
  const FurlongGround *ground = &planner->parent.ground;
  const FurlongMetric *metric = planner->parent.metric;
  gssize known = furlong_stop_begins_with (stop, planner->seeds) ? planner->seeds->len : 0;

  if (!planner->flood
      && (!furlong_check_memory (2 * furlong_search_memory (ground, metric, 1, 0), error)
          || !(planner->flood = furlong_flood_new (ground, metric, error))))
    return FALSE;
  if (known == 0)
    furlong_flood_drain (planner->flood);
  g_array_set_size (planner->seeds, 0);
  if (!furlong_array_check_room (planner->seeds, stop.count, error)
      || !furlong_flood_from (planner->flood, stop.points + known, stop.count - known, progress,
                              error))
    return FALSE;
  g_array_append_vals (planner->seeds, stop.points, (guint) stop.count);
  return TRUE;
}

static gboolean
find_leg (FurlongPlanner *parent, FurlongStop from, FurlongStop to, gboolean reverse, GArray *line,
          gdouble *length, FurlongProgress *progress, GError **error)
{
  PassPlanner       *planner = (PassPlanner *) parent;
  FurlongStop       *goals = reverse ? &from : &to;
  g_autoptr (GArray) lowest = g_array_new (FALSE, FALSE, sizeof (FurlongPoint));
  gdouble            on_ground = 0;

  if (!flood_from (planner, reverse ? to : from, progress, error)
      || !furlong_array_check_room (lowest, goals->count, error))
    return FALSE;
  *length = INFINITY;
  for (gssize i = 0; i < goals->count; i++)
    *length = MIN (*length, furlong_flood_level (planner->flood, goals->points[i]));
  if (isinf (*length))
    return TRUE;
  /* A high pixel that both stops have would be reached in no steps. */
  for (gssize i = 0; i < goals->count; i++)
    if (furlong_flood_level (planner->flood, goals->points[i]) == *length)
      g_array_append_val (lowest, goals->points[i]);
  *goals = (FurlongStop) { (const FurlongPoint *) lowest->data, lowest->len };
  if (planner->flooded.surface.water_level != *length)
    furlong_stepped_planner_forget (planner->stepped);
  planner->flooded.surface.water_level = *length;
  return planner->stepped->find_leg (planner->stepped, from, to, reverse, line, &on_ground,
                                     progress, error);
}

/* The best way through a pixel is as high as the higher of its levels from the two ends. */
static gboolean
add_detours (FurlongPlanner *parent, const FurlongDetourJob *leg, FurlongProgress *progress,
             GError **error)
{
  PassPlanner         *planner = (PassPlanner *) parent;
  const FurlongGround *ground = &parent->ground;

  if (!flood_from (planner, leg->from, progress, error)
      || !furlong_check_memory (furlong_search_memory (ground, parent->metric, 1, 0), error))
    return FALSE;

  g_autoptr (FurlongFlood) back = furlong_flood_new (ground, parent->metric, error);

  if (!back || !furlong_flood_from (back, leg->to.points, leg->to.count, progress, error))
    return FALSE;
  for (FurlongPoint at = { 0, 0 }; at.y < ground->height; at.y++)
    for (at.x = 0; at.x < ground->width; at.x++)
      furlong_detour_offer (
          leg, furlong_point_index (at, ground->width),
          MAX (furlong_flood_level (planner->flood, at), furlong_flood_level (back, at)));
  return TRUE;
}

static void
free_planner (gpointer data)
{
  PassPlanner *planner = data;

  furlong_planner_free (planner->stepped);
  furlong_flood_free (planner->flood);
  g_array_unref (planner->seeds);
  g_free (planner);
}

FurlongPlanner *
furlong_pass_planner_new (const FurlongGround *ground, const FurlongMetric *metric)
{
  PassPlanner *planner = g_new (PassPlanner, 1);

  *planner = (PassPlanner) {
    .parent = { *ground, metric, FALSE, find_leg, add_detours, free_planner },
    .seeds = g_array_new (FALSE, FALSE, sizeof (FurlongPoint)),
    .flooded = *metric,
  };
  planner->stepped = furlong_stepped_planner_new (ground, &planner->flooded);
  return &planner->parent;
}
