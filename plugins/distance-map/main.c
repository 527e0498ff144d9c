/* plug-in-furlong-distance-map */
#include "common/config.h"
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/distance-map.h"
#include "slider.h"
#include "texture.h"
#include "things.h"

/* These two stay in view while they are on, so that they can be turned off. */
static gboolean
can_use_border (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->border_is_seed || !furlong_task_is_on_surface (task);
}

static gboolean
can_be_signed (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->is_signed || !furlong_task_is_on_surface (task);
}

static gboolean
draws_contours (const FurlongTask *task)
{
  return task->render == FURLONG_MAP_CONTOURS;
}

static gboolean
draws_bands (const FurlongTask *task)
{
  return task->render == FURLONG_MAP_BANDS;
}

static gboolean
can_be_animated (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->frames > 0 || furlong_map_is_published (task);
}

/* A volume can have neither of the next two. They too stay in view while they are on. */
static gboolean
can_be_published (const FurlongTask *task)
{
  return !furlong_map_is_volume (task) || can_be_animated (task);
}

static void
show_obstacles (const FurlongTask *task, GtkWidget *fold, gpointer data G_GNUC_UNUSED)
{
  gtk_widget_set_visible (fold, !furlong_map_is_volume (task)
                                    || furlong_task_ground (task)->obstacles.pixels
                                           != FURLONG_PIXELS_NONE);
}

static gboolean
offers_seeds (const FurlongTask *task, gint pixels)
{
  return !furlong_map_is_volume (task) || furlong_class_uses_threshold (pixels);
}

static gboolean
offers_rendering (const FurlongTask *task, gint render)
{
  if (render == FURLONG_MAP_STEPS)
    return !furlong_map_is_volume (task);
  return render != FURLONG_MAP_UPDATES || furlong_map_is_published (task);
}

static gboolean
offers_metric (const FurlongTask *task, gint metric)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  if (furlong_map_is_volume (task))
    return metric == FURLONG_METRIC_EUCLIDEAN;
  if (furlong_metrics[metric].family == FURLONG_FAMILY_SURFACE)
    return !map->is_signed && !map->border_is_seed && map->margin == 0;
  return !furlong_family_is_straight (furlong_metrics[metric].family)
         || task->render != FURLONG_MAP_STEPS;
}

static gboolean
offers_algorithm (const FurlongTask *task, gint algorithm)
{
  static const guint8          some = 1;
  const FurlongGroundSettings *ground = furlong_task_ground (task);
  g_autoptr (FurlongMetric)    metric = furlong_ground_make_metric (task, NULL);
  FurlongFieldJob              job = {
                 .ground = { .blocked = ground->obstacles.pixels != FURLONG_PIXELS_NONE ? &some : NULL,
                             .wrap_x = ground->wrap_x,
                             .wrap_y = ground->wrap_y },
                 .metric = metric,
                 .want_steps = task->render == FURLONG_MAP_STEPS
  };

  return !metric || furlong_algorithm_choose ((FurlongAlgorithm) algorithm, &job, NULL);
}

static GtkWidget *
make_digits_button (FurlongDialog *dialog)
{
  GtkWidget *button =
      furlong_tool_button_new (NULL, _ ("Zoom in until each pixel shows its distance (9)"),
                               G_CALLBACK (furlong_view_show_digits), dialog->view);

  gtk_button_set_label (GTK_BUTTON (button), "123");
  return button;
}

static void
add_volume (FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);

  if (GIMP_IS_GROUP_LAYER (dialog->call->drawable) || furlong_map_is_volume (task))
    furlong_form_add (dialog->form,
                      furlong_form_add_section (dialog->form, _ ("Layer group as a volume")),
                      "slice-spacing", NULL);
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  furlong_dialog_add_slider (dialog);
  add_volume (dialog);
  furlong_form_add (form, furlong_dialog_add_seeds (dialog), "border-is-seed", can_use_border);
  furlong_dialog_add_metric (dialog);

  GtkWidget *result = furlong_dialog_add_result (dialog);

  furlong_form_add (form, result, "max-distance", NULL);
  furlong_form_add (form, result, "signed", can_be_signed);
  furlong_form_add (form, result, "antialias", furlong_map_can_antialias);
  furlong_form_add (form, result, "interval", draws_contours);
  furlong_form_add (form, result, "band-count", draws_bands);
  furlong_dialog_add_texture (dialog, result);
  furlong_dialog_end_result (dialog, result);
  furlong_form_watch (
      form, show_obstacles,
      gtk_widget_get_ancestor (furlong_dialog_add_obstacles (dialog), GTK_TYPE_EXPANDER), NULL);
  furlong_dialog_add_more (dialog);

  const gchar *title = _ ("Published algorithms");
  GtkWidget   *published =
      furlong_form_add_fold (form, form->widget, title, furlong_map_is_published, can_be_published);

  furlong_form_add (form, published, "algorithm", NULL);
  furlong_form_add (form, published, "frames", can_be_animated);
  furlong_form_restrict (form, "seeds", offers_seeds);
  furlong_form_restrict (form, "render", offers_rendering);
  furlong_form_restrict (form, "algorithm", offers_algorithm);
  furlong_form_restrict (form, "metric", offers_metric);
  gtk_box_pack_end (GTK_BOX (dialog->view->viewport->bar), make_digits_button (dialog), FALSE,
                    FALSE, 0);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-distance-map",
  .menu_label = N_ ("_Distance Map (Furlong)…"),
  .operation = &furlong_distance_map_operation,
  .things = furlong_map_things,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)
