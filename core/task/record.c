#include "task/record.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"

#define VERSION 1

/* Room for the most points that a call takes, with all their digits. */
#define MAX_BYTES (64 * (gsize) FURLONG_MAX_POINTS)

#define HEAD     FURLONG_RECORD_HEAD
#define SETTINGS FURLONG_RECORD_SETTINGS

gboolean
furlong_record_fail_damaged (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("The stored settings are damaged. Make the result again from its source "
                          "layer."));
}

gboolean
furlong_record_fail_newer (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("The stored settings are from a newer Furlong, or damaged. Install a "
                          "newer version, or make the result again from its source layer."));
}

void
furlong_record_set_numbers (FurlongRecord *record, const gchar *group, const gchar *key,
                            const gdouble *numbers, gsize count)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize i = 0; i < count; i++)
    {
      gchar digits[G_ASCII_DTOSTR_BUF_SIZE];

      /* All 17 digits only where fewer would change the number. */
      if (g_ascii_strtod (g_ascii_formatd (digits, sizeof digits, "%.15g", numbers[i]), NULL)
          != numbers[i])
        g_ascii_dtostr (digits, sizeof digits, numbers[i]);
      g_string_append (text, i > 0 ? " " : "");
      g_string_append (text, digits);
    }
  g_key_file_set_value (record->keys, group, key, text->str);
}

GArray *
furlong_record_get_numbers (const FurlongRecord *record, const gchar *group, const gchar *key)
{
  g_autofree gchar  *text = g_key_file_get_value (record->keys, group, key, NULL);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (gdouble));

  if (!text)
    return NULL;
  for (gchar *at = g_strchomp (text), *end = NULL; *at; at = end)
    {
      gdouble number = g_ascii_strtod (at, &end);

      if (end == at || (*end && *end != ' ') || !isfinite (number)
          || numbers->len == 2 * FURLONG_MAX_POINTS)
        return NULL;
      g_array_append_val (numbers, number);
    }
  return g_steal_pointer (&numbers);
}

static gboolean
are_within (const GArray *numbers, guint count, gdouble least, gdouble greatest, gboolean are_whole)
{
  for (guint i = 0; numbers && i < numbers->len; i++)
    {
      gdouble number = g_array_index (numbers, gdouble, i);

      if (number < least || number > greatest || (are_whole && number != floor (number)))
        return FALSE;
    }
  return numbers && numbers->len == count;
}

gboolean
furlong_record_get_integers (const FurlongRecord *record, const gchar *group, const gchar *key,
                             gint64 least, gint64 greatest, gint64 *integers, guint count)
{
  g_autoptr (GArray) numbers = furlong_record_get_numbers (record, group, key);

  if (!are_within (numbers, count, (gdouble) least, (gdouble) greatest, TRUE))
    return FALSE;
  for (guint i = 0; i < count; i++)
    integers[i] = (gint64) g_array_index (numbers, gdouble, i);
  return TRUE;
}

void
furlong_record_set_reference (FurlongRecord *record, const gchar *group, const gchar *key,
                              FurlongReference reference)
{
  furlong_record_set_numbers (record, group, key,
                              (gdouble[]) { reference.mark, reference.tattoo, reference.name }, 3);
}

gboolean
furlong_record_get_reference (const FurlongRecord *record, const gchar *group, const gchar *key,
                              FurlongReference *reference)
{
  gint64 parts[3] = { 0 };

  if (!furlong_record_get_integers (record, group, key, 0, G_MAXUINT32, parts, 3))
    return FALSE;
  *reference = (FurlongReference) { (guint32) parts[0], (guint32) parts[1], (guint32) parts[2] };
  return TRUE;
}

FurlongRecord *
furlong_record_new (const gchar *procedure, FurlongReference source, const FurlongRaster *frame)
{
  FurlongRecord *record = g_new (FurlongRecord, 1);

  *record = (FurlongRecord) { g_strdup (procedure), source, *frame, g_key_file_new () };
  g_key_file_set_integer (record->keys, HEAD, "version", VERSION);
  g_key_file_set_string (record->keys, HEAD, "procedure", procedure);
  furlong_record_set_reference (record, HEAD, "source", source);
  furlong_record_set_numbers (record, HEAD, "rectangle",
                              (gdouble[]) { frame->x, frame->y, frame->width, frame->height }, 4);
  return record;
}

void
furlong_record_free (FurlongRecord *record)
{
  if (!record)
    return;
  g_free (record->procedure);
  g_key_file_unref (record->keys);
  g_free (record);
}

gchar *
furlong_record_format (const FurlongRecord *record)
{
  return g_key_file_to_data (record->keys, NULL, NULL);
}

static gboolean
read_head (FurlongRecord *record, GError **error)
{
  gint64 version = 0, sides[4] = { 0 };

  if (!furlong_record_get_integers (record, HEAD, "version", 1, G_MAXINT, &version, 1))
    return furlong_record_fail_damaged (error);
  if (version > VERSION)
    return furlong_record_fail_newer (error);
  record->procedure = g_key_file_get_value (record->keys, HEAD, "procedure", NULL);
  if (!record->procedure || !furlong_record_get_reference (record, HEAD, "source", &record->source)
      || !furlong_record_get_integers (record, HEAD, "rectangle", G_MININT / 4, G_MAXINT / 4, sides,
                                       4))
    return furlong_record_fail_damaged (error);
  record->frame = (FurlongRaster) {
    .x = (gint) sides[0], .y = (gint) sides[1], .width = (gint) sides[2], .height = (gint) sides[3]
  };
  return TRUE;
}

/* GKeyFile takes quadratic time over very many lines, and a record has one for each setting. */
static gboolean
has_few_lines (const gchar *text, gsize size)
{
  gsize count = 0;

  for (gsize i = 0; i < size; i++)
    count += text[i] == '\n';
  return count <= 1000;
}

FurlongRecord *
furlong_record_parse (const gchar *text, gsize size, GError **error)
{
  g_autoptr (FurlongRecord) record = g_new0 (FurlongRecord, 1);

  record->keys = g_key_file_new ();
  if (size == 0 || size > MAX_BYTES || !g_utf8_validate_len (text, size, NULL)
      || !has_few_lines (text, size)
      || !g_key_file_load_from_data (record->keys, text, size, G_KEY_FILE_NONE, NULL))
    {
      furlong_record_fail_damaged (error);
      return NULL;
    }
  return read_head (record, error) ? g_steal_pointer (&record) : NULL;
}

static gboolean
is_a_choice (const FurlongOperation *operation, const FurlongArgument *argument, const gchar *nick)
{
  g_autofree FurlongChoice *choices = furlong_operation_choices (operation, argument);

  for (const FurlongChoice *choice = choices; choice->nick; choice++)
    if (g_strcmp0 (choice->nick, nick) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
check_setting (const FurlongRecord *record, const FurlongOperation *operation,
               const FurlongArgument *argument, GError **error)
{
  g_autoptr (GArray) numbers = furlong_record_get_numbers (record, SETTINGS, argument->name);
  g_autoptr (GError) bad_escape = NULL;
  g_autofree gchar  *text =
      g_key_file_get_string (record->keys, SETTINGS, argument->name, &bad_escape);
  gboolean is_good = FALSE;

  switch (argument->kind)
    {
    case FURLONG_ARGUMENT_BOOLEAN:
      is_good = are_within (numbers, 1, 0, 1, TRUE);
      break;
    case FURLONG_ARGUMENT_INT:
    case FURLONG_ARGUMENT_DOUBLE:
      is_good = are_within (numbers, 1, argument->least, argument->greatest,
                            argument->kind == FURLONG_ARGUMENT_INT);
      break;
    case FURLONG_ARGUMENT_STRING:
      is_good = TRUE;
      break;
    case FURLONG_ARGUMENT_CHOICE:
      return (!bad_escape && is_a_choice (operation, argument, text))
             || furlong_record_fail_newer (error);
    case FURLONG_ARGUMENT_COLOR:
      is_good = are_within (numbers, 4, -G_MAXFLOAT, G_MAXFLOAT, FALSE);
      break;
    case FURLONG_ARGUMENT_POINTS:
    case FURLONG_ARGUMENT_NUMBERS:
      is_good = numbers != NULL;
      break;
    case FURLONG_ARGUMENT_PATH:
    case FURLONG_ARGUMENT_DRAWABLE:
      is_good = are_within (numbers, 3, 0, G_MAXUINT32, TRUE);
      break;
    case FURLONG_ARGUMENT_FILE:
    case FURLONG_ARGUMENT_GROUP:
      break;
    }
  return (is_good && !bad_escape) || furlong_record_fail_damaged (error);
}

gboolean
furlong_record_check (const FurlongRecord *record, const FurlongOperation *operation,
                      GError **error)
{
  g_auto (GStrv) names = g_key_file_get_keys (record->keys, SETTINGS, NULL, NULL);

  for (gchar **name = names; name && *name; name++)
    {
      /* Passing over an unknown setting would quietly give another result. */
      if (!g_strv_contains (operation->arguments, *name))
        return furlong_record_fail_newer (error);
      if (!check_setting (record, operation, furlong_operation_find (operation, *name).argument,
                          error))
        return FALSE;
    }
  return TRUE;
}
