#include "ui/sequence-bars.h"

#include <math.h>

#include "metric/list.h"
#include "operation/shared/metric.h"

#define HEIGHT     44
#define WIDEST_BAR 36

typedef struct
{
  GObject   *config;
  GtkWidget *area;
  gboolean   is_weights;
  GArray    *items; /* Of gdouble. Empty while the text cannot be read. */
} Bars;

static gdouble
bar_width (const Bars *bars)
{
  return MIN (WIDEST_BAR,
              (gdouble) gtk_widget_get_allocated_width (bars->area) / MAX (bars->items->len, 1));
}

static void
store (const Bars *bars)
{
  g_autofree gchar *text =
      furlong_list_format ((const gdouble *) bars->items->data, (gint) bars->items->len, 10);

  g_object_set (bars->config, bars->is_weights ? "weights" : "sequence", text, NULL);
}

/* Draws the steps that the neighbourhood allows, as a star. */
static void
draw_neighborhood (cairo_t *cr, gdouble x, gdouble radius, gboolean diagonals)
{
  static const FurlongPoint spokes[] = { { 1, 0 }, { 0, 1 }, { 1, 1 }, { 1, -1 } };

  for (gint i = 0; i < (diagonals ? 4 : 2); i++)
    {
      gdouble length = i < 2 ? radius : 0.8 * radius;

      cairo_move_to (cr, x - spokes[i].x * length, HEIGHT / 2.0 - spokes[i].y * length);
      cairo_rel_line_to (cr, 2 * spokes[i].x * length, 2 * spokes[i].y * length);
    }
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

static gboolean
draw (GtkWidget *area, cairo_t *cr, const Bars *bars)
{
  gdouble width = bar_width (bars), gap = width > 4 ? 1 : 0;
  GdkRGBA ink;

  gtk_style_context_get_color (gtk_widget_get_style_context (area),
                               gtk_widget_get_state_flags (area), &ink);
  for (guint i = 0; i < bars->items->len; i++)
    {
      gdouble item = g_array_index (bars->items, gdouble, i), height = HEIGHT * MIN (item - 1, 1);

      cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, 0.12);
      cairo_rectangle (cr, i * width, 0, width - gap, HEIGHT);
      cairo_fill (cr);
      cairo_set_source_rgba (cr, 0.27, 0.56, 0.85, bars->is_weights ? 1 : 0.5);
      cairo_rectangle (cr, i * width, HEIGHT - height, width - gap, height);
      cairo_fill (cr);
      gdk_cairo_set_source_rgba (cr, &ink);
      if (!bars->is_weights && width > 10)
        draw_neighborhood (cr, (i + 0.5) * width - gap / 2, 0.3 * width, item == 2);
    }
  return GDK_EVENT_STOP;
}

static gboolean
edit (GtkWidget *area G_GNUC_UNUSED, GdkEvent *event, Bars *bars)
{
  gdouble x = 0, y = 0;

  gdk_event_get_coords (event, &x, &y);

  gdouble index = floor (x / bar_width (bars));

  if (index < 0 || index >= bars->items->len
      || (!bars->is_weights && event->type != GDK_BUTTON_PRESS))
    return GDK_EVENT_STOP;

  gdouble *item = &g_array_index (bars->items, gdouble, (guint) index);

  *item = bars->is_weights ? round (100 * CLAMP (2 - y / HEIGHT, 1, 2)) / 100 : *item == 1 ? 2 : 1;
  store (bars);
  return GDK_EVENT_STOP;
}

static void
lengthen (Bars *bars)
{
  gdouble item = bars->items->len ? g_array_index (bars->items, gdouble, bars->items->len - 1) : 1;

  g_array_append_val (bars->items, item);
  store (bars);
}

static void
shorten (Bars *bars)
{
  if (bars->items->len < 2)
    return;
  g_array_set_size (bars->items, bars->items->len - 1);
  store (bars);
}

static void
update (const FurlongTask *task, GtkWidget *area, gpointer data)
{
  Bars *bars = data;

  bars->is_weights = furlong_task_metric (task)->id == FURLONG_METRIC_WEIGHT_SEQUENCE;

  g_autoptr (GArray) items = furlong_list_parse (
      bars->is_weights ? furlong_task_metric (task)->weights : furlong_task_metric (task)->sequence,
      bars->is_weights ? FURLONG_LIST_NUMBERS : FURLONG_LIST_WHOLE, "", NULL);

  g_array_set_size (bars->items, 0);
  for (guint i = 0; items && i < items->len; i++)
    g_array_append_val (bars->items, g_array_index (items, FurlongListItem, i).value);
  gtk_widget_set_tooltip_text (
      area, bars->is_weights
                ? _ ("The cost of a diagonal at each step, from 1 to 2. Drag to change it")
                : _ ("The directions allowed at each step. Click to change them"));
  gtk_widget_queue_draw (area);
}

static void
free_bars (gpointer data)
{
  g_array_unref (((Bars *) data)->items);
  g_free (data);
}

GtkWidget *
furlong_sequence_bars_new (FurlongForm *form)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  Bars      *bars = g_new0 (Bars, 1);

  bars->config = form->config;
  bars->items = g_array_new (FALSE, FALSE, sizeof (gdouble));
  bars->area = g_object_new (GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "events",
                             GDK_BUTTON_PRESS_MASK | GDK_BUTTON1_MOTION_MASK, NULL);
  gtk_box_pack_start (GTK_BOX (box), bars->area, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (box),
                     furlong_tool_button_new (GIMP_ICON_LIST_REMOVE, _ ("Remove the last step"),
                                              G_CALLBACK (shorten), bars));
  gtk_container_add (
      GTK_CONTAINER (box),
      furlong_tool_button_new (GIMP_ICON_LIST_ADD, _ ("Add a step"), G_CALLBACK (lengthen), bars));
  g_signal_connect (bars->area, "draw", G_CALLBACK (draw), bars);
  g_signal_connect (bars->area, "button-press-event", G_CALLBACK (edit), bars);
  g_signal_connect (bars->area, "motion-notify-event", G_CALLBACK (edit), bars);
  g_object_set_data_full (G_OBJECT (box), "furlong-sequence-bars", bars, free_bars);
  furlong_form_watch (form, update, bars->area, bars);
  return box;
}
