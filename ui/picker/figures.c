#include "ui/picker/figures.h"

#include <math.h>

/* No best route for a walker is this steep, unless the scale is wrong. */
#define WALL 4

static gboolean
is_in_metres (const FurlongRoutePicker *picker)
{
  const FurlongMetricInfo *info = &furlong_metrics[picker->answer->metric];

  return picker->answer->metric == FURLONG_METRIC_HIKING
         || (picker->source.in_metres && info->family == FURLONG_FAMILY_SURFACE
             && info->unequal_pixels);
}

static gchar *
format_number (gdouble number)
{
  return g_strdup_printf (fabs (number) >= 1000 && fabs (number) < 1e9 ? "%.0f" : "%.4g", number);
}

gchar *
furlong_picker_format_length (const FurlongRoutePicker *picker, gdouble length)
{
  if (!is_in_metres (picker))
    return format_number (length);
  return length < 1000 ? g_strdup_printf (_ ("%.0f m"), length)
                       : g_strdup_printf (_ ("%.1f km"), length / 1000);
}

static gboolean
reads_costs (const FurlongRoutePicker *picker)
{
  const FurlongMetricInfo *info = &furlong_metrics[picker->answer->metric];

  return info->family == FURLONG_FAMILY_SURFACE && info->form == FURLONG_SURFACE_MEAN;
}

gchar *
furlong_picker_format_height (const FurlongRoutePicker *picker, gdouble height)
{
  return is_in_metres (picker) && !reads_costs (picker) ? g_strdup_printf (_ ("%.0f m"), height)
                                                        : format_number (height);
}

/* Takes the figure. No line breaks between it and its caption. */
static void
append (GString *markup, const gchar *caption, gchar *figure)
{
  g_autofree gchar *item =
      g_markup_printf_escaped ("<span allow_breaks='false'>%s <b>%s</b></span>", caption, figure);

  g_string_append (markup, markup->len > 0 ? "    " : "");
  g_string_append (markup, item);
  g_free (figure);
}

gchar *
furlong_picker_format_figures (const FurlongRoutePicker *picker)
{
  FurlongMetricId       metric = picker->answer->metric;
  const FurlongProfile *profile = picker->answer->profile;
  gdouble               length = picker->answer->route->length;
  gboolean              counts_effort = metric == FURLONG_METRIC_HIKING || reads_costs (picker);
  GString              *markup = g_string_new (NULL);

  if (metric == FURLONG_METRIC_HIKING && profile->steepest > WALL)
    {
      g_autofree gchar *doubt =
          g_strdup_printf (_ ("This route climbs slopes of %.0f %%. Check that the pixel size and "
                              "the heights are in meters."),
                           100 * profile->steepest);

      g_string_free (markup, TRUE);
      return g_markup_escape_text (doubt, -1);
    }
  if (counts_effort)
    append (markup, reads_costs (picker) ? _ ("Cost") : _ ("Time"),
            furlong_format_distance (&furlong_metrics[metric], length));
  append (markup, _ ("Length"),
          furlong_picker_format_length (picker, counts_effort ? profile->on_map : length));
  if (furlong_metrics[metric].family == FURLONG_FAMILY_SURFACE && !reads_costs (picker))
    {
      append (markup, _ ("Ascent"), furlong_picker_format_height (picker, profile->ascent));
      append (markup, _ ("Descent"), furlong_picker_format_height (picker, profile->descent));
      append (markup, _ ("Steepest"), g_strdup_printf ("%.0f %%", 100 * profile->steepest));
    }
  return g_string_free (markup, FALSE);
}
