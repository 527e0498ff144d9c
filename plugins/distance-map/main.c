/* plug-in-furlong-distance-map */
#include "common/plug-in.h"
#include "common/sections.h"
#include "operation/distance-map.h"
#include "published/algorithms.h"
#include "texture.h"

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

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  furlong_dialog_add_preview (dialog);
  furlong_form_add (form, furlong_dialog_add_seeds (dialog, FALSE), "border-is-seed",
                    can_use_border);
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
}

/* A map starts with bands of half an hour's walk. */
static void
start_a_map (const FurlongCall *call, const FurlongRaster *map G_GNUC_UNUSED, gboolean is_first)
{
  if (is_first)
    g_object_set (call->config, "render", "bands", "interval", 1800.0, "signed", FALSE,
                  "border-is-seed", FALSE, NULL);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-distance-map",
  .menu_label = N_ ("_Distance Map…"),
  .operation = &furlong_distance_map_operation,
  .start_a_map = start_a_map,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)
