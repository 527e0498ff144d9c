#include "effect/outline.h"

#include <math.h>

#include "effect/layer.h"
#include "effect/light.h"

typedef struct
{
  const FurlongRaster  *layer;
  const FurlongOutline *outline;
  const FurlongShape   *shape;
  const FurlongCanvas  *canvas;
  const FurlongLight   *light;
  gdouble               outside, inside;
} Painting;

static gdouble
width_outside (const FurlongOutline *outline)
{
  if (outline->position != FURLONG_OUTLINE_CENTER)
    return outline->position == FURLONG_OUTLINE_OUTSIDE ? outline->width : 0;
  /* Whole pixels cannot share an odd width evenly. */
  return outline->antialias ? outline->width / 2 : ceil (floor (outline->width) / 2);
}

gint
furlong_outline_margin (const FurlongOutline *outline)
{
  return (gint) ceil (width_outside (outline));
}

gint
furlong_outline_reach (const FurlongOutline *outline)
{
  gdouble outside = width_outside (outline);

  return (gint) ceil (MAX (outside, outline->width - outside)) + FURLONG_SHAPE_SLACK;
}

/* Returns the opacity of a band of this width, at a distance that counts from the edge into the
 * band. It stays full behind the edge, where stopping would leave a seam.
 */
static inline gdouble
strength (const FurlongOutline *outline, gdouble width, gdouble distance)
{
  gdouble fade = outline->softness * width;

  if (distance <= -0.5)
    return 1;
  if (!outline->antialias && furlong_shape_coverage (distance, width, FALSE) == 0)
    return 0;
  if (!outline->antialias && fade <= 1)
    return 1;
  /* A band under a pixel wide, in the edge's own pixel: its share of the part on the band's side.
   */
  if (width < 1 && distance < 0.5)
    return MIN (width / (distance + 0.5), 1);
  if (fade <= 1)
    return furlong_clamp_share (width - fade / 2 - distance + 0.5);

  gdouble share = furlong_clamp_share ((width - distance) / fade);

  /* A fade of several pixels eases in and out, or the eye would see a line at each end. */
  return share + MIN (fade - 1, 1) * share * (1 - share) * (2 * share - 1);
}

static void
tint_inside (const Painting *painting, const gfloat *distances, gdouble *const channels[4])
{
  const FurlongOutline *outline = painting->outline;

  for (gint x = 0; x < painting->canvas->width; x++)
    if (channels[FURLONG_ALPHA][x] > 0 && -distances[x] < painting->inside + 0.5)
      furlong_light_mix (painting->light, channels, x, &outline->color,
                         strength (outline, painting->inside, -distances[x])
                             * outline->color.channels[FURLONG_ALPHA]);
}

static void
paint_behind (const Painting *painting, const gfloat *distances, gdouble *const channels[4])
{
  const FurlongOutline outline = *painting->outline;
  gdouble             *alpha = channels[FURLONG_ALPHA], width = painting->outside;

  for (gint x = 0, count = painting->canvas->width; x < count; x++)
    {
      if (alpha[x] >= 1 || distances[x] >= width + 0.5)
        continue;

      gdouble own = MAX (alpha[x], 0);
      gdouble added = (1 - own) * strength (&outline, width, distances[x])
                      * outline.color.channels[FURLONG_ALPHA];

      if (added <= 0)
        continue;
      alpha[x] = own + added;
      if (own > 0)
        furlong_light_mix (painting->light, channels, x, &outline.color, added / alpha[x]);
      else
        for (gint channel = 0; channel < 3; channel++)
          channels[channel][x] = outline.color.channels[channel];
    }
}

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting      *painting = data;
  const FurlongCanvas *canvas = painting->canvas;
  const gfloat        *distances = furlong_shape_at (painting->shape, canvas->x, canvas->y + y);

  furlong_layer_read_row (painting->layer, y, channels);
  if (painting->inside > 0)
    tint_inside (painting, distances, channels);
  if (painting->outside > 0)
    paint_behind (painting, distances, channels);
}

gboolean
furlong_outline_draw (FurlongRaster *layer, const FurlongOutline *outline,
                      const FurlongMetric *metric, const FurlongCanvas *canvas, GError **error)
{
  /* Most parts of most layers are empty. */
  if (!furlong_layer_check_alpha (layer, G_MINDOUBLE, NULL))
    return TRUE;

  gdouble            outside = width_outside (outline), inside = outline->width - outside;
  FurlongShapeRuler  ruler = { metric, outline->antialias, outside, inside, canvas->progress, 0 };
  FurlongShapeMargin margin =
      furlong_layer_margin (1, furlong_outline_reach (outline), outline->wrap_x, outline->wrap_y);
  g_autoptr (FurlongShape) shape = furlong_layer_measure (layer, margin, ruler, error);
  g_autofree FurlongLight *light = furlong_light_new (canvas);

  return shape
         && furlong_repaint (layer, canvas, FURLONG_PAINT_COLOR, paint_row,
                             &(Painting) { layer, outline, shape, canvas, light, outside, inside },
                             error);
}
