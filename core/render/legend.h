/* What a map's legend says. The plug-ins draw it, since the core has no fonts. */
#pragma once

#include "render/paint.h"
#include "support/geometry.h"

typedef struct
{
  gdouble position; /* From 0 at the key's first color to 1 at its last. */
  gchar  *label;
} FurlongTick;

typedef struct
{
  gchar  *title;  /* Of the key. May be NULL. */
  GArray *colors; /* FurlongColor items of equal shares, as the result stores them. */
  GArray *ticks;  /* FurlongTick items, in order. */

  gdouble  pixel_width; /* On the ground. 0 if that is unknown, and then there is no scale bar. */
  gboolean in_meters;
  gboolean scale_varies; /* The width holds only half way down the map. */
  gboolean is_stretched; /* A pixel's height is not its width. */

  /* What it must not cover: FurlongVertex items in the image, and perhaps the picture's ink. */
  GArray  *places;
  gboolean avoids_ink;
} FurlongLegend;

FurlongLegend *furlong_legend_new (void);
void           furlong_legend_free (FurlongLegend *legend);

/* Takes the label. */
void furlong_legend_add_tick (FurlongLegend *legend, gdouble position, gchar *label);

/* The longest round length, on the ground, that takes at most so many pixels. */
gdouble furlong_legend_bar_length (const FurlongLegend *legend, gdouble pixels);
