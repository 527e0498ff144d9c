#include "operation/map/film.h"

#include <math.h>
#include <string.h>

#include "operation/map/draw.h"
#include "operation/map/plane.h"
#include "support/memory.h"

/* A dialog keeps states in this much memory, so that its slider answers at once. */
#define STATE_BYTES  256e6
#define LEAST_STATES 4
#define MOST_STATES  1000

/* The slider starts slowly, so that a few digits around a seed can be seen to change. */
#define SLIDER_POWER 2

typedef struct
{
  FurlongTally tally;
  gfloat       numbers[];
} State;

typedef struct
{
  const FurlongMapTask     *map;
  const FurlongMeasurement *measurement;
  GPtrArray                *items;
} Film;

/* Narrow spaces group the digits, which reads right in every language. */
static gchar *
spell_updates (const FurlongTally *tally)
{
  GString *digits = g_string_new (NULL);

  g_string_printf (digits, "%" G_GINT64_FORMAT, tally->updates);
  for (gssize at = (gssize) digits->len - 3; tally->updates > 9999 && at > 0; at -= 3)
    g_string_insert (digits, at, "\u202f");
  return g_string_free (digits, FALSE);
}

gchar *
furlong_map_describe_work (const FurlongMeasurement *measurement)
{
  const FurlongTally *tally = &measurement->tally;
  gdouble             size = (gdouble) furlong_ground_size (&measurement->setup->ground);
  gdouble             seconds = measurement->seconds;
  g_autofree gchar   *updates = spell_updates (tally);
  GString            *line = g_string_new (NULL);

  if (tally->passes > 0)
    {
      g_string_printf (line, _ ("Passes: %d"), tally->passes);
      g_string_append (line, "  ·  ");
    }
  g_string_append_printf (line, _ ("Updates: %s (%.1f per pixel)"), updates,
                          (gdouble) tally->updates / size);
  g_string_append (line, "  ·  ");
  if (seconds < 1)
    g_string_append_printf (line, _ ("Time: %.*f ms"), seconds < 0.01, 1000 * seconds);
  else
    g_string_append_printf (line, _ ("Time: %.1f s"), seconds);
  return g_string_free (line, FALSE);
}

static gchar *
describe_moment (const FurlongTally *tally)
{
  g_autofree gchar *updates = spell_updates (tally);

  if (tally->updates == 0)
    /* Translators: the state of an algorithm before its first step. */
    return g_strdup (C_ ("algorithm", "Start"));
  return tally->passes > 0 ? g_strdup_printf (_ ("Pass %d, update %s"), tally->passes, updates)
                           /* Translators: a noun, with the number of that update. */
                           : g_strdup_printf (_ ("Update %s"), updates);
}

/* GIMP reads the last word, which keeps a translucent frame from piling up on the others. */
static void
add_frame (GPtrArray *frames, const FurlongTally *tally, FurlongRaster *pixels)
{
  g_autofree gchar *moment = describe_moment (tally);

  furlong_slices_add (frames, g_strconcat (moment, " (replace)", NULL), pixels);
}

static gboolean
draw_frame (gfloat *numbers, const FurlongTally *tally, gpointer data, GError **error)
{
  const Film    *film = data;
  FurlongRaster *pixels =
      furlong_map_draw_another (film->map, film->measurement, numbers, TRUE, error);

  if (pixels)
    add_frame (film->items, tally, pixels);
  return pixels != NULL;
}

gboolean
furlong_map_add_frames (const FurlongMapTask *map, const FurlongMeasurement *measurement,
                        FurlongResult *result, GError **error)
{
  Film film = { map, measurement, result->frames = furlong_slices_new () };
  gint count = (gint) MIN (map->frames - 1, measurement->tally.changes);

  furlong_progress_stage (measurement->setup->canvas.progress, 0, 1);
  if (count > 0 && !furlong_map_replay (map, measurement, count, 1, draw_frame, &film, error))
    return FALSE;
  add_frame (result->frames, &measurement->tally, furlong_raster_ref (result->picture));
  return TRUE;
}

static gboolean
keep_state (gfloat *numbers, const FurlongTally *tally, gpointer data, GError **error)
{
  const Film *film = data;
  gsize       bytes = (gsize) furlong_ground_size (&film->measurement->setup->ground) * 4;
  State      *state = furlong_alloc (1, sizeof (State) + bytes, error);

  if (!state)
    return FALSE;
  state->tally = *tally;
  memcpy (state->numbers, numbers, bytes);
  g_ptr_array_add (film->items, state);
  return TRUE;
}

const gfloat *
furlong_map_find_state (const FurlongMapTask *map, FurlongMeasurement *measurement,
                        FurlongMapResult *result, GError **error)
{
  gdouble room = STATE_BYTES / 4 / (gdouble) furlong_ground_size (&measurement->setup->ground);
  gint    most = (gint) CLAMP (room, LEAST_STATES, MOST_STATES);
  gdouble share = map->glimpse == FURLONG_WHOLE_MAP ? 1 : map->glimpse;

  result->last_place = (gint) MIN (most, measurement->tally.changes);
  result->place = (gint) round (share * result->last_place);
  if (result->place == result->last_place)
    {
      /* Translators: the state of an algorithm after its last step. */
      result->caption = g_strdup (C_ ("algorithm", "Finished"));
      return measurement->numbers;
    }
  if (!measurement->states)
    {
      g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func (g_free);

      furlong_progress_stage (measurement->setup->canvas.progress, 0, 1);
      if (!furlong_map_replay (map, measurement, result->last_place, SLIDER_POWER, keep_state,
                               &(Film) { map, measurement, states }, error))
        return NULL;
      measurement->states = g_steal_pointer (&states);
    }

  const State *state = measurement->states->pdata[result->place];

  result->caption = describe_moment (&state->tally);
  return state->numbers;
}
