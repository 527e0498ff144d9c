#include "ui/heights-editor.h"

#include <math.h>

#include "operation/shared/figures.h"
#include "operation/shared/ground.h"
#include "terrain/summary.h"
#include "terrain/survey.h"
#include "terrain/water.h"
#include "ui/directions.h"

/* No country is this steep on average: rise over run. */
#define ABSURD_SLOPE 1.5

#define GUESS "furlong-guess"

typedef struct
{
  GObject      *config;
  FurlongSurvey survey;
  gdouble       mean_rise;
  GtkWidget    *doubt, *water;
  /* The line reads every pixel, so it is kept until one of these changes. */
  FurlongHeightScale described_scale;
  FurlongPixelSize   described_size;
  gint               described_encoding;
  gchar             *line;
  gboolean           has_water;
  GtkWidget         *offer, *offer_text;
  /* What the offer would set. */
  gdouble offset, least, greatest;
} Editor;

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
reads_colors (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->reads_colors;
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

/* Decoding would leave a metric of colors only heights, so it is shown only to be turned off. */
static gboolean
needs_encoding (const FurlongTask *task)
{
  return reads_heights (task) && !(reads_colors (task) && reads_levels (task));
}

/* Differences in color do not depend on where black lies. */
static gboolean
needs_offset (const FurlongTask *task)
{
  return reads_levels (task) && !reads_colors (task);
}

/* A scale that has been set, or guessed, is summed up in the fold's title. */
static gboolean
needs_attention (const FurlongTask *task)
{
  return reads_heights (task) && !task->georeference && !reads_colors (task)
         && (uses_file (task) || furlong_task_metric (task)->pixel_width == 1);
}

static gboolean
limits_ground (const FurlongTask *task)
{
  return furlong_task_metric (task)->max_slope > 0 || furlong_task_metric (task)->neighbors != 8
         || furlong_task_ground (task)->heights.greatest < 1e30
         || (uses_file (task) && furlong_task_ground (task)->heights.least > -1e30);
}

static void
accept_offer (Editor *editor)
{
  if (editor->survey.is_signed)
    g_object_set (editor->config, "height-range", 0.0, NULL);
  g_object_set (editor->config, "height-offset", editor->offset, "min-height", editor->least,
                "max-height", editor->greatest, NULL);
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
update_offer (Editor *editor, const FurlongTask *task, gdouble step)
{
  const FurlongSurvey *survey = &editor->survey;
  gboolean needs_sign = survey->is_signed && furlong_task_ground (task)->heights.offset == 0
                        && furlong_task_ground (task)->heights.range == 0;

  editor->offset = needs_sign ? -FURLONG_SIGNED_OFFSET : furlong_task_ground (task)->heights.offset;

  gdouble lowest = editor->offset + survey->lowest * step,
          highest = editor->offset + survey->highest * step;
  gboolean low_marks = step > 0 && survey->lowest < survey->lowest_ground
                       && lowest >= furlong_task_ground (task)->heights.least;
  gboolean high_marks = step > 0 && survey->highest > survey->highest_ground
                        && highest <= furlong_task_ground (task)->heights.greatest;

  editor->least = low_marks ? fence (editor->offset + survey->lowest_ground * step, lowest)
                            : furlong_task_ground (task)->heights.least;
  editor->greatest = high_marks ? fence (editor->offset + survey->highest_ground * step, highest)
                                : furlong_task_ground (task)->heights.greatest;
  gtk_label_set_text (GTK_LABEL (editor->offer_text),
                      !needs_sign               ? _ ("Some pixels look like no-data marks.")
                      : low_marks || high_marks ? _ ("This looks like signed terrain with voids.")
                                                : _ ("This looks like signed terrain."));
  gtk_widget_set_visible (editor->offer,
                          reads_levels (task) && (needs_sign || low_marks || high_marks));
}

static const gchar *
describe_in_meters (Editor *editor, const FurlongTask *task, FurlongHeightScale scale)
{
  FurlongMetricSettings metric = furlong_ground_metric (task);
  FurlongPixelSize      size = { metric.pixel_width, metric.pixel_height };
  gint                  encoding = furlong_task_ground (task)->heights.encoding;

  if (editor->line && scale.offset == editor->described_scale.offset
      && scale.step == editor->described_scale.step
      && scale.n_no_data == editor->described_scale.n_no_data
      && size.width == editor->described_size.width && size.height == editor->described_size.height
      && encoding == editor->described_encoding)
    return editor->line;

  g_autofree guint8        *water = NULL;
  g_autoptr (FurlongRaster) levels =
      furlong_decode_heights (task->source, (FurlongHeightEncoding) encoding, NULL, NULL);

  g_free (editor->line);
  editor->line =
      levels ? furlong_describe_terrain (levels, &scale, size) : g_strdup (_ ("Scale and heights"));
  editor->has_water = levels && furlong_find_water (levels, &scale, &water, NULL) && water;
  editor->described_scale = scale;
  editor->described_size = size;
  editor->described_encoding = encoding;
  return editor->line;
}

static gchar *
describe (Editor *editor, const FurlongTask *task, FurlongHeightScale scale)
{
  FurlongUnits units = furlong_task_units (task);

  if (!reads_heights (task) || (uses_file (task) && !task->georeference))
    return g_strdup (_ ("Scale and heights"));

  const gchar *in_meters = describe_in_meters (editor, task, scale);

  if (!reads_levels (task))
    return g_strdup (in_meters);

  if (reads_colors (task))
    return g_strdup_printf (_ ("From black to white counts as %.4g pixels"),
                            fabs (scale.step) * furlong_sample_white (task->source->type)
                                / furlong_task_metric (task)->pixel_width);

  gdouble           black = scale.offset + editor->survey.lowest_ground * scale.step;
  gdouble           white = scale.offset + editor->survey.highest_ground * scale.step;
  g_autofree gchar *least = furlong_format_height (units, MIN (black, white));
  g_autofree gchar *greatest = furlong_format_height (units, MAX (black, white));

  const FurlongMetricSettings *metric = furlong_task_metric (task);
  const gdouble               *guess = g_object_get_data (editor->config, GUESS);
  g_autofree gchar            *width = furlong_format_length (units, metric->pixel_width);
  g_autofree gchar            *height = furlong_format_length (units, metric->pixel_height);
  g_autofree gchar            *pixel =
      g_strjoin (" × ", width, metric->pixel_height != metric->pixel_width ? height : NULL, NULL);

  if (units.in_meters)
    return g_strdup_printf (guess && guess[0] == metric->pixel_width
                                    && guess[1] == furlong_task_ground (task)->heights.range
                                ? _ ("A guess: pixels of %s, heights from %s to %s")
                                : _ ("Pixels of %s, heights from %s to %s"),
                            pixel, least, greatest);
  return g_strdup_printf (units.metric->reads_costs ? _ ("Costs from %s to %s")
                                                    : _ ("Heights from %s to %s"),
                          least, greatest);
}

/* Only the metrics of travel care. For the others, gray levels are heights at any scale. */
static gchar *
doubt_slopes (const Editor *editor, const FurlongTask *task, FurlongHeightScale scale)
{
  const FurlongMetricInfo *info = furlong_task_metric_info (task);
  gdouble slope = editor->mean_rise * fabs (scale.step) / furlong_task_metric (task)->pixel_width;

  if (!reads_levels (task) || info->weighs_rises || info->floods
      || !furlong_metric_reads_heights (info) || slope < ABSURD_SLOPE)
    return NULL;
  return g_strdup_printf (_ ("At this scale the ground slopes by %.0f %% on average. Check the "
                             "pixel size and the heights."),
                          100 * slope);
}

static void
update (const FurlongTask *task, GtkWidget *label, gpointer data)
{
  Editor                    *editor = data;
  const FurlongGeoreference *file = task->georeference;
  FurlongHeightScale         scale = furlong_ground_scale (task);
  g_autofree gchar          *line = describe (editor, task, scale);
  g_autofree gchar          *uneven = file && !furlong_task_is_on_surface (task)
                                          ? furlong_flat_metric_warning (file)
                                          : doubt_slopes (editor, task, scale);
  g_autofree gchar          *doubt =
      file && file->warning ? g_strjoin (" ", file->warning, uneven, NULL) : g_strdup (uneven);

  gtk_label_set_text (GTK_LABEL (label), line);
  gtk_label_set_text (GTK_LABEL (editor->doubt), doubt);
  gtk_widget_set_visible (gtk_widget_get_parent (editor->doubt), doubt != NULL);
  gtk_widget_set_visible (editor->water, editor->has_water && reads_heights (task)
                                             && !reads_colors (task)
                                             && !furlong_task_metric_info (task)->reads_costs);
  update_offer (editor, task, scale.step);
}

static gboolean
has_any_unit (const FurlongTask *task)
{
  return !uses_file (task) && !furlong_task_metric_info (task)->needs_meters
         && !reads_colors (task);
}

static GtkWidget *
make_offer (Editor *editor)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("Ad_just"));

  editor->offer = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  editor->offer_text = furlong_note_new (NULL);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_widget_set_tooltip_text (
      button, _ ("Set the height of black, and avoid the pixels that have no data"));
  gtk_container_add (
      GTK_CONTAINER (editor->offer),
      gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_INFORMATION, GTK_ICON_SIZE_LARGE_TOOLBAR));
  gtk_box_pack_start (GTK_BOX (editor->offer), editor->offer_text, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (editor->offer), button);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (accept_offer), editor);
  return editor->offer;
}

static GtkWidget *
make_doubt (Editor *editor)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  editor->doubt = furlong_note_new (NULL);
  gtk_container_add (
      GTK_CONTAINER (box),
      gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_LARGE_TOOLBAR));
  gtk_box_pack_start (GTK_BOX (box), editor->doubt, TRUE, TRUE, 0);
  return box;
}

static void
free_editor (gpointer editor)
{
  g_free (((Editor *) editor)->line);
  g_free (editor);
}

GtkWidget *
furlong_heights_editor_add (FurlongForm *form, GtkWidget *section, const FurlongRaster *source,
                            gdouble mean_rise, gboolean is_georeferenced)
{
  Editor    *editor = g_new0 (Editor, 1);
  GtkWidget *fields = furlong_form_add_fold (form, section, "", needs_attention,
                                             is_georeferenced ? NULL : reads_heights);
  GtkWidget *line = gtk_expander_get_label_widget (GTK_EXPANDER (gtk_widget_get_parent (fields)));

  editor->config = form->config;
  editor->mean_rise = mean_rise;
  editor->water = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  editor->survey = furlong_survey (source);
  g_object_set (line, "wrap", TRUE, "xalign", 0.0, "max-width-chars", 52, NULL);
  furlong_form_add (form, fields, "use-georeference", is_georeferenced ? NULL : uses_file);
  furlong_form_add (form, fields, "height-unit", uses_file);
  if (source->n_colors == 3)
    furlong_form_add (form, fields, "height-encoding", needs_encoding);
  furlong_form_add (form, fields, "pixel-width", needs_size);
  furlong_form_add (form, fields, "pixel-height", needs_size);
  furlong_form_add (form, fields, "height-offset", needs_offset);
  furlong_form_add (form, fields, "height-range", reads_levels);
  furlong_form_add (form, fields, "in-meters", has_any_unit);
  gtk_container_add (GTK_CONTAINER (section), editor->water);
  furlong_form_add (form, editor->water, "avoid-water", NULL);
  gtk_container_add (GTK_CONTAINER (section), make_offer (editor));
  gtk_container_add (GTK_CONTAINER (section), make_doubt (editor));

  GtkWidget *limits =
      furlong_form_add_fold (form, section, _ ("Sea, slopes, forests and directions"),
                             limits_ground, furlong_task_is_on_surface);

  furlong_form_add_control (form, limits, "neighbors", furlong_directions_new (form), NULL);
  furlong_form_add (form, limits, "min-height", NULL);
  furlong_form_add (form, limits, "max-height", NULL);
  furlong_form_add (form, limits, "max-slope", NULL);
  g_object_set_data_full (G_OBJECT (line), "furlong-heights", editor, free_editor);
  furlong_form_watch (form, update, line, editor);
  return limits;
}

void
furlong_heights_editor_note_guess (GObject *config, gdouble pixel_width, gdouble height_range)
{
  gdouble guess[] = { pixel_width, height_range };

  g_object_set_data_full (config, GUESS, g_memdup2 (guess, sizeof guess), g_free);
}
