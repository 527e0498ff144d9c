/* The file is read as a stream of words, so line ends and the wrapping of rows do not matter. What
   guards against a misreading is the count: there must be exactly ncols × nrows values. */
#include "terrain/ascii-grid.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"
#include "terrain/prj.h"

/* With no .prj file, a smaller cell is taken to be in degrees. */
#define LEAST_METRES 0.01

typedef enum
{
  COLUMNS,
  ROWS,
  X_CORNER,
  Y_CORNER,
  X_CENTER,
  Y_CENTER,
  CELL_SIZE,
  CELL_WIDTH,
  CELL_HEIGHT,
  NO_DATA,
  N_FIELDS,
} Field;

static const struct
{
  const gchar *word;
  Field        field;
} keywords[] = {
  { "ncols", COLUMNS },      { "nrows", ROWS },         { "xllcorner", X_CORNER },
  { "yllcorner", Y_CORNER }, { "xllcenter", X_CENTER }, { "yllcenter", Y_CENTER },
  { "xllcentre", X_CENTER }, { "yllcentre", Y_CENTER }, { "cellsize", CELL_SIZE },
  { "dx", CELL_WIDTH },      { "dy", CELL_HEIGHT },     { "nodata_value", NO_DATA },
  { "nodata", NO_DATA },
};

typedef struct
{
  gdouble  values[N_FIELDS];
  gboolean has[N_FIELDS];
} Header;

typedef struct
{
  const gchar *at, *end;
  gint64       line;
  gchar        word[400]; /* Empty at the end. The largest double has 309 digits in full. */
  gchar        mark;      /* The decimal mark of the last number that had one */
} Reader;

/* Spreadsheets add semicolons and quotes, and DOS ends a file with Ctrl+Z. */
static inline gboolean
is_space (gchar letter)
{
  return (guchar) letter <= ' ' || letter == ';' || letter == '"';
}

/* Returns the bytes of the separator here, or 0. A comma is one unless a digit follows it. */
static inline gint
measure_separator (const Reader *reader)
{
  const gchar *at = reader->at;
  gboolean     is_last = at + 1 == reader->end;

  if (*at == ',')
    return is_last || !g_ascii_isdigit (at[1]);
  if (*at == '\xC2' && !is_last && at[1] == '\xA0') /* A no-break space */
    return 2;
  return is_space (*at);
}

static void
next_word (Reader *reader)
{
  gsize length = 0;

  for (gint size = 0; reader->at < reader->end && (size = measure_separator (reader));
       reader->at += size)
    reader->line +=
        *reader->at == '\n'
        || (*reader->at == '\r' && reader->at + 1 < reader->end && reader->at[1] != '\n');
  while (reader->at < reader->end && !measure_separator (reader)
         && length + 1 < sizeof reader->word)
    reader->word[length++] = *reader->at++;
  reader->word[length] = '\0';
}

/* C libraries spell these in many ways: nan, -nan(ind), 1.#QNAN, -1.#INF. GRASS has * and null. */
static gboolean
is_void (const gchar *word)
{
  static const gchar *const names[] = { "nan", "nan(ind)", "inf", "infinity", "na", "null", "*" };

  word += *word == '-' || *word == '+';
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_ascii_strcasecmp (word, names[i]) == 0)
      return TRUE;
  return g_str_has_prefix (word, "1.#") || g_str_has_prefix (word, "1,#");
}

/* Reads the current word. A void gives NaN. */
static gboolean
read_number (Reader *reader, gdouble *number)
{
  gchar digits[sizeof reader->word], *end = NULL;
  gsize length = 0;

  for (; reader->word[length]; length++)
    {
      gchar letter = digits[length] = reader->word[length];

      if (letter == '.' || letter == ',')
        {
          reader->mark = letter;
          digits[length] = '.';
        }
      else if (!g_ascii_isdigit (letter) && !strchr ("+-eE", letter))
        {
          *number = NAN;
          return is_void (reader->word);
        }
    }
  digits[length] = '\0';
  *number = g_ascii_strtod (digits, &end);
  return length > 0 && !*end && length + 1 < sizeof digits;
}

static gboolean
fail_at_word (const Reader *reader, const gchar *reason, GError **error)
{
  g_autofree gchar *word =
      g_utf8_make_valid (reader->word, (gssize) MIN (strlen (reader->word), 24));
  g_autofree gchar *line = g_strdup_printf ("%" G_GINT64_FORMAT, reader->line);

  /* Translators: a line's number, a word on that line, and what is wrong. */
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE, _ ("Line %s of the grid, “%s”: %s"), line,
                       word, reason);
}

static gboolean
fail_not_a_number (const Reader *reader, GError **error)
{
  return fail_at_word (
      reader, _ ("It is not a number. Write numbers like 1234.5, with spaces between them."),
      error);
}

static Field
find_field (const gchar *word)
{
  for (gsize i = 0; i < G_N_ELEMENTS (keywords); i++)
    if (g_ascii_strcasecmp (word, keywords[i].word) == 0)
      return keywords[i].field;
  return N_FIELDS;
}

/* Leaves the reader at the first value. */
static gboolean
read_header (Reader *reader, Header *header, GError **error)
{
  gdouble number = 0;

  next_word (reader);
  if (find_field (reader->word) == N_FIELDS)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The file is not an ESRI ASCII grid, which starts with a line like "
                            "“ncols 1000”. Convert it, as gdal_translate does."));
  for (Field field; (field = find_field (reader->word)) != N_FIELDS; next_word (reader))
    {
      if (header->has[field])
        return fail_at_word (reader, _ ("The header gives this twice. Keep one of them."), error);
      header->has[field] = TRUE;
      next_word (reader);
      if (!read_number (reader, &header->values[field])
          || (field != NO_DATA && !isfinite (header->values[field])))
        return fail_not_a_number (reader, error);
    }
  if (g_ascii_isalpha (*reader->word) && !read_number (reader, &number))
    return fail_at_word (
        reader, _ ("It is not a keyword of the header. Correct it, or remove that line."), error);
  return TRUE;
}

/* Checks the header, and fills in the corner and the cell's sides from their other forms. */
static gboolean
complete_header (Header *header, GError **error)
{
  const gboolean *has = header->has;
  gdouble        *values = header->values;
  const gchar    *missing = !has[COLUMNS]                      ? "ncols"
                            : !has[ROWS]                       ? "nrows"
                            : !has[X_CORNER] && !has[X_CENTER] ? "xllcorner"
                            : !has[Y_CORNER] && !has[Y_CENTER] ? "yllcorner"
                            : !has[CELL_SIZE] && !(has[CELL_WIDTH] && has[CELL_HEIGHT]) ? "cellsize"
                                                                                        : NULL;

  if (missing)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The grid's header has no “%s”. Add that line, or get the file again."),
                         missing);
  for (gint axis = 0; axis < 2; axis++)
    {
      gdouble count = values[COLUMNS + axis];

      if (!has[CELL_WIDTH + axis])
        values[CELL_WIDTH + axis] = values[CELL_SIZE];
      if (!has[X_CORNER + axis])
        values[X_CORNER + axis] = values[X_CENTER + axis] - values[CELL_WIDTH + axis] / 2;
      if (count < 1 || count != floor (count) || values[CELL_WIDTH + axis] <= 0)
        return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                             _ ("The grid's “ncols” and “nrows” must be whole numbers above 0, and "
                                "its cell size above 0. Correct its header."));
    }
  if (MAX (values[COLUMNS], values[ROWS]) <= FURLONG_MAX_SIDE
      && values[COLUMNS] * values[ROWS] <= (gdouble) FURLONG_MAX_PIXELS)
    return TRUE;
  return furlong_fail (
      error, FURLONG_ERROR_IMPOSSIBLE,
      _ ("The grid has %.15g × %.15g cells. The limit is as many as 32768 × 32768, "
         "and %d on a side. Cut out a part, as gdal_translate -srcwin does."),
      values[COLUMNS], values[ROWS], FURLONG_MAX_SIDE);
}

static gboolean
fail_short (const Header *header, GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("The grid has fewer values than the %.0f × %.0f of its header. Get the "
                          "whole file, or correct “ncols” and “nrows”."),
                       header->values[COLUMNS], header->values[ROWS]);
}

/* The header may give the mark with more digits than the cells do, so both are taken as floats. */
static gfloat
to_cell (const Header *header, gdouble number)
{
  gdouble mark = header->values[NO_DATA];

  if (!(fabs (number) < 1e30)
      || (header->has[NO_DATA] && fabs (mark) < 1e30 && (gfloat) number == (gfloat) mark))
    return NAN;
  return (gfloat) number;
}

static gboolean
read_cells (Reader *reader, const Header *header, FurlongRaster *cells, FurlongProgress *progress,
            GError **error)
{
  gfloat *cell = cells->data;

  /* A header may have decimal points where the values have commas. */
  reader->mark = '\0';
  for (gint y = 0; y < cells->height; y++)
    {
      if (!furlong_progress_update (progress, (gdouble) y / cells->height, error))
        return FALSE;
      for (gint x = 0; x < cells->width; x++, next_word (reader))
        {
          gchar   mark = reader->mark;
          gdouble number = 0;

          if (!*reader->word)
            return fail_short (header, error);
          if (!read_number (reader, &number))
            return fail_not_a_number (reader, error);
          /* Beside 987.5, the comma of 1,234 is no decimal mark. */
          if (mark && mark != reader->mark)
            return fail_at_word (reader,
                                 _ ("The values have both points and commas. Use one decimal mark, "
                                    "and none for thousands."),
                                 error);
          *cell++ = to_cell (header, number);
        }
    }
  return !*reader->word
         || fail_at_word (reader,
                          _ ("The grid has more values than its header says. Remove the rest, or "
                             "correct “ncols” and “nrows”."),
                          error);
}

/* Returns the text without its byte-order mark, and converted if that says UTF-16. */
static GBytes *
to_utf8 (GBytes *bytes)
{
  gsize        size = 0, written = 0;
  const gchar *data = g_bytes_get_data (bytes, &size);
  gchar       *converted = NULL;

  if (size >= 3 && memcmp (data, "\xEF\xBB\xBF", 3) == 0)
    return g_bytes_new_from_bytes (bytes, 3, size - 3);
  if (size >= 2 && (memcmp (data, "\xFF\xFE", 2) == 0 || memcmp (data, "\xFE\xFF", 2) == 0)
      && furlong_check_memory ((gdouble) size, NULL))
    converted = g_convert (data + 2, (gssize) size - 2, "UTF-8",
                           *data == '\xFF' ? "UTF-16LE" : "UTF-16BE", NULL, &written, NULL);
  return converted ? g_bytes_new_take (converted, written) : g_bytes_ref (bytes);
}

static void
place (FurlongAsciiGrid *grid, const Header *header, GBytes *prj)
{
  gdouble width = header->values[CELL_WIDTH], height = header->values[CELL_HEIGHT];
  gdouble west = header->values[X_CORNER], south = header->values[Y_CORNER];

  grid->pixel_scale[0] = width;
  grid->pixel_scale[1] = height;
  grid->tie_point[3] = west;
  grid->tie_point[4] = south + height * grid->cells->height;
  if (!prj)
    {
      /* Longitudes may run to 360, and a cell may be centred on the globe's limit. */
      furlong_prj_assume (&grid->keys, MAX (width, height) < LEAST_METRES && west >= -180 - width
                                           && west <= 360 && fabs (south) <= 90 + height);
      return;
    }

  g_autoptr (GBytes) plain = to_utf8 (prj);
  g_autofree gchar  *text = g_strndup (g_bytes_get_data (plain, NULL),
                                       MIN (g_bytes_get_size (plain), FURLONG_MAX_PRJ_BYTES + 1));

  grid->has_unreadable_prj = !furlong_prj_read (&grid->keys, text ? text : "");
}

FurlongAsciiGrid *
furlong_ascii_grid_parse (GBytes *text, GBytes *prj, FurlongProgress *progress, GError **error)
{
  g_autoptr (GBytes)           plain = to_utf8 (text);
  g_autoptr (FurlongAsciiGrid) grid = g_new0 (FurlongAsciiGrid, 1);
  gsize                        size = g_bytes_get_size (plain);
  const gchar                 *start = size > 0 ? g_bytes_get_data (plain, NULL) : "";
  Reader                       reader = { .at = start, .end = start + size, .line = 1 };
  Header                       header = { 0 };

  if (!read_header (&reader, &header, error) || !complete_header (&header, error))
    return NULL;

  gdouble count = header.values[COLUMNS] * header.values[ROWS];

  /* Each value takes at least two bytes, so a false header is found before it costs memory. */
  if (2 * count > (gdouble) size)
    {
      fail_short (&header, error);
      return NULL;
    }
  if (!furlong_check_memory (count * sizeof (gfloat), error))
    return NULL;
  grid->cells = furlong_raster_new ((gint) header.values[COLUMNS], (gint) header.values[ROWS],
                                    FURLONG_FLOAT, 1, FALSE, error);
  if (!grid->cells || !read_cells (&reader, &header, grid->cells, progress, error))
    return NULL;
  grid->names_no_data = header.has[NO_DATA];
  place (grid, &header, prj);
  return g_steal_pointer (&grid);
}

static GBytes *
map_file (const gchar *path, GError **error)
{
  g_autoptr (GError)      cause = NULL;
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, &cause);

  if (!file)
    furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                  _ ("The file could not be read. Check its name and its permissions. (%s)"),
                  cause->message);
  return file ? g_mapped_file_get_bytes (file) : NULL;
}

/* Returns NULL if there is none. */
static gchar *
find_prj (const gchar *path)
{
  static const gchar *const endings[] = { ".prj", ".PRJ" };
  const gchar              *dot = strrchr (path, '.');
  g_autofree gchar         *stem = dot && !strpbrk (dot, "/" G_DIR_SEPARATOR_S)
                                       ? g_strndup (path, (gsize) (dot - path))
                                       : g_strdup (path);

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree gchar *name = g_strconcat (stem, endings[i], NULL);

      if (g_file_test (name, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&name);
    }
  return NULL;
}

FurlongAsciiGrid *
furlong_ascii_grid_load (const gchar *path, FurlongProgress *progress, GError **error)
{
  g_autofree gchar  *prj_path = find_prj (path);
  g_autoptr (GBytes) text = map_file (path, error);
  g_autoptr (GBytes) prj = text && prj_path ? map_file (prj_path, error) : NULL;

  return text && (prj || !prj_path) ? furlong_ascii_grid_parse (text, prj, progress, error) : NULL;
}

void
furlong_ascii_grid_free (FurlongAsciiGrid *grid)
{
  if (!grid)
    return;
  furlong_raster_unref (grid->cells);
  g_free (grid);
}
