-- Correlated EXISTS and IN in the shapes that are planned specially, with NULLs on either side.
CREATE TABLE visits (id int PRIMARY KEY, guest int, room numeric(3), day int, note char(3));
CREATE INDEX visits_guest ON visits (guest);
INSERT INTO visits VALUES (1, 1, 10, 1, 'a'), (2, 1, 11, 3, 'b'), (3, 1, 10, NULL, 'a'), (4, 2, NULL, 2, NULL),
  (5, 2, 12, 2, 'c'), (6, NULL, 13, 5, 'c'), (7, NULL, NULL, 6, 'd'), (8, 3, 14, 7, 'e');
SELECT id, EXISTS (SELECT 1 FROM visits b WHERE b.guest = a.guest AND b.day > a.day),
  EXISTS (SELECT 1 FROM visits b WHERE b.note = a.note AND b.day <> a.day),
  EXISTS (SELECT 1 FROM visits b WHERE b.room < a.day + 8) FROM visits a ORDER BY id;
SELECT id, EXISTS (SELECT 1 FROM visits b WHERE b.id <> a.id AND (b.room = a.room OR b.note = a.note)),
  EXISTS (SELECT 1 FROM visits b WHERE b.id <> a.id AND b.room IS NOT DISTINCT FROM a.room),
  EXISTS (SELECT 1 FROM visits b WHERE b.day IN (a.id + 4, a.guest)) FROM visits a ORDER BY id;
SELECT id, room IN (SELECT room FROM visits b WHERE b.id < a.id),
  (guest, day) NOT IN (SELECT guest, day FROM visits b WHERE b.id <> a.id),
  day NOT IN (SELECT id FROM visits b WHERE b.guest = a.guest) FROM visits a ORDER BY id;
SELECT id, day >= ALL (SELECT day FROM visits), day < ANY (SELECT day FROM visits b WHERE b.guest = a.guest),
  day IN (SELECT max(day) FROM visits b WHERE b.guest = a.guest) FROM visits a ORDER BY id;
-- Rows that the correlation leaves out are never converted.
CREATE TABLE facts (id int, kind int, value text);
INSERT INTO facts VALUES (1, 1, '3'), (2, 9, 'none');
SELECT id FROM visits a WHERE day NOT IN (SELECT value::int FROM facts f WHERE f.kind = a.guest AND f.id <> a.day + 9) ORDER BY id;
