-- The string rules that depend on the compatibility mode.
-- @mode PG
SELECT 'a' || NULL, NULL::int || 'b'::text, 'a'::text || true, 'a'::char(3) || 'b';
SELECT concat('a', NULL, 1.50), concat(NULL), concat_ws('-', 'a', NULL, 2), concat(VARIADIC ARRAY[1, NULL, 3]);
SELECT substr('abc', 5), substr('abc', -2, 1), substr('abc', 0, 2), substring('abc', 0, 2), substring_inner('abc', 5);
SELECT substrb('数据库', 2, 5), substr('a😀b', 2, 1), reverse('a😀b'), instr('a😀b😀', '😀', -1, 2);
SELECT substr('abc'::bytea, 5, 1), substr('abc'::bytea, 5), substr('abc'::bytea, 1, -1);
SELECT left('数据库测试', 1), right('数据库测试', 4), left('abc', -5), lpad('数', 4, 'xy'), rpad('abc', 0);
SELECT length('a'::char(3)), lengthb('数'::char(5)), '数据'::char(4), '数据'::varchar(4), ' '::char(2)::text;
SELECT btrim('xax', 'x'), rtrim('  '), replace('aba', 'a'), replace('ab', NULL, 'x'), translate('abc', 'abb', 'xy');
SELECT split_part('a,,b', ',', 2), repeat('ab', 0), format('%s', NULL), encode('\x'::bytea, 'hex');
SELECT regexp_replace('aa', 'a'), regexp_substr('abc', 'b*'), regexp_substr('abc', 'b*', 1), regexp_count('abc', 'b*');
SELECT regexp_split_to_table('a,,b', ',');
SELECT sha('a'), sha2('a', 224), sha2('a', 1);
SELECT instr('abc', '', 2, 3), instr('abab', 'b', -1, 0), regexp_instr('', 'b*'), 'a' LIKE 'a' ESCAPE '';
SET behavior_compat_options = 'pgformat_substr';
SELECT substr('abc', -1, 3), substr('abc', -1);
SELECT substr('abc', 1, -1);
SELECT regexp_substr('abcb', '$', 1, 5), regexp_substr('abcb', '$', 1, 6), concat(VARIADIC 1);
SELECT regexp_replace('', '^', 'x'), regexp_replace('', 'a*', 'x', 'g'), regexp_replace('a', '^', 'x');
