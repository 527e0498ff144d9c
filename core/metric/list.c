/* A comma may separate items or mark decimals, and the text alone decides which. It marks
   decimals if the items have letters (a1 b1,41) or semicolons between them (1; 1,41). Otherwise
   it separates (5,7,11). Text that makes sense both ways (1 1,41) is refused, with advice. */
#include "metric/list.h"

#include <math.h>
#include <string.h>

#define MAX_TEXT_BYTES ((gsize) FURLONG_MAX_LIST_ITEMS * 64)

typedef struct
{
  const gchar *at;
  gboolean     lettered;
  gboolean     decimal_commas;
} Reader;

/* Folds the many ways to type one thing into ASCII. Brackets and quotes become spaces. */
static gchar *
simplify_text (const gchar *text)
{
  g_autofree gchar *valid = g_utf8_make_valid (text, -1);
  GString          *plain = g_string_new (NULL);

  for (const gchar *p = valid; *p; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c >= 0xFF01 && c <= 0xFF5E)
        c -= 0xFEE0; /* Full-width forms */

      GUnicodeType type = g_unichar_type (c);

      if (c == 0x221E)
        g_string_append (plain, "inf");
      else if (c == 0x221A)
        g_string_append (plain, "sqrt");
      else if (c == 0x2026)
        g_string_append (plain, "...");
      else if (c == 0x3001)
        g_string_append_c (plain, ',');
      else if (c == 0x2212 || type == G_UNICODE_DASH_PUNCTUATION)
        g_string_append_c (plain, '-');
      else if (g_unichar_isspace (c) || type == G_UNICODE_OPEN_PUNCTUATION
               || type == G_UNICODE_CLOSE_PUNCTUATION || type == G_UNICODE_INITIAL_PUNCTUATION
               || type == G_UNICODE_FINAL_PUNCTUATION || (c < 128 && strchr ("<>\"'`", (gint) c)))
        g_string_append_c (plain, ' ');
      else if (g_unichar_isdigit (c))
        g_string_append_c (plain, (gchar) ('0' + g_unichar_digit_value (c)));
      else if (type != G_UNICODE_FORMAT)
        g_string_append_unichar (plain, g_unichar_tolower (c));
    }

  gchar *result = g_strstrip (g_string_free (plain, FALSE));

  if (g_str_has_suffix (result, "..."))
    result[strlen (result) - 3] = '\0';
  return g_strchomp (result);
}

static gboolean
is_tight_comma (const gchar *text, const gchar *p)
{
  return *p == ',' && p > text && g_ascii_isdigit (p[-1]) && g_ascii_isdigit (p[1]);
}

/* Tells whether a group of thousands ends here, as at the point of 1,200.5. */
static gboolean
ends_thousands (const gchar *text, const gchar *p)
{
  return p - text > 4 && p[-4] == ',' && strspn (p - 3, "0123456789") == 3;
}

/* Returns the first comma that could as well be a decimal mark, or NULL. That takes a text in
   which every comma between digits fits that reading, and something else separates the items. */
static const gchar *
find_doubtful_comma (const gchar *text)
{
  const gchar *first = NULL;
  gboolean     other_separator = FALSE;
  gint         marks = 0; /* Commas and points in this run of digits */

  for (const gchar *p = text; *p; p++)
    if (is_tight_comma (text, p) || *p == '.')
      {
        if (++marks > 1 && !ends_thousands (text, p))
          return NULL;
        if (!first && *p == ',')
          first = p;
      }
    else if (*p == ',' && p[1] != ' ' && p[1] != '\0')
      return NULL; /* As in 1,2,inf, this comma needs no space to separate. */
    else if (*p == 'e' && p[1] == '-')
      p++;
    else if (strchr (" ,;-", *p))
      {
        marks = 0;
        other_separator |= *p == ';' || p[strspn (p, " ,;-")] != '\0';
      }
  return other_separator ? first : NULL;
}

static gboolean
skip_word (Reader *reader, const gchar *word)
{
  if (!g_str_has_prefix (reader->at, word))
    return FALSE;
  reader->at += strlen (word);
  return TRUE;
}

static gboolean
at_letter (const gchar *p)
{
  return g_ascii_isalpha (*p) && strncmp (p, "inf", 3) != 0 && strncmp (p, "sqrt", 4) != 0
         && (!g_ascii_isalpha (p[1]) || strncmp (p + 1, "sqrt", 4) == 0
             || strncmp (p + 1, "inf", 3) == 0);
}

/* Returns NaN if no number starts here. */
static gdouble
read_decimal (Reader *reader)
{
  const gchar *digits = "0123456789";
  const gchar *end = reader->at + strspn (reader->at, digits);

  if (*end == '.' || (reader->decimal_commas && *end == ',' && g_ascii_isdigit (end[1])))
    end += 1 + strspn (end + 1, digits);
  /* Among letters, an e with no sign after it is a letter of the mask, not an exponent. */
  if (*end == 'e' && (!reader->lettered || end[1] == '-' || end[1] == '+'))
    {
      const gchar *exponent = end + 1 + (end[1] == '-' || end[1] == '+');

      if (g_ascii_isdigit (*exponent))
        end = exponent + strspn (exponent, digits);
    }

  g_autofree gchar *number =
      g_strdelimit (g_strndup (reader->at, (gsize) (end - reader->at)), ",", '.');
  gchar  *rest = NULL;
  gdouble value = g_ascii_strtod (number, &rest);

  reader->at = end;
  return rest == number || isinf (value) ? NAN : value;
}

static gdouble
read_factor (Reader *reader)
{
  if (!skip_word (reader, "sqrt"))
    return read_decimal (reader);
  reader->at += strspn (reader->at, " ");
  return sqrt (read_decimal (reader));
}

static gdouble
read_value (Reader *reader)
{
  if (skip_word (reader, "infinity") || skip_word (reader, "inf"))
    return INFINITY;

  gdouble      value = read_factor (reader);
  const gchar *next = reader->at + strspn (reader->at, " ");

  if (*next != '/')
    return value;
  reader->at = next + 1 + strspn (next + 1, " ");

  gdouble divisor = read_factor (reader);

  return divisor > 0 ? value / divisor : NAN;
}

/* Reads one item. Its value is NaN if it is no number, and negative after a minus sign. */
static FurlongListItem
read_item (Reader *reader)
{
  FurlongListItem item = { 0 };
  const gchar    *start = reader->at;

  if (reader->lettered && at_letter (reader->at))
    {
      item.letter = *reader->at++;
      reader->at += strspn (reader->at, " =:,;");
    }

  gdouble sign = skip_word (reader, "-") ? -1 : 1;

  item.value = sign * read_value (reader);

  gboolean second_mark = reader->decimal_commas && !reader->lettered && *reader->at == ',';
  gboolean ends = strchr (" ,;-", *reader->at) || (reader->lettered && at_letter (reader->at));

  if (second_mark || !ends)
    {
      item.value = NAN;
      reader->at += strcspn (reader->at, second_mark ? ";" : " ,;");
    }

  g_autofree gchar *cut =
      g_strndup (start, MIN ((gsize) (reader->at - start), sizeof item.text - 8));
  g_autofree gchar *valid = g_utf8_make_valid (cut, -1);

  g_strlcpy (item.text, valid, sizeof item.text);
  return item;
}

/* Passes one separator. A hyphen with a space only before it is left to be read as a minus sign. */
static void
skip_separator (Reader *reader)
{
  gsize spaces = strspn (reader->at, " ");

  reader->at += spaces;
  if (*reader->at == ',' || *reader->at == ';'
      || (*reader->at == '-' && (spaces == 0 || reader->at[1] == ' ')))
    reader->at++;
  reader->at += strspn (reader->at, " ");
}

static const gchar *
find_fault (const FurlongListItem *item, gboolean lettered)
{
  if (!item->text[0])
    return _ ("It is missing. Fill it in, or remove the extra separator.");
  if (isnan (item->value))
    return _ ("It is not a number. Write items like 7, 1.41, sqrt(2) or inf.");
  if (item->value <= 0)
    return _ ("It must be greater than 0.");
  if (lettered && !item->letter)
    return _ ("It has no letter. Give a letter to every item or to none.");
  return NULL;
}

static gboolean
refuse_ambiguous (const gchar *text, const gchar *comma, const gchar *name, GError **error)
{
  const gchar *start = comma;

  while (start > text && g_ascii_isdigit (start[-1]))
    start--;

  g_autofree gchar *item = g_strndup (start, MIN (24, strspn (start, "0123456789,.")));

  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("%s: “%s” could be one number or two. Write decimals with a point (1 "
                          "1.41), or put semicolons between the items (1; 1,41)."),
                       name, item);
}

static gboolean
read_items (const gchar *text, FurlongListKind kind, const gchar *name, GArray *items,
            GError **error)
{
  const gchar *semicolon = strchr (text, ';');
  Reader       reader = { text, kind == FURLONG_LIST_LETTERED && at_letter (text), FALSE };

  if (kind != FURLONG_LIST_WHOLE)
    {
      reader.decimal_commas = reader.lettered || (semicolon && semicolon[strspn (semicolon, "; ")]);

      const gchar *doubtful = reader.decimal_commas ? NULL : find_doubtful_comma (text);

      if (doubtful)
        return refuse_ambiguous (text, doubtful, name, error);
    }
  while (reader.at[strspn (reader.at, " ,;")] && items->len <= FURLONG_MAX_LIST_ITEMS)
    {
      FurlongListItem item = read_item (&reader);
      const gchar    *fault = find_fault (&item, reader.lettered);

      g_array_append_val (items, item);
      if (fault)
        return furlong_list_refuse (items, items->len - 1, name, fault, error);
      skip_separator (&reader);
    }
  return TRUE;
}

GArray *
furlong_list_parse (const gchar *text, FurlongListKind kind, const gchar *name, GError **error)
{
  gboolean           too_long = text && strlen (text) > MAX_TEXT_BYTES;
  g_autofree gchar  *plain = simplify_text (text && !too_long ? text : "");
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (FurlongListItem));

  if (!read_items (plain, kind, name, items, error))
    return NULL;
  if (too_long || items->len > FURLONG_MAX_LIST_ITEMS)
    furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                  _ ("%s: the list is too long. Use at most %d items."), name,
                  FURLONG_MAX_LIST_ITEMS);
  else if (items->len == 0)
    furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                  _ ("%s: the list is empty. Type numbers with commas between them."), name);
  else
    return g_steal_pointer (&items);
  return NULL;
}

gboolean
furlong_list_refuse (const GArray *items, guint index, const gchar *name, const gchar *reason,
                     GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       /* Translators: a list, an item's number and text, and what is wrong. */
                       _ ("%s, item %u (“%s”): %s"), name, index + 1,
                       g_array_index (items, FurlongListItem, index).text, reason);
}

/* Never with an exponent: in a mask, e is a letter. */
static void
append_number (GString *text, gdouble value, gint digits)
{
  gint              decimals = digits - 1 - (value > 0 ? (gint) floor (log10 (value)) : 0);
  g_autofree gchar *format = g_strdup_printf ("%%.%df", MAX (decimals, 1));
  gchar             number[G_ASCII_DTOSTR_BUF_SIZE];
  gsize             length = strlen (g_ascii_formatd (number, sizeof number, format, value));

  while (number[length - 1] == '0')
    length--;
  g_string_append_len (text, number, (gssize) length - (number[length - 1] == '.'));
}

gchar *
furlong_list_format (const gdouble *values, gint count, gint digits)
{
  GString *text = g_string_new (NULL);

  for (gint i = 0; i < count; i++)
    {
      if (i > 0)
        g_string_append_c (text, ',');
      if (isinf (values[i]))
        g_string_append (text, "inf");
      else
        append_number (text, values[i], digits);
    }
  return g_string_free (text, FALSE);
}
