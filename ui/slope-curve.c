#include "ui/slope-curve.h"

#include <math.h>

#include "metric/list.h"
#include "metric/slope-table.h"
#include "operation/shared/metric.h"

#define HEIGHT 64
#define PAD    6
#define OWN    "own"

static const struct
{
  const gchar      *label;
  FurlongSlopeCurve curve;
} presets[] = {
  { N_ ("Energy of walking (Minetti)"), FURLONG_SLOPE_CURVE_MINETTI },
  { N_ ("Energy of walking (Herzog)"), FURLONG_SLOPE_CURVE_HERZOG },
};

typedef struct
{
  GObject          *config;
  GtkWidget        *area, *combo;
  FurlongSlopeTable table; /* Without costs while the text cannot be read. */
  gdouble           top;   /* The cost at the top, which stays while a point is dragged. */
  gint              held;  /* The point being dragged, or −1. */
} Curve;

static gdouble
place_across (const Curve *curve, gdouble index)
{
  return PAD
         + (gtk_widget_get_allocated_width (curve->area) - 2 * PAD) * index
               / (curve->table.count - 1);
}

static gdouble
place_down (const Curve *curve, gint index)
{
  return HEIGHT - PAD - (HEIGHT - 2 * PAD) * MIN (curve->table.costs[index] / curve->top, 1);
}

static gboolean
draw (GtkWidget *area, cairo_t *cr, const Curve *curve)
{
  g_autoptr (PangoLayout) down = gtk_widget_create_pango_layout (area, _ ("downhill"));
  g_autoptr (PangoLayout) up = gtk_widget_create_pango_layout (area, _ ("uphill"));
  gdouble                 middle = floor (gtk_widget_get_allocated_width (area) / 2.0);
  gint                    down_width = 0;

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.15);
  cairo_paint (cr);
  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.6);
  cairo_rectangle (cr, middle, 0, 1, HEIGHT);
  cairo_fill (cr);
  pango_layout_get_pixel_size (down, &down_width, NULL);
  gtk_render_layout (gtk_widget_get_style_context (area), cr, middle - PAD - down_width, 0, down);
  gtk_render_layout (gtk_widget_get_style_context (area), cr, middle + PAD, 0, up);
  cairo_new_path (cr);
  cairo_set_source_rgb (cr, 0.27, 0.56, 0.85);
  for (gint i = 0; i < curve->table.count; i++)
    cairo_line_to (cr, place_across (curve, i), place_down (curve, i));
  cairo_stroke (cr);
  for (gint i = 0; i < curve->table.count; i++)
    {
      cairo_arc (cr, place_across (curve, i), place_down (curve, i), 3.5, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  return GDK_EVENT_STOP;
}

static void
fit (Curve *curve)
{
  curve->top = G_MINDOUBLE;
  for (gint i = 0; i < curve->table.count; i++)
    curve->top = MAX (curve->top, 1.2 * curve->table.costs[i]);
}

static gboolean
drag (GtkWidget *area, GdkEvent *event, Curve *curve)
{
  gdouble x = 0, y = 0;
  gint    last = curve->table.count - 1;

  gdk_event_get_coords (event, &x, &y);
  if (event->type == GDK_BUTTON_PRESS && last > 0)
    curve->held = (gint) round (CLAMP ((x - PAD) / (place_across (curve, 1) - PAD), 0, last));
  if (event->type == GDK_BUTTON_RELEASE)
    {
      curve->held = -1;
      fit (curve);
      gtk_widget_queue_draw (area);
    }
  if (curve->held < 0 || curve->held > last)
    return GDK_EVENT_STOP;

  g_autofree gdouble *costs =
      g_memdup2 (curve->table.costs, (gsize) curve->table.count * sizeof (gdouble));
  gdouble unit = pow (10, floor (log10 (curve->top)) - 2);

  costs[curve->held] =
      unit * round (curve->top / unit * CLAMP ((HEIGHT - PAD - y) / (HEIGHT - 2 * PAD), 0.01, 1));

  g_autofree gchar *text = furlong_list_format (costs, curve->table.count, 10);

  g_object_set (curve->config, "slope-costs", text, NULL);
  return GDK_EVENT_STOP;
}

static void
apply_preset (GtkComboBox *combo, const Curve *curve)
{
  gint    index = gtk_combo_box_get_active (combo);
  gdouble span = 0;

  if (index < 0 || index >= (gint) G_N_ELEMENTS (presets))
    return;

  g_autofree gchar *text = furlong_slope_curve_format (presets[index].curve, &span);

  g_object_set (curve->config, "slope-costs", text, "slope-span", span, NULL);
}

static void
update (const FurlongTask *task, GtkWidget *area, gpointer data)
{
  const FurlongMetricSettings *metric = furlong_task_metric (task);
  Curve                       *curve = data;
  const gchar                 *active = OWN;

  g_free (curve->table.costs);
  if (!furlong_slope_table_parse (&curve->table, metric->slope_costs, metric->slope_span, NULL))
    curve->table = (FurlongSlopeTable) { 0 };
  if (curve->held < 0)
    fit (curve);
  for (gsize i = 0; i < G_N_ELEMENTS (presets); i++)
    {
      gdouble           span = 0;
      g_autofree gchar *text = furlong_slope_curve_format (presets[i].curve, &span);

      if (span == metric->slope_span && g_str_equal (text, metric->slope_costs))
        active = presets[i].label;
    }
  gtk_combo_box_set_active_id (GTK_COMBO_BOX (curve->combo), active);
  gtk_widget_queue_draw (area);
}

static void
free_curve (gpointer data)
{
  g_free (((Curve *) data)->table.costs);
  g_free (data);
}

static gboolean
is_table (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_SLOPE_TABLE;
}

void
furlong_slope_curve_add (FurlongForm *form, GtkWidget *section)
{
  Curve *curve = g_new0 (Curve, 1);

  curve->config = form->config;
  curve->held = -1;
  curve->combo = gtk_combo_box_text_new ();
  curve->area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "events",
                    GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_BUTTON1_MOTION_MASK,
                    "tooltip-text", _ ("The cost at each slope. Drag a point to change it"), NULL);
  atk_object_set_name (gtk_widget_get_accessible (curve->area), _ ("Cost by slope"));
  for (gsize i = 0; i < G_N_ELEMENTS (presets); i++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (curve->combo), presets[i].label,
                               _ (presets[i].label));
  gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (curve->combo), OWN, _ ("Your own"));
  g_signal_connect (curve->combo, "changed", G_CALLBACK (apply_preset), curve);
  g_signal_connect (curve->area, "draw", G_CALLBACK (draw), curve);
  g_signal_connect (curve->area, "button-press-event", G_CALLBACK (drag), curve);
  g_signal_connect (curve->area, "button-release-event", G_CALLBACK (drag), curve);
  g_signal_connect (curve->area, "motion-notify-event", G_CALLBACK (drag), curve);
  g_object_set_data_full (G_OBJECT (curve->area), "furlong-slope-curve", curve, free_curve);
  furlong_form_add_widget (form, section, _ ("Pr_eset"), curve->combo, is_table);
  furlong_form_add_widget (form, section, NULL, curve->area, is_table);
  furlong_form_add (form, section, "slope-costs", is_table);
  furlong_form_add (form, section, "slope-span", is_table);
  furlong_form_watch (form, update, curve->area, curve);
}
