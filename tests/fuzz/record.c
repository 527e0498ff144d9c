/* Any text is either refused with a readable message, or is a record that names no file, keeps to
 * the declared ranges, and gives a selection and a gradient that can be used.
 */
#include <math.h>
#include <string.h>

#include "fuzz.h"
#include "operation/distance-map.h"
#include "operation/route/route.h"
#include "task/context.h"

/* A few bytes can rightly describe a huge selection, which would only take time. */
#define LARGEST_SIDE 300

static gboolean
is_accepted (gboolean succeeded, GError **error)
{
  g_assert_true (!succeeded != !*error);
  g_assert_true (succeeded || g_utf8_validate ((*error)->message, -1, NULL));
  g_clear_error (error);
  return succeeded;
}

static void
check_settings (const FurlongRecord *record, const FurlongOperation *operation)
{
  for (const gchar *const *name = operation->arguments; *name; name++)
    {
      const FurlongArgument *argument = furlong_operation_find (operation, *name).argument;
      g_autoptr (GArray)     numbers =
          furlong_record_get_numbers (record, FURLONG_RECORD_SETTINGS, *name);

      if (!g_key_file_has_key (record->keys, FURLONG_RECORD_SETTINGS, *name, NULL))
        continue;
      g_assert_cmpint (argument->kind, !=, FURLONG_ARGUMENT_FILE);
      if (argument->kind != FURLONG_ARGUMENT_INT && argument->kind != FURLONG_ARGUMENT_DOUBLE)
        continue;
      g_assert_cmpfloat (g_array_index (numbers, gdouble, 0), >=, argument->least);
      g_assert_cmpfloat (g_array_index (numbers, gdouble, 0), <=, argument->greatest);
    }
}

static FurlongTask *
make_task (void)
{
  FurlongTask *task = furlong_task_new (&furlong_distance_map_operation);

  task->source = furlong_raster_new (1, 1, FURLONG_U8, 1, FALSE, NULL);
  g_array_set_size (task->gradient, 33);
  memset (task->gradient->data, 0, 33 * sizeof (FurlongColor));
  return task;
}

static void
check_packed_again (const FurlongTask *task)
{
  g_autoptr (FurlongRecord) record =
      furlong_record_new ("", (FurlongReference) { 0 }, task->source);
  g_autoptr (FurlongTask) again = make_task ();
  const FurlongRaster    *mask = task->selection;
  gsize size = (gsize) mask->width * mask->height * furlong_sample_size (mask->type);

  furlong_record_set_context (record, task);
  g_assert_true (furlong_record_restore_selection (record, again, NULL));
  g_assert_cmpmem (mask->data, size, again->selection->data, size);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const FurlongOperation   *operations[] = { &furlong_distance_map_operation,
                                             &furlong_route_operation };
  GError                   *error = NULL;
  g_autoptr (FurlongRecord) record = furlong_record_parse ((const gchar *) data, size, &error);
  g_autoptr (FurlongTask)   task = make_task ();
  gint64                    place[4] = { 0 };

  if (!is_accepted (record != NULL, &error))
    return 0;
  for (gsize i = 0; i < G_N_ELEMENTS (operations); i++)
    if (is_accepted (furlong_record_check (record, operations[i], &error), &error))
      check_settings (record, operations[i]);
  furlong_record_get_integers (record, FURLONG_RECORD_RESULT, "selection-rectangle", G_MININT,
                               G_MAXINT, place, 4);
  if (MAX (place[2], place[3]) <= LARGEST_SIDE
      && is_accepted (furlong_record_restore_selection (record, task, &error), &error)
      && task->selection)
    check_packed_again (task);
  if (is_accepted (furlong_record_restore_gradient (record, task, &error), &error))
    for (guint i = 0; i < 4 * task->gradient->len; i++)
      g_assert_true (isfinite (((const gdouble *) task->gradient->data)[i]));
  return 0;
}

void
fuzz_add_examples (GPtrArray *examples)
{
  static const gchar *const settings[] = {
    "seeds=points\npoints=1 2 30.5 4e1\nrender=gradient\nmargin=3\nsigned=1\ninterval=0.25\n",
    "metric=chamfer\nmask=\\s5,7\\n11\ncolor=1 0 0.5 1\nfriction-drawable=7 3 193\npath=0 4 5\n",
    "track-file=a.gpx\n",
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint i = 0; i < 6; i++)
    {
      g_autoptr (FurlongTask)   task = make_task ();
      g_autoptr (FurlongRecord) record = furlong_record_new (
          "plug-in-furlong-route", (FurlongReference) { 1, 2, 3 }, task->source);

      task->selection = furlong_raster_new (5, 4, (FurlongSampleType) i, 1, FALSE, NULL);
      for (gint y = 0; y < 4; y++)
        furlong_raster_write_channel (task->selection, 0, y,
                                      (gdouble[]) { 0, y > 1, 1, 1, g_rand_double (random) });
      g_array_index (task->gradient, FurlongColor, 9).channels[1] = 1;
      furlong_record_set_context (record, task);

      g_autofree gchar *head = furlong_record_format (record);
      gchar            *text = g_strconcat (head, "[settings]\n", settings[i % 3], NULL);

      g_ptr_array_add (examples, g_bytes_new_take (text, strlen (text)));
    }
}
