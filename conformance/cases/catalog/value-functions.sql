SELECT pg_column_size(1), pg_column_size(now()), pg_column_size('abc'), pg_column_size('abc'::text), pg_column_size(1.5),
  pg_column_size(0::numeric), pg_column_size(1e300), pg_column_size('NaN'::numeric), pg_column_size('{"a":1}'::json),
  pg_column_size(B'101'), pg_column_size('\x01'::bytea), pg_column_size(NULL::int);
CREATE TABLE sized (a text, n numeric, c char(5), b bytea);
INSERT INTO sized VALUES ('abc', 1.5, 'é', '\x00'), (repeat('a', 126), 12345678.12345, 'a', NULL), (repeat('a', 127), 1e-70, NULL, NULL);
SELECT pg_column_size(a), pg_column_size(n), pg_column_size(c), pg_column_size(b) FROM sized ORDER BY 1;
SELECT hashchar('a'), hashchar('é'), hashfloat4(1.5), hashfloat8(-2.25), hashfloat8(0), hashfloat8('NaN'), hashoid(4294967295);
SELECT time_hash('01:00'), timestamp_hash('1999-01-01 01:00'), smalldatetime_hash('2024-02-29 01:00'),
  interval_hash('1 mon -1 day'), uuid_hash('00000000-0000-0000-0000-000000000001');
SELECT * FROM pg_listening_channels();
SELECT gs_password_notifytime();
CREATE TYPE mood AS ENUM ('sad', 'fine', 'glad');
SELECT enum_cmp('sad'::mood, 'fine'), enum_cmp('sad'::mood, 'glad'), enum_larger('sad'::mood, 'fine')::text, enum_smaller('glad'::mood, 'fine')::text;
SELECT array_remove(ARRAY['NaN'::float8, 1], 'NaN'), array_replace(ARRAY['NaN'::numeric, 1], 'NaN', 2.0);
SELECT regex_like_m(v, p), regexp_like(v, p, 'm') FROM (VALUES (E'a\nb', '^b$'), (E'a\nb', 'a.b'), (E'a\n\nb', '^$'),
  (E'a\n', '^$'), (E'a\nb', 'a$'), (E'a\nb', '^a\sb'), (E'ab\ncd', '^a.*d$'), (E'ab\ncd', '(^c)'),
  (E'ab\ncd', '^x|c'), (E'ab\ncd', 'b\s+cd$'), (E'ab\ncd', '^ab$')) t(v, p);
SELECT regex_like_m('a', NULL);
