#include "things.h"

#include "common/config.h"
#include "common/first-heights.h"
#include "common/first-seeds.h"
#include "common/input.h"
#include "operation/distance-map.h"
#include "operation/shared/figures.h"
#include "terrain/survey.h"
#include "texture.h"

/* Shares of the drawable's longer side. */
#define LINE_WIDTH   (1 / 700.0)
#define RING_SPACING (1 / 110.0)

#define N_RINGS 4

static void
set_taste (const FurlongDialog *dialog, const gchar *metric, const gchar *render)
{
  g_object_set (dialog->call->config, "metric", metric, "render", render, "signed", FALSE,
                "raw-weights", FALSE, "algorithm", "auto", NULL);
}

static gboolean
makes_grays (const FurlongTask *task)
{
  return task->render == FURLONG_MAP_NORMALIZED && !((const FurlongMapTask *) task)->is_signed
         && !furlong_task_metric (task)->raw_weights;
}

static void
set_gray_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "normalized");
}

static void
set_gray_facts (const FurlongDialog *dialog)
{
  furlong_choose_seeds (dialog, "dark");
}

static gboolean
makes_bands (const FurlongTask *task)
{
  return task->render == FURLONG_MAP_BANDS && furlong_task_metric_info (task)->in_seconds;
}

static void
set_band_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "hiking", "bands");
  furlong_set_ink (dialog, "black");
  furlong_scale_lines (dialog, LINE_WIDTH, 1);
}

static void
set_band_facts (const FurlongDialog *dialog)
{
  furlong_start_a_map (dialog, TRUE);
  furlong_choose_seeds (dialog, "points");
  g_object_set (dialog->call->config, "interval", 1800.0, "add-legend", TRUE, "mark-seeds", TRUE,
                NULL);
}

static gboolean
makes_a_texture (const FurlongTask *task)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  return task->render == FURLONG_MAP_NORMALIZED && map->is_signed && map->seeds.max_distance > 0;
}

static void
set_texture_taste (const FurlongDialog *dialog)
{
  set_gray_taste (dialog);
  g_object_set (dialog->call->config, "signed", TRUE, "antialias", TRUE, NULL);
}

static gboolean
makes_rings (const FurlongTask *task)
{
  return task->render == FURLONG_MAP_CONTOURS && !furlong_task_is_on_surface (task);
}

static void
set_ring_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "contours");
  furlong_set_ink (dialog, "#2f5f8f");
  furlong_scale_lines (dialog, LINE_WIDTH, 1);
}

/* Land is whatever lies above the sea: at height 0, or at the limit that the user has set. */
static void
measure_from_land (const FurlongDialog *dialog, const FurlongTask *task)
{
  FurlongHeightScale scale = furlong_ground_scale (task);
  gdouble            least = furlong_task_ground (task)->heights.least;
  gdouble            white = furlong_sample_white (dialog->source->type);
  gdouble            level = ((least > -1e30 ? least : 0) - scale.offset) / scale.step;

  level = MAX (level, furlong_survey (dialog->source).lowest_ground) + (white > 1 ? 0.5 : 1e-6);
  g_object_set (dialog->call->config, "seeds", "light", "threshold", CLAMP (level / white, 0, 1),
                NULL);
}

static void
set_ring_facts (const FurlongDialog *dialog)
{
  gboolean is_map = dialog->character.kind == FURLONG_KIND_HEIGHTS;

  if (is_map)
    furlong_start_a_map (dialog, TRUE);

  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);

  task->source = furlong_raster_ref (dialog->source);
  furlong_call_read_georeference (dialog->call, task, NULL);

  gdouble pixels = MAX (MAX (task->source->width, task->source->height) * RING_SPACING, 3);
  gdouble interval = furlong_round_step (furlong_task_units (task),
                                         pixels * furlong_ground_metric (task).pixel_width);

  if (is_map)
    measure_from_land (dialog, task);
  else
    furlong_choose_seeds (dialog, "dark");
  g_object_set (dialog->call->config, "interval", interval, "max-distance", N_RINGS * interval,
                "convert-to-rgb", TRUE, "add-legend", FALSE, NULL);
}

static gboolean
makes_digits (const FurlongTask *task)
{
  return furlong_task_metric (task)->raw_weights;
}

/* Whoever is watching an algorithm wants its digits, under the metric that it has. */
static void
set_digit_taste (const FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);

  if (!furlong_map_is_published (task))
    {
      set_taste (dialog, "chamfer", "normalized");
      g_object_set (dialog->call->config, "mask", "5,7,11", NULL);
    }
  g_object_set (dialog->call->config, "raw-weights", TRUE, NULL);
}

static void
set_digit_facts (const FurlongDialog *dialog)
{
  furlong_measure_in_pixels (dialog);
  furlong_choose_seeds (dialog, "points");
  furlong_view_show_digits (dialog->view);
}

/* clang-format off */
const FurlongThing furlong_map_things[] = {
  { N_ ("Gray map"), N_ ("Black at the seeds, and lighter with distance"),
    0, makes_grays, set_gray_taste, set_gray_facts },
  { N_ ("Time bands"), N_ ("How far one can walk from a point on a height map"),
    FURLONG_FOR (HEIGHTS), makes_bands, set_band_taste, set_band_facts },
  { N_ ("Game texture"), N_ ("A small signed distance field (SDF), with a margin"),
    0, makes_a_texture, set_texture_taste, furlong_size_texture },
  { N_ ("Coastal rings"), N_ ("Lines that follow the shore, as on old maps"),
    0, makes_rings, set_ring_taste, set_ring_facts },
  { N_ ("Digits"), N_ ("Read each pixel's distance under a mask, as in the papers' figures"),
    0, makes_digits, set_digit_taste, set_digit_facts },
  { 0 },
};
/* clang-format on */
