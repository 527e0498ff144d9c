#include "operation/bevel.h"
#include "effect/layer.h"
#include "spec.h"

static const FurlongProperty properties[] = {
  { .name = "width" },
  { .name = "depth" },
  { .name = "profile" },
  { .name = "draw" },
  { "azimuth", .visible = "draw {lit}" },
  { "elevation", .visible = "draw {lit}" },
  { "flip-green", .visible = "draw {normal-map}" },
  { .name = "wrap-x" },
  { .name = "wrap-y" },
  { 0 },
};

static gboolean
check_subject (FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_layer_check_shape (task->source, frame, TRUE, error);
}

static gdouble
reach (const FurlongTask *task)
{
  return furlong_bevel_reach (&((const FurlongBevelTask *) task)->bevel);
}

const FurlongFilterSpec furlong_bevel_filter = {
  .name = "furlong:bevel",
  .type_name = "FurlongBevelFilter",
  .operation = &furlong_bevel_operation,
  .menu_label = N_ ("_Bevel…"),
  .properties = properties,
  .needs_numbers = TRUE,
  .check_subject = check_subject,
  .reach = reach,
};
