/* Runs any operation on a file of raw samples, without GIMP, and times it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "operation/bevel.h"
#include "operation/bleed.h"
#include "operation/cells.h"
#include "operation/distance-map.h"
#include "operation/lab.h"
#include "operation/line-art.h"
#include "operation/outline.h"
#include "operation/reshape.h"
#include "operation/roughness.h"
#include "operation/route/route.h"
#include "operation/shapes.h"
#include "operation/simplify.h"
#include "peak-memory.h"

#define WORDS         "OPERATION FILE WIDTH HEIGHT TYPE CHANNELS [ARGUMENT=VALUE...]"
#define FIRST_SETTING 7

static gint     runs = 1, n_dabs, step = 1, window;
static gboolean stays_gray;

static const struct
{
  const gchar            *name;
  const FurlongOperation *operation;
} operations[] = {
  { "distance-map", &furlong_distance_map_operation },
  { "voronoi", &furlong_cells_operation },
  { "route", &furlong_route_operation },
  { "roughness", &furlong_roughness_operation },
  { "metric-lab", &furlong_lab_operation },
  { "simplify", &furlong_simplify_operation },
  { "shapes", &furlong_shapes_operation },
  { "color-line-art", &furlong_line_art_operation },
  { "outline", &furlong_outline_operation },
  { "bevel", &furlong_bevel_operation },
  { "bleed", &furlong_bleed_operation },
  { "reshape", &furlong_reshape_operation },
};

static void
list_operations (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (operations); i++)
    {
      const FurlongRendering *rendering = operations[i].operation->renderings;

      g_print ("%s", operations[i].name);
      for (; rendering && rendering->nick; rendering++)
        g_print (" %s", rendering->nick);
      g_print ("\n");
    }
}

static FurlongTask *
make_task (const gchar *name, GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (operations); i++)
    if (g_str_equal (name, operations[i].name))
      return furlong_task_new (operations[i].operation);
  furlong_fail (error, FURLONG_ERROR_ARGUMENT, "There is no operation '%s'.", name);
  return NULL;
}

static gboolean
set_choice (const FurlongTask *task, const FurlongArgument *argument, const gchar *nick, gint *id)
{
  g_autofree FurlongChoice *choices = furlong_operation_choices (task->operation, argument);

  for (const FurlongChoice *choice = choices; choice->nick; choice++)
    if (g_str_equal (choice->nick, nick))
      {
        *id = choice->id;
        return TRUE;
      }
  return FALSE;
}

static void
add_numbers (GArray *numbers, const gchar *list)
{
  g_auto (GStrv) items = g_strsplit (list, ",", -1);

  for (gchar **item = items; *item; item++)
    g_array_append_vals (numbers, &(gdouble) { g_ascii_strtod (*item, NULL) }, 1);
}

/* A boolean is 0 or 1, and a drawable is the source again, whatever the value says. */
static gboolean
set_argument (FurlongTask *task, const gchar *setting)
{
  g_auto (GStrv) parts = g_strsplit (setting, "=", 2);
  FurlongSlot    slot = parts[0] && parts[1] ? furlong_operation_find (task->operation, parts[0])
                                             : (FurlongSlot) { 0 };
  gpointer       member = G_STRUCT_MEMBER_P (task, slot.offset);

  if (!slot.argument)
    return FALSE;
  switch (slot.argument->kind)
    {
    case FURLONG_ARGUMENT_BOOLEAN:
    case FURLONG_ARGUMENT_INT:
      *(gint *) member = (gint) g_ascii_strtoll (parts[1], NULL, 10);
      return TRUE;
    case FURLONG_ARGUMENT_DOUBLE:
      *(gdouble *) member = g_ascii_strtod (parts[1], NULL);
      return TRUE;
    case FURLONG_ARGUMENT_STRING:
      *(const gchar **) member = g_string_chunk_insert (task->strings, parts[1]);
      return TRUE;
    case FURLONG_ARGUMENT_CHOICE:
      return set_choice (task, slot.argument, parts[1], member);
    case FURLONG_ARGUMENT_POINTS:
    case FURLONG_ARGUMENT_NUMBERS:
      add_numbers (*(GArray **) member, parts[1]);
      return TRUE;
    case FURLONG_ARGUMENT_DRAWABLE:
      *(FurlongRaster **) member = furlong_raster_ref (task->source);
      return TRUE;
    default:
      return FALSE;
    }
}

/* The words are the file, its width and height, its type, and its number of channels. */
static FurlongRaster *
read_raster (gchar **words, GError **error)
{
  gint                      n_channels = (gint) g_ascii_strtoll (words[4], NULL, 10);
  g_autoptr (GMappedFile)   file = g_mapped_file_new (words[0], FALSE, error);
  g_autoptr (FurlongRaster) raster =
      file ? furlong_raster_new ((gint) g_ascii_strtoll (words[1], NULL, 10),
                                 (gint) g_ascii_strtoll (words[2], NULL, 10),
                                 furlong_sample_find (words[3]), n_channels < 3 ? 1 : 3,
                                 n_channels % 2 == 0, error)
           : NULL;

  if (!raster)
    return NULL;

  gsize size = (gsize) raster->width * (gsize) (raster->height * furlong_pixel_bytes (raster));

  if (g_mapped_file_get_length (file) != size)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT, "The file must have %zu bytes.", size);
      return NULL;
    }
  memcpy (raster->data, g_mapped_file_get_contents (file), size);
  return g_steal_pointer (&raster);
}

/* The canvas and the gradient that a plug-in would give the task. */
static void
prepare_canvas (FurlongTask *task)
{
  static const FurlongColor ends[] = { { { 0, 0, 0.5, 1 } }, { { 1, 1, 0, 1 } } };
  FurlongContent            content = furlong_task_rendering (task)->content;

  task->canvas.type = content == FURLONG_CONTENT_NUMBERS ? FURLONG_FLOAT : task->source->type;
  task->canvas.is_color = (content == FURLONG_CONTENT_COLORS && !stays_gray)
                          || (content != FURLONG_CONTENT_NUMBERS && task->source->n_colors == 3);
  g_array_append_vals (task->gradient, ends, G_N_ELEMENTS (ends));
}

static void
print_numbers (const FurlongResult *result)
{
  for (const FurlongOutput *output = result->outputs; output->label; output++)
    if (output->kind == FURLONG_OUTPUT_INT)
      g_print ("%s %d\n", output->name, G_STRUCT_MEMBER (gint, result, output->offset));
    else if (output->kind == FURLONG_OUTPUT_DOUBLE)
      g_print ("%s %.9g\n", output->name, G_STRUCT_MEMBER (gdouble, result, output->offset));
}

/* Prints the least times, and the memory and the numbers of the first run. */
static gboolean
run_task (FurlongTask *task, GError **error)
{
  gdouble seconds = INFINITY, processor_seconds = INFINITY, before = peak_memory_reset ();

  for (gint run = 0; run < runs && !*error; run++)
    {
      gint64                    start = g_get_monotonic_time ();
      clock_t                   used = clock ();
      g_autoptr (FurlongResult) result =
          furlong_task_check (task, task->source, error) ? furlong_task_run (task, error) : NULL;

      seconds = fmin (seconds, (gdouble) (g_get_monotonic_time () - start) / G_USEC_PER_SEC);
      processor_seconds = fmin (processor_seconds, (gdouble) (clock () - used) / CLOCKS_PER_SEC);
      if (result && run == 0)
        {
          g_print ("bytes-per-pixel %.2f\n",
                   (peak_memory_read () - before) / task->source->width / task->source->height);
          print_numbers (result);
        }
    }
  g_print ("seconds %f\nprocessor-seconds %f\n", seconds, processor_seconds);
  return !*error;
}

/* Does what the dialog of Color Line Art does for each new dab, and prints the longest time. */
static gboolean
time_dabs (FurlongTask *task, GError **error)
{
  g_autoptr (FurlongLineArtCache) cache = furlong_line_art_cache_new ();
  g_autoptr (GRand)               random = g_rand_new_with_seed (0);
  FurlongDraft                   *draft = &((FurlongLineArtTask *) task)->draft;
  gint64                          longest = 0;

  draft->is_used = task->is_preview = TRUE;
  task->reduction = step;
  task->window = (FurlongBox) { 0, 0, window, window };
  for (gint dab = 0; dab <= n_dabs && !*error; dab++)
    {
      gint64        start = g_get_monotonic_time ();
      FurlongVertex place = { g_rand_int_range (random, 0, task->source->width),
                              g_rand_int_range (random, 0, task->source->height) };

      furlong_marks_paint (&draft->marks, task->source, place, place, 30,
                           furlong_marks_add_color (
                               &draft->marks, &(FurlongColor) { { dab % 16 / 16.0, 0, 0, 1 } }));
      furlong_result_free (furlong_line_art_run (task, cache, error));
      /* The first run, which finds the basins, is the dialog's opening. */
      longest = dab > 0 ? MAX (longest, g_get_monotonic_time () - start) : 0;
    }
  g_print ("seconds %f\n", (gdouble) longest / G_USEC_PER_SEC);
  return !*error;
}

static gboolean
time_task (gchar **words, GError **error)
{
  g_autoptr (FurlongTask) task = make_task (words[1], error);

  if (!task || !(task->source = read_raster (words + 2, error)))
    return FALSE;
  if (task->operation->source == FURLONG_SOURCE_SELECTION)
    task->selection = furlong_raster_ref (task->source);
  for (gchar **setting = words + FIRST_SETTING; *setting; setting++)
    if (!set_argument (task, *setting))
      return furlong_fail (error, FURLONG_ERROR_ARGUMENT, "Cannot set '%s'.", *setting);
  prepare_canvas (task);
  return n_dabs > 0 && task->operation == &furlong_line_art_operation ? time_dabs (task, error)
                                                                      : run_task (task, error);
}

int
main (int argc, char **argv)
{
  const GOptionEntry options[] = {
    { "runs", 0, 0, G_OPTION_ARG_INT, &runs, "Print the best of this many (1)", "N" },
    { "gray", 0, 0, G_OPTION_ARG_NONE, &stays_gray, "Draw colors as grays on a gray source", NULL },
    { "dabs", 0, 0, G_OPTION_ARG_INT, &n_dabs, "Time this many dabs on line art", "N" },
    { "step", 0, 0, G_OPTION_ARG_INT, &step, "Their preview has every Nth pixel", "N" },
    { "window", 0, 0, G_OPTION_ARG_INT, &window, "It shows a square of N pixels", "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = g_option_context_new (WORDS);
  g_autoptr (GError)         error = NULL;

  g_option_context_add_main_entries (context, options, NULL);
  if (g_option_context_parse (context, &argc, &argv, &error) && argc < FIRST_SETTING)
    {
      g_printerr ("Usage: furlong-time-task [OPTION...] " WORDS "\n"
                  "The operations and their renderings:\n");
      list_operations ();
    }
  else if (error || !time_task (argv, &error))
    g_printerr ("%s\n", error->message);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
