#include "shapes/depths.h"

#include <string.h>

#include "field/compute/compute.h"
#include "support/memory.h"
#include "support/parallel.h"

#define DIGIT_BITS 11
#define N_DIGITS   (1 << DIGIT_BITS)

/* Below this depth, a float is fine enough to give the exact square. */
#define FLOAT_EXACT 2048

/* These two turn a row of the field into squares and offsets, in the field's own memory. */
static void
convert_distances (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const FurlongDepths *depths = data;
  guint32             *squares = depths->squares;

  FURLONG_EACH_INSIDE (pixel, depths, y, y + 1)
    {
      gfloat distance;

      memcpy (&distance, &squares[pixel], sizeof distance);

      gdouble half_above = (gdouble) distance * distance + 0.5;

      squares[pixel] = (guint32) (gint32) half_above;
    }
}

static void
convert_nearest (gint y, gpointer scratch, gpointer data)
{
  const FurlongDepths *depths = data;
  gint                 width = depths->width;
  gdouble              per_width = 1.0 / width;
  guint32 *restrict squares = depths->squares;
  FurlongOffset *restrict offsets = scratch;
  FurlongOffset *own_row = depths->to_outside + (gssize) y * width;

  memset (offsets, 0, (gsize) width * sizeof *offsets);
  FURLONG_EACH_INSIDE (pixel, depths, y, y + 1)
    {
      gint32 nearest, x = pixel - y * width;

      memcpy (&nearest, &own_row[x], sizeof nearest);

      gint row = (gint) ((nearest + 0.5) * per_width);
      gint dx = nearest - row * width - x, dy = row - y;

      offsets[x].x = (gint16) dx;
      offsets[x].y = (gint16) dy;
      squares[pixel] = (guint32) (dx * dx + dy * dy);
    }
  memcpy (own_row, offsets, (gsize) width * sizeof *offsets);
}

static guint8 *
frame_and_invert (const guint8 *inside, gssize width, gssize height, GError **error)
{
  guint8 *restrict outside = furlong_new (guint8, (width + 2) * (height + 2), error);

  if (!outside)
    return NULL;
  memset (outside, 1, (gsize) ((width + 2) * (height + 2)));
  for (gssize y = 0; y < height; y++)
    for (gssize x = 0; x < width; x++)
      outside[(y + 1) * (width + 2) + x + 1] = !inside[y * width + x];
  return outside;
}

static gboolean
measure (FurlongDepths *depths, gboolean wants_offsets, GError **error)
{
  FurlongMetricSettings     settings = furlong_metric_defaults (FURLONG_METRIC_EUCLIDEAN);
  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, NULL);
  FurlongFieldJob           job = { .ground = { .width = depths->width, .height = depths->height },
                                    .metric = metric,
                                    .seeds = depths->is_outside,
                                    .want_nearest = wants_offsets,
                                    .progress = depths->progress };
  g_autoptr (FurlongField)  field = furlong_field_compute (&job, error);

  if (!field)
    return FALSE;
  depths->squares = (guint32 *) g_steal_pointer (&field->distance);
  depths->to_outside = (FurlongOffset *) g_steal_pointer (&field->nearest);
  return furlong_parallel_rows (
      depths->width, depths->height, (gsize) depths->width * sizeof (FurlongOffset),
      wants_offsets ? convert_nearest : convert_distances, depths, NULL, error);
}

/* Tells whether a depth may reach FLOAT_EXACT. Depths differ by no more than the distance between
 * their pixels, so a few samples suffice.
 */
static gboolean
may_be_too_deep (const FurlongDepths *depths)
{
  const gint spacing = 64, least = FLOAT_EXACT - spacing;

  for (gint y = 0; y < depths->height; y += spacing)
    for (gint x = 0; x < depths->width; x += spacing)
      if (furlong_depth_at (depths, y * depths->width + x) >= least)
        return TRUE;
  return FALSE;
}

FurlongDepths *
furlong_depths_new (const guint8 *inside, gint width, gint height, gboolean wants_offsets,
                    FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongDepths) depths = g_new (FurlongDepths, 1);
  gint                      row = width + 2;

  *depths = (FurlongDepths) { row, height + 2, frame_and_invert (inside, width, height, error),
                              .steps = { 1, row + 1, row, row - 1, -1, -row - 1, -row, -row + 1 },
                              .progress = progress };
  furlong_progress_stage (progress, 0, 0.3);
  if (!depths->is_outside || !measure (depths, wants_offsets, error))
    return NULL;
  if (!wants_offsets && may_be_too_deep (depths))
    {
      g_clear_pointer (&depths->squares, g_free);
      if (!measure (depths, TRUE, error))
        return NULL;
    }
  furlong_progress_stage (progress, 0.3, 0.9);
  return g_steal_pointer (&depths);
}

void
furlong_depths_free (FurlongDepths *depths)
{
  if (!depths)
    return;
  g_free (depths->is_outside);
  g_free (depths->squares);
  g_free (depths->to_outside);
  g_free (depths);
}

/* A radix sort, from the lowest digit up. */
gboolean
furlong_sort_deepest_first (GArray *items, GError **error)
{
  gsize    words = g_array_get_element_size (items) / sizeof (guint32), end = items->len * words;
  guint32 *from = (guint32 *) items->data, any = 0;
  g_autofree guint32 *spare = furlong_new (guint32, (gssize) end, error);
  guint32            *to = spare;

  if (!spare)
    return FALSE;
  for (gsize i = 0; i < end; i += words)
    any |= from[i];
  for (gint shift = 0; any; shift += DIGIT_BITS, any >>= DIGIT_BITS)
    {
      gsize    starts[N_DIGITS + 1] = { 0 };
      guint32 *emptied = from;

      for (gsize i = 0; i < end; i += words)
        starts[(~from[i] >> shift) % N_DIGITS + 1] += words;
      for (gint digit = 0; digit < N_DIGITS; digit++)
        starts[digit + 1] += starts[digit];
      for (gsize i = 0; i < end; i += words)
        {
          gsize *start = &starts[(~from[i] >> shift) % N_DIGITS];

          for (gsize word = 0; word < words; word++)
            to[*start + word] = from[i + word];
          *start += words;
        }
      from = to;
      to = emptied;
    }
  if (from == spare)
    memcpy (items->data, spare, end * sizeof (guint32));
  return TRUE;
}
