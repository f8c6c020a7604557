-- What a role can and cannot reach by way of views, rules, policies, routines, DDL and the catalogs.
-- @cleanup DROP USER IF EXISTS indirect_guest CASCADE
CREATE USER indirect_guest PASSWORD 'Guest@1234';
CREATE TABLE public.secret (id int PRIMARY KEY, word text);
INSERT INTO secret VALUES (1, 'hush');
CREATE VIEW public.writable AS SELECT * FROM secret;
GRANT INSERT, UPDATE, DELETE ON writable TO indirect_guest;
CREATE VIEW public.partly AS SELECT id, word, id + 1 AS next FROM secret;
GRANT SELECT (id), UPDATE (id) ON partly TO indirect_guest;
CREATE TABLE public.allowed (id int);
INSERT INTO allowed VALUES (1);
CREATE VIEW public.narrowed AS SELECT * FROM secret WHERE id IN (SELECT id FROM allowed) WITH CHECK OPTION;
GRANT SELECT, INSERT, UPDATE ON narrowed TO indirect_guest;
CREATE TABLE public.lent (id int);
GRANT SELECT ON lent TO indirect_guest;
CREATE TABLE public.alterable (id int);
INSERT INTO alterable VALUES (7);
GRANT ALTER ON alterable TO indirect_guest;
CREATE TABLE public.parts (id int) PARTITION BY RANGE (id) (PARTITION p VALUES LESS THAN (MAXVALUE));
CREATE FUNCTION public.closed(int) RETURNS text LANGUAGE sql IMMUTABLE SECURITY DEFINER AS 'SELECT word FROM public.secret';
REVOKE ALL ON FUNCTION closed(int) FROM PUBLIC;
CREATE TYPE public.mood AS ENUM ('up');
CREATE FUNCTION public.closed_cast(mood) RETURNS int LANGUAGE sql SECURITY DEFINER AS 'SELECT id FROM public.secret';
REVOKE ALL ON FUNCTION closed_cast(mood) FROM PUBLIC;
CREATE CAST (mood AS int) WITH FUNCTION closed_cast(mood);
CREATE SCHEMA hidden;
CREATE TABLE hidden.open (id int);
GRANT SELECT ON hidden.open TO PUBLIC;
CREATE TABLE public.ruled (id int, word text);
CREATE RULE show AS ON UPDATE TO ruled DO INSTEAD UPDATE secret SET id = new.id RETURNING *;
CREATE RULE log AS ON INSERT TO ruled WHERE EXISTS (SELECT 1 FROM allowed) DO ALSO INSERT INTO allowed VALUES (new.id);
GRANT INSERT, UPDATE ON ruled TO indirect_guest;
CREATE TABLE public.guarded (id int, word text DEFAULT 'none');
INSERT INTO guarded VALUES (1), (2);
GRANT SELECT, INSERT (id) ON guarded TO indirect_guest;
CREATE ROW LEVEL SECURITY POLICY listed ON guarded USING (id IN (SELECT id FROM allowed));
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
CREATE VIEW public.over_guarded AS SELECT * FROM guarded;
GRANT SELECT ON over_guarded TO indirect_guest;
CREATE MATERIALIZED VIEW public.refreshable AS SELECT * FROM secret;
CREATE MATERIALIZED VIEW public.closed_view AS SELECT 1 AS one;
CREATE INCREMENTAL MATERIALIZED VIEW public.followed AS SELECT * FROM allowed;
GRANT INSERT, DELETE ON refreshable, followed TO indirect_guest;
SET ROLE indirect_guest PASSWORD 'Guest@1234';

-- A view's own privileges count, column by column.
UPDATE writable SET id = 1 RETURNING word;
UPDATE writable SET word = word;
DELETE FROM writable WHERE word = 'other';
INSERT INTO writable VALUES (2, 'b') RETURNING id;
UPDATE writable SET word = 'hush';
UPDATE partly SET id = id RETURNING id;
UPDATE partly SET id = id RETURNING word;
UPDATE partly SET id = id RETURNING next;
UPDATE partly SET id = id RETURNING partly.*;
UPDATE partly SET id = id WHERE partly IS NULL;
UPDATE partly SET word = 'x';
SELECT id FROM partly;
SELECT partly FROM partly;
CREATE VIEW over_partly AS SELECT * FROM partly;
UPDATE over_partly SET id = 1;
UPDATE over_partly SET id = 1 RETURNING word;
UPDATE over_partly SET word = 'x';
-- A default needs no privilege on its column.
INSERT INTO guarded (id) VALUES (3);
INSERT INTO guarded (id, word) VALUES (4, DEFAULT);
-- What the view itself reads is its owner's affair.
UPDATE narrowed SET word = word RETURNING word;
INSERT INTO narrowed VALUES (5, 'e');
UPDATE narrowed SET word = (SELECT max(id) FROM allowed);

-- Rules.
UPDATE ruled SET id = 1 RETURNING word;
INSERT INTO ruled VALUES (3, 'c');
CREATE TABLE mine (id int, word text);
CREATE RULE peek AS ON INSERT TO mine WHERE EXISTS (SELECT 1 FROM secret WHERE word = new.word) DO INSTEAD NOTHING;
INSERT INTO mine VALUES (1, 'hush');
CREATE OR REPLACE RULE peek AS ON INSERT TO mine WHERE closed(1) = new.word DO INSTEAD NOTHING;
INSERT INTO mine VALUES (1, 'hush');
CREATE OR REPLACE RULE peek AS ON INSERT TO mine DO INSTEAD SELECT word FROM secret;
INSERT INTO mine VALUES (1, 'hush');
DROP RULE peek ON mine;
CREATE RULE peek AS ON INSERT TO secret DO ALSO INSERT INTO mine VALUES (new.id, new.word);
INSERT INTO mine VALUES (1, 'hush');

-- Policies.
SELECT * FROM guarded ORDER BY 1;
SELECT * FROM over_guarded ORDER BY 1;
CREATE ROW LEVEL SECURITY POLICY peek ON mine USING (word IN (SELECT word FROM secret));
ALTER TABLE mine ENABLE ROW LEVEL SECURITY;
ALTER TABLE mine FORCE ROW LEVEL SECURITY;
SELECT * FROM mine;
ALTER ROW LEVEL SECURITY POLICY peek ON mine USING (word = closed(id));
SELECT * FROM mine;
DROP ROW LEVEL SECURITY POLICY peek ON mine;
ALTER TABLE mine DISABLE ROW LEVEL SECURITY;

-- Routines that something else calls.
SELECT 'up'::mood::int;
CREATE TABLE computed (id int, word text GENERATED ALWAYS AS (closed(id)) STORED);
INSERT INTO computed VALUES (1);
CREATE INDEX ON mine (closed(id));
ALTER TABLE mine ADD more text DEFAULT closed(1);
CREATE FUNCTION with_default(word text DEFAULT closed(1)) RETURNS text LANGUAGE sql AS 'SELECT $1';
SELECT with_default();
CREATE FUNCTION pass() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN new; END';
CREATE TRIGGER peek BEFORE UPDATE ON mine FOR EACH ROW WHEN (new.word = closed(new.id)) EXECUTE PROCEDURE pass();
UPDATE mine SET id = 1;
CREATE TRIGGER peek BEFORE UPDATE ON secret FOR EACH ROW EXECUTE PROCEDURE pass();
CREATE FUNCTION as_owner() RETURNS text LANGUAGE sql SECURITY DEFINER AS 'SELECT word FROM public.secret';
SELECT as_owner();
ALTER FUNCTION as_owner() OWNER TO gaussdb;
CREATE TABLE bounded (word text) PARTITION BY RANGE (word) (PARTITION p VALUES LESS THAN (closed(1)));

-- DDL.
CREATE TABLE copied (LIKE secret);
SELECT * INTO copied FROM secret;
CREATE TABLE copied AS SELECT * FROM secret WITH NO DATA;
CREATE TABLE child (id int REFERENCES secret);
CREATE TABLE plain (id int);
ALTER TABLE parts EXCHANGE PARTITION (p) WITH TABLE plain;
CREATE TABLE my_parts (id int) PARTITION BY RANGE (id) (PARTITION p VALUES LESS THAN (MAXVALUE));
ALTER TABLE my_parts EXCHANGE PARTITION (p) WITH TABLE lent;
ALTER TABLE my_parts EXCHANGE PARTITION (p) WITH TABLE alterable;
ALTER TABLE alterable OWNER TO indirect_guest;
CREATE SYNONYM behind FOR hidden.open;
SELECT * FROM behind;
CREATE OR REPLACE VIEW public.narrowed AS SELECT * FROM secret;
CREATE MATERIALIZED VIEW kept AS SELECT * FROM lent;
RESET ROLE;
CREATE USER indirect_locked PASSWORD 'Guest@1234' ACCOUNT LOCK;
REVOKE SELECT ON lent FROM indirect_guest;
SET ROLE indirect_guest PASSWORD 'Guest@1234';
REFRESH MATERIALIZED VIEW kept;
REFRESH MATERIALIZED VIEW refreshable;
REFRESH MATERIALIZED VIEW followed;
REFRESH INCREMENTAL MATERIALIZED VIEW followed;
REFRESH MATERIALIZED VIEW closed_view;

-- The catalogs.
SELECT count(*) FROM pg_authid;
SELECT count(*) FROM pg_shadow;
SELECT count(*) FROM pg_user;
SELECT count(*) FROM pg_auth_history;
SELECT count(*) FROM pg_user_status;
SELECT count(*) FROM pg_statistic;
SELECT count(*) FROM pg_largeobject;
SELECT count(*) FROM pg_user_mapping;
SELECT count(*) FROM pg_directory;
SELECT rolname, rolpassword FROM pg_roles;
CREATE VIEW passwords AS SELECT rolpassword FROM pg_authid;
SELECT * FROM passwords;
SELECT count(*) FROM information_schema.columns WHERE table_name = 'secret';
SELECT length(pg_get_tabledef('secret')) > 0;
RESET ROLE;
