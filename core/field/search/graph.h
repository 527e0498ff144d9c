/* Turns the ground and the metric into a graph to search.
 *
 * A node is a pixel of a padded grid, so that steps need no bounds check. A sequence has one layer
 * of nodes per position in it (a phase): with obstacles, the cheapest way to a pixel is not always
 * the best one to go on from. The graph is read-only once made, so searches can share it.
 */
#pragma once

#include "field/field.h"
#include "field/search/steps.h"

#define FURLONG_NO_NODE G_MAXUINT32
/* One call may price at most this many edges. */
#define FURLONG_EDGE_BATCH 1024

enum
{
  FURLONG_NODE_BLOCKED = 1,
  FURLONG_NODE_COPY = 2,         /* This padding stands for the pixel across a tiled edge. */
  FURLONG_NODE_NEAR_BARRIER = 4, /* A step from here may touch an obstacle or a tiled edge. */
};

/* These are the shapes that a step over a surface can have, whichever way it points. */
enum
{
  FURLONG_STEP_ACROSS,
  FURLONG_STEP_DOWN,
  FURLONG_STEP_DIAGONAL,
  FURLONG_STEP_WIDE_KNIGHT,
  FURLONG_STEP_TALL_KNIGHT,
  FURLONG_N_STEP_SHAPES,
};

/* This is the size of a step over a surface, or of half a knight's step. */
typedef struct
{
  gdouble length; /* It is measured in the plane, as the metric counts it. */
  gdouble max_rise;
} FurlongStepSize;

/* A move is a step, taken from one phase. */
typedef struct
{
  gssize  offset; /* It leads from node to node. */
  gdouble least;  /* It never costs less at a friction of 1. On flat ground this is its cost. */
  gssize  shift; /* This leads from pixel to pixel: it is the offset without the change of layer. */
  const gint32 *touched; /* The pixels at these shifts must be free. */
  gint          n_touched;
  /* The rest is for surfaces. */
  gboolean is_knight;  /* It crosses the two touched pixels. */
  gint     size_shift; /* Its size lies this far from the first size of the row that it leaves. */
  /* In a grid without padding, these shifts lead to its end and to the two pixels that a knight
   * crosses. Other steps repeat their end.
   */
  gint ground_shifts[3];
} FurlongMove;

typedef struct
{
  guint32 from, to;
  guint32 move;
} FurlongEdge;

typedef struct
{
  const FurlongMetric *metric; /* It is borrowed. */
  gint                 width, height, padding, stride;
  gssize               layer; /* Each phase has this many nodes. */
  gint                 n_phases;
  guint8              *flags; /* They cover one layer. */
  gboolean             has_barriers, cut_corners, tiles;
  gdouble             *heights;  /* They cover one layer, and are NULL on flat ground. */
  const gfloat        *friction; /* This is the ground's, so it has no padding. It may be NULL. */
  gdouble              least_friction; /* It is 1 if there is no friction. */
  /* On a surface, there is one size for each shape of step. If they depend on the row, there is one
   * such set for each padded row, which holds the steps whose upper end lies in that row.
   */
  FurlongStepSize *step_sizes;
  gboolean         sizes_vary;
  gdouble          cheapest; /* No move costs less. */
  /* The FurlongMove items form lists by direction and phase, each sorted by angle. */
  GArray    *moves;
  guint32   *lists; /* List i holds the moves lists[i] … lists[i + 1] − 1. */
  GPtrArray *touched;
} FurlongGraph;

FurlongGraph *furlong_graph_new (const FurlongGround *ground, const FurlongMetric *metric,
                                 GError **error);
void          furlong_graph_free (FurlongGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongGraph, furlong_graph_free)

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

/* Writes the edges that leave a node, at most FURLONG_MAX_STEPS, and returns their number. */
gint furlong_graph_edges (const FurlongGraph *graph, gboolean reverse, guint32 node,
                          FurlongEdge *edges);

/* Writes the edges' costs, before the metric's scale. They are infinite where too steep. With
 * `reverse`, each edge is travelled from its `to` to its `from`.
 */
void furlong_graph_price (const FurlongGraph *graph, gboolean reverse, const FurlongEdge *edges,
                          gint count, gdouble *costs);
