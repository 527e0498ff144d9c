#include "common/first-seeds.h"

#include "ui/points.h"

void
furlong_read_sample_points (GimpImage *image, GArray *points)
{
  for (guint id = 0; (id = gimp_image_find_next_sample_point (image, id));)
    {
      gint y = 0, x = gimp_image_get_sample_point_position (image, id, &y);

      g_array_append_vals (points, (gdouble[]) { x, y }, 2);
    }
}

gboolean
furlong_start_points (const FurlongCall *call)
{
  g_autoptr (GArray) points = furlong_points_get (G_OBJECT (call->config), "points");

  if (points->len == 0)
    furlong_read_sample_points (call->image, points);
  furlong_points_set (G_OBJECT (call->config), "points", (const gdouble *) points->data,
                      points->len);
  return points->len > 0;
}

static const gchar *
suggest (const FurlongDialog *dialog, const gchar *otherwise)
{
  const FurlongCharacter *character = &dialog->character;

  if (!gimp_selection_is_empty (dialog->call->image))
    return "selection";
  if (furlong_start_points (dialog->call))
    return "points";
  if (character->kind == FURLONG_KIND_SPRITE)
    return "opaque";
  if (character->kind == FURLONG_KIND_DRAWING)
    return character->dark > 4 * character->light ? "light" : "dark";
  return g_str_equal (otherwise, "dark") && (character->dark == 0 || character->light == 0)
             ? "random"
             : otherwise;
}

void
furlong_choose_seeds (const FurlongDialog *dialog, const gchar *otherwise)
{
  g_object_set (dialog->call->config, "seeds", suggest (dialog, otherwise), NULL);
}
