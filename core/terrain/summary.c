#include "terrain/summary.h"

#define FLAT_TOLERANCE 0.01

typedef struct
{
  gdouble lowest, highest;
  guint   n_no_data;
} Span;

static Span
find_span (const FurlongRaster *levels, const FurlongHeightScale *scale)
{
  g_autofree gdouble *row = g_new (gdouble, 2 * (gsize) levels->width);
  gdouble            *alpha = row + levels->width;
  Span                span = { INFINITY, -INFINITY, 0 };

  for (gint y = 0; y < levels->height; y++)
    {
      furlong_raster_read_levels (levels, 0, y, levels->width, row);
      furlong_raster_read_alpha (levels, 0, y, levels->width, alpha);
      for (gint x = 0; x < levels->width; x++)
        {
          gdouble height = furlong_height_of_level (scale, row[x]);

          if (isnan (height) || !(alpha[x] >= 0.5))
            span.n_no_data++;
          else
            {
              span.lowest = MIN (span.lowest, height);
              span.highest = MAX (span.highest, height);
            }
        }
    }
  return span;
}

/* Gives three digits, and never an exponent. */
static gchar *
spell_length (gdouble length)
{
  if (length >= 100)
    return g_strdup_printf ("%.0f", length);
  return g_strdup_printf (length >= 1e-3 ? "%.3g" : "%.6f", length);
}

static gchar *
spell_size (FurlongPixelSize size)
{
  gboolean          is_large = MIN (size.width, size.height) >= 1000;
  g_autofree gchar *width = spell_length (size.width / (is_large ? 1000 : 1));
  g_autofree gchar *height = spell_length (size.height / (is_large ? 1000 : 1));

  return g_strdup_printf (is_large ? _ ("%s × %s km") : _ ("%s × %s m"), width, height);
}

gchar *
furlong_describe_terrain (const FurlongRaster *levels, const FurlongHeightScale *scale,
                          FurlongPixelSize size)
{
  g_autofree gchar *pixel = spell_size (size);
  GString          *text = g_string_new (pixel);
  Span              span = find_span (levels, scale);

  if (span.lowest <= span.highest && scale->is_costs)
    g_string_append_printf (text, _ (", costs %g to %g"), span.lowest, span.highest);
  /* A dash before a minus sign cannot be read. Adding 0 turns −0 into 0. */
  else if (span.lowest <= span.highest)
    g_string_append_printf (text,
                            round (span.lowest) < 0 ? _ (", heights %.0f to %.0f m")
                                                    : _ (", heights %.0f–%.0f m"),
                            round (span.lowest) + 0.0, round (span.highest) + 0.0);
  if (span.n_no_data > 0)
    g_string_append_printf (text,
                            g_dngettext (GETTEXT_PACKAGE, ", %u pixel of no data",
                                         ", %u pixels of no data", span.n_no_data),
                            span.n_no_data);
  return g_string_free (text, FALSE);
}

gchar *
furlong_flat_metric_warning (const FurlongGeoreference *georeference)
{
  if (georeference->sizes.edge_error <= FLAT_TOLERANCE)
    return NULL;
  return g_strdup_printf (_ ("This metric takes the middle row's pixel size, which is out by up to "
                             "%.0f %% at an edge. A metric that reads heights follows each row."),
                          ceil (100 * georeference->sizes.edge_error));
}
