#include "operation/bevel.h"
#include "spec.h"

static const FurlongProperty properties[] = {
  { .name = "width" },
  { .name = "depth" },
  { .name = "profile" },
  { .name = "draw" },
  { "azimuth", .visible = "draw {lit}" },
  { "elevation", .visible = "draw {lit}" },
  { "flip-green", .visible = "draw {normal-map}" },
  { 0 },
};

const FurlongFilterSpec furlong_bevel_filter = {
  .name = "furlong:bevel",
  .type_name = "FurlongBevelFilter",
  .operation = &furlong_bevel_operation,
  .menu_label = N_ ("_Bevel…"),
  .properties = properties,
};
