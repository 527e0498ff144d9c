/* A control point's samples, as small differences from those of earlier points. */
#pragma once

#include "simplify/points.h"

typedef struct
{
  const FurlongControlPoints *points; /* Borrowed. */
  gint *parents; /* Each point's nearest earlier neighbor, or −1 for the first. */
} FurlongPredictor;

FurlongPredictor *furlong_predictor_new (const FurlongControlPoints *points, GError **error);
void              furlong_predictor_free (FurlongPredictor *predictor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongPredictor, furlong_predictor_free)

/* One channel's residuals, one for each point. */
void furlong_predictor_subtract (const FurlongPredictor *predictor, gint channel,
                                 guint64 *residuals);

/* The reverse: sets the samples of a channel, once those before it are set. FALSE if a residual has
 * more bits than a sample.
 */
gboolean furlong_predictor_add (const FurlongPredictor *predictor, gint channel,
                                const guint64 *residuals);
