#include "terrain/geokeys.h"

#include <math.h>
#include <string.h>

#define IN_ENTRY   0
#define IN_DOUBLES 34736

/* `place` is the tag that holds the key's values, and `value` their index there, or the value
   itself. The directory's header has the same shape, with the number of keys as its `value`. */
typedef struct
{
  guint16 key, place, count, value;
} Entry;

static Entry
entry_at (const FurlongTerrainTags *tags, gsize index)
{
  Entry entry = { 0 };

  if (index < tags->keys.size / sizeof entry)
    memcpy (&entry, (const Entry *) tags->keys.data + index, sizeof entry);
  return entry;
}

static Entry
find_entry (const FurlongTerrainTags *tags, FurlongKey key)
{
  gsize count = entry_at (tags, 0).value;

  for (gsize i = 1; i <= count; i++)
    if (entry_at (tags, i).key == key)
      return entry_at (tags, i);
  return (Entry) { 0 };
}

gdouble
furlong_tag_double (FurlongTag tag, gsize index, gdouble absent)
{
  gdouble value = absent;

  if (index < tag.size / sizeof value)
    memcpy (&value, (const gchar *) tag.data + index * sizeof value, sizeof value);
  return value;
}

gboolean
furlong_keys_are_sound (const FurlongTerrainTags *tags)
{
  Entry header = entry_at (tags, 0);

  if (tags->keys.size == 0)
    return TRUE;
  if (header.key != 1 || header.value >= tags->keys.size / sizeof header)
    return FALSE;
  for (gsize i = 1; i <= header.value; i++)
    {
      Entry entry = entry_at (tags, i);

      /* No key that is read has more than the seven numbers of a datum shift. */
      for (gsize j = 0; entry.place == IN_DOUBLES && j < MIN (entry.count, 7u); j++)
        if (!isfinite (furlong_tag_double (tags->doubles, entry.value + j, NAN)))
          return FALSE;
    }
  return TRUE;
}

gint
furlong_key_code (const FurlongTerrainTags *tags, FurlongKey key)
{
  Entry entry = find_entry (tags, key);

  return entry.place == IN_ENTRY ? entry.value : 0;
}

gdouble
furlong_key_number (const FurlongTerrainTags *tags, FurlongKey key, gint index, gdouble absent)
{
  Entry entry = find_entry (tags, key);

  if (entry.place != IN_DOUBLES || index >= entry.count)
    return absent;
  return furlong_tag_double (tags->doubles, entry.value + (gsize) index, absent);
}

gboolean
furlong_keys_mention (const FurlongTerrainTags *tags, const gchar *text)
{
  g_autofree gchar *all = g_strndup (tags->ascii.data, tags->ascii.size);

  return all && strstr (all, text);
}

gboolean
furlong_fail_damaged_tags (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_ARGUMENT,
                       _ ("The file's georeferencing is damaged. Get the file again, or enter the "
                          "pixel size and the heights by hand."));
}

/* Returns the key's entry. A new one has a count of 0. */
static guint16 *
place_key (FurlongKeyList *list, FurlongKey key)
{
  guint16 *header = list->entries[0];
  gsize    index = 1;

  while (index <= header[3] && list->entries[index][0] < key)
    index++;
  if (index <= header[3] && list->entries[index][0] == key)
    return list->entries[index];
  g_assert (header[3] + 2u < G_N_ELEMENTS (list->entries));
  memmove (list->entries[index + 1], list->entries[index],
           (header[3] + 1u - index) * sizeof (Entry));
  memcpy (list->entries[index], &(Entry) { .key = (guint16) key }, sizeof (Entry));
  header[0] = header[1] = 1; /* The version and the revision */
  header[3]++;
  return list->entries[index];
}

void
furlong_key_list_set_code (FurlongKeyList *list, FurlongKey key, gint code)
{
  memcpy (place_key (list, key), &(Entry) { (guint16) key, IN_ENTRY, 1, (guint16) code },
          sizeof (Entry));
}

void
furlong_key_list_set_numbers (FurlongKeyList *list, FurlongKey key, const gdouble *numbers,
                              gint count)
{
  guint16 *place = place_key (list, key);
  Entry    entry = { (guint16) key, IN_DOUBLES, (guint16) count, place[3] };

  if (place[2] == 0)
    {
      entry.value = (guint16) list->n_doubles;
      list->n_doubles += count;
    }
  g_assert (list->n_doubles <= (gint) G_N_ELEMENTS (list->doubles));
  memcpy (list->doubles + entry.value, numbers, (gsize) count * sizeof *numbers);
  memcpy (place, &entry, sizeof entry);
}

void
furlong_key_list_set_number (FurlongKeyList *list, FurlongKey key, gdouble number)
{
  if (isfinite (number))
    furlong_key_list_set_numbers (list, key, &number, 1);
}

FurlongTag
furlong_key_list_directory (const FurlongKeyList *list)
{
  return (FurlongTag) { list->entries, (list->entries[0][3] + 1u) * sizeof (Entry) };
}

FurlongTag
furlong_key_list_doubles (const FurlongKeyList *list)
{
  return (FurlongTag) { list->doubles, (gsize) list->n_doubles * sizeof (gdouble) };
}
