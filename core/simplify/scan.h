/* The pixels of a mesh's triangle, row by row. Every pixel belongs to exactly one triangle: the one
 * just to its right and then just below, or on the picture's last column and row, the other way.
 */
#pragma once

#include "simplify/mesh.h"

typedef struct
{
  FurlongPoint corners[3]; /* In raster order. */
  gint         order[3];   /* Where each stood in the triangle as given. */
  gint64       area;       /* furlong_turn of the corners. */
  gint         width, last_row;
  gint         y, left, right; /* The current row runs from `left` up to just before `right`. */
} FurlongScan;

static inline FurlongScan
furlong_scan_start (const FurlongMesh *mesh, const FurlongPoint corners[3])
{
  FurlongScan scan = { .width = mesh->width };

  for (gint i = 0; i < 3; i++)
    {
      gint rank = furlong_comes_before (corners[(i + 1) % 3], corners[i])
                  + furlong_comes_before (corners[(i + 2) % 3], corners[i]);

      scan.corners[rank] = corners[i];
      scan.order[rank] = i;
    }
  scan.area = furlong_turn (scan.corners[0], scan.corners[1], scan.corners[2]);
  scan.y = scan.corners[0].y - 1;
  scan.last_row = scan.corners[2].y - (scan.corners[2].y != mesh->height - 1);
  return scan;
}

/* The first pixel of the row that is not left of a triangle's side. The picture's right side counts
 * as lying past its last column.
 */
static inline gint
furlong_scan_crossing (const FurlongScan *scan, FurlongPoint top, FurlongPoint bottom)
{
  gint run = (scan->y - top.y) * (bottom.x - top.x), rise = bottom.y - top.y;
  gint border = MAX (scan->width - 1, 1);

  if (top.x == border && bottom.x == border)
    return scan->width;
  g_assert (rise > 0);
  return top.x + run / rise + (run % rise > 0);
}

/* Moves to the next row, which may hold no pixel. FALSE after the last. */
static inline gboolean
furlong_scan_next (FurlongScan *scan)
{
  const FurlongPoint *corners = scan->corners;

  if (++scan->y > scan->last_row)
    return FALSE;

  gint half = scan->y >= corners[1].y && corners[1].y < corners[2].y;
  gint longer = furlong_scan_crossing (scan, corners[0], corners[2]);
  gint shorter = furlong_scan_crossing (scan, corners[half], corners[half + 1]);

  scan->left = MIN (longer, shorter);
  scan->right = MAX (longer, shorter);
  return TRUE;
}
