#include "flats/groups.h"

#include "support/memory.h"

/* An opening is a gap only if the paper on both sides is this many times as wide, and these pixels
 * more. */
#define WIDENING       3
#define LEAST_WIDENING 5

FurlongGroup *
furlong_groups_new (const FurlongBasins *basins, GError **error)
{
  FurlongGroup *groups = furlong_new (FurlongGroup, basins->count + 1, error);

  for (guint32 i = 0; groups && i <= basins->count; i++)
    groups[i] = (FurlongGroup) { i, 0, basins->basins[i].size, basins->basins[i].depth,
                                 basins->basins[i].is_at_edge };
  return groups;
}

static void
merge (FurlongGroup *one, FurlongGroup *other)
{
  if (one == other || (one->color && other->color))
    return;

  FurlongGroup both = { MIN (one->parent, other->parent), one->color | other->color,
                        one->size + other->size, MAX (one->depth, other->depth),
                        one->is_at_edge || other->is_at_edge };

  *one = *other = both;
}

void
furlong_groups_merge_open (FurlongGroup *groups, const FurlongBasins *basins, gdouble gap)
{
  for (guint i = 0; i < basins->passes->len; i++)
    {
      const FurlongPass *pass = furlong_basins_pass (basins, i);

      if (pass->ease < FURLONG_OPEN)
        break;

      FurlongGroup *one = furlong_group_of (groups, pass->basins[0]);
      FurlongGroup *other = furlong_group_of (groups, pass->basins[1]);
      gdouble       width = furlong_pass_width (pass);

      if (!pass->may_be_gap || width > gap || gap == 0
          || 2 * MIN (one->depth, other->depth) < WIDENING * width + LEAST_WIDENING)
        merge (one, other);
    }
}

void
furlong_groups_spread (FurlongGroup *groups, const FurlongBasins *basins, guint32 closed)
{
  for (guint i = 0;
       i < basins->passes->len && furlong_basins_pass (basins, i)->ease >= FURLONG_OPEN; i++)
    {
      FurlongGroup *one = furlong_group_of (groups, furlong_basins_pass (basins, i)->basins[0]);
      FurlongGroup *other = furlong_group_of (groups, furlong_basins_pass (basins, i)->basins[1]);

      if (one->color != closed && other->color != closed)
        merge (one, other);
    }
}

void
furlong_groups_merge_small (FurlongGroup *groups, const FurlongBasins *basins, gint least_size)
{
  for (guint i = 0; i < basins->passes->len; i++)
    {
      FurlongGroup *one = furlong_group_of (groups, furlong_basins_pass (basins, i)->basins[0]);
      FurlongGroup *other = furlong_group_of (groups, furlong_basins_pass (basins, i)->basins[1]);

      if ((one->size < least_size && !one->color) || (other->size < least_size && !other->color))
        merge (one, other);
    }
}
