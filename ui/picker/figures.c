#include "ui/picker/figures.h"

/* No best route for a walker is this steep, unless the scale is wrong. */
#define WALL 4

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
  FurlongUnits          units = picker->answer->units;
  const FurlongProfile *profile = picker->answer->profile;
  gdouble               length = picker->answer->route->length;
  gboolean              counts_effort = !units.is_length;
  GString              *markup = g_string_new (NULL);

  if (units.metric->needs_meters && !picker->answer->has_file && profile->steepest > WALL)
    {
      g_autofree gchar *doubt =
          g_strdup_printf (_ ("This route climbs slopes of %.0f %%. Check that the pixel size and "
                              "the heights are in meters."),
                           100 * profile->steepest);

      g_string_free (markup, TRUE);
      return g_markup_escape_text (doubt, -1);
    }
  if (counts_effort)
    append (markup, units.metric->in_seconds ? _ ("Time") : _ ("Cost"),
            furlong_format_distance (units, length));
  append (markup, _ ("Length"),
          furlong_format_length (units, counts_effort ? profile->on_map : length));
  if (units.metric->family == FURLONG_FAMILY_SURFACE && !units.metric->reads_costs)
    {
      append (markup, _ ("Ascent"), furlong_format_height (units, profile->ascent));
      append (markup, _ ("Descent"), furlong_format_height (units, profile->descent));
      append (markup, _ ("Steepest"), g_strdup_printf ("%.0f %%", 100 * profile->steepest));
    }
  return g_string_free (markup, FALSE);
}
