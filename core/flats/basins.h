/* A drawing, divided wherever its paper narrows. Colors never part inside a basin, unless two are
 * put there. So all that follows works on a small graph, and a new mark costs next to nothing.
 */
#pragma once

#include "flats/drawing.h"
#include "support/geometry.h"
#include "support/progress.h"

typedef struct
{
  gint         size; /* In pixels of paper */
  gfloat       depth;
  FurlongPoint peak;        /* Where the paper is that far from the ink */
  FurlongPoint first, last; /* The corners of the box round it */
  gboolean     is_at_edge;
} FurlongBasin;

/* The easiest place to get from one basin into another. */
typedef struct
{
  guint32 ease; /* Below FURLONG_OPEN across ink. Above, it grows with the opening's width. */
  guint32 basins[2];
  gint32  pixel;
  guint32 may_be_gap; /* If it is narrow enough, it divides two areas. */
} FurlongPass;

#define FURLONG_OPEN 1024

static inline gdouble
furlong_pass_width (const FurlongPass *pass)
{
  return (pass->ease - FURLONG_OPEN) / 16.0;
}

typedef struct
{
  gint          width, height;
  FurlongLines  lines;
  gboolean      is_on_transparency, has_ink;
  guint32      *labels; /* Each pixel's basin, from 1. Ink belongs to the nearest paper. */
  guint8       *depths; /* Up to 255, and 0 on ink */
  guint32       count;
  FurlongBasin *basins; /* By label */
  GArray       *passes; /* FurlongPass, the easiest first */
  /* Basin n has the passes whose indices are links[starts[n]] to links[starts[n + 1] − 1]. */
  guint32 *starts, *links;
} FurlongBasins;

/* Draws its joins into the drawing. */
FurlongBasins *furlong_basins_new (FurlongDrawing *drawing, gdouble gap, FurlongProgress *progress,
                                   GError **error);
void           furlong_basins_free (FurlongBasins *basins);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongBasins, furlong_basins_free)

static inline const FurlongPass *
furlong_basins_pass (const FurlongBasins *basins, guint index)
{
  return &g_array_index (basins->passes, FurlongPass, index);
}

static inline guint32
furlong_pass_other (const FurlongPass *pass, guint32 basin)
{
  return pass->basins[pass->basins[0] == basin];
}
