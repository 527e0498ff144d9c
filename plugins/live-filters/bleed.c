#include "operation/bleed.h"
#include "spec.h"

static const FurlongProperty properties[] = {
  { .name = "threshold" }, { .name = "distance" }, { .name = "keep-alpha" },
  { .name = "wrap-x" },    { .name = "wrap-y" },   { 0 },
};

const FurlongFilterSpec furlong_bleed_filter = {
  .name = "furlong:bleed",
  .type_name = "FurlongBleedFilter",
  .operation = &furlong_bleed_operation,
  .menu_label = N_ ("Bleed _Colors…"),
  .properties = properties,
};
