from rmwa_viz.cli import main

raise SystemExit(main())
