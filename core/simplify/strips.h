/* A picture laid out for measuring triangles against it: in upright strips, each of which lies in
 * one piece in memory. A small triangle then touches only a few cache lines.
 */
#pragma once

#include "simplify/levels.h"
#include "support/cpu.h"

#define FURLONG_STRIP_WIDTH 8

typedef struct FurlongStrips FurlongStrips;

/* Errors are squared, and summed over the channels. */
typedef struct
{
  gfloat       error;  /* The sum over the triangle's pixels. */
  gfloat       peak;   /* The error of the worst pixel. */
  gint32       worst;  /* That pixel's index, or −1 if it has no more than noise. */
  FurlongPoint middle; /* The error's center of gravity, which may round to outside. */
} FurlongFit;

/* Corners run clockwise. FurlongErrorFunc sums the error of `count` triangles of 3 corners each. */
typedef FurlongFit FurlongFitFunc (const FurlongStrips *strips, const FurlongPoint corners[3]);
typedef gfloat     FurlongErrorFunc (const FurlongStrips *strips, const FurlongPoint *corners,
                                     gint count);

FURLONG_DECLARE_KERNEL (FurlongFitFunc, furlong_fit_triangle);
FURLONG_DECLARE_KERNEL (FurlongErrorFunc, furlong_fit_triangles);

struct FurlongStrips
{
  const FurlongLevels *levels; /* Borrowed. */
  guint16             *data;
  gssize               strip_size, channel_size;
  FurlongFitFunc      *fit_triangle;
  FurlongErrorFunc    *fit_triangles;
};

FurlongStrips *furlong_strips_new (const FurlongLevels *levels, FurlongProgress *progress,
                                   GError **error);
void           furlong_strips_free (FurlongStrips *strips);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongStrips, furlong_strips_free)

/* The pixel's first channel. */
static inline guint16 *
furlong_strips_at (const FurlongStrips *strips, gint x, gint y)
{
  return strips->data + (guint) x / FURLONG_STRIP_WIDTH * strips->strip_size
         + (gssize) y * FURLONG_STRIP_WIDTH + (guint) x % FURLONG_STRIP_WIDTH;
}
