/* What lies under the result: the layers or a relief, and tints for obstacles, water and friction.
 */
#pragma once

#include "ui/view/state.h"

void furlong_backdrop_init (FurlongView *view);
void furlong_backdrop_clear (FurlongBackdrop *backdrop);

/* Whether two tasks that have a ground need the same backdrop. */
gboolean furlong_backdrop_serves_both (const FurlongTask *one, const FurlongTask *other);

/* Takes a task with a ground, and paints that on a worker of its own. */
void furlong_backdrop_update (FurlongBackdrop *backdrop, FurlongTask *task);

/* They are read again at the next drawing. */
void furlong_backdrop_forget_layers (FurlongBackdrop *backdrop);

void furlong_backdrop_draw (FurlongView *view, cairo_t *cr);
