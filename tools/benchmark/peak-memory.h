/* The most memory that this process has held, in bytes. It reads as 0 outside Linux. */
#pragma once

#include <glib.h>
#include <string.h>

static inline gdouble
peak_memory_read (void)
{
  const gchar      *key = "VmHWM:";
  g_autofree gchar *status = NULL;
  const gchar      *line =
      g_file_get_contents ("/proc/self/status", &status, NULL, NULL) ? strstr (status, key) : NULL;

  return line ? g_ascii_strtod (line + strlen (key), NULL) * 1024 : 0;
}

/* Forgets earlier peaks (Linux does so on a "5" in clear_refs), and returns what is held now. */
static inline gdouble
peak_memory_reset (void)
{
  g_file_set_contents_full ("/proc/self/clear_refs", "5", 1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
  return peak_memory_read ();
}
