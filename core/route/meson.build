core_sources += files(
  'direct.c',
  'network.c',
  'profile.c',
  'route.c',
  'stepped.c',
  'trace.c',
)
