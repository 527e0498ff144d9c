#include "task/context.h"

#include <math.h>
#include <string.h>

#define RESULT FURLONG_RECORD_RESULT

/* A stored gradient strays from the true one by at most a twentieth of an 8-bit level. */
#define TOLERANCE 2e-4
/* A knot is a position from 0 to 1 and a color. */
#define KNOT_SIZE 5

/* A selection is packed as runs, row after row. Each run has two counts and one sample: so many
 * pixels are like those above them, and then so many have this sample. Above the first row all is
 * 0. A count takes seven bits of each byte, the lowest first, and the top bit says that more
 * follow.
 */

static void
append_count (GByteArray *bytes, gsize count)
{
  for (; count >= 128; count >>= 7)
    g_byte_array_append (bytes, &(guint8) { (guint8) (count | 128) }, 1);
  g_byte_array_append (bytes, &(guint8) { (guint8) count }, 1);
}

static gboolean
read_count (const guint8 **at, const guint8 *end, guint64 *count)
{
  *count = 0;
  for (gint shift = 0; *at < end && shift < 35; shift += 7)
    {
      *count |= (guint64) (**at & 127) << shift;
      if (*(*at)++ < 128)
        return TRUE;
    }
  return FALSE;
}

/* Samples are stored with their lowest byte first. */
static void
copy_sample (guint8 *to, const guint8 *from, gsize size)
{
  for (gsize i = 0; i < size; i++)
    to[i] = from[G_BYTE_ORDER == G_LITTLE_ENDIAN ? i : size - 1 - i];
}

static gsize
count_equal_bytes (const guint8 *a, const guint8 *b, gsize size)
{
  gsize count = 0;

  while (size - count >= 256 && memcmp (a + count, b + count, 256) == 0)
    count += 256;
  while (count < size && a[count] == b[count])
    count++;
  return count;
}

static gchar *
pack_selection (const FurlongRaster *mask)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  gsize                  size = (gsize) furlong_sample_size (mask->type), like_above = 0;
  gsize                  stride = size * (gsize) mask->width;
  g_autofree guint8     *zeros = g_malloc0 (stride);
  const guint8          *row = mask->data, *above = zeros;

  for (gint y = 0; y < mask->height; y++, above = row, row += stride)
    for (gsize at = 0; at < stride;)
      {
        gsize  same = count_equal_bytes (row + at, above + at, stride - at) / size;
        guint8 sample[sizeof (gdouble)];

        like_above += same;
        at += same * size;
        if (at == stride)
          break;

        gsize run = 1 + count_equal_bytes (row + at, row + at + size, stride - at - size) / size;

        append_count (bytes, like_above);
        append_count (bytes, run);
        copy_sample (sample, row + at, size);
        g_byte_array_append (bytes, sample, (guint) size);
        like_above = 0;
        at += run * size;
      }
  return g_base64_encode (bytes->data, bytes->len);
}

static void
repeat_above (FurlongRaster *mask, gsize first, gsize count)
{
  gsize   size = (gsize) furlong_sample_size (mask->type), stride = size * (gsize) mask->width;
  guint8 *data = mask->data;

  for (gsize at = first * size, end = (first + count) * size, length = 0; at < end; at += length)
    {
      length = MIN (end - at, stride - at % stride);
      if (at < stride)
        memset (data + at, 0, length);
      else
        memcpy (data + at, data + at - stride, length);
    }
}

static gboolean
unpack_selection (const gchar *text, FurlongRaster *mask)
{
  gsize              length = 0, size = (gsize) furlong_sample_size (mask->type), done = 0;
  gsize              total = (gsize) mask->width * (gsize) mask->height;
  g_autofree guint8 *bytes = g_base64_decode (text, &length);

  for (const guint8 *at = bytes, *end = bytes + length; at < end; at += size)
    {
      guint64       like_above = 0, run = 0;
      gdouble       sample = 0, value = 0;
      FurlongRaster pixel = { 0, 0, 1, 1, mask->type, 1, FALSE, &sample };

      if (!read_count (&at, end, &like_above) || !read_count (&at, end, &run)
          || (gsize) (end - at) < size || like_above + run > total - done)
        return FALSE;
      copy_sample (pixel.data, at, size);
      furlong_raster_read_values (&pixel, 0, 0, 1, &value);
      if (!isfinite (value))
        return FALSE;
      repeat_above (mask, done, like_above);
      for (done += like_above; run > 0; run--)
        memcpy ((guint8 *) mask->data + size * done++, &sample, size);
    }
  repeat_above (mask, done, total - done);
  return TRUE;
}

gboolean
furlong_record_has_selection (const FurlongRecord *record)
{
  return g_key_file_has_key (record->keys, RESULT, "selection", NULL);
}

gboolean
furlong_record_restore_selection (const FurlongRecord *record, FurlongTask *task, GError **error)
{
  g_autofree gchar *text = g_key_file_get_value (record->keys, RESULT, "selection", NULL);
  g_autofree gchar *name = g_key_file_get_value (record->keys, RESULT, "selection-type", NULL);
  gint64            place[4] = { 0 };

  g_clear_pointer (&task->selection, furlong_raster_unref);
  if (!text)
    return TRUE;
  if (!name || !g_str_equal (name, furlong_sample_name (furlong_sample_find (name)))
      || !furlong_record_get_integers (record, RESULT, "selection-rectangle", G_MININT / 4,
                                       G_MAXINT / 4, place, 4)
      || place[2] < 1 || place[3] < 1)
    return furlong_record_fail_damaged (error);

  g_autoptr (FurlongRaster) mask = furlong_raster_new ((gint) place[2], (gint) place[3],
                                                       furlong_sample_find (name), 1, FALSE, error);

  if (!mask)
    return FALSE;
  if (!unpack_selection (text, mask))
    return furlong_record_fail_damaged (error);
  mask->x = task->source->x + (gint) place[0];
  mask->y = task->source->y + (gint) place[1];
  task->selection = g_steal_pointer (&mask);
  return TRUE;
}

static gboolean
is_straight (const FurlongColor *colors, guint first, guint last)
{
  for (guint i = first + 1; i < last; i++)
    for (gint channel = 0; channel < 4; channel++)
      {
        gdouble start = colors[first].channels[channel], end = colors[last].channels[channel];

        if (fabs (start + (end - start) * (i - first) / (last - first)
                  - colors[i].channels[channel])
            > TOLERANCE)
          return FALSE;
      }
  return TRUE;
}

/* Keeps only the colors at which the gradient bends. */
static void
pack_gradient (FurlongRecord *record, const GArray *gradient)
{
  const FurlongColor *colors = &g_array_index (gradient, FurlongColor, 0);
  g_autoptr (GArray)  knots = g_array_new (FALSE, FALSE, sizeof (gdouble));
  guint               last = gradient->len - 1;

  for (guint at = 0, step = 1; at <= last; at += step)
    {
      g_array_append_vals (knots, &(gdouble) { (gdouble) at / last }, 1);
      for (gint channel = 0; channel < 4; channel++)
        g_array_append_vals (knots, &(gdouble) { round (colors[at].channels[channel] * 1e6) / 1e6 },
                             1);
      step = 1;
      for (guint leap = last; leap > 0; leap /= 2)
        if (at + step + leap <= last && is_straight (colors, at, at + step + leap))
          step += leap;
    }
  furlong_record_set_numbers (record, RESULT, "gradient", (gdouble *) knots->data, knots->len);
}

static gboolean
are_knots (const GArray *knots)
{
  if (!knots || knots->len < 2 * KNOT_SIZE || knots->len % KNOT_SIZE)
    return FALSE;

  const gdouble *numbers = &g_array_index (knots, gdouble, 0);

  for (guint i = 0; i < knots->len; i++)
    if (fabs (numbers[i]) > G_MAXFLOAT
        || (i > 0 && i % KNOT_SIZE == 0 && numbers[i] <= numbers[i - KNOT_SIZE]))
      return FALSE;
  return numbers[0] == 0 && numbers[knots->len - KNOT_SIZE] == 1;
}

gboolean
furlong_record_restore_gradient (const FurlongRecord *record, FurlongTask *task, GError **error)
{
  if (task->gradient->len < 2 || !g_key_file_has_key (record->keys, RESULT, "gradient", NULL))
    return TRUE;

  g_autoptr (GArray) knots = furlong_record_get_numbers (record, RESULT, "gradient");
  gint64             was_linear = 0;

  if (!are_knots (knots)
      || !furlong_record_get_integers (record, RESULT, "gradient-is-linear", 0, 1, &was_linear, 1))
    return furlong_record_fail_damaged (error);

  const gdouble *before = &g_array_index (knots, gdouble, 0), *after = before + KNOT_SIZE;

  for (guint i = 0; i < task->gradient->len; i++)
    {
      gdouble *color = g_array_index (task->gradient, FurlongColor, i).channels;
      gdouble  position = (gdouble) i / (task->gradient->len - 1);

      for (; after[0] < position; after += KNOT_SIZE)
        before = after;

      gdouble share = (position - before[0]) / (after[0] - before[0]);

      for (gint channel = 0; channel < 4; channel++)
        color[channel] = before[1 + channel] + share * (after[1 + channel] - before[1 + channel]);
      for (gint channel = 0; channel < 3 && was_linear != task->canvas.is_linear; channel++)
        color[channel] = (was_linear ? furlong_from_linear : furlong_to_linear) (color[channel]);
    }
  return TRUE;
}

void
furlong_record_set_context (FurlongRecord *record, const FurlongTask *task)
{
  const FurlongRaster *mask = task->selection;

  if (mask)
    {
      g_autofree gchar *text = pack_selection (mask);

      furlong_record_set_numbers (record, RESULT, "selection-rectangle",
                                  (gdouble[]) { mask->x - task->source->x,
                                                mask->y - task->source->y, mask->width,
                                                mask->height },
                                  4);
      g_key_file_set_value (record->keys, RESULT, "selection-type",
                            furlong_sample_name (mask->type));
      g_key_file_set_value (record->keys, RESULT, "selection", text);
    }
  if (task->gradient->len >= 2)
    {
      pack_gradient (record, task->gradient);
      g_key_file_set_integer (record->keys, RESULT, "gradient-is-linear", task->canvas.is_linear);
    }
}
