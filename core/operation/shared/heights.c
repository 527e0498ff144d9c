#include "operation/shared/heights.h"

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongHeightSettings, member)

/* clang-format off */
static const FurlongChoice units[] = {
  { "auto",   FURLONG_HEIGHT_AUTO,   N_ ("As the file says"), NULL },
  { "meters", FURLONG_HEIGHT_METERS, N_ ("Meters"),           NULL },
  { "feet",   FURLONG_HEIGHT_FEET,   N_ ("Feet"),             NULL },
  { 0 },
};

static const FurlongChoice encodings[] = {
  { "gray",        FURLONG_ENCODING_GRAY,        N_ ("Light is high"),    NULL },
  { "terrain-rgb", FURLONG_ENCODING_TERRAIN_RGB, N_ ("Terrain-RGB tile"), NULL },
  { "terrarium",   FURLONG_ENCODING_TERRARIUM,   N_ ("Terrarium tile"),   NULL },
  { 0 },
};

const FurlongArgument furlong_height_arguments[] = {
  { "use-georeference", IN (BOOLEAN, use_georeference), N_ ("Take these _from the file"),
    .help = N_ ("Take the pixel size, the heights and the no-data value from the elevation file, "
                "and measure in meters"), .scope = FURLONG_SHARED_FACT },
  { "height-unit", IN (CHOICE, unit), N_ ("Heights are _in"),
    N_ ("The unit of the file's heights, if it states none or a wrong one"), .choices = units,
    .scope = FURLONG_SHARED_FACT },
  { "height-encoding", IN (CHOICE, encoding), N_ ("Colors _mean"),
    N_ ("How the pixels hold heights. Tiles from web maps pack them into colors"),
    .choices = encodings, .scope = FURLONG_SHARED_FACT },
  { "height-range", IN (DOUBLE, range), N_ ("_White is higher by"),
    N_ ("The height of white above black. 0 means one unit for each stored level"),
    .least = -1e30, .greatest = 1e30,
    .default_label = N_ ("One per level"), .scope = FURLONG_SHARED_FACT,
    .unit = FURLONG_UNIT_LENGTH },
  { "height-offset", IN (DOUBLE, offset), N_ ("Height of bl_ack"),
    N_ ("The height of black: −32768 for signed 16-bit terrain"),
    .least = -1e30, .greatest = 1e30, .scope = FURLONG_SHARED_FACT, .unit = FURLONG_UNIT_LENGTH },
  { "min-height", IN (DOUBLE, least), N_ ("Avoid _below"),
    N_ ("Lower pixels are obstacles, such as the sea or no-data marks"),
    .least = -1e30, .greatest = 1e30,
    .initial = -1e30, .default_label = N_ ("No limit"), .scope = FURLONG_SHARED_FACT,
    .unit = FURLONG_UNIT_LENGTH },
  { "max-height", IN (DOUBLE, greatest), N_ ("Avoid _above"),
    N_ ("Higher pixels are obstacles"), .least = -1e30, .greatest = 1e30,
    .initial = 1e30, .default_label = N_ ("No limit"), .scope = FURLONG_SHARED_FACT,
    .unit = FURLONG_UNIT_LENGTH },
  { "avoid-water", IN (BOOLEAN, avoid_water), N_ ("Level ground at sea level is water"),
    N_ ("Large level areas at height 0 cannot be crossed, and are blue in a relief. Dry land below "
        "sea level stays open"), .scope = FURLONG_SHARED_FACT },
  { "in-meters", IN (BOOLEAN, in_meters), N_ ("These are meters"),
    N_ ("Names and legends then give lengths in m and km. No number changes"),
    .scope = FURLONG_SHARED_FACT },
  { 0 },
};
/* clang-format on */
