/* Crowds the seeds of cells where the picture asks for them, and evens them out. */
#pragma once

#include "operation/cell-settings.h"

/* Whether the density decides where the seeds fall. */
gboolean furlong_cells_are_scattered (const FurlongCellsTask *settings);

/* Scattering also evens them out, on a coarser grid. Returns how many rounds that leaves. */
gint furlong_cells_fine_rounds (const FurlongCellsTask *settings);

/* Places the setup's sites anew, and gives their density in `weights`. */
gboolean furlong_cells_scatter (const FurlongCellsTask *settings, FurlongSetup *setup,
                                guint8 **weights, GError **error);

/* `weights` may hold the density already. `centers` gets a finer place for each site, or NaN for
 * one on an obstacle. Free both with g_free.
 */
gboolean furlong_cells_relax (const FurlongCellsTask *settings, const FurlongSetup *setup,
                              const FurlongFieldJob *job, gint rounds, guint8 **weights,
                              FurlongVertex **centers, GError **error);
