#include "operation/bleed.h"

#include "effect/layer.h"

/* The seeds, the distances and the nearest seeds */
#define BYTES_PER_PIXEL 9

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongBleedTask, bleed.member)

/* clang-format off */
static const FurlongArgument declarations[] = {
  { "threshold", IN (DOUBLE, threshold), N_ ("_Threshold"),
    N_ ("Pixels with less alpha get a new color. Raise it to clean a dirty fringe"),
    .greatest = 1, .initial = 0.01 },
  { "distance", IN (DOUBLE, distance), N_ ("Ma_ximum distance"),
    N_ ("Stop measuring here. 0 means no limit"), .greatest = 1e6, .slider_end = 256 },
  { "keep-alpha", IN (BOOLEAN, keep_alpha), N_ ("_Keep transparency"),
    N_ ("Turn this off to see the new colors"), .initial = TRUE },
  { "wrap-x", IN (BOOLEAN, wrap_x), N_ ("Tile hori_zontally"),
    .help = N_ ("The left edge continues the right edge") },
  { "wrap-y", IN (BOOLEAN, wrap_y), N_ ("T_ile vertically"),
    .help = N_ ("The top edge continues the bottom edge") },
  { 0 },
};
/* clang-format on */

static gboolean
check (const FurlongTask *task G_GNUC_UNUSED, const FurlongRaster *frame, GError **error)
{
  return furlong_layer_check_size (frame, (FurlongShapeMargin) { 0 }, BYTES_PER_PIXEL, error);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  result->picture = furlong_raster_ref (task->source);
  return furlong_bleed (task->source, &((const FurlongBleedTask *) task)->bleed, &task->progress,
                        error);
}

const FurlongOperation furlong_bleed_operation = {
  .title = N_ ("Bleed Colors"),
  .blurb = N_ ("Spread the layer's colors under its transparent pixels, as edge padding"),
  .source = FURLONG_SOURCE_COPY,
  .task_size = sizeof (FurlongBleedTask),
  .declarations = declarations,
  .outputs = (const FurlongOutput[]) { FURLONG_LAYER_OUTPUT, { 0 } },
  .check = check,
  .run = run,
};
