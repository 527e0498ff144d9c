/* The reader of .dtocs files, and the reconstruction of whatever it accepts. */
#include <string.h>

#include "../core/pictures.h"
#include "fuzz.h"
#include "simplify/compact.h"
#include "simplify/dtocs.h"
#include "support/parallel.h"

/* A few bytes can rightly describe a huge picture, which would only take time. */
#define LARGEST_PICTURE 20000

static void
check_written_again (const FurlongControlPoints *points)
{
  g_autoptr (GBytes)               file = furlong_dtocs_encode (points, NULL);
  g_autoptr (FurlongControlPoints) again =
      furlong_dtocs_decode (g_bytes_get_data (file, NULL), g_bytes_get_size (file), NULL, NULL);
  gsize count = points->pixels->len, size = count * furlong_pixel_bytes (&points->frame);

  g_assert_cmpmem (again->pixels->data, again->pixels->len * sizeof (guint32), points->pixels->data,
                   count * sizeof (guint32));
  g_assert_cmpmem (again->samples, size, points->samples, size);
}

static void
read_file (const guint8 *data, gsize size)
{
  g_autoptr (GError)               error = NULL;
  g_autoptr (FurlongControlPoints) points = furlong_dtocs_decode (data, size, NULL, &error);

  g_assert_true (!points != !error);
  if (!points)
    return;
  check_written_again (points);
  if (points->frame.width * points->frame.height > LARGEST_PICTURE)
    return;

  g_autoptr (FurlongRaster) picture = furlong_reconstruct (points, NULL, NULL);

  g_assert_nonnull (picture);
}

/* No mutation would get past the checksum, so each input is also tried with a right one. */
int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree guint8 *sealed = g_memdup2 (data, size);

  furlong_set_threads (1);
  furlong_dtocs_seal (sealed, size);
  read_file (sealed, size);
  if (size > 0 && memcmp (data, sealed, size) != 0)
    read_file (data, size);
  return 0;
}

void
fuzz_add_examples (GPtrArray *examples)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gint i = 0; i < 40; i++)
    {
      g_autoptr (FurlongRaster)        picture = random_picture (random, 9, i % 2);
      g_autoptr (FurlongControlPoints) points = random_points (random, picture);

      if (i % 3 == 0)
        furlong_control_points_compact (points, picture, NULL, NULL);
      points->profile = i % 8 ? NULL : g_bytes_new ("profile", 7);
      g_ptr_array_add (examples, furlong_dtocs_encode (points, NULL));
    }
}
