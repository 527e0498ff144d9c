#include "ui/terrain-editor.h"

#include <math.h>

#include "operation/shared/figures.h"
#include "operation/shared/ground.h"
#include "terrain/summary.h"
#include "terrain/survey.h"
#include "ui/directions.h"

typedef struct
{
  GObject      *config;
  FurlongSurvey survey;
  GtkWidget    *doubt;
  /* The line reads every pixel, so it is kept until one of these changes. */
  FurlongHeightScale described_scale;
  FurlongPixelSize   described_size;
  gint               described_encoding;
  gchar             *line;
  GtkWidget         *offer, *offer_text;
  /* What the offer would set. */
  gdouble offset, least, greatest;
} Terrain;

static gboolean
uses_file (const FurlongTask *task)
{
  return furlong_task_ground (task)->heights.use_georeference;
}

static gboolean
reads_heights (const FurlongTask *task)
{
  return uses_file (task) || furlong_task_is_on_surface (task);
}

static gboolean
needs_size (const FurlongTask *task)
{
  return furlong_task_is_on_surface (task) && !uses_file (task);
}

static gboolean
reads_levels (const FurlongTask *task)
{
  return needs_size (task) && furlong_task_ground (task)->heights.encoding == FURLONG_ENCODING_GRAY;
}

static gboolean
needs_attention (const FurlongTask *task)
{
  return reads_heights (task) && !task->georeference;
}

static gboolean
limits_ground (const FurlongTask *task)
{
  return furlong_task_metric (task)->max_slope > 0 || furlong_task_metric (task)->neighbors != 8
         || furlong_task_ground (task)->heights.greatest < 1e30
         || (uses_file (task) && furlong_task_ground (task)->heights.least > -1e30);
}

static void
accept_offer (Terrain *terrain)
{
  if (terrain->survey.is_signed)
    g_object_set (terrain->config, "height-range", 0.0, NULL);
  g_object_set (terrain->config, "height-offset", terrain->offset, "min-height", terrain->least,
                "max-height", terrain->greatest, NULL);
}

/* Returns a round number between the ground and a mark far beyond it. */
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
  gtk_widget_set_visible (terrain->offer,
                          reads_levels (task) && (needs_sign || low_marks || high_marks));
}

static const gchar *
describe_in_meters (Terrain *terrain, const FurlongTask *task, FurlongHeightScale scale)
{
  FurlongMetricSettings metric = furlong_ground_metric (task);
  FurlongPixelSize      size = { metric.pixel_width, metric.pixel_height };
  gint                  encoding = furlong_task_ground (task)->heights.encoding;

  if (terrain->line && scale.offset == terrain->described_scale.offset
      && scale.step == terrain->described_scale.step
      && scale.n_no_data == terrain->described_scale.n_no_data
      && size.width == terrain->described_size.width
      && size.height == terrain->described_size.height && encoding == terrain->described_encoding)
    return terrain->line;

  g_autoptr (FurlongRaster) levels =
      furlong_decode_heights (task->source, (FurlongHeightEncoding) encoding, NULL, NULL);

  g_free (terrain->line);
  terrain->line =
      levels ? furlong_describe_terrain (levels, &scale, size) : g_strdup (_ ("Scale and heights"));
  terrain->described_scale = scale;
  terrain->described_size = size;
  terrain->described_encoding = encoding;
  return terrain->line;
}

static gchar *
describe (Terrain *terrain, const FurlongTask *task, FurlongHeightScale scale)
{
  FurlongUnits units = furlong_task_units (task);

  if (!reads_heights (task) || (uses_file (task) && !task->georeference))
    return g_strdup (_ ("Scale and heights"));
  if (!reads_levels (task))
    return g_strdup (describe_in_meters (terrain, task, scale));

  gdouble           black = scale.offset + terrain->survey.lowest_ground * scale.step;
  gdouble           white = scale.offset + terrain->survey.highest_ground * scale.step;
  g_autofree gchar *least = furlong_format_height (units, MIN (black, white));
  g_autofree gchar *greatest = furlong_format_height (units, MAX (black, white));

  return g_strdup_printf (units.metric->reads_costs ? _ ("Costs from %s to %s")
                                                    : _ ("Heights from %s to %s"),
                          least, greatest);
}

static void
update (const FurlongTask *task, GtkWidget *label, gpointer data)
{
  Terrain                   *terrain = data;
  const FurlongGeoreference *file = task->georeference;
  FurlongHeightScale         scale = furlong_ground_scale (task);
  g_autofree gchar          *line = describe (terrain, task, scale);
  g_autofree gchar          *uneven =
      file && !furlong_task_is_on_surface (task) ? furlong_flat_metric_warning (file) : NULL;
  g_autofree gchar *doubt =
      file && file->warning ? g_strjoin (" ", file->warning, uneven, NULL) : g_strdup (uneven);

  gtk_label_set_text (GTK_LABEL (label), line);
  gtk_label_set_text (GTK_LABEL (terrain->doubt), doubt);
  gtk_widget_set_visible (gtk_widget_get_parent (terrain->doubt), doubt != NULL);
  update_offer (terrain, task, scale.step);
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

static GtkWidget *
make_doubt (Terrain *terrain)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  terrain->doubt = furlong_note_new (NULL);
  gtk_container_add (
      GTK_CONTAINER (box),
      gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_LARGE_TOOLBAR));
  gtk_box_pack_start (GTK_BOX (box), terrain->doubt, TRUE, TRUE, 0);
  return box;
}

static void
free_terrain (gpointer terrain)
{
  g_free (((Terrain *) terrain)->line);
  g_free (terrain);
}

GtkWidget *
furlong_terrain_editor_add (FurlongForm *form, GtkWidget *section, const FurlongRaster *source,
                            gboolean is_georeferenced)
{
  Terrain   *terrain = g_new0 (Terrain, 1);
  GtkWidget *fields = furlong_form_add_fold (form, section, "", needs_attention,
                                             is_georeferenced ? NULL : reads_heights);
  GtkWidget *line = gtk_expander_get_label_widget (GTK_EXPANDER (gtk_widget_get_parent (fields)));

  terrain->config = form->config;
  terrain->survey = furlong_survey (source);
  g_object_set (line, "wrap", TRUE, "xalign", 0.0, "max-width-chars", 52, NULL);
  furlong_form_add (form, fields, "use-georeference", is_georeferenced ? NULL : uses_file);
  furlong_form_add (form, fields, "height-unit", uses_file);
  if (source->n_colors == 3)
    furlong_form_add (form, fields, "height-encoding", reads_heights);
  furlong_form_add (form, fields, "pixel-width", needs_size);
  furlong_form_add (form, fields, "pixel-height", needs_size);
  furlong_form_add (form, fields, "height-offset", reads_levels);
  furlong_form_add (form, fields, "height-range", reads_levels);
  gtk_container_add (GTK_CONTAINER (section), make_offer (terrain));
  gtk_container_add (GTK_CONTAINER (section), make_doubt (terrain));

  GtkWidget *limits =
      furlong_form_add_fold (form, section, _ ("Sea, slopes, forests and directions"),
                             limits_ground, furlong_task_is_on_surface);

  furlong_form_add_control (form, limits, "neighbors", furlong_directions_new (form), NULL);
  furlong_form_add (form, limits, "min-height", NULL);
  furlong_form_add (form, limits, "max-height", NULL);
  furlong_form_add (form, limits, "max-slope", NULL);
  g_object_set_data_full (G_OBJECT (line), "furlong-terrain", terrain, free_terrain);
  furlong_form_watch (form, update, line, terrain);
  return limits;
}
