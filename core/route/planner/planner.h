/* A planner finds the legs of routes over one ground. Each way of travelling implements this
 * interface in a file of its own, and route.h picks one.
 *
 * A leg is a polyline whose vertices may lie anywhere, so nothing outside a planner assumes steps
 * between pixels. A planner keeps its searches: another leg from the same stop costs only the part
 * of the field that is still missing. A network gains if the same holds for a stop that has grown
 * at the end of its list. Use a planner from one thread at a time.
 */
#pragma once

#include <math.h>
#include <string.h>

#include "field/field.h"

/* A set of pixels, any of which will do as one end of a leg. */
typedef struct
{
  const FurlongPoint *points;
  gssize              count;
} FurlongStop;

/* Tells whether the stop begins with these pixels (FurlongPoint), and there are some. */
static inline gboolean
furlong_stop_begins_with (FurlongStop stop, const GArray *pixels)
{
  return pixels->len > 0 && pixels->len <= stop.count
         && memcmp (pixels->data, stop.points, pixels->len * sizeof (FurlongPoint)) == 0;
}

/* Sums of the same path, split at different pixels, differ by rounding: far less than this part. */
#define FURLONG_DETOUR_ROUNDING 1e-10

/* Asks how much longer than one leg the best way through each pixel is. */
typedef struct
{
  FurlongStop from, to;
  gdouble     length;
  gdouble     slack;   /* Longer detours are of no interest. */
  gfloat     *detours; /* The least detour so far for each pixel. */
} FurlongDetourJob;

typedef struct FurlongPlanner FurlongPlanner;

/* An implementation puts this at the start of its own struct. */
struct FurlongPlanner
{
  FurlongGround        ground; /* Its grids are borrowed, and so is the metric. */
  const FurlongMetric *metric;
  /* A leg runs through the pixels between its vertices, where a mask's steps would leap them. */
  gboolean is_continuous;

  /* Appends the leg's vertices (FurlongVertex) to `line`. With no way through, `length` is infinite
   * and there is no error. `reverse` searches from `to`, which pays when `from` is the end that
   * changes.
   */
  gboolean (*find_leg) (FurlongPlanner *planner, FurlongStop from, FurlongStop to, gboolean reverse,
                        GArray *line, gdouble *length, FurlongProgress *progress, GError **error);
  /* Calls furlong_detour_offer for at least the pixels that are within the slack. */
  gboolean (*add_detours) (FurlongPlanner *planner, const FurlongDetourJob *job,
                           FurlongProgress *progress, GError **error);
  GDestroyNotify free;
};

static inline void
furlong_planner_free (FurlongPlanner *planner)
{
  if (planner)
    planner->free (planner);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongPlanner, furlong_planner_free)

/* Notes that the best way through this pixel has the length `through`. */
static inline void
furlong_detour_offer (const FurlongDetourJob *job, gssize pixel, gdouble through)
{
  gdouble extra = through - job->length, allowance = fabs (job->length) * FURLONG_DETOUR_ROUNDING;

  if (extra <= job->slack + allowance && !isinf (extra))
    job->detours[pixel] =
        MIN (job->detours[pixel], extra <= allowance ? 0 : (gfloat) MIN (extra, G_MAXFLOAT));
}

static inline void
furlong_line_add_pixel (GArray *line, FurlongPoint pixel)
{
  FurlongVertex centre = furlong_vertex_at (pixel);

  g_array_append_val (line, centre);
}
