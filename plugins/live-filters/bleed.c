#include <math.h>

#include "operation/bleed.h"
#include "effect/layer.h"
#include "spec.h"

static const FurlongProperty properties[] = {
  { .name = "threshold" }, { .name = "distance" }, { .name = "keep-alpha" },
  { .name = "wrap-x" },    { .name = "wrap-y" },   { 0 },
};

static const FurlongBleed *
get_bleed (const FurlongTask *task)
{
  return &((const FurlongBleedTask *) task)->bleed;
}

static gboolean
check_subject (FurlongTask *task, const FurlongRaster *frame G_GNUC_UNUSED, GError **error)
{
  return furlong_layer_check_alpha (task->source, get_bleed (task)->threshold, error);
}

static const gchar *
hint_if_opaque (const FurlongTask *task G_GNUC_UNUSED)
{
  return _ ("The layer has no transparency, so there is nothing to fill. Add an alpha channel and "
            "erase the background.");
}

static gdouble
reach (const FurlongTask *task)
{
  return get_bleed (task)->distance > 0 ? get_bleed (task)->distance : INFINITY;
}

const FurlongFilterSpec furlong_bleed_filter = {
  .name = "furlong:bleed",
  .type_name = "FurlongBleedFilter",
  .operation = &furlong_bleed_operation,
  .menu_label = N_ ("Bleed _Colors…"),
  .properties = properties,
  .needs_numbers = TRUE,
  .check_subject = check_subject,
  .reach = reach,
  .hint_if_opaque = hint_if_opaque,
};
