#include "ui/disc-view.h"

#include <math.h>

#include "analysis/disc.h"
#include "operation/shared/metric.h"

#define RADIUS       40 /* Of the field, within which the error is measured. */
#define SHOWN_RADIUS 27
#define SIZE         64

typedef struct
{
  GtkWidget       *area, *text;
  cairo_surface_t *disc; /* Its coverage, or NULL while the settings are impossible. */
} DiscView;

/* Weights far from 1 would give a dot or fill the view; such a disc is scaled to meet the circle.
 */
static cairo_surface_t *
paint_disc (const FurlongField *field)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, field->width, field->height);
  guchar *pixels = cairo_image_surface_get_data (surface);
  gfloat  along_axis = field->distance[RADIUS * field->width + RADIUS + SHOWN_RADIUS];
  gdouble unit = isinf (along_axis) || fabs (along_axis / SHOWN_RADIUS - 1.0) < 0.15
                     ? 1
                     : (gdouble) along_axis / SHOWN_RADIUS;

  for (gint y = 0; y < field->height; y++)
    for (gint x = 0; x < field->width; x++)
      {
        gdouble coverage = SHOWN_RADIUS + 0.5 - field->distance[y * field->width + x] / unit;

        pixels[y * cairo_image_surface_get_stride (surface) + x] =
            (guchar) (255 * CLAMP (coverage, 0, 1));
      }
  cairo_surface_mark_dirty (surface);
  return surface;
}

static gboolean
draw (GtkWidget *area, cairo_t *cr, const DiscView *view)
{
  GdkRGBA ink;

  gtk_style_context_get_color (gtk_widget_get_style_context (area),
                               gtk_widget_get_state_flags (area), &ink);
  cairo_translate (cr, SIZE / 2.0 - 0.5, SIZE / 2.0 - 0.5);
  cairo_set_source_rgb (cr, 0.27, 0.56, 0.85);
  if (view->disc)
    cairo_mask_surface (cr, view->disc, -RADIUS - 0.5, -RADIUS - 0.5);
  gdk_cairo_set_source_rgba (cr, &ink);
  cairo_set_line_width (cr, 1);
  cairo_arc (cr, 0, 0, SHOWN_RADIUS, 0, 2 * G_PI);
  cairo_stroke (cr);
  return GDK_EVENT_STOP;
}

static gchar *
describe_error (const FurlongTask *task, const FurlongField *field)
{
  gdouble error = field ? furlong_disc_largest_error (field) : 0;

  if (!field || furlong_task_metric (task)->id == FURLONG_METRIC_EUCLIDEAN)
    return g_strdup ("");
  if (isinf (error))
    return g_strdup (_ ("Some pixels cannot be reached."));
  return g_strdup_printf (furlong_task_is_on_surface (task)
                              ? _ ("On level ground, off a circle by up to %.2f %%")
                              : _ ("Off a circle by up to %.2f %%"),
                          100 * error);
}

static void
update (const FurlongTask *task, GtkWidget *area, gpointer data)
{
  DiscView                *view = data;
  gboolean                 has_disc = !furlong_task_metric_info (task)->floods;
  g_autoptr (FurlongField) field =
      furlong_task_metric (task)->any_angle || !has_disc
          ? NULL
          : furlong_disc_field (furlong_task_metric (task), RADIUS, NULL);
  g_autofree gchar *error = describe_error (task, field);
  g_autofree gchar *text =
      g_strdup_printf ("%s.\n%s", _ (furlong_task_metric_info (task)->help), error);

  g_clear_pointer (&view->disc, cairo_surface_destroy);
  if (field)
    view->disc = paint_disc (field);
  gtk_label_set_text (GTK_LABEL (view->text), g_strchomp (text));
  gtk_widget_set_visible (area, has_disc);
  gtk_widget_queue_draw (area);
}

static void
free_view (gpointer data)
{
  g_clear_pointer (&((DiscView *) data)->disc, cairo_surface_destroy);
  g_free (data);
}

GtkWidget *
furlong_disc_view_new (FurlongForm *form)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  DiscView  *view = g_new0 (DiscView, 1);

  view->area =
      g_object_new (GTK_TYPE_DRAWING_AREA, "width-request", SIZE, "height-request", SIZE, "valign",
                    GTK_ALIGN_CENTER, "tooltip-text",
                    _ ("The pixels within one distance of the middle, over a true circle"), NULL);
  view->text = furlong_hint_new (NULL);
  gtk_widget_set_no_show_all (view->area, TRUE);
  gtk_container_add (GTK_CONTAINER (box), view->area);
  gtk_box_pack_start (GTK_BOX (box), view->text, TRUE, TRUE, 0);
  g_signal_connect (view->area, "draw", G_CALLBACK (draw), view);
  g_object_set_data_full (G_OBJECT (box), "furlong-disc-view", view, free_view);
  furlong_form_watch (form, update, view->area, view);
  return box;
}
