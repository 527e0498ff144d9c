/* Describes one visit of a wave to one patch. wave.c shares this with its kernel. */
#pragma once

#include "support/cpu.h"
#include "support/geometry.h"

struct FurlongWave;

#define FURLONG_VISIT_SIDE    32
#define FURLONG_VISIT_SCRATCH 64000

/* A patch and the eight round it are numbered in raster order. */
#define FURLONG_VISIT_PLACES 9
#define FURLONG_VISIT_MIDDLE 4

typedef struct
{
  FurlongPoint corner;
  guint news; /* It has one bit for each place whose sums have changed since the last visit. */
  /* The result gives each place the least improved sum that touches it, or infinity. */
  gdouble least[FURLONG_VISIT_PLACES];
} FurlongWaveVisit;

typedef void FurlongWaveVisitFunc (const struct FurlongWave *wave, FurlongWaveVisit *visit,
                                   gpointer scratch);

FURLONG_DECLARE_KERNEL (FurlongWaveVisitFunc, furlong_wave_visit);
