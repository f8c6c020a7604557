-- Names and strings that need quoting, in each kind of definition that can be printed.
CREATE SCHEMA "s ""1";
CREATE TYPE "s ""1"."E'num" AS ENUM ('it''s', 'a\b');
CREATE TYPE "s ""1"."Pair" AS ("select" int, "a b" text);
CREATE SEQUENCE "s ""1"."q'1";
CREATE TABLE "s ""1"."t'\" (
  "select" int CONSTRAINT "k""ey" PRIMARY KEY DEFAULT nextval('"s ""1"."q''1"'),
  "__proto__" text DEFAULT 'a''b\c$$' CONSTRAINT "c;--" CHECK ("__proto__" <> '\'''),
  "$$" "s ""1"."E'num" DEFAULT 'it''s',
  "a
b" "s ""1"."Pair" CHECK (("a
b")."select" > 0),
  "from" text[] DEFAULT ARRAY['"', '\'],
  "Up" int REFERENCES "s ""1"."t'\"
);
CREATE INDEX "i""x" ON "s ""1"."t'\" (("__proto__" || ''''), "Up") WHERE "__proto__" <> '\';
SELECT pg_get_tabledef('"s ""1"."t''\"');
SELECT pg_get_indexdef('"s ""1"."i""x"'::regclass), pg_get_indexdef('"s ""1"."i""x"'::regclass, 1, true);
SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = '"s ""1"."t''\"'::regclass ORDER BY conname;
SELECT pg_get_serial_sequence('"s ""1"."t''\"', 'select');
CREATE VIEW "v'" ("order", "x""y") AS
  WITH "with" ("a.b") AS (SELECT '\''' AS "1")
  SELECT "t t"."select", "with"."a.b" || ("t t"."a
b")."a b" FROM "s ""1"."t'\" "t t", "with", generate_series(1, 2) "group" ("by");
SELECT pg_get_viewdef('"v''"'::regclass), pg_get_viewdef('"v''"'::regclass, true);
CREATE FUNCTION "f'()" ("in" text DEFAULT '\''', OUT "a""b" text) LANGUAGE sql SET search_path = "s ""1", public
  SET application_name = 'it''s \' AS $x$ SELECT '$function$ $$'::text $x$;
SELECT definition FROM pg_get_functiondef('"f''()"'::regproc);
SELECT pg_get_function_arguments('"f''()"'::regproc), pg_get_function_identity_arguments('"f''()"'::regproc);
CREATE FUNCTION "tr""g" () RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN new; END';
CREATE TRIGGER "when" BEFORE UPDATE OF "select", "$$" ON "s ""1"."t'\" FOR EACH ROW WHEN (new."__proto__" = '''\')
  EXECUTE PROCEDURE "tr""g" ('a''b', '\', 1);
SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgname = 'when';
CREATE TABLE "p p" ("k'" varchar(9)) PARTITION BY LIST ("k'") (PARTITION "a""b" VALUES ('\'), PARTITION "table" VALUES ('x'));
SELECT pg_get_tabledef('"p p"');
CREATE TABLE searched (r int4range);
CREATE INDEX searched_r ON searched USING gist (r) WITH (buffering = 'auto', fillfactor = 50);
SELECT pg_get_indexdef('searched_r'::regclass);
CREATE INDEX odd ON searched USING gist (r) WITH (buffering = 'a); DROP TABLE t; --');
CREATE TABLE plain (a int);
CREATE INDEX odd ON plain (a) WITH (indexsplit = 'a''b');
CREATE INDEX odd ON plain (a) WITH (storage_type = 'a''b');

CREATE VIEW odd WITH (view_sql_security = 'a''b') AS SELECT 1;
CREATE TABLE spaced (a int) WITH (fillfactor = ' 50', autovacuum_enabled = 'TRUE');
SELECT pg_get_tabledef('spaced');
SET standard_conforming_strings = off;
SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conname = 'c;--';
SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgname = 'when';
RESET standard_conforming_strings;
CREATE VIEW special AS SELECT tableoid, ctid, a IS NAN AS n, a IS NOT INFINITE AS i FROM plain;
SELECT pg_get_viewdef('special');
CREATE VIEW sampled AS SELECT a FROM plain TABLESAMPLE bernoulli (5) REPEATABLE (2);
SELECT pg_get_viewdef('sampled');
CREATE VIEW keywords AS SELECT current_user AS a, session_user AS b, sysdate AS c, current_schema AS d, localtime(2) AS e,
  left('a', 1) AS f, position('a' IN 'b') AS g, a OPERATOR(pg_catalog.+) 1 AS h, - a AS i, a BETWEEN 1 AND 2 AS j FROM plain;
SELECT pg_get_viewdef('keywords');

CREATE FUNCTION pairs() RETURNS SETOF record LANGUAGE sql AS 'SELECT 1, 2';
CREATE VIEW defined AS SELECT "a b" FROM pairs() p ("a b" int, "c" numeric(4, 1));
SELECT pg_get_viewdef('defined');
CREATE TYPE shown AS ENUM ('a');
CREATE TABLE "s ""1".elsewhere (e shown);
SELECT pg_get_tabledef('"s ""1".elsewhere');
