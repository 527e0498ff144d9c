#include "render/dots.h"

#include "support/memory.h"

typedef struct
{
  const FurlongStipple *stipple;
  guint8               *coverage;
} Sheet;

/* Small dots overlap mostly with their soft rims, so coverages add up. */
static void
draw_dot (const Sheet *sheet, FurlongVertex center)
{
  const FurlongGround *ground = sheet->stipple->ground;
  gdouble              diameter = sheet->stipple->diameter, reach = diameter / 2 + 0.5;

  for (gint y = (gint) ceil (center.y - reach); y < center.y + reach; y++)
    for (gint x = (gint) ceil (center.x - reach); x < center.x + reach; x++)
      {
        gint column = furlong_coordinate (x, ground->width, ground->wrap_x);
        gint row = furlong_coordinate (y, ground->height, ground->wrap_y);

        if (column < 0 || row < 0)
          continue;

        guint8 *level = &sheet->coverage[(gssize) row * ground->width + column];
        gdouble distance = sqrt ((x - center.x) * (x - center.x) + (y - center.y) * (y - center.y));

        *level =
            (guint8) MIN (*level + 255 * furlong_line_coverage (distance, diameter) + 0.5, 255);
      }
}

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Sheet   *sheet = data;
  const gdouble *ink = sheet->stipple->ink.channels;
  gint           width = sheet->stipple->ground->width;
  gdouble paper = furlong_luma (ink[0], ink[1], ink[2]) < 0.7, *alpha = channels[FURLONG_ALPHA];

  for (gint x = 0; x < width; x++)
    alpha[x] = sheet->coverage[(gssize) y * width + x] * (1 / 255.0);
  furlong_paint_ink (&sheet->stipple->ink, width, channels);
  for (gint x = 0; sheet->stipple->has_paper && x < width; x++)
    {
      for (gint channel = 0; channel < 3; channel++)
        channels[channel][x] = paper + alpha[x] * (ink[channel] - paper);
      alpha[x] = 1;
    }
}

FurlongRaster *
furlong_render_stipple (const FurlongCanvas *canvas, const FurlongStipple *stipple, GError **error)
{
  const FurlongGround *ground = stipple->ground;
  gssize               count = stipple->centers ? stipple->count : furlong_ground_size (ground);
  g_autofree guint8   *coverage = furlong_new0 (guint8, furlong_ground_size (ground), error);
  Sheet                sheet = { stipple, coverage };

  for (gssize i = 0, n_drawn = 0; coverage && i < count; i++)
    {
      if (!stipple->centers && !stipple->seeds[i])
        continue;

      FurlongVertex center = stipple->centers
                                 ? stipple->centers[i]
                                 : furlong_vertex_at (furlong_point_at (i, ground->width));

      if (n_drawn++ % 256 == 0 && !furlong_progress_update (canvas->progress, 1, error))
        return NULL;
      if (!isnan (center.x))
        draw_dot (&sheet, center);
    }
  return coverage ? furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, paint_row,
                                   &sheet, error)
                  : NULL;
}
