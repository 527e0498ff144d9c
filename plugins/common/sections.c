#include "common/sections.h"

#include "common/config.h"
#include "common/first-seeds.h"
#include "common/items.h"
#include "common/output.h"
#include "common/recall.h"
#include "common/terrain-tags.h"
#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"
#include "ui/controls.h"
#include "ui/heights-editor.h"
#include "ui/ink-button.h"
#include "ui/metric-editor.h"
#include "ui/points.h"

static gboolean
seeds_by_level (const FurlongTask *task)
{
  return furlong_task_seeds (task)
         && furlong_class_uses_threshold (furlong_task_seeds (task)->pixels);
}
static gboolean
seeds_are_points (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels == FURLONG_PIXELS_POINTS;
}
static gboolean
seeds_are_path (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels == FURLONG_PIXELS_PATH;
}
static gboolean
seeds_are_spaced (const FurlongTask *task)
{
  return furlong_seeds_are_spaced (furlong_task_seeds (task));
}
static gboolean
seeds_are_random (const FurlongTask *task)
{
  return furlong_task_seeds (task)->pixels == FURLONG_PIXELS_RANDOM;
}
static gboolean
obstacles_by_level (const FurlongTask *task)
{
  return furlong_class_uses_threshold (furlong_task_ground (task)->obstacles.pixels);
}
static gboolean
only_obstacles_by_level (const FurlongTask *task)
{
  return obstacles_by_level (task) && !seeds_by_level (task);
}
static gboolean
has_obstacles (const FurlongTask *task)
{
  return furlong_task_ground (task)->obstacles.pixels != FURLONG_PIXELS_NONE;
}
static gboolean
can_be_blocked (const FurlongTask *task)
{
  return has_obstacles (task) || furlong_task_is_on_surface (task) || task->georeference;
}
static gboolean
draws_lines (const FurlongTask *task)
{
  return (furlong_task_rendering (task)->tools & FURLONG_USES_LINE_WIDTH) != 0;
}
static gboolean
uses_ink (const FurlongTask *task)
{
  return (furlong_task_rendering (task)->tools & FURLONG_USES_COLOR) != 0;
}
static gboolean
is_colored (const FurlongTask *task)
{
  return furlong_task_rendering (task)->content == FURLONG_CONTENT_COLORS
         || furlong_task_ink (task)->add_relief;
}
static gboolean
suits_a_relief (const FurlongTask *task)
{
  return furlong_task_ink (task)->add_relief || task->georeference
         || furlong_task_is_on_surface (task);
}

static gboolean
suits_a_legend (const FurlongTask *task)
{
  return furlong_task_ink (task)->add_legend || suits_a_relief (task)
         || furlong_task_rendering (task)->tools & FURLONG_USES_GRADIENT;
}
static gboolean
can_mark_seeds (const FurlongTask *task)
{
  return furlong_task_seeds (task) && furlong_seeds_are_separate (furlong_task_seeds (task))
         && furlong_task_rendering (task)->content == FURLONG_CONTENT_COLORS;
}

void
furlong_dialog_add_item (FurlongDialog *dialog, GtkWidget *section, const gchar *property,
                         const gchar *none, FurlongShowFunc *show)
{
  const FurlongArgument *argument =
      furlong_operation_find (dialog->form->operation, property).argument;
  GtkWidget *combo =
      furlong_item_combo_new (dialog->call->image, argument->kind == FURLONG_ARGUMENT_PATH, none);

  furlong_item_combo_bind (GTK_COMBO_BOX (combo), dialog->form->config, property);
  furlong_form_add_control (dialog->form, section, property, combo, show);
}

static const gchar *
ask_for_a_seed (const FurlongTask *task)
{
  return seeds_are_points (task) && furlong_task_seeds (task)->places.points->len == 0
             ? _ ("Click on the picture to place a point.")
             : NULL;
}

/* Cells are evened out by default, which would carry a clicked point away. */
static const FurlongPointRules seed_rules = { .choice = "seeds",
                                              .dropped = "relax",
                                              .ask = ask_for_a_seed };

/* The last run on this drawable may have used a selection that is gone. */
static void
follow_selection (const FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);

  if (furlong_task_seeds (task)->pixels == FURLONG_PIXELS_SELECTION
      && gimp_selection_is_empty (dialog->call->image))
    furlong_choose_seeds (dialog, "points");
}

GtkWidget *
furlong_dialog_add_seeds (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Seeds"));

  follow_selection (dialog);
  furlong_view_add_points (dialog->view, &seed_rules);
  furlong_form_add (form, section, "seeds", NULL);
  furlong_form_add (form, section, "threshold", seeds_by_level);
  furlong_dialog_add_item (dialog, section, "seed-drawable", _ ("This layer"), seeds_by_level);
  furlong_form_add_control (form, section, "points", furlong_points_entry_new (form->config),
                            seeds_are_points);
  furlong_dialog_add_item (dialog, section, "path", _ ("The selected path"), seeds_are_path);
  furlong_form_add (form, section, "spacing", seeds_are_spaced);
  furlong_form_add_widget (form, section, NULL, furlong_shuffle_button_new (form->config),
                           seeds_are_random);
  return section;
}

static void
show_with_friction (const FurlongTask *task G_GNUC_UNUSED, GtkWidget *box, gpointer config)
{
  g_autoptr (GObject) paint = NULL;

  g_object_get (config, "friction-drawable", &paint, NULL);
  gtk_widget_set_visible (box, paint != NULL);
  if (paint)
    gtk_expander_set_expanded (GTK_EXPANDER (gtk_widget_get_ancestor (box, GTK_TYPE_EXPANDER)),
                               TRUE);
}

static void
adopt_settings (const FurlongTask *task G_GNUC_UNUSED, GtkWidget *widget G_GNUC_UNUSED,
                gpointer call)
{
  furlong_adopt_settings (call);
}

static gboolean
suits_the_pixels (const FurlongTask *task, gint metric)
{
  FurlongMetricSettings settings = furlong_ground_metric (task);
  /* A file's pixels count as square if they nearly are. */
  gdouble tolerance = task->georeference ? FURLONG_NEARLY_SQUARE : 1e-12;

  return furlong_metrics[metric].unequal_pixels
         || fabs (settings.pixel_width / settings.pixel_height - 1) < tolerance;
}

GtkWidget *
furlong_dialog_add_metric (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Distance"));
  GtkWidget   *amounts = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  furlong_form_watch (form, adopt_settings, NULL, dialog->call);
  furlong_metric_editor_add (form, section);
  furlong_form_restrict (form, "metric", suits_the_pixels);

  GtkWidget *limits =
      furlong_heights_editor_add (form, section, dialog->source, dialog->character.mean_rise,
                                  furlong_image_has_georeference (dialog->call->image));

  furlong_dialog_add_item (dialog, limits, "friction-drawable", _ ("None"), NULL);
  gtk_container_add (GTK_CONTAINER (limits), amounts);
  furlong_form_add (form, amounts, "friction-black", NULL);
  furlong_form_add (form, amounts, "friction-white", NULL);
  furlong_form_watch (form, show_with_friction, amounts, form->config);
  return section;
}

GtkWidget *
furlong_dialog_add_obstacles (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section =
      furlong_form_add_fold (form, form->widget, _ ("Obstacles"), has_obstacles, NULL);

  furlong_form_add (form, section, "obstacles", NULL);
  furlong_form_add (form, section, "threshold", only_obstacles_by_level);
  furlong_dialog_add_item (dialog, section, "obstacle-drawable", _ ("This layer"),
                           obstacles_by_level);
  furlong_form_add (form, section, "stay-inside", has_obstacles);
  furlong_form_add (form, section, "clearance", can_be_blocked);
  furlong_form_add (form, section, "cut-corners", can_be_blocked);
  return section;
}

GtkWidget *
furlong_dialog_add_result (FurlongDialog *dialog)
{
  GtkWidget *section = furlong_form_add_section (dialog->form, _ ("Result"));

  furlong_form_add (dialog->form, section, "render", NULL);
  return section;
}

static void
show_destination (const FurlongTask *task, GtkWidget *note, gpointer call)
{
  gtk_widget_set_visible (note, furlong_call_needs_new_image (call, task));
}

void
furlong_dialog_end_result (FurlongDialog *dialog, GtkWidget *section)
{
  FurlongForm      *form = dialog->form;
  GimpImageBaseType type = gimp_image_get_base_type (dialog->call->image);
  GtkWidget        *note =
      furlong_hint_new (_ ("This image cannot hold the result, so it opens as a new one."));

  if (furlong_form_has (form, "color"))
    {
      furlong_form_add (form, section, "line-width", draws_lines);
      furlong_form_add_control (form, section, "color", furlong_ink_button_new (form), uses_ink);
    }
  if (furlong_form_has (form, "add-relief"))
    furlong_form_add (form, section, "add-relief", suits_a_relief);
  if (furlong_form_has (form, "add-legend"))
    furlong_form_add (form, section, "add-legend", suits_a_legend);
  if (type == GIMP_GRAY && furlong_form_has (form, "convert-to-rgb"))
    furlong_form_add (form, section, "convert-to-rgb", is_colored);
  gtk_container_add (GTK_CONTAINER (section), note);
  furlong_form_watch (form, show_destination, note, dialog->call);
}

static gboolean
uses_more (const FurlongTask *task)
{
  const FurlongMetricSettings *metric = furlong_task_metric (task);

  return furlong_task_ground (task)->wrap_x || furlong_task_ground (task)->wrap_y
         || metric->raw_weights
         || (furlong_task_is_on_surface (task)
                 ? metric->uphill_weight != 1 || metric->downhill_weight != 1
                       || metric->rise_power != 1
                 : metric->pixel_width != 1 || metric->pixel_height != 1);
}

GtkWidget *
furlong_dialog_add_more (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section =
      furlong_form_add_fold (form, form->widget, _ ("More options"), uses_more, NULL);

  furlong_form_add (form, section, "wrap-x", NULL);
  furlong_form_add (form, section, "wrap-y", NULL);
  furlong_metric_editor_add_rare (form, section);
  furlong_form_add (form, section, "placement", NULL);
  furlong_form_add (form, section, "mark-seeds", can_mark_seeds);
  return section;
}
