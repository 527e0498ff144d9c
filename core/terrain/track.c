#include "terrain/track.h"

#include <glib/gstdio.h>
#include <string.h>

#define MAY_WRITE 2 /* W_OK, which Windows does not define */

/* Numbers of decimals that give about a millimetre. */
#define FOR_DEGREES 8
#define FOR_LENGTHS 3

/* A longitude this near to 180° is written as 180. */
#define ON_MERIDIAN 4e-9

/* The years 1 to 9999, which GDateTime holds, in Unix time. */
#define FIRST_SECOND (-62135596800.0)
#define LAST_SECOND  253402300799.0

static void
append_number (GString *text, const gchar *before, gdouble number, gint decimals)
{
  gchar format[8], digits[400];

  g_snprintf (format, sizeof format, "%%.%df", decimals);
  g_ascii_formatd (digits, sizeof digits, format, number);

  gsize length = strlen (digits);

  while (digits[length - 1] == '0')
    length--;
  digits[length - (digits[length - 1] == '.')] = '\0';
  g_string_append (text, before);
  g_string_append (text, g_str_equal (digits, "-0") ? "0" : digits);
}

/* Without the characters that XML and JSON do not allow. */
static gchar *
clean_name (const gchar *name)
{
  g_autofree gchar *valid = g_utf8_make_valid (name ? name : "", -1);
  GString          *clean = g_string_new (NULL);

  for (const gchar *at = valid; *at; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      g_string_append_unichar (
          clean, g_unichar_iscntrl (letter) || letter == 0xFFFE || letter == 0xFFFF ? ' ' : letter);
    }
  return g_string_free (clean, FALSE);
}

/* In UTC, as GPX demands. Milliseconds keep close points apart, so that no speed is infinite. */
static void
append_time (GString *text, GDateTime *start, gdouble seconds)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (start);
  g_autoptr (GDateTime) time = g_date_time_add (utc, llround (seconds * 1000) * 1000);
  g_autofree gchar     *whole = g_date_time_format (time, "%m-%dT%H:%M:%S");
  gint                  milliseconds = g_date_time_get_microsecond (time) / 1000;

  g_string_append_printf (text, "<time>%04d-%s", g_date_time_get_year (time), whole);
  if (milliseconds > 0)
    g_string_append_printf (text, ".%03d", milliseconds);
  g_string_append (text, "Z</time>");
}

static void
append_gpx_stroke (GString *text, const FurlongTrack *track, const GArray *stroke)
{
  g_string_append (text, "    <trkseg>\n");
  for (guint i = 0; i < stroke->len; i++)
    {
      FurlongTrackPoint point = g_array_index (stroke, FurlongTrackPoint, i);
      FurlongPlace      place = furlong_georeference_place (track->georeference, point.pixel);
      gboolean          is_empty = !isfinite (point.height) && !track->start;

      append_number (text, "      <trkpt lat=\"", place.latitude, FOR_DEGREES);
      /* GPX allows −180, but not 180. */
      append_number (text, "\" lon=\"", place.longitude > 180 - 1e-8 ? -180 : place.longitude,
                     FOR_DEGREES);
      g_string_append (text, is_empty ? "\"/>" : "\">");
      if (isfinite (point.height))
        {
          append_number (text, "<ele>", point.height, FOR_LENGTHS);
          g_string_append (text, "</ele>");
        }
      if (track->start)
        append_time (text, track->start, point.seconds);
      g_string_append (text, is_empty ? "\n" : "</trkpt>\n");
    }
  g_string_append (text, "    </trkseg>\n");
}

static void
append_gpx (GString *text, const FurlongTrack *track)
{
  g_autofree gchar *name = clean_name (track->name);
  g_autofree gchar *escaped = g_markup_escape_text (name, -1);

  g_string_append_printf (
      text,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<gpx version=\"1.1\" creator=\"Furlong\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
      "  <trk>\n    <name>%s</name>\n",
      escaped);
  for (guint i = 0; i < track->strokes->len; i++)
    append_gpx_stroke (text, track, track->strokes->pdata[i]);
  g_string_append (text, "  </trk>\n</gpx>\n");
}

typedef struct
{
  gdouble longitude, latitude, height;
} Position;

static GArray *
start_line (GPtrArray *lines, Position first)
{
  g_ptr_array_add (lines, g_array_new (FALSE, FALSE, sizeof (Position)));
  return g_array_append_val (lines->pdata[lines->len - 1], first);
}

/* Adds a stroke to `lines`, cut wherever it crosses 180° (RFC 7946, section 3.1.9). Uncut, a map
   would draw that step the long way round the world. */
static void
add_lines (GPtrArray *lines, const FurlongTrack *track, const GArray *stroke)
{
  GArray *line = NULL;

  for (guint i = 0; i < stroke->len; i++)
    {
      FurlongTrackPoint point = g_array_index (stroke, FurlongTrackPoint, i);
      FurlongPlace      place = furlong_georeference_place (track->georeference, point.pixel);
      Position          next = { place.longitude, place.latitude, point.height };

      if (!line)
        {
          line = start_line (lines, next);
          continue;
        }

      Position last = g_array_index (line, Position, line->len - 1);

      next.longitude = last.longitude + remainder (next.longitude - last.longitude, 360);
      if (fabs (next.longitude) > 180 + ON_MERIDIAN)
        {
          gdouble  side = copysign (180, next.longitude);
          gdouble  share = (side - last.longitude) / (next.longitude - last.longitude);
          Position cut = { side, last.latitude + share * (next.latitude - last.latitude),
                           last.height + share * (next.height - last.height) };

          if (fabs (last.longitude - side) > ON_MERIDIAN)
            g_array_append_val (line, cut);
          /* A stroke that starts on the meridian has nothing on this side. */
          if (line->len == 1)
            g_ptr_array_remove_index (lines, lines->len - 1);
          cut.longitude = -side;
          line = start_line (lines, cut);
          next.longitude -= 2 * side;
        }
      g_array_append_val (line, next);
    }
}

/* A line needs two points, so a lone one is written twice. */
static void
append_geojson_line (GString *text, const GArray *line)
{
  for (guint i = 0; i < MAX (line->len, 2); i++)
    {
      Position position = g_array_index (line, Position, MIN (i, line->len - 1));

      append_number (text, i > 0 ? ",\n  [" : "[\n  [", position.longitude, FOR_DEGREES);
      append_number (text, ", ", position.latitude, FOR_DEGREES);
      if (isfinite (position.height))
        append_number (text, ", ", position.height, FOR_LENGTHS);
      g_string_append_c (text, ']');
    }
  g_string_append (text, "\n]");
}

static void
append_geojson (GString *text, const FurlongTrack *track)
{
  g_autofree gchar     *name = clean_name (track->name);
  g_autoptr (GString)   escaped = g_string_new (name);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < track->strokes->len; i++)
    add_lines (lines, track, track->strokes->pdata[i]);

  gboolean is_one = lines->len == 1;

  g_string_replace (escaped, "\\", "\\\\", 0);
  g_string_replace (escaped, "\"", "\\\"", 0);
  g_string_append_printf (text,
                          "{\"type\": \"FeatureCollection\", \"features\": [{\n"
                          "\"type\": \"Feature\", \"properties\": {\"name\": \"%s\"},\n"
                          "\"geometry\": {\"type\": \"%s\", \"coordinates\": %s",
                          escaped->str, is_one ? "LineString" : "MultiLineString",
                          is_one ? "" : "[");
  for (guint i = 0; i < lines->len; i++)
    {
      g_string_append (text, i > 0 ? ", " : "");
      append_geojson_line (text, lines->pdata[i]);
    }
  g_string_append (text, is_one ? "}}]}\n" : "]}}]}\n");
}

static void
append_csv_point (GString *text, const FurlongTrack *track, FurlongTrackPoint point, guint stroke)
{
  const FurlongMapSystem *map = track->georeference ? &track->georeference->map : NULL;
  FurlongVertex           at = { point.pixel.x + track->offset.x, point.pixel.y + track->offset.y };
  gint                    decimals = FOR_LENGTHS;

  if (map)
    at = furlong_map_coordinates (map, point.pixel);
  if (map && (map->projection.method == FURLONG_MAP_DEGREES || map->unit > 1))
    decimals = FOR_DEGREES;
  append_number (text, "", at.x, decimals);
  append_number (text, ",", at.y, decimals);
  g_string_append_c (text, ',');
  if (isfinite (point.height))
    append_number (text, "", point.height, FOR_LENGTHS);
  g_string_append_printf (text, ",%u\n", stroke);
}

static void
append_csv (GString *text, const FurlongTrack *track)
{
  g_string_append (text, "x,y,height,stroke\n");
  for (guint i = 0; i < track->strokes->len; i++)
    {
      const GArray *stroke = track->strokes->pdata[i];

      for (guint j = 0; j < stroke->len; j++)
        append_csv_point (text, track, g_array_index (stroke, FurlongTrackPoint, j), i + 1);
    }
}

typedef struct
{
  const gchar *ending;
  gboolean     needs_places;
  void (*append) (GString *text, const FurlongTrack *track);
} Format;

static const Format *
find_format (const gchar *path)
{
  static const Format formats[] = { { ".gpx", TRUE, append_gpx },
                                    { ".geojson", TRUE, append_geojson },
                                    { ".csv", FALSE, append_csv } };
  const gchar        *ending = strrchr (path, '.');

  for (gsize i = 0; ending && i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strcasecmp (ending, formats[i].ending) == 0)
      return &formats[i];
  return NULL;
}

static gboolean
check_places (const FurlongGeoreference *georeference, GError **error)
{
  if (!georeference)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("A track in longitude and latitude needs the file's georeferencing. "
                            "Turn that on, or save the track as .csv, in pixels."));
  return furlong_georeference_has_places (georeference)
         || furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                          _ ("Furlong cannot turn this file's coordinates into longitude and "
                             "latitude. Convert the file to UTM, as gdalwarp does, or save the "
                             "track as .csv, which has the map's own coordinates."));
}

static gboolean
check_path (const gchar *path, GError **error)
{
  g_autofree gchar *folder = g_path_get_dirname (path);
  g_autofree gchar *name = g_filename_display_name (path);

  if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The folder for “%s” does not exist. Choose another."), name);
  if (g_access (folder, MAY_WRITE) != 0
      || (g_file_test (path, G_FILE_TEST_EXISTS)
          && (!g_file_test (path, G_FILE_TEST_IS_REGULAR) || g_access (path, MAY_WRITE) != 0)))
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("“%s” cannot be written. Choose another name or folder."), name);
  return TRUE;
}

gboolean
furlong_track_check (const gchar *path, const FurlongGeoreference *georeference, GError **error)
{
  const Format *format = find_format (path);

  if (!format)
    return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                         _ ("The name of a track file must end in .gpx, .geojson or .csv."));
  return (!format->needs_places || check_places (georeference, error)) && check_path (path, error);
}

GDateTime *
furlong_track_parse_time (const gchar *text, GError **error)
{
  g_autofree gchar     *bare = g_strstrip (g_utf8_make_valid (text, -1));
  g_autoptr (GTimeZone) local = g_time_zone_new_local ();
  /* ISO 8601 allows a time without seconds, but GLib does not. */
  g_autoptr (GRegex) minutes = g_regex_new ("[Tt ]\\d\\d:\\d\\d(?=$|[Z+-])", 0, 0, NULL);
  g_autofree gchar  *full = g_regex_replace (minutes, bare, -1, 0, "\\0:00", 0, NULL);
  GDateTime         *time = g_date_time_new_from_iso8601 (full, local);

  if (!time)
    furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                  _ ("The start time “%s” is not a date and a time. Write it like "
                     "2026-06-21T08:30, or with its zone like 2026-06-21T08:30+02:00."),
                  bare);
  return time;
}

gboolean
furlong_track_holds_times (const gchar *path)
{
  const Format *format = find_format (path);

  return format && format->append == append_gpx;
}

const gchar *
furlong_track_warning (const gchar *path, const FurlongGeoreference *georeference)
{
  const Format *format = find_format (path);

  return format && format->needs_places && georeference ? georeference->place_warning : NULL;
}

static gboolean
is_on_globe (const FurlongTrack *track)
{
  for (guint i = 0; i < track->strokes->len; i++)
    {
      const GArray *stroke = track->strokes->pdata[i];

      for (guint j = 0; j < stroke->len; j++)
        {
          FurlongVertex pixel = g_array_index (stroke, FurlongTrackPoint, j).pixel;

          if (!isfinite (furlong_georeference_place (track->georeference, pixel).latitude))
            return FALSE;
        }
    }
  return TRUE;
}

/* Hiking up a wall takes longer than any calendar lasts. */
static gboolean
fits_calendar (const FurlongTrack *track)
{
  const GArray *stroke = track->strokes->pdata[track->strokes->len - 1];
  gdouble       start = (gdouble) g_date_time_to_unix (track->start);
  gdouble       end = start + g_array_index (stroke, FurlongTrackPoint, stroke->len - 1).seconds;

  return start >= FIRST_SECOND && end < LAST_SECOND;
}

gboolean
furlong_track_write (const gchar *path, const FurlongTrack *track, GError **error)
{
  const Format       *format = find_format (path);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GError)  cause = NULL;

  if (!furlong_track_check (path, track->georeference, error))
    return FALSE;
  if (format->needs_places && !is_on_globe (track))
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The route leaves the part of the map that lies on the globe. Save the "
                            "track as .csv, which has the map's own coordinates."));
  if (track->start && !fits_calendar (track))
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The track's times do not fit the years 1 to 9999. Check the start "
                            "time and the heights, or save the track with no start time."));
  format->append (text, track);
  /* GLib writes a temporary file and renames it, so a failure leaves the old file whole. */
  return g_file_set_contents (path, text->str, (gssize) text->len, &cause)
         || furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                          _ ("The track could not be saved. Choose another name or folder. (%s)"),
                          cause->message);
}
