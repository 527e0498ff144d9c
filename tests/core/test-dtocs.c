/* The .dtocs file: what goes in comes out, and anything else is refused. */
#include <glib/gstdio.h>
#include <string.h>

#ifdef G_OS_UNIX
#include <signal.h>
#include <sys/resource.h>
#endif

#include "pictures.h"
#include "reference.h"
#include "simplify/compact.h"
#include "simplify/dtocs.h"
#include "simplify/huffman.h"

static void
assert_list_comes_back (const GArray *numbers)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autofree guint64    *back = g_new (guint64, numbers->len);

  furlong_huffman_write (bytes, (const guint64 *) numbers->data, numbers->len);

  const guint8 *at = bytes->data, *end = at + bytes->len;

  g_assert_false (furlong_huffman_read (&at, end - 1, back, numbers->len));
  g_assert_true (furlong_huffman_read (&at, end, back, numbers->len) && at == end);
  g_assert_cmpmem (back, numbers->len * sizeof *back, numbers->data, numbers->len * sizeof *back);
}

static void
numbers_of_every_size_come_back (void)
{
  g_autoptr (GRand)  random = g_rand_new_with_seed (1);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (gint count = 1; count < 300; count++)
    {
      guint64 bits =
          count == 1 ? G_MAXUINT64 : (guint64) g_rand_int (random) << 32 | g_rand_int (random);

      g_array_append_vals (numbers, &(guint64) { bits >> (count - 1) % 64 }, 1);
      assert_list_comes_back (numbers);
    }
}

/* Counts that double make Huffman's tree as deep as it can be. */
static void
a_lopsided_list_keeps_its_codes_short_enough (void)
{
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (gint size = 0; size < 18; size++)
    for (gint i = 0; i < 1 << size; i++)
      g_array_append_vals (numbers, &(guint64) { 1u << (17 - size) }, 1);
  assert_list_comes_back (numbers);
}

static void
loading_gives_exactly_the_reconstruction (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (gint round = 0; round < 300; round++)
    {
      g_autoptr (FurlongRaster)        picture = random_picture (random, 24, round % 2);
      g_autoptr (FurlongControlPoints) points = random_points (random, picture);

      points->is_linear = round % 3 == 0;
      points->profile = round % 5 ? NULL : g_bytes_new ("profile", 7);
      points->valid.least = round % 7 ? points->valid.least : 0.25;
      if (round % 4 < 2)
        g_assert_true (furlong_control_points_compact (points, picture, NULL, NULL));

      g_autoptr (GBytes)               file = furlong_dtocs_encode (points, NULL);
      g_autoptr (FurlongControlPoints) loaded =
          furlong_dtocs_decode (g_bytes_get_data (file, NULL), g_bytes_get_size (file), NULL, NULL);
      g_autoptr (FurlongRaster) before = furlong_reconstruct (points, NULL, NULL);
      g_autoptr (FurlongRaster) after = furlong_reconstruct (loaded, NULL, NULL);

      assert_same_picture (before, after);
      g_assert_cmpint (loaded->is_linear, ==, points->is_linear);
      g_assert_true (points->profile ? g_bytes_equal (loaded->profile, points->profile)
                                     : !loaded->profile);
    }
}

static FurlongControlPoints *
make_points (void)
{
  g_autoptr (GRand)         random = g_rand_new_with_seed (3);
  g_autoptr (FurlongRaster) picture = random_picture (random, 20, FALSE);

  return random_points (random, picture);
}

static GByteArray *
make_file (void)
{
  g_autoptr (FurlongControlPoints) points = make_points ();

  return g_bytes_unref_to_array (furlong_dtocs_encode (points, NULL));
}

static void
assert_refused (const guint8 *data, gsize size, const gchar *words)
{
  /* A copy of just that size, so that the sanitizer sees any read past it. */
  g_autofree guint8 *copy = g_memdup2 (data, size);
  g_autoptr (GError) error = NULL;

  g_assert_null (furlong_dtocs_decode (copy, size, NULL, &error));
  if (!strstr (error->message, words))
    g_assert_cmpstr (error->message, ==, words);
}

static void
every_cut_and_every_flipped_bit_is_refused (void)
{
  g_autoptr (GByteArray) file = make_file ();

  for (guint size = 1; size < file->len; size++)
    assert_refused (file->data, size, "end of the file is missing");
  for (guint bit = 0; bit < 8 * file->len; bit++)
    {
      file->data[bit / 8] ^= 1 << bit % 8;
      assert_refused (file->data, file->len, bit < 64 ? "not a .dtocs file" : "file");
      file->data[bit / 8] ^= 1 << bit % 8;
    }
  assert_refused (file->data, 0, "not a .dtocs file");
  g_byte_array_append (file, (const guint8 *) "", 1);
  assert_refused (file->data, file->len, "damaged");
}

/* Overwrites a field and mends the checksum, so that only the field itself can be at fault. */
static void
assert_field_refused (gint offset, const gchar *bytes, gsize size, const gchar *words)
{
  g_autoptr (GByteArray) file = make_file ();

  memcpy (file->data + offset, bytes, size);
  furlong_dtocs_seal (file->data, file->len);
  assert_refused (file->data, file->len, words);
}

static void
a_header_that_claims_too_much_is_refused (void)
{
  assert_field_refused (8, "\0\3", 2, "Update Furlong");
  assert_field_refused (8, "\0\2", 2, "damaged");
  assert_field_refused (10, "\6", 1, "damaged");
  assert_field_refused (11, "\10", 1, "damaged");
  assert_field_refused (16, "\0\0\0\0", 4, "damaged");
  assert_field_refused (16, "\377\377\377\377\377\377\377\377", 8, "larger picture");
  assert_field_refused (16, "\0\1\0\0\0\1\0\0", 8, "larger picture");
  assert_field_refused (16, "\0\0\20\0\0\0\20\0\0\20\0\0", 12, "damaged");
  assert_field_refused (24, "\177\0\0\0", 4, "larger picture");
  assert_field_refused (28, "\177\370", 2, "damaged");
  assert_field_refused (44, "\0\1\0\0", 4, "damaged");

  g_setenv ("FURLONG_MEMORY_LIMIT", "200", TRUE);
  assert_field_refused (16, "\0\0\200\0\0\0\200\0", 8, "memory");
  g_unsetenv ("FURLONG_MEMORY_LIMIT");
}

#ifdef G_OS_UNIX
static void
a_full_disk_leaves_the_old_file (void)
{
  g_autoptr (FurlongControlPoints) points = make_points ();
  g_autofree gchar                *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree gchar                *path = g_build_filename (folder, "old.dtocs", NULL);
  g_autofree gchar                *contents = NULL;
  g_autoptr (GError)               error = NULL;
  struct rlimit                    usual;

  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit) { 20, usual.rlim_max });

  gboolean is_saved = furlong_dtocs_save (points, path, &error);

  setrlimit (RLIMIT_FSIZE, &usual);
  g_assert_true (!is_saved && error);
  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  g_assert_cmpstr (contents, ==, "old");
  /* The folder can go only if no scrap is left in it. */
  g_assert_true (g_remove (path) == 0 && g_rmdir (folder) == 0);
}
#endif

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_TEST (numbers_of_every_size_come_back);
  ADD_TEST (a_lopsided_list_keeps_its_codes_short_enough);
  ADD_TEST (loading_gives_exactly_the_reconstruction);
  ADD_TEST (every_cut_and_every_flipped_bit_is_refused);
  ADD_TEST (a_header_that_claims_too_much_is_refused);
#ifdef G_OS_UNIX
  ADD_TEST (a_full_disk_leaves_the_old_file);
#endif
  return g_test_run ();
}
