/* Lays flat colors under a line drawing. */
#pragma once

#include "flats/flats.h"
#include "operation/shared/ink.h"

typedef enum
{
  FURLONG_LINE_ART_COLORS,
  FURLONG_LINE_ART_LABELS,
} FurlongLineArtRender;

/* The marks that a dialog holds. They stand in for the layer of marks. */
typedef struct
{
  gboolean     is_used;
  FurlongMarks marks;
} FurlongDraft;

typedef struct
{
  FurlongTask        task;
  FurlongInkSettings ink;
  FurlongRaster     *marks;
  FurlongDraft       draft;
  gint               lines; /* FurlongLines */
  gdouble            threshold;
  FurlongFlatRules   rules;
  gboolean           splits_layers;
} FurlongLineArtTask;

typedef struct
{
  FurlongResult result;
  gint          count;
} FurlongLineArtResult;

extern const FurlongOperation furlong_line_art_operation;

/* Keeps the slow part, which no mark changes, from one task on a drawing to the next. */
typedef struct FurlongLineArtCache FurlongLineArtCache;

FurlongLineArtCache *furlong_line_art_cache_new (void);
void                 furlong_line_art_cache_free (FurlongLineArtCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongLineArtCache, furlong_line_art_cache_free)

/* Does what furlong_task_run does. */
FurlongResult *furlong_line_art_run (FurlongTask *task, FurlongLineArtCache *cache, GError **error);
