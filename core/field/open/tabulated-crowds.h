/* Solves the parts of a picture that are crowded with seeds, such as noise or dithering.
 *
 * A list of their seeds would be nearly as long as the picture. But every pixel there has a seed
 * close by, and finds it sooner by looking at the columns beside it, one after another.
 */
#pragma once

#include "field/field.h"

/* Sequences are solved in square tiles of this side. */
#define FURLONG_TABLE_TILE_SIDE 16

/* Grids with one entry, 1 or 0, for each tile. */
typedef struct
{
  gint    columns, rows;
  guint8 *has_seed, *is_solid;
  guint8 *is_crowded;
  guint8 *is_enclosed; /* So deep in a crowd that its seeds serve no tile outside it. */
} FurlongCrowds;

/* Finds the crowded tiles and fills their part of the field. */
FurlongCrowds *furlong_crowds_solve (const FurlongFieldJob *job, FurlongField *field,
                                     GError **error);
void           furlong_crowds_free (FurlongCrowds *crowds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongCrowds, furlong_crowds_free)

/* Whether all the tiles from one to the other, both included, are crowded. */
gboolean furlong_crowds_cover (const FurlongCrowds *crowds, FurlongPoint first, FurlongPoint last);
