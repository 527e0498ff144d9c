core_sources += files(
  'any-angle/belt.c',
  'any-angle/descent.c',
  'any-angle/planner.c',
  'any-angle/polish.c',
  'any-angle/segment.c',
  'any-angle/switchbacks.c',
  'network.c',
  'planner/direct.c',
  'planner/stepped.c',
  'planner/trace.c',
  'profile.c',
  'route.c',
)
