#include "route/any-angle/polish.h"

#include "route/any-angle/segment.h"
#include "support/memory.h"

/* A vertex stays if it saves this share of what the route pays for one pixel on average. */
#define PRICE_OF_A_VERTEX 0.004
/* Thinning drops fewer than this many vertices in a row at a time. */
#define LONGEST_SHORTCUT 4
#define MOST_CHOICES     4

typedef enum
{
  ACROSS,
  ALONG_ARRIVAL, /* Sliding along a leg keeps its slope, which may be just the best one. */
  ALONG_DEPARTURE,
} Slide;

/* The places that one vertex may take, and the cheapest way to each. */
typedef struct
{
  FurlongVertex places[MOST_CHOICES];
  gdouble       sums[MOST_CHOICES];
  gint          parents[MOST_CHOICES];
  gint          count;
} Choices;

static gdouble
price_of_a_vertex (const FurlongTravel *travel, const GArray *line)
{
  const FurlongVertex *vertices = furlong_line_vertices (line);
  gdouble              cost = 0, span = 0;

  for (guint i = 1; i < line->len; i++)
    {
      cost += furlong_segment_cost (travel, vertices[i - 1], vertices[i], NULL);
      span += furlong_segment_span (vertices[i - 1], vertices[i]);
    }
  return PRICE_OF_A_VERTEX * cost / MAX (span, 1) + G_MINFLOAT;
}

/* Keeps the cheapest chain of vertices. */
static void
take_shortcuts (const FurlongTravel *travel, GArray *line, gdouble price, gboolean strictly)
{
  FurlongVertex      *vertices = furlong_line_vertices (line);
  g_autofree gdouble *sums = g_new0 (gdouble, line->len);
  g_autofree guint   *nexts = g_new0 (guint, line->len);
  guint               count = 1, before = line->len;

  for (guint i = line->len - 1; i-- > 0;)
    for (guint next = i + 1; next < line->len && next <= i + LONGEST_SHORTCUT; next++)
      {
        gboolean too_steep = FALSE;
        gdouble sum = furlong_segment_cost (travel, vertices[i], vertices[next], &too_steep) + price
                      + sums[next];

        if (next == i + 1 || (sum <= sums[i] && !(strictly && too_steep)))
          {
            sums[i] = sum;
            nexts[i] = next;
          }
      }
  for (guint i = 0; i + 1 < before; i = nexts[i])
    vertices[count++] = vertices[nexts[i]];
  g_array_set_size (line, count);
}

/* Drops the vertices that save next to nothing. `strictly` adds no slope that is not tolerable. */
static void
thin (const FurlongTravel *travel, GArray *line, gboolean strictly)
{
  gdouble price = price_of_a_vertex (travel, line);

  for (guint before = G_MAXUINT; line->len < before - before / 16;)
    {
      before = line->len;
      take_shortcuts (travel, line, price, strictly);
    }
}

/* A taut string bends at the corners of obstacles. Finds the nearest within a pixel or so. */
static gboolean
find_corner (const FurlongTravel *travel, FurlongVertex place, FurlongVertex *corner)
{
  FurlongPoint own = furlong_vertex_pixel (place);
  gdouble      least = INFINITY;

  for (gint i = 0; travel->ground.blocked && i < 4; i++)
    {
      gint left = own.x - (i & 1), top = own.y - (i >> 1), n_blocked = 0, blocked = 0;

      for (gint j = 0; j < 4; j++)
        if (!furlong_travel_is_free (travel, (FurlongPoint) { left + (j & 1), top + (j >> 1) }))
          {
            n_blocked++;
            blocked = j;
          }

      FurlongVertex clear = { left + 0.5 + (blocked & 1 ? -1 : 1) * FURLONG_CLEARANCE,
                              top + 0.5 + (blocked & 2 ? -1 : 1) * FURLONG_CLEARANCE };

      if (n_blocked == 1 && furlong_segment_span (place, clear) < least)
        {
          least = furlong_segment_span (place, clear);
          *corner = clear;
        }
    }
  return least > 0 && !isinf (least);
}

/* `vertex` points into the line, at neither end. */
static void
list_choices (const FurlongTravel *travel, const FurlongVertex *vertex, Slide slide, gdouble reach,
              Choices *choices)
{
  FurlongVertex from = slide == ALONG_DEPARTURE ? vertex[0] : vertex[-1];
  FurlongVertex to = slide == ALONG_ARRIVAL ? vertex[0] : vertex[1];
  gdouble       scale = reach / furlong_segment_span (from, to);
  gdouble       x = scale * (slide == ACROSS ? from.y - to.y : to.x - from.x);
  gdouble       y = scale * (slide == ACROSS ? to.x - from.x : to.y - from.y);

  choices->places[choices->count++] = (FurlongVertex) { vertex->x + x, vertex->y + y };
  choices->places[choices->count++] = (FurlongVertex) { vertex->x - x, vertex->y - y };
  if (find_corner (travel, *vertex, &choices->places[choices->count]))
    choices->count++;
}

/* Lets every vertex stay or slide by `reach`, and takes the cheapest of all the combinations. One
 * vertex at a time would stall wherever a whole stretch has to move together.
 */
static void
relax (const FurlongTravel *travel, GArray *line, Slide slide, gdouble reach, gboolean strictly)
{
  FurlongVertex      *vertices = furlong_line_vertices (line);
  g_autofree Choices *all = g_new0 (Choices, line->len);

  for (guint i = 0; i < line->len; i++)
    {
      Choices *choices = &all[i];

      choices->places[choices->count++] = vertices[i];
      if (i > 0 && i + 1 < line->len)
        list_choices (travel, &vertices[i], slide, reach, choices);
      for (gint to = 0; i > 0 && to < choices->count; to++)
        {
          const Choices *before = &all[i - 1];

          choices->sums[to] = INFINITY;
          for (gint from = 0; from < before->count; from++)
            {
              if (before->sums[from] >= choices->sums[to])
                continue;

              gboolean too_steep = FALSE;
              gdouble  sum = before->sums[from]
                            + furlong_segment_cost (travel, before->places[from],
                                                    choices->places[to], &too_steep);

              if (sum < choices->sums[to] && !(strictly && too_steep && from + to > 0))
                {
                  choices->sums[to] = sum;
                  choices->parents[to] = from;
                }
            }
        }
    }

  gint choice = 0;

  for (guint i = line->len; i-- > 0; choice = all[i].parents[choice])
    vertices[i] = all[i].places[choice];
}

/* Gives the line more places to bend, in every segment longer than `span`. */
static void
split (const FurlongTravel *travel, GArray *line, gdouble span)
{
  g_autoptr (GArray)   before = g_array_copy (line);
  const FurlongVertex *vertices = furlong_line_vertices (before);

  g_array_set_size (line, 1);
  for (guint i = 1; i < before->len; i++)
    {
      FurlongVertex middle = furlong_segment_at (vertices[i - 1], vertices[i], 0.5);

      /* Rounding can push a diagonal that passes between two obstacles against one. */
      if (furlong_segment_span (vertices[i - 1], vertices[i]) > span
          && !isinf (furlong_segment_cost (travel, vertices[i - 1], middle, NULL)
                     + furlong_segment_cost (travel, middle, vertices[i], NULL)))
        g_array_append_val (line, middle);
      g_array_append_val (line, vertices[i]);
    }
}

gboolean
furlong_polish (const FurlongTravel *travel, GArray *line, gboolean strictly,
                FurlongProgress *progress, GError **error)
{
  static const gdouble reaches[] = { 0.5, 1, 0.5, 0.25, 0.06 };

  for (gsize round = 0; round < G_N_ELEMENTS (reaches); round++)
    {
      if (!furlong_progress_update (progress, 1, error)
          || !furlong_check_memory (2.0 * line->len * sizeof (Choices), error))
        return FALSE;
      if (round > 0)
        split (travel, line, 1);
      /* Between slopes that are only just tolerable there is little room to move. */
      gdouble reach = reaches[round] * (strictly ? 0.5 : 1);

      relax (travel, line, ACROSS, reach, strictly);
      relax (travel, line, round & 1 ? ALONG_ARRIVAL : ALONG_DEPARTURE, reach, strictly);
      relax (travel, line, ACROSS, reach / 3, strictly);
      relax (travel, line, ACROSS, reach / 9, strictly);
      thin (travel, line, strictly);
    }
  return TRUE;
}
