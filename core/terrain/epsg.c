#include "terrain/epsg.h"

#include <math.h>
#include <string.h>

typedef struct
{
  guint16 code;
  gdouble size;
} Unit;

typedef struct
{
  guint16 code;
  gdouble radius, inverse_flattening; /* 0 for a sphere */
} Ellipsoid;

typedef struct
{
  guint16 code, datum, ellipsoid, unit;
  gdouble meridian;
} Globe;

typedef struct
{
  guint16 datum;
  gdouble west, south, east, north, accuracy;
  gdouble values[7];
} Shift;

typedef struct
{
  guint16           unit;
  FurlongProjection projection;
} Grid;

/* `count` consecutive codes of projected systems, which use consecutive rows of `grids`. */
typedef struct
{
  guint16 code, count, globe, grid;
} Run;

typedef struct
{
  guint16      code;
  const gchar *name;
} Name;

#define OTHER FURLONG_MAP_OTHER
#define FLAT  FURLONG_MAP_FLAT
#define TM    FURLONG_MAP_TRANSVERSE_MERCATOR
#define MERC  FURLONG_MAP_MERCATOR
#define WEB   FURLONG_MAP_WEB_MERCATOR
#define LCC   FURLONG_MAP_LAMBERT_CONIC
#define POLAR FURLONG_MAP_POLAR_STEREOGRAPHIC
#define AEA   FURLONG_MAP_ALBERS
#define LAEA  FURLONG_MAP_LAMBERT_AZIMUTHAL
#define LAES  FURLONG_MAP_SPHERICAL_AZIMUTHAL
#define EQC   FURLONG_MAP_EQUIRECTANGULAR

/* The generated rows leave out trailing zeros. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#include "terrain/epsg-tables.inc"

static gdouble
find_unit (const Unit *units, gsize count, gint code)
{
  for (gsize i = 0; i < count; i++)
    if (units[i].code == code)
      return units[i].size;
  return 0;
}

gdouble
furlong_epsg_metres (gint unit)
{
  return find_unit (lengths, G_N_ELEMENTS (lengths), unit);
}

gdouble
furlong_epsg_degrees (gint unit)
{
  return find_unit (angles, G_N_ELEMENTS (angles), unit);
}

gdouble
furlong_epsg_vertical (gint code)
{
  return find_unit (verticals, G_N_ELEMENTS (verticals), code);
}

gdouble
furlong_epsg_meridian (gint code)
{
  return find_unit (meridians, G_N_ELEMENTS (meridians), code);
}

gboolean
furlong_epsg_is_meridian (gdouble degrees)
{
  for (gsize i = 0; i < G_N_ELEMENTS (meridians); i++)
    if (fabs (meridians[i].size - degrees) < 1e-5)
      return TRUE;
  return FALSE;
}

gboolean
furlong_epsg_ellipsoid (gint code, FurlongEllipsoid *ellipsoid)
{
  for (const Ellipsoid *row = ellipsoids; row < ellipsoids + G_N_ELEMENTS (ellipsoids); row++)
    if (row->code == code)
      {
        ellipsoid->radius = row->radius;
        ellipsoid->flattening = row->inverse_flattening > 0 ? 1 / row->inverse_flattening : 0;
        return TRUE;
      }
  return FALSE;
}

static gboolean
read_globe (const Globe *row, FurlongGlobe *globe)
{
  globe->datum = row->datum;
  globe->degrees = furlong_epsg_degrees (row->unit);
  globe->meridian = row->meridian;
  return furlong_epsg_ellipsoid (row->ellipsoid, &globe->ellipsoid);
}

gboolean
furlong_epsg_globe (gint code, FurlongGlobe *globe)
{
  for (gsize i = 0; i < G_N_ELEMENTS (globes); i++)
    if (globes[i].code == code)
      return read_globe (&globes[i], globe);
  return FALSE;
}

gboolean
furlong_epsg_datum (gint datum, FurlongGlobe *globe)
{
  for (gsize i = 0; i < G_N_ELEMENTS (globes); i++)
    if (globes[i].datum == datum)
      return read_globe (&globes[i], globe);
  return FALSE;
}

gint
furlong_epsg_find_datum (const gchar *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (datum_names); i++)
    if (g_str_equal (datum_names[i].name, name))
      return datum_names[i].code;
  return 0;
}

gboolean
furlong_epsg_grid (gint code, FurlongProjection *projection, gdouble *metres, FurlongGlobe *globe)
{
  for (const Run *run = runs; run < runs + G_N_ELEMENTS (runs); run++)
    if (code >= run->code && code < run->code + run->count)
      {
        const Grid *grid = &grids[run->grid + code - run->code];

        *projection = grid->projection;
        *metres = furlong_epsg_metres (grid->unit);
        return furlong_epsg_globe (run->globe, globe);
      }
  return FALSE;
}

/* In degrees, and 0 inside. An area that spans the date line has its east below its west. */
static gdouble
distance_to_area (const Shift *row, FurlongPlace place)
{
  gdouble half = (row->east - row->west + (row->east < row->west ? 360 : 0)) / 2;
  gdouble across = fabs (remainder (place.longitude - row->west - half, 360)) - half;

  return hypot (fmax (across, 0),
                fmax (fmax (row->south - place.latitude, place.latitude - row->north), 0));
}

gboolean
furlong_epsg_shift (gint datum, FurlongPlace place, FurlongShift *shift)
{
  const Shift *nearest = NULL;

  /* A datum's most accurate rows come first. */
  for (const Shift *row = shifts; row < shifts + G_N_ELEMENTS (shifts); row++)
    if (row->datum == datum
        && (!nearest || distance_to_area (row, place) < distance_to_area (nearest, place)))
      nearest = row;
  if (!nearest)
    return FALSE;
  memcpy (shift->values, nearest->values, sizeof shift->values);
  shift->accuracy = distance_to_area (nearest, place) > 0 ? INFINITY : nearest->accuracy;
  return TRUE;
}
