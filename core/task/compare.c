#include "task/compare.h"

#include <string.h>

static gboolean
rasters_agree (const FurlongRaster *a, const FurlongRaster *b)
{
  if (a == b || !a || !b)
    return a == b;

  gsize size = (gsize) a->width * (gsize) a->height
               * (gsize) ((a->n_colors + a->has_alpha) * furlong_sample_size (a->type));

  return a->x == b->x && a->y == b->y && a->width == b->width && a->height == b->height
         && a->type == b->type && a->n_colors == b->n_colors && a->has_alpha == b->has_alpha
         && (a->data == b->data || memcmp (a->data, b->data, size) == 0);
}

static gboolean
arrays_agree (GArray *a, GArray *b)
{
  return a->len == b->len
         && (a->len == 0
             || memcmp (a->data, b->data, (gsize) a->len * g_array_get_element_size (a)) == 0);
}

static gboolean
paths_agree (const GPtrArray *a, const GPtrArray *b)
{
  guint same = 0;

  while (same < MIN (a->len, b->len) && arrays_agree (a->pdata[same], b->pdata[same]))
    same++;
  return same == a->len && same == b->len;
}

static gboolean
slices_agree (const GPtrArray *a, const GPtrArray *b)
{
  gboolean agree = a && b ? a->len == b->len : a == b;

  for (guint i = 0; a && agree && i < a->len; i++)
    agree = rasters_agree (((FurlongSlice *) a->pdata[i])->pixels,
                           ((FurlongSlice *) b->pdata[i])->pixels);
  return agree;
}

static gboolean
colors_agree (const FurlongColor *a, const FurlongColor *b)
{
  return a->channels[0] == b->channels[0] && a->channels[1] == b->channels[1]
         && a->channels[2] == b->channels[2] && a->channels[3] == b->channels[3];
}

static gboolean
groups_agree (const FurlongArgument *list, gconstpointer one, gconstpointer other)
{
  gboolean agree = TRUE;

  for (const FurlongArgument *argument = list; agree && argument->name; argument++)
    {
      gconstpointer a = G_STRUCT_MEMBER_P (one, argument->offset);
      gconstpointer b = G_STRUCT_MEMBER_P (other, argument->offset);

      switch (argument->kind)
        {
        case FURLONG_ARGUMENT_BOOLEAN:
        case FURLONG_ARGUMENT_INT:
        case FURLONG_ARGUMENT_CHOICE:
          agree = *(const gint *) a == *(const gint *) b;
          break;
        case FURLONG_ARGUMENT_DOUBLE:
          agree = *(const gdouble *) a == *(const gdouble *) b;
          break;
        case FURLONG_ARGUMENT_STRING:
        case FURLONG_ARGUMENT_FILE:
          agree = g_strcmp0 (*(gchar *const *) a, *(gchar *const *) b) == 0;
          break;
        case FURLONG_ARGUMENT_COLOR:
          agree = colors_agree (a, b);
          break;
        case FURLONG_ARGUMENT_POINTS:
        case FURLONG_ARGUMENT_NUMBERS:
          agree = arrays_agree (*(GArray *const *) a, *(GArray *const *) b);
          break;
        case FURLONG_ARGUMENT_PATH:
          agree = paths_agree (*(GPtrArray *const *) a, *(GPtrArray *const *) b);
          break;
        case FURLONG_ARGUMENT_DRAWABLE:
          agree = rasters_agree (*(FurlongRaster *const *) a, *(FurlongRaster *const *) b);
          break;
        case FURLONG_ARGUMENT_GROUP:
          agree = groups_agree (argument->members, a, b);
          break;
        }
    }
  return agree;
}

static gboolean
pixels_agree (const FurlongTask *one, const FurlongTask *other)
{
  return rasters_agree (one->source, other->source) && slices_agree (one->slices, other->slices)
         && rasters_agree (one->overhanging, other->overhanging)
         && rasters_agree (one->selection, other->selection);
}

gboolean
furlong_tasks_agree (const FurlongTask *one, const FurlongTask *other)
{
  return one->render == other->render && one->canvas.type == other->canvas.type
         && one->canvas.is_color == other->canvas.is_color
         && one->canvas.is_linear == other->canvas.is_linear
         && arrays_agree (one->gradient, other->gradient)
         && groups_agree (one->operation->declarations, one, other) && pixels_agree (one, other);
}

gboolean
furlong_tasks_agree_on (const FurlongTask *one, const FurlongTask *other,
                        const FurlongArgument *members)
{
  return groups_agree (members, furlong_task_group (one, members),
                       furlong_task_group (other, members))
         && pixels_agree (one, other);
}
