-- Inputs on which the fuzzers once found a fault.
SELECT pg_size_pretty(-0.5);
SELECT pg_size_pretty(-5::int8);
SELECT pg_size_pretty('NaN'::numeric), pg_size_pretty(0.5);
CREATE TABLE e (a int, b int) PARTITION BY LIST (a) SUBPARTITION BY LIST (b)
  (PARTITION p VALUES (1) (SUBPARTITION rest VALUES (DEFAULT)));
ALTER TABLE e SPLIT SUBPARTITION rest VALUES (2) INTO (SUBPARTITION other);
SELECT repeat('9', 1000000)::numeric IS NULL;
SELECT (repeat('0', 200000) || '7')::numeric;
CREATE TABLE ruled (id int);
CREATE RULE selects_into AS ON INSERT TO ruled DO (SELECT 1 INTO id; SELECT 2);
DO $$ DECLARE TYPE list IS TABLE OF ruled%ROWTYPE; v list; BEGIN v(1).id := 1; v(1).extend(2); END $$;
DO $$ DECLARE TYPE list IS TABLE OF int; v list := list(1, 2); BEGIN v(2).delete; END $$;
