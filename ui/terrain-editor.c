#include "ui/terrain-editor.h"

#include <math.h>

#include "operation/shared/ground.h"

typedef struct
{
  GObject         *config;
  FurlongSurvey    survey;
  FurlongPixelSize pixel_size;
  gdouble          file_width;
  gboolean         has_set_size;
  GtkWidget       *offer, *offer_text;
  /* What the offer would set. */
  gdouble offset, least, greatest;
} Terrain;

static gboolean
limits_ground (const FurlongTask *task)
{
  return furlong_task_metric (task)->max_slope > 0 || furlong_task_metric (task)->neighbors != 8
         || furlong_task_ground (task)->heights.greatest < 1e30;
}

static void
accept_offer (Terrain *terrain)
{
  if (terrain->survey.is_signed)
    g_object_set (terrain->config, "height-range", 0.0, NULL);
  g_object_set (terrain->config, "height-offset", terrain->offset, "min-height", terrain->least,
                "max-height", terrain->greatest, NULL);
}

/* A round number between the ground and a mark far beyond it. */
static gdouble
fence (gdouble ground, gdouble mark)
{
  gdouble rounded =
      mark < ground ? floor (ground / 500 - 0.5) * 500 : ceil (ground / 500 + 0.5) * 500;

  return (rounded > mark) == (mark < ground) && rounded != mark ? rounded : (ground + mark) / 2;
}

static void
update_offer (Terrain *terrain, const FurlongTask *task, gdouble step)
{
  const FurlongSurvey *survey = &terrain->survey;
  gboolean needs_sign = survey->is_signed && furlong_task_ground (task)->heights.offset == 0
                        && furlong_task_ground (task)->heights.range == 0;

  terrain->offset =
      needs_sign ? -FURLONG_SIGNED_OFFSET : furlong_task_ground (task)->heights.offset;

  gdouble lowest = terrain->offset + survey->lowest * step,
          highest = terrain->offset + survey->highest * step;
  gboolean low_marks = step > 0 && survey->lowest < survey->lowest_ground
                       && lowest >= furlong_task_ground (task)->heights.least;
  gboolean high_marks = step > 0 && survey->highest > survey->highest_ground
                        && highest <= furlong_task_ground (task)->heights.greatest;

  terrain->least = low_marks ? fence (terrain->offset + survey->lowest_ground * step, lowest)
                             : furlong_task_ground (task)->heights.least;
  terrain->greatest = high_marks ? fence (terrain->offset + survey->highest_ground * step, highest)
                                 : furlong_task_ground (task)->heights.greatest;
  gtk_label_set_text (GTK_LABEL (terrain->offer_text),
                      !needs_sign               ? _ ("Some pixels look like no-data marks.")
                      : low_marks || high_marks ? _ ("This looks like signed terrain with voids.")
                                                : _ ("This looks like signed terrain."));
  gtk_widget_set_visible (terrain->offer, furlong_task_is_on_surface (task)
                                              && (needs_sign || low_marks || high_marks));
}

gboolean
furlong_adopt_file (GObject *config, gdouble file_width)
{
  gdouble others_width = 0, width = 0;

  g_object_get (config, FURLONG_FILE_PIXEL_WIDTH, &others_width, "pixel-width", &width, NULL);
  if (fabs (others_width - file_width) <= 1e-6 * file_width)
    return FALSE;
  g_object_set (config, FURLONG_FILE_PIXEL_WIDTH, file_width, NULL);
  /* What is filled in is rounded. */
  if (fabs (width - others_width) < 1e-3 * others_width)
    g_object_set (config, "pixel-width", 1.0, "pixel-height", 1.0, NULL);
  return TRUE;
}

/* The file's size holds only while a metric reads heights: the others count pixels. */
static void
update_pixel_size (Terrain *terrain, const FurlongTask *task)
{
  gboolean wanted =
      furlong_task_is_on_surface (task) && furlong_task_metric_info (task)->unequal_pixels;
  FurlongPixelSize size = wanted ? terrain->pixel_size : (FurlongPixelSize) { 1, 1 };

  /* Reset and Load Saved Settings replace the settings with ones that do not know this file. */
  if (furlong_adopt_file (terrain->config, terrain->file_width))
    terrain->has_set_size = FALSE;
  if (terrain->pixel_size.width > 0 && wanted != terrain->has_set_size)
    g_object_set (terrain->config, "pixel-width", size.width, "pixel-height", size.height, NULL);
  terrain->has_set_size = wanted;
}

static void
update (const FurlongTask *task, GtkWidget *label, gpointer data)
{
  Terrain *terrain = data;
  gdouble  step = furlong_height_step (&furlong_task_ground (task)->heights, task->source->type);
  gdouble black = furlong_task_ground (task)->heights.offset + terrain->survey.lowest_ground * step;
  gdouble white =
      furlong_task_ground (task)->heights.offset + terrain->survey.highest_ground * step;
  g_autofree gchar *text =
      g_strdup_printf (furlong_task_metric_info (task)->form == FURLONG_SURFACE_MEAN
                           ? _ ("The layer's costs run from %.6g to %.6g.")
                           : _ ("The layer's heights run from %.6g to %.6g."),
                       MIN (black, white), MAX (black, white));

  gtk_label_set_text (GTK_LABEL (label), text);
  update_offer (terrain, task, step);
  update_pixel_size (terrain, task);
}

static GtkWidget *
make_offer (Terrain *terrain)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("Ad_just"));

  terrain->offer = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  terrain->offer_text = furlong_note_new (NULL);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text (
      button, _ ("Set the height of black, and avoid the pixels that have no data"));
  gtk_container_add (
      GTK_CONTAINER (terrain->offer),
      gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_INFORMATION, GTK_ICON_SIZE_LARGE_TOOLBAR));
  gtk_box_pack_start (GTK_BOX (terrain->offer), terrain->offer_text, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (terrain->offer), button);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (accept_offer), terrain);
  return terrain->offer;
}

static gdouble
round_to_digits (gdouble size)
{
  gdouble unit = pow (10, floor (log10 (size)) - 4);

  return round (size / unit) * unit;
}

static gboolean
count_to_id (GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
             gpointer data G_GNUC_UNUSED)
{
  g_value_take_string (to, g_strdup_printf ("%d", g_value_get_int (from)));
  return TRUE;
}

static gboolean
id_to_count (GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
             gpointer data G_GNUC_UNUSED)
{
  const gchar *id = g_value_get_string (from);

  if (id)
    g_value_set_int (to, (gint) g_ascii_strtoll (id, NULL, 10));
  return id != NULL;
}

static GtkWidget *
make_neighbors (GObject *config)
{
  static const gchar *const counts[] = { "4", "8", "16" };
  GtkWidget                *combo = gtk_combo_box_text_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), counts[i], counts[i]);
  g_object_bind_property_full (config, "neighbors", combo, "active-id",
                               G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE, count_to_id,
                               id_to_count, NULL, NULL);
  return combo;
}

void
furlong_terrain_editor_add (FurlongForm *form, GtkWidget *section, const FurlongRaster *source,
                            FurlongPixelSize pixel_size)
{
  Terrain   *terrain = g_new0 (Terrain, 1);
  GtkWidget *range = furlong_hint_new (NULL);

  terrain->config = form->config;
  terrain->survey = furlong_survey (source);
  g_object_get (form->config, FURLONG_FILE_PIXEL_WIDTH, &terrain->file_width, NULL);
  if (pixel_size.width > 0)
    terrain->pixel_size = (FurlongPixelSize) { round_to_digits (pixel_size.width),
                                               round_to_digits (pixel_size.height) };
  gtk_container_add (GTK_CONTAINER (section), make_offer (terrain));
  furlong_form_add (form, section, "pixel-width", furlong_task_is_on_surface);
  furlong_form_add (form, section, "pixel-height", furlong_task_is_on_surface);
  furlong_form_add (form, section, "height-offset", furlong_task_is_on_surface);
  furlong_form_add (form, section, "height-range", furlong_task_is_on_surface);
  furlong_form_add_widget (form, section, NULL, range, furlong_task_is_on_surface);

  GtkWidget *limits = furlong_form_add_fold (form, section, _ ("Sea, slopes and directions"),
                                             limits_ground, furlong_task_is_on_surface);

  furlong_form_add (form, limits, "min-height", NULL);
  furlong_form_add (form, limits, "max-height", NULL);
  furlong_form_add (form, limits, "max-slope", NULL);
  furlong_form_add_control (form, limits, "neighbors", make_neighbors (form->config), NULL);
  g_object_set_data_full (G_OBJECT (range), "furlong-terrain", terrain, g_free);
  furlong_form_watch (form, update, range, terrain);
}
