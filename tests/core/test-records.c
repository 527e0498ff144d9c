/* What a result keeps comes back as it was, and the words of a legend. */
#include "operation/shared/figures.h"
#include "task/context.h"
#include "tasks.h"

static FurlongRecord *
store_and_parse (const FurlongTask *task, const gdouble *numbers, gsize count)
{
  g_autoptr (FurlongRecord) record =
      furlong_record_new ("name", (FurlongReference) { G_MAXUINT32, 2, 3 }, task->source);

  furlong_record_set_context (record, task);
  furlong_record_set_numbers (record, FURLONG_RECORD_SETTINGS, "points", numbers, count);

  g_autofree gchar *text = furlong_record_format (record);

  return furlong_record_parse (text, strlen (text), NULL);
}

static FurlongTask *
make_map_task (void)
{
  return make_task (make_raster (3, 2, 1, FALSE, NULL), &furlong_distance_map_operation, 0);
}

static void
numbers_come_back_exactly (void)
{
  const gdouble             numbers[] = { 0.1, 1 / 3.0, -1e-300, G_MAXDOUBLE, 524287.5, 0 };
  g_autoptr (FurlongTask)   task = make_map_task ();
  g_autoptr (FurlongRecord) record = store_and_parse (task, numbers, G_N_ELEMENTS (numbers));
  g_autoptr (GArray) read = furlong_record_get_numbers (record, FURLONG_RECORD_SETTINGS, "points");

  g_assert_true (furlong_record_check (record, task->operation, NULL));
  g_assert_cmpuint (record->source.mark, ==, G_MAXUINT32);
  g_assert_cmpmem (numbers, sizeof numbers, read->data, read->len * sizeof (gdouble));
}

static void
any_selection_comes_back_exactly (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint round = 0; round < ROUNDS; round++)
    {
      g_autoptr (FurlongTask) task = make_map_task ();
      gint width = g_rand_int_range (random, 1, 400), height = g_rand_int_range (random, 1, 9);
      g_autoptr (FurlongRaster) mask =
          furlong_raster_new (width, height, round % (FURLONG_DOUBLE + 1), 1, FALSE, NULL);
      g_autofree gdouble *row = g_new0 (gdouble, width);

      for (gint y = 0; y < height; y++)
        {
          for (gint left = g_rand_int_range (random, 0, 4); left > 0; left--)
            {
              gdouble value = g_rand_double (random);

              for (gint x = g_rand_int_range (random, 0, width); x < width; x += 1 + round % 2)
                row[x] = value;
            }
          furlong_raster_write_channel (mask, 0, y, row);
        }
      task->selection = furlong_raster_ref (mask);

      g_autoptr (FurlongRecord) record = store_and_parse (task, NULL, 0);
      gsize                     size = (gsize) width * height * furlong_sample_size (mask->type);

      task->source->x = 7;
      g_assert_true (furlong_record_restore_selection (record, task, NULL));
      g_assert_true (task->selection != mask && task->selection->x == 7);
      g_assert_cmpmem (task->selection->data, size, mask->data, size);
    }
}

static void
a_gradient_comes_back_to_a_fraction_of_a_level (void)
{
  g_autoptr (FurlongTask) task = make_map_task ();

  for (gint i = 0; i <= 1024; i++)
    g_array_append_vals (task->gradient,
                         &(FurlongColor) { { i / 1024.0, i > 300, pow (sin (i / 200.0), 2), 1 } },
                         1);

  g_autoptr (GArray)        before = g_array_copy (task->gradient);
  g_autoptr (FurlongRecord) record = store_and_parse (task, NULL, 0);

  memset (task->gradient->data, 0, 1025 * sizeof (FurlongColor));
  g_assert_true (furlong_record_restore_gradient (record, task, NULL));
  for (gint i = 0; i < 4 * 1025; i++)
    g_assert_cmpfloat_with_epsilon (((gdouble *) task->gradient->data)[i],
                                    ((gdouble *) before->data)[i], 2.1e-4);
}

static void
check_ticks (FurlongMetricId metric, gint render, gdouble limit, const gchar *expected)
{
  g_autoptr (FurlongTask) task =
      make_task (make_raster (101, 1, 1, FALSE, NULL), &furlong_distance_map_operation, render);
  g_autoptr (GString) labels = g_string_new (NULL);

  g_array_append_vals (task->gradient, (FurlongColor[2]) { 0 }, 2);
  GROUND (task)->metric.id = metric;
  GROUND (task)->metric.pixel_width = GROUND (task)->metric.pixel_height = 100;
  SEEDS (task)->pixels = FURLONG_PIXELS_POINTS;
  SEEDS (task)->max_distance = limit;
  INK (task)->add_legend = TRUE;
  MAP (task)->band_count = 4;
  add_point (task, 0, 0);

  g_autoptr (FurlongResult) result = run (task);

  for (guint i = 0; i < result->legend->ticks->len; i++)
    g_string_append_printf (labels, "%s|",
                            g_array_index (result->legend->ticks, FurlongTick, i).label);
  g_assert_cmpstr (labels->str, ==, expected);
}

static void
a_key_has_round_figures_in_the_metrics_units (void)
{
  check_ticks (FURLONG_METRIC_HIKING, FURLONG_MAP_BANDS, 0, "0|30 min|1 h|1 h 30 min|2 h|");
  check_ticks (FURLONG_METRIC_HIKING, FURLONG_MAP_BANDS, 3000, "0|15 min|30 min|45 min|50 min|");
  check_ticks (FURLONG_METRIC_WHEELED, FURLONG_MAP_GRADIENT, 2200, "0|500|1000|1500|2000|");
  check_ticks (FURLONG_METRIC_EUCLIDEAN, FURLONG_MAP_BANDS, 0, "0|3000|6000|9000|12000|");

  g_autofree gchar *length = furlong_format_round_length (TRUE, 1500);

  g_assert_cmpstr (length, ==, "1.5 km");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (numbers_come_back_exactly);
  ADD_TEST (any_selection_comes_back_exactly);
  ADD_TEST (a_gradient_comes_back_to_a_fraction_of_a_level);
  ADD_TEST (a_key_has_round_figures_in_the_metrics_units);
  return g_test_run ();
}
