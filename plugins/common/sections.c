#include "common/sections.h"

#include "common/config.h"
#include "common/first-settings.h"
#include "common/first-terrain.h"
#include "common/input.h"
#include "common/output.h"
#include "common/terrain-tags.h"
#include "operation/shared/ink.h"
#include "operation/shared/seeds.h"
#include "ui/ink-button.h"
#include "ui/metric-editor.h"
#include "ui/points.h"
#include "ui/terrain-editor.h"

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

static void
list_items (GtkComboBoxText *combo, GimpItem **items, gint depth)
{
  for (gint i = 0; items && items[i]; i++)
    {
      g_autofree gchar *id = g_strdup_printf ("%d", gimp_item_get_id (items[i]));
      g_autofree gchar *name = gimp_item_get_name (items[i]);
      g_autofree gchar *label = g_strdup_printf ("%*s%s", 3 * depth, "", name);

      gtk_combo_box_text_append (combo, id, label);
      if (gimp_item_is_group (items[i]))
        list_items (combo, gimp_item_get_children (items[i]), depth + 1);
    }
  g_free (items);
}

static gboolean
item_to_id (GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
            gpointer data G_GNUC_UNUSED)
{
  g_value_take_string (to, g_strdup_printf ("%d", gimp_item_get_id (g_value_get_object (from))));
  return TRUE;
}

static gboolean
id_to_item (GBinding *binding G_GNUC_UNUSED, const GValue *from, GValue *to,
            gpointer data G_GNUC_UNUSED)
{
  const gchar *id = g_value_get_string (from);

  g_value_set_object (to, id ? gimp_item_get_by_id ((gint) g_ascii_strtoll (id, NULL, 10)) : NULL);
  return TRUE;
}

/* GIMP's own choosers cannot go back to "none". */
void
furlong_dialog_add_item (FurlongDialog *dialog, GtkWidget *section, const gchar *property,
                         const gchar *none, FurlongShowFunc *show)
{
  GtkWidget *combo = gtk_combo_box_text_new ();
  GimpImage *image = dialog->call->image;

  gtk_combo_box_text_append (GTK_COMBO_BOX_TEXT (combo), "-1", none);
  if (g_str_equal (property, "path"))
    list_items (GTK_COMBO_BOX_TEXT (combo), (GimpItem **) gimp_image_get_paths (image), 0);
  else
    {
      list_items (GTK_COMBO_BOX_TEXT (combo), (GimpItem **) gimp_image_get_layers (image), 0);
      list_items (GTK_COMBO_BOX_TEXT (combo), (GimpItem **) gimp_image_get_channels (image), 0);
    }
  g_object_bind_property_full (dialog->call->config, property, combo, "active-id",
                               G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE, item_to_id,
                               id_to_item, NULL, NULL);
  furlong_form_add_control (dialog->form, section, property, combo, show);
}

void
furlong_read_sample_points (GimpImage *image, GArray *points)
{
  for (guint id = 0; (id = gimp_image_find_next_sample_point (image, id));)
    {
      gint y = 0, x = gimp_image_get_sample_point_position (image, id, &y);

      g_array_append_vals (points, (gdouble[]) { x, y }, 2);
    }
}

static void
add_clicked_point (FurlongPoint pixel, gpointer data)
{
  const FurlongDialog *dialog = data;
  GObject             *config = G_OBJECT (dialog->call->config);
  g_autoptr (GArray)   points = furlong_points_get (config, "points");

  if (gimp_procedure_config_get_choice_id (dialog->call->config, "seeds") != FURLONG_PIXELS_POINTS)
    return;
  g_array_append_vals (points,
                       (gdouble[]) { pixel.x + dialog->source->x, pixel.y + dialog->source->y }, 2);
  furlong_points_set (config, "points", (const gdouble *) points->data, points->len);
}

static void
mark_points (const FurlongTask *task, GtkWidget *widget G_GNUC_UNUSED, gpointer preview)
{
  furlong_preview_set_marks (
      preview, seeds_are_points (task) ? furlong_task_seeds (task)->places.points : NULL,
      task->source);
}

static void
start_from_sample_points (const FurlongCall *call)
{
  g_autoptr (GArray) points = furlong_points_get (G_OBJECT (call->config), "points");

  if (points->len == 0)
    furlong_read_sample_points (call->image, points);
  furlong_points_set (G_OBJECT (call->config), "points", (const gdouble *) points->data,
                      points->len);
}

GtkWidget *
furlong_dialog_add_seeds (FurlongDialog *dialog, gboolean wants_points)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Seeds"));

  start_from_sample_points (dialog->call);
  furlong_choose_first_seeds (dialog->call, dialog->source, wants_points);
  furlong_form_add (form, section, "seeds", NULL);
  furlong_form_add (form, section, "threshold", seeds_by_level);
  furlong_dialog_add_item (dialog, section, "seed-drawable", _ ("This layer"), seeds_by_level);
  furlong_form_add_control (form, section, "points", furlong_points_entry_new (form->config),
                            seeds_are_points);
  furlong_form_add_widget (form, section, NULL,
                           furlong_hint_new (_ ("Click in the preview to add a point.")),
                           seeds_are_points);
  furlong_dialog_add_item (dialog, section, "path", _ ("The selected path"), seeds_are_path);
  furlong_form_add (form, section, "spacing", seeds_are_spaced);
  furlong_form_add (form, section, "random-seed", seeds_are_random);
  dialog->preview->clicked = add_clicked_point;
  furlong_form_watch (form, mark_points, NULL, dialog->preview);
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

GtkWidget *
furlong_dialog_add_metric (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Distance"));
  GtkWidget   *amounts = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  furlong_choose_first_terrain (dialog->call, dialog->source);
  furlong_form_watch (form, adopt_settings, NULL, dialog->call);
  furlong_metric_editor_add (form, section);

  GtkWidget *limits = furlong_terrain_editor_add (
      form, section, dialog->source, furlong_image_has_georeference (dialog->call->image));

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
  return section;
}
