/* Pixels, and the straight segments between their centres. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  gint x, y;
} FurlongPoint;

/* A place that need not be a pixel's centre. Whole numbers are centres. */
typedef struct
{
  gdouble x, y;
} FurlongVertex;

typedef struct
{
  gint x, y, width, height;
} FurlongBox;

/* A pixel's size on the ground. */
typedef struct
{
  gdouble width, height;
} FurlongPixelSize;

static inline FurlongVertex
furlong_vertex_at (FurlongPoint pixel)
{
  return (FurlongVertex) { pixel.x, pixel.y };
}

/* Returns the pixel whose square holds this place. */
static inline FurlongPoint
furlong_vertex_pixel (FurlongVertex vertex)
{
  return (FurlongPoint) { (gint) floor (vertex.x + 0.5), (gint) floor (vertex.y + 0.5) };
}

static inline gboolean
furlong_point_equal (FurlongPoint a, FurlongPoint b)
{
  return a.x == b.x && a.y == b.y;
}

static inline FurlongPoint
furlong_point_at (gssize pixel, gint width)
{
  return (FurlongPoint) { (gint) (pixel % width), (gint) (pixel / width) };
}

static inline gssize
furlong_point_index (FurlongPoint point, gint width)
{
  return (gssize) point.y * width + point.x;
}

/* Brings the coordinate into 0 … size − 1 on an axis that tiles. */
static inline gint
furlong_wrap (gint coordinate, gint size)
{
  return (coordinate % size + size) % size;
}

/* Returns the coordinate on an axis of this size, carried round if that tiles, or −1 outside. */
static inline gint
furlong_coordinate (gint coordinate, gint size, gboolean tiles)
{
  return coordinate >= 0 && coordinate < size ? coordinate
         : tiles                              ? furlong_wrap (coordinate, size)
                                              : -1;
}

/* The same, but beyond an edge that does not tile, the last pixel goes on. */
static inline gint
furlong_fold (gint coordinate, gint size, gboolean tiles)
{
  return tiles ? furlong_coordinate (coordinate, size, TRUE) : CLAMP (coordinate, 0, size - 1);
}

/* Returns the shortest offset equivalent to this one on an axis that tiles. */
static inline gint
furlong_wrap_offset (gint offset, gint size)
{
  return furlong_wrap (offset + size / 2, size) - size / 2;
}

/* Returns how far `point` is from the line through `start` and `end`, times the distance between
 * those. */
static inline gint64
furlong_off_line (FurlongPoint start, FurlongPoint end, FurlongPoint point)
{
  gint64 cross = (gint64) (end.x - start.x) * (point.y - start.y)
                 - (gint64) (end.y - start.y) * (point.x - start.x);

  return ABS (cross);
}

/* Appends to `touched` (of FurlongPoint) each pixel that the segment touches between its ends.
 * Pixels that it meets only at a corner count unless `cut_corners`.
 */
void furlong_segment_touches (FurlongPoint start, FurlongPoint end, gboolean cut_corners,
                              GArray *touched);

/* Returns the square of the distance from (x, y) to the segment from the origin to (dx, dy). */
static inline gdouble
furlong_segment_distance2 (gdouble dx, gdouble dy, gdouble x, gdouble y)
{
  gdouble length2 = dx * dx + dy * dy;
  gdouble along = length2 > 0 ? (x * dx + y * dy) / length2 : 0;

  along = CLAMP (along, 0, 1);
  x -= along * dx;
  y -= along * dy;
  return x * x + y * y;
}
