"""Everything that users store, and the code that reads and writes it.

What one release has stored must open whole in every later one. So a key that is added to a format
must be optional, and any other change needs a new version and a migration. `tests/data/` holds a
sample of each format. All but the last are at version 1:

- network files (`network_files`; `solver.formats` reads the network itself and its version)
- links (`links`)
- lectures (`lectures`)
- homework folders (`homework_folders`), and the forms that students hand in (`answer_forms`)
- work kept in the browser, version 2 (`saved_work`, `backups` and `progress`).
  `web/screen/migration.js` converts version 1.
"""
