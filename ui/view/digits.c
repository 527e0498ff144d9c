#include "ui/view/digits.h"

#include <string.h>

#define LEAST_ZOOM 22

gdouble
furlong_view_value_at (const FurlongView *view, FurlongPoint pixel)
{
  const FurlongOutcome *shown = view->shown;
  const FurlongRaster  *values = !furlong_view_result (view) ? NULL
                                 : shown->holds_numbers      ? shown->result->picture
                                                             : shown->result->values;
  gdouble               value = NAN, alpha = 0;

  if (!values || pixel.x < shown->corner.x || pixel.y < shown->corner.y)
    return NAN;

  gint x = (pixel.x - shown->corner.x) / shown->reduction,
       y = (pixel.y - shown->corner.y) / shown->reduction;

  if (x >= values->width || y >= values->height)
    return NAN;
  furlong_raster_read_levels (values, x, y, 1, &value);
  furlong_raster_read_alpha (values, x, y, 1, &alpha);
  return alpha > 0 && isfinite (value) ? value : NAN;
}

/* Three digits, and no decimals where they would be zeros. */
static gchar *
spell (gdouble value)
{
  return g_strdup_printf (fabs (value) >= 99.95 ? "%.0f" : "%.3g", round (value * 100) / 100 + 0.0);
}

static void
draw_cell (cairo_t *cr, gdouble x, gdouble y, gdouble side, const gchar *text)
{
  cairo_text_extents_t box;

  cairo_set_source_rgba (cr, 1, 1, 1, 0.6);
  cairo_rectangle (cr, round (x) + 1, round (y) + 1, round (x + side) - round (x) - 1,
                   round (y + side) - round (y) - 1);
  cairo_fill (cr);
  cairo_set_font_size (cr, MIN (0.42, 1.5 / (gdouble) strlen (text)) * side);
  cairo_text_extents (cr, text, &box);
  cairo_move_to (cr, x + (side - box.x_advance) / 2, y + side / 2 - box.y_bearing - box.height / 2);
  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_show_text (cr, text);
}

gboolean
furlong_view_shows_digits (const FurlongView *view)
{
  const FurlongResult *result = furlong_view_result (view);

  return view->viewport->zoom >= LEAST_ZOOM && result && view->shown->reduction == 1
         && (result->values || view->shown->holds_numbers);
}

void
furlong_digits_draw (const FurlongView *view, cairo_t *cr)
{
  const FurlongViewport *viewport = view->viewport;
  g_autoptr (GString)    rows = g_string_new (NULL);
  gdouble                left = 0, top = 0, right = gtk_widget_get_allocated_width (viewport->area),
          bottom = gtk_widget_get_allocated_height (viewport->area);
  gboolean has_room = furlong_view_shows_digits (view);

  furlong_viewport_to_image (viewport, &left, &top);
  furlong_viewport_to_image (viewport, &right, &bottom);
  cairo_select_font_face (cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  for (gint row = (gint) floor (top); has_room && row < bottom; row++)
    for (gint column = (gint) floor (left), count = 0; column < right; column++)
      {
        gdouble value = furlong_view_value_at (view, (FurlongPoint) { column, row }), x = column,
                y = row;

        if (isnan (value))
          continue;

        g_autofree gchar *text = spell (value);

        furlong_viewport_to_screen (viewport, &x, &y);
        draw_cell (cr, x, y, viewport->zoom, text);
        g_string_append_printf (rows, "%s%s", count++ > 0 ? " " : rows->len > 0 ? "\n" : "", text);
      }

  AtkObject *accessible = gtk_widget_get_accessible (viewport->area);

  if (g_strcmp0 (atk_object_get_description (accessible), rows->str) != 0)
    atk_object_set_description (accessible, rows->str);
}
