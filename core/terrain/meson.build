core_sources += files(
  'encoding.c',
  'epsg.c',
  'extent.c',
  'geokeys.c',
  'georeference.c',
  'globe.c',
  'heights.c',
  'map-system.c',
  'pixel-sizes.c',
  'projection.c',
  'summary.c',
  'track.c',
)
