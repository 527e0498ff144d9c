core_sources += files(
  'direct.c',
  'profile.c',
  'route.c',
  'stepped.c',
  'trace.c',
)
