#include "operation/shared/ink.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongInkSettings, member)

/* clang-format off */
static const FurlongChoice placements[] = {
  { "top",         FURLONG_PLACE_ON_TOP,      N_ ("On top"),               NULL },
  { "over-source", FURLONG_PLACE_OVER_SOURCE, N_ ("Just over the source"), NULL },
  { 0 },
};

const FurlongArgument furlong_ink_arguments[] = {
  { "line-width", IN (DOUBLE, line_width), N_ ("Line widt_h"),
    N_ ("The width of the lines, in pixels"), .least = 0.1, .greatest = 1000,
    .initial = 1, .unit = FURLONG_UNIT_PIXEL },
  { "color", IN (COLOR, color), N_ ("In_k"),
    .help = N_ ("The color to draw in"),
    .initial_color = { 0, 0, 0, 1 } },
  { "convert-to-rgb", IN (BOOLEAN, convert_to_rgb), N_ ("Con_vert the image to RGB for color"),
    N_ ("Otherwise a colored result is drawn in grays when the image is not RGB"),
    .not_saved = TRUE, .scope = FURLONG_FACT },
  { "add-relief", IN (BOOLEAN, add_relief), N_ ("Add a shade_d relief"),
    .help = N_ ("Also add a tinted picture of the terrain, just under the result"),
    .scope = FURLONG_FACT },
  { "placement", IN (CHOICE, placement), N_ ("Place the layer"),
    N_ ("Above all layers, or directly above the source and its relief"), .choices = placements,
    .scope = FURLONG_FACT },
  { "add-legend", IN (BOOLEAN, add_legend), N_ ("Add a le_gend"),
    .help = N_ ("Also add a layer with a scale bar, and the key to the bands or the gradient"),
    .scope = FURLONG_FACT },
  { "mark-seeds", IN (BOOLEAN, mark_seeds), N_ ("Mar_k the points"),
    .help = N_ ("Draw a dot on each point that is measured from"), .scope = FURLONG_FACT },
  { 0 },
};
/* clang-format on */
