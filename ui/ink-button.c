#include "ui/ink-button.h"

#include "operation/shared/ink.h"
#include "ui/controls.h"

#define IS_GRAY "furlong-is-gray"

/* In a gray image the ink is drawn as a gray, but the chosen color is kept for other images. */
static gboolean
draw_gray (GtkWidget *swatch, cairo_t *cr, GObject *config)
{
  g_autoptr (GObject) color = NULL;
  gdouble             ink[4];

  if (!g_object_get_data (G_OBJECT (swatch), IS_GRAY))
    return GDK_EVENT_PROPAGATE;
  g_object_get (config, "color", &color, NULL);
  gegl_color_get_pixel (GEGL_COLOR (color), babl_format ("R'G'B'A double"), ink);

  gdouble gray = furlong_luma (ink[0], ink[1], ink[2]);

  cairo_set_source_rgb (cr, gray, gray, gray);
  cairo_paint (cr);
  return GDK_EVENT_PROPAGATE;
}

/* GIMP 3.0 forgets a color's default and resets it to transparency, which stands for the default.
 */
static void
update (const FurlongTask *task, GtkWidget *swatch, gpointer config)
{
  g_autoptr (GObject) color = NULL;
  gdouble             alpha = 0;

  g_object_get (config, "color", &color, NULL);
  if (color)
    gegl_color_get_rgba (GEGL_COLOR (color), NULL, NULL, NULL, &alpha);
  if (alpha <= 0)
    {
      g_autoptr (GObject) usual = G_OBJECT (gegl_color_new (NULL));

      gegl_color_set_pixel (GEGL_COLOR (usual), babl_format ("R'G'B'A double"),
                            &furlong_task_ink (task)->color);
      g_object_set (config, "color", usual, NULL);
    }
  g_object_set_data (G_OBJECT (swatch), IS_GRAY, GINT_TO_POINTER (!task->canvas.is_color));
  gtk_widget_queue_draw (swatch);
}

GtkWidget *
furlong_ink_button_new (FurlongForm *form)
{
  GtkWidget *button = furlong_control_new (
      form->config, furlong_operation_find (form->operation, "color").argument);
  GtkWidget *swatch = gtk_bin_get_child (GTK_BIN (button));

  g_signal_connect_after (swatch, "draw", G_CALLBACK (draw_gray), form->config);
  furlong_form_watch (form, update, swatch, form->config);
  return button;
}
