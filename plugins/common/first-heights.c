#include "common/first-heights.h"

#include "common/config.h"
#include "common/input.h"
#include "common/marks.h"
#include "common/origin.h"
#include "common/recall.h"
#include "common/seen.h"
#include "common/terrain-tags.h"
#include "operation/shared/ground.h"
#include "terrain/survey.h"
#include "ui/heights-editor.h"

/* Each has to be read, and heights are nearly always at the bottom. */
#define MOST_CANDIDATES 3

/* A guessed scale gives mountains of this height in meters, and this mean slope. */
#define USUAL_SPAN  2000
#define USUAL_SLOPE 0.2
/* Levels up to this are taken for meters, if the samples can hold more. */
#define HIGHEST_PEAK 9000

static gboolean
holds_heights (const FurlongCall *call, GimpDrawable *drawable)
{
  if (furlong_image_has_georeference (call->image))
    return !furlong_is_added_layer (call->image, drawable);

  g_autoptr (FurlongRaster) pixels = furlong_call_read_drawable (call, drawable, NULL);

  return pixels && furlong_character (pixels).kind == FURLONG_KIND_HEIGHTS;
}

GimpDrawable *
furlong_find_heights (const FurlongCall *call)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (call->image);
  gint                   count = (gint) gimp_core_object_array_get_length ((GObject **) layers);

  if (!GIMP_IS_LAYER (call->drawable) || GIMP_DRAWABLE (layers[count - 1]) == call->drawable
      || holds_heights (call, call->drawable))
    return call->drawable;

  GimpDrawable *source = furlong_item_source (GIMP_ITEM (call->drawable));

  if (source)
    return source;
  for (gint i = count - 1;
       i >= MAX (count - MOST_CANDIDATES, 0) && GIMP_DRAWABLE (layers[i]) != call->drawable; i--)
    if (holds_heights (call, GIMP_DRAWABLE (layers[i])))
      return GIMP_DRAWABLE (layers[i]);
  return call->drawable;
}

/* To one digit, so that a guess looks like one. */
static gdouble
round_roughly (gdouble number)
{
  gdouble power = pow (10, floor (log10 (number)));

  return round (number / power) * power;
}

static void
guess_scale (const FurlongDialog *dialog)
{
  const FurlongRaster *source = dialog->source;
  FurlongSurvey        survey = furlong_survey (source);
  gdouble              white = furlong_sample_white (source->type),
          span = survey.highest_ground - survey.lowest_ground;
  gboolean is_in_meters = survey.is_signed
                          || (source->type != FURLONG_U8 && survey.highest_ground > 2
                              && survey.highest_ground <= HIGHEST_PEAK);
  gdouble range = is_in_meters || !(span > 0) ? 0 : round_roughly (USUAL_SPAN * white / span);
  gdouble size = dialog->character.mean_rise * (range > 0 ? range / white : 1) / USUAL_SLOPE;

  size = size > 0 ? CLAMP (round_roughly (size), 2, 1e4) : 30;
  furlong_heights_editor_note_guess (G_OBJECT (dialog->call->config), size, MIN (range, 1e30));
  g_object_set (dialog->call->config, "pixel-width", size, "pixel-height", size, "height-range",
                MIN (range, 1e30), "height-offset",
                survey.is_signed ? (gdouble) -FURLONG_SIGNED_OFFSET : 0.0, "avoid-water", TRUE,
                "in-meters", TRUE, NULL);
}

void
furlong_drop_doubles (const FurlongCall *call)
{
  g_autoptr (GPtrArray)     items = furlong_image_list_drawables (call->image);
  g_autoptr (FurlongRecord) record =
      call->replaces ? furlong_item_read_origin (GIMP_ITEM (call->replaces), NULL) : NULL;

  for (guint i = 0; i < items->len; i++)
    {
      FurlongRole role = furlong_item_role (items->pdata[i]);
      gboolean    is_relief = role == FURLONG_ROLE_RELIEF;

      if ((is_relief || role == FURLONG_ROLE_LEGEND)
          && furlong_item_source (items->pdata[i]) == call->drawable
          && !(record
               && furlong_find_part (call->replaces, record,
                                     is_relief ? FURLONG_PART_RELIEF : FURLONG_PART_LEGEND)
                      == items->pdata[i]))
        furlong_call_switch (call, is_relief ? "add-relief" : "add-legend", FALSE);
    }
}

void
furlong_start_a_map (const FurlongDialog *dialog, gboolean lies_low)
{
  const FurlongCall           *call = dialog->call;
  g_autoptr (FurlongTask)      task = furlong_call_read_settings (call);
  const FurlongGroundSettings *ground = furlong_task_ground (task);
  gboolean has_scale = ground->heights.use_georeference || ground->metric.pixel_width != 1
                       || ground->heights.range != 0;

  if (!has_scale && furlong_image_has_georeference (call->image))
    furlong_call_switch (call, "use-georeference", TRUE);
  else if (!has_scale)
    guess_scale (dialog);

  /* Under an opaque painting, neither a relief nor a result would be seen. */
  gboolean is_seen = !furlong_drawable_is_covered (call);

  g_object_set (call->config, "convert-to-rgb", TRUE, "add-relief", is_seen, "add-legend", TRUE,
                "placement", is_seen && lies_low ? "over-source" : "top", NULL);
  furlong_drop_doubles (call);
}

void
furlong_scale_lines (const FurlongDialog *dialog, gdouble share, gdouble least)
{
  gdouble width = MAX (dialog->source->width, dialog->source->height) * share;

  g_object_set (dialog->call->config, "line-width", CLAMP (round (2 * width) / 2, least, 1000),
                NULL);
}
