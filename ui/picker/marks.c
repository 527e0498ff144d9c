#include "ui/picker/marks.h"

#include <math.h>

#define LEAST_LINE_WIDTH 2
#define POINT_RADIUS     8
#define MOST_NUMBERED    99

static void
to_screen (const FurlongRoutePicker *picker, FurlongVertex point, gdouble *x, gdouble *y)
{
  *x = point.x + 0.5;
  *y = point.y + 0.5;
  furlong_viewport_to_screen (picker->viewport, x, y);
}

static void
set_ink (cairo_t *cr, const FurlongRoutePicker *picker)
{
  cairo_set_source_rgb (cr, picker->ink.channels[0], picker->ink.channels[1],
                        picker->ink.channels[2]);
}

/* Points within a screen pixel of the last are left out: stroking them costs time and shows
 * nothing. */
static void
trace_route (cairo_t *cr, const FurlongRoutePicker *picker, guint first, guint end)
{
  gdouble last_x = -1e9, last_y = -1e9, x = 0, y = 0;

  cairo_new_path (cr);
  for (guint i = first; i < end; i++)
    {
      const FurlongStation *station = furlong_picker_station (picker, i);

      to_screen (picker, station->place, &x, &y);
      if (station->starts_stroke)
        cairo_new_sub_path (cr);
      else if (i + 1 < end && !station[1].starts_stroke
               && fabs (x - last_x) + fabs (y - last_y) < 1.5)
        continue;
      cairo_line_to (cr, x, y);
      last_x = x;
      last_y = y;
    }
}

/* A pale edge keeps the line visible on any ground. The part that follows the pointer is fainter.
 */
static void
draw_route (cairo_t *cr, const FurlongRoutePicker *picker, guint first, guint end, gdouble opacity)
{
  gdouble width = MAX (picker->line_width * picker->viewport->zoom, LEAST_LINE_WIDTH);

  cairo_push_group (cr);
  trace_route (cr, picker, first, end);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, width + 2);
  cairo_set_source_rgba (cr, 1, 1, 1, 0.8);
  cairo_stroke_preserve (cr);
  cairo_set_line_width (cr, width);
  set_ink (cr, picker);
  cairo_stroke (cr);
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, opacity);
}

void
furlong_picker_draw_dot (cairo_t *cr, gdouble x, gdouble y, gdouble radius)
{
  cairo_new_path (cr);
  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 0.1, 0.1, 0.1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

static void
draw_number (cairo_t *cr, const FurlongRoutePicker *picker, gdouble x, gdouble y, gint number)
{
  g_autofree gchar *markup = g_strdup_printf ("<span font='11px' weight='bold'>%d</span>", number);
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (picker->widget, NULL);
  PangoRectangle          box;

  pango_layout_set_markup (layout, markup, -1);
  pango_layout_get_pixel_extents (layout, &box, NULL);
  cairo_move_to (cr, x - box.x - box.width / 2.0, y - box.y - box.height / 2.0);
  pango_cairo_show_layout (cr, layout);
}

void
furlong_picker_draw_marks (cairo_t *cr, gpointer data)
{
  const FurlongRoutePicker *picker = data;
  const FurlongAnswer      *answer = picker->answer;
  gboolean                  are_numbered = furlong_picker_count (picker) <= MOST_NUMBERED;
  gdouble                   x = 0, y = 0;

  if (answer && answer->route)
    {
      draw_route (cr, picker, 0, answer->n_fixed, 1);
      if (answer->n_fixed < answer->profile->stations->len)
        draw_route (cr, picker, MAX (answer->n_fixed, 1) - 1, answer->profile->stations->len, 0.65);
      if (picker->hovered_station != FURLONG_NOWHERE)
        {
          to_screen (picker,
                     furlong_picker_station (picker, (guint) picker->hovered_station)->place, &x,
                     &y);
          furlong_picker_draw_dot (cr, x, y, 4);
        }
    }
  for (gint i = 0; i < furlong_picker_count (picker); i++)
    {
      to_screen (picker, furlong_vertex_at (furlong_picker_point (picker, i)), &x, &y);
      furlong_picker_draw_dot (
          cr, x, y, (are_numbered ? POINT_RADIUS : 3) + 2 * (i == picker->hovered_point));
      if (are_numbered)
        draw_number (cr, picker, x, y, i + 1);
    }
}
