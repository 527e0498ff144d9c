/* Lists as people type and paste them. */
#include <locale.h>
#include <string.h>

#include "metric/list.h"
#include "reference.h"

#define MASK     FURLONG_METRIC_CHAMFER
#define SEQUENCE FURLONG_METRIC_NEIGHBORHOOD_SEQUENCE
#define WEIGHTS  FURLONG_METRIC_WEIGHT_SEQUENCE

typedef struct
{
  FurlongMetricId id;
  const gchar    *typed, *expected;
} Case;

/* The list as it was understood, with 1 and inf for a neighbourhood sequence's 2 and 1. */
static gchar *
read_back (FurlongMetricId id, const gchar *typed, GError **error)
{
  FurlongMetricSettings settings = furlong_metric_defaults (id);

  *furlong_metric_list (&settings) = typed;
  settings.straight_weight = settings.diagonal_weight = 1;

  g_autoptr (FurlongMetric) metric = furlong_metric_new (&settings, error);

  if (!metric)
    return NULL;
  return id == MASK ? furlong_mask_format (&metric->mask, 6)
                    : furlong_list_format (metric->sequence.diagonals, metric->sequence.length, 6);
}

/* clang-format off */
static const Case readable[] = {
  { MASK, "5,7,11", "5,7,11" },
  { MASK, "5 7 11", "5,7,11" },
  { MASK, "5-7-11", "5,7,11" },
  { MASK, "5 - 7 - 11", "5,7,11" },
  { MASK, "5–7—11", "5,7,11" },
  { MASK, "<5; 7; 11>", "5,7,11" },
  { MASK, " [5, 7, 11,] ", "5,7,11" },
  { MASK, "\"5\",\"7\",\"11\"", "5,7,11" },
  { MASK, "“5,7,11”", "5,7,11" },
  { MASK, "\uFEFF5\t7\r\n11\r\n", "5,7,11" },
  { MASK, "5\u00A07\u200B\u202F11", "5,7,11" },
  { MASK, "５，７、１１", "5,7,11" },
  { MASK, "٥ ٧ ١١", "5,7,11" },
  { MASK, "5;7;11;;;", "5,7,11" },
  { MASK, "05 7.0 11.", "5,7,11" },
  { MASK, "A5 B7 C11", "5,7,11" },
  { MASK, "a5b7c11", "5,7,11" },
  { MASK, "c=11, a=5, b: 7", "5,7,11" },
  { MASK, "⟨(a, 5), (b, 7), (c, 11)⟩", "5,7,11" },
  { MASK, "a;5\nb;7,5", "5,7.5" },
  { MASK, "a 5.00E+00 b 75e-1", "5,7.5" },
  { MASK, "`5,7,11`", "5,7,11" },
  { MASK, "100,141,223.6", "100,141,223.6" },
  { MASK, "a2 c1", "a2,c1" },
  { MASK, "2 inf 1", "a2,c1" },
  { MASK, "a1e2", "a1,e2" },
  { MASK, "a1 b1,5", "1,1.5" },
  { MASK, "a1 b√2", "1,1.41421" },
  { MASK, "a0.000001 w1000000000", "a0.000001,w1000000000" },
  { MASK, "3,4", "3,4" },
  { MASK, "(3,4)", "3,4" },
  { MASK, "1; 1,5", "1,1.5" },
  { MASK, "0,955;1,369", "0.955,1.369" },
  { MASK, "1,1.41", "1,1.41" },
  { MASK, ".5 .75", "0.5,0.75" },
  { MASK, "1, SQRT(2), √5", "1,1.41421,2.23607" },
  { MASK, "3,4,sqrt(45)", "3,4,6.7082" },
  { MASK, "1,4/3", "1,1.33333" },
  { MASK, "1.00E+00 1.5e0", "1,1.5" },
  { MASK, "1e-3,2e-3", "0.001,0.002" },
  { WEIGHTS, "1.8, 1.5, …", "1.8,1.5" },
  { WEIGHTS, "(1.8, 1.5, ...)", "1.8,1.5" },
  { WEIGHTS, "INF ∞ Infinity 1", "inf,inf,inf,1" },
  { WEIGHTS, "1,2,inf", "1,2,inf" },
  { WEIGHTS, "inf,1,2", "inf,1,2" },
  { WEIGHTS, "sqrt(2),1,2", "1.41421,1,2" },
  { WEIGHTS, "1,5; inf; 2", "1.5,inf,2" },
  { SEQUENCE, "1,2", "inf,1" },
  { SEQUENCE, "1,2 2", "inf,1,1" },
  { SEQUENCE, "1,2; 2", "inf,1,1" },
  { SEQUENCE, "{1-2-2}", "inf,1,1" },
};

/* Lists that are refused, each with a part of its message. */
static const Case faulty[] = {
  { MASK, NULL, "empty" },
  { MASK, " ( ) ", "empty" },
  { MASK, "1 1,41", "“1,41” could be one number or two" },
  { MASK, "1, 1,41", "“1,41” could be" },
  { MASK, "0,95\n1,37", "“0,95” could be" },
  { MASK, "1-1,41", "“1,41” could be" },
  { MASK, "850 1,200.5", "“1,200.5” could be" },
  { MASK, "five", "item 1 (“five”): It is not a number" },
  { MASK, "5,7px,11", "item 2 (“7px”)" },
  { MASK, "5,7,1.1.1", "item 3 (“1.1.1”)" },
  { MASK, "1; 1,4,2", "item 2 (“1,4,2”)" },
  { MASK, "1; 1.000,5", "item 2" },
  { MASK, "5,,11", "item 2 (“”): It is missing" },
  { MASK, "3,0", "item 2 (“0”): It must be greater than 0" },
  { MASK, "3, -4", "item 2 (“-4”): It must be greater than 0" },
  { MASK, "3 −4", "item 2 (“-4”)" },
  { MASK, "3 nan", "item 2 (“nan”)" },
  { MASK, "3 0x10", "item 2 (“0x10”)" },
  { MASK, "3 1e999", "item 2 (“1e999”)" },
  { MASK, "3 1/0", "item 2 (“1/0”)" },
  { MASK, "3 2e9", "item 2 (“2e9”): It must lie between" },
  { MASK, "3 %s%n", "item 2 (“%s%n”)" },
  { MASK, "3 \xff", "item 2" },
  { MASK, "a5 7", "item 2 (“7”): It has no letter" },
  { MASK, "5 b7", "item 2 (“b7”)" },
  { MASK, "a5 b7 A6", "item 3 (“a6”): Its letter is used twice" },
  { MASK, "a1 x2", "item 2 (“x2”): It lies past radius 8" },
  { MASK, "inf", "finite" },
  { WEIGHTS, "1.5 0.9", "item 2 (“0.9”): It must lie between 1" },
  { WEIGHTS, "1.5 -inf", "item 2 (“-inf”)" },
  { SEQUENCE, "1,2,3", "item 3 (“3”): It must be 1" },
  { SEQUENCE, "1.5", "item 1 (“1.5”)" },
};
/* clang-format on */

static void
typed_lists_are_understood (void)
{
  for (const Case *c = readable; c < readable + G_N_ELEMENTS (readable); c++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree gchar  *read = read_back (c->id, c->typed, &error);

      g_assert_no_error (error);
      g_assert_cmpstr (read, ==, c->expected);
    }
}

static void
a_refusal_points_at_the_fault (void)
{
  for (const Case *c = faulty; c < faulty + G_N_ELEMENTS (faulty); c++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree gchar  *read = read_back (c->id, c->typed, &error);

      g_assert_cmpstr (read, ==, NULL);
      g_assert_error (error, FURLONG_ERROR, FURLONG_ERROR_ARGUMENT);
      if (!strstr (error->message, c->expected))
        g_assert_cmpstr (error->message, ==, c->expected);
    }
}

static void
lists_have_a_stated_limit (void)
{
  g_autoptr (GString) text = g_string_new ("1.5");
  g_autoptr (GError)  error = NULL;

  for (gint i = 1; i < FURLONG_MAX_LIST_ITEMS; i++)
    g_string_append (text, ",1.5");

  g_autofree gchar *read = read_back (WEIGHTS, text->str, NULL);

  g_assert_cmpstr (read, ==, text->str);
  g_string_append (text, ",1.5");
  g_assert_null (read_back (WEIGHTS, text->str, &error));
  g_assert_nonnull (strstr (error->message, "at most 4096"));
}

static void
mask_letters_follow_the_visible_points (void)
{
  gint next = 0;

  for (gint x = 1; x <= FURLONG_MASK_RADIUS; x++)
    for (gint y = 0; y <= x; y++)
      {
        gboolean visible = TRUE;

        for (gint divisor = 2; divisor <= x; divisor++)
          visible &= x % divisor != 0 || y % divisor != 0;
        if (visible)
          g_assert_true (
              furlong_point_equal (furlong_mask_points[next++], (FurlongPoint) { x, y }));
      }
  g_assert_cmpint (next, ==, FURLONG_MASK_POINTS);
}

int
main (int argc, char **argv)
{
  /* Numbers in the user's locale, which must change nothing. */
  setlocale (LC_NUMERIC, "");
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (typed_lists_are_understood);
  ADD_TEST (a_refusal_points_at_the_fault);
  ADD_TEST (lists_have_a_stated_limit);
  ADD_TEST (mask_letters_follow_the_visible_points);
  return g_test_run ();
}
