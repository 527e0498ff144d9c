#include "operation/shared/ink.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongInkSettings, member)

/* clang-format off */
const FurlongArgument furlong_ink_arguments[] = {
  { "line-width", IN (DOUBLE, line_width), N_ ("Line widt_h"),
    N_ ("The width of the lines, in pixels"), .least = 0.1, .greatest = 1000,
    .initial = 1 },
  { "color", IN (COLOR, color), N_ ("In_k"),
    .help = N_ ("The color to draw in"),
    .initial_color = { 0, 0, 0, 1 } },
  { "convert-to-rgb", IN (BOOLEAN, convert_to_rgb), N_ ("Con_vert the image to RGB for color"),
    N_ ("Otherwise a colored result is drawn in grays when the image is not RGB"),
    .not_saved = TRUE },
  { "add-relief", IN (BOOLEAN, add_relief), N_ ("Add a shade_d relief"),
    .help = N_ ("Also add a tinted picture of the terrain, just under the result") },
  { 0 },
};
/* clang-format on */
