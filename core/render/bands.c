#include "render/bands.h"

#include <math.h>

#include "render/ramp.h"

#define SAMPLES     4093
#define USUAL_SHARE 0.97
#define OPACITY     0.5

/* From near to far they get darker, so they also read in gray and to color-blind eyes. */
static const gdouble tints[][3] = {
  { 1, 0.97, 0.45 },    { 1, 0.68, 0.15 },   { 0.9, 0.28, 0.25 },
  { 0.58, 0.13, 0.55 }, { 0.16, 0.12, 0.5 },
};

typedef struct
{
  const FurlongBands  *bands;
  const gfloat        *distances;
  const FurlongRaster *lines;
  FurlongColor         colors[FURLONG_MAX_BANDS];
} Painting;

static gint
compare_floats (gconstpointer a, gconstpointer b)
{
  return (*(const gfloat *) a > *(const gfloat *) b) - (*(const gfloat *) a < *(const gfloat *) b);
}

gdouble
furlong_usual_reach (const gfloat *distances, gssize size)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (gfloat));
  gssize             n_finite = 0, seen = 0;

  for (gssize i = 0; i < size; i++)
    n_finite += !isinf (distances[i]);
  for (gssize i = 0, stride = 1 + n_finite / SAMPLES; i < size; i++)
    if (!isinf (distances[i]) && seen++ % stride == 0)
      g_array_append_vals (samples, &(gfloat) { fabsf (distances[i]) }, 1);
  g_array_sort (samples, compare_floats);
  return samples->len ? g_array_index (samples, gfloat, (guint) (samples->len * USUAL_SHARE)) : 0;
}

FurlongColor
furlong_band_color (const FurlongCanvas *canvas, gint band, gint count)
{
  const gint   last = G_N_ELEMENTS (tints) - 1;
  gdouble      place = (gdouble) band * last / MAX (count - 1, 1);
  gint         below = MIN ((gint) place, last - 1);
  FurlongColor color = { .channels[FURLONG_ALPHA] = OPACITY };

  for (gint channel = 0; channel < 3; channel++)
    color.channels[channel] =
        tints[below][channel]
        + (place - below) * (tints[below + 1][channel] - tints[below][channel]);
  return furlong_canvas_color (canvas, color);
}

static void
paint_row (gint y, gdouble *const channels[4], gconstpointer data)
{
  const Painting     *painting = data;
  gint                width = painting->lines->width;
  const gfloat       *row = painting->distances + (gssize) y * width;
  g_autofree gdouble *line = g_new (gdouble, (gsize) width);

  furlong_raster_read_alpha (painting->lines, 0, y, width, line);
  for (gint x = 0; x < width; x++)
    {
      gint band = isinf (row[x]) ? -1 : (gint) (row[x] / painting->bands->step);

      for (gint channel = 0; channel < 4; channel++)
        channels[channel][x] = band < 0 ? 0 : painting->colors[band].channels[channel];
      furlong_paint_over (&painting->bands->ink, line[x], x, channels);
    }
}

FurlongRaster *
furlong_render_bands (const FurlongCanvas *canvas, gfloat *distances, const FurlongBands *bands,
                      GError **error)
{
  FurlongCanvas stencil = { .type = FURLONG_U8,
                            .width = canvas->width,
                            .height = canvas->height,
                            .progress = canvas->progress };
  Painting      painting = { .bands = bands, .distances = distances };
  /* Further pixels are moved into the middle of the last band, where no line is drawn. */
  gfloat furthest = (gfloat) ((bands->count - 0.5) * bands->step);

  for (gssize i = 0; i < (gssize) canvas->width * canvas->height; i++)
    if (!isinf (distances[i]))
      distances[i] = MIN (fabsf (distances[i]), furthest);
  for (gint band = 0; band < bands->count; band++)
    painting.colors[band] = furlong_band_color (canvas, band, bands->count);

  g_autoptr (FurlongRaster) lines =
      furlong_render_contours (&stencil, distances, bands->step, INFINITY, bands->line_width,
                               &(FurlongColor) { { 0, 0, 0, 1 } }, error);

  painting.lines = lines;
  return lines ? furlong_paint (canvas, FURLONG_PAINT_COLOR | FURLONG_PAINT_HOLES, paint_row,
                                &painting, error)
               : NULL;
}
