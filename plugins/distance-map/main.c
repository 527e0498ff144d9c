/* plug-in-furlong-distance-map */
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/distance-map.h"
#include "published/algorithms.h"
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
is_published (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->algorithm != FURLONG_ALGORITHM_AUTO;
}

static gboolean
offers_metric (const FurlongTask *task, gint metric)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  if (furlong_metrics[metric].family == FURLONG_FAMILY_SURFACE)
    return !map->is_signed && !map->border_is_seed && map->margin == 0;
  return metric != FURLONG_METRIC_EUCLIDEAN || task->render != FURLONG_MAP_STEPS;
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
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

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
  furlong_dialog_add_obstacles (dialog);
  furlong_dialog_add_more (dialog);

  const gchar *title = _ ("Published algorithms");
  GtkWidget   *published = furlong_form_add_fold (form, form->widget, title, is_published, NULL);

  furlong_form_add (form, published, "algorithm", NULL);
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
