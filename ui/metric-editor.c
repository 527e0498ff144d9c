#include "ui/metric-editor.h"

#include "ui/disc-view.h"
#include "ui/mask-grid.h"
#include "ui/presets.h"
#include "ui/sequence-bars.h"
#include "ui/slope-curve.h"

static gboolean
is_chamfer (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_CHAMFER;
}
static gboolean
is_neighborhoods (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE;
}
static gboolean
is_weights (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_WEIGHT_SEQUENCE;
}
static gboolean
is_sequence (const FurlongTask *task)
{
  return is_neighborhoods (task) || is_weights (task);
}
static gboolean
has_presets (const FurlongTask *task)
{
  return is_chamfer (task) || is_sequence (task);
}
static gboolean
has_raw_weights (const FurlongTask *task)
{
  return is_chamfer (task) || is_neighborhoods (task)
         || furlong_task_metric_info (task)->raw_factor > 0;
}
static gboolean
is_flat_without_a_file (const FurlongTask *task)
{
  return !furlong_task_is_on_surface (task) && !task->georeference;
}
static gboolean
weighs_rises (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->weighs_rises;
}
static gboolean
is_wheeled (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_WHEELED;
}
static gboolean
is_minkowski (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_MINKOWSKI;
}
/* At any angle the disc is a circle, which tells nothing. */
static gboolean
has_a_shape (const FurlongTask *task)
{
  return !furlong_task_metric (task)->any_angle;
}

void
furlong_metric_editor_add (FurlongForm *form, GtkWidget *section)
{
  furlong_form_add (form, section, "metric", NULL);
  furlong_form_add_widget (form, section, NULL, furlong_disc_view_new (form), has_a_shape);
  if (furlong_form_has (form, "mask"))
    {
      furlong_form_add_widget (form, section, _ ("Pr_eset"), furlong_presets_new (form),
                               has_presets);
      furlong_form_add (form, section, "mask", is_chamfer);
      furlong_form_add_widget (form, section, NULL, furlong_mask_grid_new (form), is_chamfer);
      furlong_form_add (form, section, "sequence", is_neighborhoods);
      furlong_form_add (form, section, "weights", is_weights);
      furlong_form_add_widget (form, section, NULL, furlong_sequence_bars_new (form), is_sequence);
      furlong_form_add (form, section, "straight-weight", is_neighborhoods);
      furlong_form_add (form, section, "diagonal-weight", is_neighborhoods);
      furlong_form_add (form, section, "repeat", is_sequence);
    }
  furlong_form_add (form, section, "power", is_minkowski);
  furlong_form_add (form, section, "critical-slope", is_wheeled);
  if (furlong_form_has (form, "slope-costs"))
    furlong_slope_curve_add (form, section);
}

void
furlong_metric_editor_add_rare (FurlongForm *form, GtkWidget *section)
{
  furlong_form_add (form, section, "pixel-width", is_flat_without_a_file);
  furlong_form_add (form, section, "pixel-height", is_flat_without_a_file);
  furlong_form_add (form, section, "uphill-weight", weighs_rises);
  furlong_form_add (form, section, "downhill-weight", weighs_rises);
  furlong_form_add (form, section, "rise-power", weighs_rises);
  furlong_form_add (form, section, "raw-weights", has_raw_weights);
}
