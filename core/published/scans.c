/* Each raster scan passes sums only to pixels that it has yet to visit. */
#include <math.h>

#include "published/propagation.h"

/* For the progress bar: the number of scans is not known in advance. */
#define USUAL_SCANS 100

typedef struct
{
  FurlongPoint across;      /* From one line to the next. */
  FurlongPoint along;       /* From one pixel of a line to the next. */
  gboolean     steps_along; /* The mask has the steps that stay in the line. */
} Scan;

static const Scan forward_and_back[] = { { { 0, 1 }, { 1, 0 }, TRUE },
                                         { { 0, -1 }, { -1, 0 }, TRUE } };

/* Strand and Normand's Corollary 1, with x and y swapped so that two of the three follow rows. */
static const Scan three[] = {
  { { 0, -1 }, { -1, 0 }, TRUE },
  { { 0, 1 }, { -1, 0 }, TRUE },
  { { 1, 0 }, { 0, 1 }, FALSE },
};

static gint
dot (FurlongPoint a, FurlongPoint b)
{
  return a.x * b.x + a.y * b.y;
}

static guint8 *
make_mask (const GArray *steps, const Scan *scan)
{
  guint8 *mask = g_new (guint8, steps->len);

  for (guint i = 0; i < steps->len; i++)
    {
      FurlongPoint offset = g_array_index (steps, FurlongStep, i).offset;
      gint         lines = dot (offset, scan->across);

      mask[i] = lines > 0 || (lines == 0 && scan->steps_along && dot (offset, scan->along) > 0);
    }
  return mask;
}

static gboolean
run_scan (FurlongPropagation *propagation, const Scan *scan, GError **error)
{
  FurlongPoint size = { propagation->job->ground.width, propagation->job->ground.height };
  gint         n_lines = ABS (dot (size, scan->across)), length = ABS (dot (size, scan->along));
  gssize       first =
      furlong_propagation_node (propagation, scan->across.x + scan->along.x < 0 ? size.x - 1 : 0,
                                scan->across.y + scan->along.y < 0 ? size.y - 1 : 0);
  gssize             next_line = furlong_point_index (scan->across, propagation->stride);
  gssize             next_pixel = furlong_point_index (scan->along, propagation->stride);
  g_autofree guint8 *mask = make_mask (propagation->steps, scan);

  furlong_propagation_start_pass (propagation);
  for (gint line = 0; line < n_lines; line++)
    for (gssize i = 0, node = first + line * next_line; i < length; i++, node += next_pixel)
      if (!isinf (propagation->sums[node])
          && !furlong_propagation_visit (propagation, (guint32) node, mask, error))
        return FALSE;
  return TRUE;
}

static gboolean
run_scans (FurlongPropagation *propagation, const Scan *scans, gint count, GError **error)
{
  propagation->expected_visits *= count;
  for (gint i = 0; i < count; i++)
    if (!run_scan (propagation, &scans[i], error))
      return FALSE;
  return TRUE;
}

gboolean
furlong_order_two_scans (FurlongPropagation *propagation, GError **error)
{
  return run_scans (propagation, forward_and_back, G_N_ELEMENTS (forward_and_back), error);
}

gboolean
furlong_order_three_scans (FurlongPropagation *propagation, GError **error)
{
  return run_scans (propagation, three, G_N_ELEMENTS (three), error);
}

/* An idle scan ends the work, since the scan before it has left nothing for its own half of the
 * mask. The first has none before it. And across a tiled edge a scan lowers pixels that it has
 * passed, so there two in a row must be idle.
 */
gboolean
furlong_order_until_stable (FurlongPropagation *propagation, GError **error)
{
  const FurlongGround *ground = &propagation->job->ground;
  gint                 enough = ground->wrap_x || ground->wrap_y ? 2 : 1;

  propagation->expected_visits *= USUAL_SCANS;
  for (gint number = 0, idle = 0; number < 2 || idle < enough; number++)
    {
      gint64 before = propagation->watch->tally.changes;

      if (!run_scan (propagation, &forward_and_back[number % 2], error))
        return FALSE;
      idle = propagation->watch->tally.changes > before ? 0 : idle + 1;
    }
  return TRUE;
}
