#include "operation/outline.h"
#include "effect/layer.h"
#include "spec.h"

static const FurlongProperty properties[] = {
  { .name = "width" },
  { .name = "position" },
  { .name = "color" },
  { .name = "softness" },
  { .name = "metric" },
  { .name = "antialias" },
  { .name = "wrap-x" },
  { .name = "wrap-y" },
  { "power", .visible = "metric {minkowski}" },
  { 0 },
};

static const FurlongOutline *
get_outline (const FurlongTask *task)
{
  return &((const FurlongOutlineTask *) task)->outline;
}

static gboolean
check_subject (FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_layer_check_shape (task->source, frame, get_outline (task)->antialias, error);
}

static const gchar *
hint_if_opaque (const FurlongTask *task)
{
  return get_outline (task)->position == FURLONG_OUTLINE_OUTSIDE
             ? _ ("The layer has no transparency, so its shape is its whole rectangle and the "
                  "outline may not show. Add an alpha channel and erase the background.")
             : NULL;
}

static gdouble
reach (const FurlongTask *task)
{
  return furlong_outline_reach (get_outline (task));
}

const FurlongFilterSpec furlong_outline_filter = {
  .name = "furlong:outline",
  .type_name = "FurlongOutlineFilter",
  .operation = &furlong_outline_operation,
  .menu_label = N_ ("_Outline and Glow…"),
  .properties = properties,
  .adds_alpha = TRUE,
  .needs_numbers = TRUE,
  .check_subject = check_subject,
  .reach = reach,
  .hint_if_opaque = hint_if_opaque,
};
