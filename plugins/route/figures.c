#include "route/figures.h"

#include "operation/route/route.h"
#include "operation/shared/figures.h"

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
furlong_route_format_figures (const FurlongDialog *dialog)
{
  const FurlongTask    *task = dialog->view->task;
  const FurlongProfile *profile = furlong_view_profile (dialog->view);

  if (!profile)
    return NULL;

  FurlongUnits units = furlong_task_units (task);
  gdouble      length = ((const FurlongRouteResult *) furlong_view_result (dialog->view))->length;
  gboolean     counts_effort = !units.is_length;
  GString     *markup = g_string_new (NULL);

  if (counts_effort)
    append (markup,
            units.metric->in_seconds ? _ ("Time")
            : units.metric->floods   ? _ ("Highest point")
                                     : _ ("Cost"),
            furlong_format_distance (units, length));
  append (markup, _ ("Length"),
          furlong_format_length (units, counts_effort ? profile->on_map : length));
  if (furlong_metric_reads_heights (units.metric))
    {
      append (markup, _ ("Ascent"), furlong_format_height (units, profile->ascent));
      append (markup, _ ("Descent"), furlong_format_height (units, profile->descent));
      append (markup, _ ("Steepest"), g_strdup_printf ("%.0f %%", 100 * profile->steepest));
      if (!task->georeference && !units.metric->floods && profile->steepest > WALL)
        {
          g_autofree gchar *doubt = g_markup_escape_text (
              _ ("No real ground is that steep. Check the pixel size and the heights."), -1);

          g_string_append_printf (markup, "\n%s", doubt);
        }
    }
  return g_string_free (markup, FALSE);
}
