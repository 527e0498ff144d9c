/* The live filters in a GEGL graph, with no GIMP around them, so that the sanitizers can watch. */
#include <gegl.h>
#include <math.h>
#include <string.h>

#include "live-filters/filter.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#define SIDE 300

extern const FurlongFilterSpec furlong_outline_filter, furlong_bevel_filter, furlong_bleed_filter,
    furlong_distance_field_filter;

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

#define ROUNDS (g_test_thorough () ? 600 : 24)
#define FORMAT (babl_format ("R'G'B'A u8"))

/* A layer under a filter, and a cache after it, as in GIMP */
typedef struct
{
  GeglNode *graph, *filter, *end;
} Chain;

static Chain
make_chain (const FurlongFilterSpec *spec, GeglBuffer *layer)
{
  GeglNode *graph = gegl_node_new ();
  Chain     chain = { graph, gegl_node_new_child (graph, "operation", spec->name, NULL),
                      gegl_node_new_child (graph, "operation", "gegl:cache", NULL) };

  gegl_node_link_many (
      gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", layer, NULL),
      chain.filter, chain.end, NULL);
  return chain;
}

static void
free_chain (Chain chain)
{
  g_object_unref (chain.graph);
  while (g_main_context_iteration (NULL, FALSE))
    continue;
}

static guint8 *
render (GeglNode *node, GeglRectangle area)
{
  guint8 *pixels = g_malloc0 ((gsize) area.width * area.height * 4);

  gegl_node_blit (node, 1, &area, FORMAT, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  return pixels;
}

/* The same seed gives the same settings. */
static void
set_at_random (const FurlongFilterSpec *spec, GeglNode *filter, guint32 seed)
{
  static const gchar *const masks[] = { "5,7,11", "a2 c1", "b1", "10,1" };
  g_autoptr (GRand)         random = g_rand_new_with_seed (seed);
  gdouble                   width = 0.3 + 30 * pow (g_rand_double (random), 2);
  gint                      metric = g_rand_boolean (random) ? 0 : g_rand_int_range (random, 1, 7);
  gint                      choice = g_rand_int_range (random, 0, 120);
  gboolean                  antialias = g_rand_int_range (random, 0, 3) > 0;

  gegl_node_set (filter, "wrap-x", g_rand_int_range (random, 0, 4) == 0, "wrap-y",
                 g_rand_int_range (random, 0, 4) == 0, NULL);
  if (spec == &furlong_outline_filter)
    gegl_node_set (filter, "width", width, "position", choice % 3, "softness", choice % 2 * 0.7,
                   "metric", metric, "antialias", antialias, NULL);
  else if (spec == &furlong_bevel_filter)
    gegl_node_set (filter, "width", width, "draw", choice % 3, "profile", choice % 4, NULL);
  else if (spec == &furlong_bleed_filter)
    gegl_node_set (filter, "distance", choice % 8 ? width : 0, "keep-alpha", choice % 3 == 0, NULL);
  else
    gegl_node_set (filter, "spread", choice % 8 ? width : 0, "seeds",
                   1 + g_rand_int_range (random, 0, 4), "metric", metric, "mask", masks[choice % 4],
                   "signed", choice % 3 > 0, "antialias", antialias, "border-is-seed",
                   choice % 5 == 0, NULL);
}

/* Up to this size, and overlapping the bounds. */
static GeglRectangle
pick_area (GRand *random, GeglRectangle bounds, gint largest)
{
  gint width = g_rand_int_range (random, 1, largest),
       height = g_rand_int_range (random, 1, largest);
  gint x = g_rand_int_range (random, 1 - width, bounds.width);
  gint y = g_rand_int_range (random, 1 - height, bounds.height);

  return (GeglRectangle) { bounds.x + x, bounds.y + y, width, height };
}

/* Paints an antialiased or a hard disc, a faint hairline or noise in random colors, or erases. */
static void
dab (GRand *random, GeglBuffer *layer, GeglRectangle area)
{
  g_autofree guint8 *pixels = g_malloc ((gsize) area.width * area.height * 4);
  gint               kind = g_rand_int_range (random, 0, 5);
  gdouble            radius = MIN (area.width, area.height) / 2.1;

  for (gint y = 0, i = 0; y < area.height; y++)
    for (gint x = 0; x < area.width; x++, i += 4)
      {
        gdouble depth = radius - hypot (x - area.width / 2.0, y - area.height / 2.0);
        gdouble alphas[] = { depth + 0.5, depth > 0, 0.45 * (1 - fabs (y - 0.3 * x)),
                             g_rand_double (random), 0 };

        memcpy (pixels + i, &(guint32) { g_rand_int (random) }, 3);
        pixels[i + 3] = (guint8) (255 * CLAMP (alphas[kind], 0, 1));
      }
  gegl_buffer_set (layer, &area, 0, FORMAT, pixels, GEGL_AUTO_ROWSTRIDE);
}

/* A new filter that is asked for everything draws the layer in one piece. */
static void
assert_as_in_one_piece (const FurlongFilterSpec *spec, GeglBuffer *layer, guint32 seed, Chain chain,
                        const GeglRectangle *areas, gint count)
{
  Chain fresh = make_chain (spec, layer);

  set_at_random (spec, fresh.filter, seed);
  g_free (render (fresh.filter, gegl_node_get_bounding_box (fresh.filter)));
  for (const GeglRectangle *area = areas; area < areas + count; area++)
    {
      g_autofree guint8 *found = render (chain.end, *area);
      g_autofree guint8 *expected = render (fresh.filter, *area);

      for (gint i = 0; i < 4 * area->width * area->height; i++)
        if (ABS (found[i] - expected[i]) > 1
            && (expected[i | 3] > 1 || spec != &furlong_outline_filter || i % 4 == 3))
          g_error ("seed %u: channel %d at %d, %d is %d, not %d", seed, i % 4,
                   area->x + i / 4 % area->width, area->y + i / 4 / area->width, found[i],
                   expected[i]);
    }

  g_autofree gchar *reason = NULL;

  while (g_main_context_iteration (NULL, FALSE))
    continue;
  gegl_node_get (fresh.filter, "error", &reason, NULL);
  g_assert_true (!*reason || strstr (reason, "too transparent") || strstr (reason, "no seeds")
                 || strstr (reason, "Every pixel"));
  free_chain (fresh);
}

static void
pieces_and_edits_give_the_same_pixels (gconstpointer spec)
{
  for (guint32 seed = 0; seed < ROUNDS; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (1000 + seed);
      /* Only a long layer has several blocks. */
      GeglRectangle bounds = { -7, 13, seed % 4 == 0 ? 1800 : 260, seed % 4 == 2 ? 1800 : 200 };
      g_autoptr (GeglBuffer) layer = gegl_buffer_new (&bounds, FORMAT);
      Chain                  chain = make_chain (spec, layer);
      GeglRectangle          areas[8];

      set_at_random (spec, chain.filter, seed);
      for (gint i = 0; i < (gint) (seed % 3) * 20; i++)
        dab (random, layer, pick_area (random, bounds, 90));
      for (gint turn = 0; turn < 4; turn++)
        {
          for (gsize i = 0; i < G_N_ELEMENTS (areas); i++)
            areas[i] = pick_area (random, bounds, 4 << i);
          if (turn > 0)
            areas[7] = gegl_node_get_bounding_box (chain.end);
          assert_as_in_one_piece (spec, layer, seed, chain, areas, G_N_ELEMENTS (areas));
          for (gint i = 0; i < 3; i++)
            dab (random, layer, pick_area (random, bounds, 60));
        }
      free_chain (chain);
    }
}

static guint8
alpha_at (GeglNode *node, gint x, gint y)
{
  g_autofree guint8 *pixel = render (node, (GeglRectangle) { x, y, 1, 1 });

  return pixel[3];
}

static void
set_alpha (GeglBuffer *layer, gint x, gint y, gfloat alpha)
{
  gegl_buffer_set (layer, GEGL_RECTANGLE (x, y, 1, 1), 0, babl_format ("YA float"),
                   (gfloat[]) { 0, alpha }, GEGL_AUTO_ROWSTRIDE);
}

static void
a_refusal_follows_edits_far_away (void)
{
  g_autoptr (GeglBuffer) layer =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, 1500, 400), babl_format ("YA float"));
  Chain chain = make_chain (&furlong_distance_field_filter, layer);
  Chain outline = make_chain (&furlong_outline_filter, layer);

  gegl_node_set (chain.filter, "spread", 5.0, NULL);
  for (gint turn = 0; turn < 4; turn++)
    {
      set_alpha (layer, 1400, 300, turn % 2);
      alpha_at (chain.end, 1400, 300);
      g_assert_cmpint (alpha_at (chain.end, 3, 3), ==, turn % 2 ? 255 : 0);
      g_assert_cmpint (gegl_node_get_bounding_box (outline.end).x, ==, turn % 2 ? -8 : 0);
    }
  for (gint turn = 0; turn < 3; turn++)
    {
      set_alpha (layer, 20, 20, turn % 2 ? NAN : 0);
      alpha_at (outline.end, 21, 21);
      g_assert_cmpint (alpha_at (outline.end, 1403, 300), ==, turn % 2 ? 0 : 255);
    }
  free_chain (chain);
  free_chain (outline);
}

static void
note_area (GeglNode *node G_GNUC_UNUSED, const GeglRectangle *area, gpointer all)
{
  gegl_rectangle_bounding_box (all, all, area);
}

/* In one piece, this layer would take 160 MB. */
static void
a_large_layer_needs_little_memory_and_a_dab_touches_little (void)
{
  g_autoptr (GeglBuffer) layer = gegl_buffer_new (GEGL_RECTANGLE (0, 0, 4000, 4000), FORMAT);
  Chain                  chain = make_chain (&furlong_outline_filter, layer);
  GeglRectangle          touched = { 0 };

  set_alpha (layer, 1999, 1999, 1);
  g_free (render (chain.filter, (GeglRectangle) { 0, 0, 4000, 4000 }));
  g_assert_cmpint (alpha_at (chain.filter, 2003, 2003), ==, 255);
  g_signal_connect (chain.filter, "invalidated", G_CALLBACK (note_area), &touched);
  set_alpha (layer, 3000, 3000, 1);
  g_assert_true (gegl_rectangle_equal_coords (&touched, 2986, 2986, 29, 29));
  g_assert_cmpint (alpha_at (chain.filter, 3003, 3003), ==, 255);
  free_chain (chain);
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
                                       &furlong_bleed_filter, &furlong_distance_field_filter };

  g_setenv ("FURLONG_MEMORY_LIMIT", "100", TRUE);
  g_test_init (&argc, &argv, NULL);
  /* These come before GEGL's modules, so that an installed Furlong cannot take their place. */
  for (gsize i = 0; i < G_N_ELEMENTS (specs); i++)
    {
      g_autofree gchar *path = g_strconcat ("/only_a_good_layer_changes/", specs[i]->name, NULL);
      g_autofree gchar *pieces =
          g_strconcat ("/pieces_and_edits_give_the_same_pixels/", specs[i]->name, NULL);

      furlong_filter_register (specs[i]);
      if (specs[i]->needs_numbers)
        g_test_add_data_func (path, specs[i], only_a_good_layer_changes);
      g_test_add_data_func (pieces, specs[i], pieces_and_edits_give_the_same_pixels);
    }
  g_test_add_func ("/a_refusal_follows_edits_far_away", a_refusal_follows_edits_far_away);
  g_test_add_func ("/a_large_layer_needs_little_memory_and_a_dab_touches_little",
                   a_large_layer_needs_little_memory_and_a_dab_touches_little);
  g_test_add_func ("/a_width_that_cannot_fit_in_memory_changes_nothing",
                   a_width_that_cannot_fit_in_memory_changes_nothing);
  start_gegl ();
  return g_test_run ();
}
