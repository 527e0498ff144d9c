# Each NAME.c gives the quick test test-fuzz-NAME and, in the build of tools/fuzz, the fuzzer fuzz-NAME.
foreach name : ['lists', 'dtocs', 'geotiff', 'ascii-grid', 'record']
  test('fuzz-' + name, executable('test-fuzz-' + name, name + '.c', 'seeded.c',
    dependencies: core,
  ), protocol: 'tap', timeout: 600)
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable('fuzz-' + name, name + '.c', link_args: '-fsanitize=fuzzer', dependencies: core)
  endif
endforeach
