#include "route/chart.h"

#include <math.h>

#include "operation/shared/figures.h"
#include "ui/view/handles.h"

#define HEIGHT      60
#define PAD         6
#define GAP         4
#define LABEL_WIDTH 62

static gdouble
plot_width (GtkWidget *chart)
{
  return MAX (gtk_widget_get_allocated_width (chart) - LABEL_WIDTH - PAD, 1);
}

static void
place (GtkWidget *chart, const FurlongView *view, guint index, gdouble *x, gdouble *y)
{
  const FurlongProfile *profile = furlong_view_profile (view);
  const FurlongStation *station = &g_array_index (profile->stations, FurlongStation, index);
  gdouble               span = profile->highest - profile->lowest;

  *x = LABEL_WIDTH + plot_width (chart) * station->along / MAX (profile->on_map, G_MINDOUBLE);
  *y = HEIGHT - PAD
       - (HEIGHT - 2 * PAD) * (span > 0 ? (station->height - profile->lowest) / span : 0.5);
}

/* `across` and `down` say which part of the text, from 0 to 1, is at (x, y). */
static void
draw_text (cairo_t *cr, GtkWidget *chart, const gchar *text, gdouble x, gdouble y, gdouble across,
           gdouble down)
{
  g_autoptr (PangoLayout)   layout = gtk_widget_create_pango_layout (chart, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  gint                      width = 0, height = 0;

  pango_attr_list_insert (attributes, pango_attr_scale_new (PANGO_SCALE_SMALL));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_get_pixel_size (layout, &width, &height);
  gtk_render_layout (gtk_widget_get_style_context (chart), cr, round (x - across * width),
                     round (y - down * height), layout);
}

/* Each road of a network is a hill of its own, with a gap before the next. */
static void
draw_ground (cairo_t *cr, GtkWidget *chart, const FurlongView *view)
{
  const GArray *stations = furlong_view_profile (view)->stations;
  gdouble       x = 0, y = 0, left = 0;

  cairo_set_line_width (cr, 1.5);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_new_path (cr);
  for (guint i = 0; i < stations->len; i++)
    {
      const FurlongStation *station = &g_array_index (stations, FurlongStation, i);

      place (chart, view, i, &x, &y);
      if (station->starts_stroke)
        left = i > 0 ? x + GAP : x;
      x = MAX (x, left);
      cairo_line_to (cr, x, y);
      if (i + 1 < stations->len && !station[1].starts_stroke)
        continue;
      cairo_set_source_rgb (cr, 0.27, 0.56, 0.85);
      cairo_stroke_preserve (cr);
      cairo_line_to (cr, x, HEIGHT);
      cairo_line_to (cr, left, HEIGHT);
      cairo_set_source_rgba (cr, 0.27, 0.56, 0.85, 0.3);
      cairo_fill (cr);
    }
}

static void
draw_hovered (cairo_t *cr, GtkWidget *chart, const FurlongView *view)
{
  const FurlongStation *station =
      &g_array_index (furlong_view_profile (view)->stations, FurlongStation, view->hovered_station);
  g_autofree gchar *height =
      furlong_format_height (furlong_task_units (view->task), station->height);
  g_autofree gchar *along = furlong_format_length (furlong_task_units (view->task), station->along);
  /* Translators: a height, and how far along the route it is. */
  g_autofree gchar *text = g_strdup_printf (_ ("%s at %s"), height, along);
  gdouble           x = 0, y = 0;

  place (chart, view, (guint) view->hovered_station, &x, &y);

  gboolean on_left = x > LABEL_WIDTH + plot_width (chart) / 2, on_top = y > HEIGHT / 2.0;

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.8);
  cairo_rectangle (cr, floor (x), 0, 1, HEIGHT);
  cairo_fill (cr);
  furlong_draw_dot (cr, x, y, 4);
  draw_text (cr, chart, text, x + (on_left ? -PAD : PAD), on_top ? 2 : HEIGHT - 2, on_left,
             !on_top);
}

static gboolean
draw (GtkWidget *chart, cairo_t *cr, const FurlongView *view)
{
  const FurlongProfile *profile = furlong_view_profile (view);

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.12);
  cairo_paint (cr);
  if (!profile)
    {
      draw_text (cr, chart, _ ("The route's profile appears here."),
                 gtk_widget_get_allocated_width (chart) / 2.0, HEIGHT / 2.0, 0.5, 0.5);
      return GDK_EVENT_STOP;
    }

  g_autofree gchar *highest =
      furlong_format_height (furlong_task_units (view->task), profile->highest);
  g_autofree gchar *lowest =
      furlong_format_height (furlong_task_units (view->task), profile->lowest);

  draw_ground (cr, chart, view);
  draw_text (cr, chart, highest, LABEL_WIDTH - PAD, 2, 1, 0);
  draw_text (cr, chart, lowest, LABEL_WIDTH - PAD, HEIGHT - 2, 1, 1);
  if (view->hovered_station != FURLONG_NOWHERE)
    draw_hovered (cr, chart, view);
  return GDK_EVENT_STOP;
}

static gboolean
point_at (GtkWidget *chart, const GdkEvent *event, FurlongView *view)
{
  const FurlongProfile *profile = furlong_view_profile (view);

  view->hovered_station =
      profile && event->type == GDK_MOTION_NOTIFY
          ? (gint) furlong_profile_find (profile, (event->motion.x - LABEL_WIDTH)
                                                      / plot_width (chart) * profile->on_map)
          : FURLONG_NOWHERE;
  gtk_widget_queue_draw (chart);
  gtk_widget_queue_draw (view->viewport->area);
  return GDK_EVENT_STOP;
}

static void
show_on_heights (const FurlongTask *task, GtkWidget *chart, gpointer data G_GNUC_UNUSED)
{
  gtk_widget_set_visible (chart, furlong_task_is_on_surface (task)
                                     && !furlong_task_metric_info (task)->reads_colors);
}

GtkWidget *
furlong_route_chart_new (FurlongDialog *dialog)
{
  GtkWidget *chart = gtk_drawing_area_new ();

  atk_object_set_name (gtk_widget_get_accessible (chart), _ ("Elevation profile"));
  gtk_widget_set_size_request (chart, -1, HEIGHT);
  gtk_widget_add_events (chart, GDK_POINTER_MOTION_MASK | GDK_LEAVE_NOTIFY_MASK);
  g_signal_connect (chart, "draw", G_CALLBACK (draw), dialog->view);
  g_signal_connect (chart, "motion-notify-event", G_CALLBACK (point_at), dialog->view);
  g_signal_connect (chart, "leave-notify-event", G_CALLBACK (point_at), dialog->view);
  furlong_form_watch (dialog->form, show_on_heights, chart, NULL);
  return chart;
}
