/* Finds the lower envelope of a row's candidates (Hirata 1996, step T2), as a matrix search.
 *
 * Two candidates' curves cross at most once, so the owner of a pixel never moves left as the pixel
 * moves right. One vector finds the owners of LANES evenly spaced pixels; the pixels between two of
 * them need try only the candidates between their owners. Each level looks at every candidate about
 * once, with no branch that depends on the picture. Ties go to the leftmost candidate.
 *
 * The includer defines ENVELOPE (the function's name), NUMBER, OWNER (an integer as wide as
 * NUMBER), PLACE (the type of a column), LANES, and COSTS (row, pixels, column, rise, costs) for
 * one vector of pixels and one candidate.
 */

static void
ENVELOPE (const Row *row, gint start, gint span, gint first, gint last)
{
  const NUMBER *rises = row->rises;
  gint          spacing = span <= LANES ? 1 : (span + LANES * LANES - 1) / (LANES * LANES) * LANES;
  PLACE         pixels[LANES];
  NUMBER        best[LANES];
  OWNER         owners[LANES];

  if (first == last)
    {
      for (gint x = start; x < start + span; x += LANES)
        {
          EACH_LANE (lane) pixels[lane] = x + lane;
          COSTS (row, pixels, row->columns[first], rises[first], best);
          EACH_LANE (lane) ((NUMBER *) row->costs)[x + lane] = best[lane];
          if (row->owners)
            EACH_LANE (lane) row->owners[x + lane] = first;
        }
      return;
    }

  EACH_LANE (lane)
  {
    pixels[lane] = start + MIN (lane * spacing, span - 1);
    best[lane] = _Generic (best[0], gint32: G_MAXINT32, gdouble: G_MAXDOUBLE);
    owners[lane] = first;
  }
  for (gint candidate = first; candidate <= last; candidate++)
    {
      NUMBER costs[LANES];

      COSTS (row, pixels, row->columns[candidate], rises[candidate], costs);
      EACH_LANE (lane)
      {
        owners[lane] = costs[lane] < best[lane] ? candidate : owners[lane];
        best[lane] = costs[lane] < best[lane] ? costs[lane] : best[lane];
      }
    }

  if (spacing == 1)
    {
      EACH_LANE (lane) ((NUMBER *) row->costs)[start + lane] = best[lane];
      if (row->owners)
        EACH_LANE (lane) row->owners[start + lane] = (gint32) owners[lane];
      return;
    }
  for (gint lane = 0; lane * spacing < span; lane++)
    {
      gint from = (gint) owners[lane], to = lane + 1 < LANES ? (gint) owners[lane + 1] : last;

      /* Rounding can swap two owners that all but tie. */
      ENVELOPE (row, start + lane * spacing, MIN (spacing, span - lane * spacing), MIN (from, to),
                MAX (from, to));
    }
}

#undef ENVELOPE
#undef NUMBER
#undef OWNER
#undef PLACE
#undef LANES
#undef COSTS
