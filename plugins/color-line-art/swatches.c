#include "swatches.h"

#include "common/config.h"
#include "common/input.h"

#define SIDE    20
#define PER_ROW 12

/* What the boxes and their swatches keep */
#define BUTTON "furlong-button"
#define BRUSH  "furlong-brush"
#define COLOR  "furlong-color"
#define SHOWN  "furlong-shown"

/* Skin, hair, cloth, plants, sky and paper */
static const gchar *const ready[2 * PER_ROW] = {
  "#fde3c8", "#f2b98c", "#b9784e", "#6f4430", "#e2504a", "#f59a3c", "#f9dc5c", "#8cc152",
  "#3b9c7a", "#8fd0ee", "#4a78c8", "#9a6cc4", "#ffffff", "#d4d4d8", "#8c8c98", "#4a4654",
  "#f7b6c8", "#a8323e", "#c8a046", "#d2eab0", "#2c5c48", "#d6eef8", "#2c3c6c", "#d8c2ee",
};

static GeglColor *
to_gegl (FurlongColor color, const FurlongBrush *brush)
{
  GeglColor *shown = gegl_color_new (NULL);

  color = furlong_color_to_show (color, brush->view->source.is_linear);
  gegl_color_set_pixel (shown, babl_format ("R'G'B'A double"), color.channels);
  return shown;
}

static FurlongColor
to_stored (const FurlongCall *call, GeglColor *color)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (call);

  return furlong_call_convert_color (call, task, color);
}

static void
take_from_button (GimpColorButton *button, const FurlongDialog *dialog)
{
  g_autoptr (GObject) color = G_OBJECT (gimp_color_button_get_color (button));

  furlong_brush_set_color (g_object_get_data (G_OBJECT (button), BRUSH),
                           to_stored (dialog->call, GEGL_COLOR (color)));
}

/* The brush is set last, so that it has the very numbers of the marks. */
static void
take (GimpColorButton *button, FurlongColor color)
{
  FurlongBrush       *brush = g_object_get_data (G_OBJECT (button), BRUSH);
  g_autoptr (GObject) shown = G_OBJECT (to_gegl (color, brush));

  gimp_color_button_set_color (button, GEGL_COLOR (shown));
  furlong_brush_set_color (brush, color);
}

static void
take_from_swatch (GObject *swatch, GimpColorButton *button)
{
  take (button, *(const FurlongColor *) g_object_get_data (swatch, COLOR));
}

static void
add_swatch (GtkWidget *grid, gint index, FurlongColor color, const FurlongBrush *brush)
{
  g_autoptr (GObject) shown = G_OBJECT (to_gegl (color, brush));
  g_autofree gchar   *name = furlong_color_name (&color, brush->view->source.is_linear);
  GtkWidget          *area = gimp_color_area_new (GEGL_COLOR (shown), GIMP_COLOR_AREA_FLAT, 0);
  GtkWidget *swatch = g_object_new (GTK_TYPE_BUTTON, "child", area, "relief", GTK_RELIEF_NONE,
                                    "tooltip-text", name, NULL);

  gtk_widget_set_size_request (area, SIDE, SIDE);
  gtk_style_context_add_class (gtk_widget_get_style_context (swatch), "furlong-swatch");
  atk_object_set_name (gtk_widget_get_accessible (swatch), name);
  g_object_set_data_full (G_OBJECT (swatch), COLOR, g_memdup2 (&color, sizeof color), g_free);
  g_signal_connect (swatch, "clicked", G_CALLBACK (take_from_swatch),
                    g_object_get_data (G_OBJECT (grid), BUTTON));
  gtk_grid_attach (GTK_GRID (grid), swatch, index % PER_ROW, index / PER_ROW, 1, 1);
  gtk_widget_show_all (swatch);
}

static GtkWidget *
make_grid (GtkWidget *button)
{
  GtkWidget *grid = gtk_grid_new ();

  g_object_set_data (G_OBJECT (grid), BUTTON, button);
  gtk_widget_set_size_request (grid, -1, SIDE + 6);
  return grid;
}

GtkWidget *
furlong_swatches_add (FurlongDialog *dialog, GtkWidget *section, FurlongBrush *brush)
{
  g_autoptr (GObject) first = G_OBJECT (gegl_color_new (ready[1]));
  GtkWidget *button = gimp_color_button_new (_ ("Brush color"), SIDE, SIDE, GEGL_COLOR (first),
                                             GIMP_COLOR_AREA_FLAT);
  GtkWidget *offered = make_grid (button), *used = make_grid (button);

  g_object_set_data (G_OBJECT (button), BRUSH, brush);
  gimp_color_button_set_update (GIMP_COLOR_BUTTON (button), TRUE);
  gtk_widget_set_tooltip_text (button, _ ("Click for any other color"));
  g_signal_connect (button, "color-changed", G_CALLBACK (take_from_button), dialog);
  take_from_button (GIMP_COLOR_BUTTON (button), dialog);
  for (gint i = 0; i < 2 * PER_ROW; i++)
    {
      g_autoptr (GObject) color = G_OBJECT (gegl_color_new (ready[i]));

      add_swatch (offered, i, to_stored (dialog->call, GEGL_COLOR (color)), brush);
    }
  furlong_form_add_widget (dialog->form, section, _ ("Brush color"), button, NULL);
  furlong_form_add_widget (dialog->form, section, NULL, offered, NULL);
  furlong_form_add_widget (dialog->form, section, NULL, furlong_note_new (_ ("Used so far:")),
                           NULL);
  furlong_form_add_widget (dialog->form, section, NULL, used, NULL);
  return used;
}

void
furlong_swatches_update (GtkWidget *used, const FurlongBrush *brush)
{
  const FurlongMarks *marks = &brush->marks;
  guint8              is_used[FURLONG_MAX_MARK_COLORS + 1] = { 0 };
  g_autoptr (GArray)  colors = g_array_new (FALSE, FALSE, sizeof (FurlongColor));
  const GArray       *shown = g_object_get_data (G_OBJECT (used), SHOWN);

  for (guint i = 0; i < marks->runs->len; i++)
    is_used[furlong_marks_run (marks, i)->color] = TRUE;
  for (guint32 number = 1; number <= marks->colors->len; number++)
    if (is_used[number])
      g_array_append_vals (colors, furlong_marks_color (marks, number), 1);
  if (shown && shown->len == colors->len
      && (colors->len == 0
          || !memcmp (shown->data, colors->data, colors->len * sizeof (FurlongColor))))
    return;
  gtk_container_foreach (GTK_CONTAINER (used), (GtkCallback) (GCallback) gtk_widget_destroy, NULL);
  for (guint i = 0; i < colors->len; i++)
    add_swatch (used, (gint) i, g_array_index (colors, FurlongColor, i), brush);
  g_object_set_data_full (G_OBJECT (used), SHOWN, g_steal_pointer (&colors),
                          (GDestroyNotify) g_array_unref);
}
