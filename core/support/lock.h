/* A lock is a mutex with its condition. GLib's own go straight to the kernel, where ThreadSanitizer
   cannot see them, so these tell it when the lock changes hands. */
#pragma once

#include <glib.h>

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#define FURLONG_TELL_SANITIZER(event, lock) __tsan_##event (lock)
#else
#define FURLONG_TELL_SANITIZER(event, lock) ((void) 0)
#endif

typedef struct
{
  GMutex mutex;
  GCond  changed;
} FurlongLock;

static inline void
furlong_lock (FurlongLock *lock)
{
  g_mutex_lock (&lock->mutex);
  FURLONG_TELL_SANITIZER (acquire, lock);
}

static inline void
furlong_unlock (FurlongLock *lock)
{
  FURLONG_TELL_SANITIZER (release, lock);
  g_mutex_unlock (&lock->mutex);
}

/* Gives up the lock until the condition is signalled. */
static inline void
furlong_lock_wait_for (FurlongLock *lock, GCond *condition)
{
  FURLONG_TELL_SANITIZER (release, lock);
  g_cond_wait (condition, &lock->mutex);
  FURLONG_TELL_SANITIZER (acquire, lock);
}

static inline void
furlong_lock_wait (FurlongLock *lock)
{
  furlong_lock_wait_for (lock, &lock->changed);
}
