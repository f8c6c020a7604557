-- @mode B
-- Corners of triggers, aggregates, index keys and operators.
CREATE TABLE t (a int, twice int GENERATED ALWAYS AS (a * 2) STORED, f float8, name varchar(9), "position" text);
INSERT INTO t (a, f) VALUES (1, 'NaN');
SELECT (SELECT f FROM t) IS NAN AS answer;
CREATE FUNCTION pass() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN new; END';
CREATE TRIGGER whole BEFORE UPDATE ON t FOR EACH ROW WHEN (new.* IS NOT NULL) EXECUTE PROCEDURE pass();
CREATE TRIGGER part BEFORE UPDATE ON t FOR EACH ROW WHEN (new.a > 0 AND old.* IS NOT NULL) EXECUTE PROCEDURE pass();
CREATE AGGREGATE narrowed (int) (SFUNC = int4pl, STYPE = int, FINALFUNC = int2um);
CREATE AGGREGATE joined (varchar) (SFUNC = textcat, STYPE = text);
CREATE INDEX ON t (name(-1));
CREATE INDEX ON t (greatest(1));
CREATE INDEX ON t (position(2));
CREATE INDEX ON t ("position"(2));
CREATE TABLE located (a int, b text GENERATED ALWAYS AS (xmin::text) STORED);
CREATE SCHEMA s;
SELECT 1 OPERATOR(s.=) ANY (ARRAY[1]);
CREATE TYPE span AS RANGE (SUBTYPE = float8);
SELECT rngsubtype::regtype FROM pg_range WHERE rngtypid = 'span'::regtype;
