#include "operation/shared/heights.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongHeightSettings, member)

/* clang-format off */
const FurlongArgument furlong_height_arguments[] = {
  { "height-range", IN (DOUBLE, range), N_ ("_White minus black"),
    N_ ("The height of white above black. 0 means one unit for each stored level"),
    .least = -1e30, .greatest = 1e30,
    .default_label = N_ ("One per level") },
  { "height-offset", IN (DOUBLE, offset), N_ ("Height of bl_ack"),
    N_ ("The height of black: −32768 for signed 16-bit terrain"),
    .least = -1e30, .greatest = 1e30 },
  { "min-height", IN (DOUBLE, least), N_ ("Avoid _below"),
    N_ ("Lower pixels are obstacles, such as the sea or no-data marks"),
    .least = -1e30, .greatest = 1e30,
    .initial = -1e30, .default_label = N_ ("No limit") },
  { "max-height", IN (DOUBLE, greatest), N_ ("Avoid _above"),
    N_ ("Higher pixels are obstacles"), .least = -1e30, .greatest = 1e30,
    .initial = 1e30, .default_label = N_ ("No limit") },
  { 0 },
};
/* clang-format on */
