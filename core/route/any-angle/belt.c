#include "route/any-angle/belt.h"

#include "field/any-angle/rays.h"
#include "route/any-angle/segment.h"
#include "route/planner/stepped.h"
#include "support/memory.h"
#include "support/parallel.h"

/* A pixel of the coarse copy is a block of this many each way. */
#define BLOCK 4
/* In pixels. */
#define SHORTEST_LEG 500
/* The belt holds the ways that cost up to this many times the least, and this many blocks more to
 * each side. */
#define SLACK  1.03
#define MARGIN 3
/* The coarse copy is no guide if the leg, or the one with 8 neighbors, costs this many times more.
 */
#define MOST_SURPRISE         1.15
#define MOST_STEPPED_SURPRISE 1.35

typedef struct
{
  const FurlongGround *fine;
  FurlongGround        ground;
  FurlongMetric        metric;
  FurlongRaster       *heights;
  guint8              *blocked, *is_in_belt;
  gfloat              *friction;
  FurlongPixelSize    *row_sizes;
} Coarse;

static void
clear_coarse (Coarse *coarse)
{
  furlong_raster_unref (coarse->heights);
  g_free (coarse->blocked);
  g_free (coarse->is_in_belt);
  g_free (coarse->friction);
  g_free (coarse->row_sizes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Coarse, clear_coarse)

gboolean
furlong_belt_applies (const FurlongGround *ground, const FurlongMetric *metric, FurlongStop from,
                      FurlongStop to)
{
  const FurlongSurface *surface = &metric->surface;

  /* Where slopes are forbidden or very dear, the way depends on single pixels. */
  if (from.count != 1 || to.count != 1 || ground->wrap_x || ground->wrap_y || surface->max_slope > 0
      || surface->rise_power != 1 || surface->form == FURLONG_SURFACE_TABLE
      || surface->form == FURLONG_SURFACE_WHEELED)
    return FALSE;

  gdouble span =
      furlong_segment_span (furlong_vertex_at (*from.points), furlong_vertex_at (*to.points));

  /* A shorter leg's wave covers little of the ground anyway. */
  return span >= SHORTEST_LEG && 2 * span * span >= (gdouble) furlong_ground_size (ground);
}

static void
reduce_row (gint row, gpointer scratch, gpointer data)
{
  const Coarse        *coarse = data;
  const FurlongGround *fine = coarse->fine;
  gboolean             is_prices = coarse->metric.surface.form == FURLONG_SURFACE_MEAN;
  gssize               top = (gssize) row * BLOCK, n_rows = MIN (BLOCK, fine->height - top);
  gdouble             *heights = scratch;

  for (gssize y = 0; y < n_rows; y++)
    furlong_ground_read_heights (fine, 0, (gint) (top + y), fine->width, heights + y * fine->width);
  for (gssize column = 0; column < coarse->ground.width; column++)
    {
      gssize  block = (gssize) row * coarse->ground.width + column, count = 0;
      gdouble sum = 0, least = INFINITY;
      gfloat  friction = G_MAXFLOAT;

      for (gssize y = 0; y < n_rows; y++)
        for (gssize x = column * BLOCK; x < MIN ((column + 1) * BLOCK, fine->width); x++)
          {
            gssize pixel = (top + y) * fine->width + x;

            if (fine->blocked && fine->blocked[pixel])
              continue;
            count++;
            sum += heights[y * fine->width + x];
            least = MIN (least, heights[y * fine->width + x]);
            friction = MIN (friction, fine->friction ? fine->friction[pixel] : 1);
          }
      ((gdouble *) coarse->heights->data)[block] =
          is_prices ? least : sum / (gdouble) MAX (count, 1);
      coarse->blocked[block] = count == 0;
      coarse->friction[block] = friction;
    }
  if (fine->row_sizes)
    coarse->row_sizes[row] = (FurlongPixelSize) { BLOCK * fine->row_sizes[top].width,
                                                  BLOCK * fine->row_sizes[top].height };
}

static gboolean
reduce (Coarse *coarse, GError **error)
{
  const FurlongGround *fine = coarse->fine;
  gint   width = (fine->width + BLOCK - 1) / BLOCK, height = (fine->height + BLOCK - 1) / BLOCK;
  gssize size = (gssize) width * height;

  if (!(coarse->heights = furlong_raster_new (width, height, FURLONG_DOUBLE, 1, FALSE, error))
      || !(coarse->blocked = furlong_new (guint8, size, error))
      || !(coarse->is_in_belt = furlong_new0 (guint8, size, error))
      || !(coarse->friction = furlong_new (gfloat, size, error)))
    return FALSE;
  coarse->row_sizes = fine->row_sizes ? g_new (FurlongPixelSize, (gsize) height) : NULL;
  coarse->ground = (FurlongGround) { .width = width,
                                     .height = height,
                                     .blocked = coarse->blocked,
                                     .levels = coarse->heights,
                                     .height_step = 1,
                                     .cut_corners = TRUE,
                                     .friction = fine->friction ? coarse->friction : NULL,
                                     .row_sizes = coarse->row_sizes };
  coarse->metric.surface.pixel_width *= BLOCK;
  coarse->metric.surface.pixel_height *= BLOCK;
  return furlong_parallel_rows (fine->width * BLOCK, height,
                                sizeof (gdouble) * BLOCK * (gsize) fine->width, reduce_row, coarse,
                                NULL, error);
}

static FurlongPoint
block_of (FurlongPoint pixel)
{
  return (FurlongPoint) { pixel.x / BLOCK, pixel.y / BLOCK };
}

static FurlongWave *
run_wave (const FurlongTravel *travel, gboolean reverse, FurlongPoint seed,
          FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongWave) wave = furlong_wave_new (travel, reverse, NULL, error);

  if (!wave)
    return NULL;
  furlong_wave_offer (wave, block_of (seed), 0, 0);
  return furlong_wave_run (wave, INFINITY, progress, error) ? g_steal_pointer (&wave) : NULL;
}

static void
take_in (Coarse *coarse, FurlongPoint block)
{
  const FurlongGround *ground = &coarse->ground;

  for (gssize y = MAX (block.y - MARGIN, 0); y <= MIN (block.y + MARGIN, ground->height - 1); y++)
    for (gint x = MAX (block.x - MARGIN, 0); x <= MIN (block.x + MARGIN, ground->width - 1); x++)
      coarse->is_in_belt[y * ground->width + x] = TRUE;
}

static gboolean
take_in_cheap_ways (Coarse *coarse, FurlongPoint from, FurlongPoint to, gdouble *least,
                    FurlongProgress *progress, GError **error)
{
  g_autoptr (FurlongTravel) travel = furlong_travel_new (&coarse->ground, &coarse->metric, error);
  g_autoptr (FurlongWave)   out = travel ? run_wave (travel, FALSE, from, progress, error) : NULL;
  g_autoptr (FurlongWave)   back = out ? run_wave (travel, TRUE, to, progress, error) : NULL;

  if (!back)
    return FALSE;
  *least = out->sums[furlong_point_index (block_of (to), coarse->ground.width)];

  gdouble most = *least * SLACK;

  for (gssize i = 0; i < furlong_ground_size (&coarse->ground); i++)
    if (out->sums[i] + back->sums[i] < most)
      take_in (coarse, furlong_point_at (i, coarse->ground.width));
  return TRUE;
}

static gboolean
find_stepped (const FurlongGround *ground, FurlongMetric metric, FurlongStop from, FurlongStop to,
              GArray *line, gdouble *length, FurlongProgress *progress, GError **error)
{
  metric.surface.any_angle = FALSE;
  metric.surface.neighbors = 8;
  /* Naismith's rule is close to the cost of hiking with zigzags, and far quicker to compute. */
  if (metric.surface.form == FURLONG_SURFACE_TOBLER)
    metric.surface.form = FURLONG_SURFACE_NAISMITH;

  g_autoptr (FurlongPlanner) planner = furlong_stepped_planner_new (ground, &metric);

  return planner->find_leg (planner, from, to, FALSE, line, length, progress, error);
}

static guint8 *
block_the_rest (const Coarse *coarse, GError **error)
{
  const FurlongGround *fine = coarse->fine;
  guint8              *blocked = furlong_new (guint8, furlong_ground_size (fine), error);

  for (gssize y = 0; blocked && y < fine->height; y++)
    {
      const guint8 *is_in_belt = coarse->is_in_belt + y / BLOCK * coarse->ground.width;

      for (gssize x = 0, pixel = y * fine->width; x < fine->width; x++, pixel++)
        blocked[pixel] = !is_in_belt[x / BLOCK] || (fine->blocked && fine->blocked[pixel]);
    }
  return blocked;
}

gboolean
furlong_belt_find (const FurlongGround *ground, const FurlongMetric *metric, FurlongStop from,
                   FurlongStop to, FurlongBelt *belt, FurlongProgress *progress, GError **error)
{
  g_auto (Coarse)    coarse = { .fine = ground, .metric = *metric };
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  gdouble            length = INFINITY;

  *belt = (FurlongBelt) { .ground = ground };
  if (!find_stepped (ground, *metric, from, to, line, &length, progress, error))
    return FALSE;
  if (isinf (length))
    return TRUE;
  if (!reduce (&coarse, error)
      || !take_in_cheap_ways (&coarse, *from.points, *to.points, &belt->estimate, progress, error))
    return FALSE;
  if (length >= MOST_STEPPED_SURPRISE * belt->estimate)
    return TRUE;
  for (guint i = 0; i < line->len; i++)
    take_in (&coarse, block_of (furlong_vertex_pixel (furlong_line_vertices (line)[i])));
  belt->blocked = block_the_rest (&coarse, error);
  return belt->blocked != NULL;
}

static gboolean
is_beside_the_rest (const FurlongBelt *belt, FurlongPoint pixel)
{
  const FurlongGround *ground = belt->ground;

  for (gssize y = MAX (pixel.y - 2, 0); y <= MIN (pixel.y + 2, ground->height - 1); y++)
    for (gint x = MAX (pixel.x - 2, 0); x <= MIN (pixel.x + 2, ground->width - 1); x++)
      if (belt->blocked[y * ground->width + x]
          && !(ground->blocked && ground->blocked[y * ground->width + x]))
        return TRUE;
  return FALSE;
}

gboolean
furlong_belt_confirms (const FurlongBelt *belt, const GArray *line, gdouble length)
{
  const FurlongVertex *vertices = furlong_line_vertices (line);

  for (guint i = 1; i < line->len; i++)
    for (gint j = 0, count = (gint) ceil (furlong_segment_span (vertices[i - 1], vertices[i]));
         j < count; j++)
      if (is_beside_the_rest (belt, furlong_vertex_pixel (furlong_segment_at (
                                        vertices[i - 1], vertices[i], (gdouble) j / count))))
        return FALSE;
  return length <= MOST_SURPRISE * belt->estimate;
}
