/* What one step costs in a surface metric. See L. Ikonen, "Distance Transforms on Gray-Level
   Surfaces", 2006, chapter 3. */
#pragma once

#include <glib.h>

typedef struct FurlongSurface FurlongSurface;

/* How a step's cost follows from its two heights, which differ by Δ, and its length in the
   plane. */
typedef enum
{
  FURLONG_SURFACE_SUM,        /* Δ + length */
  FURLONG_SURFACE_HYPOTENUSE, /* √(Δ² + length²) */
  FURLONG_SURFACE_MEAN,       /* length × mean height */
  FURLONG_SURFACE_TOBLER,     /* Walking time, exponential in the slope */
  FURLONG_SURFACE_NAISMITH,   /* Walking time: so much for the length, so much for the rise */
  FURLONG_SURFACE_WHEELED,    /* length × (1 + (slope / critical slope)²) */
  FURLONG_SURFACE_TABLE,      /* length × a cost that is looked up by the slope */
  FURLONG_SURFACE_FLOODED,    /* √(Δ² + length²), with neither end above the water level */
} FurlongSurfaceForm;

/* Returns a metric's idea of the length of the step (x, y), with x, y ≥ 0. */
typedef gdouble FurlongPlaneFunc (const FurlongSurface *surface, gint x, gint y);

/* Costs for one unit of length, at equal intervals of slope from −span to +span. */
typedef struct
{
  gdouble *costs; /* The last is stored twice, so that every one has a next. */
  gint     count;
  gdouble  span; /* Rise / length */
} FurlongSlopeTable;

struct FurlongSurface
{
  FurlongSurfaceForm form;
  FurlongPlaneFunc  *plane;
  gdouble            pixel_width, pixel_height;
  gint               neighbors;
  gdouble            uphill_weight, downhill_weight, rise_power;
  gdouble            max_slope;      /* Rise / length, or 0 for no limit */
  gdouble            critical_slope; /* Rise / length */
  FurlongSlopeTable  table;
  gboolean           any_angle; /* Travel is not bound to steps, and `neighbors` is 8. */
  gdouble            water_level;
};

FurlongPlaneFunc furlong_plane_euclidean, furlong_plane_chessboard, furlong_plane_3_4,
    furlong_plane_optimal, furlong_plane_unit;

/* Gives the costs of `count` steps, each from one height to another over a length from `plane`. A
   step that the metric forbids costs infinity. */
void furlong_surface_costs (const FurlongSurface *surface, gint count, const gdouble *from,
                            const gdouble *to, const gdouble *length, gdouble *costs);

/* No step of this length costs less, on ground no lower than `lowest`. */
gdouble furlong_surface_least_cost (const FurlongSurface *surface, gdouble length, gdouble lowest);
