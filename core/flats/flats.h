/* Flats are the plain colors under a drawing's lines. This gives each basin its color. */
#pragma once

#include "flats/claims.h"

typedef struct
{
  gdouble  gap;
  gint     least_area;
  gboolean clears_outside;
} FurlongFlatRules;

typedef struct
{
  const FurlongBasins *basins;
  guint32              count;   /* Of areas, or with marks of colors */
  guint32             *numbers; /* Each basin's, from 1. It stays transparent with 0. */
  FurlongColor        *colors;  /* By number */
  /* NULL without marks. Their colors are numbers. A basin with several is parted between them. */
  GArray  *claims;
  gboolean is_outside_marked; /* The largest area at the edge was to stay clear, but has a mark. */
} FurlongFlats;

/* With no marks, each area gets a color of its own for this canvas. Borrows the basins. */
FurlongFlats *furlong_flats_new (const FurlongBasins *basins, const FurlongMarks *marks,
                                 FurlongFlatRules rules, const FurlongCanvas *canvas,
                                 GError **error);
void          furlong_flats_free (FurlongFlats *flats);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongFlats, furlong_flats_free)

/* Returns the square of the distance from a claim to the nearest pixel of a box. */
static inline gdouble
furlong_claim_distance2 (const FurlongClaim *claim, FurlongPoint first, FurlongPoint last)
{
  gdouble x = MAX (MAX (claim->run.start - last.x, first.x - claim->run.end + 1), 0);
  gdouble y = MAX (MAX (claim->run.y - last.y, first.y - claim->run.y), 0);

  return x * x + y * y;
}
