#include "any-angle/land.h"

#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  FurlongLand *land;
  gdouble     *lowest; /* Each row has its least free height, or 0 if that is less. */
} Builder;

static void
fill_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Builder       *builder = data;
  const FurlongGround *ground = &builder->land->ground;
  gssize               width = ground->width, first = y * width;
  gdouble             *heights = builder->land->heights + first;

  furlong_ground_read_heights (ground, 0, y, ground->width, heights);
  for (gssize x = 0; ground->blocked && x < width; x++)
    heights[x] = ground->blocked[first + x] ? NAN : heights[x];
  for (gssize x = 0; builder->land->is_prices && x < width; x++)
    if (heights[x] < builder->lowest[y])
      builder->lowest[y] = heights[x];
}

static gboolean
fill (FurlongLand *land, GError **error)
{
  g_autofree gdouble *row_lowest = g_new0 (gdouble, (gsize) land->ground.height);
  Builder             builder = { land, row_lowest };
  gdouble             lowest = 0;

  if (!furlong_parallel_rows (land->ground.width, land->ground.height, 0, fill_row, &builder, NULL,
                              error))
    return FALSE;
  for (gint y = 0; y < land->ground.height; y++)
    lowest = MIN (lowest, row_lowest[y]);
  return lowest >= 0
         || furlong_fail (
             error, FURLONG_ERROR_IMPOSSIBLE,
             _ ("A cost cannot be negative, and the lowest here is %g. Raise the height of black, "
                "or set the lowest height to 0 to make those pixels obstacles."),
             lowest);
}

FurlongLand *
furlong_land_new (const FurlongGround *ground, const FurlongMetric *metric, GError **error)
{
  g_autoptr (FurlongLand) land = g_new0 (FurlongLand, 1);

  land->ground = *ground;
  land->surface = &metric->surface;
  land->is_prices = metric->surface.form == FURLONG_SURFACE_MEAN;
  land->heights = furlong_new (gdouble, furlong_ground_size (ground), error);
  if (!land->heights || !fill (land, error))
    return NULL;

  FurlongPixelSize middle = furlong_land_pixel_size (land, ground->height / 2.0);

  land->unit = sqrt (middle.width) * sqrt (middle.height);
  if (land->is_prices)
    {
      land->zigzag.limit = INFINITY;
      land->zigzag.down = land->zigzag.up = (FurlongGrades) { INFINITY, INFINITY };
    }
  else
    furlong_zigzag_init (&land->zigzag, land->surface, land->unit / 4);
  return g_steal_pointer (&land);
}

void
furlong_land_free (FurlongLand *land)
{
  if (land)
    g_free (land->heights);
  g_free (land);
}
