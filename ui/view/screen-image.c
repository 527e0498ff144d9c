#include "ui/view/screen-image.h"

#include <math.h>

#include "render/paint.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "terrain/survey.h"

#define MAX_LEVELS  20
#define CURVE_STEPS 4095

typedef struct
{
  gint     width, height;
  guint32 *pixels; /* In cairo's premultiplied ARGB. */
} Level;

struct FurlongScreenImage
{
  gint  reduction, n_levels;
  Level levels[MAX_LEVELS];
};

typedef struct
{
  const FurlongRaster *raster;
  gdouble              black, span; /* The values that show as black, and from there to white. */
  guint8               curve[CURVE_STEPS + 1];
  guint32             *pixels;
} Conversion;

static void
convert_row (gint y, gpointer scratch, gpointer data)
{
  const Conversion    *conversion = data;
  const FurlongRaster *raster = conversion->raster;
  gint                 width = raster->width;
  gdouble             *values = scratch, *alpha = values + width;
  guint32             *pixels = conversion->pixels + (gssize) y * width;

  furlong_raster_read_alpha (raster, 0, y, width, alpha);
  for (gint x = 0; x < width; x++)
    {
      alpha[x] = alpha[x] > 0 ? MIN (alpha[x], 1) : 0;
      pixels[x] = (guint32) (alpha[x] * 255 + 0.5) << 24;
    }
  for (gint channel = 0; channel < raster->n_colors; channel++)
    {
      guint32 places = raster->n_colors == 1 ? 0x10101 : 0x10000u >> (8 * channel);

      furlong_raster_read_channel (raster, channel, 0, y, width, values);
      for (gint x = 0; x < width; x++)
        {
          gdouble value = (values[x] - conversion->black) / conversion->span;

          pixels[x] |= places
                       * (guint32) (conversion->curve[(
                                        gint) (value > 0 ? MIN (value, 1) * CURVE_STEPS + 0.5 : 0)]
                                        * alpha[x]
                                    + 0.5);
        }
    }
}

/* Takes the mean of each 2 × 2 block, two channels at a time. */
static void
halve (const Level *large, Level *small)
{
  for (gssize y = 0; y < small->height; y++)
    {
      const guint32 *top = large->pixels + 2 * y * large->width,
                    *bottom = large->pixels + MIN (2 * y + 1, large->height - 1) * large->width;

      for (gssize x = 0; x < small->width; x++)
        {
          gssize  right = MIN (2 * x + 1, large->width - 1);
          guint32 block[] = { top[2 * x], top[right], bottom[2 * x], bottom[right] },
                  even = 0x20002, odd = 0x20002;

          for (gint i = 0; i < 4; i++)
            {
              even += block[i] & 0xFF00FF;
              odd += block[i] >> 8 & 0xFF00FF;
            }
          small->pixels[y * small->width + x] = (even >> 2 & 0xFF00FF) | (odd >> 2 & 0xFF00FF) << 8;
        }
    }
}

static gboolean
add_level (FurlongScreenImage *image, gint width, gint height, GError **error)
{
  Level *level = &image->levels[image->n_levels++];

  *level = (Level) { width, height, furlong_new (guint32, (gssize) width * height, error) };
  return level->pixels != NULL;
}

FurlongScreenImage *
furlong_screen_image_new (const FurlongRaster *raster, FurlongTone tone, gint reduction,
                          GError **error)
{
  g_autoptr (FurlongScreenImage) image = g_new0 (FurlongScreenImage, 1);
  Conversion                     conversion = { .raster = raster, .span = 1 };

  image->reduction = reduction;
  if (!add_level (image, raster->width, raster->height, error))
    return NULL;
  conversion.pixels = image->levels[0].pixels;
  for (gint i = 0; i <= CURVE_STEPS; i++)
    {
      gdouble value = (gdouble) i / CURVE_STEPS;

      conversion.curve[i] =
          (guint8) ((tone == FURLONG_TONE_LINEAR ? furlong_from_linear (value) : value) * 255
                    + 0.5);
    }
  if (tone == FURLONG_TONE_STRETCHED)
    {
      FurlongSurvey survey = furlong_survey (raster);

      conversion.black = survey.lowest_ground / furlong_sample_white (raster->type);
      conversion.span =
          MAX ((survey.highest_ground - survey.lowest_ground) / furlong_sample_white (raster->type),
               G_MINFLOAT);
    }
  if (!furlong_parallel_rows (raster->width, raster->height,
                              2 * (gsize) raster->width * sizeof (gdouble), convert_row,
                              &conversion, NULL, error))
    return NULL;
  for (Level *level = image->levels; MAX (level->width, level->height) > 128; level++)
    {
      if (!add_level (image, (level->width + 1) / 2, (level->height + 1) / 2, error))
        return NULL;
      halve (level, level + 1);
    }
  return g_steal_pointer (&image);
}

FurlongScreenImage *
furlong_screen_image_new_backdrop (FurlongRaster *source, gboolean is_linear)
{
  gint factor =
      (gint) ceil (sqrt ((gdouble) source->width * source->height / FURLONG_BACKDROP_PIXELS));
  g_autoptr (FurlongRaster) small =
      factor > 1 ? furlong_raster_reduce (source, factor, NULL) : furlong_raster_ref (source);
  /* Deep gray pictures are mostly terrain, which would look blank. */
  FurlongTone tone = source->n_colors == 1 && source->type != FURLONG_U8 ? FURLONG_TONE_STRETCHED
                     : is_linear                                         ? FURLONG_TONE_LINEAR
                                                                         : FURLONG_TONE_PERCEPTUAL;

  return small ? furlong_screen_image_new (small, tone, factor, NULL) : NULL;
}

void
furlong_screen_image_free (FurlongScreenImage *image)
{
  for (gint i = 0; image && i < image->n_levels; i++)
    g_free (image->levels[i].pixels);
  g_free (image);
}

/* Hands cairo only the part in view: its surfaces end at 32767 pixels. */
static void
draw_level (const Level *level, cairo_t *cr, gboolean magnified, gdouble opacity)
{
  gdouble left = 0, top = 0, right = 0, bottom = 0;

  cairo_clip_extents (cr, &left, &top, &right, &bottom);

  gint x = (gint) CLAMP (left - 1, 0, level->width), y = (gint) CLAMP (top - 1, 0, level->height);
  gint width = (gint) CLAMP (right + 2, 0, level->width) - x,
       height = (gint) CLAMP (bottom + 2, 0, level->height) - y;

  if (width <= 0 || height <= 0)
    return;

  cairo_surface_t *surface = cairo_image_surface_create_for_data (
      (guchar *) (level->pixels + (gssize) y * level->width + x), CAIRO_FORMAT_ARGB32, width,
      height, 4 * level->width);

  cairo_set_source_surface (cr, surface, x, y);
  cairo_pattern_set_filter (cairo_get_source (cr),
                            magnified ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  cairo_rectangle (cr, x, y, width, height);
  cairo_clip (cr);
  cairo_paint_with_alpha (cr, opacity);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
}

void
furlong_screen_image_draw (const FurlongScreenImage *image, cairo_t *cr, FurlongPoint corner,
                           gdouble opacity)
{
  if (!image)
    return;

  gdouble zoom = image->reduction, unused = 0;

  cairo_user_to_device_distance (cr, &zoom, &unused);

  gint level = CLAMP ((gint) floor (0.25 - log2 (zoom)), 0, image->n_levels - 1);

  cairo_save (cr);
  cairo_translate (cr, corner.x, corner.y);
  cairo_scale (cr, ldexp (image->reduction, level), ldexp (image->reduction, level));
  draw_level (&image->levels[level], cr, zoom >= 2, opacity);
  cairo_restore (cr);
}
