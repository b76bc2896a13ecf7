import sys
from pathlib import Path

if __name__ == "__main__":
    # `python -m` puts the current folder first, where a student's solver.py would hide our package.
    sys.path[:] = [folder for folder in sys.path if not Path(folder, "solver.py").is_file()]
    from viz_app.cli import main

    raise SystemExit(main())
