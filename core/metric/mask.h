/* A chamfer mask gives weights to some visible points (x and y with no common factor) and their
   mirror images. See É. Thiel, "On the Validity of the Two Raster Sequences Distance Transform
   Algorithm", 2022. */
#pragma once

#include "support/error.h"
#include "support/geometry.h"

#define FURLONG_MASK_RADIUS 8
#define FURLONG_MASK_POINTS 23 /* The visible points with 8 ≥ x ≥ y ≥ 0 are lettered a to w. */

extern const FurlongPoint furlong_mask_points[FURLONG_MASK_POINTS];

typedef struct
{
  gdouble weights[FURLONG_MASK_POINTS]; /* 0 where the mask has no such step */
} FurlongMask;

/* A norm is the largest of major × max (|x|, |y|) + minor × min (|x|, |y|) over its facets. */
typedef struct
{
  gint    n_facets;
  gdouble major[FURLONG_MASK_POINTS], minor[FURLONG_MASK_POINTS];
} FurlongNorm;

gboolean furlong_mask_parse (FurlongMask *mask, const gchar *text, GError **error);

/* As short as it can be typed: "5,7,11", or "a2,c1" if there is a gap. */
gchar *furlong_mask_format (const FurlongMask *mask, gint digits);

gboolean furlong_mask_is_whole (const FurlongMask *mask);
gint     furlong_mask_radius (const FurlongMask *mask);

/* Whether the mask's distance is a norm. If so it fills `norm`, which may be NULL. */
gboolean furlong_mask_is_norm (const FurlongMask *mask, FurlongNorm *norm);

/* Writes the distinct images of a point under the grid's symmetries, and returns their number. */
gint furlong_mirror_images (FurlongPoint point, FurlongPoint images[8]);
