/* Groups basins into the areas that a person sees. */
#pragma once

#include "flats/basins.h"

/* An array of these, by basin, is a union-find forest. The other members hold only at a root. */
typedef struct
{
  guint32  parent;
  guint32  color; /* From 1, or 0 for none. Groups of different colors never merge. */
  gint     size;
  gfloat   depth;
  gboolean is_at_edge;
} FurlongGroup;

/* Every basin is a group of its own. Free the array with g_free. */
FurlongGroup *furlong_groups_new (const FurlongBasins *basins, GError **error);

static inline FurlongGroup *
furlong_group_of (FurlongGroup *groups, guint32 basin)
{
  while (groups[basin].parent != basin)
    basin = groups[basin].parent = groups[groups[basin].parent].parent;
  return &groups[basin];
}

/* Merges across every opening that is no gap of up to `gap` pixels. */
void furlong_groups_merge_open (FurlongGroup *groups, const FurlongBasins *basins, gdouble gap);

/* Merges across every opening, the widest first, except with a group of the color `closed`. */
void furlong_groups_spread (FurlongGroup *groups, const FurlongBasins *basins, guint32 closed);

/* Each group of fewer pixels joins the neighbor that is easiest to get to. */
void furlong_groups_merge_small (FurlongGroup *groups, const FurlongBasins *basins,
                                 gint least_size);
