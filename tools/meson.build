executable('furlong-bench', 'benchmark/furlong-bench.c', 'benchmark/pfm.c',
  c_args: strict,
  dependencies: core,
)

executable('furlong-time-task', 'benchmark/time-task.c',
  c_args: strict,
  dependencies: core,
)

executable('furlong-time-volume', 'benchmark/time-volume.c',
  c_args: strict,
  dependencies: core,
)

if get_option('plugins')
  executable('furlong-bench-copy', 'benchmark/copy-plug-in.c',
    c_args: strict,
    dependencies: gimp,
  )
endif
