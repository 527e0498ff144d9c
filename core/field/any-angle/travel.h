/* A ground and a metric, made ready for travel at any angle. Read-only once made. */
#pragma once

#include "field/any-angle/zigzag.h"
#include "field/field.h"

typedef struct
{
  FurlongGround         ground; /* Its grids are borrowed, and so is the surface. */
  const FurlongSurface *surface;
  gdouble              *heights;   /* NaN at obstacles. */
  gboolean              is_prices; /* The heights are prices, and there is no slope to pay for. */
  /* Whether each cell, the square between four pixel centers, is a cliff. It has the index of its
   * top left pixel. NULL if there are no cliffs. */
  guint8 *cliffs;
  /* Fields work in floats, with lengths in this unit so that they are all near 1. */
  gdouble       unit;
  gdouble       usual_cost; /* Of one pixel on the cheaper parts of the ground, when level. */
  FurlongZigzag zigzag;
} FurlongTravel;

FurlongTravel *furlong_travel_new (const FurlongGround *ground, const FurlongMetric *metric,
                                   GError **error);
void           furlong_travel_free (FurlongTravel *travel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongTravel, furlong_travel_free)

/* Returns the size of the pixels at `y`, which may lie between two rows. */
static inline FurlongPixelSize
furlong_travel_pixel_size (const FurlongTravel *travel, gdouble y)
{
  const FurlongPixelSize *sizes = travel->ground.row_sizes;
  gint                    last = travel->ground.height - 1;

  if (!sizes)
    return (FurlongPixelSize) { travel->surface->pixel_width, travel->surface->pixel_height };
  y = CLAMP (y, 0, last);

  FurlongPixelSize above = sizes[(gint) y], below = sizes[MIN ((gint) y + 1, last)];
  gdouble          down = y - (gint) y;

  return (FurlongPixelSize) { above.width + down * (below.width - above.width),
                              above.height + down * (below.height - above.height) };
}

/* Returns the ground length of the offset (across, down) at `y`. */
static inline gdouble
furlong_travel_length (const FurlongTravel *travel, gdouble across, gdouble down, gdouble y)
{
  FurlongPixelSize size = furlong_travel_pixel_size (travel, y);

  across *= size.width;
  down *= size.height;
  return sqrt (across * across + down * down);
}

/* Returns the factor that turns a difference of heights into a rise for the table of zigzags. */
static inline gdouble
furlong_travel_rise_scale (const FurlongTravel *travel, gboolean reverse)
{
  return (reverse ? -1 : 1) * travel->zigzag.stretch / travel->unit;
}

/* Tells whether the pixel exists and is no obstacle. */
static inline gboolean
furlong_travel_is_free (const FurlongTravel *travel, FurlongPoint pixel)
{
  return pixel.x >= 0 && pixel.x < travel->ground.width && pixel.y >= 0
         && pixel.y < travel->ground.height
         && !isnan (travel->heights[furlong_point_index (pixel, travel->ground.width)]);
}

/* Tells whether a cell is a cliff, on a ground that has some. Past a border that does not tile, the
 * last cell repeats.
 */
static inline gboolean
furlong_travel_cell_is_cliff (const FurlongTravel *travel, gint x, gint y)
{
  const FurlongGround *ground = &travel->ground;

  x = ground->wrap_x ? furlong_wrap (x, ground->width) : MAX (MIN (x, ground->width - 2), 0);
  y = ground->wrap_y ? furlong_wrap (y, ground->height) : MAX (MIN (y, ground->height - 2), 0);
  return travel->cliffs[(gssize) y * ground->width + x];
}

/* Tells whether a place is on a cliff. Its foot and its brink are not, however they round. */
static inline gboolean
furlong_travel_is_on_cliff (const FurlongTravel *travel, FurlongVertex place)
{
  for (gint i = 0; travel->cliffs && i < 4; i++)
    if (!furlong_travel_cell_is_cliff (travel, (gint) floor (place.x + (i & 1 ? 1e-6 : -1e-6)),
                                       (gint) floor (place.y + (i & 2 ? 1e-6 : -1e-6))))
      return FALSE;
  return travel->cliffs != NULL;
}
