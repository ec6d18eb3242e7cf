-- The catalogue format. Query the views: they are the public interface. The tables behind them are
-- packed for size and may change with the format version.
-- docs/schema.md has the columns and a cookbook. A test proves that migrations/ produce this schema.

-- One attempt at one size. A re-run makes a new build, and takes the old one's place by changing
-- two roles, so readers see one or the other and never a mixture.
CREATE TABLE builds (
  id                INTEGER PRIMARY KEY,
  n                 INTEGER NOT NULL CHECK (n >= 1),
  -- Which rows it stores. A census stores none, a subset the shades that pass its filters, and
  -- 'gabriel' the candidates, which are a list of their own beside the size's shades.
  scope             TEXT NOT NULL
    CHECK (scope IN ('counts', 'gabriel', 'subset', 'essential', 'shadows', 'shades')),
  -- Shard I holds the work units whose number is I modulo shard_count.
  shard_count       INTEGER NOT NULL CHECK (shard_count >= 1),
  unit_count        INTEGER NOT NULL CHECK (unit_count >= 1),
  generator_version INTEGER NOT NULL,
  is_forced         INTEGER NOT NULL CHECK (is_forced BETWEEN 0 AND 1),
  -- The views read the shown build of each size and list. A discarded build waits to be deleted.
  role              TEXT NOT NULL CHECK (role IN ('shown', 'kept', 'discarded')),
  -- As on the command line, with the text of any rules.
  filters           TEXT NOT NULL DEFAULT '' CHECK ((filters <> '') = (scope = 'subset'))
) STRICT;
CREATE UNIQUE INDEX shown_builds ON builds (n) WHERE role = 'shown' AND scope <> 'gabriel';
CREATE UNIQUE INDEX shown_candidates ON builds (n) WHERE role = 'shown' AND scope = 'gabriel';

-- The progress of each shard of a build, committed together with its rows. A build is complete
-- when it is not split and its only part is finished.
CREATE TABLE build_parts (
  build           INTEGER NOT NULL REFERENCES builds,
  shard           INTEGER NOT NULL CHECK (shard >= 0),
  units_done      INTEGER NOT NULL CHECK (units_done >= 0),
  -- What those units contain, whether stored or not. Subsets and candidates count only their rows.
  shades          INTEGER NOT NULL,
  shadows         INTEGER NOT NULL,
  essential       INTEGER NOT NULL CHECK (essential BETWEEN 0 AND shadows),
  stored_rows     INTEGER NOT NULL CHECK (stored_rows BETWEEN 0 AND shades),
  -- What resuming needs: the digest's intermediate hash value, as FIPS 180-4 defines it, or the
  -- exact running sums of a census.
  running_state   TEXT NOT NULL,
  digest          TEXT CHECK (length(digest) = 64),
  program_version TEXT NOT NULL,
  started_at      TEXT NOT NULL,
  finished_at     TEXT,
  PRIMARY KEY (build, shard)
) STRICT, WITHOUT ROWID;

-- For split builds that list in order: what a merge needs to number the shades.
CREATE TABLE build_units (
  build       INTEGER NOT NULL REFERENCES builds,
  unit        INTEGER NOT NULL,
  shades      INTEGER NOT NULL,
  shadows     INTEGER NOT NULL,
  essential   INTEGER NOT NULL,
  stored_rows INTEGER NOT NULL,
  first_key   TEXT NOT NULL,  -- empty if the unit has no rows
  -- Of the unit's rows and counts, so that a merge can check it as it copies it. Empty if the unit
  -- was stored in an older format.
  digest      TEXT NOT NULL DEFAULT '',
  PRIMARY KEY (build, unit)
) STRICT, WITHOUT ROWID;

-- One row per basic shade. The key spells the matrix. A candidate has a row here too, under its own
-- key, with the values of its shadow and with its growth vector as the witness.
CREATE TABLE shade_rows (
  build             INTEGER NOT NULL REFERENCES builds,
  key               TEXT NOT NULL,
  -- The position among all shades of the size or, in a split build, of the unit. A subset knows
  -- neither: it numbers its own rows or, if it is split, gives their shard plus 1. So do candidates.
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
  -- The Hermite basis by columns, one character an entry: code point 79 + entry, so 'O' is 0.
  -- An entry below -78 has 2047 added.
  packed_nullspace  TEXT NOT NULL,
  witness           TEXT,
  is_separated_tame INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (build, key),
  CONSTRAINT flags_are_0_or_1 CHECK (
    (is_shadow | is_essential | is_connected | is_self_opposite | ps4 | ps5) >> 1 = 0),
  CONSTRAINT essential_is_shadow CHECK (is_essential <= is_shadow),
  CONSTRAINT shadow_has_witness CHECK (is_shadow = (witness IS NOT NULL))
) STRICT, WITHOUT ROWID;
-- Unless an index repeats its flag, SQLite looks each of its entries up in the table.
CREATE INDEX shadow_rows ON shade_rows (build, key, is_shadow) WHERE is_shadow;
CREATE INDEX essential_rows ON shade_rows (build, key, is_essential) WHERE is_essential;

-- One row for each mutation-finite shade, which few are; no other has blocks or triangulations. It
-- repeats the filter fields, so that counting by all of them together reads no row of shade_rows.
CREATE TABLE finite_rows (
  build                 INTEGER NOT NULL REFERENCES builds,
  key                   TEXT NOT NULL,
  is_shadow             INTEGER NOT NULL,
  is_essential          INTEGER NOT NULL,
  is_connected          INTEGER NOT NULL,
  is_self_opposite      INTEGER NOT NULL,
  ps4                   INTEGER NOT NULL,
  ps5                   INTEGER NOT NULL,
  nullity               INTEGER NOT NULL,
  arrows                INTEGER NOT NULL,
  double_arrows         INTEGER NOT NULL,
  triangles             INTEGER NOT NULL,
  max_degree            INTEGER NOT NULL,
  is_mutation_finite    INTEGER NOT NULL CHECK (is_mutation_finite = 1),
  is_block_decomposable INTEGER NOT NULL CHECK (is_block_decomposable BETWEEN 0 AND 1),
  triangulations        INTEGER NOT NULL CHECK (triangulations >= 0),
  -- Bit S says that some decomposition uses only the block types in the set S, whose bits 0 to 5
  -- are I, II, IIIa, IIIb, IV and V.
  block_sets            INTEGER NOT NULL,
  is_separated_tame     INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (build, key)
) STRICT, WITHOUT ROWID;

-- What a candidate has beside its row in shade_rows.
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

-- The searches for a subset and for candidates find them in no order. They wait here, packed, until
-- the search has ended and they have been written as rows in order of key.
CREATE TABLE found_shades (
  id     INTEGER PRIMARY KEY,
  build  INTEGER NOT NULL REFERENCES builds,
  shard  INTEGER NOT NULL,
  packed BLOB NOT NULL
) STRICT;

-- The key of every 256th row, from which a label is a short scan away. A full index on the
-- position would add half to the size of the file.
CREATE TABLE landmarks (
  build   INTEGER NOT NULL REFERENCES builds,
  ordinal INTEGER NOT NULL,
  key     TEXT NOT NULL,
  PRIMARY KEY (build, ordinal)
) STRICT, WITHOUT ROWID;
CREATE INDEX landmark_keys ON landmarks (build, key);

-- How many rows have each combination of the filter fields, so that counting reads no row.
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

-- The entries of the shadows' generic Cartan matrices. Entry (i, j) depends only on columns i and
-- j of the nullspace, so each is stored once, under those two packed columns.
CREATE TABLE cartan_entries (
  packed_columns TEXT PRIMARY KEY,
  entry          TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- The places of an n × n matrix, for the views of arrows.
CREATE TABLE matrix_cells (
  n      INTEGER NOT NULL,
  i      INTEGER NOT NULL,
  j      INTEGER NOT NULL,
  letter INTEGER NOT NULL,  -- where the key has entry (i, j) or (j, i)
  sign   INTEGER NOT NULL,  -- 1 above the diagonal, 0 on it, -1 below
  PRIMARY KEY (n, i, j)
) STRICT, WITHOUT ROWID;

-- The daemon's queue, and the record of past work.
CREATE TABLE jobs (
  id           INTEGER PRIMARY KEY,
  n            INTEGER NOT NULL CHECK (n >= 1),
  scope        TEXT NOT NULL
    CHECK (scope IN ('counts', 'gabriel', 'subset', 'essential', 'shadows', 'shades')),
  shard        INTEGER NOT NULL CHECK (shard >= 0),
  shard_count  INTEGER NOT NULL CHECK (shard_count > shard),
  is_forced    INTEGER NOT NULL CHECK (is_forced BETWEEN 0 AND 1),
  threads      INTEGER NOT NULL CHECK (threads >= 0),  -- 0 leaves the choice to the worker
  state        TEXT NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'cancelled')),
  units_done   INTEGER NOT NULL DEFAULT 0,
  units_total  INTEGER NOT NULL DEFAULT 0,
  seconds_left INTEGER,
  message      TEXT NOT NULL DEFAULT '',
  filters      TEXT NOT NULL DEFAULT '' CHECK ((filters <> '') = (scope = 'subset'))
) STRICT;

-- The rows of both lists, unpacked, for the views below.
-- SQLite computes a list column only for the rows and queries that use it.
-- The lists are spelt by recursion, because SQLite promises no order within an aggregate.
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
  -- Row i is column i of the key's triangle in capitals, which stand for the negated entries,
  -- then the diagonal, then row i of the triangle.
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

-- Every stored shade.
CREATE VIEW shades AS
SELECT
  key, label, n, position, matrix, rank, nullity, nullspace, generic_vector, cartan, ps3, ps4, ps5,
  is_shadow, is_essential, witness, is_connected, is_self_opposite, automorphisms, arrows,
  double_arrows, triangles, isolated_vertices, max_degree, is_mutation_finite,
  is_block_decomposable, triangulations, is_separated_tame
FROM unpacked_rows WHERE scope <> 'gabriel';

-- Every stored candidate: the fields of its record, its position, and what `shades` says of its shadow.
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

-- One row per ordered pair of vertices joined by arrows; source and target are equal for loops.
CREATE VIEW gabriel_arrows AS
SELECT * FROM (
  SELECT
    q.key AS key,
    c.i AS source,
    c.j AS target,
    -- Each entry is one digit.
    CAST(substr(q.arrow_matrix, (c.i - 1) * (2 * b.n + 2) + 2 * c.j + 1, 1) AS INTEGER)
      AS multiplicity
  FROM builds b CROSS JOIN gabriel_rows q CROSS JOIN matrix_cells c
  WHERE b.role = 'shown' AND b.scope = 'gabriel' AND q.build = b.id AND c.n = b.n)
WHERE multiplicity > 0;

-- What gabriel_quivers holds of each size. Check it before citing a query.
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

-- One row per ordered pair of vertices joined by arrows.
CREATE VIEW quiver_arrows AS
SELECT
  r.key AS key,
  c.i AS source,
  c.j AS target,
  CAST(c.sign * (unicode(substr(r.key, c.letter, 1)) - 99) AS INTEGER) AS multiplicity
FROM builds b CROSS JOIN shade_rows r CROSS JOIN matrix_cells c
WHERE b.role = 'shown' AND b.scope <> 'gabriel' AND r.build = b.id AND c.n = b.n
  AND c.sign * (unicode(substr(r.key, c.letter, 1)) - 99) > 0;

-- What `shades` holds of each size. Check it before citing a query: an unfinished size has rows too.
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
