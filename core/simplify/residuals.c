/* Samples of every type count as unsigned integers here, and sums wrap round. So floats, NaN
 * included, come back bit for bit.
 */
#include "simplify/residuals.h"

#include "support/memory.h"

static gint64
measure (const FurlongMesh *mesh, gint from, gint to)
{
  gint64 x = mesh->points[from].x - mesh->points[to].x,
         y = mesh->points[from].y - mesh->points[to].y;

  return x * x + y * y;
}

/* Whether `one` is nearer to the point than `other`. A tie goes to the later. */
static gboolean
is_nearer (const FurlongMesh *mesh, gint point, gint one, gint other)
{
  gint64 difference = measure (mesh, point, one) - measure (mesh, point, other);

  return difference < 0 || (difference == 0 && one > other);
}

FurlongPredictor *
furlong_predictor_new (const FurlongControlPoints *points, GError **error)
{
  const FurlongMesh *mesh = points->mesh;
  FurlongPredictor   predictor = { points, furlong_new (gint, mesh->n_points, error) };

  if (!predictor.parents)
    return NULL;
  for (gint i = 0; i < mesh->n_points; i++)
    predictor.parents[i] = -1;
  for (gint edge = 0; edge < 3 * mesh->n_triangles; edge++)
    {
      gint start = mesh->starts[edge], end = mesh->starts[furlong_next_edge (edge)];
      gint earlier = MIN (start, end), later = MAX (start, end);

      if (later < mesh->n_points
          && (predictor.parents[later] < 0
              || is_nearer (mesh, later, earlier, predictor.parents[later])))
        predictor.parents[later] = earlier;
    }
  return g_memdup2 (&predictor, sizeof predictor);
}

void
furlong_predictor_free (FurlongPredictor *predictor)
{
  g_free (predictor->parents);
  g_free (predictor);
}

/* Point −1 has zeros. */
static guint64
get_sample (const FurlongControlPoints *points, gint point, gint channel)
{
  gssize index = (gssize) point * furlong_count_channels (&points->frame) + channel;

  switch (point < 0 ? 0 : furlong_sample_size (points->frame.type))
    {
    case 1:
      return points->samples[index];
    case 2:
      return ((const guint16 *) points->samples)[index];
    case 4:
      return ((const guint32 *) points->samples)[index];
    case 8:
      return ((const guint64 *) points->samples)[index];
    default:
      return 0;
    }
}

static void
set_sample (const FurlongControlPoints *points, gint point, gint channel, guint64 bits)
{
  gssize index = (gssize) point * furlong_count_channels (&points->frame) + channel;

  switch (furlong_sample_size (points->frame.type))
    {
    case 1:
      points->samples[index] = (guint8) bits;
      break;
    case 2:
      ((guint16 *) points->samples)[index] = (guint16) bits;
      break;
    case 4:
      ((guint32 *) points->samples)[index] = (guint32) bits;
      break;
    default:
      ((guint64 *) points->samples)[index] = bits;
    }
}

/* Green mostly changes as red does, and blue as green does. */
static guint64
predict (const FurlongPredictor *predictor, gint point, gint channel)
{
  const FurlongControlPoints *points = predictor->points;
  gint                        parent = predictor->parents[point];
  guint64                     guess = get_sample (points, parent, channel);

  if (channel > 0 && channel < points->frame.n_colors)
    guess += get_sample (points, point, channel - 1) - get_sample (points, parent, channel - 1);
  return guess;
}

static guint64
find_mask (const FurlongControlPoints *points)
{
  return G_MAXUINT64 >> (64 - 8 * furlong_sample_size (points->frame.type));
}

/* The differences 0, −1, 1, −2 … become 0, 1, 2, 3 … */
void
furlong_predictor_subtract (const FurlongPredictor *predictor, gint channel, guint64 *residuals)
{
  guint64 mask = find_mask (predictor->points);

  for (gint i = 0; i < predictor->points->mesh->n_points; i++)
    {
      guint64 difference =
          (get_sample (predictor->points, i, channel) - predict (predictor, i, channel)) & mask;

      residuals[i] = (difference > mask / 2 ? ~(difference << 1) : difference << 1) & mask;
    }
}

gboolean
furlong_predictor_add (const FurlongPredictor *predictor, gint channel, const guint64 *residuals)
{
  guint64 mask = find_mask (predictor->points);

  for (gint i = 0; i < predictor->points->mesh->n_points; i++)
    {
      if (residuals[i] > mask)
        return FALSE;
      set_sample (predictor->points, i, channel,
                  predict (predictor, i, channel)
                      + (residuals[i] % 2 ? ~(residuals[i] >> 1) : residuals[i] >> 1));
    }
  return TRUE;
}
