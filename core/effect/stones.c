/* A cell's top is the part that lies well inside its borders. The stone is that top, grown by a
 * disc until it nearly touches them, which rounds its corners. The slope between is a bevel.
 */
#include "effect/stones.h"

#include "effect/bevel.h"
#include "effect/layer.h"
#include "field/compute/compute.h"
#include "render/cells.h"
#include "support/memory.h"

/* The share of a cell's greatest depth that is slope */
#define SLOPE 0.72

#define MARGIN     FURLONG_BEVEL_STENCIL
#define MOST_SCANS 6

static const FurlongBevel look = {
  .profile = FURLONG_BEVEL_ROUND, .depth = 0.55, .azimuth = 125, .elevation = 50
};

typedef struct
{
  const FurlongRaster *tiles;
  const FurlongCells  *cells;
  const gfloat        *slopes; /* Each cell's width from its top to its border */
  const gfloat        *to_top; /* With a margin */
  const guint32       *tops;   /* The nearest pixel of a top */
  gdouble              gap;
  const FurlongColor  *mortar;
  FurlongLamp          lamp;
} Painting;

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting *painting = data;
  gint            width = painting->cells->ground.width;
  gssize          stride = width + 2 * MARGIN, first = (gssize) y * width;
  const guint32  *labels = painting->cells->labels;
  const gfloat   *to_top = painting->to_top + (y + MARGIN) * stride + MARGIN;
  FurlongBevel    bevel = look;

  furlong_layer_read_row (painting->tiles, y, channels);
  for (gint x = 0; x < width; x++)
    {
      guint32 label = labels[first + x];

      if (!label || channels[FURLONG_ALPHA][x] <= 0 || !isfinite (painting->slopes[label]))
        continue;
      bevel.width = MAX (painting->slopes[label] - painting->gap, 0.5);

      gdouble inward = labels[painting->tops[first + x]] == label ? bevel.width - to_top[x] : -1;

      if (inward > -0.5 && inward < bevel.width)
        furlong_bevel_shade (&bevel, &painting->lamp, inward, to_top + x, stride, channels, x);
      furlong_light_mix (painting->lamp.light, channels, x, painting->mortar,
                         furlong_clamp_share (0.5 - inward)
                             * painting->mortar->channels[FURLONG_ALPHA]);
    }
}

static gboolean
borrow_top (const FurlongCells *cells, FurlongField *tops, FurlongPoint here)
{
  const FurlongGround *ground = &cells->ground;
  gssize               at = furlong_point_index (here, ground->width);
  gboolean             is_nearer = FALSE;

  for (gint i = 0; i < 9; i++)
    {
      FurlongPoint beside = { furlong_fold (here.x + i % 3 - 1, ground->width, ground->wrap_x),
                              furlong_fold (here.y + i / 3 - 1, ground->height, ground->wrap_y) };
      guint32      top = tops->nearest[furlong_point_index (beside, ground->width)];

      if (top == tops->nearest[at] || cells->labels[top] != cells->labels[at])
        continue;

      FurlongPoint there = furlong_point_at (top, ground->width);
      gint         x = there.x - here.x, y = there.y - here.y;
      gfloat       distance =
          (gfloat) hypot (ground->wrap_x ? furlong_wrap_offset (x, ground->width) : x,
                          ground->wrap_y ? furlong_wrap_offset (y, ground->height) : y);

      if (cells->labels[tops->nearest[at]] != cells->labels[at] || distance < tops->distance[at])
        {
          tops->nearest[at] = top;
          tops->distance[at] = distance;
          is_nearer = TRUE;
        }
    }
  return is_nearer;
}

/* A large cell's rim can be nearer to the top of a small neighbor, which would bite into the stone.
 * Such pixels learn of their own top from the pixels beside them.
 */
static void
keep_to_own_tops (const FurlongCells *cells, FurlongField *tops, guint8 *is_astray)
{
  gssize   size = furlong_ground_size (&cells->ground);
  gboolean has_changed = TRUE;

  for (gssize i = 0; i < size; i++)
    is_astray[i] = cells->labels[i] && cells->labels[tops->nearest[i]] != cells->labels[i];
  for (gint scan = 0; has_changed && scan < MOST_SCANS; scan++)
    {
      has_changed = FALSE;
      for (gssize n = 0; n < size; n++)
        {
          gssize i = scan % 2 ? size - 1 - n : n;

          if (is_astray[i])
            has_changed |= borrow_top (cells, tops, furlong_point_at (i, cells->ground.width));
        }
    }
}

static FurlongField *
find_tops (const FurlongCells *cells, const gfloat *depths, gfloat *slopes, GError **error)
{
  gssize             size = furlong_ground_size (&cells->ground);
  g_autofree guint8 *is_top = furlong_new (guint8, size, error);

  if (!is_top)
    return NULL;
  for (gssize i = 0; i < size; i++)
    slopes[cells->labels[i]] = MAX (slopes[cells->labels[i]], (gfloat) SLOPE * depths[i]);
  for (gssize i = 0; i < size; i++)
    is_top[i] = cells->labels[i] && depths[i] >= slopes[cells->labels[i]];

  FurlongField *tops = furlong_field_in_pixels (&cells->ground, is_top, NULL, error);

  if (tops && isfinite (tops->distance[0]))
    keep_to_own_tops (cells, tops, is_top);
  return tops;
}

FurlongRaster *
furlong_stones_draw (const FurlongCanvas *canvas, const FurlongRaster *tiles,
                     const FurlongCells *cells, const FurlongMetric *metric, gdouble width,
                     const FurlongColor *mortar, GError **error)
{
  const FurlongGround *ground = &cells->ground;
  g_autofree gfloat   *depths = furlong_measure_to_borders (cells, metric, error);
  g_autofree gfloat   *slopes = depths ? furlong_new0 (gfloat, cells->last_label + 1, error) : NULL;
  g_autoptr (FurlongField) tops = slopes ? find_tops (cells, depths, slopes, error) : NULL;

  if (!tops)
    return NULL;
  /* A pixel of a top lies a little inside the top's true edge. Along a straight side the depth
   * tells the way there exactly, so it is preferred: the top's steps would show as ribs.
   */
  for (gssize i = 0; i < furlong_ground_size (ground); i++)
    {
      guint32 top = tops->nearest[i];

      if (!(tops->distance[i] > 0 && isfinite (tops->distance[i]) && isfinite (depths[top])))
        continue;
      tops->distance[i] -= MIN (depths[top] - slopes[cells->labels[top]], 1);

      gfloat straight = slopes[cells->labels[i]] - depths[i];
      gfloat excess = MAX (tops->distance[i] - straight, 0);
      gfloat noise = MIN (slopes[cells->labels[i]] / 12, 2);

      if (cells->labels[top] == cells->labels[i])
        tops->distance[i] =
            straight + excess * excess * excess / (excess * excess + noise * noise + 1e-6f);
    }
  g_clear_pointer (&depths, g_free);

  gint               stride = ground->width + 2 * MARGIN;
  g_autofree gfloat *to_top =
      furlong_new (gfloat, (gssize) stride * (ground->height + 2 * MARGIN), error);
  g_autofree FurlongLight *light = furlong_light_new (canvas);

  if (!to_top)
    return NULL;
  for (gint y = -MARGIN; y < ground->height + MARGIN; y++)
    for (gint x = -MARGIN; x < ground->width + MARGIN; x++)
      to_top[(gssize) (y + MARGIN) * stride + x + MARGIN] =
          tops->distance[(gssize) furlong_fold (y, ground->height, ground->wrap_y) * ground->width
                         + furlong_fold (x, ground->width, ground->wrap_x)];
  g_clear_pointer (&tops->distance, g_free);
  return furlong_paint (canvas, FURLONG_PAINT_COLOR | (tiles->has_alpha ? FURLONG_PAINT_HOLES : 0u),
                        paint_row,
                        &(Painting) { tiles, cells, slopes, to_top, tops->nearest, width / 2,
                                      mortar, furlong_bevel_lamp (&look, light) },
                        error);
}
