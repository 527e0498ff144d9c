#include "operation/outline.h"
#include "spec.h"

static const FurlongProperty properties[] = {
  { .name = "width" },
  { .name = "position" },
  { .name = "color" },
  { .name = "softness" },
  { .name = "metric" },
  { .name = "antialias" },
  { 0 },
};

const FurlongFilterSpec furlong_outline_filter = {
  .name = "furlong:outline",
  .type_name = "FurlongOutlineFilter",
  .operation = &furlong_outline_operation,
  .menu_label = N_ ("_Outline and Glow…"),
  .properties = properties,
  .adds_alpha = TRUE,
};
