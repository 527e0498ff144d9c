/* Keeps the view's result in step with the settings. */
#pragma once

#include "ui/view/state.h"

FurlongWorker *furlong_view_worker_new (FurlongView *view);
void           furlong_outcome_free (FurlongOutcome *outcome);

/* Call this when the settings may have changed. If they have not, nothing is computed. */
void furlong_view_update (FurlongView *view);

/* Improves a result that is rough, or too coarse for the zoom. The old one stays meanwhile. */
void furlong_view_refine (FurlongView *view);

/* Finds the line on to the pointer, if that is wanted. It never holds up the result. */
void furlong_view_lead (FurlongView *view);
