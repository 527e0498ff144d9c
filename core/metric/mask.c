#include "metric/mask.h"

#include <math.h>

#include "metric/list.h"

/* Sums of weights in this range stay far inside a float's. */
#define LEAST_WEIGHT    1e-6
#define GREATEST_WEIGHT 1e9

const FurlongPoint furlong_mask_points[FURLONG_MASK_POINTS] = {
  { 1, 0 }, { 1, 1 }, { 2, 1 }, { 3, 1 }, { 3, 2 }, { 4, 1 }, { 4, 3 }, { 5, 1 },
  { 5, 2 }, { 5, 3 }, { 5, 4 }, { 6, 1 }, { 6, 5 }, { 7, 1 }, { 7, 2 }, { 7, 3 },
  { 7, 4 }, { 7, 5 }, { 7, 6 }, { 8, 1 }, { 8, 3 }, { 8, 5 }, { 8, 7 },
};

gboolean
furlong_mask_parse (FurlongMask *mask, const gchar *text, GError **error)
{
  const gchar       *name = _ ("Mask");
  g_autoptr (GArray) items = furlong_list_parse (text, FURLONG_LIST_LETTERED, name, error);
  gboolean           seen[FURLONG_MASK_POINTS] = { FALSE };

  if (!items)
    return FALSE;
  *mask = (FurlongMask) { 0 };
  for (guint i = 0; i < items->len; i++)
    {
      const FurlongListItem *item = &g_array_index (items, FurlongListItem, i);
      guint                  point = item->letter ? (guint) (item->letter - 'a') : i;

      if (point >= FURLONG_MASK_POINTS)
        return furlong_list_refuse (
            items, i, name, _ ("It lies past radius 8. Use at most 23 weights, a to w."), error);
      if (seen[point])
        return furlong_list_refuse (items, i, name,
                                    _ ("Its letter is used twice. Keep one of them."), error);
      seen[point] = TRUE;
      if (isinf (item->value))
        continue;
      if (item->value < LEAST_WEIGHT || item->value > GREATEST_WEIGHT)
        return furlong_list_refuse (items, i, name,
                                    _ ("It must lie between 0.000001 and 1000000000."), error);
      mask->weights[point] = item->value;
    }
  if (furlong_mask_radius (mask) == 0)
    return furlong_list_refuse (items, 0, name, _ ("At least one weight must be finite."), error);
  return TRUE;
}

gchar *
furlong_mask_format (const FurlongMask *mask, gint digits)
{
  GString *text = g_string_new (NULL);
  gboolean gaps = FALSE;

  for (gint i = 1; i < FURLONG_MASK_POINTS; i++)
    gaps |= mask->weights[i] > 0 && mask->weights[i - 1] == 0;
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    {
      if (mask->weights[i] == 0)
        continue;

      g_autofree gchar *weight = furlong_list_format (&mask->weights[i], 1, digits);

      if (text->len)
        g_string_append_c (text, ',');
      if (gaps)
        g_string_append_c (text, (gchar) ('a' + i));
      g_string_append (text, weight);
    }
  return g_string_free (text, FALSE);
}

gboolean
furlong_mask_is_whole (const FurlongMask *mask)
{
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (mask->weights[i] != floor (mask->weights[i]))
      return FALSE;
  return TRUE;
}

gint
furlong_mask_radius (const FurlongMask *mask)
{
  gint radius = 0;

  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (mask->weights[i] > 0)
      radius = furlong_mask_points[i].x;
  return radius;
}

/* Finds the linear function, major × x + minor × y, that gives steps u and v their weights.
   Fails if any step of the mask costs less than the function says. On success, u and v lie on
   one facet of the mask's rational ball. */
static gboolean
find_facet (const FurlongMask *mask, FurlongPoint u, gdouble u_weight, FurlongPoint v,
            gdouble v_weight, gdouble *major, gdouble *minor)
{
  const gdouble rounding = 1e-13;

  *major = u_weight * v.y - v_weight * u.y;
  *minor = v_weight * u.x - u_weight * v.x;
  /* Otherwise a mirror image of u or v undercuts it. */
  if (*minor < -rounding * *major || *minor > *major * (1 + rounding))
    return FALSE;
  for (gint i = 0; i < FURLONG_MASK_POINTS; i++)
    if (mask->weights[i] > 0
        && *major * furlong_mask_points[i].x + *minor * furlong_mask_points[i].y
               > mask->weights[i] * (1 + rounding))
      return FALSE;
  return TRUE;
}

/* A mask's rational ball is the convex hull of its steps, each divided by its weight. Two steps
   span a unimodular cone if their determinant is 1: every pixel between them is then a sum of
   whole numbers of the two. A mask is a norm exactly when its ball splits into such cones. This
   walks from cone to cone, from the straight step to the diagonal one. */
gboolean
furlong_mask_is_norm (const FurlongMask *mask, FurlongNorm *norm)
{
  FurlongMask steps = *mask;
  FurlongNorm found = { 0 };

  if (steps.weights[0] == 0)
    return FALSE;
  /* Two straight steps always make a diagonal one. */
  if (steps.weights[1] == 0 || steps.weights[1] > 2 * steps.weights[0])
    steps.weights[1] = 2 * steps.weights[0];

  for (gint from = 0; from != 1; found.n_facets++)
    {
      FurlongPoint u = furlong_mask_points[from];
      gint         to = 1;

      for (; to < FURLONG_MASK_POINTS; to++)
        {
          FurlongPoint v = furlong_mask_points[to];

          if (steps.weights[to] > 0 && u.x * v.y - u.y * v.x == 1
              && find_facet (&steps, u, steps.weights[from], v, steps.weights[to],
                             &found.major[found.n_facets], &found.minor[found.n_facets]))
            break;
        }
      if (to == FURLONG_MASK_POINTS)
        return FALSE;
      from = to;
    }
  if (norm)
    *norm = found;
  return TRUE;
}

gint
furlong_mirror_images (FurlongPoint point, FurlongPoint images[8])
{
  gint count = point.y == 0 || point.y == point.x ? 4 : 8;

  for (gint i = 0; i < count; i++)
    {
      if (i == 4)
        point = (FurlongPoint) { point.y, point.x };
      images[i] = point;
      point = (FurlongPoint) { -point.y, point.x };
    }
  return count;
}
