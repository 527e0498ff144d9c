/* Linear interpolation inside each triangle, rounded exactly as docs/dtocs-format.md has it. */
#include <math.h>
#include <string.h>

#include "simplify/points.h"
#include "simplify/scan.h"
#include "support/parallel.h"

#define TRIANGLES_PER_ITEM 64

typedef struct
{
  const FurlongControlPoints *points;
  FurlongRaster              *picture;
} Painter;

/* A triangle, with its corners in raster order. */
typedef struct
{
  FurlongScan   scan;
  const guint8 *samples[3];
  gdouble       levels[3][4], opacities[3];
  gboolean      is_void[3][4], has_voids, has_holes;
} Facet;

static Facet
make_facet (const FurlongControlPoints *points, gint triangle)
{
  const FurlongRaster    *frame = &points->frame;
  const FurlongValidRange any = { -FURLONG_VOID_LIMIT, FURLONG_VOID_LIMIT };
  FurlongPoint            corners[3];

  furlong_mesh_corners (points->mesh, triangle, corners);

  Facet facet = { .scan = furlong_scan_start (points->mesh, corners) };

  for (gint i = 0; i < 3; i++)
    {
      /* A corner outside the picture has no weight, so any samples will do for it. */
      gint point = MIN (points->mesh->starts[3 * triangle + facet.scan.order[i]],
                        points->mesh->n_points - 1);

      facet.samples[i] = points->samples + point * furlong_pixel_bytes (frame);
      furlong_read_interleaved (frame, facet.samples[i], 0, 1, facet.levels[i]);
      facet.opacities[i] =
          frame->has_alpha ? furlong_opacity (facet.levels[i][frame->n_colors]) : 1;
      facet.has_holes |= facet.opacities[i] == 0;
      for (gint channel = 0; channel < furlong_count_channels (frame); channel++)
        {
          facet.is_void[i][channel] = furlong_is_void (
              channel < frame->n_colors ? points->valid : any, facet.levels[i][channel]);
          facet.has_voids |= facet.is_void[i][channel];
        }
    }
  return facet;
}

/* Each corner's weight at a pixel of the current row: twice the area opposite it. */
static void
find_areas (const FurlongScan *scan, gint x, gdouble areas[3])
{
  for (gint i = 0; i < 3; i++)
    areas[i] = fabs ((gdouble) furlong_turn (
        (FurlongPoint) { x, scan->y }, scan->corners[(i + 1) % 3], scan->corners[(i + 2) % 3]));
}

static gint
find_heaviest (const gdouble weights[3])
{
  gint heaviest = weights[1] > weights[0];

  return weights[2] > weights[heaviest] ? 2 : heaviest;
}

/* The colour of a transparent corner is not seen, so it must not bleed into what is. */
static gdouble
blend (const Facet *facet, const gdouble areas[3], gint channel, gboolean by_opacity)
{
  gdouble  weights[3], sum = 0, total = 0;
  gboolean is_even = TRUE;

  for (gint i = 0; i < 3; i++)
    weights[i] = facet->is_void[i][channel] ? 0
                 : by_opacity               ? areas[i] * facet->opacities[i]
                                            : areas[i];

  gdouble first = facet->levels[find_heaviest (weights)][channel];

  for (gint i = 0; i < 3; i++)
    if (weights[i] > 0)
      {
        sum += weights[i] * facet->levels[i][channel];
        total += weights[i];
        is_even &= facet->levels[i][channel] == first;
      }
  if (total == 0)
    return by_opacity ? blend (facet, areas, channel, FALSE) : 0;
  /* Rounding would put ripples on level ground. */
  return is_even ? first : sum / total;
}

/* The same for a whole span of a triangle with no voids or holes, with the very same roundings.
 * Only the corners' own pixels may differ, and those are overwritten.
 */
static void
blend_span (const Facet *facet, gint channel, gboolean by_opacity, gssize stride, gdouble *levels)
{
  const FurlongScan *scan = &facet->scan;
  gdouble            areas[3], next_areas[3], own[3], scales[3];

  for (gint i = 0; i < 3; i++)
    {
      own[i] = facet->levels[i][channel];
      scales[i] = by_opacity ? facet->opacities[i] : 1;
    }
  find_areas (scan, scan->left, areas);
  find_areas (scan, scan->left + 1, next_areas);
  for (gint x = 0; x < scan->right - scan->left; x++)
    {
      gdouble weights[3];

      for (gint i = 0; i < 3; i++)
        weights[i] = (areas[i] + x * (next_areas[i] - areas[i])) * scales[i];

      gdouble level = (weights[0] * own[0] + weights[1] * own[1] + weights[2] * own[2])
                      / (weights[0] + weights[1] + weights[2]);

      level = own[0] == own[1] && (own[1] == own[2] || weights[2] == 0) ? own[0] : level;
      level = (own[0] == own[2] && weights[1] == 0) || (own[1] == own[2] && weights[0] == 0)
                  ? own[2]
                  : level;
      levels[x * stride] = level;
    }
}

/* Voids keep their bits, which no conversion could promise. */
static void
copy_voids (const FurlongRaster *frame, const Facet *facet, guint8 *row)
{
  gssize size = furlong_sample_size (frame->type), n_channels = furlong_count_channels (frame);

  for (gint x = facet->scan.left; x < facet->scan.right; x++)
    {
      gdouble areas[3];

      find_areas (&facet->scan, x, areas);

      gint nearest = find_heaviest (areas);

      for (gssize channel = 0; channel < n_channels; channel++)
        if (facet->is_void[nearest][channel])
          memcpy (row + (x * n_channels + channel) * size, facet->samples[nearest] + channel * size,
                  (gsize) size);
    }
}

static void
paint_span (const FurlongRaster *picture, const Facet *facet, gdouble *values)
{
  const FurlongScan *scan = &facet->scan;
  gint               n_channels = furlong_count_channels (picture);
  gdouble            white = furlong_sample_white (picture->type);
  guint8            *row =
      (guint8 *) picture->data + (gssize) scan->y * picture->width * furlong_pixel_bytes (picture);
  FurlongRaster run = { .height = 1,
                        .type = picture->type,
                        .n_colors = 1,
                        .data = row + scan->left * furlong_pixel_bytes (picture) };

  run.width = (scan->right - scan->left) * n_channels;
  for (gint channel = 0; channel < n_channels; channel++)
    {
      gboolean by_opacity = picture->has_alpha && channel < picture->n_colors;

      if (!facet->has_voids && !facet->has_holes)
        blend_span (facet, channel, by_opacity, n_channels, values + channel);
      else
        for (gint x = scan->left; x < scan->right; x++)
          {
            gdouble areas[3];

            find_areas (scan, x, areas);
            values[(x - scan->left) * n_channels + channel] =
                blend (facet, areas, channel, by_opacity);
          }
    }
  for (gint i = 0; i < run.width; i++)
    values[i] = white > 1        ? (gdouble) (gint64) (values[i] + 0.5) / white
                : values[i] != 0 ? values[i]
                                 : 0;
  furlong_raster_write_channel (&run, 0, 0, values);
  if (facet->has_voids)
    copy_voids (picture, facet, row);
}

static void
paint_triangles (gint item, gpointer scratch, gpointer data)
{
  const Painter *painter = data;
  gint           end = MIN ((item + 1) * TRIANGLES_PER_ITEM, painter->points->mesh->n_triangles);

  for (gint triangle = item * TRIANGLES_PER_ITEM; triangle < end; triangle++)
    for (Facet facet = make_facet (painter->points, triangle); furlong_scan_next (&facet.scan);)
      if (facet.scan.left < facet.scan.right)
        paint_span (painter->picture, &facet, scratch);
}

FurlongRaster *
furlong_reconstruct (const FurlongControlPoints *points, FurlongProgress *progress, GError **error)
{
  const FurlongRaster      *frame = &points->frame;
  g_autoptr (FurlongRaster) picture = furlong_raster_new (frame->width, frame->height, frame->type,
                                                          frame->n_colors, frame->has_alpha, error);
  gssize                    size = furlong_pixel_bytes (frame);

  if (!picture
      || !furlong_parallel ((points->mesh->n_triangles - 1) / TRIANGLES_PER_ITEM + 1,
                            4 * (gsize) frame->width * sizeof (gdouble), paint_triangles,
                            &(Painter) { points, picture }, progress, error))
    return NULL;
  for (guint i = 0; i < points->pixels->len; i++)
    memcpy ((guint8 *) picture->data + g_array_index (points->pixels, guint32, i) * size,
            points->samples + i * size, (gsize) size);
  picture->x = frame->x;
  picture->y = frame->y;
  return g_steal_pointer (&picture);
}
