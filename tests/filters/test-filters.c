/* The live filters in a GEGL graph, with no GIMP around them, so that the sanitizers can watch. */
#include <gegl.h>
#include <math.h>
#include <string.h>

#include "live-filters/filter.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#define SIDE 300

extern const FurlongFilterSpec furlong_outline_filter, furlong_bevel_filter, furlong_bleed_filter;

/* It is gray, with this alpha in its right half and none in its left. */
static GeglBuffer *
make_layer (gint side, gfloat alpha)
{
  GeglBuffer *layer =
      gegl_buffer_new (GEGL_RECTANGLE (-3, 5, side, side), babl_format ("YA float"));
  g_autofree gfloat *pixels = g_new (gfloat, (gsize) 2 * side * side);

  for (gssize i = 0; i < (gssize) side * side; i++)
    {
      pixels[2 * i] = 0.5f;
      pixels[2 * i + 1] = i % side >= side / 2 ? alpha : 0;
    }
  gegl_buffer_set (layer, NULL, 0, babl_format ("YA float"), pixels, GEGL_AUTO_ROWSTRIDE);
  return layer;
}

/* Returns the filter's reason, having checked that it changed some pixel only if that is empty.
 * Without a layer, the input is an endless plane.
 */
static gchar *
apply (const FurlongFilterSpec *spec, GeglBuffer *layer, gdouble width)
{
  const GeglRectangle  view = { -20, -20, SIDE + 40, SIDE + 40 };
  gsize                size = (gsize) view.width * view.height * 2 * sizeof (gfloat);
  g_autofree gchar    *before = g_malloc0 (size);
  g_autofree gchar    *after = g_malloc0 (size);
  g_autoptr (GeglNode) graph = gegl_node_new ();
  GeglNode            *source =
      layer ? gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", layer, NULL)
                       : gegl_node_new_child (graph, "operation", "gegl:checkerboard", NULL);
  GeglNode *filter = gegl_node_new_child (graph, "operation", spec->name, NULL);
  gchar    *reason = NULL;

  if (spec == &furlong_bleed_filter)
    gegl_node_set (filter, "keep-alpha", FALSE, NULL);
  else
    gegl_node_set (filter, "width", width, NULL);
  gegl_node_link (source, filter);
  gegl_node_blit (source, 1, &view, babl_format ("YA float"), before, GEGL_AUTO_ROWSTRIDE, 0);
  gegl_node_blit (filter, 1, &view, babl_format ("YA float"), after, GEGL_AUTO_ROWSTRIDE, 0);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  gegl_node_get (filter, "error", &reason, NULL);
  g_assert_cmpint (memcmp (before, after, size) != 0, ==, *reason == '\0');
  return reason;
}

/* This takes the layer. */
static void
assert_refused (const FurlongFilterSpec *spec, GeglBuffer *layer, gdouble width, const gchar *words)
{
  g_autofree gchar *reason = apply (spec, layer, width);

  g_assert_nonnull (strstr (reason, words));
  g_clear_object (&layer);
}

static void
only_a_good_layer_changes (gconstpointer spec)
{
  g_autoptr (GeglBuffer) good = make_layer (SIDE, 1);
  g_autofree gchar      *reason = apply (spec, good, 7.5);

  g_assert_cmpstr (reason, ==, "");
  assert_refused (spec, make_layer (SIDE, 0), 7.5, "empty");
  assert_refused (spec, make_layer (1, 1), 7.5, "one pixel");
  assert_refused (spec, make_layer (SIDE, NAN), 7.5, "NaN");
  assert_refused (spec, NULL, 7.5, "the limit is");
}

static void
a_width_that_cannot_fit_in_memory_changes_nothing (void)
{
  assert_refused (&furlong_outline_filter, make_layer (SIDE, 1), 4000, "of memory");
}

/* Some of GEGL's own modules leak as they load, which the first look-up completes. */
static void
start_gegl (void)
{
#ifdef __SANITIZE_ADDRESS__
  __lsan_disable ();
#endif
  gegl_init (NULL, NULL);
  g_assert_true (gegl_has_operation ("gegl:checkerboard"));
#ifdef __SANITIZE_ADDRESS__
  __lsan_enable ();
#endif
}

int
main (int argc, char **argv)
{
  const FurlongFilterSpec *specs[] = { &furlong_outline_filter, &furlong_bevel_filter,
                                       &furlong_bleed_filter };

  g_setenv ("FURLONG_MEMORY_LIMIT", "100", TRUE);
  g_test_init (&argc, &argv, NULL);
  /* These come before GEGL's modules, so that an installed Furlong cannot take their place. */
  for (gsize i = 0; i < G_N_ELEMENTS (specs); i++)
    {
      g_autofree gchar *path = g_strconcat ("/only_a_good_layer_changes/", specs[i]->name, NULL);

      furlong_filter_register (specs[i]);
      g_test_add_data_func (path, specs[i], only_a_good_layer_changes);
    }
  g_test_add_func ("/a_width_that_cannot_fit_in_memory_changes_nothing",
                   a_width_that_cannot_fit_in_memory_changes_nothing);
  start_gegl ();
  return g_test_run ();
}
