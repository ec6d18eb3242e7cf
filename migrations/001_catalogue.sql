-- Format 1. schema/schema.sql explains the tables and views.

CREATE TABLE builds (
  id                INTEGER PRIMARY KEY,
  n                 INTEGER NOT NULL CHECK (n >= 1),
  scope             TEXT NOT NULL CHECK (scope IN ('counts', 'essential', 'shadows', 'shades')),
  shard_count       INTEGER NOT NULL CHECK (shard_count >= 1),
  unit_count        INTEGER NOT NULL CHECK (unit_count >= 1),
  generator_version INTEGER NOT NULL,
  is_forced         INTEGER NOT NULL CHECK (is_forced BETWEEN 0 AND 1),
  role              TEXT NOT NULL CHECK (role IN ('shown', 'kept', 'discarded'))
) STRICT;
CREATE UNIQUE INDEX shown_builds ON builds (n) WHERE role = 'shown';

CREATE TABLE build_parts (
  build           INTEGER NOT NULL REFERENCES builds,
  shard           INTEGER NOT NULL CHECK (shard >= 0),
  units_done      INTEGER NOT NULL CHECK (units_done >= 0),
  shades          INTEGER NOT NULL,
  shadows         INTEGER NOT NULL,
  essential       INTEGER NOT NULL CHECK (essential BETWEEN 0 AND shadows),
  stored_rows     INTEGER NOT NULL CHECK (stored_rows BETWEEN 0 AND shades),
  running_state   TEXT NOT NULL,
  digest          TEXT CHECK (length(digest) = 64),
  program_version TEXT NOT NULL,
  started_at      TEXT NOT NULL,
  finished_at     TEXT,
  PRIMARY KEY (build, shard)
) STRICT, WITHOUT ROWID;

CREATE TABLE build_units (
  build       INTEGER NOT NULL REFERENCES builds,
  unit        INTEGER NOT NULL,
  shades      INTEGER NOT NULL,
  shadows     INTEGER NOT NULL,
  essential   INTEGER NOT NULL,
  stored_rows INTEGER NOT NULL,
  first_key   TEXT NOT NULL,
  PRIMARY KEY (build, unit)
) STRICT, WITHOUT ROWID;

CREATE TABLE shade_rows (
  build             INTEGER NOT NULL REFERENCES builds,
  key               TEXT NOT NULL,
  ordinal           INTEGER NOT NULL CHECK (ordinal >= 1),
  is_shadow         INTEGER NOT NULL,
  is_essential      INTEGER NOT NULL,
  is_connected      INTEGER NOT NULL,
  is_self_opposite  INTEGER NOT NULL,
  ps4               INTEGER NOT NULL,
  ps5               INTEGER NOT NULL,
  nullity           INTEGER NOT NULL CHECK (nullity >= 1),
  arrows            INTEGER NOT NULL,
  double_arrows     INTEGER NOT NULL,
  triangles         INTEGER NOT NULL,
  max_degree        INTEGER NOT NULL,
  isolated_vertices INTEGER NOT NULL,
  automorphisms     INTEGER NOT NULL CHECK (automorphisms >= 1),
  packed_nullspace  TEXT NOT NULL,
  witness           TEXT,
  PRIMARY KEY (build, key),
  CONSTRAINT flags_are_0_or_1 CHECK (
    (is_shadow | is_essential | is_connected | is_self_opposite | ps4 | ps5) >> 1 = 0),
  CONSTRAINT essential_is_shadow CHECK (is_essential <= is_shadow),
  CONSTRAINT shadow_has_witness CHECK (is_shadow = (witness IS NOT NULL))
) STRICT, WITHOUT ROWID;
CREATE INDEX shadow_rows ON shade_rows (build, key) WHERE is_shadow;
CREATE INDEX essential_rows ON shade_rows (build, key) WHERE is_essential;

CREATE TABLE landmarks (
  build   INTEGER NOT NULL REFERENCES builds,
  ordinal INTEGER NOT NULL,
  key     TEXT NOT NULL,
  PRIMARY KEY (build, ordinal)
) STRICT, WITHOUT ROWID;
CREATE INDEX landmark_keys ON landmarks (build, key);

CREATE TABLE tallies (
  build            INTEGER NOT NULL REFERENCES builds,
  is_shadow        INTEGER NOT NULL,
  is_essential     INTEGER NOT NULL,
  is_connected     INTEGER NOT NULL,
  is_self_opposite INTEGER NOT NULL,
  ps4              INTEGER NOT NULL,
  ps5              INTEGER NOT NULL,
  nullity          INTEGER NOT NULL,
  arrows           INTEGER NOT NULL,
  double_arrows    INTEGER NOT NULL,
  triangles        INTEGER NOT NULL,
  max_degree       INTEGER NOT NULL,
  stored_rows      INTEGER NOT NULL CHECK (stored_rows >= 1),
  PRIMARY KEY (build, is_shadow, is_essential, is_connected, is_self_opposite, ps4, ps5,
               nullity, arrows, double_arrows, triangles, max_degree)
) STRICT, WITHOUT ROWID;

CREATE TABLE cartan_entries (
  packed_columns TEXT PRIMARY KEY,
  entry          TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE matrix_cells (
  n      INTEGER NOT NULL,
  i      INTEGER NOT NULL,
  j      INTEGER NOT NULL,
  letter INTEGER NOT NULL,
  sign   INTEGER NOT NULL,
  lead   TEXT NOT NULL,
  PRIMARY KEY (n, i, j)
) STRICT, WITHOUT ROWID;

CREATE TABLE jobs (
  id           INTEGER PRIMARY KEY,
  n            INTEGER NOT NULL CHECK (n >= 1),
  scope        TEXT NOT NULL CHECK (scope IN ('counts', 'essential', 'shadows', 'shades')),
  shard        INTEGER NOT NULL CHECK (shard >= 0),
  shard_count  INTEGER NOT NULL CHECK (shard_count > shard),
  is_forced    INTEGER NOT NULL CHECK (is_forced BETWEEN 0 AND 1),
  threads      INTEGER NOT NULL CHECK (threads >= 0),
  state        TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
  units_done   INTEGER NOT NULL DEFAULT 0,
  units_total  INTEGER NOT NULL DEFAULT 0,
  seconds_left INTEGER,
  message      TEXT NOT NULL DEFAULT ''
) STRICT;

CREATE VIEW shades AS
SELECT
  r.key AS key,
  CASE WHEN b.shard_count = 1 THEN 'S' || b.n || '.' || r.ordinal END AS label,
  b.n AS n,
  CAST(CASE WHEN b.shard_count = 1 THEN r.ordinal END AS INTEGER) AS position,
  (SELECT group_concat(lead || (sign * (unicode(substr(r.key, letter, 1)) - 99)), '') || ']]'
   FROM matrix_cells c WHERE c.n = b.n) AS matrix,
  CAST(b.n - r.nullity AS INTEGER) AS rank,
  r.nullity AS nullity,
  (SELECT group_concat(
            lead || (unicode(substr(r.packed_nullspace, (j - 1) * r.nullity + i, 1)) - 79), '')
          || ']]'
   FROM matrix_cells c WHERE c.n = b.n AND i <= r.nullity) AS nullspace,
  (SELECT replace(replace(replace(replace(replace(
            '[' || group_concat('"' || coalesce((
              SELECT group_concat(
                '+' || (unicode(substr(r.packed_nullspace, (c.j - 1) * r.nullity + k.j, 1)) - 79)
                || '*v' || k.j, '')
              FROM matrix_cells k
              WHERE k.n = r.nullity AND k.i = 1
                AND substr(r.packed_nullspace, (c.j - 1) * r.nullity + k.j, 1) <> 'O'
            ), '0') || '"', ',') || ']',
          '+1*', '+'), '-1*', '-'), '"+', '"'), '+', ' + '), ' + -', ' - ')
   FROM matrix_cells c WHERE c.n = b.n AND c.i = 1) AS generic_vector,
  CASE WHEN r.is_shadow THEN
    (SELECT group_concat(lead || '"' || entry || '"', '') || ']]'
     FROM matrix_cells c CROSS JOIN cartan_entries
     WHERE c.n = b.n
       AND packed_columns = substr(r.packed_nullspace, (min(i, j) - 1) * r.nullity + 1, r.nullity)
                         || substr(r.packed_nullspace, (max(i, j) - 1) * r.nullity + 1, r.nullity))
  END AS cartan,
  r.is_shadow AS ps3,
  r.ps4 AS ps4,
  r.ps5 AS ps5,
  r.is_shadow AS is_shadow,
  r.is_essential AS is_essential,
  r.witness AS witness,
  r.is_connected AS is_connected,
  r.is_self_opposite AS is_self_opposite,
  r.automorphisms AS automorphisms,
  r.arrows AS arrows,
  r.double_arrows AS double_arrows,
  r.triangles AS triangles,
  r.isolated_vertices AS isolated_vertices,
  r.max_degree AS max_degree
FROM builds b CROSS JOIN shade_rows r
WHERE b.role = 'shown' AND r.build = b.id;

CREATE VIEW quiver_arrows AS
SELECT
  r.key AS key,
  c.i AS source,
  c.j AS target,
  CAST(c.sign * (unicode(substr(r.key, c.letter, 1)) - 99) AS INTEGER) AS multiplicity
FROM builds b CROSS JOIN shade_rows r CROSS JOIN matrix_cells c
WHERE b.role = 'shown' AND r.build = b.id AND c.n = b.n
  AND c.sign * (unicode(substr(r.key, c.letter, 1)) - 99) > 0;

CREATE VIEW sizes AS
SELECT
  b.n AS n,
  b.scope AS stored,
  p.finished_at IS NOT NULL AS is_finished,
  p.finished_at IS NOT NULL AND b.scope = 'shades' AS is_complete,
  (SELECT sum(stored_rows) FROM build_parts WHERE build = b.id) AS stored_rows,
  p.shades AS shades,
  p.shadows AS shadows,
  p.essential AS essential,
  p.digest AS digest,
  p.program_version AS program_version,
  p.started_at AS started_at,
  p.finished_at AS finished_at
FROM builds b
LEFT JOIN build_parts p ON p.build = b.id AND b.shard_count = 1 AND p.finished_at IS NOT NULL
WHERE b.role = 'shown';

WITH RECURSIVE numbers (k) AS (VALUES (1) UNION ALL SELECT k + 1 FROM numbers WHERE k < 9)
INSERT INTO matrix_cells
SELECT n, i, j,
       3 + (min(i, j) - 1) * (2 * n - min(i, j)) / 2 + abs(i - j),
       (i < j) - (i > j),
       CASE WHEN j > 1 THEN ',' WHEN i > 1 THEN '],[' ELSE '[[' END
FROM (SELECT a.k AS n, b.k AS i, c.k AS j FROM numbers a, numbers b, numbers c)
WHERE i <= n AND j <= n;

-- Rough proportions for the query planner, which otherwise ignores the two partial indexes.
ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 VALUES
  ('shade_rows', 'shade_rows', '10000000 1000000 1'),
  ('shade_rows', 'shadow_rows', '500000 50000 1'),
  ('shade_rows', 'essential_rows', '300000 30000 1'),
  ('builds', 'shown_builds', '8 1');
