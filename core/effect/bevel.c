/* The height is a profile of the distance from the edge. So a normal takes its steepness from the
 * profile, and its direction from the distance field.
 */
#include "effect/bevel.h"

#include <math.h>

#include "effect/layer.h"

/* A distance field's slope is 1, and less across a crease. Between these two slopes, the direction
 * blends from the wide window's to the narrow one's, which keeps the crease sharp.
 */
#define NO_CREASE 0.98
#define CREASE    0.94
/* Light that still reaches a slope facing away */
#define AMBIENT 0.06

typedef struct
{
  const FurlongRaster *layer;
  const FurlongBevel  *bevel;
  const FurlongShape  *shape;
  const FurlongCanvas *canvas;
  FurlongLamp          lamp;
} Painting;

/* `way` runs from 0 at the edge to 1 at the bevel's width. The height runs from 0 to 1 too. */
static inline gdouble
profile_height (gint profile, gdouble way)
{
  way = furlong_clamp_share (way);
  switch (profile)
    {
    case FURLONG_BEVEL_ROUND:
      return sqrt (way * (2 - way));
    case FURLONG_BEVEL_COVE:
      return 1 - sqrt (1 - way * way);
    case FURLONG_BEVEL_SMOOTH:
      return way * way * (3 - 2 * way);
    default:
      return way;
    }
}

/* Returns the mean slope over a pixel, which is finite where the profile is vertical and
 * antialiases the crease at the top. Pixels on the edge have the slope of the first one inside.
 * Further out, on the faint side of a soft edge, that levels off over the bevel's width.
 */
static inline gdouble
steepness (const FurlongBevel *bevel, gdouble inward)
{
  gdouble start = MAX (inward - 0.5, 0);
  gdouble fade = furlong_clamp_share (1 + (inward + 1) / bevel->width);

  return fade * bevel->depth * bevel->width
         * (profile_height (bevel->profile, (start + 1) / bevel->width)
            - profile_height (bevel->profile, start / bevel->width));
}

/* Returns the field's slope along `step`, from 5 × 5 pixels. The tiny facets of a traced edge fan
 * out into streaks, which a narrow difference would show.
 */
static inline gdouble
wide_slope (const gfloat *at, gssize step, gssize across)
{
  static const gfloat weights[] = { 2, 3, 4, 3, 2 };
  gfloat              sum = 0;

  for (gint i = -FURLONG_BEVEL_STENCIL; i <= FURLONG_BEVEL_STENCIL; i++)
    {
      const gfloat *line = at + i * across;

      sum += weights[i + FURLONG_BEVEL_STENCIL]
             * (line[step] - line[-step] + 1.5f * (line[2 * step] - line[-2 * step]));
    }
  return sum / (14 * 8);
}

static inline gdouble
narrow_slope (const gfloat *at, gssize step, gssize across)
{
  return (at[step] - at[-step]) * 0.3125
         + (at[step + across] - at[-step + across] + at[step - across] - at[-step - across])
               * 0.09375;
}

/* Returns the direction to the edge, with y down. It is shorter on a crease, where two slopes share
 * the pixel, and 0 far from the shape.
 */
static inline FurlongVertex
downhill (const gfloat *at, gssize stride)
{
  FurlongVertex wide = { wide_slope (at, 1, stride), wide_slope (at, stride, 1) };
  gdouble       length = sqrt (wide.x * wide.x + wide.y * wide.y);

  if (!isfinite (length))
    return (FurlongVertex) { 0, 0 };
  if (length >= NO_CREASE)
    return (FurlongVertex) { wide.x / length, wide.y / length };

  gdouble share = furlong_clamp_share ((length - CREASE) / (NO_CREASE - CREASE));
  gdouble scale = share / MAX (length, CREASE);

  return (FurlongVertex) { scale * wide.x + (1 - share) * narrow_slope (at, 1, stride),
                           scale * wide.y + (1 - share) * narrow_slope (at, stride, 1) };
}

/* The normal has x to the right, y up and z toward the viewer. */
static inline void
find_normal (const FurlongBevel *bevel, gdouble inward, const gfloat *at, gssize stride,
             gdouble normal[3])
{
  gdouble       slope = steepness (bevel, inward);
  FurlongVertex way = downhill (at, stride);
  gdouble       x = slope * way.x, y = -slope * way.y;

  normal[2] = 1 / sqrt (x * x + y * y + 1);
  normal[0] = x * normal[2];
  normal[1] = y * normal[2];
}

static inline gboolean
is_on_top (const Painting *painting, gfloat distance)
{
  return -distance >= painting->bevel->width + 0.5;
}

FurlongLamp
furlong_bevel_lamp (const FurlongBevel *bevel, const FurlongLight *light)
{
  gdouble azimuth = bevel->azimuth * G_PI / 180, elevation = bevel->elevation * G_PI / 180;

  return (FurlongLamp) {
    light, { cos (azimuth) * cos (elevation), sin (azimuth) * cos (elevation), sin (elevation) }
  };
}

/* The level top keeps its color. Slopes that get less light darken, and the others whiten. */
void
furlong_bevel_shade (const FurlongBevel *bevel, const FurlongLamp *lamp, gdouble inward,
                     const gfloat *at, gssize stride, gdouble *const channels[4], gint x)
{
  static const FurlongColor black = { { 0, 0, 0, 1 } }, white = { { 1, 1, 1, 1 } };
  const gdouble            *way = lamp->direction;
  gdouble                   normal[3];

  find_normal (bevel, inward, at, stride, normal);

  gdouble gain = normal[0] * way[0] + normal[1] * way[1] + normal[2] * way[2] - way[2];
  gdouble shade = furlong_clamp_share (-gain / MAX (way[2], 0.25));
  gdouble shine = furlong_clamp_share (gain / MAX (1 - way[2], 0.25));

  if (gain < 0)
    furlong_light_mix (lamp->light, channels, x, &black, (1 - AMBIENT) * shade);
  else
    furlong_light_mix (lamp->light, channels, x, &white, 0.5 * shine * shine);
}

static void
light_row (const Painting *painting, const gfloat *distances, gdouble *const channels[4])
{
  for (gint x = 0; x < painting->canvas->width; x++)
    if (!(channels[FURLONG_ALPHA][x] <= 0 || is_on_top (painting, distances[x])))
      furlong_bevel_shade (painting->bevel, &painting->lamp, -distances[x], distances + x,
                           painting->shape->width, channels, x);
}

static void
write_heights (const Painting *painting, const gfloat *distances, gdouble *const channels[4])
{
  const FurlongBevel *bevel = painting->bevel;

  for (gint x = 0; x < painting->canvas->width; x++)
    {
      gdouble height = profile_height (bevel->profile, -distances[x] / bevel->width);

      channels[0][x] = channels[1][x] = channels[2][x] = bevel->depth < 0 ? 1 - height : height;
    }
}

static void
write_normals (const Painting *painting, const gfloat *distances, gdouble *const channels[4])
{
  for (gint x = 0; x < painting->canvas->width; x++)
    {
      gdouble normal[3] = { 0, 0, 1 };

      if (channels[FURLONG_ALPHA][x] > 0 && !is_on_top (painting, distances[x]))
        find_normal (painting->bevel, -distances[x], distances + x, painting->shape->width, normal);
      if (painting->bevel->flip_green)
        normal[1] = -normal[1];
      for (gint channel = 0; channel < 3; channel++)
        channels[channel][x] = (normal[channel] + 1) / 2;
    }
}

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting      *painting = data;
  const FurlongCanvas *canvas = painting->canvas;
  const gfloat        *distances = furlong_shape_at (painting->shape, canvas->x, canvas->y + y);

  furlong_layer_read_row (painting->layer, y, channels);
  if (painting->bevel->draw == FURLONG_BEVEL_HEIGHT)
    write_heights (painting, distances, channels);
  else if (painting->bevel->draw == FURLONG_BEVEL_NORMAL_MAP)
    write_normals (painting, distances, channels);
  else
    light_row (painting, distances, channels);
}

/* Distances are needed up to the top, and for the window around a pixel there. */
static gdouble
farthest_needed (const FurlongBevel *bevel)
{
  return MAX (bevel->width, 1) + 2 * FURLONG_BEVEL_STENCIL;
}

gint
furlong_bevel_reach (const FurlongBevel *bevel)
{
  return (gint) ceil (farthest_needed (bevel)) + FURLONG_BEVEL_STENCIL + FURLONG_SHAPE_SLACK;
}

gboolean
furlong_bevel_draw (FurlongRaster *layer, const FurlongBevel *bevel, const FurlongCanvas *canvas,
                    GError **error)
{
  if (bevel->draw == FURLONG_BEVEL_NORMAL_MAP && !canvas->is_color)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("A normal map needs color. Convert the image to RGB."));
  if (bevel->draw == FURLONG_BEVEL_LIT && !furlong_layer_check_alpha (layer, G_MINDOUBLE, NULL))
    return TRUE;

  gdouble             farthest = farthest_needed (bevel);
  const FurlongMetric straight = { .family = FURLONG_FAMILY_EUCLIDEAN };
  FurlongShapeRuler   ruler = { &straight, TRUE, farthest, farthest, canvas->progress, 0 };
  FurlongShapeMargin  margin = furlong_layer_margin (
      FURLONG_BEVEL_STENCIL, furlong_bevel_reach (bevel), bevel->wrap_x, bevel->wrap_y);
  g_autoptr (FurlongShape) shape = furlong_layer_measure (layer, margin, ruler, error);
  g_autofree FurlongLight *light = furlong_light_new (canvas);
  FurlongBevel             sized = *bevel;
  Painting painting = { layer, &sized, shape, canvas, furlong_bevel_lamp (bevel, light) };

  /* The profile divides by the width. */
  sized.width = MAX (bevel->width, 1e-6);
  return shape && furlong_repaint (layer, canvas, FURLONG_PAINT_COLOR, paint_row, &painting, error);
}
