#include "field/any-angle/travel.h"

#include "support/memory.h"
#include "support/parallel.h"

typedef struct
{
  FurlongTravel *travel;
  gdouble       *lowest; /* Each row's least free height, or 0 if that is less. */
} Builder;

static void
fill_row (gint y, gpointer scratch G_GNUC_UNUSED, gpointer data)
{
  const Builder       *builder = data;
  const FurlongGround *ground = &builder->travel->ground;
  gssize               width = ground->width, first = y * width;
  gdouble             *heights = builder->travel->heights + first;

  furlong_ground_read_heights (ground, 0, y, ground->width, heights);
  for (gssize x = 0; ground->blocked && x < width; x++)
    heights[x] = ground->blocked[first + x] ? NAN : heights[x];
  for (gssize x = 0; builder->travel->is_prices && x < width; x++)
    if (heights[x] < builder->lowest[y])
      builder->lowest[y] = heights[x];
}

static gboolean
fill (FurlongTravel *travel, GError **error)
{
  g_autofree gdouble *row_lowest = g_new0 (gdouble, (gsize) travel->ground.height);
  Builder             builder = { travel, row_lowest };
  gdouble             lowest = 0;

  if (!furlong_parallel_rows (travel->ground.width, travel->ground.height, 0, fill_row, &builder,
                              NULL, error))
    return FALSE;
  for (gint y = 0; y < travel->ground.height; y++)
    lowest = MIN (lowest, row_lowest[y]);
  return lowest >= 0
         || furlong_fail (
             error, FURLONG_ERROR_IMPOSSIBLE,
             _ ("A cost cannot be negative, and the lowest here is %g. Raise the height of black, "
                "or set the lowest height to 0 to make those pixels obstacles."),
             lowest);
}

FurlongTravel *
furlong_travel_new (const FurlongGround *ground, const FurlongMetric *metric, GError **error)
{
  g_autoptr (FurlongTravel) travel = g_new0 (FurlongTravel, 1);

  travel->ground = *ground;
  travel->surface = &metric->surface;
  travel->is_prices = metric->surface.form == FURLONG_SURFACE_MEAN;
  travel->heights = furlong_new (gdouble, furlong_ground_size (ground), error);
  if (!travel->heights || !fill (travel, error))
    return NULL;

  FurlongPixelSize middle = furlong_travel_pixel_size (travel, ground->height / 2.0);

  travel->unit = sqrt (middle.width) * sqrt (middle.height);
  if (travel->is_prices)
    {
      travel->zigzag.limit = INFINITY;
      travel->zigzag.down = travel->zigzag.up = (FurlongGrades) { INFINITY, INFINITY };
    }
  else
    furlong_zigzag_init (&travel->zigzag, travel->surface, travel->unit / 4);
  return g_steal_pointer (&travel);
}

void
furlong_travel_free (FurlongTravel *travel)
{
  if (travel)
    g_free (travel->heights);
  g_free (travel);
}
