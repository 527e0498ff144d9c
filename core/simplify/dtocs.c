#include "simplify/dtocs.h"

#include <string.h>

#include "simplify/huffman.h"
#include "simplify/residuals.h"
#include "support/memory.h"

#define MAGIC          "\211DTOCS\r\n"
#define LATEST_VERSION 2
/* Bytes of the step, which follows the header in version 2. */
#define STEP_SIZE        2
#define MAX_FILE_SIZE    (256 << 20)
#define MAX_PROFILE_SIZE (16 << 20)

/* Where each field of the header starts. */
enum
{
  AT_VERSION = 8,
  AT_TYPE = 10,
  AT_FLAGS = 11,
  AT_FILE_SIZE = 12,
  AT_WIDTH = 16,
  AT_HEIGHT = 20,
  AT_COUNT = 24,
  AT_LEAST = 28,
  AT_GREATEST = 36,
  AT_PROFILE_SIZE = 44,
  HEADER_SIZE = 48,
};

enum
{
  IS_COLOR = 1,
  HAS_ALPHA = 2,
  IS_LINEAR = 4,
  ALL_FLAGS = 7,
};

/* Indexed by the file's number for a type, which must outlast any change to the enum. */
static const FurlongSampleType types[] = { FURLONG_U8,   FURLONG_U16,   FURLONG_U32,
                                           FURLONG_HALF, FURLONG_FLOAT, FURLONG_DOUBLE };

typedef union
{
  gdouble number;
  guint64 bits;
} Double;

typedef struct
{
  FurlongRaster     frame;
  FurlongValidRange valid;
  gboolean          is_linear;
  guint             count;
  gsize             profile_start, profile_size;
  gint              step;
} Header;

static void
put (guint8 *field, gint size, guint64 number)
{
  for (; size-- > 0; number >>= 8)
    field[size] = (guint8) number;
}

static guint64
get (const guint8 *field, gint size)
{
  guint64 number = 0;

  for (gint i = 0; i < size; i++)
    number = number << 8 | field[i];
  return number;
}

static guint64
find_checksum (const guint8 *data, gsize file_size)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  guint8                digest[32];

  g_checksum_update (checksum, data, (gssize) file_size - FURLONG_DTOCS_CHECKSUM_SIZE);
  g_checksum_get_digest (checksum, digest, &(gsize) { sizeof digest });
  return get (digest, FURLONG_DTOCS_CHECKSUM_SIZE);
}

void
furlong_dtocs_seal (guint8 *data, gsize size)
{
  if (size < HEADER_SIZE + FURLONG_DTOCS_CHECKSUM_SIZE)
    return;
  put (data + AT_FILE_SIZE, 4, size);
  put (data + size - FURLONG_DTOCS_CHECKSUM_SIZE, FURLONG_DTOCS_CHECKSUM_SIZE,
       find_checksum (data, size));
}

static void
write_header (GByteArray *out, const FurlongControlPoints *points, gsize profile_size)
{
  const FurlongRaster *frame = &points->frame;
  guint8               header[HEADER_SIZE + STEP_SIZE] = MAGIC;

  put (header + AT_VERSION, 2, points->step > 1 ? 2 : 1);
  while (types[header[AT_TYPE]] != frame->type)
    header[AT_TYPE]++;
  header[AT_FLAGS] =
      (guint8) ((frame->n_colors == 3 ? IS_COLOR : 0) | (frame->has_alpha ? HAS_ALPHA : 0)
                | (points->is_linear ? IS_LINEAR : 0));
  put (header + AT_WIDTH, 4, (guint64) frame->width);
  put (header + AT_HEIGHT, 4, (guint64) frame->height);
  put (header + AT_COUNT, 4, points->pixels->len);
  put (header + AT_LEAST, 8, ((Double) { points->valid.least }).bits);
  put (header + AT_GREATEST, 8, ((Double) { points->valid.greatest }).bits);
  put (header + AT_PROFILE_SIZE, 4, profile_size);
  put (header + HEADER_SIZE, STEP_SIZE, (guint64) points->step);
  g_byte_array_append (out, header, HEADER_SIZE + (points->step > 1 ? STEP_SIZE : 0));
}

/* Turns the color samples into numbers of steps, or else back. White may be a short last step. */
static void
scale_samples (const FurlongControlPoints *points, gboolean to_steps)
{
  const FurlongRaster *frame = &points->frame;
  gint64               step = points->step, white = (gint64) furlong_sample_white (frame->type);

  for (gssize i = 0; step > 1 && i < points->mesh->n_points; i++)
    for (gint channel = 0; channel < frame->n_colors; channel++)
      {
        gssize index = i * furlong_count_channels (frame) + channel;
        gint64 sample = furlong_whole_sample (frame, points->samples, index);

        furlong_set_whole_sample (
            frame, points->samples, index,
            (gint) (to_steps ? (sample + step - 1) / step : MIN (sample * step, white)));
      }
}

GBytes *
furlong_dtocs_encode (const FurlongControlPoints *points, GError **error)
{
  const guint32 *pixels = &g_array_index (points->pixels, guint32, 0);
  guint          count = points->pixels->len;
  gsize          profile_size = 0;
  const guint8  *profile =
      points->profile ? g_bytes_get_data (points->profile, &profile_size) : NULL;

  if (profile_size > MAX_PROFILE_SIZE)
    {
      furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                    _ ("The color profile is too large for a .dtocs file. Convert the image to "
                       "another profile."));
      return NULL;
    }

  FurlongControlPoints         in_steps = *points;
  gsize                        pixel_size = (gsize) furlong_pixel_bytes (&points->frame);
  g_autoptr (FurlongPredictor) predictor = furlong_predictor_new (&in_steps, error);
  g_autofree guint64          *numbers = predictor ? furlong_new (guint64, count, error) : NULL;
  g_autofree guint8           *samples = numbers ? furlong_alloc (count, pixel_size, error) : NULL;

  if (!samples)
    return NULL;
  in_steps.samples = memcpy (samples, points->samples, count * pixel_size);
  scale_samples (&in_steps, TRUE);

  GByteArray *out = g_byte_array_new ();

  write_header (out, points, profile_size);
  g_byte_array_append (out, profile, (guint) profile_size);
  for (guint i = 0; i < count; i++)
    numbers[i] = i > 0 ? pixels[i] - pixels[i - 1] - 1 : pixels[0];
  furlong_huffman_write (out, numbers, count);
  for (gint channel = 0; channel < furlong_count_channels (&points->frame); channel++)
    {
      furlong_predictor_subtract (predictor, channel, numbers);
      furlong_huffman_write (out, numbers, count);
    }
  g_byte_array_set_size (out, out->len + FURLONG_DTOCS_CHECKSUM_SIZE);
  furlong_dtocs_seal (out->data, out->len);
  return g_byte_array_free_to_bytes (out);
}

static gboolean
fail_damaged (GError **error)
{
  return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                       _ ("The file is damaged. Get another copy, or export it again."));
}

static gboolean
check_envelope (const guint8 *data, gsize size, GError **error)
{
  if (size == 0 || memcmp (data, MAGIC, MIN (size, AT_VERSION)) != 0)
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("This is not a .dtocs file. Choose another file, or another file type."));
  if (size >= AT_TYPE && get (data + AT_VERSION, 2) > LATEST_VERSION)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The file has version %d of the format, which is newer than this "
                            "Furlong. Update Furlong."),
                         (gint) get (data + AT_VERSION, 2));
  if (size < HEADER_SIZE + FURLONG_DTOCS_CHECKSUM_SIZE || size < get (data + AT_FILE_SIZE, 4))
    return furlong_fail (
        error, FURLONG_ERROR_IMPOSSIBLE,
        _ ("The end of the file is missing. Get another copy, or export it again."));
  if (size > MAX_FILE_SIZE || size > get (data + AT_FILE_SIZE, 4)
      || get (data + AT_VERSION, 2) == 0)
    return fail_damaged (error);
  return TRUE;
}

static gboolean
read_header (Header *header, const guint8 *data, gsize size, GError **error)
{
  guint64 width = get (data + AT_WIDTH, 4), height = get (data + AT_HEIGHT, 4),
          count = get (data + AT_COUNT, 4);
  guint64           profile_size = get (data + AT_PROFILE_SIZE, 4);
  FurlongValidRange valid = { ((Double) { .bits = get (data + AT_LEAST, 8) }).number,
                              ((Double) { .bits = get (data + AT_GREATEST, 8) }).number };
  guint8            flags = data[AT_FLAGS];
  gboolean          has_step = get (data + AT_VERSION, 2) == 2;
  gsize             profile_start = HEADER_SIZE + (has_step ? STEP_SIZE : 0);

  if (width > FURLONG_MAX_SIDE || height > FURLONG_MAX_SIDE || width * height > FURLONG_MAX_PIXELS
      || count > FURLONG_MAX_POINTS)
    return furlong_fail (error, FURLONG_ERROR_IMPOSSIBLE,
                         _ ("The file claims a larger picture than the format allows, so it is "
                            "damaged. Get another copy, or export it again."));
  /* A point takes at least a bit for its position and a bit for its value. */
  if (data[AT_TYPE] >= G_N_ELEMENTS (types) || flags > ALL_FLAGS || count == 0
      || count > width * height || profile_size > MAX_PROFILE_SIZE
      || profile_start + profile_size + count / 4 + FURLONG_DTOCS_CHECKSUM_SIZE > size
      || !(-FURLONG_VOID_LIMIT <= valid.least && valid.least <= valid.greatest
           && valid.greatest <= FURLONG_VOID_LIMIT))
    return fail_damaged (error);
  *header = (Header) { { .width = (gint) width,
                         .height = (gint) height,
                         .type = types[data[AT_TYPE]],
                         .n_colors = flags & IS_COLOR ? 3 : 1,
                         .has_alpha = (flags & HAS_ALPHA) != 0 },
                       valid,
                       (flags & IS_LINEAR) != 0,
                       (guint) count,
                       profile_start,
                       (gsize) profile_size,
                       has_step ? (gint) get (data + HEADER_SIZE, STEP_SIZE) : 1 };
  if (has_step && (header->step < 2 || !furlong_can_have_step (&header->frame)))
    return fail_damaged (error);
  if (find_checksum (data, size)
      != get (data + size - FURLONG_DTOCS_CHECKSUM_SIZE, FURLONG_DTOCS_CHECKSUM_SIZE))
    return fail_damaged (error);
  return furlong_check_memory (furlong_reconstruction_memory (&header->frame, header->count),
                               error);
}

/* Turns the gaps between points into pixel indices. NULL unless all lie in the picture and its
 * corners are among them.
 */
static GArray *
add_up_gaps (const Header *header, const guint64 *gaps)
{
  g_autoptr (GArray) pixels = g_array_sized_new (FALSE, FALSE, sizeof (guint32), header->count);
  guint32 corners[4], next = 0, size = (guint32) (header->frame.width * header->frame.height);
  gint    n_corners = furlong_list_corners (header->frame.width, header->frame.height, corners),
       n_found = 0;

  for (guint i = 0; i < header->count; i++, next++)
    {
      if (gaps[i] >= size - next)
        return NULL;
      next += (guint32) gaps[i];
      n_found += n_found < n_corners && next == corners[n_found];
      g_array_append_val (pixels, next);
    }
  return n_found == n_corners ? g_steal_pointer (&pixels) : NULL;
}

static gboolean
read_samples (FurlongControlPoints *points, const guint8 *data, const guint8 *end, guint64 *numbers,
              GError **error)
{
  g_autoptr (FurlongPredictor) predictor = furlong_predictor_new (points, error);

  if (!predictor)
    return FALSE;
  for (gint channel = 0; channel < furlong_count_channels (&points->frame); channel++)
    if (!furlong_huffman_read (&data, end, numbers, points->pixels->len)
        || !furlong_predictor_add (predictor, channel, numbers))
      return fail_damaged (error);
  return data == end || fail_damaged (error);
}

FurlongControlPoints *
furlong_dtocs_decode (const guint8 *data, gsize size, FurlongProgress *progress, GError **error)
{
  Header header = { 0 };

  if (!check_envelope (data, size, error) || !read_header (&header, data, size, error))
    return NULL;

  const guint8 *lists = data + header.profile_start + header.profile_size,
               *end = data + size - FURLONG_DTOCS_CHECKSUM_SIZE;
  g_autofree guint64 *numbers = furlong_new (guint64, header.count, error);

  if (!numbers)
    return NULL;

  g_autoptr (GArray) pixels = furlong_huffman_read (&lists, end, numbers, header.count)
                                  ? add_up_gaps (&header, numbers)
                                  : NULL;

  if (!pixels)
    {
      fail_damaged (error);
      return NULL;
    }

  g_autoptr (FurlongControlPoints) points =
      furlong_control_points_new (&header.frame, header.valid, pixels, NULL, progress, error);

  if (!points || !read_samples (points, lists, end, numbers, error))
    return NULL;
  points->step = header.step;
  scale_samples (points, FALSE);
  points->is_linear = header.is_linear;
  points->profile =
      header.profile_size ? g_bytes_new (data + header.profile_start, header.profile_size) : NULL;
  return g_steal_pointer (&points);
}

gboolean
furlong_dtocs_save (const FurlongControlPoints *points, const gchar *path, GError **error)
{
  g_autoptr (GBytes) bytes = furlong_dtocs_encode (points, error);

  /* GLib writes a temporary file and renames it, so a failure leaves the old file whole. */
  return bytes
         && g_file_set_contents (path, g_bytes_get_data (bytes, NULL),
                                 (gssize) g_bytes_get_size (bytes), error);
}

FurlongControlPoints *
furlong_dtocs_load (const gchar *path, FurlongProgress *progress, GError **error)
{
  /* Mapped, so that a huge file is refused without being read. */
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, error);

  return file ? furlong_dtocs_decode ((const guint8 *) g_mapped_file_get_contents (file),
                                      g_mapped_file_get_length (file), progress, error)
              : NULL;
}
