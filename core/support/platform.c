#include "support/platform.h"

#if defined(__linux__)

#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

/* Returns the number after `key` in a kernel file, times `unit`. */
static guint64
read_figure (const gchar *path, const gchar *key, guint64 unit, guint64 fallback)
{
  g_autofree gchar *text = NULL;
  const gchar *start = g_file_get_contents (path, &text, NULL, NULL) ? strstr (text, key) : NULL;
  gchar       *end = NULL;

  if (!start)
    return fallback;
  start += strlen (key);
  guint64 figure = g_ascii_strtoull (start, &end, 10);
  return end == start ? fallback : figure * unit;
}

static guint64
headroom (guint64 limit, guint64 used)
{
  return limit > used ? limit - used : 0;
}

guint64
furlong_platform_available_memory (void)
{
  guint64       available = read_figure ("/proc/meminfo", "MemAvailable:", 1024, G_MAXUINT64);
  guint64       container = read_figure ("/sys/fs/cgroup/memory.max", "", 1, G_MAXUINT64);
  struct rlimit limit;

  if (container != G_MAXUINT64)
    {
      guint64 left =
          headroom (container, read_figure ("/sys/fs/cgroup/memory.stat", "anon ", 1, 0));
      available = MIN (available, left);
    }
  if (getrlimit (RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    {
      guint64 left =
          headroom (limit.rlim_cur, read_figure ("/proc/self/status", "VmSize:", 1024, 0));
      available = MIN (available, left);
    }
  return available;
}

void
furlong_platform_prefer_large_pages (gpointer block, gsize size)
{
  const gsize page = 65536; /* A multiple of every page size in use. */
  gsize       skip = -(guintptr) block % page;

  if (size >= 64 * page)
    madvise ((gchar *) block + skip, (size - skip) / page * page, MADV_HUGEPAGE);
}

#else

#if defined(G_OS_WIN32)
#include <windows.h>
#elif defined(__APPLE__)
#include <sys/sysctl.h>
#endif

guint64
furlong_platform_available_memory (void)
{
#if defined(G_OS_WIN32)
  MEMORYSTATUSEX status = { .dwLength = sizeof status };

  if (GlobalMemoryStatusEx (&status))
    return MIN (status.ullAvailPageFile, status.ullAvailVirtual);
#elif defined(__APPLE__)
  guint64 installed = 0;
  size_t  size = sizeof installed;

  if (sysctlbyname ("hw.memsize", &installed, &size, NULL, 0) == 0)
    return installed;
#endif
  return G_MAXUINT64;
}

void
furlong_platform_prefer_large_pages (gpointer block G_GNUC_UNUSED, gsize size G_GNUC_UNUSED)
{
}

#endif
