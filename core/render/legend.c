#include "render/legend.h"

#include <math.h>

static void
clear_tick (gpointer tick)
{
  g_free (((FurlongTick *) tick)->label);
}

FurlongLegend *
furlong_legend_new (void)
{
  FurlongLegend *legend = g_new0 (FurlongLegend, 1);

  legend->colors = g_array_new (FALSE, FALSE, sizeof (FurlongColor));
  legend->ticks = g_array_new (FALSE, FALSE, sizeof (FurlongTick));
  legend->places = g_array_new (FALSE, FALSE, sizeof (FurlongVertex));
  g_array_set_clear_func (legend->ticks, clear_tick);
  return legend;
}

void
furlong_legend_free (FurlongLegend *legend)
{
  if (!legend)
    return;
  g_free (legend->title);
  g_array_unref (legend->colors);
  g_array_unref (legend->ticks);
  g_array_unref (legend->places);
  g_free (legend);
}

void
furlong_legend_add_tick (FurlongLegend *legend, gdouble position, gchar *label)
{
  g_array_append_vals (legend->ticks, &(FurlongTick) { position, label }, 1);
}

gdouble
furlong_legend_bar_length (const FurlongLegend *legend, gdouble pixels)
{
  gdouble most = pixels * legend->pixel_width, power = pow (10, floor (log10 (most)));

  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}
