core_sources += files(
  'algorithms.c',
  'effort.c',
  'parallel.c',
  'pile.c',
  'propagation.c',
  'queues.c',
  'rules.c',
  'scans.c',
  'step-sets.c',
  'watch.c',
)
