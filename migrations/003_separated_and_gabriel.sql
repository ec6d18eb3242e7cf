-- Format 3: separated quivers and candidates. schema/schema.sql explains the tables and views.
-- The program provides trait_of(COLUMN, KEY), which works a property out from a key.

-- Tables whose checks change are copied out and back. Renaming would rewrite users' own views.
CREATE TEMP TABLE old_builds AS SELECT * FROM builds;
DROP TABLE builds;
CREATE TABLE builds (
  id                INTEGER PRIMARY KEY,
  n                 INTEGER NOT NULL CHECK (n >= 1),
  scope             TEXT NOT NULL
    CHECK (scope IN ('counts', 'gabriel', 'subset', 'essential', 'shadows', 'shades')),
  shard_count       INTEGER NOT NULL CHECK (shard_count >= 1),
  unit_count        INTEGER NOT NULL CHECK (unit_count >= 1),
  generator_version INTEGER NOT NULL,
  is_forced         INTEGER NOT NULL CHECK (is_forced BETWEEN 0 AND 1),
  role              TEXT NOT NULL CHECK (role IN ('shown', 'kept', 'discarded')),
  filters           TEXT NOT NULL DEFAULT '' CHECK ((filters <> '') = (scope = 'subset'))
) STRICT;
CREATE UNIQUE INDEX shown_builds ON builds (n) WHERE role = 'shown' AND scope <> 'gabriel';
CREATE UNIQUE INDEX shown_candidates ON builds (n) WHERE role = 'shown' AND scope = 'gabriel';
INSERT INTO builds SELECT * FROM temp.old_builds;
DROP TABLE temp.old_builds;
INSERT INTO sqlite_stat1 VALUES ('builds', 'shown_builds', '8 1'), ('builds', 'shown_candidates', '8 1');

CREATE TEMP TABLE old_jobs AS SELECT * FROM jobs;
DROP TABLE jobs;
CREATE TABLE jobs (
  id           INTEGER PRIMARY KEY,
  n            INTEGER NOT NULL CHECK (n >= 1),
  scope        TEXT NOT NULL
    CHECK (scope IN ('counts', 'gabriel', 'subset', 'essential', 'shadows', 'shades')),
  shard        INTEGER NOT NULL CHECK (shard >= 0),
  shard_count  INTEGER NOT NULL CHECK (shard_count > shard),
  is_forced    INTEGER NOT NULL CHECK (is_forced BETWEEN 0 AND 1),
  threads      INTEGER NOT NULL CHECK (threads >= 0),
  state        TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
  units_done   INTEGER NOT NULL DEFAULT 0,
  units_total  INTEGER NOT NULL DEFAULT 0,
  seconds_left INTEGER,
  message      TEXT NOT NULL DEFAULT '',
  filters      TEXT NOT NULL DEFAULT '' CHECK ((filters <> '') = (scope = 'subset'))
) STRICT;
INSERT INTO jobs SELECT * FROM temp.old_jobs;
DROP TABLE temp.old_jobs;

ALTER TABLE build_units ADD COLUMN digest TEXT NOT NULL DEFAULT '';

ALTER TABLE shade_rows ADD COLUMN is_separated_tame INTEGER NOT NULL DEFAULT 0;
UPDATE shade_rows SET is_separated_tame = 1 WHERE trait_of('is_separated_tame', key);
ALTER TABLE finite_rows ADD COLUMN is_separated_tame INTEGER NOT NULL DEFAULT 0;
UPDATE finite_rows SET is_separated_tame = trait_of('is_separated_tame', key);

-- The tame rows move from their old tallies to new ones.
CREATE TEMP TABLE old_tallies AS SELECT *, 0 AS tame_rows FROM tallies;
INSERT INTO temp.old_tallies
SELECT build, is_shadow, is_essential, is_connected, is_self_opposite, ps4, ps5,
  nullity, arrows, double_arrows, triangles, max_degree, 0, count(*)
FROM shade_rows WHERE is_separated_tame GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12;
DROP TABLE tallies;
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
  is_separated_tame INTEGER NOT NULL,
  stored_rows      INTEGER NOT NULL CHECK (stored_rows >= 1),
  PRIMARY KEY (build, is_shadow, is_essential, is_connected, is_self_opposite, ps4, ps5,
               nullity, arrows, double_arrows, triangles, max_degree, is_separated_tame)
) STRICT, WITHOUT ROWID;
INSERT INTO tallies
SELECT build, is_shadow, is_essential, is_connected, is_self_opposite, ps4, ps5,
  nullity, arrows, double_arrows, triangles, max_degree,
  is_tame, sum(iif(is_tame, tame_rows, stored_rows - tame_rows)) AS total
FROM temp.old_tallies, (SELECT 0 AS is_tame UNION ALL SELECT 1)
GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13 HAVING total > 0;
DROP TABLE temp.old_tallies;

CREATE TABLE gabriel_rows (
  build        INTEGER NOT NULL REFERENCES builds,
  key          TEXT NOT NULL,
  arrow_matrix TEXT NOT NULL,
  pieces       TEXT,
  is_glued     INTEGER NOT NULL CHECK (is_glued = (pieces IS NOT NULL)),
  loops        INTEGER NOT NULL,
  two_cycles   INTEGER NOT NULL,
  PRIMARY KEY (build, key)
) STRICT, WITHOUT ROWID;

CREATE VIEW unpacked_rows AS
SELECT
  b.id AS build,
  b.scope AS scope,
  r.key AS key,
  CASE WHEN b.shard_count = 1 AND b.scope <> 'subset'
    THEN iif(b.scope = 'gabriel', 'Q', 'S') || b.n || '.' || r.ordinal END AS label,
  b.n AS n,
  CAST(CASE WHEN b.shard_count = 1 AND b.scope <> 'subset' THEN r.ordinal END AS INTEGER)
    AS position,
  (WITH RECURSIVE spelt (i, at, text) AS (
     SELECT 1, instr(r.key, '-'), ''
     UNION ALL
     SELECT i + 1, at + 1, text || (',[' || upper(
         substr(r.key, at, i > 1) || substr(r.key, at + b.n - 2, i > 2) ||
         substr(r.key, at + 2 * b.n - 5, i > 3) || iif(i <= 4, '',
         substr(r.key, at + 3 * b.n - 9, 1) || substr(r.key, at + 4 * b.n - 14, i > 5) ||
         substr(r.key, at + 5 * b.n - 20, i > 6) || substr(r.key, at + 6 * b.n - 27, i > 7) ||
         iif(i <= 8, '',
         substr(r.key, at + 7 * b.n - 35, 1) || substr(r.key, at + 8 * b.n - 44, i > 9) ||
         substr(r.key, at + 9 * b.n - 54, i > 10) || substr(r.key, at + 10 * b.n - 65, i > 11))))
       || '0' || substr(r.key, at + 2 - i + (i - 1) * (2 * b.n - i) / 2, b.n - i) || ']')
     FROM spelt WHERE i <= b.n)
   SELECT '[' || replace(replace(replace(replace(replace(
                 replace(replace(replace(replace(replace(substr(text, 2),
            'a', ',-2'), 'b', ',-1'), 'c', ',0'), 'd', ',1'), 'e', ',2'),
            'A', '2,'), 'B', '1,'), 'C', '0,'), 'D', '-1,'), 'E', '-2,') || ']'
   FROM spelt WHERE i > b.n) AS matrix,
  CAST(b.n - r.nullity AS INTEGER) AS rank,
  r.nullity AS nullity,
  (WITH RECURSIVE spelt (done, text) AS (
     SELECT 0, ''
     UNION ALL
     SELECT done + 1, text || (iif(done % b.n, ',', iif(done, '],[', '[[')) || (
       (unicode(substr(r.packed_nullspace, done % b.n * r.nullity + done / b.n + 1, 1)) + 921)
       % 2047 - 1000))
     FROM spelt WHERE done < b.n * r.nullity)
   SELECT text || ']]' FROM spelt WHERE done = b.n * r.nullity) AS nullspace,
  (WITH RECURSIVE spelt (done, text) AS (
     SELECT 0, ''
     UNION ALL
     SELECT done + 1, text || (iif(done % r.nullity, '', iif(done, '","', '["')) || coalesce(
       '+' || nullif((unicode(substr(r.packed_nullspace, done + 1, 1)) + 921) % 2047 - 1000, 0)
       || '*v' || (done % r.nullity + 1), ''))
     FROM spelt WHERE done < b.n * r.nullity)
   SELECT replace(replace(replace(replace(replace(replace(text || '"]',
            '""', '"0"'), '+1*', '+'), '-1*', '-'), '"+', '"'), '+', ' + '), ' + -', ' - ')
   FROM spelt WHERE done = b.n * r.nullity) AS generic_vector,
  CASE WHEN r.is_shadow THEN
    (WITH RECURSIVE spelt (done, text) AS (
       SELECT 0, ''
       UNION ALL
       SELECT done + 1, text || (iif(done % b.n, '","', iif(done, '"],["', '[["')) || (
         SELECT entry FROM cartan_entries WHERE packed_columns =
           substr(r.packed_nullspace, min(done / b.n, done % b.n) * r.nullity + 1, r.nullity) ||
           substr(r.packed_nullspace, max(done / b.n, done % b.n) * r.nullity + 1, r.nullity)))
       FROM spelt WHERE done < b.n * b.n)
     SELECT text || '"]]' FROM spelt WHERE done = b.n * b.n)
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
  r.max_degree AS max_degree,
  CAST(EXISTS (SELECT 1 FROM finite_rows f WHERE f.build = r.build AND f.key = r.key) AS INTEGER)
    AS is_mutation_finite,
  CAST(coalesce((SELECT f.is_block_decomposable FROM finite_rows f
                 WHERE f.build = r.build AND f.key = r.key), 0) AS INTEGER) AS is_block_decomposable,
  CAST(coalesce((SELECT f.triangulations FROM finite_rows f
                 WHERE f.build = r.build AND f.key = r.key), 0) AS INTEGER) AS triangulations,
  r.is_separated_tame AS is_separated_tame
FROM builds b CROSS JOIN shade_rows r
WHERE b.role = 'shown' AND r.build = b.id;

DROP VIEW shades;
CREATE VIEW shades AS
SELECT
  key, label, n, position, matrix, rank, nullity, nullspace, generic_vector, cartan, ps3, ps4, ps5,
  is_shadow, is_essential, witness, is_connected, is_self_opposite, automorphisms, arrows,
  double_arrows, triangles, isolated_vertices, max_degree, is_mutation_finite,
  is_block_decomposable, triangulations, is_separated_tame
FROM unpacked_rows WHERE scope <> 'gabriel';

DROP VIEW quiver_arrows;
CREATE VIEW quiver_arrows AS
SELECT
  r.key AS key,
  c.i AS source,
  c.j AS target,
  CAST(c.sign * (unicode(substr(r.key, c.letter, 1)) - 99) AS INTEGER) AS multiplicity
FROM builds b CROSS JOIN shade_rows r CROSS JOIN matrix_cells c
WHERE b.role = 'shown' AND b.scope <> 'gabriel' AND r.build = b.id AND c.n = b.n
  AND c.sign * (unicode(substr(r.key, c.letter, 1)) - 99) > 0;

DROP VIEW sizes;
CREATE VIEW sizes AS
SELECT
  b.n AS n,
  b.scope AS stored,
  p.finished_at IS NOT NULL AS is_finished,
  p.finished_at IS NOT NULL AND b.scope = 'shades' AS is_complete,
  (SELECT sum(stored_rows) FROM build_parts WHERE build = b.id) AS stored_rows,
  CAST(CASE WHEN b.scope <> 'subset' THEN p.shades END AS INTEGER) AS shades,
  CAST(CASE WHEN b.scope <> 'subset' THEN p.shadows END AS INTEGER) AS shadows,
  CAST(CASE WHEN b.scope <> 'subset' THEN p.essential END AS INTEGER) AS essential,
  p.digest AS digest,
  p.program_version AS program_version,
  p.started_at AS started_at,
  p.finished_at AS finished_at,
  nullif(b.filters, '') AS filters
FROM builds b
LEFT JOIN build_parts p ON p.build = b.id AND b.shard_count = 1 AND p.finished_at IS NOT NULL
WHERE b.role = 'shown' AND b.scope <> 'gabriel';

CREATE VIEW gabriel_details AS
SELECT
  r.key AS key, label, n, substr(r.key, 1, instr(r.key, '-') + n * (n - 1) / 2) AS shadow,
  arrow_matrix, loops, two_cycles, witness AS growth, is_glued, pieces,
  position, matrix, rank, nullity, nullspace, generic_vector, cartan, ps3, ps4, ps5,
  is_shadow, is_essential, witness, is_connected, is_self_opposite, automorphisms, arrows,
  double_arrows, triangles, isolated_vertices, max_degree, is_mutation_finite,
  is_block_decomposable, triangulations, is_separated_tame
FROM unpacked_rows r CROSS JOIN gabriel_rows g
WHERE scope = 'gabriel' AND g.build = r.build AND g.key = r.key;

CREATE VIEW gabriel_quivers AS
SELECT key, label, n, shadow, arrow_matrix, loops, two_cycles, growth, is_glued, pieces
FROM gabriel_details;

CREATE VIEW gabriel_arrows AS
SELECT * FROM (
  SELECT
    q.key AS key,
    c.i AS source,
    c.j AS target,
    CAST(substr(q.arrow_matrix, (c.i - 1) * (2 * b.n + 2) + 2 * c.j + 1, 1) AS INTEGER)
      AS multiplicity
  FROM builds b CROSS JOIN gabriel_rows q CROSS JOIN matrix_cells c
  WHERE b.role = 'shown' AND b.scope = 'gabriel' AND q.build = b.id AND c.n = b.n)
WHERE multiplicity > 0;

CREATE VIEW gabriel_sizes AS
SELECT
  b.n AS n,
  p.finished_at IS NOT NULL AS is_complete,
  (SELECT sum(stored_rows) FROM build_parts WHERE build = b.id) AS stored_rows,
  p.digest AS digest,
  p.program_version AS program_version,
  p.started_at AS started_at,
  p.finished_at AS finished_at
FROM builds b
LEFT JOIN build_parts p ON p.build = b.id AND b.shard_count = 1 AND p.finished_at IS NOT NULL
WHERE b.role = 'shown' AND b.scope = 'gabriel';
