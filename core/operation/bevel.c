#include "operation/bevel.h"

#include "effect/layer.h"

/* The distances, which side each pixel is on, and a smooth edge */
#define BYTES_PER_PIXEL 6

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongBevelTask, bevel.member)

/* clang-format off */
static const FurlongChoice profiles[] = {
  { "round",  FURLONG_BEVEL_ROUND,  N_ ("Rounded"),  NULL },
  { "chisel", FURLONG_BEVEL_CHISEL, N_ ("Chiseled"), NULL },
  { "cove",   FURLONG_BEVEL_COVE,   N_ ("Hollow (cove)"), NULL },
  { "smooth", FURLONG_BEVEL_SMOOTH, N_ ("Smooth"),   NULL },
  { 0 },
};

static const FurlongChoice drawings[] = {
  { "lit",        FURLONG_BEVEL_LIT,        N_ ("The layer, lit"), NULL },
  { "height",     FURLONG_BEVEL_HEIGHT,     N_ ("Height map"),     NULL },
  { "normal-map", FURLONG_BEVEL_NORMAL_MAP, N_ ("Normal map"),     NULL },
  { 0 },
};

static const FurlongArgument declarations[] = {
  { "width", IN (DOUBLE, width), N_ ("_Width"), N_ ("In pixels"), .greatest = 4000,
    .slider_end = 100, .initial = 12 },
  { "depth", IN (DOUBLE, depth), N_ ("_Depth"),
    N_ ("The height divided by the width. Negative engraves"), .least = -100, .greatest = 100,
    .slider_end = 4, .initial = 1 },
  { "profile", IN (CHOICE, profile), N_ ("Slope"), N_ ("The bevel's cross section"),
    .choices = profiles },
  { "draw", IN (CHOICE, draw), N_ ("_Draw"), N_ ("What the layer shows"), .choices = drawings },
  { "azimuth", IN (DOUBLE, azimuth), N_ ("_Azimuth"),
    N_ ("Where the light comes from: 0° is right, 90° is up"), .least = -360, .greatest = 360,
    .initial = 135 },
  { "elevation", IN (DOUBLE, elevation), N_ ("El_evation"),
    N_ ("How high the light stands, in degrees"), .greatest = 90, .initial = 45 },
  { "flip-green", IN (BOOLEAN, flip_green), N_ ("_Flip green"),
    .help = N_ ("Y points down, as in DirectX") },
  { "wrap-x", IN (BOOLEAN, wrap_x), N_ ("Tile hori_zontally"),
    .help = N_ ("The left edge continues the right edge") },
  { "wrap-y", IN (BOOLEAN, wrap_y), N_ ("T_ile vertically"),
    .help = N_ ("The top edge continues the bottom edge") },
  { 0 },
};
/* clang-format on */

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  const FurlongBevel *bevel = &((const FurlongBevelTask *) task)->bevel;

  return furlong_layer_check_size (
      frame, furlong_layer_margin (0, furlong_bevel_reach (bevel), bevel->wrap_x, bevel->wrap_y),
      BYTES_PER_PIXEL, error);
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  FurlongCanvas canvas = furlong_task_canvas (task, task->source);

  result->picture = furlong_raster_ref (task->source);
  return furlong_bevel_draw (task->source, &((const FurlongBevelTask *) task)->bevel, &canvas,
                             error);
}

const FurlongOperation furlong_bevel_operation = {
  .title = N_ ("Bevel"),
  .blurb = N_ ("Raise the layer's shape along its edge, with light or as a normal map"),
  .source = FURLONG_SOURCE_COPY,
  .task_size = sizeof (FurlongBevelTask),
  .declarations = declarations,
  .outputs = (const FurlongOutput[]) { FURLONG_LAYER_OUTPUT, { 0 } },
  .check = check,
  .run = run,
};
