-- Rules, printed.
CREATE TABLE item (id int, "the name" varchar(9), tags int[]);
CREATE TABLE history (id int, note text, at_time timestamp DEFAULT '2020-01-01');
CREATE RULE a_nothing AS ON DELETE TO item WHERE old.id < 0 DO INSTEAD NOTHING;
CREATE RULE b_values AS ON INSERT TO item DO ALSO INSERT INTO history VALUES (new.id, new."the name" || 'it''s');
CREATE RULE c_rows AS ON INSERT TO item DO INSERT INTO history (note, id) VALUES ('a', 1), ('b', 2);
CREATE RULE d_query AS ON UPDATE TO item WHERE new.id <> old.id AND new.id > 0
  DO ALSO INSERT INTO history (id, note) SELECT h.id, 'again' FROM history h WHERE h.id = old.id;
CREATE RULE e_update AS ON UPDATE TO item DO INSTEAD UPDATE history SET id = new.id, note = 'x' WHERE id = old.id
  RETURNING id, note::varchar(9), ARRAY[id];
CREATE RULE "f ""delete" AS ON DELETE TO item DO ALSO DELETE FROM history h USING item i WHERE h.id = old.id AND i.id = h.id;
CREATE RULE g_several AS ON DELETE TO item DO (SELECT old.id; DELETE FROM history; UPDATE history h SET id = i.id FROM item i);
CREATE RULE h_defaults AS ON INSERT TO item DO ALSO INSERT INTO history DEFAULT VALUES;
CREATE RULE i_returning AS ON INSERT TO item DO INSTEAD INSERT INTO history (id) SELECT '1' RETURNING id, 'a'::varchar(9), ARRAY[id];
CREATE RULE j_returning AS ON DELETE TO item DO INSTEAD DELETE FROM history WHERE id = old.id RETURNING id, 'a'::varchar(9), ARRAY[id];
SELECT rulename, definition FROM pg_rules WHERE tablename = 'item' ORDER BY 1;
SELECT pg_get_ruledef(oid, true) FROM pg_rewrite WHERE ev_class = 'item'::regclass ORDER BY rulename;
CREATE SCHEMA other;
ALTER TABLE item SET SCHEMA other;
SELECT DISTINCT schemaname FROM pg_rules WHERE tablename = 'item';
SELECT hasrules FROM pg_tables WHERE tablename = 'item';
DROP RULE a_nothing ON other.item;
