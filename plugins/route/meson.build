sources = files('chart.c', 'dialog.c', 'figures.c', 'main.c', 'maze.c', 'save-track.c', 'things.c')
