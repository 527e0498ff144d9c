/* Plain definitions from the manual, which share no code with the algorithms, and random inputs. */
#pragma once

#include <math.h>

#include "field/field.h"

/* A small random job that owns its grids. */
typedef struct
{
  FurlongFieldJob       job;
  FurlongMetricSettings settings;
  FurlongMetric        *metric;
  guint8               *seeds, *blocked;
  FurlongRaster        *levels; /* Doubles, unless it has colors */
  gdouble              *colors; /* NULL, or red, green and blue in units of height */
  gchar                *list;
  gfloat               *friction;
  FurlongPixelSize     *row_sizes;
} Sample;

enum
{
  WITH_OBSTACLES = 1,
  WITH_WRAP = 2,
  WITH_TRAVEL = 4, /* A surface metric may get friction, and pixel sizes that vary by row. */
};

/* Sides run from 1 to `largest`. There is at least one seed. A Minkowski metric gets no obstacles.
 */
Sample *sample_new (GRand *random, FurlongMetricId metric, gint largest, guint extras);
void    sample_free (Sample *sample);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Sample, sample_free)

/* Replaces the heights by random colors, for color-dtocs. */
void sample_add_colors (GRand *random, Sample *sample, FurlongSampleType type);

/* Lowers every height, so that some lie below 0. */
void sample_sink (Sample *sample, gdouble depth);

/* A sample with no seeds and the metric's defaults, on ground of one height. */
Sample *level_ground (FurlongMetricId metric, gint width, gint height, gfloat level);

FurlongPoint random_free_point (GRand *random, const Sample *sample);

/* The pixel of one vertex (FurlongVertex) of a line. */
FurlongPoint pixel_of (const GArray *line, guint index);

/* Goes through the surface metrics that add up steps, and then starts again. */
FurlongMetricId nth_surface_metric (gint n);

/* The cost of one step at a position of the path, in the metric's units; infinite if forbidden. */
gdouble reference_step (const Sample *sample, gint x, gint y, gint dx, gint dy, gint position);

/* Distances from `seeds`, by relaxing every step of every (pixel, position) until nothing changes.
 * Euclidean steps may be of any length. The connection cost takes the greatest height, not the sum.
 */
gdouble *reference_distances (const Sample *sample, const guint8 *seeds);

/* The same from one pixel. */
gdouble *reference_from (const Sample *sample, gssize pixel);

void assert_close (gdouble actual, gdouble expected, gdouble relative);

#define ADD_TEST(function) g_test_add_func ("/" #function, function)
