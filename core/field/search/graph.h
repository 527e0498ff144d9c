/* Turns the ground and the metric into a graph to search.
 *
 * A node is a pixel of a padded grid, so that steps need no bounds check. A sequence has one layer
 * of nodes per position in it (a phase): with obstacles, the cheapest way to a pixel is not always
 * the best one to go on from. The graph is read-only once made, so searches can share it.
 */
#pragma once

#include "field/colors.h"
#include "field/field.h"
#include "field/search/steps.h"

#define FURLONG_NO_NODE G_MAXUINT32
/* The most links that one call may price. */
#define FURLONG_LINK_BATCH 1024

enum
{
  FURLONG_NODE_BLOCKED = 1,
  FURLONG_NODE_COPY = 2,         /* Padding that stands for the pixel across a tiled border. */
  FURLONG_NODE_NEAR_BARRIER = 4, /* A step from here may touch an obstacle or a tiled border. */
};

/* The shapes that a step over heights can have, whichever way it points. */
enum
{
  FURLONG_STEP_ACROSS,
  FURLONG_STEP_DOWN,
  FURLONG_STEP_DIAGONAL,
  FURLONG_STEP_WIDE_KNIGHT,
  FURLONG_STEP_TALL_KNIGHT,
  FURLONG_N_STEP_SHAPES,
};

/* The size of a step over heights, or of half a knight's step. */
typedef struct
{
  gdouble length; /* In the plane, as the metric counts it. */
  gdouble max_rise;
} FurlongStepSize;

/* A move is a step, taken from one phase. */
typedef struct
{
  gssize        offset;  /* From node to node. */
  gdouble       least;   /* Its least cost at a friction of 1; for a flat metric, its cost. */
  gssize        shift;   /* From pixel to pixel: the offset without the change of layer. */
  const gint32 *touched; /* The pixels at these shifts must be free. */
  gint          n_touched;
  /* The rest is for surface metrics. */
  gboolean is_knight;  /* It passes over its two touched pixels. */
  gint     size_shift; /* Index of its size, from the first size of the row that it leaves. */
  /* In a grid without padding, these shifts lead to its end and to the two pixels that a knight
   * crosses. Other steps repeat their end.
   */
  gint ground_shifts[3];
} FurlongMove;

typedef struct
{
  guint32 from, to;
  guint32 move;
} FurlongLink;

typedef struct
{
  const FurlongMetric *metric; /* Borrowed. */
  gint                 width, height, padding, stride;
  gssize               layer; /* Nodes in each phase. */
  gint                 n_phases;
  guint8              *flags; /* One layer. */
  gboolean             has_barriers, cut_corners, tiles;
  gdouble             *heights;        /* One layer; NULL for a flat metric, and with colors. */
  FurlongColors       *colors;         /* NULL unless the metric and the ground both have colors. */
  const gfloat        *friction;       /* The ground's own, so without padding. May be NULL. */
  gdouble              least_friction; /* 1 if there is no friction. */
  /* For a surface metric, one size for each shape of step. If they vary, each padded row has such a
   * set, for the steps whose upper end lies in it.
   */
  FurlongStepSize *step_sizes;
  gboolean         sizes_vary;
  gdouble          cheapest; /* No move costs less. */
  /* FurlongMove, in lists by direction and phase, each sorted by angle. */
  GArray    *moves;
  guint32   *lists; /* List i holds the moves lists[i] … lists[i + 1] − 1. */
  GPtrArray *touched;
} FurlongGraph;

FurlongGraph *furlong_graph_new (const FurlongGround *ground, const FurlongMetric *metric,
                                 GError **error);
void          furlong_graph_free (FurlongGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongGraph, furlong_graph_free)

/* Returns the bytes of heights or colors that a graph keeps for each pixel. */
gint furlong_graph_surface_bytes (const FurlongGround *ground, const FurlongMetric *metric);

/* Returns the number of pixels with their padding. */
gdouble furlong_graph_layer_size (const FurlongGround *ground, const FurlongMetric *metric);
gint    furlong_graph_count_phases (const FurlongMetric *metric);

/* Returns the node of a pixel in the first phase. */
static inline guint32
furlong_graph_node (const FurlongGraph *graph, FurlongPoint point)
{
  return (guint32) ((gssize) (point.y + graph->padding) * graph->stride + point.x + graph->padding);
}

static inline FurlongPoint
furlong_graph_point (const FurlongGraph *graph, guint32 node)
{
  FurlongPoint padded = furlong_point_at (node % graph->layer, graph->stride);

  return (FurlongPoint) { padded.x - graph->padding, padded.y - graph->padding };
}

/* Returns the bounds of the moves out of a phase, or with `reverse` those into it, turned round. */
static inline const guint32 *
furlong_graph_list (const FurlongGraph *graph, gboolean reverse, gssize phase)
{
  return graph->lists + (reverse ? graph->n_phases : 0) + phase;
}

static inline const FurlongMove *
furlong_graph_move (const FurlongGraph *graph, guint32 move)
{
  return &g_array_index (graph->moves, FurlongMove, move);
}

/* Returns the sizes of the steps whose upper end lies in this padded row, by shape. */
static inline const FurlongStepSize *
furlong_graph_step_sizes (const FurlongGraph *graph, gssize padded_y)
{
  return graph->step_sizes + (graph->sizes_vary ? padded_y * FURLONG_N_STEP_SHAPES : 0);
}

/* Returns the index among the ground's pixels of a node of the first phase that is not padding. */
static inline gssize
furlong_graph_ground_index (const FurlongGraph *graph, guint32 node)
{
  gssize padded_y = node / (guint32) graph->stride;

  return node - graph->padding * (2 * padded_y + graph->width + 1);
}

/* Tells whether no obstacle is in the way of a move from this pixel (a node of the first phase). */
static inline gboolean
furlong_graph_is_clear (const FurlongGraph *graph, guint32 pixel, const FurlongMove *move)
{
  const guint8 *flags = graph->flags + pixel;

  for (gint i = 0; i < move->n_touched; i++)
    if (flags[move->touched[i]] & FURLONG_NODE_BLOCKED)
      return FALSE;
  return !(flags[move->shift] & FURLONG_NODE_BLOCKED);
}

/* Returns the node that a FURLONG_NODE_COPY stands for. */
guint32 furlong_graph_original (const FurlongGraph *graph, guint32 copy);

/* Writes the links that leave a node, at most FURLONG_MAX_STEPS, and returns their number. */
gint furlong_graph_links (const FurlongGraph *graph, gboolean reverse, guint32 node,
                          FurlongLink *links);

/* Writes the links' costs, before the metric's scale. They are infinite where too steep. With
 * `reverse`, each link is travelled from its `to` to its `from`.
 */
void furlong_graph_price (const FurlongGraph *graph, gboolean reverse, const FurlongLink *links,
                          gint count, gdouble *costs);
